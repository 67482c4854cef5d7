"""The findings on a girder's shear connectors."""

from dataclasses import replace
from math import nan

import numpy as np

from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Place, not_applicable, not_checked
from ifc_check.rules.girder import box, connectors, remedies
from ifc_check.rules.girder.engine import Station
from ifc_check.rules.girder.stations import ConnectorRegion, Connectors, GirderStations
from ifc_check.rules.girder.tree import at, with_value
from ifc_check.rules.girder_model.line import Indices
from ifc_check.rules.girder_model.member import Member
from ifc_check.rules.girder_model.studs import KEYS, Rows

RULES = (connectors.LAYOUT.rule, connectors.FATIGUE.rule, connectors.STRENGTH.rule)
_WIDEST_PITCH = 600.0
_LEAST_SKEW = 20.0


def _row(rows: Rows, numbers: Indices) -> Connectors:
    return Connectors(
        per_row=rows.per_row[numbers],
        height=rows.height[numbers],
        diameter=rows.diameter[numbers],
        spacing=rows.spacing[numbers],
        row_width=rows.width[numbers],
        F_u=rows.F_u,
    )


def _omitted_over(member: Member, rows: Rows) -> dict[float, tuple[float, float]]:
    """The interior supports of an I-girder that have no connectors, as 4.3.3.1.10.1(2) allows if straight."""
    line = member.line
    if line.box or line.girder.axis.radius:
        return {}
    inner = [s for unit in line.units for s in unit.supports if unit.start < s < unit.end]
    return {s: (a, b) for a, b in rows.bare(line) for s in inner if a < s < b}


def _pitches(member: Member, rows: Rows) -> list[tuple[float, float, int]]:
    """From each row to the next, with the lighter of the two; and from an end that has none near it."""
    found, omitted = [], _omitted_over(member, rows).values()
    for unit in member.line.units:
        own = np.flatnonzero((rows.station >= unit.steel[0]) & (rows.station <= unit.steel[1]))
        if not len(own):
            continue
        x = rows.station[own].tolist()
        lighter = np.where(rows.per_row[own[1:]] < rows.per_row[own[:-1]], own[1:], own[:-1])
        found += list(zip(x, x[1:], lighter.tolist(), strict=False))
        ends = [(unit.start, x[0], int(own[0])), (x[-1], unit.end, int(own[-1]))]
        found += [end for end in ends if end[1] - end[0] > _WIDEST_PITCH]
    return sorted(pitch for pitch in found if pitch[:2] not in omitted)


def _along(member: Member, rows: Rows, g: GirderStations) -> Findings:
    line, pitches = member.line, _pitches(member, rows)
    if not pitches:
        yield connectors.LAYOUT.rule, not_checked("there is only one row of studs")
        return
    start, end, numbers = map(np.array, zip(*pitches, strict=True))
    # Each pitch is checked at both ends of the interval that it lies in, and like pitches there once.
    intervals = np.searchsorted(line.x[2::2], (start + end) / 2)
    sizes = [
        (end - start).round(1),
        *(v[numbers] for v in (rows.per_row, rows.diameter, rows.height, rows.spacing, rows.width)),
    ]
    kept = np.unique(np.nan_to_num([intervals, *sizes]).T, axis=0, return_index=True)[1]
    indices, kept = (2 * intervals[kept, None] + [0, 1]).ravel(), np.repeat(kept, 2)
    ends = [end for unit in line.units for end in (unit.start, unit.end)]
    row = replace(_row(rows, numbers[kept]), pitch=sizes[0][kept], at_end=line.near(ends, 610.0)[indices])
    if line.girder.axis.radius and line.skew_deg > _LEAST_SKEW:
        why = "the cross frames' force on the top flange, which a curved girder on a skew of over 20° needs"
        line.sources["connectors.cross_frame_range"] = Sourced(None, Origin.ANALYSIS, why)
        row = replace(row, cross_frame_range=nan)
    g = replace(at(g, indices), connectors=row)
    # A stretch that is too bare to be composite still fails on its pitch.
    laid_out = GirderStations(with_value(g.section, "slab.width", 1.0), connectors=row, box=g.box)
    changes = remedies.for_studs(float(np.max(row.pitch)))
    whole = [s._replace(changes=changes) for s in member.stations(member.g, whole=True)]
    yield from member.findings(member.checking(laid_out, [whole[i] for i in indices]), [connectors.LAYOUT])
    if line.box:
        widest = with_value(laid_out, "connectors.spacing", rows.widest_spacing[numbers[kept]])
        yield from member.findings(
            member.checking(widest, [whole[i] for i in indices]), [box.CONNECTOR_SPACING]
        )
    if line.forces:
        first, last = line.between([*line.supports, line.x[0], line.x[-1]])
        spans = [whole[i]._replace(place=Place("", line.x[i], (first[i], last[i]))) for i in indices]
        yield from member.findings(member.checking(g, spans), [connectors.FATIGUE])


def _regions(member: Member, rows: Rows, g: GirderStations) -> Findings:
    line, omitted = member.line, _omitted_over(member, rows)
    for start, end in line.spans:
        inside = (start < line.beside) & (line.beside < end)
        peak = int(np.where(inside, np.nan_to_num(g.moments.LL_max), -np.inf).argmax())
        unit, x = line.units[line.unit_of[peak]], float(line.x[peak])
        for support, side in ((start, 1), (end, -1)):
            is_inner = unit.start < support < unit.end
            low, high = sorted((x, support))
            own = np.flatnonzero((rows.station > low) & (rows.station <= high))
            over = line.index(support, side)
            pier = at(g.section, over)
            count = float(rows.per_row[own].sum())
            region = ConnectorRegion(count, high - low, is_inner and support not in omitted, pier)
            # The thinnest stud of the region stands for all.
            weakest = own[np.argsort(rows.diameter[own])[:1]] if len(own) else np.zeros(1, np.intp)
            here = replace(at(g, peak), region=region, connectors=at(_row(rows, weakest), 0))
            sources = member.sources(peak) | {
                f"region.support_{path}": source
                for path, source in member.sources(over).items()
                if path.startswith("section")
            }
            station = Station(Place("", x, (low, high)), sources, remedies.for_count(count))
            yield from member.findings(member.checking(here, [station]), [connectors.STRENGTH])
    for support, stretch in omitted.items():
        reason = "the model does not show which studs anchor the deck's bars where composite action ends"
        yield connectors.CONTRAFLEXURE.rule, not_checked(reason, Place("connectors", support, stretch))


def connector_findings(member: Member, g: GirderStations) -> Findings:
    rules = RULES if member.line.forces else RULES[:1]
    if not member.composite.any():
        yield from ((rule, not_applicable("no deck acts with the girder")) for rule in rules)
    elif member.rows is None:
        needs = tuple(f"connectors.{key}" for key in KEYS.values())
        yield from ((rule, not_checked("no studs are modelled or given", needs=needs)) for rule in rules)
    else:
        yield from _along(member, member.rows, g)
        if member.line.forces:
            yield from _regions(member, member.rows, g)
