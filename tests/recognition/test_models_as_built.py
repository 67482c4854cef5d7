"""Models that are not one tidy bridge."""

from dataclasses import replace

import numpy as np
import pytest

from ifc_check import InputError
from sample_models import steel_pier
from sample_models.build import parts_of
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.parts import Role, find, swapped
from sample_models.solids import Polygon, Prism, X, Y, Z
from tests.bridges import SMALL, model_faults, of_kind, recognised, surveyed, with_status

TWO_SPANS = replace(SMALL, spans=(18000, 18000))
THIN = replace(SMALL, spans=(15000,), segments=(Segment(web=Plate(1800, 10)),))
NAMELESS = Export("mesh", heading=30)
SUBSTRUCTURE = (Role.ABUTMENT, Role.BACK_WALL, Role.FOOTING, Role.PIER_CAP, Role.PIER_COLUMN)


def moved(parts, y):
    return [replace(part, piece=None, assembly=None).moved(y=y) for part in parts]


def across(outline, x, thickness):
    """An outline in (y, z), drawn along the bridge."""
    return Prism(Polygon(outline), np.array([x, 0.0, 0.0]), Y, Z, thickness * X)


def test_the_whole_bridge_in_one_element():
    parts = parts_of(TWO_SPANS)
    everything = replace(
        parts[0], material="", piece=None, solids=tuple(s for part in parts for s in part.solids)
    )
    whole, apart = surveyed([everything], NAMELESS), surveyed(parts, NAMELESS)
    assert [(c.id, c.kind) for c in whole.components] == [(c.id, c.kind) for c in apart.components]
    assert whole.components[0].properties["segments"] == apart.components[0].properties["segments"]


def test_a_pier_in_one_solid_is_cut_into_its_parts():
    parts = parts_of(TWO_SPANS)
    top = find(parts, Role.PIER_CAP, "P1").bounds[1][2]
    right = (
        (3000, top - 9500),
        (3000, top - 8000),
        (900, top - 8000),
        (900, top - 1500),
        (3700, top - 1500),
        (3700, top),
    )
    tee = across((*right, *((-y, z) for y, z in reversed(right))), 18000 - 750, 1500)
    pier = [part for part in parts if part.mark.startswith("P1") and part.role in SUBSTRUCTURE]
    result = surveyed(
        [replace(pier[0], solids=(tee,)), *(part for part in parts if part not in pier)], NAMELESS
    )
    (column,) = of_kind(result, "pier_column")
    assert [column.properties[f"{size}_mm"] for size in ("length", "width", "height")] == [1800, 1500, 6500]
    assert len(of_kind(result, "pier_cap")) == 1
    assert model_faults(result) == []


@pytest.mark.parametrize("apart", [SMALL.width + 20, 40_000], ids=["twins", "far apart"])
def test_each_of_two_bridges_is_checked_by_itself(apart):
    parts = parts_of(SMALL) + moved(parts_of(THIN), apart)
    result = surveyed(parts, NAMELESS)
    assert [girder.id for girder in of_kind(result, "girder")] == ["G1", "G2", "G3", "2/G1", "2/G2", "2/G3"]
    assert (result.bridge.spans_mm, result.bridge.girder_spacing_mm) == ([18000], 2600)
    assert [deck.properties["width_mm"] for deck in of_kind(result, "deck")] == [SMALL.width] * 2
    assert {check.component for check in with_status(result, "fail")} == {"2/G1", "2/G2", "2/G3"}

    second = surveyed(parts, NAMELESS, {"model": {"bridge": 2}})
    assert (second.bridge.spans_mm, len(of_kind(second, "girder"))) == ([15000], 3)
    with pytest.raises(InputError, match="the model holds 2"):
        surveyed(parts, NAMELESS, {"model": {"bridge": 3}})


