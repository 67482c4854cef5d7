"""The checks of piers and bearings in a model."""

from dataclasses import replace

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.components import Bearing, Component
from ifc_check.bridge.girder import Girder, SlabBeam
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import not_checked, stopping
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic.bearing_checks import force_findings
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.earthquake import earthquake
from ifc_check.rules.seismic.end_gaps import gap_finding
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


def _at_end(girder: Girder, support: Support, inwards: int, context: Context) -> Findings:
    end = girder, support, inwards, context
    yield from attempted(lambda: [(rules.SEAT_LENGTH, seat_finding(*end))], rules.SEAT_LENGTH)
    yield from attempted(lambda: [(rules.END_GAP, gap_finding(*end))], rules.END_GAP)


@checker(
    Component,
    rules.HORIZONTAL,
    rules.VERTICAL,
    rules.SEISMIC_UPLIFT,
    rules.SEAT_LENGTH,
    rules.END_GAP,
    kinds=(Kind.BEARING, Kind.GIRDER),
    only_faults=True,
)
def bearings(component: Component, context: Context) -> Findings:
    """Where the model has no bearing at a support, its findings go to the girder."""
    if isinstance(component, Bearing) and isinstance(component.girder, SlabBeam):
        reason = "how a slab shares its load among its bearings is not worked out"
        yield from ((rule, stopping(not_checked(reason))) for rule in (rules.HORIZONTAL, rules.VERTICAL))
        return
    own = [
        (girder, support)
        for girder in context.bridge.girders
        for support in context.bridge.supports(girder)
        if (support.bearing or girder) is component
    ]
    if isinstance(component, Bearing) and not own:
        idle = stopping(not_checked("it carries no girder, so its forces are not known"))
        yield from ((rule, idle) for rule in (rules.HORIZONTAL, rules.VERTICAL))
    for girder, support in own:
        found = list(force_findings(support, context))
        if inwards := end_supports(girder, context).get(support):
            found += _at_end(girder, support, inwards, context)
        station = None if support.bearing else support.station
        yield from ((rule, replace(f, place=replace(f.place, station=station))) for rule, f in found)


CHECKERS = (concrete_columns, steel_columns, bearings)
