"""The Compare page's data and views."""
