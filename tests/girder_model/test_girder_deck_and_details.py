"""The deck, its studs and its pours; fatigue details; and loads beyond traffic."""

from math import pi, sqrt

import pytest
from pytest import approx

from ifc_check.bridge.force_table import CASES, Entry, ForceTable
from ifc_check.errors import InputError
from ifc_check.recognition.slab import stated_strength
from ifc_check.rules.loads.forces import bridge_forces
from sample_models import design
from sample_models.build import parts_of
from sample_models.parts import Role
from tests.bridges import recognised
from tests.girded import STUDS, Run, given, plain, read, twin

TWO_SPANS = {"spans": (18000, 18000)}
CONNECTOR_RULES = ("girder.connector-layout", "girder.connector-fatigue", "girder.connector-strength")


@pytest.mark.parametrize(
    ("name", "f_ck"),
    [
        ("C27", 27),
        ("Concrete C30/37", 30),
        ("fck=35", 35),
        ("콘크리트 27MPa", 27),
        ("C270", None),
        ("RC 24", None),
    ],
)
def test_a_material_name_states_a_strength_or_none(name, f_ck):
    assert stated_strength(name) == f_ck


def test_the_decks_strength_is_never_assumed():
    bridge = read(deck=design.Deck(concrete="Concrete"))
    assert Run(bridge).of("girder.flexure-compact")[0].needs == ["materials.deck_concrete_MPa"]
    run = Run(bridge, materials={"deck_concrete_MPa": 30})
    assert given(run.worst("4.3-146"), "section.slab.f_ck") == 30


def test_the_effective_width_and_the_haunch_are_measured():
    check = Run(read(deck=design.Deck(overhang=2000, haunch=60))).worst("4.3-146")
    assert given(check, "section.slab.width") == 2600 / 2 + 6 * 240 + 500 / 4
    assert given(check, "section.slab.haunch") == 60


def test_with_no_studs_composite_action_is_an_assumption():
    run = plain()
    assert "deck.composite" in run.worst("4.3-146").assumptions
    assert all("connectors.pitch_mm" in run.of(rule)[0].needs for rule in CONNECTOR_RULES)


def test_a_deck_that_is_not_composite_holds_the_flange_only_if_that_is_said():
    loose = Run(read(), deck={"composite": False})
    assert loose.of("4.3-159", "top flange") and not loose.of("4.3-146") and not loose.of("4.3-161")
    held = Run(read(), deck={"composite": False, "holds_top_flange": True})
    assert held.of("4.3-161") and not held.of("4.3-159", "top flange")


def test_modelled_studs_and_given_ones_are_checked_alike():
    modelled = Run(read(studs=design.Studs(pitch=400)))
    typed = Run(read(), connectors=STUDS | {"pitch_mm": 400})
    Q_r = 0.85 * min(0.27 * 22**2 * sqrt(27 * 26_702), 0.8 * pi * 121 * 400)
    for run in (modelled, typed):
        count = run.worst("4.3-205")
        assert count.demand == approx(0.85 * 27 * 2600 * 240 / Q_r, rel=1e-4)
        assert count.capacity == approx(3 * (count.stretch_m[1] - count.stretch_m[0]) / 0.4, abs=3)
        assert count.reason.endswith(f"{int(count.demand) + 1} connectors pass")
        assert run.worst("girder.connector-layout", "edge").capacity == (500 - 240 - 22) / 2
    assert modelled.worst("4.3-192").capacity == approx(typed.worst("4.3-192").capacity, rel=0.01)


def test_a_pitch_may_change_along_the_girder():
    run = Run(read(), connectors=STUDS | {"pitch_mm": [[0, 150], [6, 650], [12, 150]]})
    assert run.worst("girder.connector-layout", "greatest pitch").reason.endswith("a pitch of 600 mm passes")


def test_where_studs_stop_over_a_pier_the_steel_acts_alone():
    parts = parts_of(twin(**TWO_SPANS, studs=design.Studs(per_row=2, pitch=600)))
    kept = [part for part in parts if part.role is not Role.STUDS or abs(part.bounds[0][0] - 18000) > 4000]
    run = Run(recognised(kept))
    assert run.worst("4.3-159", "bottom flange").station_m == 18.4
    assert run.of("4.3-160", "top flange") and run.of("4.3-140")
    assert [check.status for check in run.of("girder.connector-contraflexure")] == ["not_checked"]


def test_assumed_deck_bars_cannot_meet_the_clause_on_them():
    bridge = read(spans=(36000, 36000))
    assert {c.status for c in Run(bridge).of("girder.deck-reinforcement")} == {"not_checked"}
    area = Run(bridge, deck={"rebar_ratio": 0.008}).worst("girder.deck-reinforcement", "area")
    assert area.utilisation == approx(0.01 / 0.008)


