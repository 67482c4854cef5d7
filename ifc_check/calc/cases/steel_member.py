"""One rolled shape, tube, bar or small welded member: its strengths, and its checks under factored forces."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.project.values import Word
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.sources import Missing
from ifc_check.calc.load_case import LoadCase, Sheet
from ifc_check.calc.member.sections import Force, Gap, Section, Size
from ifc_check.calc.member.values import put_classes, put_properties, put_strengths
from ifc_check.rules.members.findings import proportion_findings, slenderness_findings, strength_findings
from ifc_check.rules.members.member import Axis, Cover, Demand, Member, Moment, Side, Stiffening
from ifc_check.standards import kds_14_31_05

_OTHER_AXIS = {Axis.X: Axis.Y, Axis.Y: Axis.X, Axis.MAJOR: Axis.MINOR, Axis.MINOR: Axis.MAJOR}
SideName = Literal["top", "flange", "heel", "bottom", "stem", "web", "toe", "long_leg", "short_leg"]


class Stiffener(Settings):
    width_mm: Size
    thickness_mm: Size
    sides: Literal[1, 2] = 1
    fy_MPa: Size | None = None


class CoverPlate(Settings):
    width_mm: Size
    thickness_mm: Size
    extension_mm: Gap
    """Past the theoretical cut-off."""
    end_weld_mm: Gap = 0.0

    def build(self) -> Cover:
        return Cover(self.width_mm, self.thickness_mm, self.end_weld_mm, self.extension_mm)


class Forces(Settings):
    """Factored, with second-order effects. Moments and shears count by their size."""

    moment_kNm: Force = 0.0
    shear_kN: Force = 0.0
    lateral_moment_kNm: Force = 0.0
    lateral_shear_kN: Force = 0.0
    torsion_kNm: Force = 0.0
    compression_kN: Annotated[Force, Field(ge=0)] = 0.0
    tension_kN: Annotated[Force, Field(ge=0)] = 0.0


class SteelMember(LoadCase):
    section: Section
    fy_MPa: Size
    fu_MPa: Size | None = None
    E_MPa: Size = kds_14_31_05.E
    G_MPa: Size | None = None
    """By default in the standard's ratio to E."""
    axis: Annotated[Literal["x", "y", "strong", "weak", "major", "minor"], Word] = "x"
    compression_side: Annotated[SideName, Word] | None = None
    """The weaker side if left out."""
    unbraced_length_mm: Gap | None = None
    cb: Annotated[Size, Field(le=5)] = 1.0
    restrained_at_peak: bool = False
    shear_span_mm: Size | None = None
    stiffener_spacing_mm: Size | None = None
    end_panel: bool = False
    tension_field: bool = True
    stiffener: Stiffener | None = None
    flange_holes_mm: Gap = 0.0
    cover_plate: CoverPlate | None = None
    lateral_buckling_stress_MPa: Size | None = None
    local_buckling_stress_MPa: Size | None = None
    length_mm: Size | None = None
    effective_length_factor: Annotated[Size, Field(le=10)] = 1.0
    role: Annotated[Literal["main", "bracing"], Word] = "main"
    effective_area_ratio: Annotated[Size, Field(le=1)] | None = None
    connected_leg: Annotated[Literal["upright", "level", "either"], Word] = "either"
    space_truss: bool = False
    connector_spacing_mm: Size | None = None
    snug_connectors: bool = True
    forces: Forces | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        s = self.section.build()
        if self.fu_MPa and self.fu_MPa < self.fy_MPa:
            raise ValueError("fu_MPa is less than fy_MPa. Check both")
        if self.stiffener and not self.stiffener_spacing_mm:
            raise ValueError("stiffener needs stiffener_spacing_mm. Add it")
        if isinstance(s, shapes.IShape | shapes.Channel):
            if self.flange_holes_mm >= min(b for b, _ in s.flanges):
                raise ValueError("flange_holes_mm leaves no flange. Give the holes of one cross-section")
        elif self.flange_holes_mm or self.stiffener_spacing_mm:
            raise ValueError(
                "flange_holes_mm and stiffener_spacing_mm are for I-shapes and channels. Remove them"
            )
        about_major = isinstance(s, shapes.Angle) and self._axis is Axis.MAJOR
        if self.compression_side and self.compression_side.endswith("leg") != about_major:
            raise ValueError(
                'compression_side is long_leg or short_leg for an angle with axis = "major", and only then'
            )
        return self

    @property
    def _axis(self) -> Axis:
        if self.axis in ("x", "y"):
            return Axis(self.axis)
        p, major = self.section.properties(), self.axis in ("strong", "major")
        if p.I_xy:
            return Axis.MAJOR if major else Axis.MINOR
        is_flanged = self.section.shape in ("i", "channel", "tee", "double_angle")
        return Axis.X if major == (is_flanged or p.x.I >= p.y.I) else Axis.Y

    @property
    def _side(self) -> Side | None:
        s, name = self.section.build(), self.compression_side
        if isinstance(s, shapes.Angle) and name in ("long_leg", "short_leg"):
            return "upper" if (name == "long_leg") == (s.width > s.depth) else "lower"
        return None if name is None else "upper" if name in ("top", "flange", "heel") else "lower"

    def _given(self, key: str) -> float | Missing:
        value = getattr(self, key)
        return Missing(f"{key} is not given", key) if value is None else value

    def _member(self) -> Member:
        section, plate = self.section, self.stiffener
        stiffening = None
        if self.stiffener_spacing_mm:
            stiffening = Stiffening(
                self.stiffener_spacing_mm,
                self.tension_field and not self.end_panel,
                *(
                    ((plate.width_mm, plate.thickness_mm), plate.sides, plate.fy_MPa)
                    if plate
                    else (None, 1, None)
                ),
            )
        by_length = self.unbraced_length_mm is None and self.length_mm
        return Member(
            shape=section.build(),
            section=section.properties(),
            yield_strength=self.fy_MPa,
            tensile_strength=self._given("fu_MPa"),
            length=self._given("length_mm"),
            unbraced_length=self._given("length_mm" if by_length else "unbraced_length_mm"),
            effective_area_ratio=self._given("effective_area_ratio"),
            connector_spacing=self._given("connector_spacing_mm"),
            lateral_buckling_stress=self._given("lateral_buckling_stress_MPa"),
            local_buckling_stress=self._given("local_buckling_stress_MPa"),
            E=self.E_MPa,
            G=self.G_MPa or self.E_MPa * kds_14_31_05.G / kds_14_31_05.E,
            C_b=self.cb,
            K=self.effective_length_factor,
            rolled=bool(section.root_radius_mm) if section.rolled is None else section.rolled,
            is_main=self.role == "main",
            shear_span=self.shear_span_mm,
            stiffening=stiffening,
            flange_holes=self.flange_holes_mm,
            cover=self.cover_plate.build() if self.cover_plate else None,
            restrained_at_peak=self.restrained_at_peak,
            connected_leg=self.connected_leg,
            in_space_truss=self.space_truss,
            snug_connectors=self.snug_connectors,
        )

    def _demand(self) -> Demand:
        f, axis, other = self.forces or Forces(), self._axis, _OTHER_AXIS[self._axis]
        moments = (
            Moment(axis, 1e6 * abs(f.moment_kNm), self._side),
            Moment(other, 1e6 * abs(f.lateral_moment_kNm)),
        )
        shears = (axis, 1e3 * abs(f.shear_kN)), (other, 1e3 * abs(f.lateral_shear_kN))
        return Demand(
            compression=1e3 * f.compression_kN,
            tension=1e3 * f.tension_kN,
            moments=tuple(moment for moment in moments if moment.size),
            shears=tuple(shear for shear in shears if shear[1]),
            torsion=1e6 * abs(f.torsion_kNm),
        )

    def fill(self, sheet: Sheet) -> None:
        m, demand = self._member(), self._demand()
        put_properties(sheet, m)
        put_classes(sheet, m, self._axis, self._side or "upper")
        put_strengths(sheet, m, self._axis, self._side, asked=not (self.forces or self.length_mm))
        found = (
            *slenderness_findings(m, demand.compression > 0, demand.tension > 0),
            *proportion_findings(m),
            *strength_findings(m, demand),
        )
        sheet.checks += [rule.record(finding, "member") for rule, finding in found]
        if self.cover_plate:
            sheet.notes.append("The strengths leave out the cover plate.")
        if isinstance(m.shape, shapes.Box) and m.shape.corner_radius is None:
            sheet.notes.append(
                "With no corner_radius_mm, flat widths are less 3t and the corners count as square."
            )


CASE = SteelMember
