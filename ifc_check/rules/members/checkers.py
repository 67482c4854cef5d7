"""The checks of steel members and their joints in a model."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.joint import FlangeJoint
from ifc_check.bridge.member_shapes import RectangularBar, RoundBar
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.bridge.steel_member import MemberRole, SteelMember, SteelMembers, Stretch
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Input, Place, could_not_check, not_applicable, not_checked
from ifc_check.rules.members import catalogue, diaphragm
from ifc_check.rules.members.bracing_forces import cross_loadings, lateral_loading
from ifc_check.rules.members.findings import (
    Found,
    proportion_findings,
    slenderness_findings,
    strength_findings,
)
from ifc_check.rules.members.loading import GIVEN_FORCES, Loading, given_loadings
from ifc_check.rules.members.member import Demand, Member
from ifc_check.rules.members.modelled import as_member
from ifc_check.rules.members.pier_forces import cap_loadings, column_loadings
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import OutOfRange

_KINDS = (Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_CAP, Kind.PIER_COLUMN)
_IN_BENDING = (catalogue.FLEXURE, catalogue.SHEAR)
_RULES_OF = {
    MemberRole.BEAM: _IN_BENDING,
    MemberRole.CAP: _IN_BENDING,
    MemberRole.COLUMN: (catalogue.COMPRESSION, *_IN_BENDING, catalogue.INTERACTION),
}
_AXIAL = (catalogue.TENSION, catalogue.COMPRESSION)
_UNMEASURED = "its section could not be measured: it has an opening, or is not one straight, closed body"


@checker(Component, *catalogue.RULES, kinds=_KINDS, only_faults=True)
def steel_members(component: Component, context: Context) -> Findings:
    given = context.derived(given_loadings)
    members = [member for detail in component.details_of(SteelMembers) for member in detail.members]
    if not members and component.substance is Substance.STEEL:
        yield catalogue.FLEXURE, not_checked(_UNMEASURED)
    loads = _Loads(component, members, context)
    governing: dict[tuple[str, MemberRole, bool], tuple[Rule, Finding]] = {}
    guids: dict[tuple[str, MemberRole, bool], list[str]] = {}
    for member in members:
        for stretch in member.stretches:
            for rule, finding in _stretch_findings(loads, member, stretch, given.get(member)):
                # One check for each rule and sort of member, and one more for what could not be checked.
                key = rule.id, member.role, finding.utilisation is None
                if key not in governing or (finding.utilisation or 0) > (governing[key][1].utilisation or 0):
                    governing[key], guids[key] = (rule, finding), []
                if finding.utilisation == governing[key][1].utilisation:
                    guids[key] += [element.guid for element in member.elements]
    station = component.station if isinstance(component, CrossBeam) else None
    for key, (rule, finding) in governing.items():
        subject = ", ".join(filter(None, (key[1].replace("_", " "), finding.place.subject)))
        yield rule, replace(finding, place=Place(subject, station, guids=tuple(dict.fromkeys(guids[key]))))
    if [member.role for member in members] == [MemberRole.BEAM] and _reaches_the_deck(component, context):
        reason = "it is level with the girders' top, and loads that the deck puts straight on it are left out"
        yield catalogue.FLEXURE, Finding(Status.WARNING, reason, Place(MemberRole.BEAM, station))


class _Loads:
    """The forces of one component's members, worked out when first asked for."""

    def __init__(self, component: Component, members: list[SteelMember], context: Context) -> None:
        self.component, self.members, self.context = component, members, context
        self._in_frame: dict[SteelMember, Loading] | None = None

    def on(self, member: SteelMember, stretch: Stretch) -> list[Loading]:
        component, context = self.component, self.context
        if member.role is MemberRole.COLUMN:
            return column_loadings(component, member, stretch, context)
        if member.role is MemberRole.CAP:
            return list(cap_loadings(component, member, stretch, context))
        if member.role is MemberRole.LATERAL:
            return [lateral_loading(component, member, context)]
        if isinstance(component, CrossBeam):
            self._in_frame = self._in_frame or cross_loadings(component, self.members, context)
            if member in self._in_frame:
                return [self._in_frame[member]]
        raise Missing("the analysis gives no forces in it", GIVEN_FORCES)


