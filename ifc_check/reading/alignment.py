"""Curves that are measured by station, and the axes that stand on them."""

import math
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ifc_check.reading import tracks, transforms
from ifc_check.reading.curves import CHORD_GAP_MM, MAX_CHORDS, TOLERANCE_MM, curve_points
from ifc_check.reading.elements import Floats
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity
from ifc_check.step.values import Typed


def interpolated(at: Floats, knots: Floats, rows: Floats) -> Floats:
    return np.column_stack([np.interp(at, knots, column) for column in rows.T])


@dataclass(frozen=True, eq=False)
class Directrix:
    stations: Floats
    points: Floats
    tangents: Floats

    def frames(self, stations: Floats, plumb: bool = False) -> Floats:
        """(n, 4, 4): x along the curve, y level and to the left, z up. At a corner they make the mitre."""
        before, after = (
            interpolated(stations + side * TOLERANCE_MM, self.stations, self.tangents) for side in (-1, 1)
        )
        beyond = stations - np.clip(stations, self.stations[0], self.stations[-1])
        origins = interpolated(stations, self.stations, self.points) + beyond[:, None] * before
        along = _unit_rows((before + after) * [1, 1, not plumb])
        left = _unit_rows(np.cross(transforms.Z, along))
        up = np.cross(along, left)
        left /= (left * _unit_rows(np.cross(transforms.Z, after))).sum(axis=1, keepdims=True)
        frames = np.tile(transforms.IDENTITY, (len(stations), 1, 1))
        frames[:, :3] = np.stack([along, left, up, origins], axis=2)
        return frames

    def between(self, start: float, end: float) -> Floats:
        """Stations from one to the other, close enough for chords to follow the curve, with every corner."""
        turns = np.linalg.norm(np.diff(self.tangents, axis=0), axis=1)
        lengths = np.diff(self.stations)
        chords = np.append(0.0, np.cumsum(np.sqrt(turns * lengths / (8 * CHORD_GAP_MM))))
        first, last = np.interp([start, end], self.stations, chords)
        count = min(math.ceil(last - first - 1e-3), MAX_CHORDS)
        on_curves = np.interp(np.linspace(first, last, max(count, 1) + 1)[1:-1], chords, self.stations)
        inner = np.union1d(on_curves, self.stations[1:][(lengths < TOLERANCE_MM) & (turns > 1e-4)])
        return np.concatenate([[start], inner[(inner > start + 1) & (inner < end - 1)], [end]])


def _unit_rows(rows: Floats) -> Floats:
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


# Every solid and placement of a bridge can stand on one long curve. Each file has units of its own.
_SAMPLED: WeakKeyDictionary[Units, dict[int, Directrix]] = WeakKeyDictionary()


def directrix(curve: Entity, units: Units) -> Directrix:
    known = _SAMPLED.setdefault(units, {})
    if curve.number not in known:
        known[curve.number] = _sampled(curve, units)
    return known[curve.number]


def _sampled(curve: Entity, units: Units) -> Directrix:
    if curve.is_a("IfcAlignment"):
        return directrix(curve.values[7], units)
    if curve.is_a("IfcOffsetCurveByDistances"):
        return _offset_curve(curve, units)
    if curve.is_a("IfcAlignmentCurve"):
        plan = (segment.CurveGeometry for segment in curve.Horizontal.Segments)
        grades = curve.Vertical.Segments if curve.Vertical else ()
        return _combined(
            [tracks.plan_segment_track(segment, units) for segment in plan if segment.SegmentLength],
            [tracks.vertical_segment_track(segment, units) for segment in grades if segment.HorizontalLength],
        )
    if curve.is_a("IfcGradientCurve"):
        return _combined(_segment_tracks(curve.BaseCurve, units), _segment_tracks(curve, units))
    if curve.ifc_class.name == "IfcCompositeCurve" and curve.Segments[0].is_a("IfcCurveSegment"):
        return _combined(_segment_tracks(curve, units), [])
    corners = curve_points(curve, units)
    steps = np.diff(corners, axis=0)
    stations = np.append(0.0, np.cumsum(np.linalg.norm(steps, axis=1)))
    stations, corners = (np.repeat(values, 2, axis=0)[1:-1] for values in (stations, corners))
    return Directrix(stations, corners, np.repeat(_unit_rows(steps), 2, axis=0))


