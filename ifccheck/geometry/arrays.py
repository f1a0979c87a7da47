"""Array types and small vector helpers."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

UP: Floats = np.array([0.0, 0.0, 1.0])


def length_of(vector: Floats) -> float:
    return math.sqrt(float(vector @ vector))


def lengths_of(vectors: Floats) -> Floats:
    lengths: Floats = np.sqrt(np.einsum("...i,...i->...", vectors, vectors))
    return lengths


def unit(vector: Floats) -> Floats:
    return vector / length_of(vector)


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product of two single vectors, many times faster than numpy's general one."""
    ax, ay, az = a.tolist()
    bx, by, bz = b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
