from dataclasses import replace

import pytest

from sample_models.build import parts_of
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.parts import Length, Role, find, swapped
from tests.bridges import SMALL, model_faults, of_kind, surveyed, with_status

THREE_SEGMENTS = (Segment(6100), Segment(12100, web=Plate(1800, 16)), Segment())
TWO_SPANS = replace(SMALL, spans=(18000, 18000))
NAMELESS = Export("mesh", heading=37, grade=0.03, loose_meshes=True)
EXPORTS = pytest.mark.parametrize("export", [Export("plates"), NAMELESS], ids=["named", "nameless"])


def without(parts, unwanted):
    kept = [part for part in parts if not unwanted(part)]
    assert len(kept) < len(parts)
    return kept


def edited(bridge, role, mark, change):
    parts = parts_of(bridge)
    part = find(parts, role, mark)
    return swapped(parts, part, *change(part))


@EXPORTS
def test_a_sound_bridge_has_every_girder_on_the_ground(export):
    result = surveyed(TWO_SPANS, export)
    assert model_faults(result) == []
    assert [check.component for check in with_status(result, "pass", "model.load-path")] == ["G1", "G2", "G3"]


@EXPORTS
def test_a_girder_with_no_bearings_has_no_load_path(export):
    parts = without(parts_of(SMALL), lambda part: part.role is Role.BEARING and part.mark.endswith("G2"))
    assert model_faults(surveyed(parts, export)) == [("model.load-path", "G2", "fail")]


@EXPORTS
def test_one_missing_bearing_is_found_though_two_remain(export):
    result = surveyed(edited(TWO_SPANS, Role.BEARING, "P1-G3", lambda part: []), export)
    (check,) = with_status(result, "fail")
    assert (check.rule, check.component) == ("model.load-path", "G3")
    assert check.station_m == pytest.approx(18.4, abs=0.05)


@EXPORTS
@pytest.mark.parametrize(("lift", "where"), [(-80, "below its girder"), (80, "above its seat")])
def test_a_bearing_that_does_not_touch_floats(export, lift, where):
    result = surveyed(edited(SMALL, Role.BEARING, "A1-G1", lambda part: [part.moved(z=lift)]), export)
    assert model_faults(result) == [
        ("model.floating-bearing", "G1-B1", "fail"),
        ("model.load-path", "G1", "fail"),
    ]
    (check,) = with_status(result, "fail", "model.floating-bearing")
    assert where in check.reason
    assert check.demand == pytest.approx(80, abs=0.5)


@EXPORTS
def test_a_bearing_beside_its_girder_floats(export):
    result = surveyed(edited(SMALL, Role.BEARING, "A2-G1", lambda part: [part.moved(y=1300)]), export)
    assert model_faults(result) == [
        ("model.floating-bearing", "B1", "fail"),
        ("model.load-path", "G1", "fail"),
    ]


@EXPORTS
def test_a_cap_with_no_column_carries_nothing(export):
    result = surveyed(without(parts_of(TWO_SPANS), lambda part: part.role is Role.PIER_COLUMN), export)
    assert model_faults(result) == [("model.load-path", girder, "fail") for girder in ("G1", "G2", "G3")]


def test_a_model_that_stops_at_its_bearings_is_incomplete_until_that_is_confirmed():
    bridge = replace(SMALL, abutments=None)
    result = surveyed(bridge)
    assert [check.needs for check in with_status(result, "not_checked")] == [
        ["supports.substructure_omitted"]
    ] * 3
    assert surveyed(bridge, project={"supports": {"substructure_omitted": True}}).status == "pass"


@EXPORTS
@pytest.mark.parametrize(
    "roles", [[Role.WEB], [Role.BOTTOM_FLANGE], [Role.WEB, Role.TOP_FLANGE, Role.BOTTOM_FLANGE]]
)
def test_a_missing_plate_is_a_gap_in_one_girder(export, roles):
    parts = parts_of(replace(SMALL, segments=THREE_SEGMENTS))
    result = surveyed(without(parts, lambda part: part.role in roles and part.mark == "G2-2"), export)
    assert len(of_kind(result, "girder")) == 3
    assert model_faults(result) == [("model.girder-gap", "G2", "fail")]
    assert with_status(result, "fail")[0].stretch_m == pytest.approx((6.1, 12.1), abs=0.06)


@EXPORTS
@pytest.mark.parametrize(("gap", "faults"), [(20, []), (40, [("model.girder-gap", "G1", "fail")])])
def test_a_splice_gap_is_no_fault_and_a_wider_one_is(export, gap, faults):
    parts = parts_of(replace(SMALL, segments=THREE_SEGMENTS))
    plates = (Role.WEB, Role.TOP_FLANGE, Role.BOTTOM_FLANGE)
    parts = [part.moved(x=gap) if part.role in plates and part.mark == "G1-3" else part for part in parts]
    assert model_faults(surveyed(parts, export)) == faults


