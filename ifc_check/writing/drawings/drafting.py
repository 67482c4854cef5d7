"""Views to scale, dimension lines and scale bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor, log10

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ifc_check.language import Translate
from ifc_check.writing.drawings.sheet import (
    INK,
    MARGIN,
    THIN,
    UNITS_PER_MM,
    Floats,
    Pen,
    Sheet,
    Spot,
    number,
    size_text,
    text_width,
)

_RATIOS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10)
_DIMENSION = Pen(INK, 0.5)


def round_up(value: float, steps: Sequence[float] = (1, 2, 5, 10)) -> float:
    decade = 10.0 ** floor(log10(value))
    return next(step * decade for step in steps if step * decade >= value * (1 - 1e-9))


def fitting_scale(size_mm: ArrayLike, room: ArrayLike) -> float:
    """Sheet units to a millimetre, at the largest round scale at which the size fits the room."""
    return UNITS_PER_MM / round_up(max(float(np.max(np.divide(size_mm, room))) * UNITS_PER_MM, 1), _RATIOS)


@dataclass(frozen=True)
class View:
    """From millimetres with y upwards, to the sheet."""

    scale: float
    left: float
    base: float
    """Where the origin lies on the sheet."""
    exaggeration: float = 1.0

    def x(self, mm: float) -> float:
        return self.left + self.scale * mm

    def y(self, mm: float) -> float:
        return self.base - self.scale * self.exaggeration * mm

    def points(self, points: ArrayLike) -> Floats:
        factors = self.scale, -self.scale * self.exaggeration
        return np.asarray(points, float) * factors + (self.left, self.base)

    def shape(self, shape: shapely.Geometry) -> shapely.Geometry:
        return shapely.simplify(shapely.transform(shape, self.points), 0.08)


def dimension(
    sheet: Sheet,
    view: View,
    ends: Sequence[float],
    at: float,
    reach: float | None = None,
    text: str = "",
    upright: bool = False,
    aside: bool = False,
) -> None:
    """`ends` are millimetres. The line lies at `at` on the sheet, and its extension lines run to `reach`.

    `text` may hold `{}` for the length. It stands `aside` if the line crosses a solid.
    """
    low, high = sorted(map(view.y if upright else view.x, ends))
    if high - low < 0.05:
        return
    order = slice(None, None, -1 if upright else 1)
    reach = at + 4 if reach is None else reach
    beyond = at + (3 if reach < at else -3)
    sheet.lines([[(end, reach)[order], (end, beyond)[order]] for end in (low, high)], THIN)
    ticks = [[(end - 2.5, at + 2.5)[order], (end + 2.5, at - 2.5)[order]] for end in (low, high)]
    sheet.lines([[(low, at)[order], (high, at)[order]], *ticks], _DIMENSION, "dimension")
    length = abs(ends[1] - ends[0])
    words = (text or "{}").replace("{}", size_text(length) if length < 100 else number(length))
    middle, shift = (low + high) / 2, (high - low + text_width(words)) / 2 + 5
    places = [(middle, at - 4), (middle, at + 12), (middle - shift, at - 4), (middle + shift, at - 4)]
    if aside or (upright and not text and text_width(words) > high - low + 2):
        places = [*places[2:], *places[:2]]
    spots = [
        Spot(*((across, along) if upright else (along, across)), turned=upright) for along, across in places
    ]
    sheet.label(words, spots, backed=True)


def chain(
    sheet: Sheet,
    view: View,
    stops: Sequence[float],
    at: float,
    reach: float | None = None,
    upright: bool = False,
) -> None:
    """Equal steps that are too short to name one by one are counted."""
    steps, start = np.diff(stops), 0
    for index, step in enumerate(steps):
        is_tight = step * view.scale < text_width(number(step)) + 4
        if is_tight and index + 1 < len(steps) and abs(steps[index + 1] - steps[start]) < 1:
            continue
        count = index + 1 - start
        text = f"{count} × {number(step)}" if count > 1 else "{}"
        dimension(sheet, view, (stops[start], stops[index + 1]), at, reach, text, upright)
        start = index + 1


def leader(sheet: Sheet, tip: ArrayLike, spot: Spot, text: str) -> None:
    side = -3 if spot.anchor == "start" else 3
    sheet.line([np.asarray(tip, float), np.array([spot.x + side, spot.y - 4])], _DIMENSION)
    sheet.text(text, spot)


def scale_bar(sheet: Sheet, view: View, tr: Translate, top: float, left: float = MARGIN + 4) -> None:
    length = round_up(55 / view.scale)
    width = length * view.scale
    sheet.rectangle((left, top, left + width, top + 4), Pen(INK, 0.6), "scale-bar")
    sheet.rectangle((left, top, left + width / 2, top + 4), Pen(INK, 0.6, fill=INK))
    sheet.text("0", Spot(left, top + 16))
    sheet.text(f"{length / 1000:g} m" if length >= 1000 else f"{length:g} mm", Spot(left + width, top + 16))
    ratio = f"{UNITS_PER_MM / view.scale:g}"
    words = tr(f"1:{ratio} on A4, sizes in mm")
    if view.exaggeration != 1:
        words = tr(f"1:{ratio} on A4, sizes in mm; heights are exaggerated {view.exaggeration:g} times")
    sheet.text(words, Spot(left + width + 30, top + 7, "start"))
