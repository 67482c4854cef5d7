"""The seismic rules of one column: what KDS 24 17 11 requires, and what research advises."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import hypot

from ifc_check.analysis.column_section import designation, nominal_bar
from ifc_check.bridge.column import AXES, DIRECTIONS
from ifc_check.result import Status
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding, Place, not_applicable
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import shear
from ifc_check.rules.seismic.design import Design, EndForces, Hinge, governing, research
from ifc_check.rules.seismic.performance import BRITTLE, FAILURE_MODES, Performance
from ifc_check.standards.equation import Comparison, OutOfRange
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_17_11 import detailing, ductility, forces
from ifc_check.standards.kim_2021 import performance

_ELASTIC = not_applicable("the column stays elastic in the design earthquake, so it has no plastic hinge")
_DIAMETER_STEP, _SMALLEST = 100, 600


def section_findings(design: Design) -> Findings:
    section, hoops = design.section, design.section.hoops
    yield rules.BAR_GRADE, design.judge(lambda: detailing.bar_grade(section.f_y, section.f_yh))
    limits = (detailing.least_steel, detailing.most_steel)
    yield rules.STEEL_RATIO, governing(design.judge(partial(limit, section.steel_ratio)) for limit in limits)
    strength = partial(columns.least_steel_strength, section.steel_ratio, section.f_y, section.f_ck)
    yield rules.STEEL_STRENGTH, design.judge(strength)
    if hoops.diameter and hoops.spacing:
        thinnest, thickest = nominal_bar(section.bar_diameters[0]).diameter, section.bar_diameters[-1]
        size = partial(detailing.hoop_size, designation(hoops.diameter), designation(thickest))
        spacing = partial(detailing.hoop_spacing, hoops.spacing, min(section.shape.size), thinnest)
        yield rules.HOOP_SIZE, design.judge(size)
        yield rules.HOOP_SPACING, design.judge(spacing, "end zone")
        if (shaft := design.shaft_hoops) and shaft.diameter and shaft.spacing:
            ties = (
                partial(columns.tie_size, designation(shaft.diameter), designation(thickest)),
                partial(columns.tie_spacing, shaft.spacing, min(section.shape.size), thinnest),
            )
            yield rules.TIES, governing(design.judge(limit, "between the end zones") for limit in ties)
        at_ends = partial(
            columns.tie_spacing_at_ends, design.spacing_at_ends, min(section.shape.size), thinnest
        )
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
            found = governing(_at(hinge, partial(inequality, method=method)) for hinge in critical)
            yield rules.SEISMIC_SHEAR, replace(found, place=Place(f"{subject}; {found.place.subject}"))
    if design.section.lapped and yielding:
        lapped = round(design.section.lapped * len(design.section.bars), 1)
        yield rules.LAPS, design.judge(lambda: detailing.no_laps(lapped), "plastic hinge")


def _most_loaded_ends(hinges: Sequence[Hinge]) -> list[Hinge]:
    """The end that yields first limits the shear of the whole column."""
    rising = sorted(hinges, key=lambda hinge: hinge.required_R)
    return list(
        {(h.forces.case, None if h.design.section.shape.round else h.axis): h for h in rising}.values()
    )


def _at(hinge: Hinge, inequality: Callable[[Hinge], Comparison]) -> Finding:
    least, most = hinge.forces.axial
    return hinge.design.judge(
        lambda: inequality(hinge),
        f"{hinge.forces.subject}, {DIRECTIONS[hinge.axis]}",
        P_min=(least / 1e3, "kN"),
        P_max=(most / 1e3, "kN"),
        M_n=(hinge.strengths[0] / 1e6, "kN·m"),
    )


def _flexure(design: Design, end: EndForces) -> Finding:
    _, M_n, axial = design.flexure(end)
    return design.judge(
        lambda: forces.flexural_strength(hypot(*design.flexure(end)[0]), M_n),
        end.subject,
        P_u=(axial / 1e3, "kN"),
    )


def _hinge_confinement(design: Design, axis: int) -> Finding:
    subject = "" if design.section.shape.round else f"{DIRECTIONS[axis]} legs"
    return design.judge(
        lambda: detailing.confinement(design.section.hoop_ratio(axis), design.plastic_hinge_ratio()), subject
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
    return ductility.ductile_confinement(hinge.design.section.hoop_ratio(hinge.axis), max(required, 0.0))


def _design_shear(hinge: Hinge, method: str) -> float:
    design, R = hinge.design, hinge.required_R
    if not hinge.yields:
        return hinge.shear
    if method == "plastic_hinge":
        R = max(R, design.response_factor(hinge.axis))
    # Where the deck or a cap restrains the head, the point of zero moment may lie lower.
    L_s = min(design.shear_span(hinge.axis), hinge.moment / max(hinge.shear, 1.0))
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
    squat = (partial(performance.least_aspect_ratio, design.shear_span(axis), size[axis]) for axis in curves)
    meaning = "so squat a column fails in shear even with the hoops of a plastic hinge"
    yield rules.ASPECT_RATIO, research(governing(map(design.judge, squat)), meaning)


def research_findings(hinges: Sequence[Hinge], curves: Mapping[int, Performance], method: str) -> Findings:
    def supply(hinge: Hinge) -> Comparison:
        return performance.ductility_supply(curves[hinge.axis].supplied_ductility, hinge.required_ductility)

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
