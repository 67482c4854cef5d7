"""Solids that are modelled twice."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ifc_check.recognition.piece import Piece

_SAME_PLACE = 50.0
_SAME_SIZE = 0.5


def find_copies(pieces: Sequence[Piece]) -> dict[Piece, Piece]:
    """Each copy, with the solid that is kept. That is the smaller, so that a copy never adds strength."""
    if not pieces:
        return {}
    boxes = np.array([[*piece.low, *piece.high] for piece in pieces])
    centres = np.array([piece.centroid for piece in pieces])
    copies: dict[Piece, Piece] = {}
    for i, j in sorted(KDTree(centres).query_pairs(_SAME_PLACE)):
        kept, copy = pieces[i], pieces[j]
        if copy.volume < 0.999 * kept.volume:
            kept, copy = copy, kept
        # Turned copies of different sizes differ in their boxes by more than they do in their centres.
        alike = np.abs(boxes[i] - boxes[j]).max() <= 3 * _SAME_PLACE and kept.volume >= 0.4 * copy.volume
        if alike and copy not in copies and _lies_in(kept, copy):
            copies[copy] = kept
    for copy, kept in copies.items():
        while kept in copies and kept is not copy:
            copies[copy] = kept = copies[kept]
    return copies


def are_identical(a: Piece, b: Piece) -> bool:
    same_box = np.abs([a.low - b.low, a.high - b.high]).max() <= _SAME_SIZE
    return (
        bool(same_box) and abs(a.volume - b.volume) <= 0.001 * a.volume and a.labels.grade == b.labels.grade
    )


def _lies_in(inner: Piece, outer: Piece) -> bool:
    walls = inner.walls
    return len(walls.areas) > 0 and np.average(outer.contains(walls.middles), weights=walls.areas) >= 0.8
