"""The app's pages. Each has a folder with its views, state, templates and styles."""
