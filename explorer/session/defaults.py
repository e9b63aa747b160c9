"""Defaults that the app and the command line share. This imports nothing, so help is quick."""

DEFAULT_SEED = 40
"""With this seed, the first merge round on karate is the paper's Fig. 2, with the same labels."""
