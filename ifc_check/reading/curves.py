"""Bounded curves as chains of points."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.elements import Floats
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.relations import check_nesting
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity
from ifc_check.step.values import Typed

TOLERANCE_MM = 1e-3
"""Points closer than this are one point."""
CHORD_ANGLE = math.tau / 64
"""Leaves a circle's area 0.16 % short."""
CHORD_GAP_MM = 0.5
MAX_CHORDS = 4096


class UnsupportedError(GeometryError):
    """Valid IFC that is left to the geometry kernel."""

    def __init__(self, entity: Entity) -> None:
        name = entity.ifc_class.name
        super().__init__(f"{name} is not supported" if name else f"entity {entity} is missing from the file")


def arc_angles(start: float, sweep: float, radius: float = 1.0) -> Floats:
    """The angles of an arc's points, ends included, and closer together for a large radius."""
    step = min(CHORD_ANGLE, math.sqrt(8 * CHORD_GAP_MM / radius))
    per_quarter = math.ceil(math.pi / 2 / step - 1e-9)
    chords = math.ceil(abs(sweep) / (math.pi / 2) * per_quarter - 1e-6)
    return np.linspace(start, start + sweep, min(max(chords, 2), MAX_CHORDS) + 1)


def ellipse_points(angles: Floats, a: float, b: float) -> Floats:
    points = np.zeros((len(angles), 3))
    points[:, 0], points[:, 1] = a * np.cos(angles), b * np.sin(angles)
    return points


def without_repeats(chain: Floats) -> Floats:
    onward = abs(chain[1:] - chain[:-1]).max(axis=1) > TOLERANCE_MM
    return chain if len(chain) and all(onward.tolist()) else chain[np.append(True, onward)]


def curve_points(curve: Entity, units: Units) -> Floats:
    """(n, 3). A closed curve ends on its first point."""
    if curve.is_a("IfcPolyline"):
        chain = transforms.points(curve.Points, units)
    elif curve.is_a("IfcIndexedPolyCurve"):
        chain = _indexed(curve, units)
    elif curve.is_a("IfcCompositeCurve"):
        check_nesting(curve, "Segments", "ParentCurve")
        chain = joined(segment_points(curve, units))
    elif curve.is_a("IfcConic"):
        chain = _conic(curve, 0.0, math.tau, units)
    elif curve.is_a("IfcTrimmedCurve"):
        trims = [_trim(curve, options, units) for options in (curve.Trim1, curve.Trim2)]
        chain = trimmed(curve.BasisCurve, trims, curve.SenseAgreement is not False, units)
    else:
        raise UnsupportedError(curve)
    return without_repeats(chain)


def segment_points(composite: Entity, units: Units) -> list[Floats]:
    chains = []
    for segment in composite.Segments:
        if not segment.is_a("IfcCompositeCurveSegment"):
            raise UnsupportedError(segment)
        chain = curve_points(segment.ParentCurve, units)
        chains.append(chain[::-1] if segment.SameSense is False else chain)
    return chains


def joined(chains: list[Floats]) -> Floats:
    """Chains end to end, also where an exporter wrote some backwards or out of order."""
    ends = np.array([(chain[0], chain[-1]) for chain in chains])
    if len(chains) > 1:
        start_gap, end_gap = np.linalg.norm(ends[0, :, None] - ends[1], axis=2).min(axis=1)
        chains = [chains[0][::-1] if start_gap + TOLERANCE_MM < end_gap else chains[0], *chains[1:]]
    result, waiting = chains[:1], list(range(1, len(chains)))
    while waiting:
        tail = result[-1][-1]
        gaps = np.linalg.norm(ends[waiting[:1]] - tail, axis=2)
        if gaps.min() > CHORD_GAP_MM:
            gaps = np.linalg.norm(ends[waiting] - tail, axis=2)
        position, backwards = np.argwhere(gaps <= gaps.min() + TOLERANCE_MM)[0]
        chain = chains[waiting.pop(position)]
        result.append(chain[::-1] if backwards else chain)
    return np.vstack(result)


def zero_based(indices: Any, count: int) -> Any:
    result = np.array(indices, dtype=np.intp) - 1
    if result.size == 0 or result.min() < 0 or result.max() >= count:
        raise GeometryError("an index lies outside its list of points")
    return result


