"""Piers and abutments, from how their solids are shaped and stacked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.components import Component
from ifc_check.bridge.cut import snapped
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind, Role
from ifc_check.bridge.topology import Relation, Topology
from ifc_check.recognition.framing import Framing, Position
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import Pool, evidence, groups
from ifc_check.recognition.tiers import split_into_tiers

_ROLES = (Role.PIER_COLUMN, Role.PIER_CAP, Role.FOOTING, Role.ABUTMENT)
# A cap that floats this far over its column is still that pier's cap, though nothing supports it.
_SAME_UNIT = 1000.0
_END_OF_BRIDGE = 3000.0
_LARGEST = 80_000.0
_WHY = {
    Role.PIER_COLUMN: "an upright that carries the bridge",
    Role.PIER_CAP: "the top of a pier",
    Role.FOOTING: "the base under an upright",
    Role.ABUTMENT: "a wall or seat at the end of the bridge",
}


@dataclass(eq=False)
class Unit:
    """One pier or abutment."""

    is_abutment: bool
    components: list[Component] = field(default_factory=list)


@dataclass
class _Stacking:
    """For each solid, those under it with the gap down to each, and those over it."""

    under: dict[Piece, dict[Piece, float]]
    over: dict[Piece, list[Piece]]
    beside: list[tuple[Piece, Piece]]

    def clusters(self) -> list[list[Piece]]:
        links = [(upper, lower) for upper, lowers in self.under.items() for lower in lowers]
        return groups(list(self.under), links + self.beside)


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
    stacking = _stacking(pieces)
    spanning = {piece for cluster in stacking.clusters() for piece in _spanning(cluster, stacking, above)}
    if spanning:
        stacking = _stacking([piece for piece in pieces if piece not in spanning])

    units = [unit for cluster in stacking.clusters() if (unit := _unit(cluster, stacking, above, pool))]
    for unit in units:
        _join(unit, stacking, pool, topology)
    owners = {piece: c for unit in units for c in unit.components for piece in pool.pieces_of(c)}
    pool.claim(whole for whole, own in tiers.items() if own[0] in owners)
    return units, owners | {seat: owners[top] for seat, top in top_tiers.items() if top in owners}


def _spanning(cluster: list[Piece], stacking: _Stacking, above: Superstructure) -> list[Piece]:
    """Many solids on piers that carry nothing recognised are some other superstructure, such as arches."""
    tops = [p for p in cluster if not p.is_steel and _role_in_pier(p, stacking, above.seats) is Role.PIER_CAP]
    unnamed = [piece for piece in tops if not any(piece.is_called(role) for role in _ROLES)]
    return unnamed if len(unnamed) > 3 and not _carries(cluster, above) else []


def _carries(cluster: Sequence[Piece], above: Superstructure) -> bool:
    if above.seats.intersection(cluster) or _is_under_girders(cluster, above.framing):
        return True
    near = [(slab, p) for slab in above.deck for p in cluster if slab.footprint.intersects(p.footprint)]
    return any((gap := clearance(slab, piece)) is not None and gap < 5000 for slab, piece in near)


def _unit(cluster: list[Piece], stacking: _Stacking, above: Superstructure, pool: Pool) -> Unit | None:
    roles = {piece: _role_in_pier(piece, stacking, above.seats) for piece in cluster}
    carries, stands = _carries(cluster, above), _has_columns(roles)
    named = any(piece.is_called(role) for piece in cluster for role in _ROLES)
    if not carries and _is_lone_footing(cluster, above.seats):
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
    return Unit(Role.ABUTMENT in roles.values(), list(_components(roles, stacking, pool, carries or stands)))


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
        return piece.labels.forced.value in _ROLES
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
    # Back and wing walls may start above the girders' soffit.
    past_the_end = not (piece.is_steel or position.is_alongside(0)) and position.below_top.max() > 300
    return bool(past_the_end or position.above_bottom.min() < (-250 if piece.is_steel else -30))


def _stacking(pieces: Sequence[Piece]) -> _Stacking:
    found = _Stacking({piece: {} for piece in pieces}, {piece: [] for piece in pieces}, [])
    if not pieces:
        return found
    footprints = [piece.footprint for piece in pieces]
    for i, j in shapely.STRtree(footprints).query(footprints, "dwithin", distance=CONTACT).T:
        upper, lower = pieces[i], pieces[j]
        if (upper.centroid[2], i) <= (lower.centroid[2], j) or upper.low[2] > lower.high[2] + _SAME_UNIT:
            continue
        gap = clearance(upper, lower)
        # A pile or column may be embedded in what it carries, but does not pass through it.
        if gap is not None and upper.high[2] > lower.high[2] + 50 and upper.low[2] > lower.low[2]:
            if gap <= _SAME_UNIT:
                found.under[upper][lower] = gap
                found.over[lower].append(upper)
        elif upper.low[2] <= lower.high[2] + CONTACT:
            found.beside.append((upper, lower))
    return found


def _is_column_shaped(piece: Piece) -> bool:
    return (
        piece.height >= 0.8 * piece.plan_length
        and piece.plan_length <= 4 * piece.plan_width
        and piece.plan_width >= 250
    )


def _is_upright(piece: Piece) -> bool:
    return piece.plan_width >= 250 and (_is_column_shaped(piece) or piece.height >= 1.5 * piece.plan_width)


def _is_base(piece: Piece, stacking: _Stacking, seats: set[Piece]) -> bool:
    """A flat block under something tall and narrower."""
    flat = piece not in seats and piece.height < piece.plan_width and not piece.is_steel
    return flat and any(
        upper.footprint.area < 0.9 * piece.footprint.area and upper.height > 1000
        for upper in stacking.over[piece]
    )


def _role_in_pier(piece: Piece, stacking: _Stacking, seats: set[Piece]) -> Role:
    above = [piece]
    for lower in above:
        above += [upper for upper in stacking.over[lower] if upper not in above]
    if any(_is_base(upper, stacking, seats) for upper in above):
        return Role.FOOTING
    lowers = [lower for lower in stacking.under[piece] if not _is_base(lower, stacking, seats)]
    on_footing = bool(stacking.under[piece]) and not lowers
    if not stacking.over[piece] and piece not in seats and not lowers and piece.is_called(Role.FOOTING):
        return Role.FOOTING
    is_top = piece in seats or not any(upper.plan_length > 1500 for upper in stacking.over[piece])
    on_narrower = any(lower.plan_length < 0.95 * piece.plan_length for lower in lowers)
    if is_top and on_narrower:
        return Role.PIER_CAP
    if (_is_upright(piece) and (piece.height > 1000 or not is_top)) or (
        on_footing and piece.height > 500 and piece.plan_width >= 250
    ):
        return Role.PIER_COLUMN
    return Role.PIER_CAP


def _is_lone_footing(cluster: Sequence[Piece], seats: set[Piece]) -> bool:
    """A slab far under a pier cap, with the column between them missing."""
    top = max(cluster, key=lambda piece: piece.high[2])
    flat = not top.is_steel and 500 < top.height < top.plan_width
    return flat and any(top.footprint.contains(seat.footprint.centroid) for seat in seats)


def _has_columns(roles: dict[Piece, Role]) -> bool:
    """A narrow bridge's abutment wall is as slim as a column, but is oblong and has no cap."""
    uprights = [
        piece for piece, role in roles.items() if role is Role.PIER_COLUMN and _is_column_shaped(piece)
    ]
    capped = Role.PIER_CAP in roles.values()
    named = any(role is Role.PIER_COLUMN and piece.is_called(role) for piece, role in roles.items())
    return (capped and named) or any(
        capped or piece.plan_length <= 1.5 * piece.plan_width for piece in uprights
    )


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


