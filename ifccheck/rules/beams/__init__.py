"""Rules for beams and ribs."""
