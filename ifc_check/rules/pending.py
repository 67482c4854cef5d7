"""Limit states that have no rule. Each is reported as not checked, so that nothing passes without them."""

from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import not_applicable, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.standards.kds_14_31_10 import STANDARD

_NO_RULE = "Not implemented: it is always reported as not checked."


def _girder_rule(name: str, title: str, clause: str) -> Rule:
    return Rule(f"girder.{name}", title, STANDARD, clause, _NO_RULE)


_STEEL_GIRDER = (
    _girder_rule("constructibility", "Constructibility", "4.3.3.1.3"),
    _girder_rule("service", "Service limit state", "4.3.3.1.4"),
    _girder_rule("fatigue", "Fatigue", "4.3.3.1.5"),
    _girder_rule("flexure", "Flexural strength", "4.3.3.1.6.2"),
    _girder_rule("shear", "Shear strength", "4.3.3.1.9"),
    _girder_rule("connectors", "Shear connectors", "4.3.3.1.10"),
)
_BY_KIND = {
    Kind.STIFFENER: Rule("stiffener.design", "Stiffener size and strength", STANDARD, "4.3.3.1.11", _NO_RULE),
    Kind.BEARING: Rule("bearing.capacity", "Bearing capacity", "KDS 24 17 11:2022", "4.2", _NO_RULE),
    Kind.PIER_COLUMN: Rule(
        "pier.strength", "Pier strength and ductility", "KDS 24 17 11:2022", "4.6", _NO_RULE
    ),
}
_STEEL_MEMBER = Rule("member.strength", "Strength of a steel member", STANDARD, "4.1 to 4.4", _NO_RULE)
_CONCRETE = Rule(
    "concrete.strength",
    "Strength of a concrete member",
    "KDS 24 14 21:2021",
    "4",
    "Out of scope. A girder or slab that is the bridge's main span is reported as not checked. Decks on "
    "girders, barriers, concrete caps and diaphragms, abutments and footings are marked as not applicable: "
    "the verdict does not cover them.",
)


@checker(Component, *_STEEL_GIRDER, *_BY_KIND.values(), _STEEL_MEMBER, _CONCRETE, only_faults=True)
def pending(component: Component, context: Context) -> Findings:
    missing = not_checked("this version has no rule for it")
    if isinstance(component, Girder) and component.shape is not Shape.NOT_STEEL:
        yield from ((rule, missing) for rule in _STEEL_GIRDER)
    elif component.kind is Kind.GIRDER or (component.kind is Kind.DECK and not context.bridge.girders):
        yield _CONCRETE, not_checked("its strength is out of scope: only steel girders are checked")
    elif component.kind in _BY_KIND:
        yield _BY_KIND[component.kind], missing
    elif component.substance is Substance.STEEL and component.kind not in (Kind.OTHER, Kind.BARRIER):
        yield _STEEL_MEMBER, missing
    elif component.kind is not Kind.OTHER:
        yield _CONCRETE, not_applicable("its strength is out of scope, and the verdict does not cover it")


CHECKERS = (pending,)
