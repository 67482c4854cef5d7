"""A column's clear height, section and materials. Its bars are measured in `column_bars`."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.column import Column, ColumnShape, Pair
from ifc_check.bridge.components import Component, ElementRef, Part, Rebar
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.slices import area_moments, polygons, sliced
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.reading.elements import Element
from ifc_check.recognition.column_bars import hoop_layout, main_bars
from ifc_check.recognition.piece import reference
from ifc_check.recognition.pool import Pool
from ifc_check.recognition.slab import stated_strength

_BAR_GRADE = re.compile(r"(?<![A-Z])SD[\s_-]*([3-7]\d0)(?!\d)")
# Shares of the clear height. A flare at the top is ignored (KDS 24 17 11, 4.6.3.1).
_CUTS = (0.0313, 0.2513, 0.5013, 0.6513)
_PLAN, _UP = np.eye(3)[:2], np.eye(3)[2]
_SAME_SIZE = 0.005


def measure_columns(bridge: Bridge, pool: Pool, elements: Sequence[Element] = ()) -> None:
    """The bars' grade is read from the materials of `elements`, or else from the bars' names."""
    materials = {reference(element): element.materials for element in elements if element.bars}
    rebars = [bar for component in bridge.components for bar in component.rebars]
    middles = np.array([(bar.points.min(0) + bar.points.max(0)) / 2 for bar in rebars]).reshape(-1, 3)
    for component in bridge.of_kind(Kind.PIER_COLUMN):
        parts = [part for part in component.parts if part.substance is component.substance]
        if not parts or not (column := _shaft(component, parts, bridge, pool)):
            continue
        if column.shape and component.substance is not Substance.STEEL:
            reach = max(column.shape.size) + 0.1 * column.height
            near = np.flatnonzero(np.linalg.norm(middles[:, :2] - column.foot[:2], axis=1) < reach)
            column = _with_bars(column, column.shape, [rebars[index] for index in near], materials)
        component.details.append(replace(column, concrete=_concrete(component, pool)))


def _concrete(component: Component, pool: Pool) -> Sourced[float] | None:
    stated = []
    for piece in pool.pieces_of(component):
        names = (piece.solid.material,) if piece.solid.material else piece.element.materials
        found = [(strength, name) for name in names if (strength := stated_strength(name))]
        if not found:
            return None
        stated += found
    return Sourced(min(stated)[0], Origin.MATERIAL, min(stated)[1])


def _grade(name: str, materials: Sequence[str]) -> Sourced[str] | None:
    for origin, text in ((Origin.MATERIAL, " ".join(materials)), (Origin.NAME, name)):
        if len(found := set(_BAR_GRADE.findall(unicodedata.normalize("NFKC", text).upper()))) == 1:
            return Sourced(f"SD{found.pop()}", origin)
    return None


def _shaft(component: Component, parts: list[Part], bridge: Bridge, pool: Pool) -> Column | None:
    if (ends := _clear_ends(component, parts, bridge, pool)) is None:
        return None
    foot, head = ends
    up = (head - foot) / np.linalg.norm(head - foot)
    axes = _square_to(up, _normal_of_support(bridge, foot))
    if (middle := sliced(parts, foot + _CUTS[1] * (head - foot), axes)).area == 0:
        return None
    if _outline(middle.convex_hull, round=True) is None:
        axes = _square_to(up, _side_nearest_x(middle) @ axes)
    regions = [sliced(parts, foot + share * (head - foot), axes) for share in _CUTS]
    shapes = [_shape(region) for region in regions]
    prismatic = all(shape and shapes[0] and _alike(shape, shapes[0]) for shape in shapes)
    least = min((region for region in regions if region.area), key=lambda region: region.area)
    return Column(foot, head, axes[0], area_moments(least), shapes[0] if prismatic else None)


def _clear_ends(component: Component, parts: list[Part], bridge: Bridge, pool: Pool) -> Floats | None:
    """On its axis, which may lean, and without what is drawn inside the footing or the cap."""
    levels = np.concatenate([part.vertices[:, 2] for part in parts])
    heights = levels.min() + np.ptp(levels) * np.array([0.3013, 0.6013])
    regions = [sliced(parts, height * _UP, _PLAN) for height in heights]
    if not all(region.area for region in regions):
        return None
    lower, upper = np.column_stack([shapely.get_coordinates(shapely.centroid(regions)), heights])
    up = (upper - lower) / np.linalg.norm(upper - lower)
    along = (np.concatenate([part.vertices for part in parts]) - lower) @ up
    low, high = float(along.min()), float(along.max())
    beyond = [*bridge.topology.supporters(component), *bridge.of_kind(Kind.PIER_CAP)]
    axis = shapely.linestrings((lower + np.outer([low, high], up))[:, :2] + 0.37)
    pieces = [piece for other in beyond for piece in pool.pieces_of(other) if not piece.is_steel]
    for piece in compress(pieces, shapely.distance([piece.footprint for piece in pieces], axis) < 1):
        under, over = piece.levels_at((lower + np.outer([low, high], up))[:, :2] + 0.37)
        top, soffit = (over[0] - lower[2]) / up[2], (under[1] - lower[2]) / up[2]
        low = top if low + 1 < top < 0 else low
        high = soffit if 0 < soffit < high - 1 else high
    return lower + np.outer([low, high], up)


def _normal_of_support(bridge: Bridge, point: Floats) -> Floats:
    if bridge.axis is None:
        return _PLAN[0]
    station = float(bridge.axis.locate(point)[0])
    ahead = bridge.axis.direction(station)
    line = min(bridge.support_lines, key=lambda line: abs(line.station - station), default=None)
    skew = np.radians(line.skew_deg if line else 0.0)
    return np.append(np.cos(skew) * ahead - np.sin(skew) * left_of(ahead), 0.0)


def _square_to(up: Floats, towards: Floats) -> Floats:
    across = np.cross(up, towards) / np.linalg.norm(np.cross(up, towards))
    return np.array([np.cross(across, up), across])


def _side_nearest_x(region: shapely.Geometry) -> Floats:
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(region)), axis=0)
    sides /= np.linalg.norm(sides, axis=1, keepdims=True)
    return sides[sides[:, 0].argmax()]


def _outline(region: shapely.Geometry, round: bool) -> Pair | None:
    """The size of a circle drawn with twelve sides or more, or of a rectangle with small chamfers at most."""
    corners = shapely.get_coordinates(region)
    radius = np.linalg.norm(corners - shapely.get_coordinates(region.centroid), axis=1)
    size = np.full(2, 2 * radius.max()) if round else np.ptp(corners, axis=0)
    filled = region.area / (size.prod() * (np.pi / 4 if round else 1))
    along, across = np.round(size).tolist()
    return (along, across) if filled > (0.95 if round else 0.995) else None


def _shape(region: shapely.Geometry) -> ColumnShape | None:
    if len(found := polygons(region)) != 1 or len(found[0].interiors) > 1:
        return None
    outer, voids = shapely.Polygon(found[0].exterior), [shapely.Polygon(ring) for ring in found[0].interiors]
    for round in (True, False):
        size, void = _outline(outer, round), _outline(voids[0], round) if voids else (0.0, 0.0)
        if voids and not round and not void:
            # Haunches in the corners of a rectangular void are ignored.
            void = _outline(voids[0].envelope, round)
        if size and void and all(outer.centroid.distance(hole.centroid) < 5 for hole in voids):
            return ColumnShape(round, size, void)
    return None


def _alike(one: ColumnShape, other: ColumnShape) -> bool:
    first, second = ([*shape.size, *shape.void] for shape in (one, other))
    return one.round == other.round and bool(np.allclose(first, second, rtol=_SAME_SIZE))


def _with_bars(
    column: Column, shape: ColumnShape, rebars: list[Rebar], materials: Mapping[ElementRef, Sequence[str]]
) -> Column:
    def weakest(used: list[Rebar]) -> Sourced[str] | None:
        labels = dict.fromkeys((bar.element.name, materials.get(bar.element, ())) for bar in used)
        grades = [_grade(*label) for label in labels]
        stated = [grade for grade in grades if grade]
        return min(stated, key=lambda grade: grade.value) if used and all(grades) else None

    axes = column.axes
    local = [Rebar(bar.element, (bar.points - column.foot) @ axes.T, bar.diameter) for bar in rebars]
    main = main_bars(local, shape, column.height)
    hoops, rings = hoop_layout(local, shape, column.height)
    column = replace(column, bars=main.bars, laps=main.laps, cut_offs=main.cut_offs, hoops=hoops)
    return replace(column, rebar=weakest(main.rebars), hoop_rebar=weakest(rings))
