"""The region in which a plane cuts solids, and its moments of area."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import Part

_GRID = 0.01


class AreaMoments(NamedTuple):
    area: float
    centroid: tuple[float, float]
    inertia: tuple[float, float]
    """The integral of each coordinate's square, from the centroid."""


def sliced(parts: Iterable[Part], origin: Floats, axes: Floats) -> shapely.Geometry:
    """By the plane through `origin` of the two unit vectors in `axes`, in their coordinates."""
    normal = np.cross(axes[0], axes[1])
    regions = []
    for part in parts:
        height = (part.vertices - origin) @ normal
        if height.min() > 0 or height.max() <= 0:
            continue
        following = part.faces[:, [1, 2, 0]]
        crossed = (height[part.faces] > 0) != (height[following] > 0)
        ends = np.sort([part.faces[crossed], following[crossed]], axis=0)
        first, second = (part.vertices[ends] - origin) @ axes.T
        share = height[ends[0]] / (height[ends[0]] - height[ends[1]])
        edges = (first + share[:, None] * (second - first)).reshape(-1, 2, 2)
        regions.append(_enclosed(edges))
    return regions[0] if len(regions) == 1 else shapely.union_all(regions, grid_size=_GRID)


def _enclosed(edges: Floats) -> shapely.Geometry:
    on_grid = np.floor(edges * (1 / _GRID) + 0.5) / (1 / _GRID)
    lines = shapely.multilinestrings(
        shapely.linestrings(on_grid[(on_grid[:, 0] != on_grid[:, 1]).any(axis=1)])
    )
    # Finding where edges cross is slow, and those of a sound solid do not.
    if not lines.is_simple:
        lines = shapely.union_all(shapely.linestrings(edges), grid_size=_GRID)
    return shapely.build_area(lines)


def polygons(region: shapely.Geometry) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(region) if part.area > 0]


def area_moments(region: shapely.Geometry) -> AreaMoments:
    centroid = shapely.get_coordinates(region.centroid)[0]
    inertia = np.zeros(2)
    for ring in shapely.get_rings(shapely.orient_polygons(polygons(region))):
        points = shapely.get_coordinates(ring) - centroid
        a, b = points[:-1], points[1:]
        inertia += (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) @ (a * a + a * b + b * b) / 12
    return AreaMoments(region.area, (centroid[0], centroid[1]), (inertia[0], inertia[1]))
