"""What the rules say of one member: first without forces, then with them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.sources import Missing
from ifc_check.rules.finding import Finding, Place, could_not_check, judge, not_applicable
from ifc_check.rules.members import catalogue
from ifc_check.rules.members.axial import (
    between_connectors,
    compressive_strength,
    rupture_strength,
    tensile_strength,
)
from ifc_check.rules.members.classification import in_bending, web_sizes
from ifc_check.rules.members.flexure import flexural_strength, strength_at_holes
from ifc_check.rules.members.member import SIDES, Axis, Demand, Member, Moment, known
from ifc_check.rules.members.shear import (
    resistance_factor,
    shear_strength,
    stiffener_requirements,
    torsional_strength,
)
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Comparison, Step, about, noted
from ifc_check.standards.kds_14_31_10.members import (
    PHI_COMPRESSION,
    PHI_FLEXURE,
    PHI_TORSION,
    axial,
    design,
    proportions,
    torsion,
)

Found = Iterator[tuple[Rule, Finding]]
# No standard grade is stronger, so a web that is not slender at this strength never is.
_STRONGEST_GRADE = 690.0
_WEAK = (Axis.Y, Axis.MINOR)


def slenderness_findings(m: Member, in_compression: bool, in_tension: bool) -> Found:
    r, s = m.section.least_radius, m.shape
    if in_compression:
        limit = axial.MAIN_STRUT if m.is_main else axial.BRACING_STRUT
        yield (
            catalogue.SLENDERNESS,
            judge(lambda: axial.compression_slenderness(m.K, known(m.length), r, _limit(limit))),
        )
        if isinstance(s, shapes.DoubleAngle):
            spaced = judge(
                lambda: axial.connector_spacing(
                    *between_connectors(m, s),
                    noted("KL/r", m.K * known(m.length) / r, "", "slenderness of the whole member"),
                )
            )
            yield catalogue.SLENDERNESS, replace(spaced, place=Place("connectors"))
    if in_tension and isinstance(s, shapes.RectangularBar | shapes.RoundBar):
        yield catalogue.SLENDERNESS, not_applicable("plates and bars in tension have no limit")
    elif in_tension:
        main = axial.MAIN_WITH_REVERSAL if in_compression else axial.MAIN_TIE
        most = main if m.is_main else axial.SECONDARY_TIE
        yield (
            catalogue.SLENDERNESS,
            judge(lambda: axial.tension_slenderness(known(m.length), r, _limit(most))),
        )


def _limit(slenderness: float) -> float:
    return noted("limit", float(slenderness), "", "the clause's limit for such a member")


def proportion_findings(m: Member) -> Found:
    if cover := m.cover:
        sizes = cover.extension, cover.width, cover.thickness, cover.end_weld
        yield catalogue.COVER_PLATE, judge(partial(proportions.cover_extension, *sizes))
    s = m.shape
    if not isinstance(s, shapes.IShape):
        return
    limits: dict[str, Callable[[], Comparison]] = {}
    if not s.is_symmetric:
        I_yc = min(t * b**3 / 12 for b, t in s.flanges)
        limits["flanges"] = lambda: proportions.least_flange_share(
            noted("I_yc", I_yc, "mm⁴", "second moment of the smaller flange"), m.section.y.I
        )
    if m.stiffening is None:
        limits["web"] = lambda: proportions.unstiffened_web(*web_sizes(s))
    graded = replace(m, yield_strength=_STRONGEST_GRADE) if isinstance(m.yield_strength, Missing) else m
    if any(in_bending(graded, Axis.X, side)["web"].is_slender for side in SIDES):
        is_close = m.stiffening and m.stiffening.spacing / s.web_height <= 1.5
        limit = proportions.closely_stiffened_web if is_close else proportions.widely_stiffened_web
        limits["slender web"] = lambda: limit(*web_sizes(s), m.E, m.F_y)
    if m.stiffening is None or "slender web" in limits:
        A_fc = min(b * t for b, t in s.flanges)
        limits["web area"] = lambda: proportions.web_area(
            *web_sizes(s), noted("A_fc", A_fc, "mm²", "area of the smaller flange")
        )
    for subject, inequality in limits.items():
        yield catalogue.PROPORTIONS, judge(inequality, Place(subject))


def strength_findings(m: Member, demand: Demand) -> Found:
    for moment in demand.moments:
        strength, subject = partial(_in_flexure, m, moment), f"about {moment.axis}"
        yield catalogue.FLEXURE, _strength_finding(design.flexure, moment.size, strength, "M_n", subject)
    for axis, V_u in demand.shears:
        strength, subject = partial(_in_shear, m, axis), f"with bending about {axis}"
        yield catalogue.SHEAR, _strength_finding(design.shear, V_u, strength, "V_n", subject)
        try:
            for requirement in stiffener_requirements(m, V_u) if axis is Axis.X else ():
                yield catalogue.STIFFENERS, judge(requirement)
        except Missing as missing:
            yield catalogue.STIFFENERS, could_not_check(missing)
    for rule, inequality, P_u, axial_strength in (
        (catalogue.TENSION, design.tension, demand.tension, tensile_strength),
        (catalogue.COMPRESSION, design.compression, demand.compression, _in_compression),
    ):
        if P_u:
            yield rule, _strength_finding(inequality, P_u, partial(axial_strength, m), "P_n")
    axial_forces = {"compression": demand.compression, "tension": demand.tension}
    acting = [sense for sense, force in axial_forces.items() if force]
    if demand.moments:
        for sense in acting or ["both axes"] * (len(demand.moments) > 1):
            yield catalogue.INTERACTION, judge(partial(_interaction, m, demand, sense), Place(sense))
    for moment in demand.moments if m.flange_holes and demand.tension else ():
        if moment.axis is Axis.X:
            yield catalogue.INTERACTION, judge(partial(_at_holes, m, demand.tension, moment), Place("holes"))
    if demand.torsion:
        alone = _strength_finding(torsion.torsion, demand.torsion, partial(_in_torsion, m), "T_n")
        yield catalogue.TORSION, alone
        if (alone.utilisation or 0) > torsion.NEGLIGIBLE:
            for sense in acting or [""]:
                yield catalogue.TORSION, judge(partial(_twisted, m, demand, sense), Place(sense))


def governing_equation(steps: Sequence[Step], symbol: str, value: float) -> str | None:
    """Of the limit states that give this strength, the first: the later ones are only capped by it."""
    giving = (
        s for s in steps if s.symbol == symbol and s.value and math.isclose(s.value, value, rel_tol=1e-9)
    )
    return next((step.equation for step in giving), None)


def _strength_finding(
    inequality: Callable[[float, float, float], Comparison],
    force: float,
    strength: Callable[[], tuple[float, float]],
    symbol: str,
    subject: str = "",
) -> Finding:
    """The standard does not number these inequalities, so each takes the number of its governing strength."""
    nominal = []

    def compare() -> Comparison:
        phi, R_n = strength()
        nominal.append(R_n)
        return inequality(force, noted("φ", phi, "", "resistance factor"), R_n)

    finding = judge(compare, Place(subject))
    number = governing_equation(finding.steps, symbol, nominal[0]) if nominal else None
    return replace(finding, equation=number or finding.equation)


def _in_flexure(m: Member, moment: Moment) -> tuple[float, float]:
    return PHI_FLEXURE, flexural_strength(m, moment.axis, moment.compressed)


def _in_shear(m: Member, axis: Axis) -> tuple[float, float]:
    return resistance_factor(m, axis), shear_strength(m, axis)


def _in_compression(m: Member) -> tuple[float, float]:
    return PHI_COMPRESSION, compressive_strength(m)


def _in_torsion(m: Member) -> tuple[float, float]:
    return PHI_TORSION, torsional_strength(m)


def _axial_terms(m: Member, demand: Demand, sense: str) -> tuple[float, float]:
    """Pu and Pr."""
    if sense == "compression":
        return demand.compression, _factored("P_r", "N", *_in_compression(m))
    return (demand.tension, _factored("P_r", "N", *tensile_strength(m))) if sense == "tension" else (0.0, 1.0)


def _factored(symbol: str, unit: str, phi: float, R_n: float) -> float:
    noted("φ", phi, "", "resistance factor")
    return noted(symbol, phi * R_n, unit, "the resistance factor times the governing nominal strength")


def _interaction_terms(m: Member, demand: Demand, sense: str) -> list[float]:
    """The force and the design strength: axial, and about each axis."""
    P_u, P_r = _axial_terms(m, demand, sense)
    terms = [P_u, P_r, 0.0, 1.0, 0.0, 1.0]
    moments = sorted(demand.moments, key=lambda moment: moment.axis in _WEAK)
    for index, moment in enumerate(moments, 2 if len(moments) == 1 and moments[0].axis in _WEAK else 1):
        M_u = moment.size
        # Past Pr the member fails anyway, and below it Pu is short of the elastic buckling load.
        if sense == "compression" and demand.first_order and P_u < P_r:
            P_e = design.euler_load(m.E, m.bending(moment.axis).I, m.K, known(m.length))
            M_u = float(design.second_order_moment(M_u, P_u, P_e))
        with about(f"about {moment.axis}"):
            M_r = _factored("M_rx" if index == 1 else "M_ry", "N·mm", *_in_flexure(m, moment))
        terms[2 * index : 2 * index + 2] = M_u, M_r
    return terms


def _interaction(m: Member, demand: Demand, sense: str) -> Comparison:
    terms = _interaction_terms(m, demand, sense)
    if isinstance(m.shape, shapes.Legged | shapes.Tee | shapes.Unsymmetric):
        return design.any_section(*terms)
    return (design.high_axial_force if terms[0] / terms[1] >= 0.2 else design.low_axial_force)(*terms)


def _at_holes(m: Member, P_u: float, moment: Moment) -> Comparison:
    M_rx = _factored("M_rx", "N·mm", PHI_FLEXURE, strength_at_holes(m, moment.compressed))
    return design.flange_at_holes(P_u, _factored("P_r", "N", *rupture_strength(m)), moment.size, M_rx)


def _twisted(m: Member, demand: Demand, sense: str) -> Comparison:
    P_u, P_r, M_ux, M_rx, M_uy, M_ry = _interaction_terms(m, demand, sense)
    # Each pair of walls carries one of the two shears.
    v = max((V_u / _factored("V_r", "N", *_in_shear(m, axis)) for axis, V_u in demand.shears), default=0.0)
    return torsion.with_other_forces(
        noted("p", P_u / P_r, "", "axial force over its design strength"),
        noted("m", M_ux / M_rx + M_uy / M_ry, "", "sum of the moments over their design strengths"),
        noted("v", v, "", "the greater shear over its design strength"),
        demand.torsion,
        _factored("T_r", "N·mm", *_in_torsion(m)),
    )
