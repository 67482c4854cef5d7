"""One concrete column and the forces on it, as `calc` and the model check both describe them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import hypot
from typing import NamedTuple

from ifc_check.analysis.column_section import ColumnSection, Hoops
from ifc_check.analysis.interaction import Interaction, interaction
from ifc_check.analysis.moment_curvature import MomentCurvature, moment_curvature
from ifc_check.bridge.column import AXES, DIRECTIONS, Pair
from ifc_check.bridge.sources import Missing
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Input, Place, judge
from ifc_check.rules.seismic import quantities
from ifc_check.standards.equation import Comparison, about, noted
from ifc_check.standards.kds_24_17_11 import detailing, ductility, forces


@dataclass(frozen=True, eq=False)
class Design:
    section: ColumnSection
    """With the hoops of its end zones."""
    shaft_hoops: Hoops | None
    """None if the end zones fill its height."""
    height: float
    lever: float
    """From its foot to the bearings."""
    framed: tuple[bool, bool] = (False, False)
    """Whether, in each axis, a cap joins it to other columns."""
    inputs: Mapping[str, Input] = field(default_factory=dict)
    head_spacing: float | None = None
    """The widest gap between the hoops just under its cap, where the model shows them."""

    @property
    def spacing_at_ends(self) -> float:
        """The head of a lone column is no end zone, so it has the shaft's hoops."""
        own = self.section.hoops
        head = own if any(self.framed) else self.shaft_hoops or own
        return max(own.spacing or 0.0, self.head_spacing or head.spacing or 0.0)

    def shear_span(self, axis: int) -> float:
        if self.framed[axis]:
            return noted("L_s", self.height / 2, "mm", "half the clear height, in the plane of a bent")
        return noted("L_s", self.lever, "mm", "height from the foot to the bearings")

    def response_factor(self, axis: int) -> float:
        R = forces.response_factor(self.height / max(self.section.shape.size), self.framed[axis])
        return noted(f"R_{quantities.SUBSCRIPTS[axis]}", R, "", "response modification factor of Table 4.1-4")

    def with_diameter(self, diameter: float) -> "Design":
        return replace(self, section=self.section.with_diameter(diameter))

    @cached_property
    def surface(self) -> Interaction:
        return interaction(self.section)

    def curve(self, axial: float, axis: int) -> MomentCurvature:
        return moment_curvature(self.section, axial, 0 if self.section.shape.round else axis)

    def judge(self, inequality: Callable[[], Comparison], subject: str = "", **found: Input) -> Finding:
        return judge(inequality, Place(subject), {**self.inputs, **found})

    def flexure(self, end: "EndForces") -> tuple[Pair, float, float]:
        """The design moments with R, and the least strength in their direction with its axial force."""
        moments = end.design_moments((self.response_factor(0), self.response_factor(1)))
        return moments, *min((self.surface.strength(axial, moments), axial) for axial in end.axial)

    def plastic_hinge_ratio(self) -> float:
        """The hoop ratio that a design with R needs."""
        section, shape = self.section, self.section.shape
        least = float(detailing.least_hoop_ratio(section.f_ck, section.f_yh))
        if shape.round and shape.hollow:
            return least
        for_cover = detailing.spiral_ratio_for_cover if shape.round else detailing.tie_ratio_for_cover
        A_g = quantities.gross_area(section)
        A_c = noted("A_c", section.core.area, "mm²", "area of the core, outside the hoops")
        return max(float(for_cover(A_g, A_c, section.f_ck, section.f_yh)), least)

    def ductile_ratio(self, mu_Delta: float, axial: float, axis: int) -> float:
        """The hoop ratio for a ductility, which counts up to its greatest allowed value."""
        section, h, L_s = self.section, self.section.shape.size[axis], self.shear_span(axis)
        mu_phi = ductility.curvature_ductility(
            min(mu_Delta, float(ductility.greatest_ductility(L_s, h))), h, L_s
        )
        P_u = noted("P_u", axial, "N", "the greatest axial force")
        alpha = ductility.ductility_term(mu_phi, P_u, section.f_ck, quantities.gross_area(section))
        beta, gamma = ductility.grade_term(section.f_y), ductility.steel_term(quantities.steel_ratio(section))
        ratio = float(ductility.ductile_hoop_ratio(alpha, beta, gamma, section.f_ck, section.f_yh))
        if section.shape.round:
            return ratio
        return noted(
            "ρ_sh,req", ductility.RECTANGLE_FACTOR * ratio, "", "0.9 times that, for a rectangle (4.6-19)"
        )


