"""Connections and memory of the server's process."""
