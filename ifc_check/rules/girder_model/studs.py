"""A girder's rows of studs, from the model or the project file."""

from dataclasses import dataclass
from itertools import pairwise
from math import nan

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.girder import Stud
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.girder_model.line import MEASURED, Flags, Line, from_project
from ifc_check.rules.girder_model.slab import web_spacing

KEYS = {
    "diameter": "diameter_mm",
    "height": "height_mm",
    "per_row": "per_row",
    "spacing": "spacing_mm",
    "pitch": "pitch_mm",
}
_LEAST_TENSILE_STRENGTH = 400.0
_ONE_ROW = 25.0
# A longer break is a stretch with no connectors, and not a wide pitch.
_BARE = 3000.0


@dataclass(frozen=True)
class Rows:
    """On one top flange, or on half of a closed box's. NaN is a size that is not given."""

    station: Floats
    diameter: Floats
    height: Floats
    per_row: Floats
    spacing: Floats
    widest_spacing: Floats
    width: Floats
    F_u: float

    def bare(self, line: Line) -> list[tuple[float, float]]:
        ends = np.sort([*self.station, *(end for unit in line.units for end in (unit.start, unit.end))])
        return [(a, b) for a, b in pairwise(ends.tolist()) if b - a > _BARE]


def connected(line: Line, rows: Rows | None) -> Flags:
    """With no studs known, whether the deck acts is up to `deck.composite`."""
    held = np.ones(line.count, bool)
    for start, end in rows.bare(line) if rows else ():
        held &= (line.x < start + _ONE_ROW) | (line.x > end - _ONE_ROW)
    return np.repeat(held[::2] & held[1::2], 2)


def _measured(line: Line) -> Floats:
    """A row of `Rows` for each field."""
    studs = sorted(line.girder.studs, key=lambda stud: stud.station)
    breaks = [i for i in range(1, len(studs)) if studs[i].station - studs[i - 1].station > _ONE_ROW]
    is_tub = line.box is not None and not all(s.start_section.closed for s in line.box.segments)
    web = web_spacing(line.girder) / 2

    def sizes(row: list[Stud]) -> list[float]:
        offsets = np.sort([stud.offset for stud in row])
        gaps = np.diff(offsets)[(offsets[1:] * offsets[:-1] > 0) | (not is_tub)].round(1)
        gaps = gaps if len(gaps) else np.array([2 * web])
        diameter = min(stud.diameter for stud in row)
        reach = np.abs(np.abs(offsets) - web).max() if is_tub or not line.box else 0.0
        count, height = len(row) / (2 if line.box else 1), min(stud.height for stud in row)
        return [
            row[0].station,
            diameter,
            height,
            count,
            gaps.min(),
            gaps.max(),
            round(2 * reach + diameter, 1),
        ]

    return np.array([sizes(studs[a:b]) for a, b in pairwise([0, *breaks, len(studs)])]).T


def _pitched(line: Line, pitch: float | list[tuple[float, float]]) -> Floats:
    zones = [(1000 * start, p) for start, p in pitch] if isinstance(pitch, list) else [(0.0, pitch)]
    stations, station = [], 0.0
    while station < line.girder.length:
        stations.append(station)
        station += max(next(p for start, p in reversed(zones) if start <= station), _ONE_ROW)
    return np.array([stations, *np.full((5, len(stations)), nan), np.zeros(len(stations))])


def stud_rows(line: Line) -> Rows | None:
    """The project file's sizes replace the model's."""
    given = line.context.project.connectors
    if given.pitch_mm is None and not line.girder.studs:
        return None
    station, diameter, height, per_row, spacing, widest, width = (
        _measured(line) if given.pitch_mm is None else _pitched(line, given.pitch_mm)
    )
    if given.pitch_mm is not None and line.girder.studs:
        diameter[:], height[:], per_row[:], spacing[:], widest[:], width[:] = np.median(
            _measured(line), axis=1
        )[1:, None]
    for values, size in (
        (diameter, given.diameter_mm),
        (height, given.height_mm),
        (per_row, given.per_row),
        (spacing, given.spacing_mm),
        (widest, given.spacing_mm),
    ):
        values[:] = size or values
    for name, key in KEYS.items():
        is_measured = line.girder.studs and getattr(given, key) is None
        line.sources[f"connectors.{name}"] = MEASURED if is_measured else from_project(f"connectors.{key}")
    line.sources["region.count"] = line.sources["connectors.per_row"]
    least = Sourced(None, Origin.STANDARD, "the least that KDS 14 31 05, 3.6.2 allows")
    line.sources["connectors.F_u"] = from_project("connectors.tensile_MPa") if given.tensile_MPa else least
    return Rows(
        station,
        diameter,
        height,
        per_row,
        spacing,
        widest,
        width,
        given.tensile_MPa or _LEAST_TENSILE_STRENGTH,
    )
