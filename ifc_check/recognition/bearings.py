"""Bearings: the stacks of small solids under the girders, and what each stack stands on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.components import Bearing
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Role
from ifc_check.recognition.framing import Position
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import Pool, evidence, groups

_LARGEST = 2000.0
_SMALLEST = 100.0
_WIDEST_SPLICE_PLATE = 1100.0
_TALLEST = 1000.0
_TALLEST_ROCKER = 1400.0
_FURTHEST_BELOW = 1500.0
# With no name and no seat, anything lower is a splice plate or a gusset.
_LOWEST_UNSEATED = 80.0


@dataclass(frozen=True)
class Seated:
    bearing: Bearing
    girder: Girder | None
    seat: Piece | None
    """The highest larger solid under it, whether it touches or not."""


def find_bearings(girders: Sequence[Girder], pool: Pool) -> list[Seated]:
    """Those under girders, then those that only a name or their likeness to the others marks."""
    found = [seated for girder in girders for seated in _under(girder, pool)]
    sizes = {_size(max(pool.pieces_of(seated.bearing), key=lambda piece: piece.volume)) for seated in found}
    stray = [
        piece
        for piece in pool.free(Role.BEARING)
        if piece.must_be(Role.BEARING)
        or (_is_block(piece) and (piece.is_called(Role.BEARING) or _size(piece) in sizes))
    ]
    return found + [_seated(stack, None, pool, None) for stack in _stacks(stray)]


def _size(piece: Piece) -> tuple[float, float]:
    return float(f"{piece.volume:.3g}"), float(f"{piece.areas.sum():.3g}")


def _is_block(piece: Piece) -> bool:
    tallest = _TALLEST_ROCKER if piece.plan_length < _TALLEST else _TALLEST
    sized = piece.plan_length <= _LARGEST and piece.plan_width >= _SMALLEST and piece.height <= tallest
    return sized and piece.plan_length <= 5 * piece.plan_width


def _under(girder: Girder, pool: Pool) -> Iterator[Seated]:
    half_width = girder.outline.half_width
    blocks = []
    for position in Position.of_each(pool.near(girder.axis.line, half_width, Role.BEARING), girder):
        piece, level = position.piece, position.above_bottom
        below = level.min() < 0 and level.mean() < 20 and level.max() > -_FURTHEST_BELOW
        if below and (_is_block(piece) or piece.must_be(Role.BEARING)):
            sideways = abs(float(position.offsets.min() + position.offsets.max())) / 2
            if position.is_alongside(position.length / 2) and sideways <= half_width + 50:
                blocks.append(piece)
    for stack in _stacks(blocks):
        station = float(girder.axis.locate(max(stack, key=lambda piece: piece.volume).centroid)[0])
        gap_below, _ = _gap_to_seat(stack, pool)
        height = sum(piece.mean_height for piece in stack)
        at_seam = any(abs(seam - station) < 100 for seam in girder.seams)
        is_splice = at_seam and all(piece.mean_height < _LOWEST_UNSEATED for piece in stack)
        by_shape = (height >= _LOWEST_UNSEATED and not is_splice) or (
            gap_below is not None and gap_below <= CONTACT
        )
        if by_shape or any(piece.is_called(Role.BEARING) for piece in stack):
            stack += _small_parts(stack, pool)
            seated = _seated(stack, girder, pool, "a block under a girder" if by_shape else None)
            seated.bearing.station = round(station, 1)
            seated.bearing.gap_above = _gap_to_girder(stack, girder, pool)
            if girder.shape is Shape.BOX:
                seated.bearing.measures["offset_mm"] = round(
                    float(girder.axis.locate(stack[0].centroid)[1]), 1
                )
            yield seated


def _small_parts(stack: list[Piece], pool: Pool) -> list[Piece]:
    """Guides, bolts and the like, within the stack's own space."""
    plan = shapely.GeometryCollection([piece.footprint for piece in stack]).convex_hull.buffer(20)
    low, high = min(piece.low[2] for piece in stack), max(piece.high[2] for piece in stack)
    near = (piece for piece in pool.near(plan, role=Role.BEARING) if piece not in stack)
    return [p for p in near if low <= p.centroid[2] <= high and plan.contains(p.footprint)]


def _stacks(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """Solids over one another, each stack from the top down. Two bearings on one plinth stay apart."""
    if not pieces:
        return []
    footprints = [piece.footprint for piece in pieces]
    centres = shapely.points([piece.centroid[:2] for piece in pieces])
    over = {
        tuple(pair) for pair in shapely.STRtree(footprints).query(centres, "dwithin", distance=1).T.tolist()
    }
    links = [(pieces[i], pieces[j]) for i, j in over if (j, i) in over]
    stacks = groups(pieces, links)
    # A lone block that carries the centres of others, and has its own under none, is their shared plinth.
    plinths = {pieces[j] for i, j in over if (j, i) not in over and pieces[j].high[2] < pieces[i].centroid[2]}
    return [sorted(s, key=lambda piece: -piece.centroid[2]) for s in stacks if not plinths.issuperset(s)]


def _seated(stack: list[Piece], girder: Girder | None, pool: Pool, why: str | None) -> Seated:
    gap, seat = _gap_to_seat(stack, pool)
    bearing = Bearing(parts=pool.claim(stack), evidence=evidence(stack, why), gap_below=gap)
    bearing.measures["height_mm"] = round(max(p.high[2] for p in stack) - min(p.low[2] for p in stack), 1)
    return Seated(bearing, girder, seat)


def _gap_to_seat(stack: list[Piece], pool: Pool) -> tuple[float | None, Piece | None]:
    stack = [piece for piece in stack if _is_block(piece)] or stack
    lowest = stack[-1]
    beneath = [
        (gap, piece)
        for piece in pool.near(lowest.footprint)
        if piece not in stack and piece.centroid[2] < lowest.centroid[2] and _can_seat(piece)
        if (gap := clearance(lowest, piece)) is not None
    ]
    if not beneath:
        return None, None
    gap, seat = min(beneath, key=lambda pair: pair[0])
    within = [min(_gaps(piece, stack[i + 1 :]), default=0.0) for i, piece in enumerate(stack[:-1])]
    return round(max(gap, *within, 0.0), 1), seat


def _can_seat(piece: Piece) -> bool:
    """A block, or a plate broader than any splice plate, such as the top flange of a steel cap."""
    is_broad = piece.plan_length > _LARGEST or piece.plan_width > _WIDEST_SPLICE_PLATE
    return piece.plan_width >= 2 * _SMALLEST and (piece.mean_height >= 200 or is_broad)


def _gaps(upper: Piece, lowers: Sequence[Piece]) -> list[float]:
    return [gap for lower in lowers if (gap := clearance(upper, lower)) is not None]


def _gap_to_girder(stack: list[Piece], girder: Girder, pool: Pool) -> float:
    own = set(pool.pieces_of(girder))
    above = [piece for piece in pool.any_near(stack[0].footprint) if piece in own]
    # An end cross beam may run between the bearing and the girder's soffit.
    soffit = float(girder.outline.bottom(girder.axis.locate(stack[0].centroid)[0]))
    above += [
        piece
        for piece in pool.near(stack[0].footprint)
        if piece.plan_length > _LARGEST and stack[0].centroid[2] < piece.low[2] < soffit < piece.high[2] + 200
    ]
    gaps = [gap for piece in above for gap in _gaps(piece, stack)]
    # Under a gap in the girder, or off its side, there is only the outline to go by.
    outline_gap = -float(np.max(Position.of(stack[0], girder).above_bottom))
    return round(max(min(gaps, default=outline_gap), 0.0), 1)