def _segment_tracks(curve: Entity, units: Units) -> list[tracks.Track]:
    return [track for segment in curve.Segments if (track := tracks.segment_track(segment, units))]


def _combined(plan_tracks: list[tracks.Track], grade_tracks: list[tracks.Track]) -> Directrix:
    """Stations are distances in plan. Past its ends, the elevation keeps its grade."""
    plan = tracks.chained(plan_tracks)
    flat = np.column_stack([plan.distances, plan.points, plan.headings])
    heights = slopes = np.zeros(len(flat))
    if grade_tracks:
        grade = tracks.chained(grade_tracks)
        knots = np.maximum.accumulate(grade.points[:, 0])
        extra = np.setdiff1d(knots[(knots > 0) & (knots < plan.distances[-1])], plan.distances)
        flat = np.vstack([flat, interpolated(extra, plan.distances, flat)])
        flat = flat[np.argsort(flat[:, 0], kind="stable")]
        slopes = np.interp(flat[:, 0], knots, grade.headings)
        beyond = flat[:, 0] - np.clip(flat[:, 0], knots[0], knots[-1])
        heights = np.interp(flat[:, 0], knots, grade.points[:, 1]) + beyond * np.tan(slopes)
    stations, x, y, headings = flat.T
    tangents = np.column_stack([np.cos(headings), np.sin(headings), np.tan(slopes)])
    return Directrix(stations, np.column_stack([x, y, heights]), _unit_rows(tangents))


def station_and_offsets(position: Entity, units: Units) -> tuple[float, Floats]:
    """Of an IfcPointByDistanceExpression, or the IfcDistanceExpression before it: along, left and up."""
    distance = position.DistanceAlong
    offsets = [position.OffsetLongitudinal, position.OffsetLateral, position.OffsetVertical]
    station = (distance.value if isinstance(distance, Typed) else distance) * units.mm
    return station, np.array([offset or 0.0 for offset in offsets], dtype=float) * units.mm


def is_withdrawn(position: Entity) -> bool:
    """Whether it follows IFC4X1, whose offsets are plumb where those of IFC4X3 are square to the grade."""
    return position.is_a("IfcDistanceExpression")


def _offset_curve(curve: Entity, units: Units) -> Directrix:
    basis = directrix(curve.BasisCurve, units)
    knots, offsets = map(
        np.array, zip(*(station_and_offsets(p, units) for p in curve.OffsetValues), strict=True)
    )
    if (np.diff(knots) < 0).any():
        raise GeometryError("the stations of its offset curve do not rise")
    withdrawn = is_withdrawn(curve.OffsetValues[0])
    stations = np.union1d(basis.stations, knots)
    frames = basis.frames(stations, plumb=withdrawn)
    points = frames[:, :3, 3] + np.einsum(
        "nij,nj->ni", frames[:, :3, :3], interpolated(stations, knots, offsets)
    )
    # Exporters of IFC4X1 count stations along an offset curve from its first offset.
    start = knots[0] if withdrawn and len(knots) > 1 else 0.0
    return Directrix(stations - start, points, basis.frames(stations)[:, :3, 0])


def local_axes(placement: Entity, frame: Floats) -> Floats:
    """(3, 3): the axes that an IfcAxis2PlacementLinear gives, where the curve's own are `frame`."""
    if placement.Axis is None and placement.RefDirection is None:
        return frame[:3, :3]
    up = transforms.direction(placement.Axis, frame[:3, 2])
    return transforms.frame(frame[:3, 3], up, transforms.direction(placement.RefDirection, frame[:3, 0]))[
        :3, :3
    ]
