"""All the limit states of one recognised girder, and of the stiffeners on it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import nan

import numpy as np

from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.sources import Missing
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings
from ifc_check.rules.finding import Finding, Place, could_not_check, not_applicable, not_checked, stopping
from ifc_check.rules.girder import box, catalogue, construction, stiffeners
from ifc_check.rules.girder.bracing import Lengths
from ifc_check.rules.girder.engine import Station
from ifc_check.rules.girder.limit_state import LimitState
from ifc_check.rules.girder.stations import Effects, GirderStations
from ifc_check.rules.girder.tree import at, stacked, with_value
from ifc_check.rules.girder_model import connector_checks, stiffener_checks, topics
from ifc_check.rules.girder_model.boxes import NO_TORQUE
from ifc_check.rules.girder_model.braces import brace_points
from ifc_check.rules.girder_model.casting import Casting, Stage
from ifc_check.rules.girder_model.envelopes import Envelopes
from ifc_check.rules.girder_model.line import Line
from ifc_check.rules.girder_model.member import Member
from ifc_check.rules.girder_model.stiffener_checks import OnPlates
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import OutOfRange

ByComponent = dict[Component, list[tuple[Rule, Finding]]]
_ON_THEIR_OWN = (
    box.PROPORTIONS,
    stiffeners.COVER_PLATES,
    stiffeners.LONGITUDINAL,
    stiffeners.LONGITUDINAL_IN_CONSTRUCTION,
    construction.DECK_BARS_IN_CONSTRUCTION,
)
_FINISHED = [
    *(state for state in catalogue.FLEXURE if state not in _ON_THEIR_OWN),
    *catalogue.SHEAR,
    *catalogue.WEB_FATIGUE,
    *catalogue.DETAIL_FATIGUE,
]
_BUILDING = [
    *(state for state in catalogue.CONSTRUCTION_FLEXURE if state not in _ON_THEIR_OWN),
    *catalogue.CONSTRUCTION_SHEAR,
]


def girder_findings(girder: Girder, context: Context) -> ByComponent:
    found: ByComponent = defaultdict(list)
    forces, obstacle = None, None
    try:
        forces = context.derived(bridge_forces)
    except (Missing, OutOfRange) as cause:
        obstacle = stopping(could_not_check(cause))
    for stretch in (*girder.unmeasured, *girder.gaps):
        place = Place(station=stretch.start, stretch=(stretch.start, stretch.end))
        unmeasured = stopping(not_checked(f"the section could not be measured: {stretch.reason}", place))
        found[girder] += (
            [(rule, unmeasured) for rule in topics.main_rules(girder)]
            if forces or girder.shape is Shape.BOX
            else []
        )
    try:
        for stiffener, rule, finding in _findings(Member(Line(girder, context, forces)), found):
            found[(stiffener and stiffener.component) or girder].append((rule, finding))
    except (Missing, OutOfRange) as cause:
        obstacle = obstacle or stopping(could_not_check(cause))
    if obstacle:
        found[girder] += [(rule, obstacle) for rule in topics.main_rules(girder)]
        for component in topics.stiffeners_of(girder, context):
            found[component].append((topics.stiffener_rule(component, girder, context), obstacle))
    found[girder] = [
        (rule, topics.naming_the_grade(rule, finding, girder)) for rule, finding in found[girder]
    ]
    return found


def _on_girder(findings: Findings) -> OnPlates:
    return ((None, rule, finding) for rule, finding in findings)


def _findings(member: Member, found: ByComponent) -> OnPlates:
    line, g = member.line, member.g
    for short in member.webs.short:
        reason = "it does not reach over the web's depth, so it bounds no panel and bears no load"
        found[short].append((stiffeners.TRANSVERSE_INERTIA.rule, not_applicable(reason)))
    sizes = member.checking(g, member.stations(g))
    yield from _on_girder(member.findings(sizes, [box.PROPORTIONS, stiffeners.COVER_PLATES]))
    upright = list(stiffener_checks.transverse(member))
    yield from upright
    if line.forces is None:
        yield from _on_girder(connector_checks.connector_findings(member, g))
        return

    unfit = {stiffener for stiffener, _, finding in upright if finding.status is Status.FAIL}
    if unfit:
        sound = [stiffener for stiffener in member.webs.transverse if stiffener not in unfit]
        g = replace(g, panel=member.webs.panels(sound, g.section))
        line.context.notes.append(
            f"{line.girder.id}: stiffeners that fail their own rules ({len(unfit)}) bound no web panel."
        )
    if line.box:
        yield from _on_girder(topics.left_out_of_box(member))
    else:
        yield from stiffener_checks.at_supports(member)
    top, bottom = brace_points(line, member.webs.edges(member.webs.transverse))
    # Each flange is checked over its own unbraced lengths.
    flange_lengths = [
        Lengths(line.x, line.beside, points) for points in ([top] if top == bottom else [top, bottom])
    ]
    braced = [lengths.applied_to(g) for lengths in flange_lengths]
    envelopes = Envelopes(line)
    yield from _finished(member, braced, envelopes)
    yield from _on_girder(connector_checks.connector_findings(member, braced[-1]))
    if member.plant:
        yield from _building(member, braced, flange_lengths, envelopes)
    envelopes.record(braced[-1])


def _by_flange(states: Sequence[LimitState], number: int, count: int) -> Sequence[LimitState]:
    """Of two girders, the first has the top flange's unbraced lengths."""
    if count == 1:
        return states
    return [state.on(lambda subject: subject.startswith("top") == (number == 0)) for state in states]


