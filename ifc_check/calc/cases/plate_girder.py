"""One section of an I-girder, composite or bare."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from ifc_check.analysis.girder_section import NO_PLATE
from ifc_check.bridge.sections import ISection, Plate
from ifc_check.bridge.sources import Origin
from ifc_check.calc.girder import tables
from ifc_check.calc.girder.case import GirderCase, Topic
from ifc_check.calc.girder.tables import known
from ifc_check.rules.finding import Finding
from ifc_check.rules.girder import catalogue
from ifc_check.rules.girder.stations import CoverEnds, GirderStations, Support
from ifc_check.rules.proportions import proportion_findings
from ifc_check.rules.rule import Rule


def _plate(flat: tables.Flat) -> Plate:
    return Plate(flat.width_mm, flat.thickness_mm)


class PlateGirder(GirderCase):
    rolled: bool = False
    appendix_a: bool = False
    """Also says that the skew is under 20°, with cross-frames parallel to the supports."""
    top_flange_embedded: bool = False
    top_cover: tables.Cover | None = None
    bottom_cover: tables.Cover | None = None
    support: tables.Support | None = None

    @property
    def webs(self) -> int:
        return 1

    def completed(self, g: GirderStations) -> GirderStations:
        covers = (self.top_cover, self.bottom_cover)
        top, bottom = (cover.plate() if cover else NO_PLATE for cover in covers)
        lengths = (known(cover.length_mm if cover else None) for cover in covers)
        widths = (known(cover.end_width_mm if cover else None, inf) for cover in covers)
        return replace(
            g,
            section=replace(g.section, top_cover=top, bottom_cover=bottom, rolled=self.rolled),
            appendix_a=self.appendix_a,
            bracing=replace(g.bracing, top_embedded=self.top_flange_embedded),
            covers=CoverEnds(*lengths, *widths),
            support=self.support.support() if self.support else Support(),
        )

    def proportions(self) -> Iterator[tuple[Rule, Finding]]:
        section = ISection(
            Plate(self.web.depth_mm, self.web.thickness_mm),
            _plate(self.top_flange),
            _plate(self.bottom_flange),
            _plate(self.top_cover) if self.top_cover else None,
            _plate(self.bottom_cover) if self.bottom_cover else None,
            self.rolled,
        )
        yield from proportion_findings(section, self.longitudinal_stiffener is not None, Origin.PROJECT)
        yield from super().proportions()

    def topics(self) -> list[Topic]:
        return [
            *super().topics(),
            ("Bearing stiffeners", catalogue.SUPPORT, self.support is not None, "support"),
        ]


CASE = PlateGirder