def _components(
    roles: dict[Piece, Role], stacking: _Stacking, pool: Pool, by_shape: bool
) -> Iterator[Component]:
    uprights = [piece for piece, role in roles.items() if role is Role.PIER_COLUMN]
    lifts = [(upper, lower) for upper in uprights for lower in stacking.under[upper] if lower in uprights]
    columns = groups(uprights, lifts)
    for column in columns:
        # Diaphragms, and a tube's fill.
        shaft = max(column, key=lambda piece: piece.height)
        inside = [p for p in roles if p not in uprights and not p.labels.forced and _encloses(shaft, p)]
        column += inside
        roles |= dict.fromkeys(inside, Role.PIER_COLUMN)
    others = [
        (role, [p for p in roles if roles[p] is role]) for role in _ROLES if role is not Role.PIER_COLUMN
    ]
    for role, pieces in [*((Role.PIER_COLUMN, column) for column in columns), *others]:
        if pieces:
            yield Component(
                kind=role.kind,
                parts=pool.claim(pieces),
                evidence=evidence(pieces, _WHY[role] if by_shape else None),
                measures=_column_measures(pieces) if role is Role.PIER_COLUMN else _block_measures(pieces),
            )


def _encloses(shaft: Piece, piece: Piece) -> bool:
    within_height = shaft.low[2] - CONTACT <= piece.low[2] and piece.high[2] <= shaft.high[2] + CONTACT
    return within_height and shaft.footprint.buffer(CONTACT).contains(piece.footprint)


