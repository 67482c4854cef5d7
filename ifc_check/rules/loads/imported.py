"""An office's own moments and shears, set in place of those of the analysis wherever it gives them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from operator import sub

import numpy as np

from ifc_check.analysis.forces import GirderForces
from ifc_check.analysis.structure import Floats
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.force_table import CASES, Entry, bare
from ifc_check.bridge.girder import Girder
from ifc_check.errors import InputError
from ifc_check.rules.context import Context
from ifc_check.rules.loads.effects import PERMANENT, CrossEffects, GirderEffects
from ifc_check.rules.loads.layout import Line, as_written
from ifc_check.standards.kds_24_12_11.envelope import Envelope

Entries = Mapping[str, list[Entry]]
"""By case."""
# A row this near a station is at it, and a support's two sides are this far from it.
_AT, _AT_A_SUPPORT, _SIDE = 0.6, 5.0, 0.1
_OFF_THE_END = 1000.0
# Of a span: rows may stop this short of an end support, and be this far apart.
_SHORT_OF_THE_END, _WIDEST_GAP = 0.03, 0.55
_LARGEST_SCALE = 5.0


@dataclass(frozen=True, eq=False)
class Replaced:
    effects: GirderEffects
    lacking: list[str]
    """What the file does not give, in words."""


def entries_by_component(context: Context) -> dict[Component, Entries]:
    """Raises `InputError` for a name or a station that is not in the model."""
    table, found = context.imported, defaultdict[Component, dict[str, list[Entry]]](dict)
    if table is None:
        return {}
    members = [c for c in context.bridge.components if isinstance(c, Girder | CrossBeam)]
    names = [bare(member.name) for member in members]
    known = {
        name: member for name, member in zip(names, members, strict=True) if name and names.count(name) == 1
    }
    known |= {bare(member.id): member for member in members}
    for (name, case), entries in table.entries.items():
        if (member := known.get(bare(name))) is None:
            girders = ", ".join(girder.id for girder in context.bridge.girders) or "none"
            raise InputError(
                f"{table.name}: {name!r} is no girder or cross beam of the model. Its girders are {girders}."
            )
        for entry in entries if isinstance(member, Girder) else ():
            assert isinstance(member, Girder)
            if not -_OFF_THE_END <= entry.station <= member.length + _OFF_THE_END:
                raise InputError(
                    f"{table.name}: station {entry.station / 1000:g} m is off {member.id}, which is "
                    f"{member.length / 1000:.3f} m long. Give metres from the girder's start."
                )
        found[member].setdefault(case, []).extend(entries)
    return dict(found)


def with_imported(line: Line, own: GirderEffects, entries: Entries) -> Replaced:
    tables = {
        case: np.array([list(vars(e).values()) for e in dict.fromkeys(rows)])
        for case, rows in entries.items()
    }
    moments = {case: table[:, [0, 1]] for case, table in tables.items()}
    shears = {case: table[:, [0, 2]] for case, table in tables.items()}
    if _has_opposite_shears(tables, own):
        shears = {_other_bound(case): table * (1, -1) for case, table in shears.items()}
    lacking, new = [], {}
    for case in CASES:
        moment, shear = own.of_case(case)
        if case not in tables:
            lacking.append(case)
        elif gaps := _gaps(line, tables[case][:, 0]):
            lacking.append(
                f"{case} " + " and ".join(f"from {a / 1000:.1f} to {b / 1000:.1f} m" for a, b in gaps)
            )
        if case in moments:
            sides = _followed(line, np.column_stack([moment, moment]), moments[case], jumps=False)
            moment = _worse(sides, case)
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


def _other_bound(case: str) -> str:
    return case[:-3] + {"max": "min", "min": "max"}[case[-3:]] if "_" in case else case


def _has_opposite_shears(tables: Mapping[str, Floats], own: GirderEffects) -> bool:
    """Programs differ. Ours is positive where the moment rises, and so on average in a span's first half."""
    agreement = 0.0
    for case, table in tables.items():
        station, moment, shear = table[np.argsort(table[:, 0], kind="stable")].T
        if case in PERMANENT:
            agreement += np.sum(
                np.diff(moment) * (shear[1:] + shear[:-1]) * (np.diff(station) > _AT_A_SUPPORT)
            )
        elif not tables.keys() & set(PERMANENT):
            middle = np.mean([own.of_case(c)[1] for c in (case, _other_bound(case))], axis=(0, 2))
            agreement += np.nansum(shear * np.interp(station, own.stations, middle))
    return bool(agreement < 0)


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
    shape = np.nan_to_num(own).ravel()
    at, values = _sides(line, np.nan_to_num(own), rows, jumps)
    there = np.interp(at, x, shape)
    scale = float(np.clip(values @ there / (there @ there), 0, _LARGEST_SCALE)) if there.any() else 1.0
    found = scale * shape + np.interp(x, at, values - scale * there)
    for start, end in _gaps(line, rows[:, 0]):
        unknown = (x > start - 2 * _SIDE) & (x < end + 2 * _SIDE) & ~np.isin(x, at)
        found[unknown] = own.ravel()[unknown] * max(scale, 1.0)
    if line.spans and np.isfinite(own).all():
        # On an overhang that the rows leave out.
        beyond = ((x < line.spans[0][0]) & (x < at[0])) | ((x > line.spans[-1][1]) & (x > at[-1]))
        found[beyond] = scale * shape[beyond] if jumps else found[beyond]
    return found.reshape(-1, 2)


