"""Rules for solid and ribbed slabs."""
