"""What runs between the girders: cross beams and frames, lateral bracing and stringers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from math import atan, degrees
from statistics import fmean

import numpy as np
import shapely

from ifc_check.bridge.axis import left_of
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind, Role
from ifc_check.bridge.topology import Relation, Topology
from ifc_check.recognition.framing import Framing, Position
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, evidence, runs

# Exports often leave out the gusset or stiffener that joins a brace to the web.
_REACH = 350.0
_ONE_FRAME = 400.0
_LEAST_THICKNESS = 2.0


@dataclass(frozen=True, eq=False)
class _Strut:
    """A solid in one bay, with the stations at which its line in plan meets the two girders."""

    piece: Piece
    on_right: float
    on_left: float
    skew_deg: float


def find_bracing(
    framing: Framing, pool: Pool, topology: Topology, support_skews: Sequence[float]
) -> list[Component]:
    found: list[Component] = []
    for (right, left), spacing in framing.spacings.items():
        struts, small, along = [], [], []
        for position in _in_bay(right, left, spacing, pool):
            piece = position.piece
            if piece.plan_length < 0.2 * spacing or piece.plan_length < 1.5 * piece.plan_width:
                if not any(_lies_across_a_flange(piece, girder) for girder in (right, left)):
                    small.append(piece)
            elif strut := _as_strut(piece, right, left):
                struts.append(strut)
            elif position.nearest_offset > right.outline.half_width and piece.plan_length > spacing:
                along.append(piece)
        in_bay = [
            _brace(frame, right, pool, support_skews)
            for row in runs(((strut.on_right, strut) for strut in struts), _ONE_FRAME)
            for frame in runs(((strut.on_left, strut) for strut in row), _ONE_FRAME)
        ]
        _attach_gussets(small, in_bay, pool)
        for brace in in_bay:
            _join(topology.add(brace), framing, pool, topology)
        found += in_bay
        for row in runs(((float(right.axis.locate(piece.centroid)[1]), piece) for piece in along), 200):
            found.append(
                topology.add(_member(row, "stringer", "it runs along the bridge between girders", pool))
            )
    return found


def _in_bay(right: Girder, left: Girder, spacing: float, pool: Pool) -> list[Position]:
    pieces = [
        piece
        for piece in pool.near(right.axis.line, 1.5 * spacing)
        if (piece.may_be(Role.CROSS_BEAM) or piece.may_be(Role.MEMBER))
        and piece.thickness >= _LEAST_THICKNESS
    ]
    centroids = np.array([piece.centroid for piece in pieces]).reshape(-1, 3)
    (stations, offsets), (on_left, from_left) = right.axis.locate(centroids), left.axis.locate(centroids)
    alongside = (stations > -500) & (stations < right.length + 500)
    alongside |= (on_left > -500) & (on_left < left.length + 500)
    # A crossfall lifts the next girder.
    low, high = right.outline.bottom(stations) - 60, right.outline.top(stations) + 0.06 * offsets
    within = alongside & (offsets > -1) & (from_left < 1) & (low < centroids[:, 2]) & (centroids[:, 2] < high)
    positions = Position.of_each(list(compress(pieces, within)), right)
    return [each for each in positions if each.is_within_depth(250 + 0.06 * each.furthest_offset)]


def _lies_across_a_flange(piece: Piece, girder: Girder) -> bool:
    """A splice plate may touch a brace, but is the girder's."""
    offsets = Position.of(piece, girder).offsets
    centred = abs(offsets.min() + offsets.max()) < 40 and offsets.max() <= girder.outline.half_width + 50
    return bool(centred) and piece.flatness > 0.5


def _as_strut(piece: Piece, right: Girder, left: Girder) -> _Strut | None:
    direction, stations, skews = piece.plan_box[2], [], []
    middle = shapely.get_coordinates(piece.footprint.centroid)[0]
    for girder in (right, left):
        station, offset = girder.axis.locate(middle)
        along = girder.axis.direction(station)
        across = float(direction @ left_of(along))
        if abs(across) < 0.1:
            return None
        stations.append(float(girder.axis.locate(middle - direction * offset / across)[0]))
        skews.append(degrees(atan(direction @ along / across)))
    return _Strut(piece, stations[0], stations[1], fmean(skews))