def test_terrain_and_a_marker_change_nothing():
    parts = parts_of(SMALL)
    slab = find(parts, Role.DECK, "D1")
    ground = across(((-90e3, -9000), (90e3, -9000), (90e3, -8000), (-90e3, -8000)), -90e3, 200e3)
    marker = across(((0, 0), (300, 0), (0, 300)), 0, 300).moved((-4e8, -2e8, 0))
    result = surveyed([*parts, replace(slab, solids=(ground,)), replace(slab, solids=(marker,))], NAMELESS)
    known = [(c.id, c.properties) for c in result.components if c.kind != "other"]
    assert known == [(c.id, c.properties) for c in surveyed(parts, NAMELESS).components]


def test_a_slab_bridge_is_out_of_scope_and_its_pier_is_found():
    parts = [part for part in parts_of(replace(TWO_SPANS, spans=(12000, 12000))) if part.role in SUBSTRUCTURE]
    seat = find(parts, Role.PIER_CAP, "P1").bounds[1][2]
    slab = across(((-3700, seat), (3700, seat), (3700, seat + 700), (-3700, seat + 700)), -400, 24800)
    result = surveyed([*parts, replace(parts[0], solids=(slab,))], NAMELESS)
    (deck,) = of_kind(result, "deck")
    assert (deck.properties["use"], deck.properties["thickness_mm"]) == ("slab span", 700)
    assert (len(of_kind(result, "pier_column")), of_kind(result, "girder")) == (1, [])
    assert [check.component for check in with_status(result, "not_checked", "concrete.")] == [deck.id]


def test_the_end_walls_of_a_slab_bridge_are_abutments():
    parts = [part for part in parts_of(replace(SMALL, spans=(12000,))) if part.role is Role.ABUTMENT]
    seat = parts[0].bounds[1][2]
    slab = across(((-3700, seat), (3700, seat), (3700, seat + 700), (-3700, seat + 700)), -400, 12800)
    result = surveyed([*parts, replace(parts[0], solids=(slab,))], NAMELESS)
    assert [component.kind for component in result.components] == ["deck", "abutment", "abutment"]


def test_a_cap_under_a_thin_slab_is_no_girder():
    parts = [part for part in parts_of(replace(TWO_SPANS, spans=(9000, 9000))) if part.role in SUBSTRUCTURE]
    seat = find(parts, Role.PIER_CAP, "P1").bounds[1][2]
    slab = across(((-3700, seat), (3700, seat), (3700, seat + 500), (-3700, seat + 500)), -400, 18800)
    cap = find(parts, Role.PIER_CAP, "P1")
    foot = cap.bounds[0][2]
    beam = across(((-3700, foot), (3700, foot), (3700, seat), (-3700, seat)), 8300, 1400)
    parts = swapped(parts, cap, replace(cap, solids=(beam,)))
    result = surveyed([*parts, replace(parts[0], solids=(slab,))], NAMELESS)
    assert (of_kind(result, "girder"), len(of_kind(result, "pier_cap"))) == ([], 1)


def test_a_deck_that_runs_on_past_its_girders_has_no_load_path():
    parts = parts_of(SMALL)
    longer = find(parts_of(replace(SMALL, spans=(30000,))), Role.DECK, "D1")
    result = surveyed(swapped(parts, find(parts, Role.DECK, "D1"), longer))
    assert model_faults(result) == [("model.load-path", "D1", "fail")]


def test_an_abutment_in_one_solid_with_its_back_wall_and_footing():
    parts = parts_of(SMALL)
    seat = find(parts, Role.ABUTMENT, "A1").bounds[1][2]
    front = ((2500, -7000), (2500, -6000), (700, -6000), (700, 0), (-500, 0))
    back = ((-500, 2300), (-1000, 2300), (-1000, -6000), (-3000, -6000), (-3000, -7000))
    solid = Prism(Polygon(front + back), np.array([0.0, 3700, seat]), X, Z, -7400 * Y)
    others = [part for part in parts if not (part.mark.startswith("A1") and part.role in SUBSTRUCTURE)]
    result = surveyed([*others, replace(find(parts, Role.ABUTMENT, "A1"), solids=(solid,))], NAMELESS)
    assert (len(of_kind(result, "abutment")), of_kind(result, "pier_column")) == (2, [])
    assert len(with_status(result, "pass", "model.load-path")) == 3


