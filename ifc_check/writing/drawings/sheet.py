"""An SVG sheet 180 mm wide, in units of a quarter of a millimetre, with y downwards."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from html import escape
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from ifc_check.writing.markup_text import clean

Floats = NDArray[np.float64]
Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

WIDTH, UNITS_PER_MM, MARGIN = 720.0, 4.0, 8.0
TEXT, LINE_HEIGHT = 11.0, 16.0
INK, GREY, BLUE, RED, AMBER, GREEN = "#1b1f24", "#66707a", "#14569e", "#b3151b", "#8f5e00", "#1c7048"
_FONTS = "Arial,Helvetica,Malgun Gothic,Apple SD Gothic Neo,Noto Sans KR,NanumGothic,sans-serif"
_MARKERS = {
    "dot": "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z",
    "square": "m-3.2-3.2h6.4v6.4h-6.4z",
    "diamond": "m0-4.8l4.8 4.8-4.8 4.8-4.8-4.8z",
    "triangle": "m0-4.5l4.2 7.5h-8.4z",
    "cross": "m-4-4l8 8m0-8l-8 8",
    "tick": "m0-4v8",
}


@dataclass(frozen=True)
class Pen:
    stroke: str = INK
    width: float = 0.8
    dash: str = ""
    fill: str = "none"
    hatch: str = ""
    """`/`, `x` or `|`: how an area is hatched."""

    @cached_property
    def attributes(self) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        fill = f' fill="{self.fill}"' if self.fill != "none" else ""
        return f'stroke="{self.stroke}" stroke-width="{self.width:g}"{dash}{fill}'


THIN, CENTRE, HIDDEN = Pen(GREY, 0.5), Pen(GREY, 0.5, "10 2 2 2"), Pen(GREY, 0.7, "4 2")
STEEL, CONCRETE = Pen(INK, 0.5, fill="#39434e"), Pen(fill="#e6e6e3")


class Spot(NamedTuple):
    """Where a text may stand: a point on its baseline."""

    x: float
    y: float
    anchor: str = "middle"
    turned: bool = False


class Key(NamedTuple):
    """An entry of a legend: a marker, a line, an area, or with no pen only words."""

    text: str
    pen: Pen | None = None
    marker: str = ""


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = TEXT) -> float:
    """A little more than in the usual sans-serif fonts."""

    def em(letter: str) -> float:
        if ord(letter) > 0x2000 or letter in "mwMW%":
            return 0.95
        return 0.3 if letter in " .,:;ijlft()/" else 0.72 if letter.isupper() else 0.58

    return size * sum(map(em, text))


def number(value: float, digits: int = 0) -> str:
    return f"{round(value, digits) + 0.0:,.{digits}f}".replace("-", "−")


def size_text(mm: float) -> str:
    return number(mm, 1).removesuffix(".0")


def _plain(text: str) -> str:
    return escape(clean(text))


def _path(points: ArrayLike) -> str:
    """A point that is not finite lifts the pen."""
    words, last = [], None
    for x, y in np.asarray(points, float).round(1).tolist():
        if (x + y) * 0 != 0:
            last = None
        elif (x, y) != last:
            words.append(f"{' ' if last else 'M'}{x:g} {y:g}")
            last = x, y
    return "".join(words)


class Sheet:
    """Texts are drawn last. Each remembers its box, so that a later label can keep clear of it."""

    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._backing: list[str] = []
        self._taken: list[Box] = []
        self.bottom = 0.0
        """Of the lowest text."""

    def _draw(self, path: str, pen: Pen, part: str) -> None:
        if path:
            named = f' data-part="{part}"' if part else ""
            self._shapes.append(f'<path{named} d="{path}" {pen.attributes}/>')

    def lines(self, lines: Iterable[ArrayLike], pen: Pen = THIN, part: str = "") -> None:
        self._draw("".join(map(_path, lines)), pen, part)

    def line(self, points: ArrayLike, pen: Pen = THIN, part: str = "") -> None:
        self._draw(_path(points), pen, part)

    def area(self, shape: shapely.Geometry, pen: Pen, part: str = "") -> None:
        rings = shapely.get_rings(shapely.get_parts(shape))
        self._draw("".join(f"{_path(shapely.get_coordinates(ring)[:-1])}z" for ring in rings), pen, part)
        if pen.hatch and len(rings):
            self.lines(_hatching(shape, pen.hatch), Pen(pen.stroke, 0.5))

    def rectangle(self, box: Box, pen: Pen, part: str = "") -> None:
        self.area(shapely.box(*box), pen, part)

    def circles(self, circles: Iterable[Sequence[float]], pen: Pen, part: str = "") -> None:
        """Each is x, y and a radius. One inside another is a hole."""
        arcs = (
            f"M{x:.1f} {y:.1f}m-{r:g} 0a{r:g} {r:g} 0 1 0 {2 * r:g} 0a{r:g} {r:g} 0 1 0-{2 * r:g} 0z"
            for x, y, r in ((x, y, round(r, 1)) for x, y, r in circles)
        )
        self._draw("".join(arcs), pen, part)

    def markers(self, points: ArrayLike, marker: str, pen: Pen, part: str = "") -> None:
        places = dict.fromkeys(_path([point]) for point in np.asarray(points, float).reshape(-1, 2))
        self._draw("".join(place + _MARKERS[marker] for place in places if place), pen, part)

    def text(self, text: str, spot: Spot, colour: str = INK, bold: bool = False, size: float = TEXT) -> None:
        x, y = f"{spot.x:.1f}", f"{spot.y:.1f}"
        attributes = [
            f' text-anchor="{spot.anchor}"' * (spot.anchor != "middle"),
            f' transform="rotate(-90 {x} {y})"' * spot.turned,
            f' fill="{colour}"' * (colour != INK),
            ' font-weight="bold"' * bold,
            f' font-size="{size:g}"' * (size != TEXT),
        ]
        self._texts.append(f'<text x="{x}" y="{y}"{"".join(attributes)}>{_plain(text)}</text>')
        self._taken.append(_text_box(text, spot, size))
        self.bottom = max(self.bottom, self._taken[-1][3])

    def label(
        self, text: str, spots: Iterable[Spot], colour: str = INK, bold: bool = False, backed: bool = False
    ) -> bool:
        """At the first spot that is on the sheet and clear of other text, if there is one.

        One that is `backed` hides the lines behind it.
        """
        for spot in spots:
            left, top, right, bottom = _text_box(text, spot, TEXT)
            clash = any(left < r and l < right and top < b and t < bottom for l, t, r, b in self._taken)
            if left >= 0 and right <= WIDTH and top >= 0 and not clash:
                self.text(text, spot, colour, bold)
                self._backing += [
                    f"M{left + 1:.0f} {top:.1f}H{right - 1:.0f}V{bottom - 1:.1f}H{left + 1:.0f}z"
                ] * backed
                return True
        return False

    def keep_clear(self, points: Floats, radius: float) -> None:
        self._taken += [(x - radius, y - radius, x + radius, y + radius) for x, y in points.tolist()]

    def legend(
        self,
        keys: Iterable[Key],
        top: float = 0.0,
        left: float = MARGIN,
        right: float = WIDTH - MARGIN,
        stacked: bool = False,
    ) -> None:
        """In rows from `top`, or by default under all text. Words alone take rows of their own."""
        x, y = left, (top or self.bottom + 6) + TEXT
        for key in keys:
            indent = 27.0 if key.pen else 0.0
            if x > left and (not key.pen or x + indent + text_width(key.text) > right):
                x, y = left, y + LINE_HEIGHT
            if key.pen and key.marker:
                self.markers([(x + 11, y - 4)], key.marker, key.pen)
            elif key.pen and (key.pen.fill != "none" or key.pen.hatch):
                self.rectangle((x, y - 9, x + 22, y + 1), key.pen)
            elif key.pen:
                self.line([(x, y - 4), (x + 22, y - 4)], key.pen)
            rows = _wrapped(key.text, right - x - indent)
            for row, words in enumerate(rows):
                self.text(words, Spot(x + indent, y + row * LINE_HEIGHT, "start"))
            y += (len(rows) - 1) * LINE_HEIGHT
            x = x + indent + text_width(key.text) + 12 if key.pen and not stacked else right

    def svg(self, title: str) -> str:
        height = round(self.bottom + MARGIN)
        backing = f'<path d="{"".join(self._backing)}" fill="#fff"/>' * bool(self._backing)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH:g} {height}" role="img" '
            f'aria-label="{_plain(title)}"><rect width="{WIDTH:g}" height="{height}" fill="#fff"/>'
            f'<g fill="none" fill-rule="evenodd" stroke-linejoin="round">{"".join(self._shapes)}</g>{backing}'
            f'<g font-family="{_FONTS}" font-size="{TEXT:g}" fill="{INK}" text-anchor="middle">'
            f"{''.join(self._texts)}</g></svg>"
        )


def _text_box(text: str, spot: Spot, size: float) -> Box:
    width = text_width(text, size) + 2
    start = -width * {"start": 0.0, "middle": 0.5, "end": 1.0}[spot.anchor]
    if spot.turned:
        return spot.x - 0.85 * size, spot.y - start - width, spot.x + 0.2 * size, spot.y - start
    return spot.x + start, spot.y - 0.85 * size, spot.x + start + width, spot.y + 0.2 * size


def _wrapped(text: str, width: float) -> list[str]:
    rows: list[str] = []
    for word in text.split(" "):
        if rows and text_width(f"{rows[-1]} {word}") <= width + 0.01:
            rows[-1] += f" {word}"
        else:
            rows.append(word)
    return rows


def _hatching(shape: shapely.Geometry, style: str) -> Floats:
    """As lines, since a pattern needs an id, which would clash with the next drawing's."""
    left, top, right, bottom = shape.bounds
    lines = []
    for run in {"/": (1,), "x": (1, -1), "|": (0,)}[style]:
        reach = (bottom - top) * run
        starts = np.arange(left - max(reach, 0) + 1, right - min(reach, 0), 7.0)
        lines += [((x, bottom), (x + reach, top)) for x in starts]
    if not lines:
        return np.empty((0, 2, 2))
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(lines), shape))
    pieces = pieces[shapely.length(pieces) > 0]
    ends = [shapely.get_coordinates(shapely.get_point(pieces, end)) for end in (0, -1)]
    return np.stack(ends, axis=1)
