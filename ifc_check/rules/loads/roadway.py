"""The carriageways and footways of the recognised deck, and the traffic on them."""

from collections.abc import Iterator

import numpy as np

from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.live_loads import Traffic
from ifc_check.bridge.components import Deck
from ifc_check.bridge.project.loads import VehicleSettings
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing
from ifc_check.rules.context import Context
from ifc_check.standards.kds_24_12_21.traffic import WIDEST_LANE
from ifc_check.standards.kds_24_12_21.vehicles import KL_510, Vehicle

Band = tuple[float, float]
USUAL_LANE_M = WIDEST_LANE / 1000
_NARROWEST_FOOTWAY = 700.0


def measured_deck(context: Context) -> Deck:
    deck = context.bridge.deck
    if deck is None or not deck.cuts:
        raise Missing(
            "there are no forces, since no deck slab was recognised to weigh and to drive on", "roles"
        )
    return deck


def deck_edges(deck: Deck) -> Band:
    return min(cut.edges[0] for cut in deck.cuts), max(cut.edges[1] for cut in deck.cuts)


def roadway(context: Context, lane_width_m: float) -> Roadway:
    """A deck that widens carries its widest roadway throughout."""
    deck, given = measured_deck(context), context.project.traffic
    right, left = deck_edges(deck)

    def from_right_edge(bands: list[Band]) -> list[Band]:
        if any(right + 1000 * end > left + 50 for _, end in bands):
            raise Missing(
                f"a carriageway or footway of the project file lies off the {(left - right) / 1000:g} m deck",
                "traffic.carriageways_m",
            )
        return sorted((right + 1000 * start, right + 1000 * end) for start, end in bands)

    carriageways = from_right_edge(given.carriageways_m) if given.carriageways_m else _carriageways(deck)
    if given.footways_m is not None:
        return Roadway(carriageways, from_right_edge(given.footways_m), 1000 * lane_width_m)
    verges = (right, carriageways[0][0]), (carriageways[-1][1], left)
    footways = [band for verge in verges for band in _clear_of_barriers(verge, context)]
    return Roadway(carriageways, footways, 1000 * lane_width_m)


def _carriageways(deck: Deck) -> list[Band]:
    widest = max((cut.roadways for cut in deck.cuts), key=lambda bands: sum(b - a for a, b in bands))
    if not widest:
        raise Missing("there are no forces, since the deck has no carriageway", "traffic.carriageways_m")
    alike = np.array([cut.roadways for cut in deck.cuts if len(cut.roadways) == len(widest)])
    bands = np.column_stack([alike[..., 0].min(axis=0), alike[..., 1].max(axis=0)])
    overlap = (bands[1:, 0] < bands[:-1, 1]).any()
    return list(widest) if overlap else [(float(a), float(b)) for a, b in bands]


def _clear_of_barriers(verge: Band, context: Context) -> Iterator[Band]:
    axis = context.bridge.axis
    assert axis is not None
    offsets = [
        axis.locate(barrier.points)[1] for barrier in context.bridge.of_kind(Kind.BARRIER) if barrier.parts
    ]
    start, end = verge
    for low, high in [*sorted((float(o.min()), float(o.max())) for o in offsets), (end, end)]:
        if min(low, end) - start >= _NARROWEST_FOOTWAY:
            yield start, min(low, end)
        start = max(start, high)


def vehicle_of(given: VehicleSettings | None) -> Vehicle:
    if given is None:
        return KL_510
    axles, spacings = (tuple(1000 * v for v in values) for values in (given.axles_kN, given.spacings_m))
    return Vehicle(given.name, axles, spacings, 1000 * given.gauge_m)


def traffic(context: Context) -> Traffic:
    given = context.project.traffic
    return Traffic(vehicle_of(given.vehicle), bridge_class=given.bridge_class)