def _indexed(curve: Entity, units: Units) -> Floats:
    corners = transforms.spatial(curve.Points.CoordList) * units.mm
    chains = []
    for segment in curve.Segments or ():
        chain = corners[zero_based(segment.value, len(corners))]
        chains.append(_arc_through(*chain) if segment.type == "IFCARCINDEX" else chain)
    return np.vstack(chains) if chains else corners


def _arc_through(start: Floats, middle: Floats, end: Floats) -> Floats:
    u, v = middle - start, end - start
    normal = transforms.cross(u, v)
    if normal @ normal <= TOLERANCE_MM**2 * (v @ v):
        return np.array([start, middle, end])
    to_centre = transforms.cross((u @ u) * v - (v @ v) * u, normal) / (2 * normal @ normal)
    radius = math.hypot(*to_centre)
    plane = transforms.frame(start + to_centre, transforms.normalised(normal), -to_centre / radius)
    x, y, _ = (v - to_centre) @ plane[:3, :3]
    angles = arc_angles(0.0, math.atan2(y, x) % math.tau, radius)
    return np.vstack([start, transforms.applied(plane, ellipse_points(angles[1:-1], radius, radius)), end])


def _semi_axes(conic: Entity, units: Units) -> tuple[float, float]:
    a, b = (conic.Radius,) * 2 if conic.is_a("IfcCircle") else (conic.SemiAxis1, conic.SemiAxis2)
    return a * units.mm, b * units.mm


def _conic(conic: Entity, start: float, sweep: float, units: Units) -> Floats:
    a, b = _semi_axes(conic, units)
    chain = ellipse_points(arc_angles(start, sweep, max(a, b)), a, b)
    return transforms.applied(transforms.axes(conic.Position, units), chain)


def _trim(curve: Entity, options: list[Any], units: Units) -> Floats | float:
    """A point or a parameter, whichever the curve prefers."""
    given = [option for option in options if isinstance(option, Entity)]
    parameters = [option.value for option in options if isinstance(option, Typed)]
    if given and not (parameters and curve.MasterRepresentation == "PARAMETER"):
        return transforms.points(given, units)[0]
    return float(parameters[0])


def trimmed(basis: Entity, trims: list[Floats | float], forwards: bool, units: Units) -> Floats:
    """A line or conic between two points or parameters."""
    if basis.is_a("IfcLine"):
        origin = transforms.points([basis.Pnt], units)[0]
        step = transforms.direction(basis.Dir.Orientation) * basis.Dir.Magnitude * units.mm
        return np.array([origin + trim * step if isinstance(trim, float) else trim for trim in trims])
    if not basis.is_a("IfcConic"):
        raise UnsupportedError(basis)
    if any(isinstance(trim, float) and abs(trim * units.radians) > 2 * math.tau + 1 for trim in trims):
        # Some exporters write degrees whatever unit they declare.
        units = replace(units, radians=math.radians(1))
    start, end = (_angle(basis, trim, units) for trim in trims)
    sense = 1 if forwards else -1
    sweep = (sense * (end - start)) % math.tau
    return _conic(basis, start, sense * (sweep if sweep > 1e-9 else math.tau), units)


def _angle(conic: Entity, trim: Floats | float, units: Units) -> float:
    if isinstance(trim, float):
        return trim * units.radians
    plane = transforms.axes(conic.Position, units)
    x, y, _ = (trim - plane[:3, 3]) @ plane[:3, :3]
    a, b = _semi_axes(conic, units)
    return math.atan2(y / b, x / a)


def rounded(corners: Floats, radii: list[float]) -> Floats:
    """A closed outline, (n, 2), with an arc of the given radius in place of each corner."""
    chains = []
    ring = [corners[-1], *corners, corners[0]]
    for ((before, corner), (_, after)), radius in zip(pairwise(pairwise(ring)), radii, strict=True):
        (ux, uy), (vx, vy) = corner - before, after - corner
        turn = math.atan2(ux * vy - uy * vx, ux * vx + uy * vy)
        if radius <= 0 or abs(turn) < 1e-9:
            chains.append(corner[None])
            continue
        heading, side = math.atan2(uy, ux), math.copysign(math.pi / 2, turn)
        to_centre = heading + side + turn / 2
        centre = corner + radius / math.cos(turn / 2) * np.array([math.cos(to_centre), math.sin(to_centre)])
        chains.append(centre + ellipse_points(arc_angles(heading - side, turn), radius, radius)[:, :2])
    return np.vstack(chains)
