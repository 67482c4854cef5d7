"""What stands on a girder's web, and the panels between."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, inf
from typing import Any

import numpy as np

from ifc_check.analysis.girder_section import GirderSection
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.sections import Plate, PlateRole
from ifc_check.bridge.sources import Missing, Sourced
from ifc_check.rules.girder.stations import LongitudinalStiffener, Panel
from ifc_check.rules.girder_model.line import MEASURED, Flags, from_project
from ifc_check.rules.girder_model.plates import Plates, strength

# 4.3.3.1.11.1(1) lets a stiffener's weld stop up to 100 mm short of the tension flange.
_CUT_BACK = 105.0
_FITTED = 25.0
# A stiffener this near a support's centre stands on its bearing.
ON_THE_BEARING = 250.0
_SHORT_OF_A_SPLICE = 150.0


@dataclass(frozen=True, eq=False)
class WebPlate:
    """A stiffener from the model or the project file. A longitudinal one has an `end` beyond its `start`."""

    start: float
    end: float
    plate: Plate
    F_y: Sourced[float]
    source: Sourced[Any] = MEASURED
    paired: bool = False
    below_top: float = 0.0
    guids: tuple[str, ...] = ()
    component: Stiffener | None = None


class Webs:
    def __init__(self, plates: Plates) -> None:
        self.plates, self.line = plates, (line := plates.line)
        self.longitudinal = [self._modelled(s) for s in line.stiffeners if s.is_longitudinal]
        self.longitudinal += self._along_box()
        upright = [s for s in line.stiffeners if not s.is_longitudinal]
        self.short = [s for s in upright if not self._is_full(s.station, s.height)]
        full = [self._modelled(s) for s in upright if s not in self.short] + list(self._across_box())
        self.bearing = {
            support: [s for s in full if self._bears(s) and abs(s.start - support) <= ON_THE_BEARING]
            for support in line.supports
        }
        self.transverse = [s for s in full if not any(s in own for own in self.bearing.values())]
        self.diaphragms = [frame.station for frame in line.frames if frame.is_diaphragm]
        if not line.box:
            self._add_those_of_the_project()

    def _is_full(self, station: float, height: float, short_by: float = _CUT_BACK) -> bool:
        return bool(height >= self.plates.shapes[self.line.index(station)].web.width - short_by)

    def _bears(self, s: WebPlate) -> bool:
        return s.paired and s.component is not None and self._is_full(s.start, s.component.height, _FITTED)

    def _modelled(self, s: Stiffener) -> WebPlate:
        found = [strength(self.line, part.grade, s.thickness) for part in s.parts]
        F_y = min(found, key=lambda F_y: np.nan_to_num(F_y.value))
        return WebPlate(
            s.start, s.end, Plate(s.width, s.thickness), F_y, MEASURED, s.sides > 1, s.height, s.guids, s
        )

    def _across_box(self) -> Iterator[WebPlate]:
        for frame in self.line.frames:
            if frame.stiffener and self._is_full(frame.station, frame.height):
                F_y = strength(self.line, frame.grade, frame.stiffener.thickness)
                yield WebPlate(frame.station, frame.station, frame.stiffener, F_y, guids=frame.guids)

    def _along_box(self) -> Iterator[WebPlate]:
        for segment in self.line.box.segments if self.line.box else ():
            for level, plate in segment.start_section.web_stiffeners:
                F_y = strength(self.line, segment.rib_grade, plate.thickness)
                yield WebPlate(segment.start, segment.end, plate, F_y, below_top=level)

    def _add_those_of_the_project(self) -> None:
        line, given = self.line, self.line.context.project.girders

        def of_web_steel(station: float, sizes: tuple[float, float], key: str, paired: bool) -> WebPlate:
            grade = line.segments[line.segment_of[line.index(station)]].plates[PlateRole.WEB].grade
            return WebPlate(
                station, station, Plate(*sizes), strength(line, grade, sizes[1]), from_project(key), paired
            )

        for support, own in self.bearing.items():
            if given.bearing_stiffener_mm and not own:
                own.append(
                    of_web_steel(support, given.bearing_stiffener_mm, "girders.bearing_stiffener_mm", True)
                )
        if given.stiffener_spacing_mm and not self.transverse:
            if given.stiffener_mm is None:
                raise Missing(
                    "the stiffeners of girders.stiffener_spacing_mm have no size", "girders.stiffener_mm"
                )
            for start, end in line.spans:
                count = ceil((end - start) / max(given.stiffener_spacing_mm, 100.0) - 1e-6)
                for station in np.linspace(start, end, count + 1)[1:-1].tolist():
                    self.transverse.append(
                        of_web_steel(station, given.stiffener_mm, "girders.stiffener_mm", False)
                    )

    @property
    def stations(self) -> list[float]:
        """Of all that are welded across the web, whether or not they bound a panel."""
        return self.edges(self.transverse) + [stiffener.station for stiffener in self.short]

    def edges(self, transverse: Sequence[WebPlate]) -> list[float]:
        return [
            s.start for s in (*transverse, *(s for own in self.bearing.values() for s in own))
        ] + self.diaphragms

    @staticmethod
    def is_end(from_end: Floats) -> Flags:
        """Whether a panel with an edge that far inside the end bearing has no web beyond to anchor on."""
        return from_end <= ON_THE_BEARING

    def panels(self, transverse: Sequence[WebPlate], s: GirderSection) -> Panel:
        """Between those stiffeners, the bearing stiffeners and the diaphragms."""
        line = self.line
        start, end = line.between(self.edges(transverse))
        first, last = line.end_supports
        steel = np.array([unit.steel for unit in line.units])[line.unit_of].T
        # A panel does not reach across a joint.
        spacing = np.where((start >= steel[0] - 1) & (end <= steel[1] + 1), end - start, inf)
        at_end = self.is_end(start - first) | self.is_end(last - end)
        # Stiffeners of the project file may be closer than the stations are.
        at_end |= (line.x == first) | (line.x == last)
        area = np.broadcast_to(s.top.area + s.bottom.area, line.count)
        least = np.where(start[:, None] == start, area, inf).min(axis=1)
        own_k = line.context.project.girders.web_fatigue_panel_k
        return Panel(spacing.round(1), at_end, least, own_k)

    def along(self, stiffeners: Sequence[WebPlate], s: GirderSection) -> LongitudinalStiffener:
        """The uppermost and the lowermost at each station, with the sizes of the least."""
        line, D = self.line, np.broadcast_to(s.web.width, self.line.count)
        if not stiffeners:
            return LongitudinalStiffener()
        on = np.array(
            [
                (p.start - _SHORT_OF_A_SPLICE < line.x) & (line.x < p.end + _SHORT_OF_A_SPLICE)
                for p in stiffeners
            ]
        )
        on = np.repeat(on[:, ::2] & on[:, 1::2], 2, axis=1)

        def least(values: Any) -> Floats:
            values = np.broadcast_to(np.reshape(values, (len(stiffeners), -1)), on.shape)
            # Where there is none, the first one's values stand in, and are not used.
            return np.where(on.any(axis=0), np.where(on, values, inf).min(axis=0), values[0])

        return LongitudinalStiffener(
            on.any(axis=0),
            least([p.below_top for p in stiffeners]),
            least([D - p.below_top for p in stiffeners]),
            least([p.plate.width for p in stiffeners]),
            least([p.plate.thickness for p in stiffeners]),
            least([p.F_y.value for p in stiffeners]),
        )


def plate_sources(path: str, stiffener: WebPlate) -> dict[str, Sourced[Any]]:
    return {path: stiffener.source, f"{path}.F_y": stiffener.F_y}
