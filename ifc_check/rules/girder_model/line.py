"""Where along a girder it is checked: both ends of every interval between the places that matter."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.box import BoxFrame, BoxPlates, BoxSegment
from ifc_check.bridge.components import Component, Stiffener
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sections import Segment
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import BridgeForces, GirderEffects
from ifc_check.rules.loads.layout import SHORTEST_SPAN

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
SourceMap = dict[str, Sourced[Any]]
MEASURED: Sourced[Any] = Sourced(None, Origin.GEOMETRY)
_ONE_PLACE = 10.0
# Bearings this close stand side by side.
_ONE_SUPPORT = 250.0


def from_project(key: str) -> Sourced[Any]:
    return Sourced(None, Origin.PROJECT, key=key)


@dataclass(frozen=True)
class Unit:
    """A length of the girder from joint to joint, without the stubs beyond its end bearings."""

    start: float
    end: float
    supports: tuple[float, ...]
    steel: tuple[float, float]
    """Where the steel ends."""

    @property
    def is_continuous(self) -> bool:
        return len(self.supports) > 2 or (self.start, self.end) != (self.supports[0], self.supports[-1])


@dataclass(eq=False)
class Line:
    """One girder. Station `x[i]` takes the section, the panel and the bay that lie at `beside[i]`."""

    girder: Girder
    context: Context
    forces: BridgeForces | None
    sources: SourceMap = field(default_factory=dict)
    """By path in `GirderStations`, for those that hold along the whole girder."""
    rests_on: dict[str, dict[str, Input]] = field(default_factory=dict)
    """By the start of a path: the settings and assumptions behind those values."""

    def __post_init__(self) -> None:
        places = [end for segment in self.segments for end in (segment.start, segment.end)]
        places += [end for stiffener in self.stiffeners for end in (stiffener.start, stiffener.end)]
        places += [frame.station for frame in self.frames] + [edge["station"] for _, edge in self.braces]
        places += self.girder.seams
        places += self.effects.stations.tolist() if self.effects else []
        edges = [end for unit in self.units for end in (unit.start, *unit.supports, unit.end)]
        edges.sort()
        for place in places:
            after = bisect(edges, place)
            if all(abs(edge - place) > _ONE_PLACE for edge in edges[max(after - 1, 0) : after + 1]):
                edges.insert(after, place)
        intervals = [
            (start, end)
            for start, end in pairwise(sorted(set(edges)))
            if any(unit.start <= start and end <= unit.end for unit in self.units)
            and any(segment.start <= (start + end) / 2 <= segment.end for segment in self.segments)
        ]
        if not intervals:
            raise Missing("no stretch between its supports could be measured")
        self.x: Floats = np.array(intervals, float).ravel()
        self.beside: Floats = np.repeat(np.mean(intervals, axis=1), 2)
        self.count = len(self.x)
        self.segment_of: Indices = np.searchsorted([s.start for s in self.segments[1:]], self.beside)
        self.unit_of: Indices = np.searchsorted([unit.start for unit in self.units[1:]], self.beside)

    @property
    def effects(self) -> GirderEffects | None:
        return self.forces.girders[self.girder] if self.forces else None

    @cached_property
    def box(self) -> BoxPlates | None:
        return next(iter(self.girder.details_of(BoxPlates)), None)

    @property
    def segments(self) -> Sequence[Segment | BoxSegment]:
        return self.box.segments if self.box else self.girder.segments

    @property
    def frames(self) -> list[BoxFrame]:
        return self.box.frames if self.box else []

    @cached_property
    def stiffeners(self) -> list[Stiffener]:
        return [s for s, _ in self.context.bridge.topology.into(self.girder, Relation.STIFFENS, Stiffener)]

    @cached_property
    def braces(self) -> list[tuple[Component, dict[str, float]]]:
        return self.context.bridge.topology.into(self.girder, Relation.BRACES, Component)

    @cached_property
    def units(self) -> list[Unit]:
        girder, units = self.girder, []
        # On a skew, the two bearings of a box are staggered.
        abreast = SHORTEST_SPAN if self.box else _ONE_SUPPORT
        held = self.effects.supports if self.effects else self.context.bridge.supports(girder)
        for start, end in pairwise([0.0, *girder.joints, girder.length]):
            rows: list[list[float]] = []
            for station in sorted(s.station for s in held if start - 1 <= s.station <= end + 1):
                if not rows or station - rows[-1][0] > abreast:
                    rows.append([])
                rows[-1].append(station)
            supports = tuple(float(np.mean(row)) for row in rows) or (start, end)
            first = start if supports[0] - start > girder.outline.depth else supports[0]
            last = end if end - supports[-1] > girder.outline.depth else supports[-1]
            units.append(Unit(first, last, supports, (start, end)))
        return units

    @property
    def supports(self) -> list[float]:
        return [station for unit in self.units for station in unit.supports]

    @property
    def end_supports(self) -> Floats:
        """The first and the last of each station's unit, as two rows."""
        return np.array([(unit.supports[0], unit.supports[-1]) for unit in self.units])[self.unit_of].T

    @property
    def spans(self) -> list[tuple[float, float]]:
        return [(a, b) for unit in self.units for a, b in pairwise(unit.supports) if b - a > SHORTEST_SPAN]

    @cached_property
    def continuous(self) -> Flags:
        return np.array([unit.is_continuous for unit in self.units])[self.unit_of]

    def between(self, edges: Iterable[float]) -> tuple[Floats, Floats]:
        """For each station, the edges before and after it, which are infinite where there is none."""
        bounds = np.unique([-inf, *edges, inf])
        after = np.searchsorted(bounds, self.beside)
        return bounds[after - 1], bounds[after]

    def near(self, places: Iterable[float], reach: float = 2 * _ONE_PLACE) -> Flags:
        """The stations within reach of each place, or else the nearest, so that no detail is passed over."""
        distances = np.abs(self.x[:, None] - np.array(list(places), float))
        return (distances <= np.maximum(reach, distances.min(axis=0))).any(axis=1)

    def index(self, station: float, side: int = 1) -> int:
        """Of the nearest station, on that side of it where there are two."""
        return int((np.abs(self.x - station) - 1e-3 * side * np.sign(self.beside - self.x)).argmin())

    def snapped(self, station: float) -> float:
        nearest = float(self.x[self.index(station)])
        return nearest if abs(nearest - station) <= _ONE_PLACE else station

    def setting(self, key: str, usual: Any, why: str, unit: str, *paths: str) -> Any:
        """A conventional input, which is noted on every finding that reads one of the paths."""
        given = self.context.given_or_assumed(key, usual, why)
        self.note(key, given, unit, *paths)
        return given.value

    def note(self, name: str, given: Sourced[Any], unit: str, *paths: str) -> None:
        if not isinstance(given.value, list):
            for path in paths:
                self.rests_on.setdefault(path, {})[name] = Input(given, unit)

    @cached_property
    def radius(self) -> Floats:
        """In plan, over ten metres about each station."""
        axis = self.girder.axis
        if axis.radius is None:
            return np.full(self.count, inf)
        middles = (axis.stations[1:] + axis.stations[:-1]) / 2
        east, north = axis.direction(middles).T
        headings = np.unwrap(np.arctan2(north, east))
        start = np.clip(self.x - 5000, middles[0], max(middles[-1] - 10_000, middles[0]))
        end = np.minimum(start + 10_000, middles[-1])
        turn = np.abs(np.interp(end, middles, headings) - np.interp(start, middles, headings))
        return np.where(turn > 1e-5, ((end - start) / np.maximum(turn, 1e-5)).round(-2), inf)

    @cached_property
    def skew_deg(self) -> float:
        return max((abs(line.skew_deg) for line in self.context.bridge.support_lines), default=0.0)
