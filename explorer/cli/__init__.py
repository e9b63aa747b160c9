"""The `lpaf` command. A subcommand's module is imported only when it runs, so help is fast."""
