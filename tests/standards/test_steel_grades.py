import pytest

from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import GRADES


@pytest.mark.parametrize(
    ("grade", "strengths", "tensile"),
    [
        ("SS235", (235, 225, 205, 205, 195), 330),
        ("SS275", (275, 265, 245, 245, 235), 410),
        ("SS315", (315, 305, 295, 295, 275), 490),
        ("SS410", (410, 400), 540),
        ("SS450", (450, 440), 590),
        ("SS550", (550, 540), 690),
        ("SM275", (275, 265, 255, 245, 235), 410),
        ("SMA355", (355, 345, 335, 325, 305), 490),
        ("SM420", (420, 410, 400, 390, 380), 520),
        ("SM460", (460, 450, 430, 420), 570),
        ("SM355-TMC", (355, 355, 355, 355), 490),
        ("SM275-TMC", (275, 275, 275, 275), 410),
        ("SM420-TMC", (420, 420, 420, 420), 520),
        ("SM460-TMC", (460, 460, 460, 460), 570),
        ("HSB380", (380, 380, 380, 380), 500),
        ("HSB460", (460, 460, 460, 460), 600),
        ("HSB500", (380, 380, 380, 380), 500),
        ("HSB600", (450, 450, 450, 450), 600),
        ("HSB800", (690, 690, 690), 800),
        ("SM520", (355, 355, 335, 325), 520),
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


@pytest.mark.parametrize(
    ("grades", "thickest"),
    [
        ("SS410 SS450 SS550", 40),
        ("HSB690 HSB800", 80),
        ("SM460 SM275-TMC SM355-TMC SM420-TMC SM460-TMC HSB380 HSB460 HSB500 HSB600 SM490", 100),
    ],
)
def test_a_plate_thicker_than_the_table_has_no_strength(grades, thickest):
    for grade in grades.split():
        with pytest.raises(OutOfRange, match=f"{grade} .* up to {thickest} mm"):
            GRADES[grade].yield_strength(thickest + 1)
