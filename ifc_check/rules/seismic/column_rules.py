"""The seismic rules of one column: what KDS 24 17 11 requires, and what research advises."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ifc_check.bridge.column import AXES, DIRECTIONS
from ifc_check.result import Status
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding, Input, Place, not_applicable
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import quantities, shear
from ifc_check.rules.seismic.design import Design, EndForces, Hinge, governing, research
from ifc_check.rules.seismic.performance import BRITTLE, FAILURE_MODES, Performance
from ifc_check.standards.equation import Comparison, OutOfRange, noted
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_17_11 import detailing, ductility, forces
from ifc_check.standards.kim_2021 import performance

_ELASTIC = not_applicable("the column stays elastic in the design earthquake, so it has no plastic hinge")
_DIAMETER_STEP, _SMALLEST = 100, 600


def section_findings(design: Design) -> Findings:
    section, hoops = design.section, design.section.hoops
    yield rules.BAR_GRADE, design.judge(lambda: detailing.bar_grade(section.f_y, section.f_yh))
    rho_l, d_b = partial(quantities.steel_ratio, section), partial(quantities.thinnest_bar, section)
    limits = (lambda: detailing.least_steel(rho_l()), lambda: detailing.most_steel(rho_l()))
    yield rules.STEEL_RATIO, governing(map(design.judge, limits))
    yield (
        rules.STEEL_STRENGTH,
        design.judge(lambda: columns.least_steel_strength(rho_l(), section.f_y, section.f_ck)),
    )
    if (d_h := hoops.diameter) and (s := hoops.spacing):
        h_min = min(section.shape.size)
        yield rules.HOOP_SIZE, design.judge(lambda: detailing.hoop_size(*quantities.bar_names(section, d_h)))
        yield rules.HOOP_SPACING, design.judge(lambda: detailing.hoop_spacing(s, h_min, d_b()), "end zone")
        if (shaft := design.shaft_hoops) and (d_tie := shaft.diameter) and (s_tie := shaft.spacing):
            ties = (
                lambda: columns.tie_size(*quantities.bar_names(section, d_tie)),
                lambda: columns.tie_spacing(s_tie, h_min, d_b()),
            )
            yield rules.TIES, governing(design.judge(limit, "between the end zones") for limit in ties)

        def at_ends() -> Comparison:
            widest = noted(
                "s", design.spacing_at_ends, "mm", "the wider spacing of the hoops at the two ends"
            )
            return columns.tie_spacing_at_ends(widest, h_min, d_b())

        yield rules.TIES, design.judge(at_ends, "next to the footing or cap")


def code_findings(design: Design, hinges: Sequence[Hinge], method: str) -> Findings:
    yielding = [hinge for hinge in hinges if hinge.yields]
    if method == "plastic_hinge":
        ends = dict.fromkeys(hinge.forces for hinge in hinges)
        yield rules.FLEXURE, governing(_flexure(design, end) for end in ends)
        confined = (_hinge_confinement(design, axis) for axis in AXES)
        yield rules.CONFINEMENT, governing(confined) if yielding else _ELASTIC
    else:
        yield rules.DUCTILITY, governing(_at(hinge, _within_ductility) for hinge in hinges)
        yield (
            rules.CONFINEMENT,
            governing(_at(h, _ductile_confinement) for h in yielding) if yielding else _ELASTIC,
        )
    critical = _most_loaded_ends(hinges)
    for subject, inequality in [("end zone", _end_shear), ("between the end zones", _shaft_shear)]:
        if design.shaft_hoops or inequality is _end_shear:
            found = governing(
                _at(
                    hinge,
                    partial(inequality, method=method),
                    **quantities.by_axis("V", hinge.forces.shears, "kN", "elastic shear in Extreme I"),
                )
                for hinge in critical
            )
            yield rules.SEISMIC_SHEAR, replace(found, place=Place(f"{subject}; {found.place.subject}"))
    if design.section.lapped and yielding:
        lapped = round(design.section.lapped * len(design.section.bars), 1)
        yield (
            rules.LAPS,
            design.judge(
                lambda: detailing.no_laps(noted("n_lapped", lapped, "", "the lapped share of the main bars")),
                "plastic hinge",
            ),
        )


def _most_loaded_ends(hinges: Sequence[Hinge]) -> list[Hinge]:
    """The end that yields first limits the shear of the whole column."""
    rising = sorted(hinges, key=lambda hinge: hinge.required_R)
    return list(
        {(h.forces.case, None if h.design.section.shape.round else h.axis): h for h in rising}.values()
    )


def _at(hinge: Hinge, inequality: Callable[[Hinge], Comparison], **found: Input) -> Finding:
    def worked() -> Comparison:
        noted("R", 1.0, "", "the moments are the elastic ones")
        hinge.forces.design_moments()
        return inequality(hinge)

    return hinge.design.judge(
        worked,
        f"{hinge.forces.subject}, {DIRECTIONS[hinge.axis]}",
        **hinge.forces.inputs,
        **found,
        M_n=quantities.analysed(hinge.strengths[0], "kN·m", "the lesser strength, at P_min or P_max"),
    )


def _flexure(design: Design, end: EndForces) -> Finding:
    _, M_n, axial = design.flexure(end)
    return design.judge(
        lambda: forces.flexural_strength(forces.resultant_moment(*design.flexure(end)[0]), M_n),
        end.subject,
        **end.inputs,
        P_u=quantities.governing_axial(axial),
        M_n=quantities.surface_strength(M_n),
    )


def _hinge_confinement(design: Design, axis: int) -> Finding:
    subject = "" if design.section.shape.round else f"{DIRECTIONS[axis]} legs"
    return design.judge(
        lambda: detailing.confinement(
            quantities.hoop_ratio(design.section, axis), design.plastic_hinge_ratio()
        ),
        subject,
    )


def _ductility_of(hinge: Hinge) -> float:
    if hinge.design.section.f_ck > ductility.STRONGEST_CONCRETE:
        raise OutOfRange(f"ductility design is for concrete of {ductility.STRONGEST_CONCRETE:g} MPa at most")
    return hinge.required_ductility


def _within_ductility(hinge: Hinge) -> Comparison:
    design, axis = hinge.design, hinge.axis
    greatest = ductility.greatest_ductility(design.shear_span(axis), design.section.shape.size[axis])
    # Staying elastic is always allowed, however squat the column.
    return ductility.ductility_limit(_ductility_of(hinge), max(float(greatest), 1.0))


def _ductile_confinement(hinge: Hinge) -> Comparison:
    required = hinge.design.ductile_ratio(_ductility_of(hinge), hinge.forces.axial[1], hinge.axis)
    return ductility.ductile_confinement(
        quantities.hoop_ratio(hinge.design.section, hinge.axis), max(required, 0.0)
    )


def _design_shear(hinge: Hinge, method: str) -> float:
    design, R = hinge.design, hinge.required_R
    if not hinge.yields:
        return hinge.shear
    if method == "plastic_hinge":
        R = max(R, design.response_factor(hinge.axis))
    # Where the deck or a cap restrains the head, the point of zero moment may lie lower.
    L_s, to_zero = design.shear_span(hinge.axis), hinge.moment / max(hinge.shear, 1.0)
    if to_zero < L_s:
        L_s = noted("L_s,o", to_zero, "mm", "elastic moment over shear, which is the shorter lever")
    return float(forces.design_shear(hinge.shear, hinge.overstrength(R), L_s))


def _end_shear(hinge: Hinge, method: str) -> Comparison:
    design, axis, axial, shape = hinge.design, hinge.axis, hinge.forces.axial, hinge.design.section.shape
    V_u, hoops = _design_shear(hinge, method), design.section.hoops
    if not hinge.yields:
        return forces.shear_strength(V_u, shear.elastic_strength(design, hoops, axis, axial))
    if method == "plastic_hinge" or (shape.round and shape.hollow):
        return forces.shear_strength(V_u, shear.truss_strength(design, hoops, axis, axial[1]))
    return ductility.ductile_shear_strength(
        V_u, shear.ductile_strength(design, axis, _ductility_of(hinge), axial[0])
    )


def _shaft_shear(hinge: Hinge, method: str) -> Comparison:
    design, V_u = hinge.design, _design_shear(hinge, method)
    assert design.shaft_hoops
    return forces.shear_strength(
        V_u, shear.elastic_strength(design, design.shaft_hoops, hinge.axis, hinge.forces.axial)
    )


def worst_mode(curves: Mapping[int, Performance]) -> tuple[int, str]:
    axis = min(curves, key=lambda axis: list(FAILURE_MODES).index(curves[axis].failure_mode))
    return axis, curves[axis].failure_mode


def curve_findings(design: Design, curves: Mapping[int, Performance]) -> Findings:
    """Those that need no earthquake."""
    axis, mode = worst_mode(curves)
    curve, brittle = curves[axis], mode in BRITTLE
    reason = (
        f"the failure mode is {mode}: {FAILURE_MODES[mode]}, at a ductility of {curve.supplied_ductility:.1f}"
    )
    status, reason = (Status.WARNING, f"Research finding: {reason}") if brittle else (Status.PASS, reason)
    yield rules.FAILURE_MODE, Finding(status, reason, Place(DIRECTIONS[axis]), inputs=design.inputs)
    size = design.section.shape.size

    def aspect(axis: int) -> Comparison:
        return performance.least_aspect_ratio(design.shear_span(axis), size[axis])

    squat = (partial(aspect, axis) for axis in curves)
    meaning = "so squat a column fails in shear even with the hoops of a plastic hinge"
    yield rules.ASPECT_RATIO, research(governing(map(design.judge, squat)), meaning)


def research_findings(hinges: Sequence[Hinge], curves: Mapping[int, Performance], method: str) -> Findings:
    def supply(hinge: Hinge) -> Comparison:
        what = "where the performance curves cross or end, over the yield displacement"
        supplied = noted("μ_supplied", curves[hinge.axis].supplied_ductility, "", what)
        return performance.ductility_supply(supplied, hinge.required_ductility)

    found = governing(_at(hinge, supply) for hinge in hinges)
    yield (
        rules.SUPPLY,
        research(found, "the column fails before it has the ductility that the earthquake demands"),
    )
    hinge = max(hinges, key=lambda hinge: hinge.required_R)
    if method == "ductility" and hinge.yields:
        meaning = "the hoops that ductility design asks for do not rule out a shear failure"
        yield (
            rules.REQUIRED_R,
            research(_at(hinge, lambda h: performance.least_required_factor(h.required_R)), meaning),
        )


def closest_diameter(diameter: float, usage: Callable[[float], float]) -> float | None:
    """The least, by 100 mm and up to twice the present, whose actual R is within the code's."""
    low, high = _SMALLEST // _DIAMETER_STEP - 1, -int(-diameter // _DIAMETER_STEP)
    if usage(high * _DIAMETER_STEP) > 1:
        low, high = high, 2 * high
        if usage(high * _DIAMETER_STEP) > 1:
            return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if usage(middle * _DIAMETER_STEP) > 1 else (low, middle)
    return float(high * _DIAMETER_STEP)


def size_finding(hinge: Hinge, suggested: float | None) -> Finding:
    R, actual = hinge.design.response_factor(hinge.axis), hinge.required_R
    reason = f"the actual R is {actual:.2f}, and the code's is {R:g}"
    if suggested:
        earned = hinge.design.with_diameter(suggested).response_factor(hinge.axis)
        reason += f"; with the same steel ratio, {suggested:g} mm in diameter comes closest to R = {earned:g}"
    if actual < forces.R_WALL and (suggested or 0) < hinge.design.section.shape.size[0]:
        reason = f"Research finding: an oversized column makes its bearings the weak link: {reason}"
        return Finding(Status.WARNING, reason, inputs=hinge.design.inputs)
    return Finding(Status.PASS, reason, inputs=hinge.design.inputs)
