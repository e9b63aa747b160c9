"""The server's process: its connections, its memory and its owner's hook."""