def _block_measures(pieces: Sequence[Piece]) -> dict[str, float]:
    main = max(pieces, key=lambda piece: piece.volume)
    height = max(piece.high[2] for piece in pieces) - min(piece.low[2] for piece in pieces)
    return {
        "length_mm": round(main.plan_length),
        "width_mm": round(main.plan_width),
        "height_mm": round(height),
    }


def _column_measures(pieces: Sequence[Piece]) -> dict[str, float]:
    shaft = max(pieces, key=lambda piece: piece.height)
    measures = _block_measures([shaft]) | {"height_mm": _block_measures(pieces)["height_mm"]}
    outline = shapely.get_coordinates(shaft.footprint)[:-1]
    if extrusion := shaft.solid.extrusion:
        outline = (
            extrusion.outline
            if abs(extrusion.vector[2]) > 0.9 * np.linalg.norm(extrusion.vector)
            else outline
        )
        if len(pieces) == 1 and outline is extrusion.outline:
            measures["height_mm"] = snapped(float(np.linalg.norm(extrusion.vector)))
    radii = np.linalg.norm(outline - shapely.get_coordinates(shapely.Polygon(outline).centroid), axis=1)
    if len(outline) >= 12 and np.ptp(radii) < 0.01 * radii.max():
        return {"diameter_mm": snapped(2 * float(radii.mean())), "height_mm": measures["height_mm"]}
    return measures


def _join(unit: Unit, stacking: _Stacking, pool: Pool, topology: Topology) -> None:
    owner = {piece: component for component in unit.components for piece in pool.pieces_of(component)}
    for component in unit.components:
        topology.add(component)
    resting = [
        (owner[lower], owner[upper])
        for upper in owner
        for lower, gap in stacking.under[upper].items()
        if gap <= CONTACT
    ]
    # A steel cap is welded to the side of its column, and a column may pass through its cap or footing.
    order = [Kind.FOOTING, Kind.ABUTMENT, Kind.PIER_COLUMN, Kind.PIER_CAP]
    for pair in stacking.beside:
        if pair[0] in owner:
            lower, upper = sorted((owner[piece] for piece in pair), key=lambda c: order.index(c.kind))
            if lower.kind is not upper.kind:
                resting.append((lower, upper))
    for lower, upper in dict.fromkeys(resting):
        if lower is not upper:
            topology.join(lower, Relation.SUPPORTS, upper)
