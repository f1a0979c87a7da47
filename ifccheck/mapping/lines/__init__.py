"""Beams and columns to lines: axes, sections, supports and spans."""
