"""One view a panel. Each watches the visitor's state."""
