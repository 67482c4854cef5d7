"""A deck with no girders as one beam on its piers and abutments, so that the analysis can load them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import CONTACT, Bridge, Support, SupportLine
from ifc_check.bridge.components import Component, Deck
from ifc_check.bridge.cut import UP
from ifc_check.bridge.girder import Outline, SlabBeam
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.bridge.topology import Relation
from ifc_check.errors import InputError
from ifc_check.recognition.bearings import Seated
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.segments import Slicer
from ifc_check.recognition.substructure import Unit
from ifc_check.recognition.support_lines import STATIONS_KEY

_RECTANGULAR = 0.97
_ABREAST = 200.0
_END_OF_BRIDGE = 3000.0
# Further over its seat than this, a deck lies on something that was not recognised.
_TALLEST_BEARING = 600.0


@dataclass(frozen=True)
class _Row:
    """The supports on one pier or abutment."""

    supports: list[Support]
    seats: Sequence[Component] = ()
    is_pier: bool = False

    @property
    def station(self) -> float:
        return fmean(support.station for support in self.supports)


def slab_beam(deck: Deck, slab: Sequence[Piece], axis: Axis) -> SlabBeam | None:
    """None unless it is one unbroken rectangle of concrete in plan."""
    offsets = axis.locate(deck.points)[1]
    plan = shapely.union_all([piece.footprint.buffer(CONTACT / 2) for piece in slab])
    is_whole = isinstance(plan, shapely.Polygon) and plan.area > _RECTANGULAR * axis.length * np.ptp(offsets)
    if deck.substance is not Substance.CONCRETE or not is_whole:
        return None
    centre = Axis(axis.point(axis.stations, (offsets.min() + offsets.max()) / 2))
    slicer, stations = Slicer(centre, slab), np.linspace(41.3, axis.length - 41.3, int(axis.length / 500) + 2)
    levels = {station: cut.extent(UP) for station in stations.tolist() if (cut := slicer.cut(station))}
    if not levels:
        return None
    bottoms, tops = np.array(list(levels.values())).T
    outline = Outline(np.array(list(levels)), tops, bottoms, float(np.ptp(offsets)) / 2)
    return SlabBeam(parts=deck.parts, evidence=deck.evidence, axis=centre, outline=outline)


def support_slab(
    bridge: Bridge, beam: SlabBeam, units: Sequence[Unit], seated: Sequence[Seated], project: Project
) -> None:
    """Give the bridge the beam and its support lines, if each pier has one square row of supports."""
    rows = sorted((row for unit in units if (row := _row(beam, unit, seated))), key=lambda row: row.station)
    on_rows = sum(support.bearing is not None for row in rows for support in row.supports)
    piers = sum(any(c.kind is Kind.PIER_COLUMN for c in unit.components) for unit in units)
    is_unsupported = sum(row.is_pier for row in rows) < piers or (not piers and len(rows) < 2)
    if is_unsupported or on_rows < len(seated) or not all(_is_square(beam, row) for row in rows):
        return
    for end in (0.0, beam.length):
        near = [row for row in rows if abs(row.station - end) < _END_OF_BRIDGE]
        if any(row.is_pier for row in near):
            return  # It may carry a further span that was not recognised.
        if not near:
            rows.insert(len(rows) if end else 0, _Row(_pair(end, 0.0, beam.outline.half_width)))
    if given := project.supports.stations_m:
        rows = _moved(rows, given, beam.length)
    elif any(support.bearing is None for row in rows for support in row.supports):
        why = (
            "Where it has no bearings, the slab is taken as continuous, and as supported over the middle of "
            "each pier and abutment, or else at its end."
        )
        stations = [round(row.station / 1000, 3) for row in rows]
        bridge.assumptions.append(Sourced(stations, Origin.ASSUMPTION, why, STATIONS_KEY))

    bridge.slab_beam = bridge.topology.add(beam)
    bridge.support_lines = [SupportLine({beam: row.supports}) for row in rows]
    for row in rows:
        bearings = [support.bearing for support in row.supports if support.bearing]
        for bearing in bearings:
            bearing.girder = beam
        for carrier in [b for b in bearings if b.gap_above <= CONTACT] if bearings else row.seats:
            bridge.topology.join(carrier, Relation.SUPPORTS, beam, station=round(row.station, 1))
        if row.is_pier and not any(_is_hinge(bearing, row) for bearing in bearings):
            beam.piers_without_bearings += row.seats


def _is_hinge(bearing: Component, row: _Row) -> bool:
    """A block of concrete on a bare column may be the column's own head."""
    is_capped = any(seat.kind is Kind.PIER_CAP for seat in row.seats)
    return is_capped or any(part.substance is not Substance.CONCRETE for part in bearing.parts)


