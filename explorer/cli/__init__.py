"""The `lpaf` command. A command's module is imported only when it runs, so help comes at once."""
