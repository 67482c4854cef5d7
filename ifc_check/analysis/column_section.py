"""A reinforced concrete column's section, and the usual ways to lay out its bars."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import AXES, ColumnShape, MainBar, Pair
from ifc_check.standards.concrete import BARS, Bar
from ifc_check.standards.kds_24_17_11.detailing import spiral_ratio

_SAME_BAR = 0.3


def nominal_bar(diameter: float) -> Bar:
    """A bar of 32 mm or of 31.8 mm is a D32. A size that is not listed is a plain circle."""
    for name, bar in BARS.items():
        if min(abs(diameter - bar.diameter), abs(diameter - int(name[1:]))) <= _SAME_BAR:
            return bar
    return Bar(diameter, pi * diameter**2 / 4)


def designation(diameter: float) -> float:
    """The number in a bar's name."""
    bar = nominal_bar(diameter)
    return next((float(name[1:]) for name, listed in BARS.items() if listed == bar), diameter)


@dataclass(frozen=True)
class Hoops:
    area_per_length: float
    """Of one hoop bar, over the spacing."""
    core: Pair
    """Outside the hoops."""
    legs: Pair = (2.0, 2.0)
    diameter: float | None = None
    spacing: float | None = None

    @classmethod
    def of(cls, diameter: float, spacing: float, core: Pair, legs: Pair = (2.0, 2.0)) -> "Hoops":
        return cls(nominal_bar(diameter).area / spacing, core, legs, diameter, spacing)

    def between_centres(self, axis: int) -> float:
        return self.core[axis] - (self.diameter or 0.0)


@dataclass(frozen=True)
class ColumnSection:
    shape: ColumnShape
    bars: tuple[MainBar, ...]
    hoops: Hoops
    f_ck: float
    E_c: float
    f_y: float
    f_yh: float
    lapped: float = 0.0
    """The share of the bars that are lapped in the end zone."""

    @cached_property
    def bar_places(self) -> Floats:
        return np.array(self.bars)[:, :2]

    @cached_property
    def bar_areas(self) -> Floats:
        return np.array([nominal_bar(bar.diameter).area for bar in self.bars])

    @property
    def bar_diameters(self) -> list[float]:
        return sorted({bar.diameter for bar in self.bars})

    @property
    def steel_ratio(self) -> float:
        return float(self.bar_areas.sum()) / self.shape.area

    @property
    def core(self) -> ColumnShape:
        return replace(self.shape, size=self.hoops.core)

    def axial_ratio(self, axial: float) -> float:
        return axial / (self.f_ck * self.shape.area)

    def hoop_ratio(self, axis: int) -> float:
        """ρs of a round column, and Ash/(a·hc) of the legs that run along that axis of a rectangle."""
        hoops = self.hoops
        if self.shape.round:
            return float(spiral_ratio(hoops.area_per_length, hoops.core[0]))
        return hoops.legs[axis] * hoops.area_per_length / hoops.core[1 - axis]

    @property
    def volumetric_ratio(self) -> float:
        """For a rectangle, as if both axes had the legs of the weaker."""
        return min(self.hoop_ratio(axis) for axis in AXES) * (1 if self.shape.round else 2)

    def web_width(self, axis: int) -> float:
        return self.shape.size[1 - axis] - self.shape.void[1 - axis]

    def effective_depth(self, axis: int) -> float:
        """To the centroid of the bars in one half."""
        offsets = np.abs(self.bar_places[:, axis])
        return self.shape.size[axis] / 2 + float(np.average(offsets, weights=self.bar_areas))

    def with_diameter(self, diameter: float) -> "ColumnSection":
        """A solid round section of another size, with the same cover and the same ratio of main bars."""
        change = diameter - self.shape.size[0]
        radius = float(np.average(np.linalg.norm(self.bar_places, axis=1), weights=self.bar_areas))
        shape, core = ColumnShape(True, (diameter, diameter)), self.hoops.core[0] + change
        bars = smeared_bars(shape, (max(2 * radius + change, diameter / 2),) * 2, self.steel_ratio)
        return replace(self, shape=shape, bars=bars, hoops=replace(self.hoops, core=(core, core)))


def ring_of_bars(round: bool, size: Pair, count: int, diameter: float) -> tuple[MainBar, ...]:
    """Evenly round a circle, or round a rectangle with one in each corner. `size` is between centres."""
    if round:
        angles = 2 * pi * np.arange(count) / count
        places = size[0] / 2 * np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * size / 2
        half = count // 2
        along = int(np.clip(np.rint(half * size[0] / sum(size)), 1, half - 1))
        counts = (along, half - along, along, count - half - along)
        sides = [np.linspace(corners[i], corners[i + 1], n, endpoint=False) for i, n in enumerate(counts)]
        places = np.concatenate(sides)
    return tuple(MainBar(along, across, diameter) for along, across in places.tolist())


def smeared_bars(shape: ColumnShape, size: Pair, ratio: float) -> tuple[MainBar, ...]:
    """A ring of like bars with that share of the gross area, as few as keeps them off the listed sizes."""
    count = 48
    while nominal_bar(diameter := (4 * ratio * shape.area / (pi * count)) ** 0.5) in BARS.values():
        count += 4
    return ring_of_bars(shape.round, size, count, diameter)
