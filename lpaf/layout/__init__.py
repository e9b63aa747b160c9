"""Where each node is drawn, and how large."""
