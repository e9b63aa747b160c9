"""Writers, one module per format. Each writer yields its file in pieces."""
