"""The biaxial interaction surface, and how far loads go towards it."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, lengths_of
from ifccheck.mechanics.section import ReinforcedSection, Resultants

StrengthFactor = Callable[[Floats, Floats], Floats]
"""Of the extreme tension strain and the nominal axial load."""

_TURNS = np.linspace(0, 2 * np.pi, 96, endpoint=False)
# Neutral-axis depths over the section's depth, from pure tension to pure compression.
_DEPTHS = np.concatenate(
    [[1e-6], np.geomspace(0.01, 0.2, 13), np.linspace(0.23, 1.25, 25), [1.4, 1.7, 2.2, 3.5, 1e6]]
)
_LOADS_AT_ONCE = 256
_ON_EDGE = 1e-9


class Usage(NamedTuple):
    """One value for each load."""

    ratio: Floats
    """Demand over design capacity. The load divided by it lies on the design surface."""
    factor: Floats
    strain: Floats
    capped: Floats
    """The axial load over the cap. Where it equals `ratio`, the cap governs."""


class Surface:
    """Nominal strengths, with a row for each angle of the neutral axis and a column for each depth."""

    def __init__(self, section: ReinforcedSection) -> None:
        if not section.bars:
            raise ValueError("an interaction surface needs bars")
        self._section = section
        width, depth = section.depths_along(np.array([0.0, np.pi / 2]))
        # Even steps in the section squeezed to a square, so that an oblong one is sampled as well.
        self.angles: Floats = np.arctan2(np.sin(_TURNS) / depth, np.cos(_TURNS) / width)
        depths = section.depths_along(self.angles)[:, None] * _DEPTHS
        self.points: Resultants = section.resultants(self.angles, depths)
        forces = np.stack(self.points[:3], axis=2)
        forces[:, [0, -1]] = forces[:, [0, -1]].mean(axis=0)  # Closes the two poles exactly.
        self._scale = np.ptp(forces.reshape(-1, 3), axis=0)
        angles = np.repeat(self.angles, len(_DEPTHS))
        self._states = np.column_stack([np.cos(angles), np.sin(angles), np.log(depths).ravel()])
        self._index_facets(forces.reshape(-1, 3) / self._scale)

    def _index_facets(self, vertices: Floats) -> None:
        corners = vertices[_FACETS]
        normals = np.cross(corners[:, [1, 2, 0]], corners[:, [2, 0, 1]])
        volumes = np.einsum("ij,ij->i", corners[:, 0], normals[:, 0])
        solid = np.abs(volumes) > 1e-15
        self._facets = _FACETS[solid]
        # Times a load, these give it as a sum of the facet's three corners.
        self._weights = normals[solid] / volumes[solid, None, None]
        rays = _unit(corners[solid])
        axes = _unit(rays.sum(axis=1))
        cosines = np.einsum("ijk,ik->ij", rays, axes).min(axis=1)
        self._cone_axes = axes.T.astype(np.float32)
        self._cone_cosines = np.where(cosines > 0, cosines - 1e-5, -2).astype(np.float32)

    def usage(self, loads: Floats, factor: StrengthFactor | None = None, axial_cap: float = np.inf) -> Usage:
        """Along the ray from the origin through each row (N, My, Mz). The cap is on the design axial load."""
        scaled = np.asarray(loads, dtype=float).reshape(-1, 3) / self._scale
        nominal, strain = np.zeros((2, len(scaled)))
        loaded = np.flatnonzero(scaled.any(axis=1))
        for first in range(0, len(loaded), _LOADS_AT_ONCE):
            rows = loaded[first : first + _LOADS_AT_ONCE]
            nominal[rows], strain[rows] = self._nominal(scaled[rows])
        axial = scaled[:, 0] * self._scale[0]
        # A factor shrinks the surface along each ray, so the ray meets the same state of strain.
        at_surface = np.divide(axial, nominal, out=np.zeros_like(axial), where=nominal > 0)
        factors = factor(strain, at_surface) if factor else np.ones_like(strain)
        capped = axial / axial_cap
        return Usage(np.maximum(nominal / factors, capped), factors, strain, capped)

    def _nominal(self, loads: Floats) -> tuple[Floats, Floats]:
        """Each load over the nominal strength, and the strain there."""
        ratio, states = self._pierce(loads)
        exact = self._section.resultants(np.arctan2(states[:, 1], states[:, 0]), np.exp(states[:, 2:]))
        # A flat facet cuts the corner. The true point beside the ray shows by how much.
        bulge, _ = self._pierce(np.hstack(exact[:3]) / self._scale)
        return ratio / np.where(np.isfinite(bulge), bulge, 1.0), exact.strain[:, 0]

    def _pierce(self, loads: Floats) -> tuple[Floats, Floats]:
        """Each load over the faceted surface, infinite where it misses, and the state of strain there."""
        near = _unit(loads).astype(np.float32) @ self._cone_axes >= self._cone_cosines
        rows, facets = np.divmod(np.flatnonzero(near), near.shape[1])
        weights = np.einsum("ijk,ik->ij", self._weights[facets], loads[rows])
        ratios = weights.sum(axis=1)
        hits = np.flatnonzero((ratios > 0) & (weights.min(axis=1) >= -_ON_EDGE * ratios))
        # Where the surface folds, the crossing nearest to the origin counts.
        hits = hits[np.argsort(-ratios[hits])]
        hits = hits[np.unique(rows[hits], return_index=True)[1]]
        ratio, states = np.full(len(loads), np.inf), np.zeros_like(loads)
        ratio[rows[hits]] = ratios[hits]
        shares = weights[hits] / ratios[hits, None]
        states[rows[hits]] = np.einsum("ij,ijk->ik", shares, self._states[self._facets[facets[hits]]])
        return ratio, states


@lru_cache(maxsize=96)
def interaction_surface(section: ReinforcedSection) -> Surface:
    return Surface(section)


def _unit(vectors: Floats) -> Floats:
    return vectors / lengths_of(vectors)[..., None]


def _facets() -> Ints:
    """Two triangles for each cell of the grid of angles and depths."""
    here = np.arange(len(_TURNS) * len(_DEPTHS)).reshape(len(_TURNS), -1)
    turned = np.roll(here, -1, axis=0)
    a, b, c, d = here[:, :-1], here[:, 1:], turned[:, 1:], turned[:, :-1]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3)


_FACETS = _facets()
