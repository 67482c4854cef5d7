"""Unbraced lengths, panels, stiffeners and supports, as the model shows them."""

from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx

from sample_models import design
from sample_models.build import parts_of
from sample_models.design import Bracing, Plate, Stiffeners
from sample_models.parts import Role, find, swapped
from sample_models.solids import Rectangle
from tests.bridges import recognised
from tests.girded import Run, given, plain, read, twin

V_P = 0.58 * 355 * 1800 * 14


def buckling_shear(k):
    return 1.57 / (1800 / 14) ** 2 * 210_000 * k / 355 * V_P / 1000


def top_length(run):
    return given(run.worst("4.3-133", "top flange"), "bracing.length")


def test_the_top_flange_buckles_between_cross_beams_while_the_deck_is_wet():
    check = plain().worst("4.3-133", "top flange")
    # The steel's centroid is 851.8 mm up, which leaves 984.2 mm of web in compression. Mid-bay, C_b = 1.
    r_t = 500 / sqrt(12 * (1 + 984.2 * 14 / (3 * 500 * 28)))
    L_p, L_r = r_t * sqrt(210_000 / 345), pi * r_t * sqrt(210_000 / (0.7 * 345))
    assert check.capacity == approx(345 * (1 - 0.3 * (6000 - L_p) / (L_r - L_p)), rel=2e-3)


def test_overhang_brackets_and_wind_bend_the_outer_flange():
    check = plain().worst("4.3-108", "top flange")
    reach = 1300 / 1800
    wind = given(check, "lateral.construction_wind")
    # A 5.2 m deck, 3.1 m high to the top of its barriers, takes 4 − 0.2 B/D kPa on half of 1864 mm.
    assert wind == approx((4 - 0.2 * 5.2 / 3.104) * 0.932, rel=0.01)
    W = 1.25 * wind + 650 * reach * (1.25 * (0.24 * 24.5 + 0.5) + 1.5 * 1.0) / 1000
    M_l = W * 6000**2 / 10 + 1.5 * 10_000 * reach * 6000 / 8
    assert check.demand == approx(6 * M_l / (28 * 500**2), rel=1e-4)


def test_a_shallow_strut_braces_neither_flange():
    run = Run(read(bracing=Bracing("plate", web=Plate(250, 12))))
    assert top_length(run) == 18000
    assert "girders.supports_braced" in run.worst("4.3-133", "top flange").assumptions


def test_a_cross_beam_low_on_a_bare_web_holds_only_the_bottom_flange():
    parts = parts_of(twin(stiffeners=None, bracing=Bracing("plate", web=Plate(800, 12))))
    lowered = [part.moved(z=-450) if part.role is Role.CROSS_BEAM else part for part in parts]
    run = Run(recognised(lowered))
    assert top_length(run) == 18000
    assert given(run.worst("4.3-135", "bottom flange"), "bracing.length") == 6000


def test_a_support_that_nothing_holds_upright_is_not_checked():
    run = Run(read(bracing=None), girders={"supports_braced": False})
    assert {(c.status, *c.needs) for c in run.of("girder.flexure-compact")} == {
        ("not_checked", "girders.supports_braced")
    }


def test_an_end_panel_has_no_tension_field_and_an_interior_one_has():
    run, k = plain(), 5 + 5 * (1800 / 2000) ** 2
    curves = run.context.details["girders"]["G1"]
    field = buckling_shear(k) + 0.87 * (V_P / 1000 - buckling_shear(k)) / sqrt(1 + (2000 / 1800) ** 2)
    assert run.worst("4.3-179").capacity == approx(buckling_shear(k))
    assert sorted(set(curves["shear_capacity_kN"])) == approx([buckling_shear(k), field], abs=1)


def test_each_side_of_a_joint_is_an_end_of_a_simple_span():
    run = Run(read(spans=(18000, 18000), joint_gap=100))
    curves = run.context.details["girders"]["G1"]
    ends = [x for x, V in zip(curves["station_m"], curves["shear_capacity_kN"], strict=True) if V < 3000]
    assert {round(x / 18.4) for x in ends} == {0, 1, 2}
    assert not run.of("4.3-152") and "deck.pours" not in run.assumed