@EXPORTS
def test_a_duplicate_is_reported_and_adds_nothing(export):
    result = surveyed(edited(SMALL, Role.WEB, "G1-1", lambda part: [part, part.duplicate()]), export)
    assert model_faults(result) == [("model.duplicate-solid", "G1", "warning")]
    assert len(with_status(result, "warning")[0].guids) == 2
    assert result.components[0].properties["segments"][0]["web_thickness_mm"] == 14


@EXPORTS
def test_of_two_different_webs_in_one_place_the_thinner_is_checked(export):
    thick = find(parts_of(replace(SMALL, segments=(Segment(web=Plate(1800, 16)),))), Role.WEB, "G1-1")
    thin = replace(SMALL, segments=(Segment(web=Plate(1800, 10)),))
    result = surveyed(edited(thin, Role.WEB, "G1-1", lambda part: [thick.duplicate(), part]), export)
    assert model_faults(result) == [("model.duplicate-solid", "G1", "fail")]
    assert result.components[0].properties["segments"][0]["web_thickness_mm"] == 10


@pytest.mark.parametrize("unit", ["m", "mm"])
@pytest.mark.parametrize(
    ("properties", "status"),
    [
        ({"Thickness": Length(14), "Web depth": Length(1800), "두께": "14 mm", "tw": 14.0}, None),
        ({"Thickness": Length(20)}, "warning"),
        ({"복부판 두께": Length(10)}, "fail"),
        ({"WebDepth": "2.0 m"}, "warning"),
        ({"Grade": "SM275"}, "warning"),
    ],
)
def test_a_property_is_set_against_the_solid(unit, properties, status):
    parts = edited(SMALL, Role.WEB, "G1-1", lambda part: [part.with_properties(**properties)])
    result = surveyed(parts, Export("plates", unit=unit))
    assert model_faults(result) == [("model.property-contradiction", "G1", status)] * bool(status)
    assert result.components[0].properties["segments"][0]["web_thickness_mm"] == 14
    assert (result.status == "incomplete") == ("Grade" in properties)


def test_the_project_file_overrides_the_grade_and_says_so():
    result = surveyed(SMALL, project={"materials": {"steel": "SM275"}})
    assert result.components[0].properties["steel"] == "SM275"
    assert ("model.project-contradiction", "G1", "warning") in model_faults(result)
    assert model_faults(surveyed(SMALL, project={"materials": {"steel": "sm355b"}})) == []


def test_an_unrecognised_element_keeps_the_result_open_until_it_has_a_role():
    parts = parts_of(SMALL)
    parts.append(replace(find(parts, Role.WEB, "G1-1"), mark="spare").moved(y=-9000, z=9000))
    result = surveyed(parts, Export("plates", names="en"))
    assert [(check.rule, check.needs) for check in with_status(result, "not_checked")] == [
        ("model.unrecognised", ["roles"])
    ]
    assert surveyed(parts, project={"roles": {"* SPARE": "other"}}).status == "pass"


def test_a_name_alone_does_not_leave_structural_steel_out():
    parts = parts_of(SMALL)
    stray = replace(find(parts, Role.WEB, "G1-1"), mark="at expansion joint", assembly=None, piece=None)
    result = surveyed([*parts, stray.moved(y=-9000, z=9000)])
    assert [check.rule for check in with_status(result, "not_checked")] == ["model.unrecognised"]


@pytest.mark.parametrize(
    ("stated", "steel", "status"),
    [
        (355.0, None, None),
        (355e6, None, None),
        (0.0, None, None),
        (235.0, None, "fail"),
        (235e6, None, "fail"),
        (235.0, "SM355", "warning"),
    ],
)
def test_a_stated_yield_strength_is_set_against_the_grade(stated, steel, status):
    parts = edited(SMALL, Role.WEB, "G1-1", lambda part: [part.with_properties(YieldStress=stated)])
    result = surveyed(parts, project={"materials": {"steel": steel}})
    assert model_faults(result) == [("model.property-contradiction", "G1", status)] * bool(status)


@pytest.mark.parametrize("role", [Role.STIFFENER, Role.CROSS_BEAM])
@pytest.mark.parametrize(("stated", "fails"), [(355.0, False), (235.0, True)])
def test_so_is_that_of_any_other_steelwork(role, stated, fails):
    parts = parts_of(SMALL)
    part = next(part for part in parts if part.role is role)
    result = surveyed(swapped(parts, part, part.with_properties(YieldStress=stated)))
    assert [(rule, status) for rule, _, status in model_faults(result)] == [
        ("model.property-contradiction", "fail")
    ] * fails
