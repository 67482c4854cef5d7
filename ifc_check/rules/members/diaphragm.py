"""The diaphragm of a joint between a box beam and a circular column, by a published research proposal."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from ifc_check.bridge.joint import Diaphragm
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Place, judge, not_applicable
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Array, Comparison, OutOfRange
from ifc_check.standards.kim_hwang_park_2006 import STANDARD
from ifc_check.standards.kim_hwang_park_2006 import diaphragm as paper

_STUDIED = "Joint angles of 40° to 70°. The formulas were fitted at 50°, on columns of 294 mm radius."

PRESENT = Rule(
    "joint.diaphragm-present",
    "A diaphragm behind each flange",
    STANDARD,
    "4.2",
    "Without one the joint keeps only 45 to 70 % of its strength.",
    remedy="Add a diaphragm inside the column, in line with each flange of the beam.",
)
THICKNESS = Rule(
    "joint.diaphragm-thickness",
    "Required thickness of a diaphragm",
    STANDARD,
    "6",
    "The thickness that makes up for the manhole, so that the flange yields first.",
    f"Db/R of at least 0.25. {_STUDIED}",
    (paper.thick_enough, paper.required_thickness, paper.joint_angle),
    remedy="Thicken the diaphragm, or make its manhole smaller.",
)
PROPORTIONS = Rule(
    "joint.diaphragm-proportions",
    "Least size of a diaphragm",
    STANDARD,
    "6",
    "A ring at least a quarter of the radius deep, and as thick as the flange.",
    "",
    (paper.least_web_height, paper.as_thick_as_flange),
    remedy="Make the manhole smaller, or thicken the diaphragm to at least the flange's thickness.",
)
STRENGTH = Rule(
    "joint.strength-ratio",
    "Strength of a joint with a manhole",
    STANDARD,
    "6",
    "The joint's yield strength, over that of the same joint with a solid diaphragm.",
    THICKNESS.validity,
    (paper.full_strength, paper.stiffness_strength_ratio),
    remedy="Thicken the diaphragm, or make its manhole smaller.",
)
OFFSET = Rule(
    "joint.diaphragm-offset",
    "Diaphragm in line with the flange",
    STANDARD,
    "4.1",
    "The beam is checked for a joint of full strength, so a loss from an offset is a failure.",
    f"Offsets of up to two thicknesses. {_STUDIED}",
    (paper.in_line, paper.offset_strength_ratio),
    remedy="Move the diaphragm into line with the beam's flange.",
)
MANHOLE = Rule(
    "joint.manhole",
    "Manhole without a rib",
    STANDARD,
    "7(2)",
    "The paper recommends Db/R of at least 0.75 where there is no rib. Less is a warning.",
    "",
    (paper.recommended_web_height,),
    remedy="Make the manhole smaller, or stiffen its edge with a rib.",
)
WAIVER = Rule(
    "joint.stress-check-waiver",
    "Conditions for omitting the stress check",
    STANDARD,
    "2.2",
    "Older design rules, as the paper quotes them, waive a stress check of the diaphragm under five "
    "conditions. One that is not met is a warning, since the required thickness takes that check's place.",
    "",
    (paper.small_column, paper.thin_flange, paper.small_manhole, paper.stocky_diaphragm, paper.large_rib),
    remedy="Make sure that the diaphragm has its required thickness. Where the older rules apply, meet the "
    "condition or check its stresses.",
)
RULES = (PRESENT, THICKNESS, PROPORTIONS, STRENGTH, OFFSET, MANHOLE, WAIVER)


def joint_angle(d: Diaphragm) -> float:
    return float(paper.joint_angle(min(d.beam_width, 2 * d.column_radius), d.column_radius))


def _require_studied_angle(d: Diaphragm) -> None:
    least, greatest = paper.STUDIED_ANGLES
    # The paper names its models by the whole degree.
    if not least <= round(angle := joint_angle(d)) <= greatest:
        raise OutOfRange(f"the joint angle of {angle:.1f}° is outside the studied range of 40° to 70°")


def required_thickness(d: Diaphragm) -> Array:
    _require_studied_angle(d)
    if (ratio := d.web_height / d.column_radius) < paper.LEAST_WEB_RATIO:
        raise OutOfRange(f"Db/R = {ratio:.3f} is outside the range of eq. 24, which starts at 0.25")
    return paper.required_thickness(d.flange_thickness, d.web_height, d.column_radius)


def stiffness_strength_ratio(d: Diaphragm) -> Array:
    return paper.stiffness_strength_ratio(required_thickness(d), d.thickness)


def offset_strength_ratio(d: Diaphragm) -> Array:
    if d.offset:
        _require_studied_angle(d)
    if (ratio := d.offset / d.thickness) > paper.GREATEST_OFFSET_RATIO:
        raise OutOfRange(f"the offset of {ratio:.2f} thicknesses is outside the studied range of 0 to 2")
    return paper.offset_strength_ratio(d.offset, d.thickness)


def missing_diaphragm() -> Finding:
    return Finding(Status.FAIL, "the column has no diaphragm behind this flange")


def diaphragm_findings(d: Diaphragm) -> Iterator[tuple[Rule, Finding]]:
    R, R_o, t_bf, t_d = d.column_radius, d.outer_radius, d.flange_thickness, d.thickness
    yield PRESENT, Finding(Status.PASS, "the column has a diaphragm behind this flange")
    yield THICKNESS, judge(lambda: paper.thick_enough(t_d, required_thickness(d)))
    yield PROPORTIONS, judge(partial(paper.least_web_height, d.web_height, R))
    yield PROPORTIONS, judge(partial(paper.as_thick_as_flange, t_d, t_bf))
    yield STRENGTH, judge(lambda: paper.full_strength(stiffness_strength_ratio(d)))
    yield OFFSET, judge(lambda: paper.in_line(offset_strength_ratio(d)))
    if d.rib:
        yield MANHOLE, not_applicable("the manhole has a rib")
    else:
        yield MANHOLE, _advice(partial(paper.recommended_web_height, d.web_height, R))
    yield WAIVER, _advice(partial(paper.small_column, R_o))
    yield WAIVER, _advice(partial(paper.thin_flange, t_bf))
    yield WAIVER, _advice(partial(paper.small_manhole, d.manhole_radius, R_o))
    yield WAIVER, _advice(partial(paper.stocky_diaphragm, t_d, t_bf, d.clear_height))
    if d.manhole_radius:
        b_r, t_r = d.rib or (0.0, 0.0)
        yield WAIVER, _advice(partial(paper.large_rib, t_r, b_r, t_bf))
    else:
        yield WAIVER, not_applicable("there is no manhole to need a rib", Place("rib"))


def _advice(inequality: Callable[[], Comparison]) -> Finding:
    """A utilisation above 1 always means a failure, so a warning has none."""
    finding = judge(inequality)
    if finding.status is Status.FAIL:
        return replace(finding, status=Status.WARNING, utilisation=None)
    return finding
