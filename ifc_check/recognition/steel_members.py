"""The shapes of steel members, and their joints."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from math import inf

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.member_shapes import RectangularBar
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.steel_member import MemberRole, SteelMember, SteelMembers, Stretch
from ifc_check.bridge.topology import Relation
from ifc_check.recognition.joints import add_joints
from ifc_check.recognition.member_nodes import Nodes
from ifc_check.recognition.member_stretches import stretches_along
from ifc_check.recognition.piece import Piece, reference
from ifc_check.recognition.pool import Pool, groups
from ifc_check.recognition.slices import UP, Frame, long_axis

# Anything shorter along a member is a fitting: a gusset, a stiffener or a diaphragm.
_SHORTEST_PLATE = 300.0
# As far apart as a gusset holds the two halves of a brace, and the two angles of a pair.
_LONGEST_GUSSET = 1200.0
_SIDE_BY_SIDE = 30.0
_LEVEL, _PLUMB = 0.17, 0.98
Known = dict[Hashable, tuple[Stretch, ...]]


def measure_members(bridge: Bridge, pool: Pool) -> None:
    known: Known = {}
    for component in bridge.of_kind(Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_CAP, Kind.PIER_COLUMN):
        pieces = [piece for piece in pool.pieces_of(component) if piece.is_steel and piece.volume > 0]
        if component.kind is Kind.PIER_COLUMN:
            members = list(
                _column(pieces, bridge.axis, bridge.topology.targets(component, Relation.SUPPORTS))
            )
        elif component.kind is Kind.PIER_CAP:
            members = list(_cap(pieces, bridge.topology.supporters(component)))
        else:
            members = _braces(component, pieces, Nodes.of(component, bridge.topology), known)
        # Concrete with a steel fitting is not a steel member.
        if members and _size(pieces) > _size(pool.pieces_of(component)) / 2:
            component.details.append(SteelMembers(tuple(members)))
    add_joints(bridge, pool)


def _size(pieces: Sequence[Piece]) -> float:
    return float(np.linalg.norm(np.ptp([corner for p in pieces for corner in (p.low, p.high)], axis=0)))


def _plan_length(pieces: Sequence[Piece]) -> float:
    plan = np.concatenate([piece.vertices[:, :2] for piece in pieces])
    return 2 * float(shapely.minimum_bounding_radius(shapely.linestrings(plan)))


def _frame(pieces: Sequence[Piece], axis: Floats, up: Floats = UP) -> Frame:
    """From the member's start, through its centroid."""
    centroid = np.average([piece.centroid for piece in pieces], axis=0, weights=[p.volume for p in pieces])
    return Frame.along(centroid + Frame.along(centroid, axis).extent(pieces)[0] * axis, axis, up)


def _extent(piece: Piece, axis: Floats) -> float:
    return float(np.ptp(piece.vertices @ axis))


def _member(
    role: MemberRole, pieces: Sequence[Piece], frame: Frame, stretches: tuple[Stretch, ...]
) -> SteelMember:
    length, elements = frame.extent(pieces)[1], tuple(sorted({reference(piece.element) for piece in pieces}))
    return SteelMember(
        role, elements, frame.origin, frame.origin + length * frame.axes[2], round(length, 1), stretches
    )


def _column(pieces: list[Piece], bridge_axis: Axis | None, carried: list[Component]) -> Iterator[SteelMember]:
    if pieces and (shaft := max(pieces, key=lambda piece: piece.height)).height > _SHORTEST_PLATE:
        axis = long_axis(shaft, UP)
        plates = [piece for piece in pieces if _extent(piece, axis) > _SHORTEST_PLATE] or [shaft]
        # A column's section is upright when its y axis lies along the bridge.
        along = bridge_axis.direction(bridge_axis.locate(shaft.centroid)[0]) if bridge_axis else (1.0, 0.0)
        frame = _frame(plates, axis, np.append(along, 0.0))
        column = _member(MemberRole.COLUMN, plates, frame, stretches_along(frame, plates))
        # Its load acts on top of the cap, also where the cap only rests on it.
        tops = [float(frame.local(cap.points)[:, 2].max()) for cap in carried if cap.kind is Kind.PIER_CAP]
        yield replace(column, length=round(max([column.length, *tops]), 1))


