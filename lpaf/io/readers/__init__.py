"""Readers for the formats with an explicit structure, one module each."""
