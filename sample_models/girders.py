"""The plates of a girder, and everything that is welded to them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sample_models import layout
from sample_models.design import Plate, Splices, Studs
from sample_models.layout import GirderLine, Stretch
from sample_models.parts import Label, Part, Role
from sample_models.solids import Circle, Rectangle, Solid, upright

_SIDE_MARK = {1: "L", -1: "R"}


def girder_parts(line: GirderLine) -> Iterator[Part]:
    bridge, units = line.bridge, layout.units(line.bridge)
    for number, (start, end) in enumerate(units, 1):
        mark = line.mark if len(units) == 1 else f"S{number}{line.mark}"
        parts = [
            *_plates(line, mark, start, end),
            *_cover_plates(line, mark, start, end),
            *_longitudinal_stiffeners(line, mark, start, end),
            *_transverse_stiffeners(line, mark, start, end),
            *(_splices(line, mark, start, end, bridge.splices) if bridge.splices else ()),
            *(_studs(line, mark, start, end, bridge.studs) if bridge.studs else ()),
        ]
        yield from (replace(part, assembly=Label(Role.GIRDER, mark)) for part in parts)


def _under_web(
    line: GirderLine, stretch: Stretch, ends: tuple[float, float], plate: Plate, gap: float
) -> Solid:
    tops = [-stretch.web_depth(station) - gap for station in ends]
    return line.bar(ends, plate.width, 0, [(top - plate.thickness, top) for top in tops])


def _plates(line: GirderLine, mark: str, start: float, end: float) -> Iterator[Part]:
    for number, (stretch, first, last) in enumerate(line.within(start, end), 1):
        web, top, bottom = stretch.segment.web, stretch.segment.top_flange, stretch.segment.bottom_flange
        piece, ends = Label(Role.GIRDER, f"{mark}-{number}"), (first, last)
        web_levels = [(-stretch.web_depth(station), 0.0) for station in ends]
        for role, plate, solid in (
            (Role.WEB, web, line.bar(ends, web.thickness, 0, web_levels)),
            (Role.TOP_FLANGE, top, line.bar(ends, top.width, 0, [(0, top.thickness)])),
            (Role.BOTTOM_FLANGE, bottom, _under_web(line, stretch, ends, bottom, 0)),
        ):
            yield Part(role, piece.mark, line.grade(plate), (solid,), piece=piece)


def _cover_plates(line: GirderLine, mark: str, start: float, end: float) -> Iterator[Part]:
    for number, cover in enumerate(line.bridge.cover_plates, 1):
        solids = tuple(
            _under_web(line, stretch, (first, last), cover.plate, stretch.segment.bottom_flange.thickness)
            for stretch, first, last in line.within(max(start, cover.start), min(end, cover.end))
        )
        if solids:
            yield Part(Role.COVER_PLATE, f"{mark}-{number}", line.grade(cover.plate), solids)


def _longitudinal_stiffeners(line: GirderLine, mark: str, start: float, end: float) -> Iterator[Part]:
    for number, stiffener in enumerate(line.bridge.longitudinal_stiffeners, 1):
        plate, level = stiffener.plate, -stiffener.below_web_top
        levels = [(level - plate.thickness / 2, level + plate.thickness / 2)]
        solids = tuple(
            line.bar((first, last), plate.width, -line.inwards * _beside_web(stretch, plate.width), levels)
            for stretch, first, last in line.within(max(start, stiffener.start), min(end, stiffener.end))
        )
        if solids:
            yield Part(Role.LONGITUDINAL_STIFFENER, f"{mark}-{number}", line.grade(plate), solids)


def _beside_web(stretch: Stretch, width: float) -> float:
    return (stretch.segment.web.thickness + width) / 2


def _transverse_stiffeners(line: GirderLine, mark: str, start: float, end: float) -> Iterator[Part]:
    bridge = line.bridge
    if plate := bridge.bearing_stiffener:
        for number, station in enumerate(layout.bearing_stations(bridge), 1):
            for side in (1, -1) if start <= station <= end else ():
                yield _stiffener(line, Role.BEARING_STIFFENER, f"{mark}-{number}", station, side, plate)
    if stiffeners := bridge.stiffeners:
        braced = layout.brace_stations(bridge) if 1 < line.number < bridge.girders else []
        for number, station in enumerate(layout.stiffener_stations(bridge), 1):
            sides = (1, -1) if stiffeners.both_sides or station in braced else (line.inwards,)
            for side in sides if start <= station <= end else ():
                yield _stiffener(line, Role.STIFFENER, f"{mark}-{number}", station, side, stiffeners.plate)


def _stiffener(line: GirderLine, role: Role, mark: str, station: float, side: int, plate: Plate) -> Part:
    depth = line.web_depth(station)
    base = line.point(station, side * _beside_web(line.at(station), plate.width), -depth)
    solid = upright(Rectangle(plate.thickness, plate.width), base, depth, line.axes(station)[0])
    return Part(role, mark + _SIDE_MARK[side], line.grade(plate), (solid,))


def _splices(line: GirderLine, mark: str, start: float, end: float, splices: Splices) -> Iterator[Part]:
    for number, ((before, _, station), (after, _, _)) in enumerate(pairwise(line.within(start, end)), 1):
        ends, thickness = (station - splices.length / 2, station + splices.length / 2), splices.thickness
        depth, flanges = line.web_depth(station), (before.segment.bottom_flange, after.segment.bottom_flange)
        soffit = -depth - max(flange.thickness for flange in flanges)
        beside = max(_beside_web(before, thickness), _beside_web(after, thickness))
        solids = {
            "L": line.bar(ends, thickness, beside, [(-0.9 * depth, -0.1 * depth)]),
            "R": line.bar(ends, thickness, -beside, [(-0.9 * depth, -0.1 * depth)]),
            "B": line.bar(ends, min(flange.width for flange in flanges), 0, [(soffit - thickness, soffit)]),
        }
        for face, solid in solids.items():
            yield Part(Role.SPLICE_PLATE, f"{mark}-{number}{face}", line.bridge.steel, (solid,))


def _studs(line: GirderLine, mark: str, start: float, end: float, studs: Studs) -> Iterator[Part]:
    offsets = (np.arange(studs.per_row) - (studs.per_row - 1) / 2) * studs.gauge
    stations = np.arange(start + studs.pitch / 2, end - studs.diameter, studs.pitch).tolist()
    for number, station in enumerate(stations, 1):
        level = line.at(station).segment.top_flange.thickness
        row = (upright(Circle(studs.diameter), line.point(station, y, level), studs.height) for y in offsets)
        yield Part(Role.STUDS, f"{mark}-{number}", "", tuple(row))
