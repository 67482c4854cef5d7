"""The plan and the elevation of an alignment, each as a finely sampled plane curve."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from ifc_check.reading import transforms
from ifc_check.reading.curves import UnsupportedError, curve_points
from ifc_check.reading.elements import Floats
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity
from ifc_check.step.values import Typed

_STEP_MM = 100.0
"""A chord this long lies 0.05 mm inside a radius of 25 m."""
_MAX_STEPS = 50_000
_SPIRAL_TERMS = ("Constant", "Linear", "Quadratic", "Cubic", "Quartic", "Quintic", "Sextic", "Septic")


@dataclass(frozen=True, eq=False)
class Track:
    distances: Floats
    """Along the curve. One that repeats is a joint, and may be a corner."""
    points: Floats
    """(n, 2)"""
    headings: Floats

    def placed(self, start: Floats, heading: float) -> "Track":
        """Moved and turned to leave the given point in the given direction."""
        turn = heading - self.headings[0]
        rotation = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        return Track(self.distances, (self.points - self.points[0]) @ rotation + start, self.headings + turn)


def chained(tracks: list[Track]) -> Track:
    starts = np.cumsum([0.0, *(track.distances[-1] for track in tracks)])
    return Track(
        np.concatenate([track.distances + start for track, start in zip(tracks, starts, strict=False)]),
        np.vstack([track.points for track in tracks]),
        np.unwrap(np.concatenate([track.headings for track in tracks])),
    )


def _steps(length: float) -> Floats:
    return np.linspace(0.0, length, min(max(math.ceil(abs(length) / _STEP_MM), 16), _MAX_STEPS) + 1)


def _turning(length: float, heading: Callable[[Floats], Floats]) -> Track:
    """The curve whose heading is the given function of distance, by Simpson's rule."""
    distances = _steps(length)
    headings, midway = heading(distances), heading((distances[1:] + distances[:-1]) / 2)
    ends = np.exp(1j * headings)
    path = np.append(0, np.cumsum((ends[:-1] + 4 * np.exp(1j * midway) + ends[1:]) / 6 * np.diff(distances)))
    return Track(distances, np.column_stack([path.real, path.imag]), headings)


def _through(points: Floats, headings: Floats) -> Track:
    return Track(np.append(0.0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))), points, headings)


def _polyline(corners: Floats) -> Track:
    dx, dy = np.diff(corners, axis=0).T
    return _through(np.repeat(corners, 2, axis=0)[1:-1], np.repeat(np.arctan2(dy, dx), 2))


def segment_track(segment: Entity, units: Units) -> Track | None:
    """An IfcCurveSegment of IFC4X3, unless it is the empty one that marks the end."""
    parent = segment.ParentCurve
    measures = (segment.SegmentStart, segment.SegmentLength)
    start, length = (measure.value if isinstance(measure, Typed) else measure for measure in measures)
    if length == 0:
        return None
    scale = units.mm
    if (
        isinstance(measures[1], Typed)
        and measures[1].type == "IFCPARAMETERVALUE"
        and parent.is_a("IfcCircle")
    ):
        scale *= units.radians * parent.Radius
    start, sense, length = start * scale, math.copysign(1, length), abs(length) * scale
    if parent.is_a("IfcPolynomialCurve"):
        track = _polynomial(parent, start, sense * length, units)
    elif parent.is_a("IfcPolyline"):
        track = _polyline(curve_points(parent, units)[:, :2])
    else:
        heading = _heading(parent, units)
        track = _turning(length, lambda distances: heading(start + sense * distances))
    x_axis, _, _, origin = transforms.axes(segment.Placement, units)[:2].T
    return track.placed(origin, math.atan2(x_axis[1], x_axis[0]))


def _heading(parent: Entity, units: Units) -> Polynomial:
    """The heading of a line, circle or polynomial spiral, as a function of the distance along it."""
    if parent.is_a("IfcLine"):
        terms = []
    elif parent.is_a("IfcCircle"):
        terms = [parent.Radius]
    elif parent.is_a("IfcClothoid"):
        terms = [None, parent.ClothoidConstant]
    elif parent.ifc_class.name.endswith("PolynomialSpiral"):
        terms = [parent.get(f"{name}Term") for name in _SPIRAL_TERMS]
    else:
        raise UnsupportedError(parent)
    curvature = [math.copysign(abs(a * units.mm) ** -n, a) if a else 0.0 for n, a in enumerate(terms, 1)]
    return Polynomial(curvature or [0.0]).integ()


def _polynomial(parent: Entity, start: float, length: float, units: Units) -> Track:
    x, y = Polynomial(parent.CoefficientsX), Polynomial(parent.CoefficientsY)

    def track(reach: float) -> Track:
        u = (start + _steps(reach)) / units.mm
        headings = np.arctan2(y.deriv()(u), x.deriv()(u))
        return _through(np.column_stack([x(u), y(u)]) * units.mm, headings)

    # The length is along the curve, and so a little more than the range of its parameter.
    return track(float(np.interp(abs(length), track(length).distances, _steps(length))))


def plan_segment_track(curve: Entity, units: Units) -> Track:
    """A line, arc or clothoid of the alignments of IFC4X1 and IFC4X2."""

    def curvature(radius: float | None, anticlockwise: bool) -> float:
        return (1 if anticlockwise else -1) / (abs(radius) * units.mm) if radius else 0.0

    start = end = curvature(curve.get("Radius"), curve.get("IsCCW"))
    if curve.is_a("IfcTransitionCurveSegment2D"):
        if curve.TransitionCurveType != "CLOTHOIDCURVE":
            raise UnsupportedError(curve)
        start = curvature(curve.StartRadius, curve.IsStartRadiusCCW)
        end = curvature(curve.EndRadius, curve.IsEndRadiusCCW)
    length = curve.SegmentLength * units.mm
    track = _turning(length, Polynomial([start, (end - start) / length]).integ())
    return track.placed(
        transforms.points([curve.StartPoint], units)[0, :2], curve.StartDirection * units.radians
    )


def vertical_segment_track(segment: Entity, units: Units) -> Track:
    """A grade, parabola or arc of IFC4X1 and IFC4X2, in the plane of station and height."""
    x, grade = _steps(segment.HorizontalLength * units.mm), segment.StartGradient
    radius = abs(segment.get("Radius") or segment.get("ParabolaConstant") or math.inf) * units.mm
    curvature = (-1 if segment.get("IsConvex") else 1) / radius
    if segment.is_a("IfcAlignment2DVerSegCircularArc"):
        slopes = np.arcsin(math.sin(math.atan(grade)) + curvature * x)
        rise = x * np.tan((slopes + slopes[0]) / 2)
    else:
        slopes, rise = np.arctan(grade + curvature * x), grade * x + curvature * x**2 / 2
    start = np.array([segment.StartDistAlong, segment.StartHeight]) * units.mm
    return _through(start + np.column_stack([x, rise]), slopes)
