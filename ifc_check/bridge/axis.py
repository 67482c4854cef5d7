"""A line in plan, and positions along and across it."""

from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# How far past its ends the line runs on straight, so that abutments and approach slabs have stations too.
_RUN_ON = 100_000.0
_QUARTER_TURN = np.array([-1.0, 1.0])


def left_of(direction: Floats) -> Floats:
    return direction[..., ::-1] * _QUARTER_TURN


class Axis:
    """Stations run from the first point, and offsets are positive to the left.

    A girder on a grade is drawn either tilted whole or with plumb sections. Its stations, like its depths,
    are then along and square to the slope, or in plan and vertical.
    """

    def __init__(self, points: Floats, grade: float = 0.0, plumb: bool = False) -> None:
        self.points = points
        self.grade = grade
        self.plumb = plumb
        self.stretch = 1.0 if plumb else float(np.hypot(1.0, grade))
        chords = np.diff(points, axis=0)
        lengths = np.linalg.norm(chords, axis=1)
        self._directions = chords / lengths[:, None]
        self.stations = np.concatenate([[0.0], np.cumsum(lengths)]) * self.stretch
        self.length = float(self.stations[-1])

    @cached_property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.points)

    @cached_property
    def _long_line(self) -> shapely.LineString:
        before = self.points[0] - _RUN_ON * self._directions[0]
        after = self.points[-1] + _RUN_ON * self._directions[-1]
        return shapely.LineString([before, *self.points[1:-1], after])

    def _chord(self, stations: ArrayLike) -> NDArray[np.intp]:
        return self.stations[1:-1].searchsorted(np.asarray(stations, float), "right")

    def direction(self, stations: ArrayLike) -> Floats:
        return self._directions[self._chord(stations)]

    def point(self, stations: ArrayLike, offsets: ArrayLike = 0.0) -> Floats:
        chord = self._chord(stations)
        along = (np.asarray(stations, float) - self.stations[chord]) / self.stretch
        direction = self._directions[chord]
        across = np.asarray(offsets, float)[..., None] * left_of(direction)
        return self.points[chord] + along[..., None] * direction + across

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """The station and offset of each point."""
        plan = points[..., :2]
        if len(self.points) == 2:
            from_start, direction = plan - self.points[0], self._directions[0]
            return from_start @ direction * self.stretch, from_start @ left_of(direction)
        stations = (shapely.line_locate_point(self._long_line, shapely.points(plan)) - _RUN_ON) * self.stretch
        offsets = np.sum((plan - self.point(stations)) * left_of(self.direction(stations)), axis=-1)
        return stations, offsets

    @cached_property
    def radius(self) -> float | None:
        """The mean radius in plan, or None if it is straight."""
        turns = np.abs(np.sum(left_of(self._directions[:-1]) * self._directions[1:], axis=1))
        turn = float(np.arcsin(np.minimum(turns, 1.0)).sum())
        if turn < 1e-3:
            return None
        between_chord_middles = (self.stations[-1] + self.stations[-2] - self.stations[1]) / 2
        return float(between_chord_middles) / self.stretch / turn
