"""Scenes and frames: pure functions of a run's trace."""
