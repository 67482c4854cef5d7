"""The sections along one straight member."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ifc_check.bridge.member_outline import outline
from ifc_check.bridge.member_shapes import Unsymmetric
from ifc_check.bridge.steel_member import Stretch
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import runs
from ifc_check.recognition.section_shapes import name_section
from ifc_check.recognition.slices import Frame

# Copes, slots and bolt holes lie this near the ends, and belong to the connection.
_CONNECTION = 400.0
_SHORTEST = 60.0
_STEPS_OF_A_TAPER = 6
_LONGEST_SPLICE = 1500.0


def stretches_along(
    frame: Frame, pieces: Sequence[Piece], is_in_joint: Callable[[float], bool] | None = None
) -> tuple[Stretch, ...]:
    """The frame's origin is the member's start."""
    length = frame.extent(pieces)[1]

    def outside_joints(intervals: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
        return [ends for ends in intervals if not (is_in_joint and is_in_joint(sum(ends) / 2))]

    def measure(start: float, end: float, share: float) -> Stretch:
        named = name_section(frame.sections(pieces, start + share * (end - start)))
        return (
            Stretch(round(start), round(end), **vars(named))
            if named
            else Stretch(round(start), round(end), None)
        )

    found: list[Stretch] = []
    for start, end in outside_joints(_between_steps(frame, pieces, length)):
        if end - start < length / _STEPS_OF_A_TAPER:
            found.append(measure(start, end, 0.487))
            continue
        # A haunch at each end is alike at two places that mirror each other.
        samples = [measure(start, end, share) for share in (0.087, 0.487, 0.893)]
        steps = outside_joints(pairwise(np.linspace(start, end, _STEPS_OF_A_TAPER + 1).tolist()))
        found += samples[:1] if len(set(samples)) == 1 else [measure(*step, 0.5) for step in steps]
    joined = _joined(found)
    plain = _joined([stretch for stretch in joined if not _is_splice(stretch, joined)])
    if not plain:
        return (Stretch(0, round(length), None),)
    plain[0] = replace(plain[0], start=0)
    plain[-1] = replace(plain[-1], end=round(length))
    return tuple(plain)


def _between_steps(frame: Frame, pieces: Sequence[Piece], length: float) -> Iterator[tuple[float, float]]:
    """A section changes abruptly only at faces that look along the member: plate ends, and openings."""
    margin = min(_CONNECTION, 0.15 * length)
    levels = [margin, length - margin]
    for piece in pieces:
        facing = np.abs(piece.normals @ frame.axes[2]) > 0.9
        levels += frame.local(piece.triangles[facing].reshape(-1, 3))[:, 2].round().tolist()
    steps = runs(((level, level) for level in set(levels) if margin <= level <= length - margin), _SHORTEST)
    return ((before[-1], after[0]) for before, after in pairwise(steps))


def _joined(stretches: list[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for stretch in stretches:
        if joined and (joined[-1].shape, joined[-1].upright) == (stretch.shape, stretch.upright):
            joined[-1] = replace(joined[-1], end=stretch.end)
        else:
            joined.append(stretch)
    return joined


def _is_splice(stretch: Stretch, stretches: list[Stretch]) -> bool:
    """A short length with plates added to a named shape, which are then left out."""
    shape = stretch.shape
    if not isinstance(shape, Unsymmetric) or stretch.end - stretch.start > _LONGEST_SPLICE:
        return False
    named = [s.shape for s in stretches if s.shape and not isinstance(s.shape, Unsymmetric)]
    return any(outline(shape).area > outline(other).area for other in named)
