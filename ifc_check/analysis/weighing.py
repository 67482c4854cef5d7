"""Where the volume of many solids lies on a deck's plan, with what they share counted once.

Vertical rays are cast through a grid whose lines pass through the solids' corners. The rays only place a
solid and find its overlaps: its total is always its own exact volume less those.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.deck_plan import Axis
from ifc_check.analysis.structure import Floats, Indices
from ifc_check.bridge.components import Part
from ifc_check.bridge.roles import Substance

_LARGEST_CELL = 500.0
_MOST_LINES_ACROSS = 160
_MOST_LINES_PER_MM = 0.015
# Studs and bolts are weighed whole.
_SMALLEST_TRACED = 5e5
_WELL_TRACED = 0.1
# A little off the middle of a cell, where the diagonal of a rectangular face would pass.
_RAY_ALONG, _RAY_ACROSS = 0.5 + 1e-6 * np.pi, 0.5 + 1e-6 * np.e
_PAIRS_AT_ONCE = 500_000


@dataclass(frozen=True, eq=False)
class Cells:
    """Blocks of solid, each spread evenly between two chainages."""

    part: Indices
    chainages: Floats
    """(cells, 2)."""
    offset: Floats
    top: Floats
    volume: Floats

    def __getitem__(self, chosen: np.ndarray) -> "Cells":
        return Cells(*(values[chosen] for values in vars(self).values()))


def weigh(parts: Sequence[Part], axis: Axis, webs: Floats) -> Cells:
    """Of two solids that overlap, steel keeps what they share, or else the lower, or else the first."""
    counts = [len(part.vertices) for part in parts]
    starts = np.cumsum([0, *counts])[:-1]
    points = np.concatenate([part.vertices for part in parts])
    points = np.column_stack([*axis.locate(points[:, :2]), points[:, 2]])
    volumes = np.array([part.volume for part in parts])
    traced = np.flatnonzero(volumes >= _SMALLEST_TRACED).tolist()
    faces = np.concatenate([parts[i].faces + starts[i] for i in traced])
    owners = np.repeat(traced, [len(parts[i].faces) for i in traced])
    corners = points[np.unique(faces)]
    along = _lines(corners[:, 0], 100 + _MOST_LINES_PER_MM * np.ptp(corners[:, 0]))
    across = _lines(np.append(corners[:, 1], webs), _MOST_LINES_ACROSS)

    ray, part, bottom, top = _chords(*_hits(points[faces], owners, along, across))
    i, j = np.divmod(ray, len(across) - 1)
    chainages, offset = np.column_stack([along[i], along[i + 1]]), (across[j] + across[j + 1]) / 2
    area = np.diff(axis.path_length(chainages, offset[:, None]))[:, 0] * np.diff(across)[j]
    is_steel = np.array([solid.substance is Substance.STEEL for solid in parts])[part]
    own = area * _steel_first(ray, part, bottom, top, is_steel)
    seen, kept = (np.bincount(part, v, len(parts)) for v in (area * (top - bottom), own))
    scale = volumes / np.maximum(seen, 1e-9)
    placed = np.abs(scale - 1) < _WELL_TRACED
    cells = Cells(part, chainages, offset, top, own * scale[part])[placed[part] & (own > 0)]

    # What is too thin or askew for the rays to follow is spread over its length, at its centroid's offset.
    low, high = (extreme.reduceat(points, starts) for extreme in (np.minimum, np.maximum))
    whole = Cells(
        np.arange(len(parts)),
        np.column_stack([low[:, 0], np.maximum(high[:, 0], low[:, 0] + 1)]),
        axis.locate(np.array([part.centroid[:2] for part in parts]))[1],
        high[:, 2],
        np.maximum(volumes - (seen - kept) * np.minimum(scale, 1), 0),
    )[~placed]
    pairs = zip(vars(cells).values(), vars(whole).values(), strict=True)
    return Cells(*(np.concatenate(pair) for pair in pairs))


def _lines(corners: Floats, most: float) -> Floats:
    """Through the corners, or as near as `most` lines can be, and between those that are far apart."""
    corners, grain = np.unique(corners.round(3)), 0.5
    while len(inner := corners[np.unique(np.round(corners / grain), return_index=True)[1]]) > most:
        grain *= 1.5
    marks = np.union1d(inner, corners[-1:])
    pieces = np.ceil(np.diff(marks) / _LARGEST_CELL - 1e-4).clip(1)
    return np.interp(np.arange(pieces.sum() + 1), np.cumsum([0, *pieces]), marks)


def _hits(
    triangles: Floats, owners: Indices, along: Floats, across: Floats
) -> tuple[Indices, Indices, Floats]:
    """The ray, the solid and the level of every crossing of a face."""
    x, y = along[:-1] + _RAY_ALONG * np.diff(along), across[:-1] + _RAY_ACROSS * np.diff(across)
    corner, first, second = triangles[:, 0], *(triangles[:, k] - triangles[:, 0] for k in (1, 2))
    area = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    i, j = np.searchsorted(x, low[:, 0]), np.searchsorted(y, low[:, 1])
    rows, columns = np.searchsorted(x, high[:, 0]) - i, np.searchsorted(y, high[:, 1]) - j
    counts = rows * columns * (np.abs(area) > 1e-6)
    batches = np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1
    found = []
    for batch in np.split(np.arange(len(counts)), batches):
        face = np.repeat(batch, counts[batch])
        nth = np.arange(len(face)) - np.repeat(np.cumsum(counts[batch]) - counts[batch], counts[batch])
        row, column = i[face] + nth // columns[face], j[face] + nth % columns[face]
        dx, dy = x[row] - corner[face, 0], y[column] - corner[face, 1]
        u = (dx * second[face, 1] - dy * second[face, 0]) / area[face]
        v = (dy * first[face, 0] - dx * first[face, 1]) / area[face]
        level = corner[face, 2] + u * first[face, 2] + v * second[face, 2]
        inside = (u > 0) & (v > 0) & (u + v < 1)
        found.append(((row * len(y) + column)[inside], owners[face[inside]], level[inside]))
    ray, part, level = (np.concatenate(values) for values in zip(*found, strict=True))
    return ray, part, level


def _chords(ray: Indices, part: Indices, level: Floats) -> tuple[Indices, Indices, Floats, Floats]:
    """Crossings in pairs. An odd number of them means an open surface, which has no inside."""
    order = np.lexsort((level, part, ray))
    ray, part, level = ray[order], part[order], level[order]
    group = np.cumsum((np.diff(ray, prepend=-1) != 0) | (np.diff(part, prepend=-1) != 0))
    closed = np.bincount(group)[group] % 2 == 0
    return ray[closed][::2], part[closed][::2], level[closed][::2], level[closed][1::2]


def _steel_first(ray: Indices, part: Indices, bottom: Floats, top: Floats, is_steel: np.ndarray) -> Floats:
    """An embedded flange takes its length back from the concrete round it."""
    lengths, covering = _unshared(ray, part, bottom, top)
    among_steel, _ = _unshared(*(values[is_steel] for values in (ray, part, bottom, top)))
    np.subtract.at(lengths, covering[is_steel], among_steel - lengths[is_steel])
    lengths[is_steel] = among_steel
    return np.maximum(lengths, 0)


def _unshared(ray: Indices, part: Indices, bottom: Floats, top: Floats) -> tuple[Floats, Indices]:
    """The length of each chord that no earlier chord of its ray covers, and the highest of those."""
    lengths, covering = np.empty(len(ray)), np.arange(len(ray))
    if len(ray):
        order = np.lexsort((part, np.round(bottom - bottom.min(), 1), ray))
        # Each ray is lifted clear of the one before, so that one running maximum serves them all.
        lift = (ray * (top.max() - bottom.min() + 1))[order]
        highest = np.maximum.accumulate(top[order] + lift)
        covered = np.append(-np.inf, highest[:-1]) - lift
        lengths[order] = np.maximum(top[order] - np.maximum(bottom[order], covered), 0)
        covering[order[1:]] = order[np.searchsorted(highest, highest[:-1])]
    return lengths, covering


def running_total(ranges: Floats, amounts: Floats, at: Floats) -> Floats:
    """How much lies before each of `at`, of amounts that are each spread evenly over a range."""
    if not len(amounts):
        return np.zeros(np.shape(at))
    edges = np.unique(ranges)
    index = np.searchsorted(edges, ranges.ravel())
    steps = np.outer(amounts / np.diff(ranges)[:, 0], [1, -1]).ravel()
    intensity = np.cumsum(np.bincount(index, steps))[:-1]
    return np.interp(at, edges, np.cumsum([0, *(intensity * np.diff(edges))]))
