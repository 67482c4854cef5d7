"""The outlines of the parametric profiles, about the centres of their bounding boxes."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from ifc_check.reading.curves import arc_angles, ellipse_points, rounded
from ifc_check.reading.elements import Floats

Sizes = Mapping[str, float]
"""By attribute name: lengths in mm, slopes in radians, and zero for any that is left out."""
Corner = tuple[float, float, float]
"""x, y and the radius that rounds it."""


def _ring(corners: list[Corner]) -> Floats:
    return rounded(np.array(corners)[:, :2], [radius for _, _, radius in corners])


def _about_y(right: list[Corner]) -> Floats:
    return _ring([*right, *((-x, y, radius) for x, y, radius in reversed(right))])


def _about_x(lower: list[Corner]) -> Floats:
    return _ring([*lower, *((x, -y, radius) for x, y, radius in reversed(lower))])


def _box(width: float, depth: float, radius: float) -> Floats:
    return _about_y([(width / 2, -depth / 2, radius), (width / 2, depth / 2, radius)])


def _oval(a: float, b: float) -> Floats:
    return ellipse_points(arc_angles(0.0, math.tau), a, b)[:-1, :2]


def _rectangle(s: Sizes) -> list[Floats]:
    return [_box(s["XDim"], s["YDim"], s["RoundingRadius"])]


def _hollow_rectangle(s: Sizes) -> list[Floats]:
    walls = 2 * s["WallThickness"]
    inner = _box(s["XDim"] - walls, s["YDim"] - walls, s["InnerFilletRadius"])
    return [_box(s["XDim"], s["YDim"], s["OuterFilletRadius"]), inner]


def _circle(s: Sizes) -> list[Floats]:
    outer = _oval(s["Radius"], s["Radius"])
    return [outer, outer * (1 - s["WallThickness"] / s["Radius"])] if s["WallThickness"] else [outer]


def _ellipse(s: Sizes) -> list[Floats]:
    return [_oval(s["SemiAxis1"], s["SemiAxis2"])]


def _flange(s: Sizes, name: str, width: float, face: float) -> list[Corner]:
    """The right half of an I's flange whose outer face is at y = `face`, from there to the web."""
    inner = face - math.copysign(s[f"{name}Thickness"], face)
    fillet = s[f"{name}FilletRadius"] or s["FilletRadius"]
    return [
        (width / 2, face, 0),
        (width / 2, inner, s[f"{name}EdgeRadius"]),
        (s["WebThickness"] / 2, inner, fillet),
    ]


def _i(s: Sizes) -> list[Floats]:
    bottom, top = (_flange(s, "Flange", s["OverallWidth"], side * s["OverallDepth"] / 2) for side in (-1, 1))
    return [_about_y(bottom + top[::-1])]


def _asymmetric_i(s: Sizes) -> list[Floats]:
    bottom = _flange(s, "BottomFlange", s["BottomFlangeWidth"], -s["OverallDepth"] / 2)
    top = _flange(s, "TopFlange", s["TopFlangeWidth"], s["OverallDepth"] / 2)
    return [_about_y(bottom + top[::-1])]


def _l(s: Sizes) -> list[Floats]:
    x, y, t, edge = (s["Width"] or s["Depth"]) / 2, s["Depth"] / 2, s["Thickness"], s["EdgeRadius"]
    inner: list[Corner] = [(x, t - y, edge), (t - x, t - y, s["FilletRadius"]), (t - x, y, edge)]
    return [_ring([(-x, -y, 0), (x, -y, 0), *inner, (-x, y, 0)])]


def _t(s: Sizes) -> list[Floats]:
    flange = _flange(s, "Flange", s["FlangeWidth"], s["Depth"] / 2)
    return [_about_y([(s["WebThickness"] / 2, -s["Depth"] / 2, s["WebEdgeRadius"]), *flange[::-1]])]


def _u(s: Sizes) -> list[Floats]:
    x, y = s["FlangeWidth"] / 2, s["Depth"] / 2
    inner = s["FlangeThickness"] - y
    root = (s["WebThickness"] - x, inner, s["FilletRadius"])
    return [_about_x([(-x, -y, 0), (x, -y, 0), (x, inner, s["EdgeRadius"]), root])]


def _c(s: Sizes) -> list[Floats]:
    x, y, t, inner = s["Width"] / 2, s["Depth"] / 2, s["WallThickness"], s["InternalFilletRadius"]
    outer, lip = inner and inner + t, s["Girth"] - y
    outside: list[Corner] = [(-x, -y, outer), (x, -y, outer), (x, lip, 0)]
    return [_about_x([*outside, (x - t, lip, 0), (x - t, t - y, inner), (t - x, t - y, inner)])]


def _z(s: Sizes) -> list[Floats]:
    web, y = s["WebThickness"] / 2, s["Depth"] / 2
    tip, inner = s["FlangeWidth"] - web, s["FlangeThickness"] - y
    half: list[Corner] = [
        (-web, -y, 0),
        (tip, -y, 0),
        (tip, inner, s["EdgeRadius"]),
        (web, inner, s["FilletRadius"]),
    ]
    return [_ring([*half, *((-x, -y, radius) for x, y, radius in half)])]


def _trapezium(s: Sizes) -> list[Floats]:
    bottom, top, offset, y = s["BottomXDim"], s["TopXDim"], s["TopXOffset"], s["YDim"] / 2
    outline = np.array([(0, -y), (bottom, -y), (offset + top, y), (offset, y)])
    return [outline - [(outline[:, 0].min() + outline[:, 0].max()) / 2, 0]]


def plates_fit(name: str, s: Sizes) -> bool:
    """Whether the plates leave room between them. If not, the outline folds over into some other shape."""
    flanges = 1 if name == "IfcTShapeProfileDef" else 2
    walls = 2 * s["WallThickness"]
    down = flanges * s["FlangeThickness"] + s["TopFlangeThickness"] + s["BottomFlangeThickness"]
    across = [
        s[key]
        for key in ("OverallWidth", "FlangeWidth", "TopFlangeWidth", "BottomFlangeWidth", "Width", "XDim")
    ]
    depths = [s["OverallDepth"], s["Depth"], s["YDim"], 2 * s["Radius"]]
    return all(
        thickness + walls + s["Thickness"] <= size
        for thickness, sizes in ((down, depths), (s["WebThickness"], across))
        for size in sizes
        if size
    )


SHAPES: dict[str, Callable[[Sizes], list[Floats]]] = {
    "IfcRectangleProfileDef": _rectangle,
    "IfcRoundedRectangleProfileDef": _rectangle,
    "IfcRectangleHollowProfileDef": _hollow_rectangle,
    "IfcCircleProfileDef": _circle,
    "IfcCircleHollowProfileDef": _circle,
    "IfcEllipseProfileDef": _ellipse,
    "IfcIShapeProfileDef": _i,
    "IfcAsymmetricIShapeProfileDef": _asymmetric_i,
    "IfcLShapeProfileDef": _l,
    "IfcTShapeProfileDef": _t,
    "IfcUShapeProfileDef": _u,
    "IfcCShapeProfileDef": _c,
    "IfcZShapeProfileDef": _z,
    "IfcTrapeziumProfileDef": _trapezium,
}
"""Each gives the outline, then any void."""
