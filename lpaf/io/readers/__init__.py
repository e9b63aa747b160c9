"""The formats that state their own structure, one module each."""
