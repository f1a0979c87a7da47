"""IFC files to plain bodies, centre-lines and properties."""
