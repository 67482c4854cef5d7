"""A deck with no girders loads its piers."""

from dataclasses import replace

import numpy as np
import pytest

from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.parts import Role, find
from sample_models.solids import Polygon, Prism, X, Y, Z
from tests.bridges import SMALL, checked, model_faults, of_kind
from tests.piers import QUAKE, checks_of

SUBSTRUCTURE = (Role.ABUTMENT, Role.FOOTING, Role.PIER_CAP, Role.PIER_COLUMN)
PARTS = parts_of(replace(SMALL, spans=(12000, 12000)))
PROJECT = {
    "seismic": QUAKE,
    "materials": {"pier_concrete_MPa": 27, "rebar": "SD400"},
    "piers": {
        "main_bars": 52,
        "main_bar_diameter_mm": 29,
        "cover_mm": 74,
        "hoop_diameter_mm": 22,
        "hoop_spacing_mm": 100,
    },
}
# In kN/m: the slab, two assumed barriers, and 80 mm of pavement from edge to edge.
PER_METRE = 7.4 * 0.7 * 24.5 + 2 * 8 + 7.4 * 0.08 * 22.6
# Two 12 m spans: 5wL/4, less three times the moment of a 0.4 m overhang over the span.
ON_THE_PIER = PER_METRE * (1.25 * 12 - 3 * 0.4**2 / 2 / 12)


def slab_bridge(on_bearings, skew=0):
    below = [p for p in PARTS if p.role in SUBSTRUCTURE or (on_bearings and p.role is Role.BEARING)]
    soffit = max(part.bounds[1][2] for part in below)
    plan = Polygon(((-400 - skew, -3700), (24400 - skew, -3700), (24400 + skew, 3700), (-400 + skew, 3700)))
    slab = Prism(plan, np.array([0.0, 0.0, soffit]), X, Y, 700 * Z)
    return [*below, replace(find(PARTS, Role.DECK, "D1"), solids=(slab,))]


def result_of(parts, **project):
    return checked(parts, Export("mesh", heading=30), PROJECT | project)


def column_statuses(result):
    column = [check for check in result.checks if check.component == "P1-C1"]
    return {check.status.value for check in column if "flexure" in check.rule}


def test_a_slab_on_bearings_loads_its_pier_as_a_continuous_beam():
    result = result_of(slab_bridge(on_bearings=True))
    assert (result.bridge.spans_mm, model_faults(result)) == ([12000, 12000], [])
    assert [len(of_kind(result, kind)) for kind in ("deck", "girder", "bearing")] == [1, 0, 9]
    reactions = result.details["loads"]["support_lines_kN"]
    assert sum(reactions) == pytest.approx(24.8 * PER_METRE, rel=1e-3)
    assert reactions[1] == pytest.approx(ON_THE_PIER, rel=2e-3)
    assert column_statuses(result) == {"pass"}
    assert [check.status for check in checks_of(result, "concrete.strength", "D1")] == ["not_checked"]
    assert "supports.slab_on_bearings" not in {assumption.key for assumption in result.assumptions}


def test_a_slab_with_no_bearings_is_pinned_by_a_listed_assumption():
    result = result_of(slab_bridge(on_bearings=False), supports={"stations_m": [0.4, 12.4, 24.4]})
    assert result.details["loads"]["support_lines_kN"][1] == pytest.approx(ON_THE_PIER, rel=2e-3)
    assert "supports.slab_on_bearings" in {assumption.key for assumption in result.assumptions}


def test_a_box_in_one_solid_is_weighed_without_its_void():
    *below, slab = slab_bridge(on_bearings=True)
    soffit = slab.bounds[0][2]
    # One outline, which reaches the void through a slit in the floor.
    outside = ((1, 0), (3700, 0), (3700, 1500), (-3700, 1500), (-3700, 0), (0, 0))
    void = ((0, 250), (-3200, 250), (-3200, 1250), (3200, 1250), (3200, 250), (1, 250))
    box = Prism(Polygon(outside + void), np.array([-400.0, 0.0, soffit]), Y, Z, 24800 * X)
    site = {"wind": True, "temperature": {"climate": "moderate", "setting_C": 15}, "braking_lanes": 1}
    result = result_of([*below, replace(slab, solids=(box,))], loads=site)
    weight = (7.4 * 1.5 - 6.4 * 1.0) * 24.8 * 24.5
    assert result.details["loads"]["weights_kN"]["wet_deck"] == pytest.approx(weight, rel=1e-3)
    assert (of_kind(result, "girder"), result.bridge.spans_mm) == ([], [12000, 12000])
    assert "not_checked" not in column_statuses(result)


@pytest.mark.parametrize(
    ("skew", "supports"), [(0, {"slab_on_bearings": False}), (2000, {})], ids=["cast in", "skew"]
)
def test_a_slab_that_is_no_simple_beam_leaves_its_columns_unchecked(skew, supports):
    result = result_of(slab_bridge(on_bearings=False, skew=skew), supports=supports)
    assert column_statuses(result) == {"not_checked"}
