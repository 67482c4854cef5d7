"""The checks of steel members and their joints in a model."""

from dataclasses import replace
from functools import lru_cache

from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.member_shapes import RectangularBar
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.bridge.steel_member import MemberRole, SteelMember, Stretch, members_of
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import (
    Finding,
    Input,
    Place,
    could_not_check,
    not_applicable,
    not_checked,
    stopping,
)
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.imported_rows import entries_by_component
from ifc_check.rules.members import catalogue
from ifc_check.rules.members.bracing_forces import cross_loadings, lateral_loading
from ifc_check.rules.members.findings import (
    Found,
    proportion_findings,
    slenderness_findings,
    strength_findings,
)
from ifc_check.rules.members.joint_checkers import joints, other_joints
from ifc_check.rules.members.loading import (
    GIVEN_FORCES,
    Loading,
    absent_from_table,
    factored,
    given_loadings,
    with_table,
)
from ifc_check.rules.members.member import Demand, Member
from ifc_check.rules.members.modelled import as_member
from ifc_check.rules.members.pier_forces import cap_loadings, column_loadings
from ifc_check.rules.members.quantities import forces_of, used_inputs
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import OutOfRange

_KINDS = (Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_CAP, Kind.PIER_COLUMN)
_IN_BENDING = (catalogue.FLEXURE, catalogue.SHEAR)
_RULES_OF = {
    MemberRole.BEAM: _IN_BENDING,
    MemberRole.CAP: _IN_BENDING,
    MemberRole.COLUMN: (catalogue.COMPRESSION, *_IN_BENDING, catalogue.INTERACTION),
}
_OF_A_BEAM = ((catalogue.FLEXURE, "moment"), (catalogue.SHEAR, "shear"))
# Given forces that lack one of these are incomplete.
_ESSENTIAL = {
    MemberRole.BEAM: _OF_A_BEAM,
    MemberRole.CAP: _OF_A_BEAM,
    MemberRole.COLUMN: ((catalogue.COMPRESSION, "compression"),),
}
_AXIAL = (catalogue.TENSION, catalogue.COMPRESSION)
_Sort = tuple[str, MemberRole, Status | None]
_UNMEASURED = "its section could not be measured: it has an opening, or is not one straight, closed body"


@checker(Component, *catalogue.RULES, kinds=_KINDS, only_faults=True)
def steel_members(component: Component, context: Context) -> Findings:
    given = context.derived(given_loadings)
    members = members_of(component)
    if not members and component.substance is Substance.STEEL:
        yield from ((rule, stopping(not_checked(_UNMEASURED))) for rule in _IN_BENDING)
    loads = _Loads(component, members, context)
    governing: dict[_Sort, tuple[Rule, Finding]] = {}
    guids: dict[_Sort, list[str]] = {}
    for member in members:
        for stretch in member.stretches:
            for rule, finding in _stretch_findings(loads, member, stretch, given.get(member)):
                # One check for each rule and sort of member, and one more for what could not be checked.
                key = rule.id, member.role, finding.status if finding.utilisation is None else None
                if key not in governing or (finding.utilisation or 0) > (governing[key][1].utilisation or 0):
                    governing[key], guids[key] = (rule, finding), []
                if finding.utilisation == governing[key][1].utilisation:
                    guids[key] += [element.guid for element in member.elements]
    station = component.station if isinstance(component, CrossBeam) else None
    for key, (rule, finding) in governing.items():
        subject = ", ".join(filter(None, (key[1].replace("_", " "), finding.place.subject)))
        yield rule, replace(finding, place=Place(subject, station, guids=tuple(dict.fromkeys(guids[key]))))
    is_beam = [member.role for member in members] == [MemberRole.BEAM]
    if (
        is_beam
        and members[0] not in given
        and absent_from_table(component, context)
        and _carries_the_deck(component, context)
    ):
        reason = (
            "it touches the deck, and the analysis leaves out the wheels and weight that bear straight on it"
        )
        yield catalogue.FLEXURE, not_checked(reason, Place(MemberRole.BEAM, station), (GIVEN_FORCES,))
    if loads.only_from_table:
        reason = "its forces are the table's moment and shear alone, with no axial force or horizontal load"
        yield catalogue.INTERACTION, Finding(Status.WARNING, reason)


