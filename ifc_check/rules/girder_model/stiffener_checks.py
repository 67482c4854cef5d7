"""The findings on a girder's stiffeners and supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf, nan

import numpy as np

from ifc_check.analysis.girder_section import NO_SLAB
from ifc_check.bridge.sections import Plate
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Place, not_checked
from ifc_check.rules.girder import remedies, stiffeners, supports
from ifc_check.rules.girder.engine import Checking, Station
from ifc_check.rules.girder.limit_state import LimitState
from ifc_check.rules.girder.stations import Effects, GirderStations, Panel, Support, TransverseStiffener
from ifc_check.rules.girder.tree import at
from ifc_check.rules.girder_model import effects
from ifc_check.rules.girder_model.line import MEASURED, Indices, from_project
from ifc_check.rules.girder_model.member import Member
from ifc_check.rules.girder_model.webs import ON_THE_BEARING, WebPlate, plate_sources
from ifc_check.rules.rule import Rule

OnPlates = Iterator[tuple[WebPlate | None, Rule, Finding]]
"""With the stiffener that each concerns, or None for the web itself."""
_NO_PLATE = Plate(0.0, 0.0)


def _station(member: Member, index: int, path: str, stiffener: WebPlate) -> Station:
    place = Place("", stiffener.start, (stiffener.start, stiffener.end), stiffener.guids)
    sources = member.sources(index) | plate_sources(path, stiffener)
    return Station(
        place, sources, remedies.for_stiffener(path, stiffener.plate.width, stiffener.plate.thickness)
    )


def _governing(member: Member, checking: Checking, state: LimitState, own: Sequence[WebPlate]) -> OnPlates:
    """For each stiffener, what does not pass; or else the most used of its limits."""
    for index, stiffener in enumerate(own):
        found = checking.faults_or_greatest(member.loaded([state])[0], index)
        yield from ((stiffener, state.rule, member.completed(finding)) for finding in found)


def transverse(member: Member) -> OnPlates:
    line, g, own = member.line, member.g, member.webs.transverse
    if not own:
        return
    before, after = (np.array([line.index(s.start, side) for s in own]) for side in (-1, 1))
    plate = TransverseStiffener(
        np.array([s.plate.width for s in own]),
        np.array([s.plate.thickness for s in own]),
        np.array([s.F_y.value for s in own]),
        np.array([s.paired for s in own]),
    )
    widths = [
        np.maximum(*np.broadcast_to(f.width, line.count)[[before, after]])
        for f in (g.section.top, g.section.bottom)
    ]
    steel = replace(at(g.section, after), slab=NO_SLAB)
    steel = replace(
        steel, top=replace(steel.top, width=widths[0]), bottom=replace(steel.bottom, width=widths[1])
    )
    stations = [_station(member, index, "transverse", s) for index, s in zip(after, own, strict=True)]
    # With no forces among their values, like stiffeners are worked out once.
    box = g.box and replace(at(g.box, after), torques=Effects())
    sized = GirderStations(steel, Effects(0.0), continuous=line.continuous[after], transverse=plate, box=box)
    yield from _governing(member, member.checking(sized, stations), stiffeners.TRANSVERSE_WIDTH, own)
    if line.forces is None:
        return

    edges, x = np.unique([-inf, *member.webs.edges(own), inf]), np.array([s.start for s in own])
    previous, following = edges[np.searchsorted(edges, x) - 1], edges[np.searchsorted(edges, x) + 1]
    first, last = line.end_supports[:, after]
    lengths = np.array([x - previous, following - x]).round(1)
    ends = np.array([member.webs.is_end(previous - first), member.webs.is_end(last - following)])
    wider, rows = lengths.argmax(axis=0), np.arange(len(own))
    V = g.shears
    size = np.abs(
        np.array([1.25 * (V.DC1 + V.DC2) + 1.5 * V.DW + 1.8 * live for live in (V.LL_max, V.LL_min)])
    ).max(axis=0)
    in_panels = (line.x >= previous[:, None] - 1) & (line.x <= following[:, None] + 1)
    in_panels &= (line.beside > previous[:, None]) & (line.beside < following[:, None])
    in_panels[rows, after] = True
    sheared = np.where(in_panels, size, -1.0).argmax(axis=1)
    thinnest = np.where(in_panels, np.broadcast_to(g.section.web.thickness, line.count), inf)
    # Of the stations with the thinnest web in either panel, the nearest.
    weakest = (thinnest + 1e-9 * np.abs(line.x - x[:, None])).argmin(axis=1)
    loaded = replace(
        at(g, sheared),
        section=at(g.section, weakest),
        longitudinal=at(g.longitudinal, after),
        panel=Panel(lengths[wider, rows], ends[wider, rows], at(g.panel, weakest).least_flange_area),
        transverse=replace(
            plate, narrower_panel=lengths[1 - wider, rows], narrower_at_end=ends[1 - wider, rows]
        ),
    )
    stations = [_station(member, index, "transverse", s) for index, s in zip(weakest, own, strict=True)]
    yield from _governing(member, member.checking(loaded, stations), stiffeners.TRANSVERSE_INERTIA, own)


def longitudinal(
    member: Member, g: GirderStations, state: LimitState, stations: Sequence[Station], repeated: Indices
) -> OnPlates:
    """`g` and `stations` hold the girder's stations `repeated`, which may be once for each stage."""
    closer = remedies.closer_stiffeners(float(np.max(g.panel.spacing)), float(np.max(g.section.web.width)))
    for stiffener in member.webs.longitudinal:
        alone = at(member.webs.along([stiffener], member.g.section), repeated)
        own = np.flatnonzero(alone.present)
        placed = []
        for i in own.tolist():
            station = _station(member, repeated[i], "longitudinal", stiffener)
            place = replace(station.place, station=stations[i].place.station)
            placed.append(Station(place, station.sources, [*station.changes, closer], stations[i].note))
        checking = member.checking(at(replace(g, longitudinal=alone), own), placed)
        yield from ((stiffener, rule, finding) for rule, finding in member.findings(checking, [state]))


