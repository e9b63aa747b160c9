"""The Compare page: the methods against each other."""
