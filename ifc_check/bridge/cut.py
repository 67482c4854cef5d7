"""A plane cut through several solids, read by chords so that imperfect meshes still measure."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.axis import Floats, left_of

Span = tuple[float, float]
Direction = Literal[0, 1]
ACROSS: Direction = 0
UP: Direction = 1

# Plates this close are one body: exporters round coordinates, and detailers leave root gaps.
_WELD_GAP = 2.0
_SAME_LEVEL = 0.05


def merged(spans: Sequence[Span], gap: float = _WELD_GAP) -> list[Span]:
    joined: list[Span] = []
    for low, high in sorted(spans):
        if joined and low <= joined[-1][1] + gap:
            joined[-1] = (joined[-1][0], max(joined[-1][1], high))
        else:
            joined.append((low, high))
    return joined


def snapped(length: float) -> float:
    """A measured size without the noise of rounded coordinates."""
    nominal = round(length * 2) / 2
    return nominal if abs(length - nominal) <= 0.06 else round(float(length), 2)


class Mesh(Protocol):
    @property
    def vertices(self) -> Floats: ...

    @property
    def faces(self) -> NDArray[np.intp]: ...


@dataclass(frozen=True, eq=False)
class Cut:
    edges: Floats
    """(n, 2, 2): each edge's ends as (offset to the left, level)."""
    owners: NDArray[np.intp]
    pieces: Sequence[Any]
    """The meshes as they were given, which `owners` index."""

    @classmethod
    def through(cls, pieces: Sequence[Mesh], point: Floats, direction: Floats) -> "Cut":
        """By the vertical plane through a point in plan, square to `direction`."""
        edges = [_cut_edges(piece, point, direction) for piece in pieces]
        owners = np.repeat(np.arange(len(pieces)), [len(found) for found in edges])
        return cls(np.concatenate(edges) if edges else np.empty((0, 2, 2)), owners, pieces)

    def __bool__(self) -> bool:
        return len(self.edges) > 0

    def extent(self, direction: Direction) -> Span:
        return float(self.edges[..., direction].min()), float(self.edges[..., direction].max())

    def owned_chords(self, direction: Direction, at: float) -> list[tuple[Span, Any]]:
        """Where a line in `direction` runs inside each solid. `at` is its other coordinate."""
        other = self.edges[..., 1 - direction] - at
        crossing = (other[:, 0] > 0) != (other[:, 1] > 0)
        ends, other = self.edges[crossing, :, direction], other[crossing]
        hits = ends[:, 0] + (ends[:, 1] - ends[:, 0]) * other[:, 0] / (other[:, 0] - other[:, 1])
        by_owner: dict[int, list[float]] = {}
        for hit, owner in sorted(zip(hits.tolist(), self.owners[crossing].tolist(), strict=True)):
            by_owner.setdefault(owner, []).append(hit)
        # An odd count means an open surface, which has no inside.
        return [
            (span, self.pieces[owner])
            for owner, found in by_owner.items()
            if len(found) % 2 == 0
            for span in zip(found[::2], found[1::2], strict=True)
        ]

    def chords(self, direction: Direction, at: float) -> list[Span]:
        return merged([span for span, _ in self.owned_chords(direction, at)])

    def bands(self, direction: Direction) -> list[Span]:
        """The intervals along `direction` that hold no corner."""
        levels = np.unique(self.edges[..., direction]).tolist()
        return [(low, high) for low, high in pairwise(levels) if high - low > _SAME_LEVEL]

    @cached_property
    def layers(self) -> list[tuple[Span, list[Span]]]:
        """Each horizontal band from the bottom up, with the chords at its middle."""
        return [(band, self.chords(ACROSS, sum(band) / 2)) for band in self.bands(UP)]

    @property
    def area(self) -> float:
        return sum((top - foot) * (high - low) for (foot, top), chords in self.layers for low, high in chords)

    def turned(self, angle: float, centre: Floats) -> "Cut":
        cos, sin = np.cos(angle), np.sin(angle)
        edges = (self.edges - centre) @ np.array([[cos, sin], [-sin, cos]]) + centre
        return Cut(edges, self.owners, self.pieces)


def _cut_edges(piece: Mesh, point: Floats, direction: Floats) -> Floats:
    plan = piece.vertices[:, :2] - point
    ahead = plan @ direction
    in_plane = np.column_stack([plan @ left_of(direction), piece.vertices[:, 2]])
    side = ahead[piece.faces] > 0
    crossed = side != side[:, [1, 2, 0]]
    first, second = piece.faces[crossed], piece.faces[:, [1, 2, 0]][crossed]
    # The same order for both faces of an edge, so that they meet in exactly one point.
    first, second = np.minimum(first, second), np.maximum(first, second)
    share = (ahead[first] / (ahead[first] - ahead[second]))[:, None]
    return (in_plane[first] + share * (in_plane[second] - in_plane[first])).reshape(-1, 2, 2)
