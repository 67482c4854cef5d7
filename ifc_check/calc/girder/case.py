"""One section of a girder under given forces. It checks what its keys describe, and notes the rest."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifc_check.analysis.girder_section import GirderSection
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.calc.case import Calculation, Case
from ifc_check.calc.girder import tables
from ifc_check.calc.girder.sources import sources
from ifc_check.calc.girder.tables import KN, KNM, Effect, Size, known
from ifc_check.calc.girder.values import values
from ifc_check.rules.finding import Finding, not_checked
from ifc_check.rules.girder import bending, catalogue, flanges, remedies, sagging, shear, stations
from ifc_check.rules.girder.engine import Station, check
from ifc_check.rules.girder.limit_state import LimitState, value_at
from ifc_check.rules.girder.loading import STRENGTH
from ifc_check.rules.girder.stations import Effects, GirderStations
from ifc_check.rules.proportions import HYBRID_WEB, hybrid_findings
from ifc_check.rules.rule import Rule, step_record
from ifc_check.standards import kds_14_31_05
from ifc_check.standards.equation import trace
from ifc_check.standards.kds_14_31_20.fatigue import CURVES

Combination = Literal["Strength I", "Strength III", "Strength IV", "Strength V"]
Topic = tuple[str, tuple[LimitState, ...], bool, str]
"""Its name, its limit states, whether the file describes it, and the key that would."""
_OPTIONAL_PARTS = ("deck", "top_cover", "bottom_cover", "lateral", "longitudinal_stiffener")


class GirderCase(Case):
    web: tables.Web
    top_flange: tables.Flange
    bottom_flange: tables.Flange
    deck: tables.Deck | None = None
    moments_kNm: tables.Loads | None = None
    shears_kN: tables.Loads | None = None
    continuous: bool = True
    shored: bool = False
    radius_mm: Size | None = None
    kinked: bool = False
    taper: Annotated[Effect, Field(ge=-1, le=1)] = 0.0
    unbraced_length_mm: Size | None = None
    cb: Annotated[Size, Field(le=2.3)] = 1.0
    stiffener_spacing_mm: Size | None = None
    end_panel: bool = False
    web_fatigue_panel_k: bool = False
    E_MPa: Size = kds_14_31_05.E
    combinations: Annotated[list[Combination], Field(min_length=1)] | None = None
    """Strength I if left out, with III and V where there is wind."""
    construction: tables.Construction | None = None
    lateral: tables.Lateral | None = None
    transverse_stiffener: tables.Transverse | None = None
    longitudinal_stiffener: tables.Longitudinal | None = None
    connectors: tables.Connectors | None = None
    fatigue: tables.Fatigue | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.connectors and not self.deck:
            raise ValueError("connectors need a deck. Add [deck], or remove [connectors]")
        stiffener = self.longitudinal_stiffener
        if stiffener and stiffener.below_top_mm + known(stiffener.above_bottom_mm, 1.0) > self.web.depth_mm:
            raise ValueError(
                "longitudinal_stiffener lies outside the web. Measure from the flanges' inner faces"
            )
        return self

    @property
    @abstractmethod
    def webs(self) -> int: ...

    @abstractmethod
    def completed(self, g: GirderStations) -> GirderStations:
        """With what only this kind knows."""

    @property
    def _plates(self) -> dict[str, tables.Web | tables.Flange]:
        return {"web": self.web, "top": self.top_flange, "bottom": self.bottom_flange}

    def proportions(self) -> Iterator[tuple[Rule, Finding]]:
        plates = zip(PlateRole, self._plates.values(), strict=True)
        strengths = {role: (plate.fy_MPa, f"{role.name.lower()}.fy_MPa") for role, plate in plates}
        if missing := tuple(key for value, key in strengths.values() if value is None):
            yield HYBRID_WEB, not_checked("a yield strength is not given", needs=missing)
        else:
            yield from hybrid_findings(
                {
                    role: Sourced(known(value), Origin.PROJECT, key=key)
                    for role, (value, key) in strengths.items()
                }
            )

    def topics(self) -> list[Topic]:
        moments, shears, row = self.moments_kNm, self.shears_kN, self.connectors
        fatigue_shear = bool(shears and shears.describes_fatigue)
        topics: list[Topic] = [
            ("Flexure and service", catalogue.FLEXURE, moments is not None, "moments_kNm"),
            ("Shear", catalogue.SHEAR, shears is not None, "shears_kN"),
            ("Web fatigue", catalogue.WEB_FATIGUE, fatigue_shear, "shears_kN.FAT_max"),
            (
                "Fatigue of details",
                catalogue.DETAIL_FATIGUE,
                bool(self.fatigue or (moments and moments.describes_fatigue)),
                "moments_kNm.FAT_max",
            ),
            (
                "Transverse stiffeners",
                catalogue.TRANSVERSE_STIFFENER,
                bool(self.transverse_stiffener),
                "transverse_stiffener",
            ),
        ]
        if not self.shored:
            stage = self.construction
            building = bool(stage or (moments and (self.unbraced_length_mm or self.webs > 1)))
            sheared = bool(shears or (stage and (stage.steel_shear_kN is not None or stage.plant_shear_kN)))
            topics += [
                (
                    "Flexure during construction",
                    catalogue.CONSTRUCTION_FLEXURE,
                    building,
                    "unbraced_length_mm",
                ),
                ("Shear during construction", catalogue.CONSTRUCTION_SHEAR, sheared, "shears_kN"),
            ]
        if self.deck:
            topics += [
                ("Deck reinforcement", catalogue.DECK_BARS, self.deck.describes_bars, "deck.rebar_ratio"),
                ("Layout of connectors", catalogue.CONNECTOR_LAYOUT, row is not None, "connectors"),
                (
                    "Fatigue of connectors",
                    catalogue.CONNECTOR_FATIGUE,
                    bool(row and fatigue_shear),
                    "connectors with shears_kN.FAT_max",
                ),
                (
                    "Number of connectors",
                    catalogue.CONNECTOR_STRENGTH,
                    bool(row and row.count is not None),
                    "connectors.count",
                ),
            ]
        if row and row.added_at_contraflexure is not None:
            topics.append(("Added connectors", catalogue.CONTRAFLEXURE, True, ""))
        return topics

    def remarks(self) -> Iterator[str]:
        for name, _, described, key in self.topics():
            if not described:
                yield f"{name}: not checked, since the case has no {key}."
        if self.deck and "continuous" not in self.model_fields_set:
            yield "continuous is not given, so the girder is taken as continuous, which caps Mn."
        if not self.lateral:
            yield "No lateral load on the flanges is given."

    def girder(self) -> GirderStations:
        share, deck, row = 1 / self.webs, self.deck, self.connectors
        section = GirderSection(
            self.web.plate(),
            self.top_flange.plate(),
            self.bottom_flange.plate(),
            E=self.E_MPa,
            taper=self.taper,
        )
        top, bottom = self.top_flange, self.bottom_flange
        g = GirderStations(
            section,
            moments=self.moments_kNm.effects(share * KNM) if self.moments_kNm else Effects(),
            shears=self.shears_kN.effects(share * KN) if self.shears_kN else Effects(),
            continuous=self.continuous,
            shored=self.shored,
            radius=known(self.radius_mm, inf),
            kinked=self.kinked,
            bracing=stations.Bracing(known(self.unbraced_length_mm), self.cb),
            lateral=(self.lateral or tables.Lateral()).loads(),
            panel=stations.Panel(
                known(self.stiffener_spacing_mm, inf),
                self.end_panel,
                own_k_in_fatigue=self.web_fatigue_panel_k,
            ),
            fatigue=self._details(),
            holes=stations.Holes(
                top.net_area_ratio, bottom.net_area_ratio, known(top.fu_MPa), known(bottom.fu_MPa)
            ),
        )
        if deck:
            bars = stations.DeckBars(
                known(deck.rebar_diameter_mm), known(deck.rebar_spacing_mm), deck.effective_in_tension
            )
            g = replace(g, section=replace(section, slab=deck.slab(self.E_MPa, share)), bars=bars)
        if self.transverse_stiffener:
            g = replace(g, transverse=self.transverse_stiffener.stiffener())
        if self.longitudinal_stiffener:
            g = replace(g, longitudinal=self.longitudinal_stiffener.stiffener(self.web.depth_mm))
        if row:
            interior = self.continuous if row.to_interior_support is None else row.to_interior_support
            g = replace(
                g,
                connectors=row.row(),
                region=stations.ConnectorRegion(known(row.count), known(row.region_length_mm), interior),
                contraflexure=stations.Contraflexure(
                    known(row.added_at_contraflexure), known(row.bar_stress_range_MPa)
                ),
            )
        return self.completed(replace(g, construction=self._stage(g)))

    def _stage(self, g: GirderStations) -> stations.Construction:
        stage = self.construction or tables.Construction()

        def effects(steel: float | None, final: Effects, deck: float, plant: float, unit: float) -> Effects:
            scale = unit / self.webs
            DC1 = final.DC1 if steel is None else scale * steel
            return Effects(DC1, scale * deck, 0.0, scale * max(plant, 0.0), scale * min(plant, 0.0))

        return stations.Construction(
            effects(stage.steel_moment_kNm, g.moments, stage.deck_moment_kNm, stage.plant_moment_kNm, KNM),
            effects(stage.steel_shear_kN, g.shears, 0.0, stage.plant_shear_kN, KN),
            stage.deck_hardened,
            known(stage.cb, self.cb),
        )

    def _details(self) -> stations.Fatigue:
        def face(flange: tables.Flange, cover: str) -> str:
            return "B" if flange.net_area_ratio < 1 or getattr(self, cover, None) else "A"

        given = self.fatigue or tables.Fatigue()
        web = "C'" if self.stiffener_spacing_mm or self.transverse_stiffener else "B"
        implied = {
            "top_face": "C" if self.deck else face(self.top_flange, "top_cover"),
            "web_top": web,
            "web_bottom": web,
            "bottom_face": face(self.bottom_flange, "bottom_cover"),
            "longitudinal_stiffener": "B",
        }
        worst = {
            name: max(own, getattr(given, name) or own, key=list(CURVES).index)
            for name, own in implied.items()
        }
        return stations.Fatigue(known(given.cycles, inf), **worst)

    def _combinations(self) -> list[str]:
        windy = self.lateral and self.lateral.wind_kN_m
        usual = ["Strength I", "Strength III", "Strength V"] if windy else ["Strength I"]
        return [*self.combinations] if self.combinations else usual

    def _changes(self) -> list[remedies.Change]:
        changes = [remedies.thicker(name, plate.thickness_mm) for name, plate in self._plates.items()]
        changes.append(remedies.closer_stiffeners(known(self.stiffener_spacing_mm, inf), self.web.depth_mm))
        if self.unbraced_length_mm:
            changes.append(remedies.closer_braces(self.unbraced_length_mm))
        return [*changes, remedies.panel_coefficient("web_fatigue_panel_k"), remedies.any_grade()]

    def _left_out(self, g: GirderStations) -> Iterator[tuple[Rule, Finding]]:
        """A case may not pass on its proportions alone, nor without the combination that governs it."""
        if not any(described for _, _, described, _ in self.topics()):
            yield shear.SHEAR.rule, not_checked("the case has no loads", needs=("moments_kNm", "shears_kN"))
        run = self._combinations()
        for state, effect, name in (
            (sagging.COMPACT if self.deck else flanges.COMPRESSION, bending.moment, "moment"),
            (shear.SHEAR, shear.V_u, "shear"),
        ):
            sizes = [
                (value_at(effect, loading, g) or 0.0, loading.name in run, loading.name)
                for loading in STRENGTH
            ]
            size, is_run, greatest = max(sizes)
            if size > 0 and not is_run:
                reason = f"{greatest} gives the greatest {name}, and is not among the combinations"
                yield state.rule, not_checked(reason, needs=("combinations",))

    def calculate(self) -> Calculation:
        with trace() as steps:
            g = self.girder()
            found = values(g)
        states = [
            state.only(*self._combinations())
            for _, group, described, _ in self.topics()
            if described
            for state in group
        ]
        absent = {table for table in _OPTIONAL_PARTS if getattr(self, table, None) is None}
        station = Station(sources=sources(absent), changes=self._changes())
        findings = [*self.proportions(), *check(states, g, [station]), *self._left_out(g)]
        return Calculation(
            kind=self.kind,
            values=found,
            checks=[rule.record(finding, "girder") for rule, finding in findings],
            steps=[step_record(step) for step in steps],
            notes=list(self.remarks()),
        )
