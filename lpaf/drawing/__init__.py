"""Positions, sizes and colours of nodes and edges, as numbers."""
