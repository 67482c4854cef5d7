"""The things that a bridge is made of. Lengths are mm about the model's local origin."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sources import Origin, Sourced


@dataclass(frozen=True, order=True)
class ElementRef:
    model: int
    entity: int
    guid: str
    name: str
    ifc_class: str

    def __str__(self) -> str:
        return f"{self.name or self.ifc_class} (#{self.entity})"


@dataclass(frozen=True, eq=False)
class Part:
    """One solid of one element."""

    element: ElementRef
    vertices: Floats
    faces: NDArray[np.intp]
    volume: float
    centroid: Floats
    substance: Substance
    grade: Sourced[str] | None = None
    wall: float | None = None
    """Of steel: the thickness of its thinnest wall."""
    wall_is_rolled_web: bool = False


@dataclass(frozen=True, eq=False)
class Rebar:
    element: ElementRef
    points: Floats
    diameter: float


# The uses of a component of kind `other` that leave the check incomplete, and the one that does not.
UNRECOGNISED = "unrecognised"
WITHOUT_GEOMETRY = "without geometry"
LOOSE_BARS = "bars outside concrete"
NEGLIGIBLE = "negligible"


class Detail:
    """Something measured of one sort of component, such as a column's bars or a brace's shape."""

    def properties(self) -> dict[str, Sourced[Any]]:
        return {}


D = TypeVar("D", bound=Detail)


@dataclass(kw_only=True, eq=False)
class Component:
    kind: Kind
    parts: list[Part]
    evidence: Sourced[str]
    """Why it is taken for what it is."""
    id: str = ""
    name: str = ""
    use: str = ""
    """More than the kind says, such as `pavement` or `lateral bracing`."""
    rebars: list[Rebar] = field(default_factory=list)
    bodiless: list[ElementRef] = field(default_factory=list)
    """Elements that belong to it but add no solid: duplicates, and those that could not be read."""
    measures: dict[str, float] = field(default_factory=dict)
    """Dimensions that no rule needs by type, each name with its unit."""
    details: list[Detail] = field(default_factory=list)

    @property
    def elements(self) -> list[ElementRef]:
        with_bodies = [part.element for part in self.parts] + [bar.element for bar in self.rebars]
        return sorted({*with_bodies, *self.bodiless})

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(element.guid for element in self.elements))

    @property
    def points(self) -> Floats:
        bodies = [part.vertices for part in self.parts] + [bar.points for bar in self.rebars]
        return np.concatenate(bodies) if bodies else np.empty((0, 3))

    @property
    def substance(self) -> Substance | None:
        return max(self.parts, key=lambda part: part.volume).substance if self.parts else None

    def details_of(self, sort: type[D]) -> list[D]:
        return [detail for detail in self.details if isinstance(detail, sort)]

    def properties(self) -> dict[str, Sourced[Any]]:
        """What results show of it."""
        found: dict[str, Sourced[Any]] = as_measured(**self.measures)
        for detail in self.details:
            found |= detail.properties()
        if self.use:
            found["use"] = Sourced(self.use, self.evidence.origin)
        return found | grade_property(
            [part.grade for part in self.parts if part.substance is Substance.STEEL]
        )


def as_measured(**values: Any) -> dict[str, Sourced[Any]]:
    return {name: Sourced(value, Origin.GEOMETRY) for name, value in values.items() if value is not None}


def grade_property(grades: list[Sourced[str] | None]) -> dict[str, Sourced[Any]]:
    known = [grade for grade in grades if grade]
    if not known:
        return {}
    names = sorted({grade.value for grade in known}) + (["unknown"] if len(known) < len(grades) else [])
    return {"steel": Sourced(" / ".join(names), known[0].origin, known[0].detail, known[0].key)}


@dataclass(frozen=True)
class DeckCut:
    """A cross-section of the deck and what stands on it. Offsets are from the bridge's reference axis."""

    station: float
    edges: tuple[float, float]
    thickness: float
    roadways: tuple[tuple[float, float], ...]
    openings: tuple[float, ...] = ()
    """Where the slab is parted between two girders, as between twin bridges."""


@dataclass(kw_only=True, eq=False)
class Deck(Component):
    kind: Kind = Kind.DECK
    cuts: list[DeckCut]

    @property
    def thickness(self) -> float | None:
        return _median([cut.thickness for cut in self.cuts])

    @property
    def width(self) -> float | None:
        return _median([cut.edges[1] - cut.edges[0] for cut in self.cuts])

    @property
    def carriageway(self) -> float | None:
        return _median([sum(left - right for right, left in cut.roadways) for cut in self.cuts])

    def properties(self) -> dict[str, Sourced[Any]]:
        return as_measured(thickness_mm=self.thickness, width_mm=self.width) | super().properties()


def _median(values: list[float]) -> float | None:
    return float(np.median(values)) if values else None


@dataclass(kw_only=True, eq=False)
class Bearing(Component):
    """A bearing with its sole plate and plinth."""

    kind: Kind = Kind.BEARING
    girder: Component | None = None
    """The one over it, whether they touch or not."""
    station: float | None = None
    gap_above: float = 0.0
    gap_below: float | None = None
    """The widest air gap between its top and its seat, or None if nothing is modelled under it."""

    def properties(self) -> dict[str, Sourced[Any]]:
        return as_measured(station_mm=self.station) | super().properties()


@dataclass(kw_only=True, eq=False)
class Stiffener(Component):
    """A transverse stiffener or pair of them, or one run of a longitudinal stiffener."""

    kind: Kind = Kind.STIFFENER
    start: float
    end: float
    """Stations along its girder, which are equal for a transverse one."""
    width: float
    thickness: float
    sides: int
    height: float
    """Transverse: its own height. Longitudinal: its distance below the top flange."""

    @property
    def is_longitudinal(self) -> bool:
        return self.end > self.start

    @property
    def station(self) -> float:
        return self.start

    def properties(self) -> dict[str, Sourced[Any]]:
        if self.is_longitudinal:
            place = as_measured(start_mm=self.start, end_mm=self.end, below_top_flange_mm=self.height)
        else:
            place = as_measured(station_mm=self.start, height_mm=self.height)
        size = as_measured(width_mm=self.width, thickness_mm=self.thickness, sides=self.sides)
        return place | size | super().properties()


@dataclass(kw_only=True, eq=False)
class CrossBeam(Component):
    """A cross beam, diaphragm or cross frame."""

    kind: Kind = Kind.CROSS_BEAM
    station: float
    """The mean of its stations on the girders that it reaches."""
    depth: float

    def properties(self) -> dict[str, Sourced[Any]]:
        return as_measured(station_mm=self.station, depth_mm=self.depth) | super().properties()