class EndForces(NamedTuple):
    """At one end of a column in one combination. Pairs of moments, drifts and shears are by axis."""

    case: str
    end: str
    axial: Pair
    """Least and greatest."""
    moments: Pair
    """Of the earthquake."""
    shears: Pair
    other_moments: Pair = (0.0, 0.0)
    drifts: Pair = (0.0, 0.0)

    @property
    def subject(self) -> str:
        return f"{self.end}, {self.case}"

    @property
    def inputs(self) -> dict[str, Input]:
        return {
            **quantities.axial_range(self.axial),
            **quantities.by_axis("M_E", self.moments, "kN·m", "elastic moment of the earthquake"),
            **quantities.by_axis("M_other", self.other_moments, "kN·m", "the other loads of Extreme I"),
            **quantities.by_axis("Delta", self.drifts, "mm", "elastic sway with the yield stiffness"),
        }

    def design_moments(self, R: Pair = (1.0, 1.0)) -> Pair:
        def moment(axis: int) -> float:
            with about(DIRECTIONS[axis]):
                M_PDelta = forces.second_order_moment(self.drifts[axis], self.axial[1])
                return float(
                    forces.design_moment(self.moments[axis], R[axis], self.other_moments[axis], M_PDelta)
                )

        return moment(0), moment(1)


@dataclass(frozen=True, eq=False)
class Hinge:
    """One end of a column, swaying in one axis in one combination."""

    design: Design
    forces: EndForces
    axis: int
    moments: Pair
    """Elastic."""
    period: float | None
    corner_period: float | None

    @property
    def moment(self) -> float:
        return float(forces.resultant_moment(*self.moments))

    @property
    def shear(self) -> float:
        shears = self.forces.shears
        if self.design.section.shape.round:
            return noted("V_el", hypot(*shears), "N", "resultant of the two shears")
        return shears[self.axis]

    @cached_property
    def strengths(self) -> list[float]:
        """Least and greatest over the range of axial force."""
        return sorted(self.design.surface.strength(axial, self.moments) for axial in self.forces.axial)

    @property
    def required_R(self) -> float:
        # A section that cannot hold its axial force has no flexural strength at all.
        return float(ductility.required_response_factor(self.moment, max(self.strengths[0], 1.0)))

    @property
    def yields(self) -> bool:
        return self.required_R > 1

    @property
    def required_ductility(self) -> float:
        R_req = self.required_R
        if R_req <= 1:
            return R_req
        if self.period is None or self.corner_period is None:
            raise Missing("the required ductility depends on the period", "period_s", "corner_period_s")
        T = noted("T", self.period, "s", "period of the mode that bends the column most")
        T_s = noted("T_s", self.corner_period, "s", "period at which the spectrum's plateau ends")
        factor = ductility.short_period_factor(R_req, T, T_s)
        return float(ductility.required_ductility(factor, R_req))

    def overstrength(self, R: float) -> float:
        section, axial = self.design.section, self.forces.axial[1]
        if forces.has_simple_overstrength(section.f_ck, section.axial_ratio(axial), section.steel_ratio):
            M_n = noted("M_n,max", self.strengths[1], "N·mm", "the greater strength, at P_min or P_max")
            M_o = float(forces.overstrength_factor(R)) * M_n
            return noted("M_o", M_o, "N·mm", "that strength times the overstrength factor")
        f_ck, f_y = forces.OVERSTRONG_CONCRETE * section.f_ck, forces.OVERSTRONG_STEEL * section.f_y
        E_c = section.E_c * forces.OVERSTRONG_CONCRETE ** (1 / 3)
        strong = replace(section, f_ck=f_ck, f_y=f_y, E_c=E_c, lapped=0.0)
        M_o = float(moment_curvature(strong, axial, self.axis).moments.max())
        return noted("M_o", M_o, "N·mm", "peak of the moment-curvature curve with overstrong materials")


def hinges(
    design: Design, ends: Iterable[EndForces], periods: Pair | None, corner_period: float | None
) -> list[Hinge]:
    """Each with both its moments in the axis that they load most, and a rectangle's other axis on its own."""
    found = []
    for end in ends:
        moments = end.design_moments()
        main = max(AXES, key=lambda axis: moments[axis] / design.section.shape.size[axis])
        for axis in (main,) if design.section.shape.round else AXES:
            alone = (moments[0], 0.0) if axis == 0 else (0.0, moments[1])
            period = periods[axis] if periods else None
            found.append(Hinge(design, end, axis, moments if axis == main else alone, period, corner_period))
    return found


def governing(findings: Iterable[Finding]) -> Finding:
    """A failure first, then what could not be checked, then the highest utilisation."""
    return max(
        findings, key=lambda f: (f.status is Status.FAIL, f.status is Status.NOT_CHECKED, f.utilisation or 0)
    )


def research(finding: Finding, meaning: str) -> Finding:
    """A finding that no standard requires. It warns and never fails, so it has no utilisation."""
    if finding.status is Status.FAIL:
        reason = f"Research finding: {meaning} ({finding.reason})"
        return replace(finding, status=Status.WARNING, reason=reason, utilisation=None)
    return replace(finding, utilisation=None)
