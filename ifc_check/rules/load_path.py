"""Whether the model holds together: each girder whole, on its bearings, and carried to the ground."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ifc_check.bridge.bridge import CONTACT, Bridge, Support
from ifc_check.bridge.components import Bearing, Component, Deck
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Origin
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Place, not_checked
from ifc_check.rules.rule import MODEL_INTEGRITY, Rule

LOAD_PATH = Rule(
    "model.load-path",
    "Load path",
    MODEL_INTEGRITY,
    "load path",
    "A girder needs a support on every support line that it crosses, two on each length between joints, and "
    "from each an unbroken chain of contacts down to a footing or an abutment.",
    "A girder that hangs from a cross beam is reported as unsupported.",
)
FLOATING_BEARING = Rule(
    "model.floating-bearing",
    "Bearing contact",
    MODEL_INTEGRITY,
    "floating bearing",
    f"A bearing must touch the girder above it and its seat below, to within {CONTACT:g} mm.",
)
GIRDER_GAP = Rule(
    "model.girder-gap",
    "Continuity of the girder line",
    MODEL_INTEGRITY,
    "gap in a girder line",
    "The web and both flanges must run the whole length. Up to 25 mm is a splice, and a break between two "
    "bearings of one pier is a joint.",
)
_OMITTED_KEY = "supports.substructure_omitted"
_GROUNDED = (Kind.FOOTING, Kind.ABUTMENT)
_ON_THE_LINE = 3000.0


def _fault(reason: str, place: Place) -> Finding:
    return Finding(Status.FAIL, reason, place)


@checker(Girder, LOAD_PATH)
def load_path(girder: Girder, context: Context) -> Findings:
    bridge = context.bridge
    supports = bridge.supports(girder)
    faults = [*_missing_supports(girder, bridge)]
    dead_ends = {support: end for support in supports if (end := _dead_end(girder, support, bridge))}
    for support, end in dead_ends.items():
        if support.origin is not Origin.PROJECT and _should_go_on(end, support, bridge):
            stop = "nothing touches the girder" if end is girder else f"nothing carries the {_noun(end)}"
            place = Place(station=support.station, guids=tuple(dict.fromkeys(girder.guids + end.guids)))
            faults.append(_fault(f"there is no load path to the ground: at this support {stop}", place))
    yield from ((LOAD_PATH, fault) for fault in faults)
    if faults:
        return
    if not dead_ends:
        yield LOAD_PATH, Finding(Status.PASS, f"all {len(supports)} supports reach a footing or an abutment")
        return
    stops = f"the model stops at the {_noun(next(iter(dead_ends.values())))}"
    if context.project.supports.substructure_omitted:
        yield LOAD_PATH, Finding(Status.NOT_APPLICABLE, f"{stops}, as the project file confirms")
    else:
        yield LOAD_PATH, not_checked(f"{stops}, so the way to the ground is not known", needs=(_OMITTED_KEY,))


def _noun(component: Component) -> str:
    return component.kind.replace("_", " ")


def _missing_supports(girder: Girder, bridge: Bridge) -> Iterator[Finding]:
    stations = [support.station for support in bridge.supports(girder)]
    if not stations:
        yield _fault("there is no load path to the ground: the girder has no bearing", Place())
        return
    missed = False
    for number, line in enumerate(bridge.support_lines, 1):
        station = line.crossing(girder)
        if girder not in line.supports and -_ON_THE_LINE < station < girder.length + _ON_THE_LINE:
            missed = True
            place = Place(station=min(max(station, 0.0), girder.length))
            yield _fault(
                f"there is no load path at support line {number}: the girder has no bearing there", place
            )
    for start, end in () if missed else pairwise([0.0, *girder.joints, girder.length]):
        held = [station for station in stations if start <= min(max(station, 0.0), girder.length) <= end]
        if not held or max(held) - min(held) < min(_ON_THE_LINE, (end - start) / 2):
            place = Place(station=start, stretch=(start, end))
            yield _fault("there is no stable load path: this length has fewer than two supports", place)


def _dead_end(girder: Girder, support: Support, bridge: Bridge) -> Component | None:
    """The lowest component that the load from a support reaches, unless that is on the ground."""
    tops = [
        source
        for source, place in bridge.topology.into(girder, Relation.SUPPORTS, Component)
        if source is support.bearing
        or (not support.bearing and abs(place["station"] - support.station) < 1500)
    ]
    reached = [lower for top in tops for lower in bridge.topology.beneath(top)]
    if any(component.kind in _GROUNDED for component in reached):
        return None
    return reached[-1] if reached else girder


def _should_go_on(end: Component, support: Support, bridge: Bridge) -> bool:
    """Whether the model has the next level down, so that its absence here is a fault and not its scope."""
    if isinstance(end, Girder):
        return support.bearing is not None
    if isinstance(end, Bearing):
        return _has_substructure(bridge)
    lower = (Kind.FOOTING, Kind.PIER_COLUMN) if end.kind is Kind.PIER_CAP else (Kind.FOOTING,)
    # An abutment's footing says nothing of whether the piers' footings were meant to be modelled.
    return any(
        all(above.kind is not Kind.ABUTMENT for above in bridge.topology.targets(other, Relation.SUPPORTS))
        for other in bridge.of_kind(*lower)
    )


@checker(Deck, LOAD_PATH, only_faults=True)
def deck_is_carried(deck: Deck, context: Context) -> Findings:
    girders, axis = context.bridge.girders, context.bridge.axis
    if girders and axis:
        carried = np.concatenate([axis.locate(girder.axis.points)[0] for girder in girders])
        along = axis.locate(deck.points)[0]
        # The corners of a skew deck stand out past the girders' ends.
        overrun = max(carried.min() - along.min(), along.max() - carried.max())
        if overrun > 2 * _ON_THE_LINE:
            reason = f"there is no load path: the deck runs {overrun / 1000:.0f} m past the girders' ends"
            yield LOAD_PATH, _fault(reason, Place())


@checker(Bearing, FLOATING_BEARING)
def bearing_contact(bearing: Bearing, context: Context) -> Findings:
    def gap(size: float, where: str) -> Finding:
        return Finding(
            Status.FAIL,
            f"the bearing floats {size:g} mm {where}",
            Place(station=bearing.station),
            demand=size,
            capacity=CONTACT,
            unit="mm",
            utilisation=size / CONTACT,
        )

    faults = []
    if bearing.girder is None and context.bridge.girders:
        faults.append(_fault("the bearing floats: no girder is over it", Place()))
    elif bearing.gap_above > CONTACT:
        faults.append(gap(bearing.gap_above, "below its girder"))
    if bearing.gap_below is not None and bearing.gap_below > CONTACT:
        faults.append(gap(bearing.gap_below, "above its seat"))
    elif bearing.gap_below is None and _has_substructure(context.bridge):
        faults.append(_fault("the bearing floats: nothing is under it", Place(station=bearing.station)))
    yield from ((FLOATING_BEARING, fault) for fault in faults)
    if faults:
        return
    if bearing.girder is None:
        yield FLOATING_BEARING, not_checked("no girder was recognised for it to carry", needs=("roles",))
    else:
        touches = (
            "its girder; no seat is modelled" if bearing.gap_below is None else "its girder and its seat"
        )
        yield FLOATING_BEARING, Finding(Status.PASS, f"it touches {touches}", Place(station=bearing.station))


def _has_substructure(bridge: Bridge) -> bool:
    return bool(bridge.of_kind(Kind.ABUTMENT, Kind.PIER_CAP, Kind.PIER_COLUMN, Kind.FOOTING))


@checker(Girder, GIRDER_GAP)
def continuity(girder: Girder, context: Context) -> Findings:
    for gap in girder.gaps:
        place = Place(station=gap.start, stretch=(gap.start, gap.end))
        yield (
            GIRDER_GAP,
            _fault(f"a gap of {gap.end - gap.start:.0f} mm in the girder line: {gap.reason}", place),
        )
    if not girder.gaps:
        joints = ", but for its joints over the piers" if girder.joints else ""
        yield GIRDER_GAP, Finding(Status.PASS, f"the girder is unbroken{joints}")


CHECKERS = (load_path, deck_is_carried, continuity, bearing_contact)
