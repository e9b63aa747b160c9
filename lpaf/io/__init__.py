"""Reading and writing files. Start at `reading` and `writing`."""