def _given_bars(member: Member, g: GirderStations) -> GirderStations:
    """Bars that are only assumed cannot meet the clause that asks for them."""
    is_given = member.line.context.project.deck.rebar_ratio is not None
    return g if is_given else with_value(g, "section.slab.bar_area", nan)


def _finished(member: Member, braced: list[GirderStations], envelopes: Envelopes) -> OnPlates:
    for number, g in enumerate(braced):
        checking, states = member.checking(g, member.stations(g)), _by_flange(_FINISHED, number, len(braced))
        yield from _on_girder(member.findings(checking, states))
        envelopes.note(checking, member.loaded(states))
    bars = member.checking(_given_bars(member, g), member.stations(g, whole=True))
    yield from _on_girder(member.findings(bars, catalogue.DECK_BARS))
    yield from stiffener_checks.longitudinal(
        member, g, stiffeners.LONGITUDINAL, checking.stations, np.arange(member.line.count)
    )


def _building(
    member: Member, braced: list[GirderStations], flange_lengths: list[Lengths], envelopes: Envelopes
) -> OnPlates:
    line, count = member.line, member.line.count
    assert member.plant and line.forces
    if member.g.box and not np.all(member.g.box.closed):
        why = "A tub is taken to be closed by top lateral bracing while its deck is cast."
        if not line.setting("girders.tubs_top_braced", True, why, "", "construction"):
            reason = "a tub with no top lateral bracing twists as an open section, which is not analysed"
            yield None, box.BUILDING.rule, not_checked(reason, needs=("girders.tubs_top_braced",))
            return
    is_outer = member.sides[0].is_outer | member.sides[1].is_outer
    stages: list[Stage] = []
    try:
        stages.extend(Casting(line, member.g.section, is_outer, member.plant).stages())
    except (Missing, OutOfRange) as cause:
        unknown = replace(could_not_check(cause), reason=f"the pours cannot be analysed: {cause}")
        yield None, (box.BUILDING if line.box else construction.FLANGES).rule, unknown
        if not stages:
            return

    is_telling = np.array([stage.telling for stage in stages])
    telling = np.flatnonzero(is_telling)
    stage_of, repeated = np.divmod(telling, count)

    def in_stages(stations: list[Station]) -> list[Station]:
        pairs = zip(stage_of.tolist(), repeated.tolist(), strict=True)
        return [stations[index]._replace(note=stages[stage].name) for stage, index in pairs]

    for number, (finished, lengths) in enumerate(zip(braced, flange_lengths, strict=True)):
        each = [replace(s.construction, bay=lengths.bay(s.construction.moments)) for s in stages]
        g = replace(at(finished, repeated), construction=at(stacked(each, count), telling))
        if g.box:
            torques = at(stacked([stage.torques for stage in stages], count), telling)
            ignored = NO_TORQUE if g.box.regular else Effects()
            g = with_value(
                g, "box.construction_torques", torques if line.forces.method == "grillage" else ignored
            )
        checking = member.checking(g, in_stages(member.stations(finished)))
        states = _by_flange(_BUILDING, number, len(braced))
        yield from _on_girder(member.findings(checking, states))
        envelopes.note(checking, member.loaded(states), is_telling)
    if np.any(g.construction.hardened):
        bars = member.checking(_given_bars(member, g), in_stages(member.stations(finished, whole=True)))
        yield from _on_girder(member.findings(bars, [construction.DECK_BARS_IN_CONSTRUCTION]))
    yield from stiffener_checks.longitudinal(
        member, g, stiffeners.LONGITUDINAL_IN_CONSTRUCTION, checking.stations, repeated
    )
