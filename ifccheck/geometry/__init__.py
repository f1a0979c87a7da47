"""Frames, solids, polylines and spatial search. Knows no IFC and no code clause."""
