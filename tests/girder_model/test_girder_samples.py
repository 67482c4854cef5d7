"""Whole models, with project files that give what they lack."""

import tomllib

import pytest

import ifc_check
from ifc_check.pipeline import inspect
from tests.bridges import SAMPLES
from tests.girded import STUDS, Run, read_file

COMPLETE = {
    "materials": {"steel": "SM355", "deck_concrete_MPa": 27, "rebar": "SD400"},
    "deck": {"composite": True, "rebar_ratio": 0.015, "rebar_diameter_mm": 19, "rebar_spacing_mm": 150},
    "connectors": STUDS,
    "girders": {"bearing_stiffener_mm": [160, 22]},
}
EVERYWHERE = {
    "146",
    "158",
    "138",
    "139",
    "179",
    "132",
    "133",
    "135",
    "137",
    "192",
    "205",
    "230",
    "231",
    "108",
}


@pytest.mark.parametrize(
    ("model", "more"),
    [
        ("made/three_span_plates.ifc", {"159", "161", "141", "142", "218", "219"}),
        ("public/steel_midas_composite_40m.ifc", set()),
    ],
)
def test_every_limit_state_that_applies_is_evaluated(shared, model, more):
    path = shared / "models" / model
    run = Run(read_file(path) if more else inspect(path, COMPLETE).bridge, **COMPLETE)
    assert [check.reason for check in run.checks if check.status == "not_checked"] == []
    assert {f"4.3-{n}" for n in EVERYWHERE | more} | {"4.1-1"} <= {check.equation for check in run.checks}


def test_the_sound_bridge_passes():
    result = ifc_check.check(SAMPLES / "sound_bridge.ifc", SAMPLES / "sound_bridge.toml")
    assert [(c.rule, c.reason) for c in result.checks if c.status not in ("pass", "not_applicable")] == []
    assert result.status == "pass"


def test_without_its_grade_it_is_incomplete(tmp_path):
    model = tmp_path / "no_grade.ifc"
    model.write_bytes((SAMPLES / "sound_bridge.ifc").read_bytes().replace(b"SM355", b"Steel"))
    result = ifc_check.check(
        model, tomllib.loads((SAMPLES / "sound_bridge.toml").read_text(encoding="utf-8"))
    )
    on_strength = [c for c in result.checks if c.clause.startswith(("4.3.3.1.7", "4.3.3.1.8", "4.3.3.1.9"))]
    assert result.status == "incomplete"
    assert {(c.status, "materials.steel" in c.needs) for c in on_strength} == {("not_checked", True)}
