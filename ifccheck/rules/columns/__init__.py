"""Rules for columns."""
