"""What must hold for any bridge."""

import random
from dataclasses import replace
from math import ceil

import pytest
from pytest import approx

from ifc_check.bridge.project import Project
from ifc_check.rules.context import Context
from ifc_check.rules.engine import run_rules
from ifc_check.rules.girder_sections import CHECKERS
from sample_models import design
from sample_models.build import parts_of
from sample_models.parts import Role, find, swapped
from tests.bridges import random_bridge, recognised
from tests.girded import STUDS, Run, read, twin

STRENGTH = {
    f"girder.{name}"
    for name in (
        *("flexure-compact", "flexure-noncompact", "compression-flange", "tension-flange", "braced-flange"),
        *("ductility", "shear", "bearing-stiffener", "stiffener-rigidity", "connector-strength"),
    )
}


def test_a_plate_out_of_proportion_is_offered_the_next_size_that_passes():
    slender = design.Segment(None, design.Plate(1800, 10), design.Plate(280, 20))
    reasons = [f.reason for _, _, f in run_rules(Context(read(segments=(slender,)), Project()), CHECKERS[:1])]
    remedies = {reason.partition("; ")[2] for reason in reasons} - {""}
    # The top flange needs D / 6, and a tenth of the other's 36 × 600³: 339 mm at 20 mm thick.
    widths = {f"top flange 280 to {width} mm wide passes" for width in (300, 340)}
    assert remedies == {"web 10 to 12 mm passes", *widths}


def greatest(run, component="G1"):
    found = {}
    for check in run.checks:
        if check.utilisation is not None and check.component.partition("-")[0] == component:
            key = check.rule, check.subject
            found[key] = max(found.get(key, 0), check.utilisation)
    return found


def test_more_load_never_lowers_a_governing_utilisation():
    bridge = read(spans=(18000, 18000))
    runs = [
        Run(bridge, deck={"pavement_mm": t, "work_load_kPa": t / 50}, traffic={"bridge_class": level})
        for t, level in ((50, 3), (100, 2), (150, 1))
    ]
    for lighter, heavier in zip(map(greatest, runs), map(greatest, runs[1:]), strict=False):
        rules = [
            key for key in lighter if key[0] in STRENGTH or "service" in key[0] or "construction" in key[0]
        ]
        assert len(rules) > 10
        assert [key for key in rules if heavier[key] < lighter[key] - 1e-6] == []


def test_mirroring_the_bridge_mirrors_the_results():
    thin, thick = design.Segment(), design.Segment(None, design.Plate(1800, 16), design.Plate(600, 40))
    one = twin(spans=(15000, 21000), segments=(replace(thin, end=11000), thick))
    other = twin(spans=(21000, 15000), segments=(replace(thick, end=25800), thin))
    forwards, backwards = (Run(recognised(bridge), connectors=STUDS) for bridge in (one, other))
    assert greatest(forwards) == approx(greatest(backwards, "G2"), rel=0.01, abs=0.002)
    for equation in ("4.3-146", "4.3-159", "4.3-179"):
        assert forwards.worst(equation).station_m == approx(
            36.8 - backwards.worst(equation, "", "G2").station_m
        )


@pytest.mark.parametrize("seed", range(3))
def test_a_random_bridge_has_numbers_for_each_limit_state_and_a_remedy_for_each_failure(seed):
    bridge = random_bridge(random.Random(seed))
    run = Run(
        recognised(replace(bridge, girders=2)), materials={"rebar": "SD400"}, deck={"rebar_ratio": 0.015}
    )
    passed = [check for check in run.checks if check.status == "pass"]
    assert all(0 <= check.utilisation <= 1 and check.demand <= check.capacity for check in passed)
    numbers = {check.rule.partition(".")[2] for check in run.checks if check.utilisation is not None}
    assert {"shear", "service-flanges", "construction-flanges", "fatigue"} <= numbers
    assert numbers & {"flexure-compact", "flexure-noncompact"}
    assert [c.reason for c in run.checks if c.status == "fail" and "pass" not in c.reason] == []


def test_with_no_grade_no_strength_rule_passes_and_each_names_the_key():
    run = Run(read(steel="Steel", spans=(42000,)), connectors=STUDS)
    on_strength = [check for check in run.checks if check.rule in STRENGTH]
    assert {(c.status, "materials.steel" in c.needs) for c in on_strength} == {("not_checked", True)}
    stress = Run(read(spans=(42000,))).worst("4.3-139").demand
    least = ceil(stress / 0.95)
    assert run.of("girder.service-flanges", "bottom")[0].reason.endswith(
        f"passes if Fy is at least {least} MPa"
    )


def test_a_girder_with_a_gap_passes_nothing_that_needs_forces():
    parts = parts_of(twin(segments=(design.Segment(6000), design.Segment(9000), design.Segment())))
    run = Run(recognised(swapped(parts, find(parts, Role.BOTTOM_FLANGE, "G1-2"))))
    assert {check.status for check in run.checks if check.rule in STRENGTH} == {"not_checked"}
