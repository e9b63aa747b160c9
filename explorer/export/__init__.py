"""Exported files: downloads, replays and the report on the experiments."""
