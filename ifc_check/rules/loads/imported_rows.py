"""The rows of an office's force table, on the model's components and in its stations and signs."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ifc_check.analysis.structure import Floats
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.force_table import Entry, bare
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.steel_member import MemberRole, members_of
from ifc_check.errors import InputError
from ifc_check.rules.context import Context
from ifc_check.rules.loads.effects import PERMANENT, SHORT_OVERHANG, GirderEffects

Entries = Mapping[str, list[Entry]]
"""By case."""
Tables = dict[str, Floats]
"""By case, rows of a station and its effects."""
AT_A_SUPPORT = 5.0
_OFF_THE_END = 1000.0
_SAME_LENGTH = 50.0
# Of the largest dead-load shear. The tip of an overhang has less, and an end support more.
_SUPPORT_SHEAR = 0.1
# The cosine between two curves of which one is the other upside down.
_MIRRORED = -0.9


def entries_by_component(context: Context) -> dict[Component, Entries]:
    """Raises `InputError` for a name or a station that is not in the model."""
    table, found = context.imported, defaultdict[Component, dict[str, list[Entry]]](dict)
    if table is None:
        return {}
    members = [c for c in context.bridge.components if isinstance(c, Girder | CrossBeam) or _is_steel_beam(c)]
    names = [bare(member.name) for member in members]
    known = {
        name: member for name, member in zip(names, members, strict=True) if name and names.count(name) == 1
    }
    known |= {bare(member.id): member for member in members}
    for (name, case), entries in table.entries.items():
        if (member := known.get(bare(name))) is None:
            girders = ", ".join(girder.id for girder in context.bridge.modelled_girders) or "none"
            raise InputError(
                f"{table.name}: {name!r} is no girder or cross beam of the model, nor a steel cap or "
                f"stringer. Its girders are {girders}."
            )
        for entry in entries if isinstance(member, Girder) else ():
            assert isinstance(member, Girder)
            if not -_OFF_THE_END <= entry.station <= member.length + _OFF_THE_END:
                raise InputError(
                    f"{table.name}: station {entry.station / 1000:g} m is off {member.id}, which is "
                    f"{member.length / 1000:.3f} m long. Give metres from the girder's start."
                )
        found[member].setdefault(case, []).extend(entries)
    return {
        c: _on_the_supports(c, rows, context) if isinstance(c, Girder) else rows for c, rows in found.items()
    }


def _is_steel_beam(component: Component) -> bool:
    """A cap or a stringer. A column needs its axial force, which the table lacks."""
    return any(member.role in (MemberRole.CAP, MemberRole.BEAM) for member in members_of(component))


def _on_the_supports(girder: Girder, entries: Entries, context: Context) -> Entries:
    """An analysis model seldom has the girder's ends beyond its bearings."""
    held = [support.station for support in context.bridge.supports(girder)]
    if not held:
        return entries
    start, end = min(held), max(held)
    rows = [row for case in [c for c in entries if c in PERMANENT] or entries for row in entries[case]]
    stations, shears = np.array([(row.station, abs(row.shear)) for row in rows]).T
    first, last = stations.min(), stations.max()

    def is_a_support(station: float) -> bool:
        return bool(shears[stations == station].max() >= _SUPPORT_SHEAR * shears.max())

    from_first_support = abs(first) < AT_A_SUPPORT and abs(last - (end - start)) < _SAME_LENGTH < start
    shift = start if from_first_support and is_a_support(first) else 0.0
    moved = {
        station: support
        for station, support, outside in ((first, start, start - first), (last, end, last - end))
        if not shift
        and AT_A_SUPPORT < outside < SHORT_OVERHANG
        and np.abs(stations - support).min() > AT_A_SUPPORT
        and is_a_support(station)
    }
    if shift or moved:
        assert context.imported
        reading = (
            "stations are taken from the first bearing" if shift else "end rows are taken at the bearings"
        )
        if (note := f"{context.imported.name} has no overhangs, so its {reading}.") not in context.notes:
            context.notes.append(note)
    return {
        case: [replace(row, station=moved.get(row.station, row.station + shift)) for row in given]
        for case, given in entries.items()
    }


