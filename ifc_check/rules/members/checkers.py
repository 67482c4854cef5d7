"""The checks of steel members in a model."""

from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.rule import Rule
from ifc_check.rules.scope import NO_RULE, UNIMPLEMENTED
from ifc_check.standards.kds_14_31_10 import STANDARD

MEMBER = Rule("member.strength", "Strength of a steel member", STANDARD, "4.1 to 4.4", UNIMPLEMENTED)


@checker(Component, MEMBER, kinds=(Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_CAP), only_faults=True)
def members(component: Component, context: Context) -> Findings:
    if component.substance is Substance.STEEL:
        yield MEMBER, NO_RULE


CHECKERS = (members,)
