"""The shapes of steel members, and their joints."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.member_shapes import RectangularBar
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.steel_member import MemberRole, SteelMember, SteelMembers, Stretch
from ifc_check.bridge.topology import Relation
from ifc_check.recognition.joints import add_joints
from ifc_check.recognition.member_stretches import stretches_along
from ifc_check.recognition.piece import Piece, reference
from ifc_check.recognition.pool import Pool, groups
from ifc_check.recognition.slices import UP, Frame, long_axis

# Anything shorter along a member is a fitting: a gusset, a stiffener or a diaphragm.
_SHORTEST_PLATE = 300.0
# As far as a gusset may hold a brace from the girder's axis, and the two angles of a pair from each other.
_TO_THE_NODE = 600.0
_SIDE_BY_SIDE = 30.0
_LEVEL, _PLUMB = 0.17, 0.98
Known = dict[Hashable, tuple[Stretch, ...]]


def measure_members(bridge: Bridge, pool: Pool) -> None:
    known: Known = {}
    for component in bridge.of_kind(Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_CAP, Kind.PIER_COLUMN):
        pieces = [piece for piece in pool.pieces_of(component) if piece.is_steel and piece.volume > 0]
        if component.kind is Kind.PIER_COLUMN:
            members = list(_column(pieces, bridge.axis))
        elif component.kind is Kind.PIER_CAP:
            members = list(_cap(pieces, bridge.topology.supporters(component)))
        else:
            girders = [
                g for g in bridge.topology.targets(component, Relation.BRACES) if isinstance(g, Girder)
            ]
            members = _braces(component, pieces, girders, known)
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
    role: MemberRole,
    pieces: Sequence[Piece],
    frame: Frame,
    stretches: tuple[Stretch, ...],
    girders: Sequence[Girder] = (),
) -> SteelMember:
    start, length = frame.origin, frame.extent(pieces)[1]
    end = start + length * frame.axes[2]
    nodes = []
    for girder in girders:
        before, after = girder.axis.locate(np.array([start, end]))[1]
        if abs(before - after) > 0.1 * length:
            nodes.append(length * before / (before - after))
    nodes = [node for node in nodes if -_TO_THE_NODE < node < length + _TO_THE_NODE]
    nodes += [tip for tip in (0.0, length) if all(abs(tip - node) > _TO_THE_NODE for node in nodes)]
    longest = float(np.diff(sorted(nodes)).max()) if len(nodes) > 1 else length
    elements = tuple(sorted({reference(piece.element) for piece in pieces}))
    return SteelMember(role, elements, start, end, round(longest, 1), stretches)


def _column(pieces: list[Piece], bridge_axis: Axis | None) -> Iterator[SteelMember]:
    if pieces and (shaft := max(pieces, key=lambda piece: piece.height)).height > _SHORTEST_PLATE:
        axis = long_axis(shaft, UP)
        plates = [piece for piece in pieces if _extent(piece, axis) > _SHORTEST_PLATE] or [shaft]
        # A column's section is upright when its y axis lies along the bridge.
        along = bridge_axis.direction(bridge_axis.locate(shaft.centroid)[0]) if bridge_axis else (1.0, 0.0)
        frame = _frame(plates, axis, np.append(along, 0.0))
        yield _member(MemberRole.COLUMN, plates, frame, stretches_along(frame, plates))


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


def _braces(
    component: Component, pieces: list[Piece], girders: list[Girder], known: Known
) -> list[SteelMember]:
    if not pieces:
        return []
    span, axes = _plan_length(pieces), {}
    for piece in pieces:
        axis = long_axis(piece)
        if abs(axis[2]) > _PLUMB and piece.plan_length > span / 2:
            # A plate diaphragm that is deeper than it is long.
            axis = long_axis(piece, np.append(piece.plan_box[2], 0.0))
        if _extent(piece, axis) > _SHORTEST_PLATE:
            axes[piece] = axis
    links = [(a, b) for a, b in combinations(axes, 2) if _are_one_member(a, b, axes[a], axes[b])]
    bars = []
    for group in groups(list(axes), links):
        frame = _frame(group, axes[max(group, key=lambda piece: piece.volume)])
        # Frames repeat, so each different member is measured once.
        key = frozenset(_likeness(frame, piece) for piece in group)
        if frame.extent(group)[1] > 0.2 * span:
            if key not in known:
                known[key] = stretches_along(frame, group)
            if not _is_fitting(frame, group, known[key], span):
                bars.append((group, frame, known[key]))
    members = [_member(_role(component, bar[1], len(bars)), *bar, girders) for bar in bars]
    return sorted(
        members, key=lambda m: (list(MemberRole).index(m.role), -round((m.start + m.end)[2] / 100), m.length)
    )


def _likeness(frame: Frame, piece: Piece) -> tuple[float, ...]:
    points = frame.local(piece.vertices)
    sizes = [*points.min(axis=0), *points.max(axis=0), piece.volume / 1e3, piece.areas.sum() / 1e3]
    return tuple(np.round(sizes, 1).tolist())


def _are_one_member(a: Piece, b: Piece, axis: Floats, other_axis: Floats) -> bool:
    if abs(axis @ other_axis) < 0.998:
        return False
    frame = Frame.along(a.centroid, axis)
    first, second = frame.local(a.vertices), frame.local(b.vertices)
    apart = max(first[:, 2].min() - second[:, 2].max(), second[:, 2].min() - first[:, 2].max())
    ends_on = (shapely.linestrings(points[:, :2]).convex_hull for points in (first, second))
    return bool(max(apart, shapely.distance(*ends_on)) <= _SIDE_BY_SIDE)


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
