"""Bridges that other programs wrote, against their own truth files."""

import json

import pytest

import ifc_check
from ifc_check.bridge.components import CrossBeam
from ifc_check.bridge.topology import Relation
from ifc_check.pipeline import check_bridge, inspect
from tests.bridges import PROPORTION_EQUATIONS, model_faults, of_kind


def proportion_failures(result):
    return [c for c in result.checks if c.status == "fail" and c.equation in PROPORTION_EQUATIONS]


def assert_segments(girder, expected):
    assert len(girder.properties["segments"]) == len(expected)
    for found, true in zip(girder.properties["segments"], expected, strict=True):
        for name, size in true.items():
            assert found[name] == pytest.approx(size, abs=25 if name in ("start_mm", "end_mm") else 0.5)


@pytest.mark.parametrize(
    ("name", "faults"),
    [("simple_profile", {}), ("three_span_plates", {}), ("thin_web_mesh", {"4.3-126": 180, "4.3-128": 13})],
)
def test_made_bridges(shared, name, faults):
    truth = json.loads((shared / f"models/made/{name}.truth.json").read_text())
    result = ifc_check.check(shared / f"models/made/{name}.ifc")

    girders = of_kind(result, "girder")
    assert len(girders) == truth["girders"]
    for girder in girders:
        assert_segments(girder, truth["segments"])
        assert girder.properties["steel"] == truth["steel"]
    assert result.bridge.spans_mm == pytest.approx(truth["spans_mm"], abs=25)
    assert result.bridge.girder_spacing_mm == pytest.approx(truth["girder_spacing_mm"], abs=0.5)
    assert result.bridge.carriageway_mm == pytest.approx(truth["carriageway_mm"], abs=0.5)
    assert truth["deck"].items() <= of_kind(result, "deck")[0].properties.items()
    assert len(of_kind(result, "bearing")) == truth["bearings"]
    assert len(of_kind(result, "pier_column")) == truth["pier_columns"]
    assert len(of_kind(result, "cross_beam")) == 3 * (
        truth["brace_bays_per_span"] * len(truth["spans_mm"]) + 1
    )
    assert of_kind(result, "other") == model_faults(result) == []
    found = {(check.component, check.equation): check.demand for check in proportion_failures(result)}
    assert found == {(girder.id, equation): faults[equation] for girder in girders for equation in faults}


def test_the_midas_export(shared):
    name = "steel_midas_composite_40m.ifc"
    truth = json.loads((shared / "models/public/TRUTH.json").read_text())[name]
    inspection = inspect(shared / "models/public" / name)
    result = check_bridge(inspection)

    segments = [
        {"start_mm": s["from_mm"], "end_mm": s["to_mm"]}
        | {key: s[key] for key in ("web_depth_mm", "web_thickness_mm")}
        | {
            f"{f}_flange_{d}_mm": s[f"{f}_flange_mm"][i]
            for f in ("top", "bottom")
            for i, d in enumerate(("width", "thickness"))
        }
        for s in truth["sections"]
    ]
    assert len(of_kind(result, "girder")) == truth["girders"]
    for record, girder in zip(of_kind(result, "girder"), inspection.bridge.girders, strict=True):
        assert_segments(record, segments)
        braces = inspection.bridge.topology.into(girder, Relation.BRACES, CrossBeam)
        assert sorted({round(place["station"]) for _, place in braces}) == truth["cross_frame_stations_mm"]
    deck = of_kind(result, "deck")[0].properties
    assert (deck["thickness_mm"], deck["width_mm"]) == (truth["deck_thickness_mm"], truth["deck_width_mm"])
    assert {(c.component, c.equation, c.stretch_m) for c in proportion_failures(result)} == {
        (f"G{number}", equation, stretch)
        for number in (1, 2, 3, 4)
        for equation in ("4.3-129", "4.3-130")
        for stretch in ((0, 7), (33, 40))
    }
    assert model_faults(result) == []
    assert "supports.stations_m" in [assumption.key for assumption in result.assumptions]
    assert [c.properties["use"] for c in of_kind(result, "other")] == ["negligible"]
