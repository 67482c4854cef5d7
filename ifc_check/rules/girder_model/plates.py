"""A girder's steel at each station, with the strength of each plate."""

from dataclasses import replace
from math import nan
from typing import Any

import numpy as np

from ifc_check.analysis.girder_section import NO_PLATE, GirderSection, SteelPlate
from ifc_check.bridge.box import BoxSegment
from ifc_check.bridge.sections import Plate, PlateRole, Segment
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.girder.stations import CoverEnds
from ifc_check.rules.girder_model.line import MEASURED, Line, SourceMap
from ifc_check.rules.steel import yield_strength

PATHS = {PlateRole.WEB: "web", PlateRole.TOP_FLANGE: "top", PlateRole.BOTTOM_FLANGE: "bottom"}
_COVERS = {"top_cover": PlateRole.TOP_FLANGE, "bottom_cover": PlateRole.BOTTOM_FLANGE}
_NONE = Plate(0.0, 0.0)


def strength(line: Line, grade: Sourced[str] | None, thickness: float) -> Sourced[float]:
    """NaN where it is unknown, with the key that would give it."""
    try:
        return yield_strength(grade, thickness, line.context.project.materials)
    except Missing as missing:
        return Sourced(nan, Origin.PROJECT, key=missing.needs[0])


class Plates:
    def __init__(self, line: Line) -> None:
        self.line = line
        self.shapes: list[Any] = [
            (segment := line.segments[number]).section_at(min(max(x, segment.start), segment.end))
            for x, number in zip(line.x.tolist(), line.segment_of, strict=True)
        ]
        """An `ISection` or a `BoxSection` for each station."""
        self.sources = [self._sources(segment) for segment in line.segments]
        slopes = [(s.end_section.depth - s.start_section.depth) / (s.end - s.start) for s in line.segments]
        web, top, bottom = (
            self._plate(path, [s.plate(role) for s in self.shapes]) for role, path in PATHS.items()
        )
        self.section = GirderSection(web, top, bottom, taper=np.round(slopes, 4)[line.segment_of])
        """A box's flanges have their whole width here."""
        if line.box:
            self.section = replace(self.section, web_slope=self.of("web_slope"))
        else:
            top, bottom = (
                self._plate(path, [getattr(s, path) or _NONE for s in self.shapes]) for path in _COVERS
            )
            self.section = replace(self.section, top_cover=top, bottom_cover=bottom, rolled=self.of("rolled"))

    def of(self, name: str) -> Any:
        return np.array([getattr(shape, name) for shape in self.shapes])

    def _plate(self, path: str, plates: list[Plate]) -> SteelPlate:
        if not any(plate.area for plate in plates):
            return NO_PLATE
        given = [sources.get(f"section.{path}.F_y") for sources in self.sources]
        F_y = np.array([source.value if source else 0.0 for source in given])[self.line.segment_of]
        return SteelPlate(np.array([p.width for p in plates]), np.array([p.thickness for p in plates]), F_y)

    def _sources(self, segment: Segment | BoxSegment) -> SourceMap:
        found: SourceMap = {}
        for role, path in PATHS.items():
            found[f"section.{path}"] = MEASURED
            found[f"section.{path}.F_y"] = strength(
                self.line, segment.plates[role].grade, segment.thickest(role)
            )
        for path, role in _COVERS.items():
            if cover := getattr(segment.start_section, path, None):
                found[f"section.{path}"] = MEASURED
                found[f"section.{path}.F_y"] = strength(
                    self.line, self._cover_grade(segment, role), cover.thickness
                )
        if segment.start_section.depth != segment.end_section.depth:
            found["section.taper"] = MEASURED
        return found

    def _cover_grade(self, segment: Segment | BoxSegment, role: PlateRole) -> Sourced[str] | None:
        """That of the long plates that are no web or flange, or else the flange's own."""
        girder = self.line.girder
        main = {guid for s in self.line.segments for plate in s.plates.values() for guid in plate.guids}
        grades = [
            part.grade
            for part in girder.parts
            if part.element.guid not in main and np.ptp(part.vertices, axis=0).max() > girder.outline.depth
        ] or [segment.plates[role].grade]
        alike = len({grade and grade.value for grade in grades}) == 1
        return self.line.context.project.materials.steel_of(role) or (grades[0] if alike else None)

    def cover_runs(self, top: bool) -> list[tuple[float, float]]:
        runs: list[tuple[float, float]] = []
        for segment in self.line.girder.segments:
            if segment.start_section.top_cover if top else segment.start_section.bottom_cover:
                start = runs.pop()[0] if runs and segment.start - runs[-1][1] < 1 else segment.start
                runs.append((start, segment.end))
        return runs

    def cover_ends(self) -> CoverEnds:
        lengths = np.zeros((2, self.line.count))
        for length, top in zip(lengths, (True, False), strict=True):
            for start, end in self.cover_runs(top):
                length[(start < self.line.beside) & (self.line.beside < end)] = end - start
        return CoverEnds(*lengths)
