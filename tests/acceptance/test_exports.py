"""Real exports, against dimensions that were measured from them by other means."""

import json
from functools import cache

import pytest

from ifc_check.pipeline import describe, inspect
from tests.bridges import of_kind

CONSTRUCTIVITY = ("curved_with_piers", "sectioned_solid", "sectioned_solid_rc1")


@pytest.fixture(scope="module")
def export(shared):
    truths = json.loads((shared / "models/public/TRUTH.json").read_text(encoding="utf-8"))

    @cache
    def recognised(name):
        inspection = inspect(shared / f"models/public/{name}.ifc")
        result = describe(inspection)
        assert {e.entity for c in result.components for e in c.elements} == {
            e.entity for e in inspection.model.elements
        }
        return result, truths.get(f"{name}.ifc")

    return recognised


def mm(*sizes):
    return pytest.approx(list(sizes), abs=1)


def plates(segment, *names):
    return [segment[f"{name}_mm"] for name in names]


I_PLATES = (
    "web_depth",
    "web_thickness",
    *(f"{f}_flange_{d}" for f in ("top", "bottom") for d in ("width", "thickness")),
)


def true_plates(truth, bottom="bottom_flange_mm"):
    return mm(truth["web_depth_mm"], truth["web_thickness_mm"], *truth["top_flange_mm"], *truth[bottom])


def column_sizes(result):
    return [plates(column.properties, "length", "width") for column in of_kind(result, "pier_column")]


@pytest.mark.parametrize("name", CONSTRUCTIVITY)
def test_curved_girders_on_a_grade(export, name):
    result, truth = export(f"steel_constructivity_{name}")
    girders = of_kind(result, "girder")
    assert len(girders) == truth["girders"]
    assert result.bridge.girder_spacing_mm == pytest.approx(truth["spacing_mm"], abs=1)
    for number, girder in enumerate(girders, 1):
        sections = [section for section in truth["sections"] if number in section["girders"]]
        assert [plates(s, *I_PLATES) for s in girder.properties["segments"]] == [
            true_plates(s) for s in sections
        ]
    assert len(of_kind(result, "pier_column")) == truth["pier_columns"]
    if truth["pier_columns"]:
        assert column_sizes(result) == [mm(*truth["column_size_mm"])] * 2
        heights = [column.properties["height_mm"] for column in of_kind(result, "pier_column")]
        assert heights == mm(*truth["column_heights_mm"])


def test_one_proxy_in_the_wrong_unit(export):
    result, truth = export("steel_girdergen_3_girders")
    segments = [girder.properties["segments"] for girder in of_kind(result, "girder")]
    assert [[plates(s, *I_PLATES) for s in own] for own in segments] == [[true_plates(truth)]] * truth[
        "girders"
    ]
    assert [result.bridge.spans_mm[0], result.bridge.girder_spacing_mm] == mm(
        truth["girder_length_mm"], truth["spacing_mm"]
    )
    assert ("model.length_unit", "m") in [(a.key, a.value) for a in result.assumptions]


def test_a_trough_with_inclined_webs(export):
    result, truth = export("steel_allplan_trough_ziegelstrasse")
    girders = of_kind(result, "girder")
    assert len(girders) == truth["girders"]
    assert plates(girders[0].properties["segments"][0], *I_PLATES) == true_plates(
        truth, "shared_bottom_plate_mm"
    )
    assert result.bridge.spans_mm == pytest.approx(truth["spans_mm"], abs=25)
    assert of_kind(result, "pier_column") == []


def test_a_curved_box_of_loose_plates(export):
    result, truth = export("steel_xbim_box_girder_ifc2mct")
    assert [girder.properties["shape"] for girder in of_kind(result, "girder")] == ["steel box girder"]
    assert result.bridge.spans_mm == mm(*truth["spans_mm"])
    assert len(of_kind(result, "bearing")) == 6


@pytest.mark.parametrize("name", ["psc_pgsuper_single_span", "psc_hntb_2span_5_column_pier"])
def test_prestressed_girders(export, name):
    result, truth = export(name)
    girders = of_kind(result, "girder")
    assert [girder.properties["shape"] for girder in girders] == ["girder that is not of steel"] * truth[
        "girders"
    ]
    # The first file's truth is a vertical cut on a 5 % grade; square to the girder it is the 66 inches drawn.
    depth = truth["girder_depth_mm"] if "hntb" in name else 66 * 25.4
    for girder in girders:
        # The second file's truth is good to 2 mm.
        assert plates(girder.properties, "depth", "web_thickness") == pytest.approx(
            [depth, truth["web_thickness_mm"]], abs=2 if "hntb" in name else 1
        )
    assert column_sizes(result) == [mm(*truth.get("column_size_mm", ()))] * truth["pier_columns"]


def test_two_bridges_in_one_file(export):
    result, truth = export("mixed_sketchup_pcert_infra_bridge")
    road, rail = truth["road_bridge"], truth["rail_bridge"]
    sizes = [plates(girder.properties, "web_thickness", "depth") for girder in of_kind(result, "girder")]
    assert sizes == [mm(*road["girder_section_mm"])] * road["girders"]
    assert column_sizes(result) == [
        mm(*b["column_size_mm"]) for b in (road, rail) for _ in range(b["pier_columns"])
    ]


def test_a_slab_on_irregular_columns(export):
    result, truth = export("rc_tum_cambridge_3_piers")
    assert (of_kind(result, "girder"), len(of_kind(result, "pier_column"))) == ([], truth["pier_columns"])
    assert of_kind(result, "deck")[0].properties["use"] == "slab span"


@pytest.mark.parametrize("name", ["rc_beam_stirrups_ifc4x3", "rc_beam_stirrups_geometrygym_proxies"])
def test_a_lone_concrete_beam_is_no_steel_girder(export, name):
    result, _ = export(name)
    assert [c for c in result.components if "steel" in c.properties.get("shape", "").split()[:1]] == []
