"""Which solids the bearings carry, recognised or not, and from which stage on."""

from collections.abc import Iterator

import numpy as np

from ifc_check.analysis.deck_plan import DeckPlan
from ifc_check.bridge.components import Component, Part
from ifc_check.bridge.roles import Kind, Role, Substance
from ifc_check.bridge.sources import Origin
from ifc_check.rules.context import Context
from ifc_check.rules.loads.roadway import Band, deck_edges, measured_deck

STEEL, DECK, DC2, DW = STAGES = ("steel", "wet_deck", "DC2", "DW")
PAST_THE_END = 600.0
_STAGE_OF = {Kind.GIRDER: STEEL, Kind.STIFFENER: STEEL, Kind.CROSS_BEAM: STEEL, Kind.DECK: DECK}
_HUNG_BELOW, _HUNG_BESIDE = 1000.0, 1500.0
# Wider than this, what runs on beyond the bridge is the road or the ground.
_WIDEST_DUCT = 2000.0
_MOST_LISTED = 12


def stage_of(component: Component) -> str:
    if component.use == Role.PAVEMENT:
        return DW
    if component.kind is Kind.MEMBER and component.use in ("lateral bracing", "stringer"):
        return STEEL
    return _STAGE_OF.get(component.kind, DC2)


def carried_solids(context: Context, plan: DeckPlan) -> list[tuple[Component, Part]]:
    """By stage. A note lists what only its name keeps out of the checks, and is not carried either."""
    found, unweighed = [], []
    for component in context.bridge.components:
        parts = component.parts
        if stage_of(component) not in (STEEL, DECK):
            may_be_carried = parts and component.kind in (Kind.BARRIER, Kind.OTHER, Kind.MEMBER)
            parts = list(_on_the_superstructure(component, context, plan)) if may_be_carried else []
        found += [(component, part) for part in parts]
        if len(parts) < len(component.parts) and _is_dismissed_by_name(component):
            unweighed.append(component.id)
    if unweighed:
        ids = ", ".join(unweighed[:_MOST_LISTED]) + (", …" if len(unweighed) > _MOST_LISTED else "")
        context.notes.append(
            "Solids that are named as no part of the structure, and lie off the superstructure, are neither "
            f"checked nor weighed: {ids}. If the bridge carries one, give its weight in loads.user."
        )
    return sorted(found, key=lambda pair: STAGES.index(stage_of(pair[0])))


def _is_dismissed_by_name(component: Component) -> bool:
    is_other = component.kind is Kind.OTHER and not component.use
    return is_other and component.evidence.origin is not Origin.PROJECT


def _on_the_superstructure(component: Component, context: Context, plan: DeckPlan) -> Iterator[Part]:
    right, left = deck_edges(measured_deck(context))
    band = right - _HUNG_BESIDE, left + _HUNG_BESIDE
    chainages, offsets = plan.axis.locate(np.array([part.centroid[:2] for part in component.parts]))
    start, end = plan.extent(offsets)
    soffit = np.min(
        [g.outline.bottom(plan.station(i, chainages)) for i, g in enumerate(context.bridge.girders)], axis=0
    )
    on_plan = (start <= chainages) & (chainages <= end) & (band[0] <= offsets) & (offsets <= band[1])
    for part, is_over, offset, level in zip(component.parts, on_plan, offsets, soffit, strict=True):
        is_high = part.centroid[2] > level - (_HUNG_BELOW if _is_long(part) else 0)
        if is_high and (is_over or _runs_along(component, part, offset, band, plan)):
            yield part


def _runs_along(component: Component, part: Part, centre: float, band: Band, plan: DeckPlan) -> bool:
    """Whether it follows the deck, though its centroid lies over an approach or inside a curve."""
    chainages, offsets = plan.axis.locate(part.vertices[:, :2])
    start, end = plan.extent(offsets)
    if not ((chainages > start + PAST_THE_END).any() and (chainages < end - PAST_THE_END).any()):
        return False
    beside = (band[0] <= offsets) & (offsets <= band[1])
    abreast = (start - PAST_THE_END <= chainages) & (chainages <= end + PAST_THE_END)
    if component.kind is Kind.BARRIER or component.use in (Role.PAVEMENT, Role.FOOTWAY):
        return bool(band[0] <= centre <= band[1] or (abreast.any() and beside[abreast].all()))
    return bool(beside.all() and np.ptp(offsets) < _WIDEST_DUCT and (_is_long(part) or abreast.all()))


def _is_long(part: Part) -> bool:
    """As a pipe or walkway that hangs under the girders is, and a pier or its cap is not."""
    sizes = np.ptp(part.vertices, axis=0)
    return part.substance is not Substance.CONCRETE and bool(np.hypot(*sizes[:2]) > 10 * sizes[2])