def test_one_wet_span_sags_more_than_two():
    w, L = 2.6 * 0.24 * 24.5, 18_000
    alone = Run(read(**TWO_SPANS)).worst("4.3-133", "top flange")
    assert alone.reason.endswith("wet") and "span" in alone.reason and "deck.pours" in alone.assumptions
    x = min(1000 * alone.station_m - 400, 36_400 - 1000 * alone.station_m)
    at_once = Run(read(**TWO_SPANS), deck={"pours": [[[0, 36.8]]]})
    steel = at_once.context.derived(bridge_forces).girders[at_once.context.bridge.girders[0]].steel
    i = abs(steel.stations - 1000 * alone.station_m).argmin()
    forms = 0.5 * 2.6 * (3 * L * x / 8 - x**2 / 2)
    expected = steel.moment[i] + w * (7 * L * x / 16 - x**2 / 2) + forms
    assert given(alone, "construction.moments.DC1") == approx(expected, rel=0.01)
    assert at_once.worst("4.3-133", "top flange").demand < alone.demand


def test_a_later_pour_acts_on_the_hardened_deck():
    run = Run(read(**TWO_SPANS), deck={"pours": [[[0, 18.4]], [[18.4, 36.8]]]})
    held = run.worst("4.3-136")
    assert held.station_m <= 18.4 and held.reason.endswith("in pour 2")
    assert given(held, "construction.moments.DC2") < 0


@pytest.mark.parametrize(
    ("project", "message"),
    [
        ({"deck": {"pours": [[[0, 10]], [[8, 18]]]}}, r"deck\.pours = .* do not overlap"),
        ({"connectors": {"pitch_mm": [[2, 150]]}}, r"connectors\.pitch_mm = .* rise from 0"),
    ],
)
def test_a_faulty_list_is_refused_by_its_key(project, message):
    with pytest.raises(InputError, match=message):
        Run(read(), **project)


def test_a_shored_girder_has_no_stage_of_construction():
    assert not Run(read(), deck={"shored": True}).of("girder.construction-flanges")


def test_details_set_the_fatigue_strength():
    run = Run(read(cover_plates=(design.CoverPlate(5000, 14000),)))
    end = run.worst("4.1-1", "underside")
    assert (end.station_m in (5, 14), end.capacity) == (True, 9.0)
    assert run.worst("4.1-1", "bottom of web").capacity == 41.4
    assert run.worst("4.3-240").capacity == 9000
    # 500 trucks a day for 100 years lie between the two knees of category C′.
    finite = Run(read(), traffic={"adtt": 500}).worst("4.1-1", "bottom of web")
    assert finite.capacity == approx(82.7 * (2.55e6 / (365 * 100 * 500)) ** 0.2)


def test_details_that_the_model_cannot_show_are_asked_for():
    segments = (design.Segment(8000), design.Segment(top_flange=design.Plate(500, 32)))
    bridge = read(
        segments=segments, splices=design.Splices(), bracing=design.Bracing("x_frame", lateral=True)
    )
    needs = {key for check in Run(bridge).checks for key in check.needs}
    assert {"girders.splice_net_ratio", "girders.gusset_category"} <= needs
    run = Run(bridge, girders={"splice_net_ratio": 0.75, "gusset_category": "E"})
    assert run.worst("4.3-113").capacity == approx(0.84 * 0.75 * 490)
    assert run.worst("4.1-1", "bottom of web").capacity == 15.5


def test_the_load_modifier_and_settlement_reach_the_strength_rules():
    usual = Run(read(**TWO_SPANS)).worst("4.3-179")
    assert Run(read(**TWO_SPANS), loads={"eta": 1.05}).worst("4.3-179").demand == approx(1.05 * usual.demand)
    run = Run(read(**TWO_SPANS), loads={"settlement_mm": [10]})
    settled = run.context.derived(bridge_forces).girders[run.context.bridge.girders[0]].others["SD"]
    assert run.worst("4.3-179").demand == approx(
        usual.demand + settled.shear.magnitude.max() / 1000, rel=0.01
    )


def test_imported_forces_check_bare_girders_that_have_no_deck():
    stations = [400 + 1800 * i for i in range(11)]

    def uniform(w):
        return [Entry(x, w * (x - 400) * (18_400 - x) / 2, w * (9400 - x)) for x in stations]

    loads = dict.fromkeys(CASES, 0) | {"DC1": 20, "LL_max": 30}
    table = ForceTable(
        "f.csv", {(g, case): uniform(w) for g in ("G1", "G2") for case, w in loads.items()}, ()
    )
    bridge = read(deck=None, barriers=None)
    assert "deck.composite" in Run(bridge, table).of("girder.flexure-compact")[0].needs
    check = Run(bridge, table, deck={"composite": False}).worst("4.3-179")
    assert check.demand == approx((1.25 * 20 + 1.8 * 30) * 9, rel=1e-3)
