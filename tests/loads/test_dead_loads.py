from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from pytest import approx

from ifc_check.bridge.sources import Missing
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.stages import stages
from sample_models import design
from sample_models.build import parts_of
from sample_models.parts import Label, Role, swapped
from sample_models.solids import Prism, Rectangle, X, Y, Z, upright
from tests.loaded import (
    BARRIERS,
    DECK,
    GIRDER,
    MIDSPAN,
    PAVEMENT,
    PLAIN,
    assumed,
    context_of,
    forces_of,
    moment_sum,
)

UNBRACED = replace(PLAIN, bracing=None)


def weights(context):
    return {stage: strips.weight.sum() / 1e3 for stage, strips in context.derived(stages).dead.strips.items()}


def deck_of(parts):
    return next(part for part in parts if part.role is Role.DECK)


@pytest.mark.parametrize("method", ["grillage", "formula"])
def test_each_stage_sums_to_the_moment_of_its_hand_weight(method):
    forces = forces_of(UNBRACED, analysis={"distribution": method})
    expected = {
        "steel": 3 * GIRDER,
        "wet_deck": DECK,
        "DC1": 3 * GIRDER + DECK,
        "DC2": BARRIERS,
        "DW": PAVEMENT,
    }
    for load, weight in expected.items():
        assert moment_sum(forces, load) == approx(weight * MIDSPAN, rel=1e-3), load
    whole = (3 * GIRDER + DECK + BARRIERS + PAVEMENT) * 18.8e3
    assert forces.weight.total == approx(whole, rel=1e-4)
    assert [line.permanent for line in forces.support_lines] == approx([whole / 2] * 2, rel=1e-4)


def test_a_slab_inside_another_is_weighed_once():
    parts = parts_of(PLAIN)
    deck = deck_of(parts)
    solid = deck.solids[0]
    first, second = (
        replace(deck, mark=mark, solids=(solid.between(*shares),))
        for mark, shares in (("a", (0, 0.7)), ("b", (0.45, 1)))
    )
    assert weights(context_of(swapped(parts, deck, first, second)))["wet_deck"] == approx(
        DECK * 18.8, rel=1e-4
    )


def test_braces_through_stiffeners_are_weighed_once():
    context = context_of(replace(PLAIN, bearing_stiffener=design.Plate(200, 22)))
    steel = [c for c in context.bridge.components if c.kind in ("girder", "stiffener", "cross_beam")]
    gross = sum(part.volume for component in steel for part in component.parts) * 77e-9
    # Both ends of the two 900 × 10 beams at each abutment run through a 200 mm stiffener.
    assert gross - weights(context)["steel"] == approx(8 * 0.9 * 0.01 * 0.2 * 77, rel=0.01)


def test_a_flange_inside_the_slab_still_weighs_as_steel():
    parts = [p.moved(z=-60) if p.role in (Role.DECK, Role.BARRIER) else p for p in parts_of(UNBRACED)]
    found = weights(context_of(parts))
    assert found["steel"] == approx(3 * GIRDER * 18.8, rel=1e-4)
    assert found["wet_deck"] == approx((DECK - 3 * (0.5 * 0.028 + 0.014 * 0.032) * 24.5) * 18.8, rel=1e-4)


def test_pavement_that_runs_on_over_the_approach_is_not_carried():
    parts = parts_of(replace(PLAIN, pavement=80))
    pavement = next(part for part in parts if part.role is Role.PAVEMENT)
    longer = replace(pavement, solids=(pavement.solids[0].between(0, 3),))
    assert weights(context_of(swapped(parts, pavement, longer)))["DW"] == approx(
        PAVEMENT * (18.8 + 0.6), rel=1e-3
    )


def test_absent_barriers_and_pavement_are_assumed_and_listed():
    context = context_of(replace(PLAIN, barriers=None))
    assert weights(context)["DC2"] == approx(2 * 8 * 18.8)
    assert weights(context)["DW"] == approx(7.4 * 0.08 * 22.6 * 18.8)
    assert assumed(context)["loads.barrier_kN_per_m"] == 8
    assert assumed(context)["deck.pavement_mm"] == 80


def test_a_barrier_that_is_missing_on_one_side_is_assumed_there():
    parts = parts_of(PLAIN)
    context = context_of(swapped(parts, next(p for p in parts if p.role is Role.BARRIER)))
    assert weights(context)["DC2"] == approx((BARRIERS / 2 + 8) * 18.8, rel=1e-4)


def test_modelled_pavement_is_weighed_unless_the_project_file_overrides_it():
    paved = replace(PLAIN, pavement=50)
    context = context_of(paved)
    assert weights(context)["DW"] == approx(6.5 * 0.05 * 22.6 * 18.8, rel=1e-4)
    assert "deck.pavement_mm" not in assumed(context)
    context = context_of(paved, deck={"pavement_mm": 100})
    assert weights(context)["DW"] == approx(6.5 * 0.1 * 22.6 * 18.8, rel=1e-4)
    assert any("50 mm of pavement" in note for note in context.notes)


