"""A pier column and its reinforcement.

A section's axis 0 runs along the bridge and axis 1 across it. Bending "in" an axis sways the column along it.
"""

from dataclasses import dataclass
from math import pi
from typing import Any, NamedTuple

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import Detail, as_measured
from ifc_check.bridge.slices import AreaMoments
from ifc_check.bridge.sources import Sourced

Pair = tuple[float, float]
AXES = (0, 1)
DIRECTIONS = ("longitudinal", "transverse")


def inset(size: Pair, distance: float) -> Pair:
    return size[0] - 2 * distance, size[1] - 2 * distance


@dataclass(frozen=True)
class ColumnShape:
    """A circle or a rectangle, with a central void of the same kind or none."""

    round: bool
    size: Pair
    void: Pair = (0.0, 0.0)

    @property
    def hollow(self) -> bool:
        return self.void[0] > 0

    @property
    def area(self) -> float:
        return (pi / 4 if self.round else 1.0) * (self.size[0] * self.size[1] - self.void[0] * self.void[1])

    def inertia(self, axis: int) -> float:
        outer, inner = (sides[axis] ** 3 * sides[1 - axis] for sides in (self.size, self.void))
        return (pi / 64 if self.round else 1 / 12) * (outer - inner)


class MainBar(NamedTuple):
    along: float
    across: float
    diameter: float


@dataclass(frozen=True)
class Lap:
    """Levels above the column's foot between which two bars run side by side."""

    low: float
    high: float


class HoopSet(NamedTuple):
    """One hoop, or one turn of a spiral, with its cross ties."""

    diameter: float
    legs: Pair = (2.0, 2.0)
    """How many bars of that diameter run along each axis."""
    leg_spacing: float = 0.0


@dataclass(frozen=True)
class HoopLayout:
    core: Pair
    """Outside the hoops."""
    levels: tuple[float, ...]
    """Above the column's foot, rising, with those in the footing and the cap."""
    sets: tuple[HoopSet, ...]
    """One for each level."""

    def poorest(self, *stretches: Pair) -> HoopSet:
        """The thinnest hoop, the least area of legs and the widest gap between them, in those stretches."""
        rows = zip(self.levels, self.sets, strict=True)
        sets = [own for z, own in rows if any(low <= z <= high for low, high in stretches)] or self.sets
        diameter = min(own.diameter for own in sets)
        along, across = (min(own.legs[a] * (own.diameter / diameter) ** 2 for own in sets) for a in AXES)
        return HoopSet(diameter, (round(along, 2), round(across, 2)), max(own.leg_spacing for own in sets))

    def extension(self, face: float, outwards: int, spacing: float) -> float:
        """How far they go on past a face at that spacing. One may be left out, for the bars at the face."""
        depths = np.sort(outwards * (np.array(self.levels) - face))
        depths = np.r_[0.0, depths[depths > 0]]
        gaps = np.diff(depths) - spacing * (np.arange(len(depths) - 1) == 0)
        return float(depths[np.argmax(np.append(gaps > spacing + 1, True))])

    def spacing(self, low: float, high: float) -> float:
        """The widest gap in a stretch. One that only begins in the stretch's last pitch lies outside it."""
        levels = np.array([min(low, self.levels[0]), *self.levels, max(high, self.levels[-1])])
        gaps, within = np.diff(levels), np.diff(np.clip(levels, low, high))
        pitch = float(np.median(within[within > 0]))
        return round(float(gaps[within >= pitch - 0.5].max()), 1)


@dataclass(frozen=True, eq=False)
class Column(Detail):
    """What the model shows of a column, between the top of its footing and the underside of its cap."""

    foot: Floats
    head: Floats
    along: Floats
    """The section's axis 0, as a unit vector."""
    moments: AreaMoments
    shape: ColumnShape | None
    """None if it is of another shape, or changes in the lower part of its height."""
    concrete: Sourced[float] | None = None
    rebar: Sourced[str] | None = None
    hoop_rebar: Sourced[str] | None = None
    bars: tuple[MainBar, ...] = ()
    """Those at its foot. Bars that are lapped or coupled count as one."""
    laps: tuple[Lap, ...] = ()
    cut_offs: tuple[float, ...] = ()
    """The level at which each bar ends that does not reach the head."""
    hoops: HoopLayout | None = None

    @property
    def height(self) -> float:
        return round(float(np.linalg.norm(self.head - self.foot)), 1)

    @property
    def axes(self) -> Floats:
        """Along, across and up."""
        up = (self.head - self.foot) / np.linalg.norm(self.head - self.foot)
        return np.array([self.along, np.cross(up, self.along), up])

    def properties(self) -> dict[str, Sourced[Any]]:
        found: dict[str, Any] = {"clear_height_mm": self.height}
        if shape := self.shape:
            found["shape"] = ("hollow " if shape.hollow else "") + ("circle" if shape.round else "rectangle")
            for prefix, (along, across) in (("", shape.size), ("void_", shape.void)):
                sides = {"diameter": along} if shape.round else {"along": along, "across": across}
                found |= {f"{prefix}{name}_mm": side or None for name, side in sides.items()}
        if self.bars:
            found["main_bars"] = len(self.bars)
            found["main_bar_diameter_mm"] = max(bar.diameter for bar in self.bars)
        if self.hoops and shape:
            foot = 0.0, min(max(shape.size), self.height)
            found["hoop_diameter_mm"] = self.hoops.poorest(foot).diameter
            found["hoop_spacing_mm"] = self.hoops.spacing(*foot)
            found["cover_mm"] = min(shape.size[axis] - self.hoops.core[axis] for axis in AXES) / 2
        return as_measured(**found)
