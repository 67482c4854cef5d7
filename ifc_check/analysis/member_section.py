"""Properties of a steel member's section, in mm about its centroid."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely
from shapely import affinity

from ifc_check.analysis.warping import Warping, warping
from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.member_outline import outline


@dataclass(frozen=True)
class Bending:
    """About one axis. Its upper side is the top for x, and the left for y."""

    I: float
    S_upper: float
    S_lower: float
    Z: float
    plastic_axis: float = 0.0
    """Towards the upper side."""

    @property
    def S(self) -> float:
        return min(self.S_upper, self.S_lower)


@dataclass(frozen=True)
class SectionProperties:
    A: float
    x: Bending
    y: Bending
    major: Bending
    minor: Bending
    J: float
    C_w: float = 0.0
    I_xy: float = 0.0
    angle: float = 0.0
    """Of the major axis, anticlockwise from x, in radians."""
    shear_centre: tuple[float, float] = (0.0, 0.0)
    """Along the major axis and the minor one."""
    beta_w: float = 0.0
    """The size of the monosymmetry constant for bending about the major axis."""

    def radius(self, bending: Bending) -> float:
        return math.sqrt(bending.I / self.A)

    @property
    def least_radius(self) -> float:
        return math.sqrt(min(self.minor.I, self.x.I, self.y.I) / self.A)


@lru_cache(maxsize=256)
def section_properties(shape: shapes.Shape) -> SectionProperties:
    if isinstance(shape, shapes.RoundTube | shapes.RoundBar):
        D = shape.diameter
        d = D - 2 * shape.thickness if isinstance(shape, shapes.RoundTube) else 0.0
        I = math.pi * (D**4 - d**4) / 64
        any_axis = Bending(I, 2 * I / D, 2 * I / D, (D**3 - d**3) / 6)
        return SectionProperties(math.pi * (D**2 - d**2) / 4, any_axis, any_axis, any_axis, any_axis, 2 * I)
    section = centred(shape)
    x, y, I_xy = _bending(section), _bending(turned(section, math.pi / 2)), _integral(section, 1, 1)
    if abs(I_xy) < 1e-7 * (x.I + y.I):
        I_xy, angle = 0.0, 0.0 if x.I >= y.I else math.pi / 2
    else:
        angle = math.atan2(-2 * I_xy, x.I - y.I) / 2
    principal = turned(section, angle)
    major, minor = (_bending(principal), _bending(turned(principal, math.pi / 2))) if angle else (x, y)
    torsion = _torsion(shape, section)
    w_0, z_0 = turned(shapely.Point(torsion.shear_centre), angle).coords[0]
    beta_w = abs((_integral(principal, 2, 1) + _integral(principal, 0, 3)) / major.I - 2 * z_0)
    return SectionProperties(
        section.area, x, y, major, minor, torsion.J, torsion.C_w, I_xy, angle, (w_0, z_0), beta_w
    )


def centred(shape: shapes.Shape) -> shapely.Geometry:
    section = outline(shape)
    return affinity.translate(section, -section.centroid.x, -section.centroid.y)


def turned(section: shapely.Geometry, angle: float) -> shapely.Geometry:
    """As seen from axes that are turned anticlockwise."""
    return affinity.rotate(section, -angle, origin=(0, 0), use_radians=True)


def unrestrained_modulus(shape: shapes.Shape, about_x: bool) -> float:
    """Moment over greatest stress, where the section is free to bend about its principal axes."""
    p = section_properties(shape)
    x, y = shapely.get_coordinates(centred(shape)).T
    stress = p.y.I * y - p.I_xy * x if about_x else p.x.I * x - p.I_xy * y
    return (p.x.I * p.y.I - p.I_xy**2) / float(np.abs(stress).max())


def _integral(section: shapely.Geometry, p: int, q: int) -> float:
    """Of x^p·y^q over the area, by Green's theorem with a rule that is exact along each edge."""
    shares, weights = np.polynomial.legendre.leggauss(3)
    total = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(section))):
        corners = shapely.get_coordinates(ring)
        steps = np.diff(corners, axis=0)
        x, y = (corners[:-1] + (shares[:, None, None] + 1) / 2 * steps).T
        total += float(steps[:, 1] @ (x ** (p + 1) * y**q) @ weights) / (2 * (p + 1))
    return total


def _bending(section: shapely.Geometry) -> Bending:
    left, bottom, right, top = section.bounds

    def above(level: float) -> shapely.Geometry:
        return section.intersection(shapely.box(left - 1, level, right + 1, top + 1))

    I = _integral(section, 0, 2)
    # Halving, since importing scipy's root finders takes longer than all of a bridge's sections.
    low, high, axis = bottom, top, (bottom + top) / 2
    while high - low > 1e-7 and abs(excess := above(axis).area / section.area - 0.5) > 1e-12:
        low, high = (axis, high) if excess > 0 else (low, axis)
        axis = (low + high) / 2
    return Bending(I, I / top, -I / bottom, section.area * above(axis).centroid.y, axis)


def _torsion(shape: shapes.Shape, section: shapely.Geometry) -> Warping:
    if isinstance(shape, shapes.DoubleAngle):
        one = section_properties(shape.single)
        return Warping(2 * one.J, 2 * one.C_w, (0.0, section.bounds[3] - shape.thickness / 2))
    solved = warping(section)
    if isinstance(shape, shapes.IShape | shapes.Channel):
        plates = [*shape.flanges, (shape.web_height, shape.web_thickness)]
    elif isinstance(shape, shapes.Tee):
        stem = shape.depth - shape.flange_thickness
        plates = [(shape.flange_width, shape.flange_thickness), (stem, shape.web_thickness)]
    elif isinstance(shape, shapes.Angle):
        plates = [(shape.depth + shape.width - shape.thickness, shape.thickness)]
    else:
        return solved
    # Plates with square corners take the sum that designers use, so that a sheet can be redone by hand.
    return solved if shape.root_radius else replace(solved, J=sum(b * t**3 for b, t in plates) / 3)
