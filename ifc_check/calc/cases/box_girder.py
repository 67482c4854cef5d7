"""One section of a composite box or tub. Forces and the deck's width are those of the whole box."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, nan
from typing import Annotated, Self

from pydantic import Field, model_validator

from ifc_check.analysis.girder_section import SteelPlate
from ifc_check.calc.girder import tables
from ifc_check.calc.girder.case import GirderCase
from ifc_check.calc.girder.tables import KNM, Amount, Count, Size, known
from ifc_check.rules.girder.stations import Box, BoxFlange, Effects, GirderStations
from ifc_check.standards.kds_14_31_10.box import effective_flange_width


class Flange(tables.Flange):
    """A box flange at its full width, or one of a tub's two top flanges."""

    clear_width_mm: Size | None = None
    """Between the webs; the bottom flange must have it."""
    stiffeners: Count = 0
    stiffener_width_mm: Size | None = None
    stiffener_thickness_mm: Size | None = None
    stiffener_inertia_mm4: Size | None = None
    """About its base; that of a flat plate if left out."""
    stiffener_fy_MPa: Size | None = None

    def between_webs(self, clear_width: float) -> BoxFlange:
        b, t = known(self.stiffener_width_mm), known(self.stiffener_thickness_mm)
        inertia = known(self.stiffener_inertia_mm4, t * b**3 / 3)
        return BoxFlange(
            known(self.clear_width_mm, clear_width),
            self.stiffeners,
            inertia,
            b,
            t,
            known(self.stiffener_fy_MPa),
        )


class BoxGirder(GirderCase):
    closed: bool
    """Whether the top flange spans both webs."""
    top_flange: Flange
    bottom_flange: Flange
    deck: tables.Deck
    span_mm: Size
    effective_span_mm: Size | None = None
    """Between points of permanent-load contraflexure; the span itself on a simple span."""
    web_slope: Annotated[Amount, Field(le=1)] = 0.0
    """Run over rise. `web.depth_mm` is along the slope."""
    multiple_boxes: bool = False
    """Whether the bridge has several boxes that meet 4.3.3.2.2.3."""
    torques_kNm: tables.Loads | None = None
    distortion_stress_MPa: Amount | None = None
    warping_range_MPa: Amount | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.bottom_flange.clear_width_mm is None:
            raise ValueError("bottom_flange.clear_width_mm is missing. Add the width between the webs")
        if any(known(flange.clear_width_mm) > flange.width_mm for flange in self._box_flanges):
            raise ValueError(
                "a flange's clear_width_mm exceeds its width_mm. Give the width between the webs"
            )
        if self.continuous and self.effective_span_mm is None:
            raise ValueError("effective_span_mm is missing. Add it, or set continuous = false")
        return self

    @property
    def webs(self) -> int:
        return 2

    @property
    def _box_flanges(self) -> list[Flange]:
        return [self.bottom_flange, self.top_flange] if self.closed else [self.bottom_flange]

    def completed(self, g: GirderStations) -> GirderStations:
        L_e = known(self.effective_span_mm, self.span_mm)

        def half(plate: SteelPlate) -> SteelPlate:
            return replace(plate, width=effective_flange_width(plate.width, L_e) / 2)

        s = replace(g.section, web_slope=self.web_slope, bottom=half(g.section.bottom))
        s = replace(s, top=half(s.top)) if self.closed else s
        height, at_bottom = s.web.width * s.web_cosine, known(self.bottom_flange.clear_width_mm)
        at_top = at_bottom + 2 * float(height * self.web_slope)
        fully_effective = all(
            effective_flange_width(f.width_mm, L_e) == f.width_mm for f in self._box_flanges
        )
        regular = self.multiple_boxes and fully_effective and g.radius == inf and not self.kinked
        none = tables.Loads(FAT_max=0.0).effects(KNM) if regular else Effects()
        torques = self.torques_kNm.effects(KNM) if self.torques_kNm else none
        box = Box(
            closed=self.closed,
            # To the middle of the steel plates, which is less than a composite tub encloses.
            enclosed_area=((at_bottom + at_top) / 2 + s.web.thickness)
            * (height + (s.top.thickness + s.bottom.thickness) / 2),
            bottom=self.bottom_flange.between_webs(at_bottom),
            top=self.top_flange.between_webs(at_top),
            torques=torques,
            construction_torques=Effects(torques.DC1, 0.0, 0.0, 0.0, 0.0),
            regular=regular,
            span=self.span_mm,
            distortion_stress=known(self.distortion_stress_MPa),
            warping_range=known(self.warping_range_MPa, 0.0 if regular else nan),
        )
        return replace(g, section=s, box=box)

    def remarks(self) -> Iterator[str]:
        yield from super().remarks()
        yield "Moments, shears and inertias in the results are those of half the box, with one web."
        yield "Diaphragms, bearing stiffeners, access holes and distortional fatigue are not checked."
        if self.closed:
            yield (
                "The top flange's deflection and bending under wet concrete, and the torsional force on each "
                "connector at the strength limit, are not checked."
            )


CASE = BoxGirder
