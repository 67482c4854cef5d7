"""The named shape that a section has. Each guess is drawn again and laid over the section to confirm it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.cut import snapped
from ifc_check.bridge.member_outline import outline
from ifc_check.recognition.slices import welded

# Shares of the area. Rounded toes stay within them, and a lip or a cover plate does not.
_MOST_ABSENT, _MOST_EXTRA = 0.03, 0.04
# A hollow section is taken without its ribs and outstands, which is on the safe side.
_MOST_RIBS = 0.4
_SAME = 0.6


@dataclass(frozen=True)
class Named:
    shape: shapes.Shape
    upright: bool = True
    ignored_area: float = 0.0


def name_section(sections: list[shapely.Geometry]) -> Named | None:
    """From the cut through each solid of a member, with y up. None if they are not one body."""
    if not sections:
        return None
    bodies = shapely.get_parts(sections)
    if len(bodies) == 2 and (pair := _double_angle(*bodies)):
        return pair
    section = welded(sections)
    if section.geom_type != "Polygon" or section.is_empty:
        return None
    return _round(section) or _straight_sided(section) or Named(_unsymmetric(section))


def _round(section: shapely.Geometry) -> Named | None:
    centre = shapely.get_coordinates(section.convex_hull.centroid)

    def radii(ring: shapely.Geometry) -> np.ndarray:
        return np.linalg.norm(shapely.get_coordinates(ring) - centre, axis=1)

    outer = radii(section.exterior)
    if (
        len(outer) < 9
        or np.ptp(outer) > 0.08 * outer.max()
        or section.convex_hull.area < 2.8 * outer.max() ** 2
    ):
        return None
    # A mesh has its corners on the circle.
    D = snapped(2 * float(outer.max()))
    if not section.interiors:
        return Named(shapes.RoundBar(D))
    t = snapped(float(outer.max() - max(radii(ring).max() for ring in section.interiors)))
    wall = shapely.Polygon(section.exterior).area * (1 - (1 - 2 * t / D) ** 2)
    ribs = section.area - wall
    if t <= 0 or not -_MOST_ABSENT < ribs / section.area < _MOST_RIBS:
        return None
    return Named(shapes.RoundTube(D, t), ignored_area=_worth_noting(ribs, section))


def _worth_noting(extra: float, section: shapely.Geometry) -> float:
    return float(round(extra)) if extra > 0.02 * section.area else 0.0


def _views(section: shapely.Geometry) -> Iterator[tuple[shapely.Geometry, bool]]:
    """Squared to its longest edge, in each of its eight positions, the upright ones first."""
    edges = np.concatenate([np.diff(part.exterior.coords, axis=0) for part in shapely.get_parts(section)])
    dx, dy = edges[np.linalg.norm(edges, axis=1).argmax()]
    lean = (math.atan2(dy, dx) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    for quarter in (0, 1):
        squared = affinity.rotate(section, quarter * math.pi / 2 - lean, origin=(0, 0), use_radians=True)
        for x, y in ((1, 1), (-1, 1), (1, -1), (-1, -1)):
            yield _from_top_left(affinity.scale(squared, x, y, origin=(0, 0))), quarter == 0


def _from_top_left(section: shapely.Geometry) -> shapely.Geometry:
    return affinity.translate(section, -section.bounds[0], -section.bounds[3])


def _straight_sided(section: shapely.Geometry) -> Named | None:
    for view, upright in _views(section):
        shape, most_extra = (_box(view), _MOST_RIBS) if view.interiors else (_open(view), _MOST_EXTRA)
        if shape is None:
            continue
        drawn = outline(shape)
        # Hollow sections line up by their voids, since outstands may be uneven.
        to, start = (np.reshape(_void_bounds(s) or s.bounds, (2, 2)).mean(axis=0) for s in (view, drawn))
        drawn = affinity.translate(drawn, *(to - start))
        absent, extra = drawn.difference(view).area, view.difference(drawn).area
        if isinstance(shape, shapes.Box):
            # With unequal walls the thinner counts for both, and the void is the real one.
            absent = max(drawn.area - view.area, absent)
        if absent <= _MOST_ABSENT * view.area and extra <= most_extra * view.area:
            return Named(shape, upright, _worth_noting(extra - absent, view))
    return None


def _void_bounds(section: shapely.Geometry) -> tuple[float, ...]:
    return tuple(shapely.total_bounds(list(section.interiors))) if section.interiors else ()


def _chord(section: shapely.Geometry, axis: int, at: float) -> tuple[float, float]:
    """The ends of what a line along that axis cuts."""
    ends = np.array([(-1e7, at), (1e7, at)])[:, :: 1 - 2 * axis]
    return section.intersection(shapely.LineString(ends)).bounds[axis::2]


def _box(view: shapely.Geometry) -> shapes.Box | None:
    left, bottom, right, top = _void_bounds(view)
    # The least of several chords, since one may run along a rib.
    shares = (0.31, 0.47, 0.71)
    across = np.array([_chord(view, 0, bottom + share * (top - bottom)) for share in shares])
    up = np.array([_chord(view, 1, left + share * (right - left)) for share in shares])
    t_w = snapped(float(min(left - across[:, 0].max(), across[:, 1].min() - right)))
    t_f = snapped(float(min(bottom - up[:, 0].max(), up[:, 1].min() - top)))
    if not (t_w > 0 and t_f > 0):
        return None
    corners = shapely.get_coordinates(view.exterior)
    radius = -float(corners[corners[:, 0] < 0.05, 1].max())
    is_rounded = _SAME < radius < 5 * t_w and not view.covers(shapely.Point(0.1 * radius, -0.1 * radius))
    depth, width = snapped(top - bottom + 2 * t_f), snapped(right - left + 2 * t_w)
    return shapes.Box(depth, width, t_w, t_f, snapped(radius) if is_rounded else 0.0)


def _open(view: shapely.Geometry) -> shapes.Shape | None:
    _, bottom, width, _ = view.bounds
    d, (web_left, web_right) = snapped(-bottom), _chord(view, 0, bottom / 2)
    if view.area > (1 - _MOST_ABSENT) * width * d:
        return shapes.RectangularBar(d, snapped(width))
    t_w = snapped(web_right - web_left)
    flanges = []
    for face, half in (
        (-0.3, shapely.box(0, bottom / 2, width, 0)),
        (bottom + 0.3, shapely.box(0, bottom, width, bottom / 2)),
    ):
        left, right = _chord(view, 0, face)
        if right - web_right > _SAME + 0.05 * t_w:
            low, high = _chord(view.intersection(half), 1, (web_right + right) / 2)
            flanges.append((snapped(right - left), snapped(high - low)))
        elif not flanges:
            return None
    (b, t), is_one_sided = flanges[0], web_left < _SAME
    r = _root_radius(view, web_right, t, bottom)
    if not (t_w > 0 and all(b_f > t_w + r and 0 < t_f < d / 2 - r for b_f, t_f in flanges)):
        return None
    if len(flanges) == 2:
        if is_one_sided:
            return shapes.Channel(d, t_w, min(b, flanges[1][0]), min(t, flanges[1][1]), r)
        return shapes.IShape(d, t_w, b, t, *flanges[1], r)
    return shapes.Angle(d, b, min(t, t_w), r) if is_one_sided else shapes.Tee(d, t_w, b, t, r)


def _root_radius(view: shapely.Geometry, web_face: float, flange: float, bottom: float) -> float:
    """From where the web's face stops short of the top flange."""
    corners = shapely.get_coordinates(view)
    on_face = corners[(np.abs(corners[:, 0] - web_face) < 0.03) & (corners[:, 1] > bottom / 2), 1]
    radius = snapped(float(-on_face.min() - flange)) if len(on_face) else 0.0
    return radius if radius > 1.5 else 0.0


