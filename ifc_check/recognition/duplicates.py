"""Solids that are modelled twice."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifc_check.reading.proximity import close_pairs
from ifc_check.recognition.piece import Piece

_SAME_PLACE = 50.0
_SAME_SIZE = 0.5
_SHORTEST_SHIFTED = 1000.0
_LARGEST_STRIP = 20e6


def find_copies(pieces: Sequence[Piece]) -> dict[Piece, Piece]:
    """Each copy, with the solid that is kept. That is the smaller, so that a copy never adds strength."""
    if not pieces:
        return {}
    boxes = np.array([(piece.low, piece.high) for piece in pieces])
    centres = np.array([piece.centroid for piece in pieces])
    copies: dict[Piece, Piece] = {}
    for i, j in close_pairs(centres, _SAME_PLACE).tolist():
        kept, copy = pieces[i], pieces[j]
        if copy.volume < 0.999 * kept.volume:
            kept, copy = copy, kept
        # Turned copies of different sizes differ in their boxes by more than they do in their centres.
        alike = np.abs(boxes[i] - boxes[j]).max() <= 3 * _SAME_PLACE and kept.volume >= 0.4 * copy.volume
        if alike and copy not in copies and _lies_in(kept, copy):
            copies[copy] = kept
    for kept, copy in _shifted_pairs(pieces):
        if kept not in copies and copy not in copies and _shared_part(kept, copy) > 0.15:
            copies[copy] = kept
    for copy, kept in copies.items():
        while kept in copies and kept is not copy:
            copies[copy] = kept = copies[kept]
    return copies


def _shifted_pairs(pieces: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Long solids that meet and differ only by a move, as a copy pasted a little off does."""
    long = [piece for piece in pieces if max(piece.box) > _SHORTEST_SHIFTED]
    if not long:
        return
    footprints = [piece.footprint for piece in long]
    volumes = np.array([piece.volume for piece in long])
    first, second = shapely.STRtree(footprints).query(footprints)
    alike = (first < second) & np.isclose(volumes[first], volumes[second], rtol=1e-3)
    lows, highs = np.array([piece.low for piece in long]), np.array([piece.high for piece in long])
    alike &= (lows[first, 2] <= highs[second, 2]) & (lows[second, 2] <= highs[first, 2])
    for i, j in sorted(zip(first[alike].tolist(), second[alike].tolist(), strict=True)):
        a, b = long[i], long[j]
        same_shape = (
            a.vertices.shape == b.vertices.shape
            and np.ptp(np.sort(a.vertices, axis=0) - np.sort(b.vertices, axis=0), axis=0).max() <= _SAME_SIZE
            and np.abs(np.cov(a.vertices.T) - np.cov(b.vertices.T)).max()
            <= 1e-3 * a.vertices.var(axis=0).max()
        )
        shared = (
            shapely.intersection(a.footprint, b.footprint).area / max(a.footprint.area, 1.0)
            if same_shape
            else 0.0
        )
        if shared > 0.1 and not _are_strips_of_one_slab(a, b):
            yield a, b


def _are_strips_of_one_slab(a: Piece, b: Piece) -> bool:
    """An analysis model's slab is a grid of strips that overlap in one plane, and is weighed once."""
    if a.is_steel or a.plan_area > _LARGEST_STRIP:
        return False
    top = a.normals[np.argmax(a.normals[:, 2])]
    return bool(abs((b.centroid - a.centroid) @ top) <= 5.0)


def _shared_part(a: Piece, b: Piece) -> float:
    """The share of the first that lies in the second, sampled through the thickness of its walls."""
    walls = a.walls
    if not len(walls.areas):
        return 0.0
    through = walls.normals * walls.thicknesses[:, None]
    points = walls.middles + np.array([-0.4, -0.2, 0.0, 0.2, 0.4])[:, None, None] * through
    inside = b.contains(points.reshape(-1, 3)).reshape(len(points), -1)
    return float(np.average(inside.mean(axis=0), weights=walls.areas))


def are_identical(a: Piece, b: Piece) -> bool:
    same_box = np.abs([a.low - b.low, a.high - b.high]).max() <= _SAME_SIZE
    return (
        bool(same_box) and abs(a.volume - b.volume) <= 0.001 * a.volume and a.labels.grade == b.labels.grade
    )


def _lies_in(inner: Piece, outer: Piece) -> bool:
    walls = inner.walls
    return len(walls.areas) > 0 and np.average(outer.contains(walls.middles), weights=walls.areas) >= 0.8
