"""Box and tub girders in place of a bridge's I-girders.

Each segment's web is one of the two, with its `width` as the vertical depth. Its top flange is the whole
plate of a closed box, or one of a tub's two.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, hypot

import numpy as np

from sample_models import layout
from sample_models.build import parts_of
from sample_models.design import Bridge, Deck, Plate, Segment
from sample_models.layout import GirderLine
from sample_models.parts import Label, Part, Role
from sample_models.solids import Floats, Loft, Outline, Polygon, Prism, Solid, X, Y, Z

_SLIT = 0.5
_RIB, _STIFFENER = Plate(220, 22), Plate(150, 14)


@dataclass(frozen=True)
class Box:
    closed: bool = True
    top_spacing: float = 2400
    bottom_spacing: float = 2400
    """Between the webs' centres."""
    ribs: int = 2
    """On the bottom flange."""
    rib: Plate = _RIB
    diaphragm_spacing: float = 5000
    stiffener: Plate | None = _STIFFENER
    """On each web, half way between diaphragms."""
    one_solid: bool = False
    """Whether a segment's webs and flanges are one profile."""


TWIN_BOXES = Bridge(
    spans=(40000,),
    girders=2,
    girder_spacing=4800,
    segments=(Segment(web=Plate(2000, 14), top_flange=Plate(2640, 20), bottom_flange=Plate(2640, 22)),),
    stiffeners=None,
    bearing_stiffener=None,
    bracing=None,
    deck=Deck(overhang=2400),
)


def box_parts(bridge: Bridge, box: Box) -> list[Part]:
    others = [part for part in parts_of(bridge) if not (part.assembly and part.assembly.role is Role.GIRDER)]
    # A bearing near each web.
    reach = box.bottom_spacing / 2 - 300
    parts = [part for part in others if part.role is not Role.BEARING] + [
        replace(part.moved(*side * reach * _across(part)), mark=part.mark + name)
        for part in others
        if part.role is Role.BEARING
        for side, name in ((-1, "R"), (1, "L"))
    ]
    for line in layout.girder_lines(bridge):
        own = [*_plates(line, box), *_frames(line, box)]
        parts += [replace(part, assembly=Label(Role.GIRDER, line.mark)) for part in own]
    return parts


def _across(bearing: Part) -> Floats:
    (block,) = bearing.solids
    assert isinstance(block, Prism)
    return block.y_axis


def _along(line: GirderLine, outline: Outline, start: float, end: float) -> Solid:
    if not line.bridge.radius:
        return Prism(Polygon(outline), line.point(start), Y, Z, (end - start) * X)
    stations = np.linspace(start, end, ceil((end - start) / 1000) + 1)
    return Loft(np.array([[line.point(s, *corner) for corner in outline] for s in stations]))


def _flat(centre: float, width: float, low: float, high: float) -> Outline:
    right, left = centre - width / 2, centre + width / 2
    return (right, low), (left, low), (left, high), (right, high)


def _mirrored(outline: Outline) -> Outline:
    return tuple((-u, v) for u, v in reversed(outline))


def _beside_web(box: Box, depth: float, near: float, far: float) -> Outline:
    """A strip along the left web, between two distances outwards from its middle."""
    foot, head = box.bottom_spacing / 2, box.top_spacing / 2
    near, far = (distance * hypot(1, (head - foot) / depth) for distance in (near, far))
    return (foot + near, -depth), (foot + far, -depth), (head + far, 0), (head + near, 0)


def _one_profile(box: Box, segment: Segment, web: Outline) -> Outline:
    """A closed box has a hairline slit in its top flange, since a profile here has no voids."""
    top, bottom, depth = segment.top_flange, segment.bottom_flange, segment.web.width
    edge = top.width / 2 + (0 if box.closed else box.top_spacing / 2)
    tip = _SLIT / 2 if box.closed else edge - top.width
    left = (
        (bottom.width / 2, -depth - bottom.thickness),
        (bottom.width / 2, -depth),
        *web[1:3],
        *((edge, 0), (edge, top.thickness), (tip, top.thickness), (tip, 0)),
        *(web[3], web[0]),
    )
    return left + _mirrored(left)


def _plates(line: GirderLine, box: Box) -> Iterator[Part]:
    for number, stretch in enumerate(line.stretches, 1):
        segment = stretch.segment
        (depth, t_w), top, bottom = (
            (segment.web.width, segment.web.thickness),
            segment.top_flange,
            segment.bottom_flange,
        )
        web = _beside_web(box, depth, -t_w / 2, t_w / 2)
        centres = (0.0,) if box.closed else (-box.top_spacing / 2, box.top_spacing / 2)
        outlines = [
            (Role.WEB, web),
            (Role.WEB, _mirrored(web)),
            *((Role.TOP_FLANGE, _flat(centre, top.width, 0, top.thickness)) for centre in centres),
            (Role.BOTTOM_FLANGE, _flat(0, bottom.width, -depth - bottom.thickness, -depth)),
        ]
        if box.one_solid:
            outlines = [(Role.GIRDER, _one_profile(box, segment, web))]
        for centre in np.linspace(-0.5, 0.5, box.ribs + 2)[1:-1] * box.bottom_spacing:
            rib = _flat(float(centre), box.rib.thickness, -depth, box.rib.width - depth)
            outlines.append((Role.LONGITUDINAL_STIFFENER, rib))
        for index, (role, outline) in enumerate(outlines, 1):
            solid = _along(line, outline, stretch.start, stretch.end)
            yield Part(role, f"{line.mark}-{number}.{index}", line.bridge.steel, (solid,))


def _frames(line: GirderLine, box: Box) -> Iterator[Part]:
    stations = {
        round(float(station), 3)
        for start, end in layout.clear_spans(line.bridge)
        for station in np.linspace(start, end, ceil((end - start) / box.diaphragm_spacing) + 1)
    }

    def plate(role: Role, mark: str, outline: Outline, station: float, thickness: float) -> Part:
        solid = _along(line, outline, station - thickness / 2, station + thickness / 2)
        return Part(role, f"{line.mark}-{mark}", line.bridge.steel, (solid,))

    def strip(station: float, width: float) -> Outline:
        web = line.at(station).segment.web
        return _beside_web(box, web.width, -web.thickness / 2 - width, -web.thickness / 2)

    for number, station in enumerate(sorted(stations), 1):
        face = strip(station, 0)[1:3]
        yield plate(Role.CROSS_BEAM, f"D{number}", face + _mirrored(face), station, 12)
    for number, ends in enumerate(pairwise(sorted(stations)), 1):
        if box.stiffener:
            left = strip(sum(ends) / 2, box.stiffener.width)
            for side, outline in (("L", left), ("R", _mirrored(left))):
                yield plate(
                    Role.STIFFENER, f"{number}{side}", outline, sum(ends) / 2, box.stiffener.thickness
                )
