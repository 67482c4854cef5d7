"""An office's own moments and shears, set in place of those of the analysis wherever it gives them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from operator import sub

import numpy as np

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.forces import GirderForces
from ifc_check.analysis.structure import Floats, LineLoad
from ifc_check.bridge.force_table import CASES
from ifc_check.rules.loads.effects import PERMANENT, SHORT_OVERHANG, CrossEffects, GirderEffects
from ifc_check.rules.loads.imported_rows import AT_A_SUPPORT, Entries, moments_and_shears, worse_side
from ifc_check.rules.loads.layout import Line, as_written
from ifc_check.standards.kds_24_12_11.envelope import Envelope

# A row this near a station is at it, and a support's two sides are this far from it.
_AT, _SIDE = 0.6, 0.1
# Of a span: rows may stop this short of an end support, and be this far apart.
_SHORT_OF_THE_END, _WIDEST_GAP = 0.03, 0.55
_HEAVY_GIRDER = 100.0
_LARGEST_SCALE = 5.0


@dataclass(frozen=True, eq=False)
class Replaced:
    effects: GirderEffects
    lacking: list[str]
    """What the file does not give, in words."""


def uniform_beam(line: Line) -> GirderEffects:
    """Where the model cannot be analysed, this gives the curves between the rows, and nothing else.

    Straight lines from a support to midspan would lose a third of the moment at the quarter point.
    """
    supports = sorted({*line.stations[line.is_held], *np.ravel(line.spans)})
    beam = BeamLine(line.stations, 1e16 * ~line.is_open, supports)
    one, two = np.full(len(line.stations), np.nan), np.full((len(line.stations), 2), np.nan)
    unknown = GirderForces(line.stations, one, two, two, one, np.full(len(line.supports), np.nan))
    weight, lane, unbounded = beam.static([LineLoad(_HEAVY_GIRDER)]), beam.live(), unknown.map(Envelope.of)
    dead = replace(unknown, moment=weight.moment, shear=weight.shear)
    LL, FAT = (replace(unbounded, moment=f.moment, shear=f.shear) for f in (lane.design, lane.fatigue))
    return GirderEffects(
        line.supports, line.held, unknown, unknown, dead, dead, dead, LL, FAT, unbounded.deflection
    )


def with_imported(line: Line, own: GirderEffects, entries: Entries, source: str) -> Replaced:
    moments, shears = moments_and_shears(entries, own, source)
    lacking, new = [], {}
    for case in CASES:
        moment, shear = own.of_case(case)
        if case not in moments:
            lacking.append(case)
        elif gaps := _gaps(line, moments[case][:, 0]):
            lacking.append(
                f"{case} " + " and ".join(f"from {a / 1000:.1f} to {b / 1000:.1f} m" for a, b in gaps)
            )
        if case in moments:
            sides = _followed(line, np.column_stack([moment, moment]), moments[case], jumps=False)
            moment = worse_side(sides, case)
        if case in shears:
            shear = _followed(line, shear, shears[case], jumps=True)
        new[case] = moment, shear

    static = {case: _static(line, getattr(own, case), *new[case]) for case in PERMANENT}
    live = {
        load: _live(line, getattr(own, load), new[f"{load}_max"], new[f"{load}_min"])
        for load in ("LL", "FAT")
    }
    DC1 = static["DC1"]
    effects = replace(own, DC1=DC1, DC2=static["DC2"], DW=static["DW"], LL=live["LL"], FAT=live["FAT"])
    return Replaced(replace(effects, wet_deck=DC1.map(sub, own.steel)), lacking)


def _gaps(line: Line, stations: Floats) -> list[tuple[float, float]]:
    """Stretches between the end supports that the rows do not cover."""
    if not line.spans:
        return []
    (start, _), (_, end) = line.spans[0], line.spans[-1]
    marks = np.unique(np.clip([start, *stations, end], start, end))
    starts, ends = np.array(line.spans).T
    spans = (ends - starts)[np.searchsorted(starts[1:], (marks[1:] + marks[:-1]) / 2)]
    outside = (marks[1:] <= stations.min()) | (marks[:-1] >= stations.max())
    wide = np.diff(marks) > np.where(outside, _SHORT_OF_THE_END, _WIDEST_GAP) * spans
    return list(zip(marks[:-1][wide].tolist(), marks[1:][wide].tolist(), strict=True))


def _followed(line: Line, own: Floats, rows: Floats, jumps: bool) -> Floats:
    """Both sides of each station. Between rows, the analysis gives the shape and the rows the size."""
    x = (line.stations[:, None] + [-_SIDE, _SIDE]).ravel()
    shape = own.ravel()
    at, values = _sides(line, own, rows, jumps)
    there = np.interp(at, x, shape)
    scale = float(np.clip(values @ there / (there @ there), 0, _LARGEST_SCALE)) if there.any() else 1.0
    found = scale * shape + np.interp(x, at, values - scale * there)
    for start, end in _gaps(line, rows[:, 0]):
        unknown = (x > start - 2 * _SIDE) & (x < end + 2 * _SIDE) & ~np.isin(x, at)
        found[unknown] = shape[unknown] * max(scale, 1.0)
    if line.spans and jumps:
        # On an overhang that the rows leave out.
        beyond = ((x < line.spans[0][0]) & (x < at[0])) | ((x > line.spans[-1][1]) & (x > at[-1]))
        found[beyond] = scale * shape[beyond]
    return found.reshape(-1, 2)


def _sides(line: Line, own: Floats, rows: Floats, jumps: bool) -> tuple[Floats, Floats]:
    """Rising places and their values, with the rows at a station set to either side of it."""
    stations, held = line.stations, line.is_held
    nearest = np.abs(rows[:, :1] - stations).argmin(axis=1)
    near = np.abs(rows[:, 0] - stations[nearest]) <= np.where(held[nearest], AT_A_SUPPORT, _AT)
    groups: dict[tuple[float, int], list[float]] = defaultdict(list)
    for (station, value), index, is_near in sorted(zip(rows.tolist(), nearest, near, strict=True)):
        groups[(stations[index], index) if is_near else (station, -1)].append(value)
    places = []
    for (station, index), values in sorted(groups.items()):
        sides: dict[float, float] = {-_SIDE: values[0], _SIDE: values[-1]}
        if len(values) > 2:
            sides = {-_SIDE: min(values), _SIDE: max(values)}
        elif jumps and index >= 0 and held[index] and len(values) == 1:
            sides = {_SIDE if _is_after(line, index, values[0], own) else -_SIDE: values[0]}
        places += [(station + side, value) for side, value in sides.items()]
    at, found = np.array(sorted(places)).T
    return at, found


def _is_after(line: Line, index: int, shear: float, own: Floats) -> bool:
    """One shear at a support is the span's, or between two spans that of the side that has its sign."""
    to_ends = np.array([0.0, *line.girder.joints, line.girder.length]) - line.stations[index]
    to_end = to_ends[np.abs(to_ends).argmin()]
    if abs(to_end) < SHORT_OVERHANG:
        return bool(to_end <= 0 and index < len(line.stations) - 1)
    return bool(shear * np.diff(own[index])[0] >= 0)