def _brace(struts: list[_Strut], right: Girder, pool: Pool, support_skews: Sequence[float]) -> Component:
    pieces = [strut.piece for strut in struts]
    below_top = np.concatenate([position.below_top for position in Position.of_each(pieces, right)])
    depth, skew = float(np.ptp(below_top)), fmean(strut.skew_deg for strut in struts)
    askew = all(abs(skew - other) > 12 for other in (0.0, *support_skews))
    is_lateral = askew and depth < 0.3 * right.outline.depth
    if any(piece.must_be(Role.MEMBER) for piece in pieces) or (
        is_lateral and not any(piece.must_be(Role.CROSS_BEAM) for piece in pieces)
    ):
        return _member(pieces, "lateral bracing", "a diagonal in plan between girders", pool)
    # A frame is members round an opening, and a beam one body or the plates of one.
    is_frame = len(pieces) > 1 and all(_own_depth(piece) < 0.5 * depth for piece in pieces)
    return CrossBeam(
        parts=pool.claim(pieces),
        evidence=evidence(pieces, "it runs across the bridge from girder to girder"),
        use="cross frame" if is_frame else "cross beam",
        station=round(fmean((strut.on_right + strut.on_left) / 2 for strut in struts), 1),
        depth=round(depth, 1),
    )


def _own_depth(piece: Piece) -> float:
    """Of its side view, spread over its length, so that a diagonal counts as shallow."""
    side = left_of(piece.plan_box[2])
    return float(piece.areas @ np.abs(piece.normals[:, :2] @ side)) / (2 * piece.plan_length)


def _member(pieces: list[Piece], use: str, why: str, pool: Pool) -> Component:
    return Component(kind=Kind.MEMBER, parts=pool.claim(pieces), evidence=evidence(pieces, why), use=use)


def _attach_gussets(small: list[Piece], braces: list[Component], pool: Pool) -> None:
    members = [(piece, brace) for brace in braces for piece in pool.pieces_of(brace)]
    index = shapely.STRtree([piece.footprint for piece, _ in members])
    for gusset in small:
        touching = [members[i] for i in sorted(index.query(gusset.footprint, "dwithin", distance=20))]
        for piece, brace in sorted(touching, key=lambda member: member[1].kind is not Kind.CROSS_BEAM):
            if gusset.low[2] < piece.high[2] + 20 and piece.low[2] < gusset.high[2] + 20:
                brace.parts += pool.claim([gusset])
                break


def _join(brace: Component, framing: Framing, pool: Pool, topology: Topology) -> None:
    """An edge to each girder that the brace reaches, with the band of the girder's depth that it holds."""
    pieces = pool.pieces_of(brace)
    plan = shapely.linestrings(brace.points[:, :2]).convex_hull
    widest = max(girder.outline.half_width for girder in framing.girders)
    for girder in framing.near(plan, _REACH + widest):
        positions = Position.of_each(pieces, girder)
        offsets = np.concatenate([position.offsets for position in positions])
        nearest = min(position.nearest_offset for position in positions)
        if nearest > max(_REACH, girder.outline.half_width + 50):
            continue
        at_girder = np.abs(offsets) <= np.abs(offsets).min() + 250
        stations = np.concatenate([position.stations for position in positions])[at_girder]
        station = float(stations.min() + stations.max()) / 2
        if isinstance(brace, CrossBeam) and (strut := _as_strut(max(pieces, key=_length), girder, girder)):
            station = strut.on_right
        topology.join(
            brace,
            Relation.BRACES,
            girder,
            station=round(station, 1),
            below_top=float(np.concatenate([p.below_top for p in positions])[at_girder].min()),
            above_bottom=float(np.concatenate([p.above_bottom for p in positions])[at_girder].min()),
        )


def _length(piece: Piece) -> float:
    return piece.plan_length
