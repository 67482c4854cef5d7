"""Piers and abutments, from where their stacks of solids stand and what they carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Role
from ifc_check.bridge.topology import Topology
from ifc_check.recognition.framing import Framing, Position
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import Pool
from ifc_check.recognition.stacking import (
    ROLES,
    Stacking,
    find_stacking,
    has_columns,
    is_lone_footing,
    role_in_pier,
)
from ifc_check.recognition.tiers import split_into_tiers
from ifc_check.recognition.unit_components import join_components, unit_components

_END_OF_BRIDGE = 3000.0
_LARGEST = 80_000.0


@dataclass(eq=False)
class Unit:
    """One pier or abutment."""

    is_abutment: bool
    components: list[Component] = field(default_factory=list)


@dataclass(frozen=True)
class Superstructure:
    framing: Framing
    seats: set[Piece]
    """The solids under the bearings."""
    deck: Sequence[Piece]
    axis: Axis | None


def find_substructure(
    above: Superstructure, pool: Pool, topology: Topology
) -> tuple[list[Unit], dict[Piece, Component]]:
    """The piers and abutments, and the component that each of their solids went to."""
    tiers = {p: split_into_tiers(p) for p in pool.free() if _may_belong(p, above.framing, above.seats)}
    top_tiers = {seat: tiers[seat][-1] for seat in above.seats if seat in tiers}
    above = replace(above, seats=set(top_tiers.values()))
    pieces = [tier for own in tiers.values() for tier in own]
    stacking = find_stacking(pieces)
    spanning = {piece for cluster in stacking.clusters() for piece in _spanning(cluster, stacking, above)}
    if spanning:
        stacking = find_stacking([piece for piece in pieces if piece not in spanning])

    units = [unit for cluster in stacking.clusters() if (unit := _unit(cluster, stacking, above, pool))]
    for unit in units:
        join_components(unit.components, stacking, pool, topology)
    owners = {piece: c for unit in units for c in unit.components for piece in pool.pieces_of(c)}
    pool.claim(whole for whole, own in tiers.items() if own[0] in owners)
    return units, owners | {seat: owners[top] for seat, top in top_tiers.items() if top in owners}


def _spanning(cluster: list[Piece], stacking: Stacking, above: Superstructure) -> list[Piece]:
    """Many solids on piers that carry nothing recognised are some other superstructure, such as arches."""
    tops = [p for p in cluster if not p.is_steel and role_in_pier(p, stacking, above.seats) is Role.PIER_CAP]
    unnamed = [piece for piece in tops if not any(piece.is_called(role) for role in ROLES)]
    return unnamed if len(unnamed) > 3 and not _carries(cluster, above) else []


def _carries(cluster: Sequence[Piece], above: Superstructure) -> bool:
    if above.seats.intersection(cluster) or _is_under_girders(cluster, above.framing):
        return True
    near = [(slab, p) for slab in above.deck for p in cluster if slab.footprint.intersects(p.footprint)]
    return any((gap := clearance(slab, piece)) is not None and gap < 5000 for slab, piece in near)


def _unit(cluster: list[Piece], stacking: Stacking, above: Superstructure, pool: Pool) -> Unit | None:
    roles = {piece: role_in_pier(piece, stacking, above.seats) for piece in cluster}
    carries, stands = _carries(cluster, above), has_columns(roles)
    named = any(piece.is_called(role) for piece in cluster for role in ROLES)
    if not carries and is_lone_footing(cluster, above.seats):
        roles = dict.fromkeys(cluster, Role.FOOTING)
    elif not (carries or named or (stands and len(cluster) > 1)):
        return None
    at_end = _is_at_an_end(cluster, above)
    called_abutment = any(piece.is_called(Role.ABUTMENT) for piece in cluster)
    walled = (
        at_end
        and bool(above.framing.girders)
        and any(_has_a_back_wall(seat, above.framing) for seat in above.seats & set(cluster))
    )
    if ((at_end or called_abutment) and not stands) or walled or _retains(cluster, above):
        roles = {piece: role if role is Role.FOOTING else Role.ABUTMENT for piece, role in roles.items()}
    roles |= {piece: piece.labels.forced.value for piece in cluster if piece.labels.forced}
    return Unit(
        Role.ABUTMENT in roles.values(), list(unit_components(roles, stacking, pool, carries or stands))
    )


def _has_a_back_wall(seat: Piece, framing: Framing) -> bool:
    """Whether the solid that carries the bearings itself rises behind the girders."""
    position = Position.of(seat, framing.nearest(seat.footprint))
    return not seat.is_steel and position.above_bottom.max() > 0.6 * position.girder.outline.depth


def _retains(cluster: Sequence[Piece], above: Superstructure) -> bool:
    """Whether it has a back or wing wall: one past the end of the deck that rises nearly to it."""
    if not (above.deck and above.axis):
        return False
    corners = np.concatenate([slab.vertices for slab in above.deck])
    for piece in cluster:
        nearest = corners[np.argmin(np.linalg.norm(corners[:, :2] - piece.centroid[:2], axis=1))]
        centre = piece.footprint.centroid
        if piece.high[2] > nearest[2] - 1000 and piece.footprint.distance(shapely.Point(nearest)) < 3000:
            uncovered = not any(slab.footprint.contains(centre) for slab in above.deck)
            stations = above.axis.locate(corners)[0]
            from_an_end = np.abs(above.axis.locate(nearest)[0] - [stations.min(), stations.max()]).min()
            if uncovered and from_an_end < 10_000 and piece.height > 1000:
                return True
    return False


def _may_belong(piece: Piece, framing: Framing, seats: set[Piece]) -> bool:
    if piece.labels.forced:
        return piece.labels.forced.value in ROLES
    if piece in seats:
        return piece.plan_length < _LARGEST
    if piece.plan_length < 200 or piece.plan_length > _LARGEST or piece.labels.hint is Role.OTHER:
        return False
    if not framing.girders:
        return True
    position = Position.of(piece, framing.nearest(piece.footprint))
    # Where the girders stop short of the deck, the piers go on.
    if position.girder.axis.line.distance(piece.footprint) > 10_000:
        return True
    # Back and wing walls may start above the girders' soffit. What also runs along the span is carried by it.
    in_the_span = np.ptp(position.stations.clip(0, position.girder.length)) > _END_OF_BRIDGE
    is_beyond = not (piece.is_steel or position.is_alongside(0) or in_the_span)
    past_the_end = is_beyond and position.below_top.max() > 300
    return bool(past_the_end or position.above_bottom.min() < (-250 if piece.is_steel else -30))


def _is_under_girders(cluster: Sequence[Piece], framing: Framing) -> bool:
    return any(gap < 1500 for piece in cluster for _, _, gap in girders_over(piece, framing))


def girders_over(piece: Piece, framing: Framing) -> Iterator[tuple[Girder, float, float]]:
    """Each girder that passes over the solid, with the station of the middle of that passage and the gap."""
    for girder in framing.near(piece.footprint, 0.0):
        passage = shapely.get_coordinates(shapely.intersection(girder.axis.line, piece.footprint))
        if len(passage):
            stations = girder.axis.locate(passage)[0]
            station = float(stations.min() + stations.max()) / 2
            gap = float(girder.outline.bottom(station) - piece.levels_at(girder.axis.point([station]))[1][0])
            if gap > -100:
                yield girder, station, gap


def _is_at_an_end(cluster: Sequence[Piece], above: Superstructure) -> bool:
    """Whether girders, or else a slab span, end near it and none passes on."""
    plan = shapely.GeometryCollection([piece.footprint for piece in cluster]).convex_hull
    if above.axis and not above.framing.girders:
        return (
            int((shapely.distance(plan, shapely.points(above.axis.points)) < _END_OF_BRIDGE / 2).sum()) == 1
        )
    girders = above.framing.near(plan, _END_OF_BRIDGE)
    starting = [g for g in girders if plan.distance(shapely.Point(g.axis.points[0])) < _END_OF_BRIDGE]
    ending = [g for g in girders if plan.distance(shapely.Point(g.axis.points[-1])) < _END_OF_BRIDGE]
    return bool(girders) and len(girders) in (len(starting), len(ending))