class _Loads:
    """The forces of one component's members, worked out when first asked for."""

    def __init__(self, component: Component, members: list[SteelMember], context: Context) -> None:
        self.component, self.members, self.context = component, members, context
        self._in_frame: dict[SteelMember, Loading] | None = None
        self.only_from_table = False

    def on(self, member: SteelMember, stretch: Stretch) -> list[Loading]:
        component, context = self.component, self.context
        try:
            return self._analysed(member, stretch)
        except Missing:
            if member.role not in (MemberRole.CAP, MemberRole.BEAM) or component not in context.derived(
                entries_by_component
            ):
                raise
        loadings = list(factored(context.derived(bridge_forces), {}, **with_table(component, {}, context)))
        self.only_from_table = True
        return loadings

    def _analysed(self, member: SteelMember, stretch: Stretch) -> list[Loading]:
        component, context = self.component, self.context
        if member.role is MemberRole.COLUMN:
            return column_loadings(component, member, stretch, context)
        if member.role is MemberRole.CAP:
            return cap_loadings(component, member, stretch, context)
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
        yield from ((rule, stopping(not_checked(_UNMEASURED))) for rule in rules)
        return
    try:
        loadings = given or loads.on(measure, stretch)
    except (Missing, OutOfRange) as cause:
        loadings, unloaded = [], stopping(could_not_check(cause))
        needs = tuple(dict.fromkeys((*unloaded.needs, GIVEN_FORCES)))
        yield from ((rule, replace(unloaded, needs=needs)) for rule in rules)
    for rule, forces in _ESSENTIAL.get(measure.role, ()) if given else ():
        if not any(getattr(loading, forces) for loading in loadings):
            yield rule, not_checked(f"the forces given for it have no {forces}", needs=(GIVEN_FORCES,))
    demands = [(loading, loading.demand(stretch)) for loading in loadings]
    in_tension = any(demand.tension for _, demand in demands)
    member, inputs = as_member(loads.component, measure, stretch.shape, loads.context, in_tension)
    geometric = {name: value for name, value in inputs.items() if name not in ("A_e/A_g", "F_u")}
    is_brace = measure.role is not MemberRole.CAP and loads.component.use != "stringer"
    if is_brace and measure.role is MemberRole.BEAM and isinstance(member.shape, RectangularBar):
        yield catalogue.SLENDERNESS, not_applicable("a plate diaphragm is checked as a beam")
        is_brace = False
    for rule, finding in _unloaded_findings(member, is_brace):
        yield rule, replace(finding, inputs=_joined(geometric, finding))
    for loading, demand in demands:
        acting = {"combination": Input(Sourced(loading.name, Origin.ANALYSIS)), **loading.inputs}
        for rule, finding in _loaded_findings(member, demand, Origin.PROJECT if given else Origin.ANALYSIS):
            # A beam's small axial force is covered by its interaction with bending.
            if not (rule in _AXIAL and catalogue.FLEXURE is rules[0] and demand.moments):
                used = inputs if rule in (catalogue.TENSION, catalogue.INTERACTION) else geometric
                yield rule, replace(finding, inputs=_joined({**used, **acting}, finding))


def _joined(inputs: dict[str, Input], finding: Finding) -> dict[str, Input]:
    """A column's K keeps its own source."""
    return {**inputs, **{name: own for name, own in finding.inputs.items() if name not in inputs}}


@lru_cache(maxsize=256)
def _unloaded_findings(member: Member, has_slenderness_limit: bool) -> tuple[tuple[Rule, Finding], ...]:
    found = list(proportion_findings(member))
    if has_slenderness_limit:
        found += slenderness_findings(member, in_compression=True, in_tension=False)
    return tuple((rule, replace(f, inputs=used_inputs(f, member))) for rule, f in found)


@lru_cache(maxsize=256)
def _loaded_findings(member: Member, demand: Demand, origin: Origin) -> tuple[tuple[Rule, Finding], ...]:
    forces, found = forces_of(demand, origin), strength_findings(member, demand)
    return tuple((rule, replace(f, inputs=used_inputs(f, member, forces))) for rule, f in found)


def _carries_the_deck(component: Component, context: Context) -> bool:
    edges = context.bridge.topology.out_of(component, Relation.BRACES)
    return context.bridge.deck is not None and any(
        place.get("below_top", CONTACT) < CONTACT for _, place in edges
    )


CHECKERS = (steel_members, joints, other_joints)
