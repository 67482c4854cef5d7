"""Where a solid lies among the girders."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.girder import Girder
from ifc_check.recognition.piece import Piece


@dataclass(frozen=True, eq=False)
class Position:
    """A solid's corners in one girder's stations and offsets."""

    piece: Piece
    girder: Girder
    stations: Floats
    offsets: Floats

    @classmethod
    def of(cls, piece: Piece, girder: Girder) -> "Position":
        return cls(piece, girder, *girder.axis.locate(piece.vertices))

    @cached_property
    def station(self) -> float:
        return float(self.stations.min() + self.stations.max()) / 2

    @property
    def length(self) -> float:
        return float(np.ptp(self.stations))

    @property
    def nearest_offset(self) -> float:
        """0 if it crosses the web's centre line."""
        return max(0.0, float(self.offsets.min()), -float(self.offsets.max()))

    @property
    def furthest_offset(self) -> float:
        return float(np.abs(self.offsets).max())

    @cached_property
    def below_top(self) -> Floats:
        """Each corner's depth under the top of the girder."""
        return self.girder.outline.top(self.stations) - self.piece.vertices[:, 2]

    @cached_property
    def above_bottom(self) -> Floats:
        return self.piece.vertices[:, 2] - self.girder.outline.bottom(self.stations)

    def is_alongside(self, margin: float) -> bool:
        return -margin <= self.station <= self.girder.length + margin

    def is_within_depth(self, margin: float) -> bool:
        return self.below_top.min() >= -margin and self.above_bottom.min() >= -margin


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
