"""The Inspect page: what the communities are, and how far to trust them."""
