"""One reinforced concrete column in one direction: its strength, ductility, failure mode and mechanism."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ifc_check.analysis.column_section import ColumnSection, Hoops, nominal_bar, ring_of_bars
from ifc_check.bridge.column import ColumnShape, MainBar, Pair, inset
from ifc_check.bridge.project.seismic import BarCount, BarSize, Legs, Method, Share, Spacing
from ifc_check.bridge.settings import Settings
from ifc_check.calc.case import Calculation, Case
from ifc_check.calc.load_case import NotNegative, Positive, Sheet
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import could_not_check, not_checked
from ifc_check.rules.rule import step_record
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import column_rules
from ifc_check.rules.seismic.curves import curves_record, demand_record, mechanism_record, section_record
from ifc_check.rules.seismic.design import Design, EndForces, Hinge
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.rules.seismic.performance import (
    BRITTLE,
    Performance,
    other_codes_values,
    performance_of,
    performance_values,
)
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange, trace
from ifc_check.standards.kds_24_17_11 import detailing, ductility

Size = Annotated[float, Field(ge=100, le=30_000)]
BarStrength = Annotated[float, Field(ge=200, le=800)]


class BarLayer(Settings):
    count: BarCount
    diameter_mm: BarSize
    radius_mm: Positive | None = None
    """In a round column, to the bars' centres."""
    inset_mm: Positive | None = None
    """Or from the concrete's face to the bars' centres."""


class HoopTable(Settings):
    ratio: Annotated[float, Field(ge=1e-5, le=0.1)] | None = None
    """Of a round column, in place of the size and spacing."""
    diameter_mm: BarSize | None = None
    spacing_mm: Spacing | None = None
    core_diameter_mm: Size | None = None
    """Outside the hoops. With `ratio` it is also taken between their centres."""
    cover_mm: Positive | None = None
    """Or from the concrete's face to the outside of the hoops."""
    legs: tuple[Legs, Legs] = (2, 2)
    """In a rectangle: along its depth, and along its width."""


