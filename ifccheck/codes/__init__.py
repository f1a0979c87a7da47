"""Limits and formulas, one folder an edition and one module a subject."""
