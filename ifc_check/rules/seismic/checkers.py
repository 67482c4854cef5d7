"""The checks of piers and bearings in a model."""

from functools import partial

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.components import Bearing, Component
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import not_checked
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic.bearing_checks import force_findings
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.earthquake import earthquake
from ifc_check.rules.seismic.given import attempted
from ifc_check.rules.seismic.pier_checks import column_findings
from ifc_check.rules.seismic.seats import end_supports, seat_finding


@checker(Component, *rules.OF_CONCRETE_COLUMNS, kinds=(Kind.PIER_COLUMN,), only_faults=True)
def concrete_columns(component: Component, context: Context) -> Findings:
    if component.substance is not Substance.STEEL:
        yield from column_findings(context.derived(pier_columns)[component])


@checker(Component, rules.STEEL_COLUMN, kinds=(Kind.PIER_COLUMN,), only_faults=True)
def steel_columns(component: Component, context: Context) -> Findings:
    if component.substance is Substance.STEEL:
        context.derived(earthquake)
        reason = (
            "its seismic forces are listed, but its strength, P-Δ and ductility under them are not checked"
        )
        yield rules.STEEL_COLUMN, not_checked(reason)


@checker(Bearing, rules.HORIZONTAL, rules.VERTICAL, rules.SEISMIC_UPLIFT)
def bearing_forces(bearing: Bearing, context: Context) -> Findings:
    return force_findings(bearing, context)


def _seat(girder: Girder, support: Support, inwards: int, context: Context) -> Findings:
    yield rules.SEAT_LENGTH, seat_finding(girder, support, inwards, context)


@checker(Component, rules.SEAT_LENGTH, kinds=(Kind.BEARING, Kind.GIRDER), only_faults=True)
def seats(component: Component, context: Context) -> Findings:
    """On the bearing under a girder's end, or on the girder if the model has none there."""
    girder = component.girder if isinstance(component, Bearing) else component
    for support, inwards in end_supports(girder, context).items() if isinstance(girder, Girder) else ():
        if (support.bearing or girder) is component:
            assert isinstance(girder, Girder)
            yield from attempted(partial(_seat, girder, support, inwards, context), rules.SEAT_LENGTH)


CHECKERS = (concrete_columns, steel_columns, bearing_forces, seats)
