"""The checks of the joints between steel caps and steel columns in a model."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ifc_check.bridge.components import Component, Part
from ifc_check.bridge.joint import FlangeJoint
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing
from ifc_check.bridge.steel_member import members_of
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Input, Place, not_applicable, not_checked
from ifc_check.rules.members import diaphragm
from ifc_check.rules.members.loading import is_named
from ifc_check.rules.rule import Rule
from ifc_check.rules.steel import grade_of

_ELSEWHERE = "members.joints_checked_elsewhere"


@checker(Component, *diaphragm.RULES, kinds=(Kind.JOINT,), only_faults=True)
def joints(joint: Component, context: Context) -> Findings:
    caps = [c for c in context.bridge.topology.targets(joint, Relation.PART_OF) if c.kind is Kind.PIER_CAP]
    of_beam = max(_strengths((part for cap in caps for part in cap.parts), context), default=0.0)
    for flange in joint.details_of(FlangeJoint):
        inputs = {name: Input(value) for name, value in replace(flange, shown=True).properties().items()}
        sizes = {name: given.value.value for name, given in inputs.items()}
        context.details.setdefault("joints", {}).setdefault(joint.id, {})[flange.flange] = sizes
        own = _strengths((part for part in joint.parts if part.element.guid in flange.guids), context)
        for rule, finding in _flange_findings(flange, is_weaker=min(own, default=of_beam) < of_beam):
            yield rule, replace(finding, place=Place(flange.flange, guids=flange.guids), inputs=inputs)


def _strengths(parts: Iterable[Part], context: Context) -> Iterator[float]:
    """The yield strength of thin plate, of each grade that is known."""
    for grade in {part.grade for part in parts if part.wall}:
        try:
            yield grade_of(grade, context.project.materials).yield_bands[0][1]
        except Missing:
            continue


def _flange_findings(flange: FlangeJoint, is_weaker: bool) -> Iterator[tuple[Rule, Finding]]:
    if not flange.diaphragm.thickness:
        yield diaphragm.PRESENT, diaphragm.missing_diaphragm()
        return
    for rule, finding in diaphragm.diaphragm_findings(flange.diaphragm):
        if is_weaker and rule in (diaphragm.THICKNESS, diaphragm.STRENGTH) and finding.status is Status.PASS:
            yield (
                rule,
                not_checked("the diaphragm is of weaker steel than the beam, and the method has one grade"),
            )
        else:
            yield rule, finding


@checker(Component, diaphragm.PRESENT, kinds=(Kind.PIER_COLUMN,), only_faults=True)
def other_joints(column: Component, context: Context) -> Findings:
    topology = context.bridge.topology
    covered = [
        whole
        for joint, _ in topology.into(column, Relation.PART_OF, Component)
        for whole in topology.targets(joint, Relation.PART_OF)
    ]
    for cap in topology.targets(column, Relation.SUPPORTS) if members_of(column) else ():
        if members_of(cap) and cap not in covered:
            reason = f"its joint with {cap.id} is not that of a box beam on the side of a round tube"
            if any(is_named(column, pattern) for pattern in context.setting(_ELSEWHERE)):
                yield diaphragm.PRESENT, not_applicable(f"{reason}; {_ELSEWHERE} says that you check it")
            else:
                yield diaphragm.PRESENT, not_checked(reason, needs=(_ELSEWHERE,))
