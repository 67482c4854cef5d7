"""A composite plate-girder bridge, in mm and degrees. Change it with `dataclasses.replace`.

Stations run along the centre line from the start of the girders, which is `girder_overhang` before
the first support. Girders are numbered from the right, looking along rising stations.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Plate:
    width: float
    """For a web, its depth between the flanges."""
    thickness: float
    grade: str | None = None
    """Where it is not the bridge's `steel`."""


@dataclass(frozen=True)
class Segment:
    """A stretch of girder. The top of the web is level, and flanges thicken away from it."""

    end: float | None = None
    """Its last station. The last segment runs to the girder's end."""
    web: Plate = Plate(1800, 14)
    top_flange: Plate = Plate(500, 28)
    bottom_flange: Plate = Plate(600, 36)
    end_web_depth: float | None = None
    """For a haunch: the web's depth changes linearly to this."""


@dataclass(frozen=True)
class CoverPlate:
    """Under the bottom flange."""

    start: float = 9000
    end: float = 23800
    plate: Plate = Plate(500, 16)


@dataclass(frozen=True)
class Splices:
    """Plates on both faces of the web and under the bottom flange, wherever two segments meet."""

    length: float = 600
    thickness: float = 12


@dataclass(frozen=True)
class Stiffeners:
    """Transverse stiffeners divide each bracing bay equally, no further apart than `spacing`."""

    spacing: float = 2000
    plate: Plate = Plate(160, 14)
    both_sides: bool = False
    """Otherwise on the side of the centre line, and wherever bracing needs a connection plate."""


@dataclass(frozen=True)
class LongitudinalStiffener:
    """On the side of the web that faces away from the centre line."""

    start: float = 6000
    end: float = 26800
    plate: Plate = Plate(150, 14)
    below_web_top: float = 360


@dataclass(frozen=True)
class Angle:
    leg: float = 100
    thickness: float = 10


@dataclass(frozen=True)
class Bracing:
    """At each support, and dividing each span equally no further apart than `spacing`."""

    kind: Literal["plate", "i_beam", "x_frame", "k_frame"] = "i_beam"
    spacing: float = 6000
    web: Plate = Plate(900, 10)
    flange: Plate = Plate(250, 14)
    angle: Angle = Angle()
    setback: float = 0
    """From the face of the girder's web to the end of the brace."""
    lateral: bool = False
    """A diagonal in plan across each bay, near the bottom flanges."""


@dataclass(frozen=True)
class Studs:
    diameter: float = 22
    height: float = 150
    per_row: int = 3
    gauge: float = 120
    pitch: float = 300


@dataclass(frozen=True)
class Deck:
    thickness: float = 240
    overhang: float = 1100
    """Beyond the outer girder's web centre."""
    haunch: float = 0
    """From the thickest top flange to the soffit. Concrete also fills the space over thinner flanges."""
    crossfall: float = 0
    """The fall to each side of the centre line, such as 0.02. The girders step down with it."""
    concrete: str = "C30"


@dataclass(frozen=True)
class Barriers:
    width: float = 450
    top_width: float = 230
    height: float = 1000


@dataclass(frozen=True)
class Footways:
    """Raised, inside each barrier."""

    width: float = 1500
    height: float = 200


@dataclass(frozen=True)
class Bearings:
    length: float = 450
    width: float = 450
    height: float = 150
    sole_plate: float = 0
    """Its thickness, or 0 for none."""
    plinth: float = 0
    """Its least height, or 0 for none but those that make up a difference in level."""


@dataclass(frozen=True)
class Abutments:
    height: float = 4000
    seat_length: float = 1400
    back_wall_thickness: float = 500
    concrete: str = "C24"


@dataclass(frozen=True)
class Piers:
    columns: int = 1
    column_shape: Literal["round", "rectangular"] = "round"
    column_size: float = 2000
    """The diameter, or the side along the bridge."""
    column_width: float = 2600
    """A rectangular column's side across the bridge."""
    column_height: float = 7000
    cap_length: float = 2400
    cap_depth: float = 1800
    footing_length: float = 6000
    footing_depth: float = 1800
    concrete: str = "C27"


@dataclass(frozen=True)
class Bridge:
    spans: tuple[float, ...] = (32000,)
    """Between the centres of the piers and the end bearings."""
    girders: int = 4
    girder_spacing: float = 2600
    girder_overhang: float = 400
    steel: str = "SM355"
    segments: tuple[Segment, ...] = (Segment(),)
    segments_of_girder: Mapping[int, tuple[Segment, ...]] = field(default_factory=dict)
    """For girders that differ from the rest, by their number from 1."""
    cover_plates: tuple[CoverPlate, ...] = ()
    splices: Splices | None = None
    stiffeners: Stiffeners | None = Stiffeners()
    bearing_stiffener: Plate | None = Plate(200, 22)
    longitudinal_stiffeners: tuple[LongitudinalStiffener, ...] = ()
    bracing: Bracing | None = Bracing()
    studs: Studs | None = None
    deck: Deck | None = Deck()
    barriers: Barriers | None = Barriers()
    pavement: float = 0
    """Its thickness, or 0 for none."""
    footways: Footways | None = None
    bearings: Bearings | None = Bearings()
    abutments: Abutments | None = Abutments()
    piers: Piers | None = Piers()
    skew: float = 0
    """Supports and bracing turn by this from square; when positive, the left girder lies ahead."""
    radius: float | None = None
    """Of the centre line in plan; when positive, the bridge turns left."""
    joint_gap: float | None = None
    """Parts the girders and deck at each pier, with bearings `girder_overhang` from the new ends."""

    @property
    def length(self) -> float:
        return sum(self.spans) + 2 * self.girder_overhang

    @property
    def width(self) -> float:
        return (self.girders - 1) * self.girder_spacing + 2 * (self.deck or Deck()).overhang
