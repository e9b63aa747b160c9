"""What surrounds every page: the toolbar, the file panel and notices."""