def moments_and_shears(entries: Entries, own: GirderEffects, source: str) -> tuple[Tables, Tables]:
    """In our signs. Raises `InputError` where hogging is positive, which other rows may or may not follow."""
    tables = {
        case: np.array([list(vars(e).values()) for e in dict.fromkeys(rows)])
        for case, rows in entries.items()
    }
    moments, shears = ({case: table[:, [0, column]] for case, table in tables.items()} for column in (1, 2))
    if "DC1" in moments:
        station, theirs = moments["DC1"].T
        ours = np.interp(station, own.stations, own.DC1.moment)
        is_telling = np.abs(ours).max() > np.abs(own.DC1.moment).max() / 4
        if is_telling and theirs @ ours < _MIRRORED * np.linalg.norm(theirs) * np.linalg.norm(ours):
            raise InputError(f"{source} has its DC1 moments upside down. Give sagging as positive.")
    if _has_unsigned_shears(shears, own):
        return moments, {case: _signed(case, shears, own) for case in shears}
    if _has_opposite_shears(tables, own):
        return moments, {_other_bound(case): table * (1, -1) for case, table in shears.items()}
    return moments, shears


def _other_bound(case: str) -> str:
    return case[:-3] + {"max": "min", "min": "max"}[case[-3:]] if "_" in case else case


def _own_shear(own: GirderEffects, case: str, stations: Floats) -> Floats:
    """At the nearest station, on its worse side."""
    sides = own.of_case(case)[1][[own.index(station) for station in stations]]
    return worse_side(sides, case)


def worse_side(sides: Floats, case: str) -> Floats:
    if case in PERMANENT:
        return np.where(np.abs(sides[:, 0]) > np.abs(sides[:, 1]), sides[:, 0], sides[:, 1])
    return sides.max(axis=1) if case.endswith("max") else sides.min(axis=1)


def _has_unsigned_shears(shears: Tables, own: GirderEffects) -> bool:
    """The dead-load shear has one sign, although its rows reach both ends of a span."""
    for case in (case for case in PERMANENT if case in shears):
        station, theirs = shears[case].T
        ours, large = _own_shear(own, case, station), np.abs(own.of_case(case)[1]).max() / 4
        return bool(theirs.min() >= 0 and theirs[ours < -large].any() and theirs[ours > large].any())
    return False


def _signed(case: str, shears: Tables, own: GirderEffects) -> Floats:
    """The size is the table's, and the side on which it acts is the model's."""
    station, size = shears[case][:, 0], np.abs(shears[case][:, 1])
    ours = _own_shear(own, case, station)
    if case in PERMANENT:
        return np.column_stack([station, np.copysign(size, ours)])
    if (other := shears.get(_other_bound(case))) is not None:
        size = np.maximum(size, np.abs(np.interp(station, *other[np.argsort(other[:, 0])].T)))
    larger = np.maximum(np.abs(ours), np.abs(_own_shear(own, _other_bound(case), station)))
    return np.column_stack([station, size * ours / np.maximum(larger, 1.0)])


def _has_opposite_shears(tables: Tables, own: GirderEffects) -> bool:
    """Programs differ. Ours is positive where the moment rises, and so on average in a span's first half."""
    agreement = 0.0
    for case, table in tables.items():
        station, moment, shear = table[np.argsort(table[:, 0], kind="stable")].T
        if case in PERMANENT:
            agreement += np.sum(
                np.diff(moment) * (shear[1:] + shear[:-1]) * (np.diff(station) > AT_A_SUPPORT)
            )
        elif not tables.keys() & set(PERMANENT):
            middle = np.mean([own.of_case(c)[1] for c in (case, _other_bound(case))], axis=(0, 2))
            agreement += np.sum(shear * np.interp(station, own.stations, middle))
    return bool(agreement < 0)