def test_an_unrecognised_block_weighs_on_the_deck_and_not_beside_it():
    parts = parts_of(PLAIN)
    deck = deck_of(parts)
    low, high = deck.bounds
    centre = (low + high) / 2

    def block(offset):
        base = np.array([centre[0], centre[1] + offset, high[2]])
        return replace(deck, mark=f"block {offset}", solids=(upright(Rectangle(800, 800), base, 1500),))

    context = context_of([*parts, block(0), block(20_000)], traffic={"carriageways_m": [[0.45, 6.95]]})
    total = weights(context)
    assert total["DC2"] + total["wet_deck"] == approx(
        (BARRIERS + DECK) * 18.8 + 0.8**2 * 1.5 * 24.5, rel=1e-4
    )


def with_pipe(length, drop, name="drain", material="Steel"):
    """A bar of 100 × 100 between two girders, which starts where they do."""
    parts = parts_of(UNBRACED)
    low, high = deck_of(parts).bounds
    start = np.array([low[0], (low[1] + high[1]) / 2 + 1300, low[2] - drop])
    solid = Prism(Rectangle(100, 100), start, Y, Z, length * X)
    pipe = replace(deck_of(parts), mark="pipe", material=material, solids=(solid,))
    with mock.patch.object(Label, "english", property(lambda x: name if x.mark == "pipe" else x.role)):
        return context_of([*parts, pipe])


def test_a_pipe_that_runs_on_over_the_approach_weighs_on_the_bridge():
    context = with_pipe(50_000, drop=900)
    assert weights(context)["DC2"] == approx(BARRIERS * 18.8 + 0.1**2 * 77 * (18.8 + 0.6), rel=1e-3)
    assert not any("neither checked nor weighed" in note for note in context.notes)


def test_a_duct_that_runs_through_a_back_wall_and_along_the_span_is_no_part_of_the_abutment():
    components = with_pipe(50_000, drop=900, name="x", material="Concrete").bridge.components
    assert [c.use for c in components if any(e.name == "x" for e in c.elements)] == ["unrecognised"]


def test_what_is_left_out_for_its_name_alone_is_listed():
    context = with_pipe(15_000, drop=4000)
    assert weights(context)["DC2"] == approx(BARRIERS * 18.8, rel=1e-4)
    assert any("neither checked nor weighed: O1" in note for note in context.notes)


def test_a_barrier_on_the_inside_of_a_curve_is_weighed_though_its_centroid_is_off_the_deck():
    # The centroid of 55 m of arc lies L²/24R = 2.1 m inside it.
    context = context_of(replace(PLAIN, spans=(27000, 27000), girders=2, radius=60_000))
    assert weights(context)["DC2"] == approx(BARRIERS * 54.8, rel=2e-3)
    assert "loads.barrier_kN_per_m" not in assumed(context)


def test_no_deck_or_half_a_deck_gives_no_forces():
    with pytest.raises(Missing, match="no deck slab"):
        forces_of(replace(PLAIN, deck=None, barriers=None))
    parts = parts_of(replace(PLAIN, barriers=None))
    deck = deck_of(parts)
    half = replace(deck, solids=(deck.solids[0].between(0, 0.6),))
    with pytest.raises(Missing, match="no deck between the girders from 11"):
        forces_of(swapped(parts, deck, half))


def test_the_users_weights_join_the_dead_loads():
    user = [
        {"load": "DW", "kN_per_m": 2.0, "across_m": [0.0, 0.4]},
        {"load": "DC", "kN": 40, "along_m": [8.9, 9.9]},
    ]
    forces = forces_of(loads={"user": user})
    assert moment_sum(forces, "DW") == approx((PAVEMENT + 2) * MIDSPAN, rel=1e-3)
    assert moment_sum(forces, "DC2") == approx(BARRIERS * MIDSPAN + 40 * (18 / 4 - 1 / 8), rel=1e-3)


def test_a_pour_loads_only_its_own_stretch():
    forces = forces_of("two spans")
    first = forces.poured([(400, 18400)])
    over_the_pier = sum(f.moment[forces.girders[g].index(18400)] for g, f in first.items()) / 1e6
    assert over_the_pier == approx(-DECK * 18**2 / 16, rel=1e-3)


def test_a_stated_strength_sets_the_stiffness_and_an_absent_one_is_listed():
    context = context_of()
    assert context.derived(bridge_forces).inputs["f_ck for stiffness"].value.value == 30
    context = context_of(replace(PLAIN, deck=design.Deck(concrete="Concrete")))
    assert context.derived(bridge_forces).inputs["f_ck for stiffness"].value.is_assumed
