"""The plates of a box or a tub, read from one cut."""

from dataclasses import dataclass
from itertools import pairwise
from math import atan, cos, hypot

import numpy as np

from ifc_check.bridge.box import BoxSection, Ribs
from ifc_check.bridge.cut import ACROSS, UP, Cut, Direction, Span, snapped
from ifc_check.bridge.sections import Plate, PlateRole
from ifc_check.recognition.piece import Piece

# Shares of the depth and the width at which plates are probed, uneven so that ribs cannot hide them all.
_LEVELS = (0.23, 0.31, 0.43, 0.52, 0.61, 0.69, 0.77)
_ACROSS = (0.07, 0.19, 0.29, 0.44, 0.58, 0.73, 0.83, 0.94)
# Clear of a fillet weld, and within the shortest stiffener.
_OFF_THE_PLATE = 30.0
# A crossfall makes one web deeper than the other.
_UNEQUAL_WEBS = 0.03


class NotABox(Exception):
    pass


@dataclass(frozen=True)
class CutBox:
    section: BoxSection
    owners: dict[PlateRole, list[Piece]]


@dataclass(frozen=True)
class _Flat:
    """A plate in the cut: a point of its middle, and its slope against the direction in which it runs."""

    along: float
    middle: float
    slope: float
    thickness: float
    owners: list[Piece]

    def at(self, along: float) -> float:
        return self.middle + self.slope * (along - self.along)

    def face(self, along: float, side: int) -> float:
        return self.at(along) + side * self.thickness / 2 * hypot(1, self.slope)


def read_box(cut: Cut, cosine: float = 1.0) -> CutBox:
    """`cosine` is that of the grade, on which a vertical cut overstates every height."""
    cut = Cut(cut.edges * (1.0, cosine), cut.owners, cut.pieces)
    low, high = cut.extent(UP)
    levels = [low + share * (high - low) for share in _LEVELS]
    across = {level: cut.chords(ACROSS, level) for level in levels}
    if np.median([len(chords) for chords in across.values()]) != 2:
        raise NotABox("the section does not have exactly two webs")
    right, left = (
        _flat(cut, ACROSS, {level: chords[side] for level, chords in across.items() if len(chords) > 1})
        for side in (0, -1)
    )
    if abs(right.thickness - left.thickness) > 0.5 or abs(right.slope + left.slope) > 0.1:
        raise NotABox("the two webs differ in thickness or slope")

    def probed(top: bool, offsets: list[float]) -> dict[float, Span]:
        found = {offset: cut.chords(UP, offset) for offset in offsets}
        outermost = {offset: chords[-1 if top else 0] for offset, chords in found.items() if chords}
        return {at: span for at, span in outermost.items() if (sum(span) > low + high) == top}

    def between_webs(level: float) -> list[float]:
        return [right.at(level) + share * (left.at(level) - right.at(level)) for share in _ACROSS]

    under, over = probed(False, between_webs(low)), probed(True, between_webs(high))
    if len(under) < len(_ACROSS) - 1:
        raise NotABox("the bottom flange is missing, or has an opening")
    bottom, closed = _flat(cut, UP, under), len(over) >= len(_ACROSS) - 1
    beside = [-1.7 * _OFF_THE_PLATE, 1.7 * _OFF_THE_PLATE, -2.5 * _OFF_THE_PLATE, 2.5 * _OFF_THE_PLATE]
    tops = [
        _flat(cut, UP, over if closed else probed(True, [web.at(high) + step for step in beside]))
        for web in (right, left)
    ]
    ends = [
        (_meeting(web, bottom, low, 1), _meeting(web, top, high, -1))
        for web, top in zip((right, left), tops, strict=True)
    ]
    depths = [
        (head - foot) * hypot(1, web.slope) for web, (foot, head) in zip((right, left), ends, strict=True)
    ]
    if np.ptp(depths) > _UNEQUAL_WEBS * max(depths):
        raise NotABox("the two webs differ in depth by more than 3 %")
    feet, heads = ((right.at(ends[0][end]), left.at(ends[1][end])) for end in (0, 1))
    top_plates = [_plate(cut, top) for top in tops]
    if not closed and top_plates[0].width + top_plates[1].width > 2 * (heads[1] - heads[0]):
        raise NotABox("the top flange has an opening")
    stiffeners = [_web_stiffeners(cut, web, *end) for web, end in zip((right, left), ends, strict=True)]
    section = BoxSection(
        web=Plate(snapped(float(np.mean(depths))), snapped(min(right.thickness, left.thickness))),
        top_flange=min(top_plates, key=lambda plate: plate.area),
        bottom_flange=_plate(cut, bottom),
        closed=closed,
        top_spacing=snapped(heads[1] - heads[0]),
        bottom_spacing=snapped(feet[1] - feet[0]),
        top_ribs=_ribs(cut, tops[0], heads, -1, right.thickness) if closed else Ribs(),
        bottom_ribs=_ribs(cut, bottom, feet, 1, right.thickness),
        web_stiffeners=min(stiffeners, key=lambda found: (len(found), sum(p.area for _, p in found))),
    )
    return CutBox(
        section,
        {
            PlateRole.WEB: right.owners + left.owners,
            PlateRole.TOP_FLANGE: tops[0].owners + tops[1].owners,
            PlateRole.BOTTOM_FLANGE: bottom.owners,
        },
    )