def _cap(pieces: list[Piece], columns: list[Component]) -> Iterator[SteelMember]:
    if not pieces:
        return
    # The highest long plate, since the soffit of a cap may slope.
    longest = max(piece.plan_length for piece in pieces)
    top = max(
        (p for p in pieces if p.plan_length > 0.5 * longest), key=lambda piece: round(piece.centroid[2])
    )
    axis = long_axis(top, np.append(top.plan_box[2], 0.0))
    plates = [piece for piece in pieces if _extent(piece, axis) > _SHORTEST_PLATE] or [top]
    frame = _frame(plates, axis)
    joints = []
    for column in columns:
        points = frame.local(column.points)
        if column.kind is Kind.PIER_COLUMN and points[:, 1].max() > 0:
            near = points[points[:, 1] > -_plan_length(plates), 2]
            joints.append((near.min() - 50, near.max() + 50))
    stretches = stretches_along(frame, plates, lambda at: any(low < at < high for low, high in joints))
    yield _member(MemberRole.CAP, plates, frame, stretches)


def _braces(component: Component, pieces: list[Piece], nodes: Nodes, known: Known) -> list[SteelMember]:
    if not pieces:
        return []
    span, axes = _plan_length(pieces), {}
    is_framed = component.use in ("cross frame", "lateral bracing")
    for piece in pieces:
        if is_framed and _is_gusset(piece, span):
            continue
        axis = long_axis(piece)
        if abs(axis[2]) > _PLUMB and piece.plan_length > span / 2:
            # A plate diaphragm that is deeper than it is long.
            axis = long_axis(piece, np.append(piece.plan_box[2], 0.0))
        if _extent(piece, axis) > _SHORTEST_PLATE:
            axes[piece] = axis
    links = [
        (a, b)
        for a, b in combinations(axes, 2)
        if (gap := _gap_in_line(a, b, axes[a], axes[b])) <= _SIDE_BY_SIDE
        or (is_framed and gap < _LONGEST_GUSSET and not nodes.has_cross_beam_between(a.centroid, b.centroid))
    ]
    bars = []
    for group in groups(list(axes), links):
        frame = _frame(group, axes[max(group, key=lambda piece: piece.volume)])
        # Frames repeat, so each different member is measured once.
        key = frozenset(_likeness(frame, piece) for piece in group)
        if frame.extent(group)[1] > 0.2 * span:
            if key not in known:
                known[key] = stretches_along(
                    frame, group, partial(_is_on_a_gusset, frame, group) if is_framed else None
                )
            if not _is_fitting(frame, group, known[key], span):
                bars.append((group, frame, known[key]))
    members = [_member(_role(component, bar[1], len(bars)), *bar) for bar in bars]
    members = [replace(member, length=nodes.longest_between(member, members)) for member in members]
    return sorted(
        members, key=lambda m: (list(MemberRole).index(m.role), -round((m.start + m.end)[2] / 100), m.length)
    )


def _likeness(frame: Frame, piece: Piece) -> tuple[float, ...]:
    points = frame.local(piece.vertices)
    sizes = [*points.min(axis=0), *points.max(axis=0), piece.volume / 1e3, piece.areas.sum() / 1e3]
    return tuple(np.round(sizes, 1).tolist())


def _gap_in_line(a: Piece, b: Piece, axis: Floats, other_axis: Floats) -> float:
    """From the end of one to the start of the other, or infinite if they do not lie in one line."""
    if abs(axis @ other_axis) < 0.998:
        return inf
    frame = Frame.along(a.centroid, axis)
    first, second = frame.local(a.vertices), frame.local(b.vertices)
    ends_on = (shapely.linestrings(points[:, :2]).convex_hull for points in (first, second))
    if shapely.distance(*ends_on) > _SIDE_BY_SIDE:
        return inf
    return float(max(first[:, 2].min() - second[:, 2].max(), second[:, 2].min() - first[:, 2].max()))


def _is_gusset(piece: Piece, span: float) -> bool:
    points = piece.vertices - piece.vertices.mean(axis=0)
    thickness, width, length = np.sort(np.ptp(points @ np.linalg.eigh(points.T @ points)[1], axis=0))
    return bool(length < 0.4 * span and thickness < 0.2 * width and width > 0.25 * length)


def _is_on_a_gusset(frame: Frame, pieces: list[Piece], distance: float) -> bool:
    return not any(start < distance < end for start, end in (frame.extent([piece]) for piece in pieces))


def _is_fitting(frame: Frame, pieces: list[Piece], stretches: tuple[Stretch, ...], span: float) -> bool:
    """A stiffener, connection plate or large gusset."""
    is_flat = all(isinstance(stretch.shape, RectangularBar) for stretch in stretches)
    return is_flat and _plan_length(pieces) < 0.4 * span


def _role(component: Component, frame: Frame, count: int) -> MemberRole:
    if not isinstance(component, CrossBeam):
        return MemberRole.LATERAL if component.use == "lateral bracing" else MemberRole.BEAM
    if (slope := abs(frame.axes[2, 2])) < _LEVEL:
        return MemberRole.BEAM if count == 1 else MemberRole.CHORD
    return MemberRole.POST if slope > _PLUMB else MemberRole.DIAGONAL
