"""The P-M surface of a column, by fibres, with the design stress curve of KDS 24 14 21."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifc_check.analysis.column_section import ColumnSection
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import ColumnShape, Pair
from ifc_check.standards.concrete import BAR_MODULUS
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_14_21.columns import EXTREME, MaterialFactors

# Depths of the neutral axis over that of the section, from pure tension to pure compression.
_DEPTHS = np.concatenate(
    [[1e-6], np.linspace(0.02, 0.6, 30), np.linspace(0.65, 1, 8), [1.1, 1.3, 1.7, 3, 1e6]]
)
_RINGS, _SECTORS, _CELLS = 14, 48, 28


@dataclass(frozen=True, eq=False)
class Interaction:
    """Compression is positive. Arrays are by the direction of the neutral axis, then by its depth."""

    round: bool
    axial: Floats
    moments: Floats

    def contour(self, axial: float) -> Floats:
        """The two moments that the section resists with that axial force, all the way round."""
        rows = zip(self.axial, self.moments, strict=True)
        return np.array([[np.interp(axial, forces, m) for m in moments.T] for forces, moments in rows])

    def strength(self, axial: float, towards: Pair = (1.0, 0.0)) -> float:
        """The resultant moment in the proportions of `towards`, for the weakest choice of their signs."""
        if not self.axial[0, 0] < axial < self.axial[0, -1]:
            return 0.0
        corners = self.contour(axial)
        if self.round:
            return float(np.linalg.norm(corners, axis=1).min())
        angle = np.arctan2(abs(towards[1]), abs(towards[0]))
        rays = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)]) * (np.cos(angle), np.sin(angle))
        edges = np.roll(corners, -1, axis=0) - corners
        outwards = np.column_stack([edges[:, 1], -edges[:, 0]])
        reach = np.sum(outwards * corners, axis=1)
        # A contour that does not surround the origin cannot even hold the axial force on its own.
        return float(1 / (rays @ outwards.T / reach).max()) if reach.min() > 0 else 0.0

    def diagram(self, axis: int) -> Floats:
        """Rows of axial force and moment, for bending in one axis."""
        row = axis * len(self.axial) // 4
        return np.column_stack([self.axial[row], self.moments[row, :, axis]])


def interaction(section: ColumnSection, factors: MaterialFactors = EXTREME) -> Interaction:
    f_ck = section.f_ck
    if f_ck > columns.STRONGEST_CONCRETE:
        raise OutOfRange(f"the design stress curve stops at {columns.STRONGEST_CONCRETE:g} MPa concrete")
    curve = columns.peak_strain(f_ck), columns.crushing_strain(f_ck), columns.curve_exponent(f_ck)
    return _surface(section, factors, *map(float, curve))


@lru_cache(maxsize=64)
def _surface(
    section: ColumnSection, factors: MaterialFactors, peak: float, crushing: float, exponent: float
) -> Interaction:
    shape = section.shape
    angles = np.linspace(0, 2 * np.pi, 8 if shape.round else 32, endpoint=False)
    normals = np.column_stack([np.cos(angles), np.sin(angles)]) / shape.size
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    reach = np.full(len(angles), shape.size[0] / 2) if shape.round else np.abs(normals) @ shape.size / 2
    # Once the whole section is compressed, the strains turn about the level that is at the peak strain.
    top = np.where(_DEPTHS <= 1, crushing, peak * _DEPTHS / (_DEPTHS - 1 + peak / crushing + 1e-12))

    def strains(places: Floats) -> Floats:
        depths = (1 - normals @ places.T / reach[:, None]) / 2
        return top[:, None] * (1 - depths[:, None, :] / _DEPTHS[:, None])

    def concrete(strain: Floats) -> Floats:
        return np.asarray(columns.design_stress(strain, factors.concrete, section.f_ck, peak, exponent))

    places, areas = _fibres(shape)
    at_bars, f_yd = strains(section.bar_places), factors.steel * section.f_y
    bars = (np.clip(BAR_MODULUS * at_bars, -f_yd, f_yd) - concrete(at_bars)) * section.bar_areas
    fibres = concrete(strains(places)) * areas
    axial = np.maximum.accumulate(fibres.sum(axis=2) + bars.sum(axis=2), axis=1)
    return Interaction(shape.round, axial, fibres @ places + bars @ section.bar_places)


def _fibres(shape: ColumnShape) -> tuple[Floats, Floats]:
    if shape.round:
        radii = np.linspace(shape.void[0], shape.size[0], _RINGS + 1) / 2
        half = np.pi / _SECTORS
        arms = 2 / 3 * np.diff(radii**3) / np.diff(radii**2) * np.sin(half) / half
        angles = half * (2 * np.arange(_SECTORS) + 1)
        places = arms[:, None, None] * np.column_stack([np.cos(angles), np.sin(angles)])
        return places.reshape(-1, 2), np.repeat(half * np.diff(radii**2), _SECTORS)
    along, across = (_grid_lines(size, void) for size, void in zip(shape.size, shape.void, strict=True))
    places = np.stack(np.meshgrid(*((g[1:] + g[:-1]) / 2 for g in (along, across)), indexing="ij"), axis=-1)
    solid = np.any(np.abs(places) >= np.array(shape.void) / 2, axis=-1)
    return places[solid], np.outer(np.diff(along), np.diff(across))[solid]


def _grid_lines(size: float, void: float) -> Floats:
    """Closer together near the faces, where a shallow compression zone lies."""
    lines = np.sin(np.linspace(-np.pi / 2, np.pi / 2, _CELLS + 1)) * size / 2
    return np.unique(np.concatenate([lines, [-void / 2, void / 2]]).round(6))