def _jump(line: Line, after: Floats, before: Floats) -> Floats:
    """Per bearing. Those side by side share it."""
    at = np.searchsorted(line.stations, [bearing.station for bearing in line.bearings])
    return (after[at, 1] - before[at, 0]) / np.bincount(at)[at]


def _static(line: Line, own: GirderForces[Floats], moment: Floats, shear: Floats) -> GirderForces[Floats]:
    """The reactions change by as much as the jump in shear does."""
    new = as_written(line, replace(own, moment=moment, shear=shear))
    rest = np.nan_to_num(own.reactions - _jump(line, own.shear, own.shear))
    return replace(new, reactions=_jump(line, new.shear, new.shear) + rest)


def _live(
    line: Line, own: GirderForces[Envelope], most: tuple[Floats, Floats], least: tuple[Floats, Floats]
) -> GirderForces[Envelope]:
    new = as_written(
        line, replace(own, moment=Envelope.of(most[0], least[0]), shear=Envelope.of(most[1], least[1]))
    )
    old, V = own.shear, new.shear
    greatest = _jump(line, V.max, V.min) + np.nan_to_num(own.reactions.max - _jump(line, old.max, old.min))
    smallest = _jump(line, V.min, V.max) + np.nan_to_num(own.reactions.min - _jump(line, old.min, old.max))
    return replace(new, reactions=Envelope.of(greatest, smallest))


def with_imported_cross(own: CrossEffects, entries: Entries) -> CrossEffects:
    """The extremes of all its rows, at both its ends."""
    moment, shear = dict(own.moment), dict(own.shear)
    for load in {case.partition("_")[0] for case in entries}:
        rows = [entry for case, given in entries.items() if case.partition("_")[0] == load for entry in given]
        moment[load] = Envelope.of(*(np.full(2, entry.moment) for entry in rows))
        shear[load] = Envelope.of(*(entry.shear for entry in rows))
    return replace(own, moment=moment, shear=shear)