def _stretch_findings(
    loads: _Loads, measure: SteelMember, stretch: Stretch, given: list[Loading] | None
) -> Found:
    rules = _RULES_OF.get(measure.role, _AXIAL)
    if stretch.shape is None:
        yield rules[0], not_checked(_UNMEASURED)
        return
    try:
        loadings = given or loads.on(measure, stretch)
    except (Missing, OutOfRange) as cause:
        loadings, unloaded = [], could_not_check(cause)
        needs = tuple(dict.fromkeys((*unloaded.needs, GIVEN_FORCES)))
        yield from ((rule, replace(unloaded, needs=needs)) for rule in rules)
    demands = [(loading, loading.demand(stretch)) for loading in loadings]
    in_tension = any(demand.tension for _, demand in demands)
    member, inputs = as_member(loads.component, measure, stretch.shape, loads.context, in_tension)
    geometric = {name: value for name, value in inputs.items() if name != "A_e/A_g"}
    is_brace = measure.role is not MemberRole.CAP and loads.component.use != "stringer"
    for rule, finding in _unloaded_findings(member, is_brace):
        yield rule, replace(finding, inputs=geometric)
    for loading, demand in demands:
        acting = {"combination": Input(Sourced(loading.name, Origin.ANALYSIS)), **loading.inputs}
        for rule, finding in _loaded_findings(member, demand):
            # A beam's small axial force is covered by its interaction with bending.
            if not (rule in _AXIAL and catalogue.FLEXURE is rules[0] and demand.moments):
                used = inputs if rule in (catalogue.TENSION, catalogue.INTERACTION) else geometric
                yield rule, replace(finding, inputs={**used, **acting})


@lru_cache(maxsize=256)
def _unloaded_findings(member: Member, has_slenderness_limit: bool) -> tuple[tuple[Rule, Finding], ...]:
    found = list(proportion_findings(member))
    if isinstance(member.shape, RectangularBar | RoundBar) and not member.is_main:
        found.append((catalogue.SLENDERNESS, not_applicable("4.1.1 exempts plates and bars")))
    elif has_slenderness_limit:
        found += slenderness_findings(member, in_compression=True, in_tension=False)
    return tuple(found)


@lru_cache(maxsize=256)
def _loaded_findings(member: Member, demand: Demand) -> tuple[tuple[Rule, Finding], ...]:
    return tuple(strength_findings(member, demand))


def _reaches_the_deck(component: Component, context: Context) -> bool:
    edges = context.bridge.topology.graph.out_edges(component, data="below_top")
    return context.bridge.deck is not None and any(gap is not None and gap < CONTACT for *_, gap in edges)


@checker(Component, *diaphragm.RULES, kinds=(Kind.JOINT,), only_faults=True)
def joints(joint: Component, context: Context) -> Findings:
    for flange in joint.details_of(FlangeJoint):
        inputs = {name: Input(value) for name, value in replace(flange, shown=True).properties().items()}
        for rule, finding in _flange_findings(flange):
            yield rule, replace(finding, place=Place(flange.flange, guids=flange.guids), inputs=inputs)


def _flange_findings(flange: FlangeJoint) -> Iterator[tuple[Rule, Finding]]:
    if flange.diaphragm.thickness:
        yield from diaphragm.diaphragm_findings(flange.diaphragm)
    else:
        yield diaphragm.PRESENT, diaphragm.missing_diaphragm()


@checker(Component, diaphragm.PRESENT, kinds=(Kind.PIER_COLUMN,), only_faults=True)
def other_joints(column: Component, context: Context) -> Findings:
    topology = context.bridge.topology
    covered = [
        whole
        for joint, _ in topology.into(column, Relation.PART_OF, Component)
        for whole in topology.targets(joint, Relation.PART_OF)
    ]
    for cap in topology.targets(column, Relation.SUPPORTS) if column.details_of(SteelMembers) else ():
        if cap.details_of(SteelMembers) and cap not in covered:
            reason = f"its joint with {cap.id} is not that of a box beam on the side of a round tube"
            yield diaphragm.PRESENT, not_checked(reason)


CHECKERS = (steel_members, joints, other_joints)
