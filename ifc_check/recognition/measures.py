"""The measures of shape that recognition needs of every solid, taken a stack of solids at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.reading.elements import Solid
from ifc_check.recognition.rays import hit_distances
from ifc_check.recognition.stacks import in_stacks

_SAMPLED_FACES = 32
_RAY_TESTS_AT_ONCE = 30_000


class Walls(NamedTuple):
    """Rays sent inwards from the largest faces, and how far each went."""

    areas: Floats
    normals: Floats
    thicknesses: Floats
    middles: Floats
    typical: float
    thinnest: float
    """Without the last few per cent, which are rays that leave through a chamfer or a cut end."""


class Measures(NamedTuple):
    triangles: Floats
    areas: Floats
    normals: Floats
    low: Floats
    high: Floats
    volume: float
    centroid: Floats
    flatness: float
    """The share of the surface that looks up or down."""
    footprint: shapely.Geometry
    """The convex hull in plan."""
    walls: Walls


def measured(solids: Sequence[Solid]) -> list[Measures]:
    return in_stacks(solids, _measured)


def _measured(solids: list[Solid]) -> Iterator[Measures]:
    vertices = np.array([solid.vertices for solid in solids])
    triangles = vertices[np.arange(len(solids))[:, None, None], np.array([solid.faces for solid in solids])]
    low, high = vertices.min(axis=1), vertices.max(axis=1)
    middle = (low + high) / 2
    a, b, c = (triangles[:, :, corner] - middle[:, None] for corner in range(3))
    doubled = np.cross(b - a, c - a)
    areas = np.linalg.norm(doubled, axis=2) / 2
    normals = doubled / np.maximum(2 * areas, 1e-12)[..., None]
    cones = (a * doubled).sum(axis=2) / 6
    volumes = cones.sum(axis=1)
    has_volume = np.abs(volumes[:, None]) > 1e-6
    moments = (cones[:, None] @ (a + b + c))[:, 0]
    centroids = middle + np.divide(moments, 4 * volumes[:, None], out=np.zeros_like(middle), where=has_volume)
    flat = (areas * (np.abs(normals[..., 2]) > 0.8)).sum(axis=1) / np.maximum(areas.sum(axis=1), 1e-9)
    footprints = shapely.convex_hull(shapely.linestrings(vertices[..., :2]))
    columns = triangles, areas, normals, low, high, np.abs(volumes).tolist(), centroids, flat.tolist()
    return map(Measures._make, zip(*columns, footprints, _walls(triangles, areas, normals), strict=True))


def _walls(triangles: Floats, areas: Floats, normals: Floats) -> Iterator[Walls]:
    rows = np.arange(len(areas))[:, None]
    sampled = np.argsort(-areas.round(3), axis=1, kind="stable")
    weights = areas[rows, sampled]
    if areas.shape[1] > _SAMPLED_FACES:
        # By area, so that a wall of many small faces counts for as much as one of few large ones.
        shares = (np.arange(_SAMPLED_FACES) + 0.5) / _SAMPLED_FACES * areas.sum(axis=1, keepdims=True)
        places = [np.searchsorted(*row) for row in zip(np.cumsum(weights, axis=1), shares, strict=True)]
        sampled = sampled[rows, np.minimum(places, areas.shape[1] - 1)]
        weights = np.ones(sampled.shape)
    starts, normals = triangles[rows, sampled].mean(axis=2), normals[rows, sampled]
    through, step = np.full(sampled.shape, np.inf), _RAY_TESTS_AT_ONCE // sampled.size + 1
    for first in range(0, areas.shape[1], step):
        distances = hit_distances(triangles[:, first : first + step], starts, -normals)
        through = np.minimum(through, np.where(distances > 0.01, distances, np.inf).min(axis=2))
    kept = np.isfinite(through) & (weights > 0)
    through, weights = np.where(kept, through, 0.0), weights * kept
    middles = starts - normals * through[..., None] / 2
    typical, thinnest = (_quantiles(through, weights, share) for share in (0.5, 0.05))
    for i, own in enumerate(slice(None) if row.all() else row for row in kept):
        yield Walls(
            weights[i, own], normals[i, own], through[i, own], middles[i, own], typical[i], thinnest[i]
        )


def _quantiles(values: Floats, weights: Floats, share: float) -> list[float]:
    """Of each row."""
    rows, order = np.arange(len(values)), np.argsort(values, axis=1)
    cumulative = np.cumsum(weights[rows[:, None], order], axis=1)
    return values[rows, order[rows, (cumulative < share * cumulative[:, -1:]).sum(axis=1)]].tolist()
