"""A whole girder line, however many elements make it. Stations are mm from its own start."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.components import Component, as_measured, grade_property
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sections import ISection, PlateRole, Segment
from ifc_check.bridge.sources import Sourced


class Shape(StrEnum):
    I = "steel I-girder"
    BOX = "steel box girder"
    TROUGH = "side of a steel trough"
    NOT_STEEL = "girder that is not of steel"


@dataclass(frozen=True)
class Stretch:
    """A length of a girder that has no measured section."""

    start: float
    end: float
    reason: str


@dataclass(frozen=True)
class Gap(Stretch):
    """A length where a plate, or the whole girder, is absent."""

    through: bool = True


@dataclass(frozen=True)
class Stud:
    station: float
    offset: float
    diameter: float
    height: float


@dataclass(frozen=True)
class Outline:
    """The girder's top, bottom and half width, at stations between which they vary linearly."""

    stations: Floats
    tops: Floats
    bottoms: Floats
    half_width: float

    def top(self, stations: ArrayLike) -> Floats:
        return self._at(stations, self.tops)

    def bottom(self, stations: ArrayLike) -> Floats:
        return self._at(stations, self.bottoms)

    def _at(self, stations: ArrayLike, levels: Floats) -> Floats:
        return np.asarray(np.interp(np.asarray(stations, float), self.stations, levels))

    @cached_property
    def depth(self) -> float:
        return float(np.median(self.tops - self.bottoms))


@dataclass(kw_only=True, eq=False)
class Girder(Component):
    kind: Kind = Kind.GIRDER
    shape: Shape
    axis: Axis
    outline: Outline
    segments: list[Segment] = field(default_factory=list)
    unmeasured: list[Stretch] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    seams: list[float] = field(default_factory=list)
    """Where one solid of its web meets the next."""
    joints: list[float] = field(default_factory=list)
    """Where it is broken between two bearings of one support, and carries no moment."""
    studs: list[Stud] = field(default_factory=list)

    @property
    def length(self) -> float:
        return self.axis.length

    def segment_at(self, station: float) -> Segment | None:
        return next((segment for segment in self.segments if segment.start <= station <= segment.end), None)

    def properties(self) -> dict[str, Sourced[Any]]:
        grades = [plate.grade for segment in self.segments for plate in segment.plates.values()]
        return (
            as_measured(length_mm=self.length, shape=str(self.shape), radius_mm=self.axis.radius)
            | as_measured(
                segments=[_segment_record(segment) for segment in self.segments],
                joints_mm=self.joints or None,
                studs=len(self.studs) or None,
            )
            | super().properties()
            | grade_property(grades)
        )


@dataclass(kw_only=True, eq=False)
class SlabBeam(Girder):
    """A deck that spans by itself, as the analysis sees it. It has the deck's solids and id."""

    kind: Kind = Kind.DECK
    shape: Shape = Shape.NOT_STEEL
    piers_without_bearings: list[Component] = field(default_factory=list)
    """The caps, or else the columns, that it may be cast into."""


def _segment_record(segment: Segment) -> dict[str, Any]:
    record: dict[str, Any] = {"start_mm": segment.start, "end_mm": segment.end}
    at_start, at_end = _dimensions(segment.start_section), _dimensions(segment.end_section)
    record |= at_start
    if segment.is_tapered:
        record["at_end"] = {name: size for name, size in at_end.items() if size != at_start[name]}
    grades = {role: plate.grade for role, plate in segment.plates.items()}
    if len({grade and grade.value for grade in grades.values()}) > 1:
        record |= {f"{role.name.lower()}_steel": grade and grade.value for role, grade in grades.items()}
    return record


def _dimensions(section: ISection) -> dict[str, float]:
    sizes = {"web_depth_mm": section.web.width, "web_thickness_mm": section.web.thickness}
    flats = {
        "top_flange": section.plate(PlateRole.TOP_FLANGE),
        "bottom_flange": section.plate(PlateRole.BOTTOM_FLANGE),
        "top_cover": section.top_cover,
        "bottom_cover": section.bottom_cover,
    }
    for name, plate in flats.items():
        if plate:
            sizes |= {f"{name}_width_mm": plate.width, f"{name}_thickness_mm": plate.thickness}
    return sizes
