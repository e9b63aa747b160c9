"""Errors, messages, array types, and the plumbing for Numba and NetworKit."""
