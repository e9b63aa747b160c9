"""One folder a page, with its views, state, templates and styles."""
