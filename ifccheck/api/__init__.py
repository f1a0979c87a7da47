"""A run from end to end: what the command line and `ifccheck.check` share."""
