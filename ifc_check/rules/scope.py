"""What the verdict does not cover."""

from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import not_applicable, not_checked
from ifc_check.rules.rule import Rule

CONCRETE = Rule(
    "concrete.strength",
    "Strength of a concrete member",
    "KDS 24 14 21:2021",
    "4",
    "Out of scope. A girder or slab that is the bridge's main span is reported as not checked. Decks on "
    "girders, barriers, concrete caps and diaphragms, abutments and footings are marked as not "
    "applicable: the verdict does not cover them.",
)
_CHECKED_WHATEVER_THEY_ARE_MADE_OF = (Kind.BEARING, Kind.PIER_COLUMN, Kind.OTHER)


@checker(Component, CONCRETE, only_faults=True)
def out_of_scope(component: Component, context: Context) -> Findings:
    is_steel = component.substance is Substance.STEEL
    if isinstance(component, Girder):
        is_steel = component.shape is not Shape.NOT_STEEL
    if component.kind in _CHECKED_WHATEVER_THEY_ARE_MADE_OF:
        return
    if component.kind is Kind.DECK and (is_steel or not context.bridge.modelled_girders):
        yield CONCRETE, not_checked("its strength is out of scope: only girders under a slab are checked")
    elif component.kind is Kind.GIRDER and not is_steel:
        yield CONCRETE, not_checked("its strength is out of scope: only steel girders are checked")
    elif not is_steel or component.kind in (Kind.BARRIER, Kind.ABUTMENT, Kind.FOOTING):
        yield CONCRETE, not_applicable("its strength is out of scope, and the verdict does not cover it")


CHECKERS = (out_of_scope,)
