"""One girder with all that the limit states read, and the way from their findings to the girder's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding, Place
from ifc_check.rules.girder import remedies
from ifc_check.rules.girder.engine import Checking, Station
from ifc_check.rules.girder.limit_state import LimitState
from ifc_check.rules.girder.stations import Bracing, GirderStations
from ifc_check.rules.girder_model import boxes, casting, details, effects, slab, studs
from ifc_check.rules.girder_model.line import MEASURED, Indices, Line, SourceMap
from ifc_check.rules.girder_model.plates import PATHS, Plates
from ifc_check.rules.girder_model.webs import Webs
from ifc_check.rules.loads.stages import shoring
from ifc_check.rules.steel import grade_of
from ifc_check.standards import kds_14_31_05, kds_24_14_31

_FROM_STANDARDS: SourceMap = {
    "section.E": Sourced(None, Origin.STANDARD, kds_14_31_05.STANDARD),
    "phi": Sourced(None, Origin.STANDARD, f"{kds_24_14_31.STANDARD} 4.1.4.2"),
    "phi.crippling": Sourced(None, Origin.STANDARD, "KDS 14 31 25 4.1.10.3"),
}
_FORCES = ("moments", "shears", "construction.moments", "construction.shears", "support.reactions")
_TORQUES = ("box.torques", "box.construction_torques")
_ANY_GRADE = remedies.any_grade()
_PANEL_K = remedies.panel_coefficient("girders.web_fatigue_panel_k")
_APPENDIX_SKEW = 20.0


@cache
def _windless(state: LimitState) -> LimitState:
    """With no wind, Strength III and V are lighter than IV and I."""
    return state.only("Strength I", "Strength IV")


class Member:
    def __init__(self, line: Line) -> None:
        self.line, self.plates, project = line, Plates(line), line.context.project
        self.webs, self.rows, self.sides = Webs(self.plates), studs.stud_rows(line), slab.sides(line)
        L_e, connected = slab.effective_spans(line), studs.connected(line, self.rows)
        s = boxes.half_section(self.plates, L_e) if line.box else self.plates.section
        s = replace(s, slab=slab.slab(line, s, L_e, self.sides, connected))
        self.composite = np.broadcast_to(s.slab.width > 0, line.count)
        self.studded = self.composite if self.rows is None else connected
        under_deck = ~np.isnan(slab.height_of_deck(line))
        line.sources |= dict.fromkeys(("panel.spacing", "radius", "covers", "longitudinal"), MEASURED)
        line.sources |= _FROM_STANDARDS
        self.g = GirderStations(
            s,
            continuous=line.continuous,
            radius=line.radius,
            kinked=line.girder.axis.radius is not None,
            appendix_a=project.girders.appendix_a and line.skew_deg < _APPENDIX_SKEW,
            bracing=Bracing(top_embedded=project.deck.holds_top_flange & under_deck),
            panel=self.webs.panels(self.webs.transverse, s),
            longitudinal=self.webs.along(self.webs.longitudinal, s),
            covers=self.plates.cover_ends(),
            bars=slab.deck_bars(line, connected),
            box=boxes.box_of(self.plates, L_e, self.sides) if line.box else None,
        )
        """Its panels are those of the model, and its unbraced lengths are not yet known."""
        self.plant: casting.Plant | None = None
        if line.forces:
            self._add_loads()

    def _add_loads(self) -> None:
        line, shored = self.line, shoring(self.line.context)
        forces = line.forces
        assert forces
        if np.isnan(slab.height_of_deck(line)).all() and line.context.project.deck.composite is not False:
            raise Missing(
                "no concrete deck lies on the girder, so its section is not known", "deck.composite"
            )
        analysis = Sourced(None, Origin.ANALYSIS, forces.imported or forces.method)
        line.sources |= dict.fromkeys((*_FORCES, "bracing.bay", "construction.bay"), analysis)
        line.sources |= dict.fromkeys(_TORQUES, replace(analysis, key="analysis.distribution"))
        for path in (*_FORCES, *_TORQUES):
            line.rests_on[path] = {
                name: given for name, given in forces.inputs.items() if given.value.is_assumed
            }
        self.plant = None if shored.value else casting.plant(line)
        self.g = replace(
            self.g,
            moments=effects.along(line, "moment"),
            shears=effects.along(line, "shear"),
            shored=shored.value,
            eta=None if forces.factors.eta == 1 else forces.factors.eta,
            lateral=casting.lateral_loads(line, self.g.section, self.sides, self.plant),
            fatigue=details.fatigue_details(self.webs, self.studded),
            holes=details.holes(line),
        )

    @cached_property
    def has_grade(self) -> bool:
        s = self.g.section
        return not np.isnan(s.web.F_y + s.top.F_y + s.bottom.F_y).all()

    @cached_property
    def _has_wind(self) -> bool:
        return bool(np.any(self.g.lateral.wind) or self.g.moments.others)

    def loaded(self, states: Sequence[LimitState]) -> list[LimitState]:
        return [state if self._has_wind else _windless(state) for state in states]

    def sources(self, index: int) -> SourceMap:
        return self.line.sources | self.plates.sources[self.line.segment_of[index]]

    def stations(self, g: GirderStations, whole: bool = False) -> list[Station]:
        """A stretch is a segment; or the girder, if it has no grade and each would say the same."""
        line, found = self.line, []
        for number, segment in enumerate(line.segments):
            own = np.flatnonzero(line.segment_of == number)
            if not len(own):
                continue
            stretch = (
                (0.0, line.girder.length) if whole or not self.has_grade else (segment.start, segment.end)
            )
            sources, changes = self.sources(own[0]), self._changes(g, number, own)
            found += [Station(Place("", x, stretch), sources, changes) for x in line.x[own].tolist()]
        return found

    def _changes(self, g: GirderStations, number: int, own: Indices) -> list[remedies.Change]:
        segment, changes = self.line.segments[number], [_PANEL_K, _ANY_GRADE]
        for role, path in PATHS.items():
            try:
                by_thickness = grade_of(
                    segment.plates[role].grade, self.line.context.project.materials
                ).yield_strength
            except Missing:
                by_thickness = None
            changes.append(remedies.thicker(path, segment.start_section.plate(role).thickness, by_thickness))

        def greatest(values: Any) -> float:
            return float(np.broadcast_to(values, self.line.count)[own].max())

        changes.append(remedies.closer_stiffeners(greatest(g.panel.spacing), greatest(g.section.web.width)))
        if np.isfinite(length := greatest(g.bracing.length)):
            changes.append(remedies.closer_braces(length))
        if not self.line.box:
            changes += [
                remedies.wider(side, greatest(getattr(g.section, side).width)) for side in ("top", "bottom")
            ]
        return [*changes, *remedies.for_deck(greatest(g.section.slab.thickness))]

    def checking(self, g: GirderStations, stations: Sequence[Station]) -> Checking:
        return Checking(g, stations, self.line.context.derived(casting.memory))

    def findings(self, checking: Checking, states: Sequence[LimitState]) -> Findings:
        return [(rule, self.completed(finding)) for rule, finding in checking.findings(self.loaded(states))]

    def completed(self, finding: Finding) -> Finding:
        """With the elements that it concerns, and the settings behind the values that it read."""
        inputs, place = dict(finding.inputs), finding.place
        paths = "\n" + "\n".join(finding.inputs)
        for start, settings in self.line.rests_on.items():
            if f"\n{start}" in paths:
                inputs |= settings
        return replace(
            finding, inputs=inputs, place=replace(place, guids=place.guids or tuple(self._guids(place)))
        )

    def _guids(self, place: Place) -> Iterator[str]:
        start, end = place.stretch or (0.0, 0.0)
        roles = [role for role in PlateRole if role in place.subject] or list(PlateRole)
        within = (
            segment for segment in self.line.segments if start < (segment.start + segment.end) / 2 < end
        )
        return iter(
            dict.fromkeys(guid for segment in within for role in roles for guid in segment.plates[role].guids)
        )
