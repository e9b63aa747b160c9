"""The Draw page: a small network that the visitor edits, with its communities and L."""
