"""The numbers that Kim, Hwang and Park (2006) print. Their strengths are given only as graphs."""

from ifc_check.bridge.settings import validate
from ifc_check.calc.cases.diaphragm import DiaphragmCase
from ifc_check.standards.kim_hwang_park_2006.diaphragm import joint_angle
from tests.verification import Figure, verify

# Table 4: the column's radius, the beam's width and the joint angle.
SPECIMENS = {
    "NC-40": (290, 377, 40),
    "NC-50": (286, 445, 51),
    "NC-60": (292, 504, 60),
    "NC-70": (293, 547, 69),
}


def model(web_height, offset=0):
    """The DH12-50 and LD models of Tables 1 and 2."""
    table = {
        "kind": "diaphragm",
        "column_radius_mm": 294,
        "column_thickness_mm": 12,
        "flange_thickness_mm": 12,
        "diaphragm_thickness_mm": 12,
        "beam_width_mm": 450,
        "web_height_mm": web_height,
        "offset_mm": offset,
    }
    return validate(DiaphragmCase, table, "case").calculate().values


def test_the_printed_figures():
    """Each within half its last printed digit, or a degree."""
    rows = [
        (f"Joint angle of specimen {name}, °", Figure(angle, joint_angle(b, R), give_or_take=1))
        for name, (R, b, angle) in SPECIMENS.items()
    ]
    for share, printed in ((1.0, 1.0), (0.5, 1.1)):
        ours = model(294 * share)["required_thickness_mm"] / 12
        rows.append((f"Required over flange thickness, Db/R = {share}", Figure(printed, ours, 0, 0.05)))
    ours = model(294, offset=24)["offset_strength_ratio"]
    rows.append(("Strength left at an offset of two thicknesses", Figure(0.8, ours, give_or_take=0.05)))
    verify("diaphragm", ["Figure", "Published"], rows)
