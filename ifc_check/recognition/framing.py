"""Where a solid lies among the girders."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.girder import Girder
from ifc_check.recognition.piece import Piece


@dataclass(eq=False)
class Position:
    """A solid's corners in one girder's stations and offsets."""

    piece: Piece
    girder: Girder
    stations: Floats
    offsets: Floats
    below_top: Floats
    """Each corner's depth under the top of the girder."""
    above_bottom: Floats
    station: float
    length: float
    nearest_offset: float
    """0 if it crosses the web's centre line."""
    furthest_offset: float
    protrusion: float
    """How far it reaches over the girder's top or under its bottom. Negative if it does neither."""

    @classmethod
    def of(cls, piece: Piece, girder: Girder) -> "Position":
        return cls.of_each([piece], girder)[0]

    @classmethod
    def of_each(cls, pieces: Sequence[Piece], girder: Girder) -> list["Position"]:
        """Far quicker than one by one."""
        if not pieces:
            return []
        corners = np.concatenate([piece.vertices for piece in pieces])
        stations, offsets = girder.axis.locate(corners)
        below_top = girder.outline.top(stations) - corners[:, 2]
        rows = np.array([stations, offsets, below_top, corners[:, 2] - girder.outline.bottom(stations)])
        bounds = [0, *accumulate(len(piece.vertices) for piece in pieces)]
        least = np.minimum.reduceat(rows, bounds[:-1], axis=1).T.tolist()
        most = np.maximum.reduceat(rows[:2], bounds[:-1], axis=1).T.tolist()
        return [
            cls(
                piece,
                girder,
                rows[0, start:end],
                rows[1, start:end],
                rows[2, start:end],
                rows[3, start:end],
                station=(first + last) / 2,
                length=last - first,
                nearest_offset=max(0.0, right, -left),
                furthest_offset=max(left, -right),
                protrusion=-min(within),
            )
            for piece, (start, end), (first, right, *within), (last, left) in zip(
                pieces, pairwise(bounds), least, most, strict=True
            )
        ]

    def is_alongside(self, margin: float) -> bool:
        return -margin <= self.station <= self.girder.length + margin

    def is_within_depth(self, margin: float) -> bool:
        return self.protrusion <= margin


class Framing:
    """The girders, and which of them stand side by side."""

    def __init__(self, girders: Sequence[Girder]) -> None:
        self.girders = girders
        self._index = shapely.STRtree([girder.axis.line for girder in girders])

    def nearest(self, plan: shapely.Geometry) -> Girder:
        return self.girders[int(self._index.query_nearest(plan).min())]

    def near(self, plan: shapely.Geometry, distance: float) -> list[Girder]:
        return [self.girders[i] for i in sorted(self._index.query(plan, "dwithin", distance=distance))]

    @cached_property
    def spacings(self) -> dict[tuple[Girder, Girder], float]:
        """For each girder and the next on its left, the mean distance between them."""
        found = {}
        for girder in self.girders:
            beside = {}
            for other in self.near(girder.axis.line, 20_000):
                stations, offsets = girder.axis.locate(other.axis.point(np.linspace(0, other.length, 21)))
                alongside = (stations > 0) & (stations < girder.length)
                if alongside.sum() > 2 and offsets[alongside].mean() > 100:
                    beside[other] = float(offsets[alongside].mean())
            for other, offset in beside.items():
                if offset < 1.2 * min(beside.values()):
                    found[girder, other] = offset
        return found
