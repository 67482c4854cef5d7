"""Faults that leave every solid looking sound by itself."""

from dataclasses import replace

import pytest

from sample_models.build import parts_of
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.parts import Role, find, swapped
from tests.bridges import SMALL, model_faults, of_kind, surveyed, with_status

PLAIN = replace(SMALL, girders=2, stiffeners=None)
TWO_SPANS = replace(PLAIN, spans=(18000, 18000))
SPLICED = replace(PLAIN, segments=(Segment(6100), Segment(12100, web=Plate(1800, 16)), Segment()))
NAMELESS = Export("mesh", heading=37, loose_meshes=True)
PLATES = (Role.WEB, Role.TOP_FLANGE, Role.BOTTOM_FLANGE)
BOTH_UNSUPPORTED = [("model.load-path", "G1", "fail"), ("model.load-path", "G2", "fail")]


def with_moved(bridge, roles, mark, **move):
    return [p.moved(**move) if p.role in roles and p.mark.startswith(mark) else p for p in parts_of(bridge)]


@pytest.mark.parametrize("support", ["P1", "A2"])
def test_a_support_that_has_lost_all_its_bearings(support):
    parts = [p for p in parts_of(TWO_SPANS) if not (p.role is Role.BEARING and p.mark.startswith(support))]
    assert model_faults(surveyed(parts, NAMELESS)) == BOTH_UNSUPPORTED


def test_a_span_with_nothing_at_its_end_fails_until_it_is_confirmed_as_a_cantilever():
    parts = [part for part in parts_of(TWO_SPANS) if not part.mark.startswith("A2")]
    assert model_faults(surveyed(parts, NAMELESS)) == BOTH_UNSUPPORTED
    assert model_faults(surveyed(parts, NAMELESS, {"supports": {"stations_m": [0.4, 18.4]}})) == []


def test_girders_that_lie_on_a_pier_with_no_bearings_are_supported_there():
    parts = parts_of(TWO_SPANS)
    low, high = find(parts, Role.BEARING, "P1-G1").bounds
    raised = [
        part.moved(z=high[2] - low[2]) if part.mark.startswith("P1") else part
        for part in parts
        if not (part.role is Role.BEARING and part.mark.startswith("P1"))
    ]
    result = surveyed(raised, NAMELESS)
    assert result.bridge.spans_mm == pytest.approx([18000, 18000], abs=1)
    assert "supports.stations_m" in [assumption.key for assumption in result.assumptions]


@pytest.mark.parametrize("move", [{"y": 25}, {"z": -60}], ids=["sideways", "down"])
def test_a_length_of_girder_out_of_line_is_a_gap_at_each_end(move):
    result = surveyed(with_moved(SPLICED, PLATES, "G2-2", **move), NAMELESS)
    gaps = with_status(result, "fail", "model.girder-gap")
    assert [gap.component for gap in gaps] == ["G2", "G2"]
    assert [gap.station_m for gap in gaps] == pytest.approx([6.1, 12.1], abs=0.05)


def test_a_bearing_under_the_edge_of_a_flange_only():
    result = surveyed(with_moved(PLAIN, [Role.BEARING], "A1-G1", y=320), NAMELESS)
    assert model_faults(result) == [("model.floating-bearing", "G1-B1", "fail")]


@pytest.mark.parametrize(
    ("role", "mark", "move", "owner"),
    [
        (Role.DECK, "D1", {"z": 100}, "D1"),
        (Role.WEB, "G1-1", {"y": 10}, "G1"),
        (Role.BOTTOM_FLANGE, "G1-1", {"x": 300}, "G1"),
    ],
)
def test_a_copy_pasted_a_little_off_fails_and_adds_nothing(role, mark, move, owner):
    parts = parts_of(PLAIN)
    result = surveyed([*parts, find(parts, role, mark).duplicate().moved(**move)], Export("plates"))
    assert model_faults(result) == [("model.duplicate-solid", owner, "fail")]
    assert of_kind(result, "deck")[0].properties["thickness_mm"] == PLAIN.deck.thickness


def test_overlapping_flanges_are_not_read_as_a_cover_plate():
    bridge = replace(
        PLAIN, segments=(Segment(9100), Segment(None, Plate(1800, 14), Plate(650, 50), Plate(700, 60)))
    )
    result = surveyed(with_moved(bridge, PLATES, "G1-2", x=-200), NAMELESS)
    (check,) = with_status(result, "not_checked", "girder.flange-slenderness")
    assert "overlap" in check.reason


def test_a_deck_clear_of_every_girder_is_a_warning():
    result = surveyed(with_moved(PLAIN, [Role.DECK, Role.BARRIER], "", z=200), NAMELESS)
    assert model_faults(result) == [("model.load-path", "D1", "warning")]


def test_a_deck_that_stops_short_leaves_the_result_open():
    parts = [part for part in parts_of(PLAIN) if part.role is not Role.BARRIER]
    shorter = find(parts_of(replace(PLAIN, spans=(10000,))), Role.DECK, "D1")
    result = surveyed(swapped(parts, find(parts, Role.DECK, "D1"), shorter), NAMELESS)
    (check,) = with_status(result, "not_checked", "model.load-path")
    assert "from 10.8 to 18.8 m" in check.reason
