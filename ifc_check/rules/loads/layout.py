"""Where a recognised bridge is analysed and held, whatever its stiffness."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean

import numpy as np

from ifc_check.analysis import structure
from ifc_check.analysis.forces import GirderForces, V
from ifc_check.analysis.structure import Floats
from ifc_check.bridge.bridge import CONTACT, Bridge, Support, SupportLine
from ifc_check.bridge.components import Component, CrossBeam, Stiffener
from ifc_check.bridge.girder import Girder, Shape, SlabBeam
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing, Origin
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context
from ifc_check.rules.loads.imported_rows import entries_by_component
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.envelope import Envelope

_DIVISIONS = 20
_ONE_PLACE = 5.0
_PEAKS_APART = 100.0
_HALF_JOINT = 1.0
_SIDE_BY_SIDE = 200.0
_NEARLY_RIGID = 100_000.0
SHORTEST_SPAN = 3000.0


@dataclass(frozen=True, eq=False)
class Line:
    """One girder in plan."""

    girder: Girder
    stations: Floats
    supports: tuple[Support, ...]
    bearings: tuple[structure.Bearing, ...]
    """One for each support."""
    spans: tuple[tuple[float, float], ...]
    braces: Floats

    @property
    def middles(self) -> Floats:
        return (self.stations[1:] + self.stations[:-1]) / 2

    @property
    def is_open(self) -> np.ndarray:
        """Per interval: whether it is a joint."""
        return (np.abs(self.middles[:, None] - np.array(self.girder.joints)) < _HALF_JOINT).any(axis=1)

    @property
    def is_held(self) -> np.ndarray:
        """Per station."""
        return np.isin(self.stations, [bearing.station for bearing in self.bearings])

    @property
    def held(self) -> tuple[int, ...]:
        return tuple(np.flatnonzero(self.is_held).tolist())

    def nearest(self, station: float) -> float:
        return float(self.stations[np.abs(self.stations - station).argmin()])


@dataclass(frozen=True)
class Bay:
    """A cross beam between two neighbouring girders."""

    beam: CrossBeam
    girders: tuple[int, int]
    stations: tuple[float, float]


def girder_lines(context: Context) -> tuple[Line, ...]:
    bridge = context.bridge
    if bridge.slab_beam:
        _require_pinned(bridge.slab_beam, context)
    elif bridge.deck and bridge.deck.use:
        raise OutOfRange(
            "there are no forces, since a deck with no girders is analysed only if it is straight, square "
            "and unbroken from abutment to abutment, on one row of supports at every pier"
        )
    if not bridge.girders:
        raise Missing("there are no forces, since no girder was recognised", "roles")
    for girder in bridge.girders:
        for gap in girder.gaps:
            raise OutOfRange(f"there are no forces, since {girder.id} has a gap at {gap.start / 1000:.2f} m")
    return tuple(_line(girder, context) for girder in bridge.girders)


def _require_pinned(slab: SlabBeam, context: Context) -> None:
    """A slab that is cast into its piers bends them, which a beam on bearings does not show."""
    key, seats = "supports.slab_on_bearings", slab.piers_without_bearings
    if not seats:
        return
    if context.setting(key) is None and any(seat.kind is Kind.PIER_COLUMN for seat in seats):
        raise Missing(
            "there are no forces, since the slab lies on columns with no cap or bearings, and may be cast "
            "into them",
            key,
        )
    why = (
        "A pier has no bearings in the model, and the slab is taken as free to rotate on it. Cast into the "
        "pier, it would bend the columns more than is checked."
    )
    if not context.given_or_assumed(key, True, why).value:
        raise OutOfRange("there are no forces, since a slab that is cast into its piers is not analysed")


def _bearing_stiffness(girder: Girder, context: Context) -> float:
    """Statics cannot share a load among three rigid bearings in a row."""
    rows = (line.supports.get(girder, ()) for line in context.bridge.support_lines)
    if isinstance(girder, SlabBeam) and any(len(row) > 2 for row in rows):
        why = "The slab is taken as rigid across its width, on supports that are all equally stiff."
        return 1000 * context.given_or_assumed("analysis.bearing_kN_per_mm", _NEARLY_RIGID, why).value
    return 1000 * (context.project.analysis.bearing_kN_per_mm or np.inf)


def _line(girder: Girder, context: Context) -> Line:
    bridge = context.bridge
    supports = tuple(support for support in bridge.supports(girder) if _holds(support, bridge))
    stiffness = _bearing_stiffness(girder, context)
    bearings = tuple(replace(_bearing(girder, s, supports), stiffness=stiffness) for s in supports)
    held = sorted({bearing.station for bearing in bearings})
    lacking = [line.crossing(girder) for line in bridge.support_lines if girder not in line.supports]
    lacking += [support.station for support in bridge.supports(girder) if support not in supports]
    lacking = [station for station in lacking if 0 <= station <= girder.length]
    for station in lacking:
        context.notes.append(
            f"{girder.id} is analysed with no support at {station / 1000:.2f} m, where its bearing floats or "
            "is missing. The forces of every girder will change when that is mended."
        )
    spans = tuple((a, b) for a, b in pairwise(sorted([*held, *lacking])) if b - a > SHORTEST_SPAN)
    braces = [place["station"] for _, place in bridge.topology.into(girder, Relation.BRACES, Component)]
    stiffeners = [s for s, _ in bridge.topology.into(girder, Relation.STIFFENS, Stiffener)]
    stations = np.unique(
        [0.0, girder.length, *held, *(j + side * _HALF_JOINT for j in girder.joints for side in (-1, 1))]
    )
    wanted = [
        *((a + b) / 2 for a, b in spans),
        *(end for segment in girder.segments for end in (segment.start, segment.end)),
        *lacking,
        *braces,
        *(end for stiffener in stiffeners for end in (stiffener.start, stiffener.end)),
    ]
    stations = _with(stations, np.clip(wanted, 0, girder.length), _ONE_PLACE)
    for start, end in pairwise(sorted({0.0, *held, *lacking, girder.length})):
        if end - start > SHORTEST_SPAN:
            step = (end - start) / _DIVISIONS
            stations = _with(stations, start + step * np.arange(1, _DIVISIONS), step / 2.5)
    stations = _with(stations, np.clip([*_peaks(girder, context)], 0, girder.length), _PEAKS_APART)
    return Line(girder, stations, supports, bearings, spans, np.unique(braces))


def _with(stations: Floats, more: Iterable[float], apart: float) -> Floats:
    for station in more:
        if np.abs(stations - station).min() > apart:
            stations = np.append(stations, station)
    return np.sort(stations)


def _holds(support: Support, bridge: Bridge) -> bool:
    bearing = support.bearing
    if bearing is None or support.origin is Origin.PROJECT:
        return True
    if bearing.gap_below is None:
        seats = bridge.of_kind(Kind.ABUTMENT, Kind.PIER_CAP, Kind.PIER_COLUMN, Kind.FOOTING)
        return bearing.gap_above <= CONTACT and not seats
    return max(bearing.gap_above, bearing.gap_below) <= CONTACT


def _bearing(girder: Girder, support: Support, supports: tuple[Support, ...]) -> structure.Bearing:
    abreast = [
        other.station
        for other in supports
        if abs(other.station - support.station) <= _SIDE_BY_SIDE
        and not any((other.station < joint) != (support.station < joint) for joint in girder.joints)
    ]
    station = fmean(abreast)
    station = (
        0.0 if station < _ONE_PLACE else girder.length if station > girder.length - _ONE_PLACE else station
    )
    if isinstance(girder, SlabBeam):
        return structure.Bearing(station, support.offset)
    if support.bearing is None:
        return structure.Bearing(station, holds_twist=girder.shape is Shape.BOX)
    if len(abreast) == 1 and girder.shape is not Shape.BOX:
        return structure.Bearing(station)
    centre = max(support.bearing.parts, key=lambda part: part.volume).centroid
    return structure.Bearing(station, float(girder.axis.locate(centre)[1]))


def cross_bays(bridge: Bridge, lines: tuple[Line, ...]) -> Iterator[Bay]:
    reached = [
        {
            beam: place["station"]
            for beam, place in bridge.topology.into(line.girder, Relation.BRACES, CrossBeam)
        }
        for line in lines
    ]
    for index, (right, left) in enumerate(pairwise(reached)):
        for beam in right:
            if beam in left:
                stations = lines[index].nearest(right[beam]), lines[index + 1].nearest(left[beam])
                yield Bay(beam, (index, index + 1), stations)


def is_jointed(line: SupportLine) -> bool:
    return any(
        own[0].station < j < own[-1].station for girder, own in line.supports.items() for j in girder.joints
    )


def as_written(line: Line, forces: GirderForces[V]) -> GirderForces[V]:
    """As forces.csv holds them: to 1 N·m and 1 N, and with one shear, the worse, away from the supports."""
    moment, shear, held = forces.moment, forces.shear, line.is_held[:, None]
    if isinstance(shear, Envelope):
        most = np.where(held, shear.max, shear.max.max(axis=1, keepdims=True))
        least = np.where(held, shear.min, shear.min.min(axis=1, keepdims=True))
        moments = Envelope(moment.max.round(-3), moment.min.round(-3))
        return replace(forces, moment=moments, shear=Envelope(most.round(), least.round()))
    before, after = shear[:, :1].round(), shear[:, 1:].round()
    larger = np.where(np.abs(before) > np.abs(after), before, after)
    return replace(forces, moment=moment.round(-3), shear=np.where(held, shear.round(), larger))


def _peaks(girder: Girder, context: Context) -> Iterator[float]:
    """Where imported moments turn, so that no peak falls between two stations."""
    for entries in context.derived(entries_by_component).get(girder, {}).values():
        stations, moments = np.array(sorted((entry.station, entry.moment) for entry in entries)).T
        rises = np.diff(moments)
        yield from stations[1:-1][rises[1:] * rises[:-1] < 0].tolist()
