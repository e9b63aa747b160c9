"""The Inspect page's data and views."""
