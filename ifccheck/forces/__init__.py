"""Reads tables of analysis forces. It knows nothing of the model: `mapping.forces` finds the members."""
