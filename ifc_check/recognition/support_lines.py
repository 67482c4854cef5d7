"""Where the girders are held up, in lines across the bridge."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import Support, SupportLine
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.errors import InputError
from ifc_check.recognition.pool import runs

STATIONS_KEY = "supports.stations_m"
# Bearings this close along a girder share a pier, and this close they stand side by side under a box.
_ONE_PIER = 3000.0
_SIDE_BY_SIDE = 200.0
_STEEPEST_SKEW = np.tan(np.radians(65))


def from_project(
    girders: Sequence[Girder], stations_m: Sequence[float], modelled: dict[Girder, list[Support]]
) -> dict[Girder, list[Support]]:
    """On a curve the stations are the centre line's, and each girder takes them in proportion."""
    length = fmean(girder.length for girder in girders)
    if stations_m[-1] * 1000 > length + 50:
        raise InputError(
            f"project file: {STATIONS_KEY} reaches {stations_m[-1]:g} m, but the girders are "
            f"{length / 1000:.3f} m long. Give metres from the girders' start."
        )

    def given(girder: Girder, station: float) -> Support:
        there = (s.bearing for s in modelled[girder] if abs(s.station - station) <= _SIDE_BY_SIDE)
        return Support(station, Origin.PROJECT, next(there, None))

    return {g: [given(g, min(s * 1000 / length, 1.0) * g.length) for s in stations_m] for g in girders}


def assumed(over_piers: dict[Girder, list[float]]) -> tuple[dict[Girder, list[Support]], Sourced[Any]]:
    """With no bearings: the girders' ends, and the piers that they pass over."""
    supports = {}
    for girder, piers in over_piers.items():
        stations = [0.0, girder.length]
        for pier in runs(((station, station) for station in piers), _ONE_PIER):
            station = fmean(pier)
            if _ONE_PIER < station < girder.length - _ONE_PIER:
                gap = next(
                    (g for g in girder.gaps if g.through and abs(g.start - station) < _ONE_PIER / 2), None
                )
                stations += [gap.start, gap.end] if gap else [station]
        supports[girder] = [Support(station, Origin.ASSUMPTION) for station in sorted(stations)]
    longest = max(supports.values(), key=len)
    where = "at their ends and over the piers" if len(longest) > 2 else "at their ends"
    why = f"No bearings are modelled, so the girders are taken as supported {where}."
    return supports, Sourced(
        [round(s.station / 1000, 3) for s in longest], Origin.ASSUMPTION, why, STATIONS_KEY
    )


def add_direct(
    supports: dict[Girder, list[Support]], touching: Sequence[tuple[Girder, float]]
) -> list[Sourced[Any]]:
    """Add a support wherever a girder lies on a pier itself, far from any bearing."""
    added = []
    for girder, station in touching:
        if all(abs(support.station - station) > _ONE_PIER for support in supports[girder]):
            supports[girder].append(Support(round(station, 1), Origin.ASSUMPTION))
            added.append(girder)
    why = "Where a girder lies on a pier with no bearing, it is taken as supported and free to rotate."
    return [
        Sourced(sorted(round(s.station / 1000, 3) for s in supports[g]), Origin.ASSUMPTION, why, STATIONS_KEY)
        for g in added[:1]
    ]


@dataclass
class _Row:
    supports: dict[Girder, list[Support]] = field(default_factory=dict)
    places: list[tuple[float, float]] = field(default_factory=list)
    """Station and offset on the reference axis."""

    def miss(self, station: float, offset: float) -> float:
        """How far a support lies from where this line would reach its offset, or infinity if too far."""
        (first_station, first_offset), (last_station, last_offset) = self.places[0], self.places[-1]
        if last_offset - first_offset > 100:
            slope = (last_station - first_station) / (last_offset - first_offset)
            miss, limit = abs(station - last_station - slope * (offset - last_offset)), _ONE_PIER
        else:
            miss, limit = (
                abs(station - last_station),
                _ONE_PIER / 2 + _STEEPEST_SKEW * abs(offset - last_offset),
            )
        return miss if miss <= limit else float("inf")


def in_lines(supports: dict[Girder, list[Support]], axis: Axis) -> list[SupportLine]:
    rows: list[_Row] = []
    for girder, own in supports.items():
        piers = runs(((support.station, support) for support in own), _ONE_PIER)
        middles = [fmean(support.station for support in pier) for pier in piers]
        places = list(
            zip(*(values.tolist() for values in axis.locate(girder.axis.point(middles))), strict=True)
        )
        misses = sorted(
            (row.miss(*place), i, j) for i, place in enumerate(places) for j, row in enumerate(rows)
        )
        matched: dict[int, int] = {}
        for miss, i, j in misses:
            if np.isfinite(miss) and i not in matched and j not in matched.values():
                matched[i] = j
        for i, pier in enumerate(piers):
            if i not in matched:
                rows.append(_Row())
            row = rows[matched.get(i, -1)]
            row.supports[girder] = pier
            row.places.append(places[i])
    rows.sort(key=lambda row: fmean(station for station, _ in row.places))
    return [SupportLine(row.supports, _skew(row)) for row in rows]


def _skew(row: _Row) -> float:
    (first_station, first_offset), (last_station, last_offset) = row.places[0], row.places[-1]
    across = last_offset - first_offset
    return (
        round(float(np.degrees(np.arctan((last_station - first_station) / across))), 1) + 0.0
        if across > 100
        else 0.0
    )


def mark_joints(girder: Girder, lines: Sequence[SupportLine]) -> None:
    """A break between two supports of one pier is a joint, and no fault."""
    for line in lines:
        supports = line.supports.get(girder, [])
        if not supports:
            continue
        first, last = supports[0].station, supports[-1].station
        gaps = [gap for gap in girder.gaps if gap.through and first <= gap.start and gap.end <= last]
        breaks = [(gap.start + gap.end) / 2 for gap in gaps]
        if last - first > _SIDE_BY_SIDE:
            breaks += [station for station in girder.seams if first < station < last]
        if breaks:
            girder.joints.append(round(breaks[0], 1))
            girder.gaps = [gap for gap in girder.gaps if gap not in gaps]
