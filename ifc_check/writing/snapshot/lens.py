"""A perspective camera, and how it is fitted to what it must show."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
# Vertical. BCF 2.1 allows 45° to 60°.
FIELD_OF_VIEW_DEG = 45.0
ASPECT = 16 / 9
HALF_HEIGHT = math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))
# The subject still fits in a viewer's 4:3 window.
_ROOM = (0.95 * HALF_HEIGHT * 4 / 3, 0.8 * HALF_HEIGHT)


@dataclass(frozen=True, eq=False)
class Lens:
    position: Floats
    axes: Floats
    """The rows are right, up and ahead."""

    def local(self, points: Floats) -> Floats:
        return ((points.reshape(-1, 3) - self.position) @ self.axes.T).reshape(points.shape)

    def sees(self, centres: Floats, radii: Floats, furthest: float) -> NDArray[np.bool_]:
        """Which spheres may be in the picture."""
        x, y, z = self.local(centres).T
        inside = (z + radii > 0) & (z - radii < furthest)
        for offset, slope in ((x, HALF_HEIGHT * ASPECT), (y, HALF_HEIGHT)):
            inside &= abs(offset) - slope * z < radii * math.hypot(1, slope)
        return inside


def pixels(local: Floats, height: int) -> tuple[Floats, Floats]:
    """Across and down, from the top left corner."""
    scale = height / (2 * HALF_HEIGHT) / local[..., 2]
    return height * ASPECT / 2 + local[..., 0] * scale, height / 2 - local[..., 1] * scale


def fitted(points: Floats, bearing: float, dip: float) -> Lens:
    """As near as it can be, looking along `bearing` in plan and `dip` below the level, in radians."""
    level, vertical = np.array([math.cos(bearing), math.sin(bearing), 0]), np.array([0, 0, 1])
    ahead = level * math.cos(dip) - vertical * math.sin(dip)
    up = vertical * math.cos(dip) + level * math.sin(dip)
    axes = np.array([np.cross(ahead, up), up, ahead])
    *offsets, depth = (points @ axes.T).T
    middles, distances = [], []
    for offset, slope in zip(offsets, _ROOM, strict=True):
        one_side, other = (offset - slope * depth).max(), (-offset - slope * depth).max()
        middles.append((one_side - other) / 2)
        distances.append(-(one_side + other) / (2 * slope))
    return Lens(np.array([*middles, min(*distances, depth.min() - 1)]) @ axes, axes)