def _sides(line: Line, own: Floats, rows: Floats, jumps: bool) -> tuple[Floats, Floats]:
    """Rising places and their values, with the rows at a station set to either side of it."""
    stations, held = line.stations, line.is_held
    nearest = np.abs(rows[:, :1] - stations).argmin(axis=1)
    near = np.abs(rows[:, 0] - stations[nearest]) <= np.where(held[nearest], _AT_A_SUPPORT, _AT)
    groups: dict[tuple[float, int], list[float]] = defaultdict(list)
    for (station, value), index, is_near in sorted(zip(rows.tolist(), nearest, near, strict=True)):
        groups[(stations[index], index) if is_near else (station, -1)].append(value)
    places = []
    for (station, index), values in sorted(groups.items()):
        sides: dict[float, float] = {-_SIDE: values[0], _SIDE: values[-1]}
        if len(values) > 2:
            sides = {-_SIDE: min(values), _SIDE: max(values)}
        elif jumps and index >= 0 and held[index] and len(values) == 1:
            # One shear at a support belongs to the side that has its sign, or to the only side there is.
            after = index == 0 or (index < len(stations) - 1 and values[0] * np.diff(own[index])[0] >= 0)
            sides = {_SIDE if after else -_SIDE: values[0]}
        places += [(station + side, value) for side, value in sides.items()]
    at, found = np.array(sorted(places)).T
    return at, found


def _worse(sides: Floats, case: str) -> Floats:
    if case in PERMANENT:
        return np.where(np.abs(sides[:, 0]) > np.abs(sides[:, 1]), sides[:, 0], sides[:, 1])
    return sides.max(axis=1) if case.endswith("max") else sides.min(axis=1)


def _jump(line: Line, after: Floats, before: Floats) -> Floats:
    """Per bearing. Those side by side share it."""
    at = np.searchsorted(line.stations, [bearing.station for bearing in line.bearings])
    return (after[at, 1] - before[at, 0]) / np.bincount(at)[at]


def _static(line: Line, own: GirderForces[Floats], moment: Floats, shear: Floats) -> GirderForces[Floats]:
    """The reactions change by as much as the jump in shear does."""
    new = as_written(line, replace(own, moment=moment, shear=shear))
    change = _jump(line, new.shear, new.shear) - np.nan_to_num(_jump(line, own.shear, own.shear))
    return replace(new, reactions=np.nan_to_num(own.reactions) + change)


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
