import pytest

from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import GRADES


@pytest.mark.parametrize(
    ("grade", "strengths", "tensile"),
    [
        ("SS235", (235, 225, 205, 205, 195), 330),
        ("SS275", (275, 265, 245, 245, 235), 410),
        ("SS315", (315, 305, 295, 295, 275), 490),
        ("SM275", (275, 265, 255, 245, 235), 410),
        ("SMA355", (355, 345, 335, 325, 305), 490),
        ("SM420", (420, 410, 400, 390, 380), 520),
        ("SM460", (460, 450, 430, 420), 570),
        ("SM355-TMC", (355, 355, 355, 355), 490),
        ("HSB380", (380, 380, 380, 380), 500),
        ("HSB690", (690, 690, 690), 800),
        ("SM400", (235, 235, 215, 215), 400),
        ("SM490", (315, 315, 295, 295), 490),
        ("SM490Y", (355, 355, 335, 325), 490),
        ("SM570", (450, 450, 430, 420), 570),
    ],
)
def test_yield_strength_falls_with_thickness(grade, strengths, tensile):
    for (thinnest, thickest), strength in zip(
        [(6, 16), (16.5, 40), (41, 75), (76, 100), (101, 150)], strengths, strict=False
    ):
        assert GRADES[grade].yield_strength(thinnest) == GRADES[grade].yield_strength(thickest) == strength
    assert GRADES[grade].tensile_strength == tensile


@pytest.mark.parametrize(("grade", "thickness"), [("SM460", 101), ("HSB690", 81), ("SS410", 41)])
def test_a_plate_thicker_than_the_table_has_no_strength(grade, thickness):
    with pytest.raises(OutOfRange, match=grade):
        GRADES[grade].yield_strength(thickness)
