"""Defaults that the app and the command line share. This imports nothing, so help is quick."""

DEFAULT_SEED = 40
"""On karate, its first merge round is the paper's Fig. 2, down to the labels named there."""
