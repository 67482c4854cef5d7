"""Bearings, abutments and piers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sample_models import layout
from sample_models.deck import crown_level
from sample_models.design import Abutments, Bearings, Bridge, Piers
from sample_models.layout import GirderLine
from sample_models.parts import Part, Role
from sample_models.solids import Circle, Floats, Prism, Profile, Rectangle, upright

_EXPANSION_GAP = 100.0
_PLINTH_MARGIN = 100.0
_FOOTING_MARGIN = 1200.0
_NO_BEARINGS = Bearings(height=0)


@dataclass(frozen=True)
class _SupportLine:
    mark: str
    centre: Floats
    across: Floats
    width: float
    seat: float

    def block(self, profile: Profile, top: float, height: float, ahead: float = 0, left: float = 0) -> Prism:
        square = np.array([self.across[1], -self.across[0], 0])
        base = self.centre + ahead * square + left * self.across + (0, 0, top - height)
        return upright(profile, base, height, square)


def support_parts(bridge: Bridge, lines: list[GirderLine]) -> Iterator[Part]:
    stations, bearings = layout.support_stations(bridge), bridge.bearings or _NO_BEARINGS
    for index, station in enumerate(stations):
        mark = {0: "A1", len(stations) - 1: "A2"}.get(index, f"P{index}")
        rows = [
            s for s in layout.bearing_stations(bridge) if min(stations, key=lambda t: abs(t - s)) == station
        ]
        seated = [
            (f"{mark}{suffix}-{line.mark}", line, row)
            for row, suffix in zip(rows, "ab" if len(rows) > 1 else [""], strict=True)
            for line in lines
        ]
        lowest = min(line.point(row, up=line.soffit(row))[2] for _, line, row in seated)
        seat = lowest - bearings.sole_plate - bearings.height - bearings.plinth
        is_pier = mark.startswith("P")
        substructure = bridge.piers if is_pier else bridge.abutments
        for bearing in seated:
            yield from _bearing(*bearing, bearings, seat, substructure.concrete if substructure else None)
        right, left = (layout.point(bridge, station, side * bridge.width / 2, 0) for side in (-1, 1))
        width = float(np.linalg.norm(left - right))
        support = _SupportLine(mark, layout.point(bridge, station, 0, 0), (left - right) / width, width, seat)
        if isinstance(substructure, Piers):
            yield from _pier(support, substructure)
        elif substructure:
            yield from _abutment(support, substructure, bridge, lines, behind=1 if index else -1)


def _bearing(
    mark: str, line: GirderLine, station: float, bearings: Bearings, seat: float, concrete: str | None
) -> Iterator[Part]:
    top = line.point(station, up=line.soffit(station))
    plinth = top[2] - bearings.sole_plate - bearings.height - seat if concrete else 0
    for role, material, margin, height in (
        (Role.SOLE_PLATE, line.bridge.steel, 25, bearings.sole_plate),
        (Role.BEARING, "", 0, bearings.height),
        (Role.PLINTH, concrete or "", _PLINTH_MARGIN, plinth),
    ):
        if height > 1e-6:
            top = top - (0, 0, height)
            profile = Rectangle(bearings.length + 2 * margin, bearings.width + 2 * margin)
            yield Part(role, mark, material, (upright(profile, top, height, line.axes(station)[0]),))


def _abutment(
    support: _SupportLine, abutments: Abutments, bridge: Bridge, lines: list[GirderLine], behind: int
) -> Iterator[Part]:
    skew, wall = math.radians(bridge.skew), abutments.back_wall_thickness
    # The girders end square, so on a skew the corners of their flanges reach further back.
    flange = max(stretch.segment.bottom_flange.width for line in lines for stretch in line.stretches)
    face = bridge.girder_overhang * math.cos(skew) + flange / 2 * abs(math.sin(skew)) + _EXPANSION_GAP
    length = max(abutments.seat_length, face + 500) + wall
    middle, top = behind * (face + wall - length / 2), crown_level(bridge, lines)
    for role, size, level, height, ahead in (
        (Role.ABUTMENT, length, support.seat, abutments.height, middle),
        (Role.BACK_WALL, wall, top, top - support.seat, behind * (face + wall / 2)),
        (Role.FOOTING, length + 2 * _FOOTING_MARGIN, support.seat - abutments.height, 1200, middle),
    ):
        solid = support.block(Rectangle(size, support.width), level, height, ahead)
        yield Part(role, support.mark, abutments.concrete, (solid,))


def _pier(support: _SupportLine, piers: Piers) -> Iterator[Part]:
    cap = support.block(Rectangle(piers.cap_length, support.width), support.seat, piers.cap_depth)
    yield Part(Role.PIER_CAP, support.mark, piers.concrete, (cap,))
    is_round = piers.column_shape == "round"
    section = Circle(piers.column_size) if is_round else Rectangle(piers.column_size, piers.column_width)
    top, spacing = support.seat - piers.cap_depth, support.width / piers.columns
    for index in range(piers.columns):
        column = support.block(
            section, top, piers.column_height, left=(index - (piers.columns - 1) / 2) * spacing
        )
        yield Part(Role.PIER_COLUMN, f"{support.mark}-{index + 1}", piers.concrete, (column,))
    plan = Rectangle(piers.footing_length, piers.footing_length + (piers.columns - 1) * spacing)
    footing = support.block(plan, top - piers.column_height, piers.footing_depth)
    yield Part(Role.FOOTING, support.mark, piers.concrete, (footing,))
