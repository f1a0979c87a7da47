"""Section analysis by strain compatibility. It knows no IFC and no code clause.

Units are mm, MPa and N. Compression is positive, and moments are about the centroid of the gross section:
a positive `my` compresses the side of higher z (it sags a beam), and a positive `mz` that of higher y.
"""
