"""The joint of a steel pier, measured from models."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import ifc_check
from ifc_check.pipeline import inspect
from sample_models import steel_pier
from sample_models.design import Plate
from sample_models.export import Export
from sample_models.parts import Part, Role, find, swapped
from sample_models.solids import Loft, Polygon, Prism, Rectangle, X, Y, Z, upright
from sample_models.steel_pier import SteelPier, hoop, pier_parts
from tests.bridges import checked, of_kind, with_status

TRUTH = {
    "column_radius_mm": 1000,
    "column_thickness_mm": 28,
    "flange_thickness_mm": 28,
    "diaphragm_thickness_mm": 28,
    "web_height_mm": 500,
    "offset_mm": 0,
    "beam_width_mm": 1530,
}
THIN = SteelPier(diaphragm=28, sides=(1,))


def pier_alone(pier):
    footing = Part(Role.FOOTING, "P1", "C24", (upright(Rectangle(6000, 6000), -11000 * Z, 2000),))
    return [footing, *pier_parts(pier, 0 * Z, 9000, 5000, "SM355")]


def measured(result):
    (joint,) = of_kind(result, "joint")
    return {key: value for key, value in joint.properties.items() if key.endswith("_mm")}


def faults(result, status="fail"):
    return [(check.equation or check.rule, check.subject) for check in with_status(result, status, "joint.")]


def assert_too_thin(result):
    assert measured(result) == TRUTH
    check = next(check for check in result.checks if check.equation == "24")
    assert (check.status, check.demand, check.capacity) == ("fail", 31.15, 28)


@pytest.mark.parametrize(
    "export",
    [
        Export("plates"),
        Export("mesh", "IFC2X3", "m", heading=37, offset=(2e8, 4e9, 1e5), baked=True, shuffled=True),
        Export("mesh", heading=110, grade=0.04),
        Export("profile", unit="inch", heading=200, grade=-0.06),
    ],
)
def test_the_joint_is_the_same_however_it_is_written(export):
    assert_too_thin(checked(pier_alone(THIN), export))


def test_the_reference_pier(shared):
    path = shared / "models" / "made" / "steel_pier.ifc"
    assert json.loads(path.with_suffix(".truth.json").read_text())["joint"] == TRUTH
    assert_too_thin(ifc_check.check(path))


def test_a_rib_and_an_offset_are_measured():
    result = checked(
        pier_alone(replace(THIN, diaphragm=32, rib=Plate(300, 25), offset=20)), Export("mesh", heading=15)
    )
    more = {"diaphragm_thickness_mm": 32, "offset_mm": 20, "rib_width_mm": 300, "rib_thickness_mm": 25}
    assert measured(result) == TRUTH | more
    assert faults(result) == [("4.1", "bottom flange")]


def test_a_solid_diaphragm_has_the_whole_radius():
    parts = pier_alone(THIN)
    discs = [
        replace(part, solids=(Loft(part.solids[0].rings[:-1, [3, 2]].swapaxes(0, 1)),))
        if part.role is Role.STIFFENER
        else part
        for part in parts
    ]
    result = checked(discs)
    assert (measured(result), faults(result)) == (TRUTH | {"web_height_mm": 1000}, [])


@pytest.mark.parametrize("change", [{"bottom_diaphragm": False}, {"offset": 700}])
def test_a_missing_diaphragm_fails(change):
    result = checked(pier_alone(replace(THIN, diaphragm=32, **change)))
    assert faults(result) == [("joint.diaphragm-present", "bottom flange")]


def test_a_column_with_no_diaphragm_at_all_fails_on_the_column():
    result = checked([part for part in pier_alone(THIN) if part.role is not Role.STIFFENER])
    failed = with_status(result, "fail", "joint.")
    assert [check.guids for check in failed] == [of_kind(result, "pier_column")[0].guids] * 2


def test_a_narrow_beam_is_outside_the_studied_range():
    result = checked(pier_alone(replace(THIN, beam_width=1000)))
    assert faults(result) == []
    assert ("joint.diaphragm-thickness", "bottom flange") in faults(result, "not_checked")


def with_bottom_diaphragm(radius=986, material="SM355"):
    parts = pier_alone(replace(THIN, diaphragm=32))
    ring = find(parts, Role.STIFFENER, "P1 bottom diaphragm 1")
    solid = hoop(0 * Z, (500, radius), (-1802, -1770))
    return checked(swapped(parts, ring, replace(ring, material=material, solids=(solid,))))


def test_a_plate_that_stops_short_of_the_wall_is_no_diaphragm():
    assert faults(with_bottom_diaphragm(945)) == [("joint.diaphragm-present", "bottom flange")]


def test_the_rim_of_a_diaphragm_through_the_wall_is_not_the_flange():
    assert measured(with_bottom_diaphragm(1100)) == TRUTH | {"diaphragm_thickness_mm": 32}


def test_a_diaphragm_of_weaker_steel_does_not_pass():
    assert faults(with_bottom_diaphragm(material="SM275"), "not_checked") == [
        ("joint.diaphragm-thickness", "bottom flange"),
        ("joint.strength-ratio", "bottom flange"),
    ]


def test_a_column_under_its_cap_buckles_over_the_height_of_both():
    footing, column, *others = pier_alone(SteelPier())
    shaft = replace(column, solids=(hoop(0 * Z, (986, 1014), (-9000, -1800)),))
    section = Polygon(((-765, -1800), (765, -1800), (765, -1772), (-765, -1772)))
    soffit = replace(others[-1], mark="P1 soffit", solids=(Prism(section, 1014 * Y, X, Z, -2028 * Y),))
    result = checked([footing, shaft, soffit, *(part for part in others if part.role is Role.PIER_CAP)])
    assert [m["length_mm"] for m in of_kind(result, "pier_column")[0].properties["members"]] == [9000]


def test_another_kind_of_joint_is_not_passed_over():
    parts = [part for part in pier_alone(THIN) if part.mark != "P1-L4"]
    waived = checked(parts, project={"members": {"joints_checked_elsewhere": ["p1-c*"]}})
    assert [check.status for check in waived.checks if check.rule.startswith("joint.")] == ["not_applicable"]
    result = checked(parts)
    assert (of_kind(result, "joint"), faults(result, "not_checked")) == (
        [],
        [("joint.diaphragm-present", "")],
    )


def test_the_committed_sample_is_current_and_has_its_joint():
    path = Path(steel_pier.__file__).with_name("steel_pier.ifc")
    without_numbers = re.compile(rb"-?\d+\.\d*(E-?\d+)?|\r")
    assert without_numbers.sub(b"", path.read_bytes()) == without_numbers.sub(b"", steel_pier.sample())
    (joint,) = inspect(path, None).bridge.of_kind("joint")
    assert {name: joint.properties()[name].value for name in TRUTH} == TRUTH | {"diaphragm_thickness_mm": 32}
