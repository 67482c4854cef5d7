"""Plates that stand out from an I-girder's web."""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np

from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.cut import ACROSS, UP, Cut, merged, snapped
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Role
from ifc_check.recognition.framing import Position
from ifc_check.recognition.integral_stiffeners import find_integral_stiffeners
from ifc_check.recognition.pool import Pool, evidence, runs

_OFF_THE_WEB = 5.0
_WIDEST = 600.0
# A longitudinal stiffener is cut back this far from each transverse one, and is still one stiffener.
_INTERRUPTION = 150.0


def find_stiffeners(girder: Girder, pool: Pool) -> list[Stiffener]:
    half_web = max((segment.start_section.web.thickness for segment in girder.segments), default=40.0) / 2
    nearby = Position.of_each(pool.near(girder.axis.line, half_web + 50, Role.STIFFENER), girder)
    on_web = [
        plate
        for plate in nearby
        if plate.piece.is_steel
        and plate.is_alongside(50)
        and plate.is_within_depth(60)
        and plate.nearest_offset <= _half_web(girder, plate.station) + _OFF_THE_WEB
        and half_web + 40 <= plate.furthest_offset <= _WIDEST
    ]
    upright = {plate: _root_station(plate) for plate in on_web if _is_transverse(plate)}
    flat = [plate for plate in on_web if plate not in upright and _is_longitudinal(plate)]
    integral = find_integral_stiffeners(girder, pool.pieces_of(girder))
    return [*_transverse(girder, upright, pool), *integral, *_longitudinal(girder, flat, pool)]


def _half_web(girder: Girder, station: float) -> float:
    """At a change of section a stiffener may have been fitted to either web."""
    beside = [s.start_section.web.thickness for s in girder.segments if s.start - 50 <= station <= s.end + 50]
    return max(beside, default=40.0) / 2


def _depth(plate: Position) -> float:
    return float(plate.girder.outline.top(plate.station) - plate.girder.outline.bottom(plate.station))


def _is_transverse(plate: Position) -> bool:
    lean = abs(plate.girder.axis.grade) * plate.piece.height
    narrow = plate.length <= 2.2 * plate.furthest_offset + 60 + lean
    return narrow and plate.piece.height >= (0.1 if plate.piece.must_be(Role.STIFFENER) else 0.5) * _depth(
        plate
    )


def _is_longitudinal(plate: Position) -> bool:
    clear_of_flanges = min(plate.below_top.min(), plate.above_bottom.min()) > 0.08 * _depth(plate)
    return bool(clear_of_flanges and np.ptp(plate.below_top) < 0.3 * _depth(plate))


def _root_station(plate: Position) -> float:
    """Where it meets the web, which for a skew plate is not its middle."""
    offsets = np.abs(plate.offsets)
    nearest = offsets.min()
    if plate.nearest_offset == 0 and nearest > 50:
        return plate.station
    root = plate.stations[offsets < nearest + 60].tolist()
    return (min(root) + max(root)) / 2


def _transverse(girder: Girder, roots: dict[Position, float], pool: Pool) -> Iterator[Stiffener]:
    for pair in runs(((root, plate) for plate, root in roots.items()), 60):
        station = round(fmean(roots[plate] for plate in pair), 1)
        pieces = [plate.piece for plate in pair]
        yield Stiffener(
            parts=pool.claim(pieces),
            evidence=evidence(pieces, "an upright plate on a girder's web"),
            start=station,
            end=station,
            width=snapped(min(_outstand(plate, station) for plate in pair)),
            thickness=snapped(min(piece.thickness for piece in pieces)),
            sides=_sides(pair),
            height=round(min(float(np.ptp(plate.below_top)) for plate in pair), 1),
        )


def _outstand(plate: Position, station: float) -> float:
    segment = plate.girder.segment_at(station)
    face = segment.start_section.web.thickness / 2 if segment else 0.0
    return plate.furthest_offset - max(face, plate.nearest_offset)


def _sides(plates: Sequence[Position]) -> int:
    offsets = [offset for plate in plates for offset in plate.offsets.tolist()]
    return (max(offsets) > 40) + (min(offsets) < -40)


def _longitudinal(girder: Girder, plates: Sequence[Position], pool: Pool) -> Iterator[Stiffener]:
    for row in runs(((float(plate.below_top.mean()), plate) for plate in plates), 80):
        extents = [(float(plate.stations.min()), float(plate.stations.max())) for plate in row]
        for start, end in merged(extents, _INTERRUPTION):
            run = [plate for plate in row if start <= plate.station <= end]
            pieces = [plate.piece for plate in run]
            # Anything shorter is a gusset, and must not earn the web a higher slenderness limit.
            if end - start < 1.2 * _depth(run[0]) and not any(p.must_be(Role.STIFFENER) for p in pieces):
                continue
            sizes = np.array([size for plate in run if (size := _flat_size(plate))])
            if len(sizes):
                yield Stiffener(
                    parts=pool.claim(pieces),
                    evidence=evidence(pieces, "a long flat plate on a girder's web"),
                    start=round(max(start, 0.0), 1),
                    end=round(min(end, girder.length), 1),
                    width=snapped(sizes[:, 0].min()),
                    thickness=snapped(sizes[:, 1].min()),
                    sides=_sides(run),
                    height=round(float(np.median(sizes[:, 2])), 1),
                )


def _flat_size(plate: Position) -> tuple[float, float, float] | None:
    """Its width, its thickness and its distance below the top flange, half way along it."""
    axis, station = plate.girder.axis, plate.station
    cut = Cut.through([plate.piece], axis.point(station), axis.direction(station))
    if not cut:
        return None
    right, left = cut.extent(ACROSS)
    segment = plate.girder.segment_at(station)
    face = segment.start_section.web.thickness / 2 if segment else 0.0
    flange = segment.start_section.top_flange.thickness if segment else 0.0
    chords = cut.chords(UP, np.sign(left + right or 1) * (face + 20)) or [cut.extent(UP)]
    level = sum(chords[0]) / 2
    width = max(left, -right) - max(face, right, -left)
    return width, plate.piece.thickness, float(plate.girder.outline.top(station)) - flange - level
