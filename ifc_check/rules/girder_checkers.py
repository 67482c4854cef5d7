"""The limit states of steel girders and their stiffeners."""

from collections.abc import Callable
from functools import cache, partial

from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import not_checked
from ifc_check.rules.girder import catalogue, stiffeners, supports
from ifc_check.rules.girder_model import topics
from ifc_check.rules.girder_model.checks import ByComponent, girder_findings

_TROUGH = not_checked("a trough is outside 4.3.3, which covers I-girders and boxes under a deck")
_STIFFENER_STATES = (
    *catalogue.TRANSVERSE_STIFFENER,
    supports.BEARING_STIFFENER,
    stiffeners.LONGITUDINAL,
    stiffeners.LONGITUDINAL_IN_CONSTRUCTION,
)


def _by_girder(context: Context) -> Callable[[Girder], ByComponent]:
    """A web's panels depend on its stiffeners' findings, so the two are worked out together."""
    return cache(partial(girder_findings, context=context))


@checker(Girder, *catalogue.RULES, topics.BOX_DETAILS, only_faults=True)
def girders(girder: Girder, context: Context) -> Findings:
    if girder.shape is Shape.TROUGH:
        return [(rule, _TROUGH) for rule in topics.main_rules(girder)]
    return [] if girder.shape is Shape.NOT_STEEL else context.derived(_by_girder)(girder)[girder]


@checker(Stiffener, *(state.rule for state in _STIFFENER_STATES), only_faults=True)
def web_stiffeners(stiffener: Stiffener, context: Context) -> Findings:
    girder = context.bridge.topology.targets(stiffener, Relation.STIFFENS)[0]
    assert isinstance(girder, Girder)
    unchecked = not_checked("it lies outside the length of the girder that is checked")
    found = context.derived(_by_girder)(girder)[stiffener]
    return found or [(topics.stiffener_rule(stiffener, girder, context), unchecked)]


CHECKERS = (girders, web_stiffeners)