def _row(beam: SlabBeam, unit: Unit, seated: Sequence[Seated]) -> _Row | None:
    solid = [component for component in unit.components if component.parts]
    columns = [component for component in solid if component.kind is Kind.PIER_COLUMN]
    seats = [c for c in solid if c.kind in (Kind.PIER_CAP, Kind.ABUTMENT)] or columns
    if not seats:
        return None
    supports = []
    for found in seated:
        if found.bearing.station is not None and _is_on(found, solid):
            centre = max(found.bearing.parts, key=lambda part: part.volume).centroid
            offset = float(beam.axis.locate(centre)[1])
            supports.append(Support(found.bearing.station, Origin.GEOMETRY, found.bearing, offset))
    return _Row(supports, seats, bool(columns)) if supports else _direct(beam, seats, columns)


def _is_on(found: Seated, unit: Sequence[Component]) -> bool:
    plan = shapely.MultiPoint(np.concatenate([component.points[:, :2] for component in unit])).convex_hull
    return bool(plan.contains(shapely.Point(found.bearing.points[:, :2].mean(axis=0))))


def _direct(beam: SlabBeam, seats: Sequence[Component], columns: Sequence[Component]) -> _Row | None:
    """With no bearings: over each column of a bent, or else at the quarter points of the seat."""
    points = np.concatenate([seat.points for seat in seats])
    along, across = beam.axis.locate(points)
    below = beam.outline.bottom(along) - points[:, 2]
    close = (below > -300) & (below < _TALLEST_BEARING)
    if not close.any():
        return None
    along, across = along[close].clip(0, beam.length), across[close]
    half = beam.outline.half_width
    right, left = max(across.min(), -half), min(across.max(), half)
    if right >= left or not np.ptp(along):
        return None
    supports = _pair(round(float(along.min() + along.max()) / 2, 1), (right + left) / 2, (left - right) / 2)
    if len(columns) > 1:
        places = (beam.axis.locate(max(c.parts, key=lambda part: part.volume).centroid) for c in columns)
        supports = [Support(round(float(s), 1), Origin.ASSUMPTION, None, float(o)) for s, o in places]
    return _Row(supports, seats, bool(columns))


def _pair(station: float, centre: float, half_width: float) -> list[Support]:
    return [Support(station, Origin.ASSUMPTION, None, centre + side * half_width / 2) for side in (-1, 1)]


def _is_square(beam: SlabBeam, row: _Row) -> bool:
    """A skew pier, or one that runs along the slab's length, reaches further along than a row can."""
    along, across = beam.axis.locate(np.concatenate([seat.points for seat in row.seats]))
    is_in_line = np.ptp([support.station for support in row.supports]) <= _ABREAST
    if not row.is_pier or any(support.bearing for support in row.supports):
        return bool(is_in_line)
    middles = [
        fmean((along[edge].min(), along[edge].max()))
        for edge in (across < across.mean(), across > across.mean())
    ]
    return bool(is_in_line and np.ptp(middles) <= _ABREAST and np.ptp(along) < 2 * _END_OF_BRIDGE)


def _moved(rows: Sequence[_Row], stations_m: Sequence[float], length: float) -> list[_Row]:
    stations = [min(1000 * station, length) for station in stations_m]
    if len(stations) != len(rows) or any(
        abs(row.station - station) > _END_OF_BRIDGE for row, station in zip(rows, stations, strict=True)
    ):
        found = ", ".join(f"{row.station / 1000:.2f}" for row in rows)
        raise InputError(
            f"project file: {STATIONS_KEY} does not match the slab's supports, which are near {found} m. "
            "Give one station for each."
        )
    return [
        replace(row, supports=[replace(s, station=station, origin=Origin.PROJECT) for s in row.supports])
        for row, station in zip(rows, stations, strict=True)
    ]
