"""Laps of welded mesh (C.12.18, C.12.19). Its development lengths are borrowed from NSR-10."""

from ifccheck.codes.limit import Basis
from ifccheck.codes.nsr10 import mesh_laps


class MeshLapLimits(mesh_laps.MeshLapLimits):
    length_basis = Basis.BORROWED
    plain_clauses = ("C.12.19.1.1", "C.12.19.1.2")