class PierCase(Case):
    diameter_mm: Size | None = None
    depth_mm: Size | None = None
    """Of a rectangle, in the direction of sway."""
    width_mm: Size | None = None
    wall_mm: Size | None = None
    """Of a hollow column."""
    height_mm: Annotated[float, Field(ge=300, le=300_000)]
    framed: bool = False
    """Whether it is one of a bent, and sways in the bent's plane."""
    fck_MPa: Annotated[float, Field(ge=10, le=90)]
    Ec_MPa: Annotated[float, Field(ge=10_000, le=60_000)] | None = None
    fy_MPa: BarStrength
    fyh_MPa: BarStrength
    axial_kN: NotNegative
    bars: list[BarLayer] = Field(min_length=1, max_length=10)
    hoops: HoopTable
    lapped: Share = 0.0
    """The share of the bars that are lapped in the end zone."""
    method: Method = "plastic_hinge"
    elastic_moment_kNm: Positive | None = None
    elastic_shear_kN: Positive | None = None
    """By default the moment over the shear span."""
    displacement_mm: NotNegative = 0.0
    """Elastic, over the shear span, for P-Δ."""
    period_s: Positive | None = None
    corner_period_s: Positive | None = None
    bearing_force_kN: Positive | None = None
    """Elastic, in the same combination as the moment."""
    bearing_capacity_kN: Positive | None = None

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        shape, hoops = self._shape(), self.hoops
        sized = hoops.diameter_mm and hoops.spacing_mm
        if bool(hoops.ratio) == bool(sized) or (hoops.ratio and not shape.round):
            raise ValueError("give hoops.diameter_mm and hoops.spacing_mm, or for a round column hoops.ratio")
        if bool(hoops.core_diameter_mm) == bool(hoops.cover_mm) or (
            hoops.core_diameter_mm and not shape.round
        ):
            raise ValueError("give hoops.cover_mm, or for a round column hoops.core_diameter_mm")
        core = self._core(shape)
        if not shape.void[0] < core[0] <= shape.size[0] or core[1] <= shape.void[1]:
            raise ValueError("the hoops lie outside the concrete. Correct the core or the cover")
        for layer in self.bars:
            ring = _ring(layer, shape)
            if not all(
                max(void, 0) < size <= most for void, size, most in zip(shape.void, ring, core, strict=True)
            ):
                raise ValueError("a layer of bars lies outside the core. Correct its radius_mm or inset_mm")
        if sum(layer.count * nominal_bar(layer.diameter_mm).area for layer in self.bars) > 0.2 * shape.area:
            raise ValueError("the bars fill more than a fifth of the section. Correct their count or size")
        return self

    def _shape(self) -> ColumnShape:
        if self.diameter_mm and not (self.depth_mm or self.width_mm):
            size = self.diameter_mm, self.diameter_mm
        elif self.depth_mm and self.width_mm and not self.diameter_mm:
            size = self.depth_mm, self.width_mm
        else:
            raise ValueError("give either diameter_mm, or depth_mm and width_mm")
        if self.wall_mm and 2 * self.wall_mm >= min(size):
            raise ValueError("wall_mm leaves no void. Remove it for a solid column")
        return ColumnShape(
            bool(self.diameter_mm), size, inset(size, self.wall_mm) if self.wall_mm else (0.0, 0.0)
        )

    def _core(self, shape: ColumnShape) -> Pair:
        core = self.hoops.core_diameter_mm
        return (core, core) if core else inset(shape.size, self.hoops.cover_mm or 0.0)

    def _design(self) -> Design:
        shape, given = self._shape(), self.hoops
        core = self._core(shape)
        hoops = Hoops((given.ratio or 0.0) * core[0] / 4, core)
        if given.diameter_mm and given.spacing_mm:
            hoops = Hoops.of(given.diameter_mm, given.spacing_mm, core, given.legs)
        bars: tuple[MainBar, ...] = ()
        for layer in self.bars:
            bars += ring_of_bars(shape.round, _ring(layer, shape), layer.count, layer.diameter_mm)
        E_c = self.Ec_MPa or float(elastic_modulus(self.fck_MPa))
        section = ColumnSection(shape, bars, hoops, self.fck_MPa, E_c, self.fy_MPa, self.fyh_MPa, self.lapped)
        zones = (1 + self.framed) * detailing.end_zone(max(shape.size), self.height_mm)
        shaft = hoops if zones < self.height_mm else None
        return Design(section, shaft, self.height_mm, self.height_mm, (self.framed, False))

    def calculate(self) -> Calculation:
        sheet = Sheet()
        with trace() as steps:
            try:
                for rule, finding in self._findings(sheet):
                    sheet.checks.append(rule.record(finding, self.kind))
            except OutOfRange as cause:
                sheet.checks.append(rules.FAILURE_MODE.record(could_not_check(cause), self.kind))
        return Calculation(kind=self.kind, steps=[step_record(step) for step in steps], **vars(sheet))

    def _findings(self, sheet: Sheet) -> Findings:
        design, axial = self._design(), 1e3 * self.axial_kN
        section = design.section
        sheet.details["column_sections"] = {
            self.kind: section_record(section.shape, section.bars, section.hoops)
        }
        yield from column_rules.section_findings(design)
        if self.hoops.ratio:
            needs = ("hoops.diameter_mm", "hoops.spacing_mm")
            unknown = not_checked(
                "only the hoops' ratio is given, and not their size and spacing", needs=needs
            )
            yield from ((rule, unknown) for rule in (rules.HOOP_SIZE, rules.HOOP_SPACING))
        hinge = self._hinge(design) if self.elastic_moment_kNm else None
        if hinge:
            yield from column_rules.code_findings(design, [hinge], self.method)
        else:
            yield rules.FLEXURE, not_checked("no earthquake is given", needs=("elastic_moment_kNm",))
        curve = performance_of(design, axial, 0)
        sheet.put(**performance_values(design, curve, axial, 0))
        sheet.values["failure_mode"] = curve.failure_mode
        with trace():  # The sheet has these equations already.
            drawn = curves_record(design, curve, axial, 0)
        sheet.details["seismic"] = {"columns": {self.kind: {"direction of sway": drawn}}}
        yield from column_rules.curve_findings(design, {0: curve})
        if hinge:
            yield from self._in_an_earthquake(hinge, curve, sheet, drawn)
        mu_Delta = sheet.values.get("required_ductility")
        sheet.put(**other_codes_values(design, axial, 0, None if mu_Delta is None else float(mu_Delta)))

    def _hinge(self, design: Design) -> Hinge:
        moment, axial = 1e6 * (self.elastic_moment_kNm or 0.0), 1e3 * self.axial_kN
        shear = 1e3 * self.elastic_shear_kN if self.elastic_shear_kN else moment / design.shear_span(0)
        end = EndForces(
            "as given", "foot", (axial, axial), (moment, 0), (shear, 0), drifts=(self.displacement_mm, 0)
        )
        return Hinge(design, end, 0, end.design_moments(), self.period_s, self.corner_period_s)

    def _in_an_earthquake(
        self, hinge: Hinge, curve: Performance, sheet: Sheet, drawn: dict[str, Any]
    ) -> Findings:
        design, shape, R = hinge.design, hinge.design.section.shape, hinge.required_R
        if not hinge.strengths[0]:
            raise OutOfRange("the axial force is beyond the section's design strength")
        timed = hinge
        if hinge.yields and not (self.period_s and self.corner_period_s):
            sheet.notes.append("With no period, the values take λ_DR as 1. A short period would raise them.")
            timed = replace(hinge, period=1.25, corner_period=1.0)
        sheet.put(
            required_R=R,
            overstrength_factor=hinge.overstrength(R) / hinge.strengths[1],
            required_ductility=timed.required_ductility,
            greatest_ductility=ductility.greatest_ductility(design.shear_span(0), shape.size[0]),
            ductility_hoop_ratio=design.ductile_ratio(timed.required_ductility, 1e3 * self.axial_kN, 0),
        )
        with trace():
            drawn["demands"] = [demand_record(hinge)]
            drawn["required_ductility"] = hinge.required_ductility if timed is hinge else 0.0
        yield from column_rules.research_findings([hinge], {0: curve}, self.method)
        if shape.round and not shape.hollow:
            with trace():  # The trials are not part of this column's sheet.
                suggested = column_rules.closest_diameter(shape.size[0], lambda D: _usage(hinge, D))
            sheet.put(**({"suggested_diameter_mm": suggested} if suggested else {}))
            sheet.notes.append(
                "The suggested diameter keeps the elastic moment, which in a bridge would change."
            )
            yield rules.OVERSIZED, column_rules.size_finding(hinge, suggested)
        if self.bearing_force_kN:
            found = YieldRange.of(hinge, 1e3 * self.bearing_force_kN)
            capacity = 1e3 * self.bearing_capacity_kN if self.bearing_capacity_kN else None
            sheet.put(**found.values())
            sheet.values |= {"mechanism": found.mechanism(capacity)} if capacity else {}
            with trace():
                drawn["mechanism"] = mechanism_record(found, capacity)
            brittle = curve.failure_mode in BRITTLE
            yield rules.MECHANISM, found.finding(capacity, "bearing_capacity_kN", brittle, "", {})


def _usage(hinge: Hinge, diameter: float) -> float:
    design = hinge.design.with_diameter(diameter)
    return replace(hinge, design=design).required_R / design.response_factor(0)


def _ring(layer: BarLayer, shape: ColumnShape) -> Pair:
    if bool(layer.radius_mm) == bool(layer.inset_mm) or (layer.radius_mm and not shape.round):
        raise ValueError("give each layer of bars its inset_mm, or in a round column its radius_mm")
    return (2 * layer.radius_mm,) * 2 if layer.radius_mm else inset(shape.size, layer.inset_mm or 0.0)


CASE = PierCase
