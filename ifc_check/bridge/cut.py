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
_FACES_AT_ONCE = 50_000
_NEXT_CORNER = np.array([1, 2, 0])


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
        return cuts_through(pieces, np.asarray(point)[None], np.asarray(direction)[None])[0]

    def __bool__(self) -> bool:
        return len(self.edges) > 0

    def extent(self, direction: Direction) -> Span:
        return self._extents[direction]

    @cached_property
    def _extents(self) -> list[Span]:
        return [(min(values), max(values)) for values in self.edges.reshape(-1, 2).T.tolist()]

    def owned_chords(self, direction: Direction, at: float) -> list[tuple[Span, Any]]:
        """Where a line in `direction` runs inside each solid. `at` is its other coordinate."""
        at, other, hits = float(at), 1 - direction, []
        beyond = self.edges[..., other] > at
        (crossing,) = (beyond[:, 0] != beyond[:, 1]).nonzero()
        edges, owners = self.edges.take(crossing, axis=0).tolist(), self.owners[crossing].tolist()
        for (start, end), owner in zip(edges, owners, strict=True):
            before, after = start[other] - at, end[other] - at
            hits.append(
                (start[direction] + (end[direction] - start[direction]) * before / (before - after), owner)
            )
        by_owner: dict[int, list[float]] = {}
        for hit, owner in sorted(hits):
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
        levels = sorted(set(self.edges[..., direction].ravel().tolist()))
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


def cuts_through(
    pieces: Sequence[Mesh], points: Floats, directions: Floats, present: NDArray[np.bool_] | None = None
) -> list[Cut]:
    """A cut at each point. `present` is (points, pieces), and spares the meshes that a plane cannot reach."""
    present = np.ones((len(points), len(pieces)), dtype=bool) if present is None else present
    found = [(np.empty((0, 2, 2)), np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp))]
    for owner in np.flatnonzero(present.any(axis=0)).tolist():
        reaching, step = present[:, owner].nonzero()[0], _FACES_AT_ONCE // len(pieces[owner].faces) + 1
        for start in range(0, len(reaching), step):
            planes = reaching[start : start + step]
            edges, plane = _cut_edges(pieces[owner], points[planes], directions[planes])
            found.append((edges, planes[plane], np.full(len(plane), owner)))
    edges, plane, owners = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(plane, kind="stable")
    edges, owners = edges[order], owners[order]
    bounds = np.searchsorted(plane[order], np.arange(len(points) + 1)).tolist()
    return [Cut(edges[start:end], owners[start:end], pieces) for start, end in pairwise(bounds)]


def _cut_edges(piece: Mesh, points: Floats, directions: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """The edges along which the planes cut its faces, and the plane of each."""
    plan = piece.vertices[:, :2] - points[:, None]
    ahead = (plan @ directions[..., None])[..., 0]
    starts, ends = piece.faces.ravel(), piece.faces.take(_NEXT_CORNER, axis=1).ravel()
    beyond = ahead > 0
    plane, edge = (beyond.take(starts, axis=1) != beyond.take(ends, axis=1)).nonzero()
    # The same order for both faces of an edge, so that they meet in exactly one point.
    first, second = np.minimum(starts[edge], ends[edge]), np.maximum(starts[edge], ends[edge])
    share = ahead[plane, first] / (ahead[plane, first] - ahead[plane, second])
    in_plane = plan @ left_of(directions)[..., None]
    crossings = np.empty((len(share), 2))
    offsets, levels = in_plane[plane, first, 0], piece.vertices[first, 2]
    crossings[:, ACROSS] = offsets + share * (in_plane[plane, second, 0] - offsets)
    crossings[:, UP] = levels + share * (piece.vertices[second, 2] - levels)
    return crossings.reshape(-1, 2, 2), plane[::2]
