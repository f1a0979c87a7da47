"""Typed, immutable members, bars and materials, in mm, MPa and N, and in world coordinates."""