def _flat(cut: Cut, through: Direction, probes: dict[float, Span]) -> _Flat:
    """From the probes that meet the bare plate, and no rib."""
    least = min((high - low for low, high in probes.values()), default=0.0)
    bare = {at: span for at, span in probes.items() if span[1] - span[0] < least + 0.5}
    if len(bare) < 2:
        raise NotABox("a web or a flange is missing, or is not of one thickness")
    along, middles = np.array(list(bare)), np.array([sum(span) / 2 for span in bare.values()])
    slope = float((middles[-1] - middles[0]) / (along[-1] - along[0]))
    if np.abs(middles[0] + slope * (along - along[0]) - middles).max() > least / 2:
        raise NotABox("a web or a flange is not flat")
    owners = [
        piece
        for at, middle in zip(along[[0, -1]], middles[[0, -1]], strict=True)
        for (low, high), piece in cut.owned_chords(through, at)
        if low - least / 2 < middle < high + least / 2
    ]
    return _Flat(float(along[0]), float(middles[0]), slope, least * cos(atan(slope)), owners)


def _meeting(web: _Flat, flange: _Flat, near: float, side: int) -> float:
    """The level at which a web's middle meets a flange's inner face."""
    return flange.face(web.at(flange.face(web.at(near), side)), side)


def _levelled(cut: Cut, flange: _Flat) -> Cut:
    return cut.turned(-atan(flange.slope), np.array([flange.along, flange.middle])) if flange.slope else cut


def _around(chords: list[Span], at: float) -> Span:
    found = next((span for span in chords if span[0] - 1 <= at <= span[1] + 1), None)
    if found is None:
        raise NotABox("a plate is not flat")
    return found


def _plate(cut: Cut, flange: _Flat) -> Plate:
    right, left = _around(_levelled(cut, flange).chords(ACROSS, flange.middle), flange.along)
    return Plate(snapped(left - right), snapped(flange.thickness))


def _ribs(cut: Cut, flange: _Flat, webs: Span, inwards: int, t_w: float) -> Ribs:
    cut, base = _levelled(cut, flange), flange.middle + inwards * flange.thickness / 2
    stems = [
        stem
        for stem in cut.chords(ACROSS, base + inwards * _OFF_THE_PLATE)
        if webs[0] + t_w + _OFF_THE_PLATE < stem[0] and stem[1] < webs[1] - t_w - _OFF_THE_PLATE
    ]
    if not stems:
        return Ribs()
    sizes = []
    for right, left in stems:
        centre, thickness = (right + left) / 2, left - right
        tip = _around(cut.chords(UP, centre), base + inwards * _OFF_THE_PLATE)[inwards > 0]
        height, head = abs(tip - base), _around(cut.chords(ACROSS, tip - inwards * 2), centre)
        outstand, inertia = Plate(snapped(height), snapped(thickness)), thickness * height**3 / 3
        if head[1] - head[0] > 3 * thickness:
            edge = max(head, key=lambda end: abs(end - centre))
            low, high = _around(cut.chords(UP, 0.8 * edge + 0.2 * centre), tip - inwards * 2)
            outstand = Plate(snapped(abs(edge - centre)), snapped(high - low))
            inertia += (head[1] - head[0] - thickness) * (height**3 - (height - (high - low)) ** 3) / 3
        sizes.append((float(f"{inertia:.4g}"), outstand))
    lines = [webs[0] + t_w / 2, *(sum(stem) / 2 for stem in stems), webs[1] - t_w / 2]
    return Ribs(
        len(stems),
        round(max(b - a for a, b in pairwise(lines))),
        max((plate for _, plate in sizes), key=lambda plate: plate.width / plate.thickness),
        min(inertia for inertia, _ in sizes),
    )


def _web_stiffeners(cut: Cut, web: _Flat, foot: float, head: float) -> tuple[tuple[float, Plate], ...]:
    centre, depth = web.at(head), (head - foot) * hypot(1, web.slope)
    upright = cut.turned(atan(web.slope), np.array([centre, head]))
    found = []
    for side in (-1, 1):
        off = centre + side * (web.thickness / 2 + _OFF_THE_PLATE)
        for low, high in upright.chords(UP, off):
            level = (low + high) / 2
            if 0.08 * depth < head - level < 0.92 * depth:
                tip = _around(upright.chords(ACROSS, level), off)[side > 0]
                plate = Plate(snapped(abs(tip - centre) - web.thickness / 2), snapped(high - low))
                found.append((float(round(head - level)), plate))
    return tuple(sorted(found, key=lambda stiffener: stiffener[0]))
