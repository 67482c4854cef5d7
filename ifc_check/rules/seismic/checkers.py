"""The checks of piers and bearings in a model."""

from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.rule import Rule
from ifc_check.rules.scope import NO_RULE, UNIMPLEMENTED

BEARING = Rule("bearing.capacity", "Bearing capacity", "KDS 24 17 11:2022", "4.2", UNIMPLEMENTED)
PIER = Rule("pier.strength", "Pier strength and ductility", "KDS 24 17 11:2022", "4.6", UNIMPLEMENTED)


@checker(Component, BEARING, PIER, kinds=(Kind.BEARING, Kind.PIER_COLUMN), only_faults=True)
def piers_and_bearings(component: Component, context: Context) -> Findings:
    yield BEARING if component.kind is Kind.BEARING else PIER, NO_RULE


CHECKERS = (piers_and_bearings,)
