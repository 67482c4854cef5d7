"""The outline of a member's section, about the middle of its top edge or, with one web, its top left."""

import shapely
from shapely import affinity

from ifc_check.bridge import member_shapes as shapes

_CHORDS_PER_QUARTER = 12


def outline(shape: shapes.Shape) -> shapely.Geometry:
    match shape:
        case shapes.IShape(d, t_w, b_t, t_t, b_b, t_b, r):
            return _both_sides(_half(d, t_w / 2, (b_t / 2, t_t), (b_b / 2, t_b), r))
        case shapes.Channel(d, t_w, b, t, r):
            return _half(d, t_w, (b, t), (b, t), r)
        case shapes.Tee(d, t_w, b, t, r):
            return _both_sides(_half(d, t_w / 2, (b / 2, t), None, r))
        case shapes.Angle(d, b, t, r):
            return _half(d, t, (b, t), None, r)
        case shapes.DoubleAngle():
            return _both_sides(affinity.translate(outline(shape.single), shape.gap / 2))
        case shapes.Box(d, b, t_w, t_f, radius):
            r = radius or 0.0
            void = _rounded(b / 2 - t_w, -d + t_f, -t_f, r - max(t_w, t_f))
            return _rounded(b / 2, -d, 0, r).difference(void)
        case shapes.RoundTube(D, t):
            return _disc(0, -D / 2, D / 2).difference(_disc(0, -D / 2, D / 2 - t))
        case shapes.RoundBar(D):
            return _disc(0, -D / 2, D / 2)
        case shapes.RectangularBar(d, b):
            return shapely.box(-b / 2, -d, b / 2, 0)
    assert isinstance(shape, shapes.Unsymmetric)
    return shapely.Polygon(shape.outline, shape.voids)


def _half(
    depth: float, web: float, top: tuple[float, float], bottom: tuple[float, float] | None, r: float
) -> shapely.Geometry:
    """A web with the flanges to its right."""
    plates = [shapely.box(0, -depth, web, 0)]
    for flange, face, inwards in ((top, 0.0, -1), (bottom, -depth, 1)):
        if flange:
            inner = face + inwards * flange[1]
            plates.append(shapely.box(0, face, flange[0], inner))
            if r:
                corner = shapely.box(0, face, web + r, inner + inwards * r)
                arc = shapely.get_coordinates(_disc(web + r, inner + inwards * r, r))
                # Rounded, so that the arc's ends lie on the faces that it joins.
                plates.append(corner.difference(shapely.Polygon(arc.round(9))))
    return shapely.union_all(plates, grid_size=1e-6).simplify(1e-5)


def _both_sides(half: shapely.Geometry) -> shapely.Geometry:
    return half.union(affinity.scale(half, -1, 1, origin=(0, 0))).simplify(1e-5)


def _disc(x: float, y: float, radius: float) -> shapely.Geometry:
    return shapely.Point(x, y).buffer(radius, quad_segs=_CHORDS_PER_QUARTER)


def _rounded(half_width: float, bottom: float, top: float, r: float) -> shapely.Geometry:
    r = max(r, 0.0)
    core = shapely.box(r - half_width, bottom + r, half_width - r, top - r)
    return core.buffer(r, quad_segs=_CHORDS_PER_QUARTER) if r else core
