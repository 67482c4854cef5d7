"""The seat under a girder's end."""

from collections.abc import Mapping
from statistics import fmean

import numpy as np
import shapely

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.slices import polygons, sliced
from ifc_check.bridge.sources import Missing, Origin, Sourced, measured
from ifc_check.result import Status
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Finding, Input, Place, judge
from ifc_check.rules.seismic.column_loads import bearing_point
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.earthquake import earthquake
from ifc_check.rules.seismic.given import on_support
from ifc_check.rules.seismic.quantities import analysed
from ifc_check.rules.seismic.restraints import unit_of
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_17_11 import forces

_KEY = "bearings.seat_length_mm"
_ABREAST, _UNDER_THE_SEAT, _FURTHEST_EDGE = 200.0, 120.3, 20_000.0


def is_single_span(context: Context) -> bool:
    """On abutments, so that KDS 24 17 11, 4.2.5 stands in for an analysis."""
    return len(context.bridge.support_lines) == 2 and not context.bridge.of_kind(Kind.PIER_COLUMN)


def end_supports(girder: Girder, context: Context) -> dict[Support, int]:
    """The supports at the girder's ends and joints, with the way into their span: 1 or -1."""
    found, supports = {}, context.bridge.supports(girder)
    for support in supports:
        own = [s.station for s in supports if unit_of(girder, s.station) == unit_of(girder, support.station)]
        if min(support.station - min(own), max(own) - support.station) < _ABREAST:
            found[support] = 1 if support.station - min(own) < _ABREAST else -1
    return found


def line_number(girder: Girder, support: Support, context: Context) -> int:
    lines = context.bridge.support_lines
    return next(n for n, line in enumerate(lines, 1) if support in line.supports.get(girder, ()))


def slide_of(support: Support, context: Context) -> float:
    """How far the earthquake moves the deck along the bridge, relative to what is under that bearing."""
    for seat, slide in context.derived(earthquake).displacements.slides.items():
        if seat.support is support:
            return float(slide.max())
    raise OutOfRange("it carries no girder, so its displacement is not known")


def seat_finding(girder: Girder, support: Support, inwards: int, context: Context) -> Finding:
    lines, unit = context.bridge.support_lines, unit_of(girder, support.station)
    number = line_number(girder, support, context)
    start, end = [0.0, *girder.joints, girder.length][unit : unit + 2]
    carrying = [
        n
        for n, line in enumerate(lines, 1)
        if any(start <= s.station <= end for s in line.supports.get(girder, ()))
    ]
    columns = list(context.derived(pier_columns).values())
    piers = [c for c in columns if c.support == number] or [c for c in columns if c.support in carrying]
    L, H = (end - start) / 1000, fmean(column.lever for column in piers) / 1000 if piers else 0.0
    skew = lines[number - 1].skew_deg
    N = on_support(context, _KEY, number) or measured(
        _seat_length(girder, support, inwards, (start, end), context)
    )

    sizes = {
        "N": Input(N, "mm"),
        "L": Input(Sourced(round(L, 4), Origin.GEOMETRY, "the deck's length between joints"), "m"),
        "H": Input(
            Sourced(round(H, 4), Origin.GEOMETRY, "the piers' mean height, from foot to bearings"), "m"
        ),
        "theta": Input(Sourced(round(skew, 4), Origin.GEOMETRY, "the support line's skew"), "°"),
    }

    def compared(Delta: float, what: str, inputs: Mapping[str, Input]) -> Finding:
        return judge(
            lambda: forces.seat_length(N.value, forces.least_seat_length(L, H, skew), Delta),
            Place(girder.id),
            {**inputs, **sizes, "Delta": analysed(Delta, "mm", what)},
        )

    least = compared(0.0, "not worked out on a single span, or where the seat is already too short", {})
    if is_single_span(context) or least.status is Status.FAIL:
        return least
    what = "the deck's seismic movement over the support"
    return compared(slide_of(support, context), what, context.derived(earthquake).inputs)


def _seat_length(
    girder: Girder, support: Support, inwards: int, unit: tuple[float, float], context: Context
) -> float:
    point, bearing = bearing_point(girder, support), support.bearing
    under = (
        [part for seat in context.bridge.topology.supporters(bearing) for part in seat.parts]
        if bearing
        else []
    )
    level = (bearing.points[:, 2].min() if bearing and bearing.parts else point[2]) - _UNDER_THE_SEAT
    ray = shapely.LineString(
        [point[:2], point[:2] + inwards * _FURTHEST_EDGE * girder.axis.direction(support.station)]
    )
    for seat in polygons(sliced(under, np.array([0, 0, level]), np.eye(3)[:2])):
        if seat.contains(centre := shapely.Point(point[:2])):
            stations = girder.axis.locate(girder.points)[0]
            # At a joint the girder's own end lies half the gap short.
            stations = stations[(stations >= unit[0] - 1) & (stations <= unit[1] + 1)]
            behind = support.station - stations.min() if inwards > 0 else stations.max() - support.station
            return round(float(centre.distance(ray.intersection(seat.exterior)) + behind), 1)
    raise Missing("the model shows no seat under this end of the girder", _KEY)
