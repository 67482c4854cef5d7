"""Axes with round ticks, and curves on them."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.writing.drawings.drafting import round_up
from ifc_check.writing.drawings.sheet import GREY, Box, Floats, Pen, Sheet, Spot, number

_GRID, _FRAME = Pen("#dde1e5", 0.5), Pen(GREY, 0.7)


@dataclass(frozen=True)
class Range:
    title: str
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, title: str, values: Iterable[ArrayLike], count: int = 6) -> Self:
        """From tick to tick, with zero and all the finite values inside."""
        flat = np.concatenate([[0.0], *(np.ravel(np.asarray(own, float)) for own in values)])
        low, high = (1.02 * float(extreme(flat[np.isfinite(flat)])) for extreme in (np.min, np.max))
        high = high if high > low else 1.0
        step = round_up((high - low) / count)
        return cls(title, floor(low / step) * step, ceil(high / step) * step, step)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        counts = range(ceil(self.low / self.step - 1e-6), floor(self.high / self.step + 1e-6) + 1)
        digits = max(0, -floor(log10(self.step) + 1e-9))
        return [(count * self.step, number(count * self.step, digits)) for count in counts]


@dataclass(frozen=True)
class Chart:
    sheet: Sheet
    box: Box
    across: Range
    up: Range

    def x(self, value: float) -> float:
        return float(self.points([(value, 0)])[0, 0])

    def y(self, value: float) -> float:
        return float(self.points([(0, value)])[0, 1])

    def points(self, points: ArrayLike) -> Floats:
        """What lies beyond the ranges is drawn on the frame."""
        left, top, right, bottom = self.box
        low, high = np.array([(self.across.low, self.up.low), (self.across.high, self.up.high)])
        shares = np.clip((np.asarray(points, float).reshape(-1, 2) - low) / (high - low), 0, 1)
        return shares * (right - left, top - bottom) + (left, bottom)

    def frame(self) -> Self:
        """An axis with no title has no numbers either."""
        sheet, (left, top, right, bottom) = self.sheet, self.box
        xs = [(self.x(value), text) for value, text in self.across.ticks]
        ys = [(self.y(value), text) for value, text in self.up.ticks if self.up.title]
        sheet.lines([[(x, top), (x, bottom)] for x, _ in xs], _GRID, "x-ticks")
        sheet.lines([[(left, y), (right, y)] for y, _ in ys], _GRID, "y-ticks")
        sheet.line([(left, self.y(0)), (right, self.y(0))], _FRAME)
        sheet.rectangle(self.box, _FRAME, "frame")
        for y, text in ys:
            sheet.text(text, Spot(left - 4, y + 3.5, "end"))
        if self.up.title:
            sheet.text(self.up.title, Spot(left - 57, (top + bottom) / 2, turned=True))
        if self.across.title:
            for x, text in xs:
                sheet.label(text, [Spot(x, bottom + 16)])
            sheet.text(self.across.title, Spot((left + right) / 2, bottom + 31))
        return self

    def curve(self, points: ArrayLike, pen: Pen, part: str = "") -> None:
        self.sheet.line(self.points(points), pen, part)

    def mark(self, points: ArrayLike, marker: str, pen: Pen, part: str = "") -> None:
        self.sheet.markers(self.points(points), marker, pen, part)

    def upright(self, value: float, pen: Pen, part: str = "") -> None:
        self.curve([(value, self.up.low), (value, self.up.high)], pen, part)
