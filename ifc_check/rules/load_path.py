"""Whether the model holds together: each girder whole, on its bearings, and carried to the ground."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ifc_check.bridge.bridge import CONTACT, Bridge, Support
from ifc_check.bridge.components import Bearing, Component, Deck
from ifc_check.bridge.girder import Girder, Shape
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
    "from each an unbroken chain of contacts down to a footing or an abutment. It may not pass over a pier "
    "without a bearing, or run more than 3 m past its last support.",
    "A girder that hangs from a cross beam is reported as unsupported. So is a cantilever, until "
    "supports.stations_m confirms it.",
    remedy="Model the missing bearing, seat or pier, or move the parts until they touch. If the model leaves "
    "out the supports on purpose, give supports.stations_m in the project file.",
)
FLOATING_BEARING = Rule(
    "model.floating-bearing",
    "Bearing contact",
    MODEL_INTEGRITY,
    "floating bearing",
    f"A bearing must touch the girder above it and its seat below, to within {CONTACT:g} mm, and lie under "
    "the web of an I-girder.",
    remedy="Move the bearing under the girder's web, and model the sole plate or plinth that fills any gap.",
)
GIRDER_GAP = Rule(
    "model.girder-gap",
    "Continuity of the girder line",
    MODEL_INTEGRITY,
    "gap in a girder line",
    "The web and both flanges must run the whole length, in line. Up to 25 mm is a splice, and a break "
    "between two bearings of one pier is a joint.",
    remedy="Extend or align the plates so that the web and both flanges meet, or export the missing piece.",
)
_OMITTED_KEY = "supports.substructure_omitted"
_GROUNDED = (Kind.FOOTING, Kind.ABUTMENT)
_ON_THE_LINE = 3000.0
_TALLEST_BEARING = 1500.0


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
    if not missed and all(support.origin is not Origin.PROJECT for support in bridge.supports(girder)):
        for fault in _unseated(girder, stations, bridge) or _overhangs(girder, stations):
            missed = True
            yield fault
    for start, end in () if missed else pairwise([0.0, *girder.joints, girder.length]):
        held = [station for station in stations if start <= min(max(station, 0.0), girder.length) <= end]
        if not held or max(held) - min(held) < min(_ON_THE_LINE, (end - start) / 2):
            place = Place(station=start, stretch=(start, end))
            yield _fault("there is no stable load path: this length has fewer than two supports", place)


def _unseated(girder: Girder, stations: list[float], bridge: Bridge) -> list[Finding]:
    """At a pier or abutment that has lost all its bearings, there is no support line to miss."""
    faults = []
    for seat in bridge.of_kind(Kind.ABUTMENT, Kind.PIER_CAP, Kind.PIER_COLUMN):
        points = seat.points
        along, across = girder.axis.locate(points)
        station = float(along.min() + along.max()) / 2
        over_it = across.min() < 0 < across.max() and along.max() > 0 and along.min() < girder.length
        close = girder.outline.bottom(station) - points[:, 2].max() < _TALLEST_BEARING
        held = any(along.min() - _ON_THE_LINE < s < along.max() + _ON_THE_LINE for s in stations)
        if over_it and close and not held:
            reason = f"there is no load path at {_noun(seat)} {seat.id}: the girder has no bearing there"
            faults.append(_fault(reason, Place(station=min(max(station, 0.0), girder.length))))
    return faults


def _overhangs(girder: Girder, stations: list[float]) -> list[Finding]:
    return [
        _fault(
            f"there is no load path at the girder's end, which is {(end - start) / 1000:.1f} m past its last "
            "support. If it is a cantilever, confirm that with supports.stations_m",
            Place(station=start, stretch=(start, end)),
        )
        for start, end in ((0.0, min(stations)), (max(stations), girder.length))
        if end - start > _ON_THE_LINE
    ]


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


@checker(Deck, LOAD_PATH, only_faults=True)
def deck_lies_on_its_girders(deck: Deck, context: Context) -> Findings:
    carriers = context.bridge.topology.into(deck, Relation.SUPPORTS, Girder)
    if (gap := min((edge["gap"] for _, edge in carriers), default=0.0)) > CONTACT:
        reason = (
            f"the deck floats {gap:g} mm above its girders, and is taken to bear on them through haunches"
        )
        yield LOAD_PATH, Finding(Status.WARNING, reason)
    bare = [(girder, *stretch) for girder in context.bridge.girders for stretch in _uncovered(girder, deck)]
    for girder, start, end in bare[:1]:
        reason = (
            f"no deck is modelled over {girder.id} from {start / 1000:.1f} to {end / 1000:.1f} m, so its "
            "load and its share of the strength there are not known"
        )
        yield LOAD_PATH, not_checked(reason)


def _uncovered(girder: Girder, deck: Deck) -> Iterator[tuple[float, float]]:
    # Panels may stop at the edges of the flange, and a trough's floor lies beside its sides.
    reach = girder.outline.half_width + 100
    located = (girder.axis.locate(part.vertices) for part in deck.parts)
    covered = sorted(
        (float(along.min()), float(along.max()))
        for along, across in located
        if across.min() < reach and across.max() > -reach
    )
    reached = 0.0
    for start, end in [*covered, (girder.length, girder.length)]:
        if min(start, girder.length) - reached > _ON_THE_LINE / 2:
            yield reached, min(start, girder.length)
        reached = max(reached, end)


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
    elif _is_off_the_web(bearing):
        faults.append(_fault("the bearing is not under its girder's web", Place(station=bearing.station)))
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


def _is_off_the_web(bearing: Bearing) -> bool:
    girder = bearing.girder
    if not isinstance(girder, Girder) or girder.shape is not Shape.I:
        return False
    along, across = girder.axis.locate(bearing.points)
    return not (across.min() < 0 < across.max() and along.max() > 0 and along.min() < girder.length)


def _has_substructure(bridge: Bridge) -> bool:
    return bool(bridge.of_kind(Kind.ABUTMENT, Kind.PIER_CAP, Kind.PIER_COLUMN, Kind.FOOTING))


@checker(Girder, GIRDER_GAP)
def continuity(girder: Girder, context: Context) -> Findings:
    for gap in girder.gaps:
        place = Place(station=gap.start, stretch=(gap.start, gap.end))
        size = f" of {gap.end - gap.start:.0f} mm" if gap.end > gap.start else ""
        yield GIRDER_GAP, _fault(f"a gap{size} in the girder line: {gap.reason}", place)
    if not girder.gaps:
        joints = ", but for its joints over the piers" if girder.joints else ""
        yield GIRDER_GAP, Finding(Status.PASS, f"the girder is unbroken{joints}")


CHECKERS = (load_path, deck_is_carried, deck_lies_on_its_girders, continuity, bearing_contact)
