"""Where things lie: the alignment, the girder lines, and the stations of supports, bracing and stiffeners."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from sample_models.design import Bridge, Plate, Segment
from sample_models.solids import Floats, Loft, Outline, Polygon, Prism, Rectangle, Solid, X, Y, Z

_LONGEST_CHORD = 1000.0


def support_stations(bridge: Bridge) -> list[float]:
    """Of the end bearings and the centres of the piers."""
    return list(accumulate(bridge.spans, initial=bridge.girder_overhang))


def units(bridge: Bridge) -> list[tuple[float, float]]:
    """The stretches over which girders and deck are unbroken."""
    if bridge.joint_gap is None:
        return [(0, bridge.length)]
    piers, half = support_stations(bridge)[1:-1], bridge.joint_gap / 2
    starts, ends = [0, *(pier + half for pier in piers)], [*(pier - half for pier in piers), bridge.length]
    return list(zip(starts, ends, strict=True))


def clear_spans(bridge: Bridge) -> list[tuple[float, float]]:
    """From bearing to bearing."""
    if bridge.joint_gap is None:
        return list(pairwise(support_stations(bridge)))
    return [(start + bridge.girder_overhang, end - bridge.girder_overhang) for start, end in units(bridge)]


def bearing_stations(bridge: Bridge) -> list[float]:
    return _ends(clear_spans(bridge))


def bays(bridge: Bridge) -> list[tuple[float, float]]:
    """From brace to brace."""
    spans = clear_spans(bridge)
    return _divided(spans, bridge.bracing.spacing) if bridge.bracing else spans


def brace_stations(bridge: Bridge) -> list[float]:
    return _ends(bays(bridge)) if bridge.bracing else []


def stiffener_stations(bridge: Bridge) -> list[float]:
    """Of the transverse stiffeners between the bearings."""
    if bridge.stiffeners is None:
        return []
    panels = _divided(bays(bridge), bridge.stiffeners.spacing)
    return sorted(set(_ends(panels)) - set(bearing_stations(bridge)))


def _divided(stretches: list[tuple[float, float]], longest: float) -> list[tuple[float, float]]:
    return [
        piece
        for start, end in stretches
        for piece in pairwise(np.linspace(start, end, math.ceil((end - start) / longest - 1e-9) + 1).tolist())
    ]


def _ends(stretches: list[tuple[float, float]]) -> list[float]:
    return sorted({station for stretch in stretches for station in stretch})


def _angle(bridge: Bridge, station: float, offset: float) -> tuple[float, float]:
    """The distance along the centre line, skew included, and the turn of the alignment there."""
    along = station - bridge.girder_overhang + offset * math.tan(math.radians(bridge.skew))
    return along, along / bridge.radius if bridge.radius else 0.0


def point(bridge: Bridge, station: float, offset: float, level: float) -> Floats:
    """Points of one station lie on a line parallel to the supports."""
    along, turn = _angle(bridge, station, offset)
    if not bridge.radius:
        return np.array([along, offset, level], float)
    radius = bridge.radius - offset
    return np.array([radius * math.sin(turn), bridge.radius - radius * math.cos(turn), level])


def axes(bridge: Bridge, station: float, offset: float) -> tuple[Floats, Floats]:
    """Along the bridge, and square to the left."""
    _, turn = _angle(bridge, station, offset)
    return X * math.cos(turn) + Y * math.sin(turn), Y * math.cos(turn) - X * math.sin(turn)


def fall(bridge: Bridge, offset: float) -> float:
    return abs(offset) * bridge.deck.crossfall if bridge.deck else 0.0


def _sections(bridge: Bridge, start: float, end: float) -> list[float]:
    chords = math.ceil((end - start) / _LONGEST_CHORD) if bridge.radius else 1
    return np.linspace(start, end, chords + 1).tolist()


def strip(bridge: Bridge, outline: Outline, start: float, end: float) -> Solid:
    """An outline of offsets and levels carried along the bridge, with its ends parallel to the supports."""
    if bridge.radius:
        stations = _sections(bridge, start, end)
        return Loft(np.array([[point(bridge, s, *corner) for corner in outline] for s in stations]))
    skew = math.radians(bridge.skew)
    profile = Polygon(tuple((offset / math.cos(skew), level) for offset, level in outline))
    across = X * math.sin(skew) + Y * math.cos(skew)
    return Prism(profile, point(bridge, start, 0, 0), across, Z, (end - start) * X)


@dataclass(frozen=True)
class Stretch:
    start: float
    end: float
    segment: Segment

    def web_depth(self, station: float) -> float:
        first, last = self.segment.web.width, self.segment.end_web_depth or self.segment.web.width
        return first + (last - first) * (station - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class GirderLine:
    bridge: Bridge
    number: int
    offset: float
    stretches: tuple[Stretch, ...]

    @property
    def mark(self) -> str:
        return f"G{self.number}"

    @property
    def inwards(self) -> int:
        """The side, left being positive, on which the centre line lies."""
        return 1 if self.offset <= 0 else -1

    def at(self, station: float) -> Stretch:
        return next(stretch for stretch in self.stretches if station <= stretch.end)

    def within(self, start: float, end: float) -> list[tuple[Stretch, float, float]]:
        """Each stretch that reaches between two stations, and how far."""
        clipped = [(each, max(start, each.start), min(end, each.end)) for each in self.stretches]
        return [(each, first, last) for each, first, last in clipped if last > first]

    def web_depth(self, station: float) -> float:
        return self.at(station).web_depth(station)

    def soffit(self, station: float) -> float:
        """The level of the underside, from the top of the web."""
        return -self.web_depth(station) - self.at(station).segment.bottom_flange.thickness

    def point(self, station: float, left: float = 0, up: float = 0) -> Floats:
        """From the centre of the top of the web."""
        centre = point(self.bridge, station, self.offset, up - fall(self.bridge, self.offset))
        return centre + left * self.axes(station)[1]

    def axes(self, station: float) -> tuple[Floats, Floats]:
        return axes(self.bridge, station, self.offset)

    def grade(self, plate: Plate) -> str:
        return plate.grade or self.bridge.steel

    def bar(
        self, stations: tuple[float, float], width: float, left: float, levels: list[tuple[float, float]]
    ) -> Solid:
        """A square-ended plate along the girder. `levels` are its bottom and top at each of its ends."""
        start, end = stations
        if not self.bridge.radius and levels[0] == levels[-1]:
            bottom, top = levels[0]
            origin = self.point(start, left, (bottom + top) / 2)
            return Prism(Rectangle(width, top - bottom), origin, Y, Z, (end - start) * X)
        sections = _sections(self.bridge, start, end)
        right, left = left - width / 2, left + width / 2
        rings = [
            [self.point(s, *corner) for corner in ((right, low), (left, low), (left, high), (right, high))]
            for s, (low, high) in zip(
                sections, np.linspace(levels[0], levels[-1], len(sections)), strict=True
            )
        ]
        return Loft(np.array(rings))


def girder_lines(bridge: Bridge) -> list[GirderLine]:
    lines = []
    for number in range(1, bridge.girders + 1):
        segments = bridge.segments_of_girder.get(number, bridge.segments)
        stations = [0, *(segment.end or 0 for segment in segments[:-1]), bridge.length]
        if any(end <= start for start, end in pairwise(stations)):
            raise ValueError(f"the segments of girder {number} must end at rising stations within its length")
        stretches = tuple(
            Stretch(*ends, each) for ends, each in zip(pairwise(stations), segments, strict=True)
        )
        offset = (number - (bridge.girders + 1) / 2) * bridge.girder_spacing
        lines.append(GirderLine(bridge, number, offset, stretches))
    return lines
