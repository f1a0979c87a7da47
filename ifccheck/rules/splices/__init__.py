"""Rules for laps and anchorage."""