def with_webs(*strakes):
    """Each girder's web as plates of (thickness, foot, top), measured down from the top flange."""
    parts = parts_of(replace(SMALL, stiffeners=None))
    for web in [part for part in parts if part.role is Role.WEB]:
        low, high = web.bounds
        y = (low[1] + high[1]) / 2
        outlines = (((y - t / 2, a), (y + t / 2, a), (y + t / 2, b), (y - t / 2, b)) for t, a, b in strakes)
        solids = tuple(across(outline, low[0], high[0] - low[0]) for outline in outlines)
        parts = swapped(parts, web, replace(web, solids=solids))
    return surveyed(parts, Export("plates"))


def test_a_web_that_stops_short_for_its_welds_is_measured_between_the_flanges():
    (segment,) = with_webs((14, -1797, -3)).components[0].properties["segments"]
    assert (segment["web_depth_mm"], segment["web_thickness_mm"]) == (1800, 14)


def test_a_web_of_two_strakes_is_one_web():
    result = with_webs((14, -1800, -700), (14, -700, 0))
    (segment,) = result.components[0].properties["segments"]
    assert (segment["web_depth_mm"], segment["web_thickness_mm"], model_faults(result)) == (1800, 14, [])


def test_a_web_with_a_thinner_strake_is_not_taken_for_its_thicker_one():
    result = with_webs((14, -1800, -400), (10, -400, 0))
    assert {check.status for check in result.checks if check.rule == "girder.web-slenderness"} == {
        "not_checked"
    }


def test_stiffeners_in_one_solid_with_the_web():
    parts = parts_of(replace(SMALL, stiffeners=None))
    web = find(parts, Role.WEB, "G2-1")
    ribs = [(x + dx, half) for x in (3000, 6000) for dx, half in ((-6, 7), (-6, 157), (6, 157), (6, 7))]
    left = [(-400, 7), *ribs, (18400, 7)]
    plan = Polygon((*((x, -y) for x, y in left), *reversed(left)))
    fused = replace(web, solids=(Prism(plan, np.array([0.0, 0, -1800]), X, Y, 1800 * Z),))
    for export in (Export("plates"), replace(NAMELESS, grade=0.004)):
        bridge = recognised(swapped(parts, web, fused), export)
        found = [c for c in bridge.of_kind("stiffener") if c.id.startswith("G2") and not c.parts]
        assert [(s.width, s.thickness, s.sides) for s in found] == [(150, 12, 2)] * 2
        assert [s.station for s in found] == pytest.approx([3400, 6400], abs=1)


def test_a_deck_that_is_thinner_at_one_end_leaves_the_result_open():
    parts = [part for part in parts_of(SMALL) if part.role is not Role.BARRIER]
    deck = find(parts, Role.DECK, "D1")
    soffit = deck.bounds[0][2]
    lengths = (
        across(((-3700, soffit), (3700, soffit), (3700, soffit + t), (-3700, soffit + t)), start, length)
        for t, start, length in ((240, -400, 15000), (160, 14600, 3800))
    )
    result = surveyed(swapped(parts, deck, replace(deck, solids=tuple(lengths))), NAMELESS)
    assert of_kind(result, "deck")[0].properties["least_thickness_mm"] == 160
    assert [check.component for check in with_status(result, "not_checked", "model.")] == ["D1"]


def test_a_bearing_is_seated_on_the_short_flange_of_a_steel_cap():
    result = surveyed(steel_pier.on_steel_pier(steel_pier.SteelPier(), replace(steel_pier.BRIDGE, girders=2)))
    assert {component.id for component in result.components} >= {"P1-CAP", "P1-C1", "P1-F", "J1"}
    assert model_faults(result) == []


def test_the_notes_on_a_second_bridge_are_kept():
    result = surveyed(parts_of(SMALL) + moved(parts_of(replace(THIN, steel="SM490Y")), 40_000), NAMELESS)
    assert any(note.startswith("Bridge 2: SM490Y is a superseded grade") for note in result.notes)
