"""Where things lie along each bridge: its reference line, supports and strips. Lengths are mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from ifc_check.result import ComponentRecord
from ifc_check.writing.drawings.drawing import Source, grouped
from ifc_check.writing.drawings.solids import Alignment, corners, long_axis

SUBSTRUCTURE = ("pier_cap", "pier_column", "abutment", "footing")
# How much a strip shows beyond the end of the bridge, and of the next span.
_APPROACH, _OVERLAP = 8000.0, 3000.0
_ONE_SUPPORT, _UNDER_A_SUPPORT = 3000.0, 5000.0
_STRIP_LENGTH = 165_000.0


class Support(NamedTuple):
    """A jointed girder has a bearing at each of two stations."""

    first: float
    last: float

    @property
    def station(self) -> float:
        return (self.first + self.last) / 2


class Strip(NamedTuple):
    number: int
    start: float
    end: float
    supports: range
    """Indices of those that it shows."""
    is_whole: bool

    def window(self, length: float) -> tuple[float, float]:
        return (
            self.start - (_OVERLAP if self.start else _APPROACH),
            self.end + (_OVERLAP if self.end < length else _APPROACH),
        )

    def title(self, source: Source, title: str) -> str:
        first, last = self.supports.start + 1, self.supports.stop - 1
        spans = source.tr(f"spans {first} to {last}" if last > first else f"span {first}")
        return title if self.is_whole else f"{title} ({spans})"


def strips(supports: Sequence[Support], length: float) -> list[Strip]:
    """As few as hold two to five spans each."""
    spans = len(supports) - 1
    count = ceil(spans / np.clip(_STRIP_LENGTH * spans // length, 2, 5)) if spans > 0 else 1
    cuts = [ceil(spans * index / count) for index in range(count + 1)]
    stations = [0.0, *(supports[cut].station for cut in cuts[1:-1]), length]
    return [
        Strip(index + 1, stations[index], stations[index + 1], range(first, last + 1), count == 1)
        for index, (first, last) in enumerate(pairwise(cuts))
    ]


@dataclass(frozen=True, eq=False)
class Layout:
    source: Source
    prefix: str
    """Of the ids of a model's second and later bridges, such as `2/`."""
    components: list[ComponentRecord]

    def of_kind(self, *kinds: str) -> list[ComponentRecord]:
        return [component for component in self.components if component.kind in kinds]

    def id(self, name: str, *numbers: int) -> str:
        return "-".join([*([f"bridge{self.prefix[:-1]}"] if self.prefix else []), name, *map(str, numbers)])

    def title(self, title: str) -> str:
        return f"{title}: {self.source.tr(f'bridge {self.prefix[:-1]}')}" if self.prefix else title

    @cached_property
    def lines(self) -> dict[str, Alignment]:
        """The girders', or else that of the deck."""
        axes = self.source.scene.axes
        found = {c.id: Alignment(1000 * axes[c.id]) for c in self.components if c.id in axes}
        for deck in self.of_kind("deck")[: not found]:
            if (ends := long_axis(self.source.bodies[deck.id])) is not None:
                found[deck.id] = Alignment(ends)
        return found

    @cached_property
    def reference(self) -> str:
        """The middle one of the longest lines."""
        longest = max(line.length for line in self.lines.values())
        ids = [id for id, line in self.lines.items() if line.length > 0.9 * longest]
        return ids[(len(ids) - 1) // 2]

    @property
    def line(self) -> Alignment:
        return self.lines[self.reference]

    def length(self, girder: str) -> float:
        """On a grade it is a little more than in plan."""
        return self.source.components[girder].properties.get("length_mm", self.lines[girder].length)

    @cached_property
    def _fittings(self) -> dict[str, list[ComponentRecord]]:
        return grouped(self.of_kind("bearing", "stiffener"), lambda c: c.id.rpartition("-")[0])

    def fittings(self, girder: str, kind: str) -> list[ComponentRecord]:
        return [component for component in self._fittings[girder] if component.kind == kind]

    def supports(self, girder: str) -> list[Support]:
        """Its own bearings, and the support lines that have none."""
        own = [bearing.properties.get("station_mm") for bearing in self.fittings(girder, "bearing")]
        stations = [station for station in own if station is not None]
        for line in [] if self.prefix else self.source.result.bridge.support_lines:
            station, length = line["station_mm"], self.length(girder)
            if not (line["bearings"] and any(own)) and station < length + _ONE_SUPPORT:
                stations.append(min(station, length))
        ordered = np.sort(stations)
        groups = np.split(ordered, np.flatnonzero(np.diff(ordered) > _ONE_SUPPORT) + 1)
        joints = self.source.components[girder].properties.get("joints_mm", [])
        return [
            Support(group[0], group[-1])
            if any(group[0] < joint < group[-1] for joint in joints)
            else Support(group.mean(), group.mean())
            for group in groups
            if len(group)
        ]

    @cached_property
    def places(self) -> dict[str, float]:
        """The station of the middle of each bearing, cross beam and part of the substructure."""
        found = {c.id: self.source.bodies[c.id] for c in self.of_kind(*SUBSTRUCTURE, "bearing", "cross_beam")}
        points = {id: corners(bodies) for id, bodies in found.items() if bodies}
        middles = np.array([(own.min(axis=0) + own.max(axis=0)) / 2 for own in points.values()]).reshape(
            -1, 3
        )
        return dict(zip(points, self.line.stations(middles).tolist(), strict=True))

    @cached_property
    def _piers(self) -> dict[str, float]:
        ids = [c.id for c in self.of_kind("pier_cap", "pier_column", "abutment") if c.id in self.places]
        return {id.removeprefix(self.prefix).partition("-")[0]: self.places[id] for id in ids}

    def support_names(self, girder: str) -> list[str]:
        """That of the pier or abutment under each, or else its number."""
        stations = [support.station for support in self.supports(girder)]
        found = []
        for index, station in enumerate(self.line.stations(self.lines[girder].point(stations))):
            gap, name = min(((abs(at - station), name) for name, at in self._piers.items()), default=(0, ""))
            found.append(name if name and gap < _UNDER_A_SUPPORT else f"({index + 1})")
        return found


def layouts(source: Source) -> list[Layout]:
    """Those bridges that have a line to draw along."""
    bridges = grouped(source.result.components, lambda c: "".join(c.id.rpartition("/")[:2]))
    found = (Layout(source, prefix, components) for prefix, components in bridges.items())
    return [layout for layout in found if layout.lines]
