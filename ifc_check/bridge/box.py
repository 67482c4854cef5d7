"""The plates of a single-cell box or tub. Lengths are mm."""

from dataclasses import dataclass, replace
from math import hypot
from typing import Any

from ifc_check.bridge.components import Detail, as_measured, grade_property
from ifc_check.bridge.sections import Plate, PlateOrigin, PlateRole
from ifc_check.bridge.sources import Sourced

_NO_PLATE = Plate(0.0, 0.0)


@dataclass(frozen=True)
class Ribs:
    """The longitudinal stiffeners of a box flange between its webs. The sizes are those of the weakest."""

    count: int = 0
    widest_panel: float = 0.0
    outstand: Plate = _NO_PLATE
    """A flat rib, or half the flange of a tee."""
    inertia: float = 0.0
    """About its base."""


@dataclass(frozen=True)
class BoxSection:
    web: Plate
    """One of the two. Its `width` is the clear depth along its slope."""
    top_flange: Plate
    """The whole plate of a closed box, or one of a tub's two."""
    bottom_flange: Plate
    closed: bool
    top_spacing: float
    bottom_spacing: float
    """Between the webs' centres."""
    top_ribs: Ribs = Ribs()
    bottom_ribs: Ribs = Ribs()
    web_stiffeners: tuple[tuple[float, Plate], ...] = ()
    """The longitudinal ones that both webs have, each with its distance along the web from the top."""

    @property
    def web_slope(self) -> float:
        run = abs(self.top_spacing - self.bottom_spacing) / 2
        return run / (self.web.width**2 - run**2) ** 0.5

    @property
    def depth(self) -> float:
        height = self.web.width / hypot(1, self.web_slope)
        return height + self.top_flange.thickness + self.bottom_flange.thickness

    def plate(self, role: PlateRole) -> Plate:
        return getattr(self, role.name.lower())


@dataclass(frozen=True)
class BoxSegment:
    """A stretch whose section is constant, or whose widths and depth change linearly."""

    start: float
    end: float
    start_section: BoxSection
    end_section: BoxSection
    plates: dict[PlateRole, PlateOrigin]
    rib_grade: Sourced[str] | None = None

    def thickest(self, role: PlateRole) -> float:
        return self.start_section.plate(role).thickness

    def section_at(self, station: float) -> BoxSection:
        first, last = self.start_section, self.end_section
        share = (station - self.start) / (self.end - self.start)
        return replace(
            first,
            web=first.web.towards(last.web, share),
            top_flange=first.top_flange.towards(last.top_flange, share),
            bottom_flange=first.bottom_flange.towards(last.bottom_flange, share),
            top_spacing=first.top_spacing + share * (last.top_spacing - first.top_spacing),
            bottom_spacing=first.bottom_spacing + share * (last.bottom_spacing - first.bottom_spacing),
        )


@dataclass(frozen=True)
class BoxFrame:
    """What stands across a box at one station."""

    station: float
    guids: tuple[str, ...]
    is_diaphragm: bool
    """A plate from web to web, over most of the depth."""
    is_brace: bool
    """A diaphragm or a cross frame, which keeps the section's shape."""
    stiffener: Plate | None = None
    """The lesser of the transverse stiffeners, where both webs have one."""
    height: float = 0.0
    grade: Sourced[str] | None = None


@dataclass(frozen=True)
class BoxPlates(Detail):
    segments: list[BoxSegment]
    frames: list[BoxFrame]

    def properties(self) -> dict[str, Sourced[Any]]:
        return as_measured(
            segments=[_record(segment) for segment in self.segments],
            diaphragms_mm=[frame.station for frame in self.frames if frame.is_diaphragm],
        ) | grade_property([plate.grade for segment in self.segments for plate in segment.plates.values()])


def _record(segment: BoxSegment) -> dict[str, Any]:
    at_start, at_end = _dimensions(segment.start_section), _dimensions(segment.end_section)
    changed = {name: size for name, size in at_end.items() if size != at_start[name]}
    return (
        {"start_mm": segment.start, "end_mm": segment.end}
        | at_start
        | ({"at_end": changed} if changed else {})
    )


def _dimensions(section: BoxSection) -> dict[str, Any]:
    return {
        "web_depth_mm": section.web.width,
        "web_thickness_mm": section.web.thickness,
        "top_flange_width_mm": section.top_flange.width,
        "top_flange_thickness_mm": section.top_flange.thickness,
        "bottom_flange_width_mm": section.bottom_flange.width,
        "bottom_flange_thickness_mm": section.bottom_flange.thickness,
        "web_spacing_top_mm": section.top_spacing,
        "web_spacing_bottom_mm": section.bottom_spacing,
        "closed": section.closed,
        "top_ribs": section.top_ribs.count,
        "bottom_ribs": section.bottom_ribs.count,
    }
