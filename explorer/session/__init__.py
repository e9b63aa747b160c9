"""One visitor's state, address, playback, background jobs and uploads."""
