"""What can be taken away: downloads, replays and the report."""
