"""What a girder analysis is given: members, bearings and static loads, in N and mm.

Loads and deflections are positive downwards. A station is measured along a girder. A chainage is measured
along the deck's axis, and an offset to its left.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ifc_check.standards.equation import OutOfRange

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


class Mechanism(OutOfRange):
    """The structure can move without straining, so it has no forces."""


@dataclass(frozen=True)
class Bearing:
    """A vertical support that also holds the girder down."""

    station: float
    eccentricity: float = 0.0
    """To the left of the girder's axis, as under one web of a box."""
    stiffness: float = math.inf
    holds_twist: bool = False
    """For a girder that no cross member keeps upright."""


@dataclass(frozen=True, eq=False)
class Girder:
    stations: Floats
    """Rising, from end to end. Results are given at these, however close together they are."""
    points: Floats
    """The plan position (x, y) of each station."""
    EI: float | Floats
    """One value, or one per interval between stations. Zero is an open joint, which passes no force."""
    GJ: float | Floats
    bearings: Sequence[Bearing]
    hinges: Sequence[float] = ()
    """Stations that pass shear and torsion but no moment."""
    web_spacing: float = 0.0
    """Of a box, whose two webs each take load from the deck. Zero for an I-girder."""


@dataclass(frozen=True)
class CrossMember:
    """A cross beam, or the beam equivalent to a cross frame, rigidly joined to two girders."""

    girders: tuple[int, int]
    stations: tuple[float, float]
    EI: float
    GJ: float = 0.0
    GA: float = math.inf
    """Shear stiffness, which in a frame comes from its diagonals."""


@dataclass(frozen=True)
class Slab:
    """Stiffness of the deck across the girders, per mm of bridge: E·t³/12, and at most G·t³/6."""

    EI: float
    GJ: float = 0.0


@dataclass(frozen=True, eq=False)
class Layout:
    """A bridge at one stage of stiffness. Its girders all run the same way as its axis."""

    girders: Sequence[Girder]
    cross_members: Sequence[CrossMember] = ()
    slab: Slab | None = None
    """None while the concrete is wet."""
    axis: Floats | None = None
    """The plan polyline that chainages and offsets refer to; by default the first girder."""


@dataclass(frozen=True)
class PointLoad:
    force: float
    station: float
    girder: int = 0
    eccentricity: float = 0.0


@dataclass(frozen=True)
class LineLoad:
    """Uniform, along a girder; by default from end to end."""

    intensity: float
    start: float = -math.inf
    end: float = math.inf
    girder: int = 0
    eccentricity: float = 0.0


@dataclass(frozen=True, eq=False)
class SteppedLoad:
    """Along a girder, uniform between each two of its rising `edges`."""

    edges: Floats
    intensities: Floats
    girder: int = 0
    eccentricity: float = 0.0


@dataclass(frozen=True)
class DeckLineLoad:
    """Uniform, at a constant offset and between two chainages, such as a barrier."""

    intensity: float
    offset: float
    start: float = -math.inf
    end: float = math.inf


@dataclass(frozen=True)
class AreaLoad:
    """Uniform, between two offsets and two chainages, such as pavement."""

    pressure: float
    offsets: tuple[float, float]
    start: float = -math.inf
    end: float = math.inf


@dataclass(frozen=True)
class Settlement:
    amount: float
    bearing: int
    """Index into the girder's bearings."""
    girder: int = 0


@dataclass(frozen=True, eq=False)
class Curvature:
    """What the girder would take if it were free, sagging positive: a warm deck gives a negative one."""

    value: ArrayLike
    """One value, or one per interval between stations."""
    girder: int = 0


Load: TypeAlias = PointLoad | LineLoad | SteppedLoad | DeckLineLoad | AreaLoad | Settlement | Curvature