def _double_angle(first: shapely.Geometry, second: shapely.Geometry) -> Named | None:
    pair = shapely.MultiPolygon([first, second])
    if any(body.area > 0.9 * body.convex_hull.area for body in (first, second)):
        return None
    gap = snapped(first.distance(second))
    for view, upright in _views(pair):
        one = _open(_from_top_left(max(view.geoms, key=lambda body: body.centroid.x)))
        if isinstance(one, shapes.Angle):
            shape = shapes.DoubleAngle(one.depth, one.width, one.thickness, one.root_radius, gap)
            misfit = _from_top_left(outline(shape)).symmetric_difference(shapely.union_all(view.geoms)).area
            if misfit < _MOST_EXTRA * view.area:
                return Named(shape, upright)
    return None


def _unsymmetric(section: shapely.Geometry) -> shapes.Unsymmetric:
    placed = _from_top_left(section)
    rings = [tuple((round(x, 2), round(y, 2)) for x, y in r.coords[:-1]) for r in shapely.get_rings(placed)]
    # The widest circle that fits lies at a junction, so it is a little more than the thickest wall.
    thickness = 2 * shapely.maximum_inscribed_circle(placed, 0.05).length
    return shapes.Unsymmetric(rings[0], tuple(rings[1:]), round(thickness, 1))
