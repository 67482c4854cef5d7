"""The limit states of steel girders and their stiffeners."""

from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Kind
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.rule import Rule
from ifc_check.rules.scope import NO_RULE, UNIMPLEMENTED
from ifc_check.standards.kds_14_31_10 import STANDARD

LIMIT_STATES = tuple(
    Rule(f"girder.{name}", title, STANDARD, clause, UNIMPLEMENTED)
    for name, title, clause in (
        ("constructibility", "Constructibility", "4.3.3.1.3"),
        ("service", "Service limit state", "4.3.3.1.4"),
        ("fatigue", "Fatigue", "4.3.3.1.5"),
        ("flexure", "Flexural strength", "4.3.3.1.6.2"),
        ("shear", "Shear strength", "4.3.3.1.9"),
        ("connectors", "Shear connectors", "4.3.3.1.10"),
    )
)
STIFFENER = Rule("stiffener.design", "Stiffener size and strength", STANDARD, "4.3.3.1.11", UNIMPLEMENTED)


@checker(Girder, *LIMIT_STATES, only_faults=True)
def girders(girder: Girder, context: Context) -> Findings:
    return [(rule, NO_RULE) for rule in LIMIT_STATES if girder.shape is not Shape.NOT_STEEL]


@checker(Component, STIFFENER, kinds=(Kind.STIFFENER,))
def stiffeners(component: Component, context: Context) -> Findings:
    yield STIFFENER, NO_RULE


CHECKERS = (girders, stiffeners)
