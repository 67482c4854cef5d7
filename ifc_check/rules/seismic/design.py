"""One concrete column and the forces on it, as `calc` and the model check both describe them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import hypot
from typing import NamedTuple

from ifc_check.analysis.column_section import ColumnSection, Hoops
from ifc_check.analysis.interaction import Interaction, interaction
from ifc_check.analysis.moment_curvature import MomentCurvature, moment_curvature
from ifc_check.bridge.column import AXES, Pair
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Input, Place, judge
from ifc_check.standards.equation import Comparison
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
        return self.height / 2 if self.framed[axis] else self.lever

    def response_factor(self, axis: int) -> float:
        return forces.response_factor(self.height / max(self.section.shape.size), self.framed[axis])

    def with_diameter(self, diameter: float) -> "Design":
        return replace(self, section=self.section.with_diameter(diameter))

    @cached_property
    def surface(self) -> Interaction:
        return interaction(self.section)

    def curve(self, axial: float, axis: int) -> MomentCurvature:
        return moment_curvature(self.section, axial, 0 if self.section.shape.round else axis)

    def judge(
        self, inequality: Callable[[], Comparison], subject: str = "", **found: tuple[float, str]
    ) -> Finding:
        """`found` names what the section's analysis gave, each with its unit."""
        analysed = {
            name: Input(Sourced(float(f"{v:.6g}"), Origin.ANALYSIS), unit)
            for name, (v, unit) in found.items()
        }
        return judge(inequality, Place(subject), {**self.inputs, **analysed})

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
        return max(float(for_cover(shape.area, section.core.area, section.f_ck, section.f_yh)), least)

    def ductile_ratio(self, mu_Delta: float, axial: float, axis: int) -> float:
        """The hoop ratio for a ductility, which counts up to its greatest allowed value."""
        section, h, L_s = self.section, self.section.shape.size[axis], self.shear_span(axis)
        mu_phi = ductility.curvature_ductility(
            min(mu_Delta, float(ductility.greatest_ductility(L_s, h))), h, L_s
        )
        alpha = ductility.ductility_term(mu_phi, axial, section.f_ck, section.shape.area)
        beta, gamma = ductility.grade_term(section.f_y), ductility.steel_term(section.steel_ratio)
        ratio = float(ductility.ductile_hoop_ratio(alpha, beta, gamma, section.f_ck, section.f_yh))
        return ratio if section.shape.round else ductility.RECTANGLE_FACTOR * ratio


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

    def design_moments(self, R: Pair = (1.0, 1.0)) -> Pair:
        along, across = (
            float(forces.design_moment(M_E, factor, other, forces.second_order_moment(drift, self.axial[1])))
            for M_E, factor, other, drift in zip(
                self.moments, R, self.other_moments, self.drifts, strict=True
            )
        )
        return along, across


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
        return hypot(*self.moments)

    @property
    def shear(self) -> float:
        shears = self.forces.shears
        return hypot(*shears) if self.design.section.shape.round else shears[self.axis]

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
        factor = ductility.short_period_factor(R_req, self.period, self.corner_period)
        return float(ductility.required_ductility(factor, R_req))

    def overstrength(self, R: float) -> float:
        section, axial = self.design.section, self.forces.axial[1]
        if forces.has_simple_overstrength(section.f_ck, section.axial_ratio(axial), section.steel_ratio):
            return float(forces.overstrength_factor(R)) * self.strengths[1]
        f_ck, f_y = forces.OVERSTRONG_CONCRETE * section.f_ck, forces.OVERSTRONG_STEEL * section.f_y
        E_c = section.E_c * forces.OVERSTRONG_CONCRETE ** (1 / 3)
        strong = replace(section, f_ck=f_ck, f_y=f_y, E_c=E_c, lapped=0.0)
        return float(moment_curvature(strong, axial, self.axis).moments.max())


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
