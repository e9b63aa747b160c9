"""One module a format. Each writer yields its file in pieces."""
