"""Cross beams, cross frames and lateral bracing between two neighbouring girders."""

from collections.abc import Iterator

import numpy as np

from sample_models import layout
from sample_models.design import Angle, Bracing
from sample_models.layout import GirderLine
from sample_models.parts import Label, Part, Role
from sample_models.solids import Floats, Polygon, Prism, Rectangle, Z

# From each end of the web to the heel of a frame's chord.
_CHORD_INSET = 150.0


def bracing_parts(right: GirderLine, left: GirderLine, bracing: Bracing) -> Iterator[Part]:
    between = right.mark + left.mark
    build = _cross_frame if bracing.kind.endswith("frame") else _cross_beam
    for number, station in enumerate(layout.brace_stations(right.bridge), 1):
        yield from build(right, left, bracing, station, f"{between}-{number}")
    for number, bay in enumerate(layout.bays(right.bridge) if bracing.lateral else (), 1):
        first, last = bay if number % 2 else bay[::-1]
        start = _on_web(right, first, 1, bracing, _CHORD_INSET - right.web_depth(first))
        end = _on_web(left, last, -1, bracing, _CHORD_INSET - left.web_depth(last))
        solid = _angle(bracing.angle, start, end)
        yield Part(Role.LATERAL_BRACE, f"{between}-{number}", right.bridge.steel, (solid,))


def _on_web(line: GirderLine, station: float, side: int, bracing: Bracing, level: float) -> Floats:
    return line.point(station, side * (line.at(station).segment.web.thickness / 2 + bracing.setback), level)


def _level_normal(vector: Floats) -> Floats:
    return np.array([-vector[1], vector[0], 0]) / np.hypot(vector[0], vector[1])


def _cross_beam(
    right: GirderLine, left: GirderLine, bracing: Bracing, station: float, mark: str
) -> Iterator[Part]:
    level = -min(right.web_depth(station), left.web_depth(station)) / 2
    start = _on_web(right, station, 1, bracing, level)
    vector = _on_web(left, station, -1, bracing, level) - start
    web, flange, label = bracing.web, bracing.flange, Label(Role.CROSS_BEAM, mark)
    piece = label if bracing.kind == "i_beam" else None
    plates = [("", web, Rectangle(web.thickness, web.width), 0.0)]
    if piece:
        profile, rise = Rectangle(flange.width, flange.thickness), (web.width + flange.thickness) / 2
        plates += [("T", flange, profile, rise), ("B", flange, profile, -rise)]
    for suffix, plate, profile, rise in plates:
        solid = Prism(profile, start + rise * Z, _level_normal(vector), Z, vector)
        yield Part(Role.CROSS_BEAM, mark + suffix, right.grade(plate), (solid,), assembly=piece, piece=piece)


def _cross_frame(
    right: GirderLine, left: GirderLine, bracing: Bracing, station: float, mark: str
) -> Iterator[Part]:
    (top_right, low_right), (top_left, low_left) = (
        [
            _on_web(line, station, side, bracing, z)
            for z in (-_CHORD_INSET, _CHORD_INSET - line.web_depth(station))
        ]
        for line, side in ((right, 1), (left, -1))
    )
    middle = (low_right + low_left) / 2
    # Members drawn in opposite directions lie back to back, so the diagonals of an X pass each other.
    diagonals = (
        [(top_right, low_left), (top_left, low_right)]
        if bracing.kind == "x_frame"
        else [(middle, top_right), (top_left, middle)]
    )
    members = [(top_right, top_left), (low_right, low_left), *diagonals]
    for suffix, (start, end) in zip(("T", "B", "D1", "D2"), members, strict=True):
        solids = (_angle(bracing.angle, start, end),)
        yield Part(Role.CROSS_FRAME, mark + suffix, right.bridge.steel, solids, Label(Role.CROSS_FRAME, mark))


def _angle(angle: Angle, start: Floats, end: Floats) -> Prism:
    """With the back of its upright leg centred on the line between two points."""
    leg, t, low = angle.leg, angle.thickness, -angle.leg / 2
    outline = ((0, low), (leg, low), (leg, low + t), (t, low + t), (t, -low), (0, -low))
    vector = end - start
    sideways = _level_normal(vector)
    return Prism(
        Polygon(outline), start, sideways, np.cross(vector / np.linalg.norm(vector), sideways), vector
    )
