"""Networks from files, one module a format."""