def _bearing_length(member: Member, station: float) -> float:
    line = member.line
    lengths = [
        float(np.ptp(line.girder.axis.locate(part.vertices)[0]))
        for support in line.context.bridge.supports(line.girder)
        if support.bearing and abs(support.station - station) <= ON_THE_BEARING
        for part in support.bearing.parts
    ]
    return line.context.project.girders.bearing_length_mm or round(min(lengths, default=nan), 1)


def at_supports(member: Member) -> OnPlates:
    line, given = member.line, member.line.context.project.girders
    reactions, is_detailed = effects.reactions(line, line.supports), bool(line.stiffeners)
    for number, (station, own) in enumerate(member.webs.bearing.items()):
        place, unit = Place("", station, (station, station)), line.units[line.unit_of[line.index(station)]]
        index = min(
            (line.index(station, side) for side in (-1, 1)), key=lambda i: member.plates.shapes[i].web.area
        )
        length = _bearing_length(member, station)
        if not (own or is_detailed or member.plates.shapes[index].rolled) and np.isnan(length):
            reason = "the model has neither stiffeners nor bearings"
            yield (
                None,
                supports.BEARING_STIFFENER.rule,
                not_checked(reason, place, ("girders.bearing_stiffener_mm",)),
            )
            continue
        plate = min((s.plate for s in own), key=lambda plate: plate.area, default=_NO_PLATE)
        why = "Bearing stiffeners are taken to have the usual corner clip, which does not bear."
        clip = line.setting("girders.stiffener_clip_mm", 25.0, why, "mm", "support.clip") if own else 0.0
        support = Support(
            at(reactions, number),
            len(own),
            plate.width,
            plate.thickness,
            float(np.min([s.F_y.value for s in own] or 0.0)),
            clip,
            (own[-1].start - own[0].start) / (len(own) - 1) if len(own) > 1 else 0.0,
            from_end=round(min(station - unit.steel[0], unit.steel[1] - station), 1),
            bearing_length=length,
        )
        g = GirderStations(
            at(member.g.section, index), continuous=unit.is_continuous, eta=member.g.eta, support=support
        )
        weakest = min(own, key=lambda s: np.nan_to_num(s.F_y.value), default=None)
        is_modelled = given.bearing_length_mm is None and not np.isnan(length)
        placed = _station(member, index, "support", weakest) if weakest else member.stations(member.g)[index]
        sources = {"support": MEASURED, **placed.sources}
        sources["support.bearing_length"] = (
            MEASURED if is_modelled else from_project("girders.bearing_length_mm")
        )
        checking = member.checking(
            g, [Station(replace(place, guids=placed.place.guids), sources, placed.changes)]
        )
        # Pairs from the project file are no components, so the girder takes their findings.
        concerned: Sequence[WebPlate | None] = own or [None]
        for rule, finding in member.findings(checking, [supports.BEARING_STIFFENER, supports.BARE_WEB]):
            if finding.status is Status.FAIL and not own:
                finding = replace(finding, reason=f"{finding.reason}; add a pair of bearing stiffeners")
            yield from ((stiffener, rule, finding) for stiffener in concerned)
