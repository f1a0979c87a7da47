"""The strength of columns, and of what they pass through and stand on."""