@pytest.mark.parametrize("fault", ["thin", "short"])
def test_a_stiffener_that_is_unfit_bounds_no_panel(fault):
    parts = parts_of(twin())
    stiffener = find(parts, Role.STIFFENER, "G1-1L")
    (prism,) = stiffener.solids
    changed = replace(prism, profile=Rectangle(8, 160)) if fault == "thin" else prism.between(0, 0.7)
    run = Run(recognised(swapped(parts, stiffener, replace(stiffener, solids=(changed,)))))
    # The end panel is now 4 m, over 1.5 D.
    assert run.worst("4.3-179").capacity == approx(buckling_shear(5))
    assert run.worst("4.3-179", component="G2").capacity > buckling_shear(9)
    own = [check for check in run.checks if check.component == "G1-S2" and check.status != "pass"]
    assert [check.status for check in own] == ["fail" if fault == "thin" else "not_applicable"]
    assert fault == "short" or own[0].reason.endswith("8 to 10 mm thick passes at the same Fy")


def test_bearing_stiffeners_bear_on_what_the_clip_leaves():
    check = Run(read(), girders={"stiffener_clip_mm": 40}).worst("4.3-231")
    assert check.component.startswith("G1-S")
    assert check.capacity == approx(1.4 * 2 * 160 * 22 * 345 / 1000)


def test_a_built_up_girder_without_bearing_stiffeners_fails_and_has_its_web_checked():
    run = Run(read(bearing_stiffener=None))
    assert [check.status for check in run.of("girder.bearing-stiffener")] == ["fail", "fail"]
    # Within a depth of the end: (2.5 k + N) F_yw t_w.
    assert any(
        c.capacity == approx((2.5 * 36 + 450) * 355 * 14 / 1000) for c in run.of("girder.concentrated-load")
    )


def test_a_pair_that_stops_short_of_the_flange_is_no_bearing_stiffener():
    parts = [
        replace(part, solids=(part.solids[0].between(0.04, 1),))
        if part.role is Role.BEARING_STIFFENER
        else part
        for part in parts_of(twin())
    ]
    assert {check.status for check in Run(recognised(parts)).of("girder.bearing-stiffener")} == {"fail"}


def test_the_project_file_stiffens_a_model_that_has_no_details():
    bridge = read(stiffeners=None, bearing_stiffener=None, bearings=None)
    assert Run(bridge).of("girder.bearing-stiffener")[0].needs == ["girders.bearing_stiffener_mm"]
    sizes = {"bearing_stiffener_mm": [200, 22], "stiffener_mm": [160, 14], "stiffener_spacing_mm": 1900}
    run = Run(bridge, girders=sizes)
    assert run.worst("4.3-179").capacity == approx(buckling_shear(5 + 5 * (1800 / 1880) ** 2))
    assert {check.status for check in run.of("girder.bearing-stiffener")} == {"pass"}


def test_a_longitudinal_stiffener_has_its_own_findings_and_needs_close_panels():
    flats = (design.LongitudinalStiffener(4000, 14000),)
    run = Run(read(longitudinal_stiffeners=flats, stiffeners=Stiffeners(3000)))
    panel = run.worst("girder.longitudinal-stiffener", "web panel")
    assert (panel.component[:4], panel.demand, panel.capacity) == ("G1-S", 3000, 2700)
    assert panel.reason.endswith("a stiffener at 2.7 m passes")


def test_a_taper_and_a_curve_reach_the_rules():
    haunched = (
        design.Segment(9400, end_web_depth=2270),
        design.Segment(None, Plate(2270, 14), end_web_depth=1800),
    )
    assert {given(c, "section.taper") for c in Run(read(segments=haunched)).of("4.3-179")} == {0.05, -0.05}
    run = Run(read(radius=150_000))
    assert not run.of("4.3-146")
    assert given(run.worst("4.3-154"), "radius") == approx(151_300, rel=0.01)
