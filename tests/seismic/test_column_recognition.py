"""Columns and their bars, however they are drawn."""

from dataclasses import replace

import numpy as np
import pytest

from ifc_check.bridge.column import Column, ColumnShape
from ifc_check.bridge.components import Rebar
from ifc_check.bridge.roles import Kind
from ifc_check.recognition.column_bars import hoop_layout, main_bars
from ifc_check.recognition.reinforcement import _grade
from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.parts import Role, find, swapped
from sample_models.reinforcement import Cage, circle, round_hoops, stacked, upright_bars
from sample_models.solids import Loft
from tests.piers import BARS, CAGE, HOOPS, TWO_SPANS, hollowed, inspected, with_piers

RECTANGULAR = with_piers(column_shape="rectangular", column_width=2000)


def column_of(bridge=TWO_SPANS, cage=CAGE, export=None):
    return inspected(bridge, cage, export=export).bridge.of_kind(Kind.PIER_COLUMN)[0].details_of(Column)[0]


def with_column(change, bridge=TWO_SPANS):
    parts = parts_of(bridge)
    column = find(parts, Role.PIER_COLUMN, "P1-1")
    return swapped(parts, column, replace(column, solids=tuple(change(column.solids[0]))))


@pytest.mark.parametrize(
    "export",
    [
        Export("mesh", "IFC2X3", "inch", heading=37, grade=0.04),
        Export("profile", unit="m", offset=(2e8, 4e9, 0)),
    ],
)
def test_bars_hoops_and_materials(export):
    column = column_of(export=export)
    assert {name: found.value for name, found in column.properties().items()} == {
        "clear_height_mm": 6000,
        "shape": "circle",
        "diameter_mm": 1500,
        "main_bars": 36,
        "main_bar_diameter_mm": 29,
        "hoop_diameter_mm": 22,
        "hoop_spacing_mm": 100,
        "cover_mm": 74,
    }
    assert (column.concrete.value, column.rebar.value, column.hoops.levels[0]) == (27, "SD400", -950)


def test_a_material_outranks_a_name_for_the_grade():
    assert _grade("D32 SD300", ["Rebar sd 500"]).value == "SD500"
    assert _grade("D32", ["Steel"]) is None


def test_a_spiral_measures_as_hoops():
    turns = np.arange(0, 60 * 24 + 1) / 24
    spiral = np.column_stack([665 * np.cos(2 * np.pi * turns), 665 * np.sin(2 * np.pi * turns), 80 * turns])
    hoops = column_of(cage=Cage((*BARS, (spiral, 16)))).hoops
    assert (hoops.spacing(0, 1500), hoops.core[0]) == (80, 1346)
    assert hoops.spacing(0, 6000) > 1000


def test_a_missing_hoop_sets_the_spacing_and_the_shaft_does_not():
    levels = np.r_[50:1600:100, 1850:6000:300].astype(float)
    hoops = column_of(cage=Cage(BARS + round_hoops(665, levels, 22))).hoops
    assert (hoops.spacing(0, 1500), hoops.spacing(0, 1600), hoops.spacing(0, 6000)) == (100, 100, 300)
    assert (
        column_of(cage=Cage(BARS + round_hoops(665, np.delete(levels, 4), 22))).hoops.spacing(0, 1500) == 200
    )


def test_dowels_laps_couplers_and_copies_count_each_bar_once():
    places, beside = circle(640, 36), circle(610, 36)
    lapped = upright_bars(places[:18], -1500, 1200, 29) + upright_bars(beside[:18], 0, 7000, 29)
    coupled = upright_bars(places[18:], -1500, 3000, 29) + upright_bars(places[18:], 3000, 7000, 29)
    column = column_of(cage=Cage(lapped + coupled + coupled[:5] + HOOPS))
    assert (len(column.bars), column.cut_offs) == (36, ())
    assert [(lap.low, lap.high) for lap in column.laps] == [(0, 1200)] * 18


def test_an_inner_layer_that_stops_short_is_no_lap():
    column = column_of(cage=Cage(BARS + upright_bars(circle(540, 18), -1200, 3000, 29) + HOOPS))
    assert (len(column.bars), column.laps, column.cut_offs) == (54, (), (3000,) * 18)


def test_a_rectangle_with_cross_ties_on_a_skew():
    levels = np.arange(50.0, 6000, 100)
    ring = stacked(np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * (670, 920), levels, 16)
    ties = sum((stacked(np.array([(-670, y), (670, y)]), levels + 16, 16) for y in (-460, 0, 460)), ())
    bars = upright_bars(
        np.array([(x, y) for x in (-640, 640) for y in range(-890, 891, 178)]), -900, 6900, 32
    )
    column = column_of(replace(RECTANGULAR, skew=20), Cage(bars + ring + ties), Export("plates", heading=70))
    assert column.shape == ColumnShape(False, (1500, 2000))
    assert (column.hoops.core, len(column.bars)) == ((1356, 1856), 22)
    assert column.hoops.poorest((0, 2000)) == (16, (5, 2), 1340)


def rectangle(along, across, levels):
    return stacked(np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * (along, across), levels, 16)


def layout(curves, shape):
    """In the column's own axes, with no file between."""
    return hoop_layout([Rebar(None, points, size) for points, size in curves], shape, 6000)[0]


def test_diamond_ties_count_by_their_slope_and_only_where_they_are():
    levels = np.arange(50.0, 6000, 100)
    diamonds = stacked(np.array([(600, 0), (0, 800), (-600, 0), (0, -800), (600, 0)]), levels[:20] + 16, 16)
    hoops = layout(rectangle(670, 920, levels) + diamonds, ColumnShape(False, (1500, 2000)))
    assert hoops.poorest((0, 2000)).legs == (2 + 2 * 0.6, 2 + 2 * 0.8)
    assert hoops.poorest((0, 2000), (4000, 6000)).legs == (2, 2)


def test_the_walls_of_a_hollow_rectangle_need_cross_ties():
    levels, shape = np.arange(50.0, 6000, 100), ColumnShape(False, (2000, 2000), (1200, 1200))
    rings = rectangle(920, 920, levels) + rectangle(680, 680, levels)
    assert layout(rings, shape).poorest((0, 2000)) == (16, (4, 4), 1840)


def test_thinner_hoops_in_the_shaft_and_a_ring_inside_the_bars_leave_the_end_zone_as_it_is():
    levels = np.arange(50.0, 6000, 100)
    outer = round_hoops(915, levels[:20], 22) + round_hoops(912, levels[20:], 13)
    hoops = layout(outer + round_hoops(861, levels[:20] + 50, 22), ColumnShape(True, (2000, 2000)))
    assert (hoops.poorest((0, 2000)).diameter, hoops.poorest((0, 6000)).diameter) == (22, 13)
    assert hoops.spacing(0, 2000) == 100


def test_hoops_extend_only_as_far_as_they_keep_their_spacing():
    levels = np.r_[-1200, -350:-100:100, 50:6000:100].astype(float)
    hoops = layout(round_hoops(665, levels, 22), ColumnShape(True, (1500, 1500)))
    assert (hoops.extension(0, -1, 100), hoops.extension(6000, 1, 100)) == (350, 0)


def test_dowels_that_hang_from_the_cap_are_laps():
    curves = upright_bars(circle(640, 8), -1200, 5950, 29) + upright_bars(circle(610, 8), 4800, 7500, 29)
    found = main_bars([Rebar(None, *curve) for curve in curves], ColumnShape(True, (1500, 1500)), 6000)
    assert [(lap.low, lap.high) for lap in found.laps] == [(4800, 5950)] * 8


def test_a_column_that_is_drawn_into_its_footing_and_cap_has_its_clear_height():
    assert column_of(with_column(lambda prism: [prism.between(-0.1, 1.15)])).height == 6000


def test_a_hollow_column():
    (column,) = inspected(edit=hollowed).bridge.of_kind(Kind.PIER_COLUMN)
    (measured,) = column.details_of(Column)
    assert (measured.shape, len(measured.bars)) == (ColumnShape(True, (1500, 1500), (800, 800)), 36)


def test_a_tapered_column_has_no_section_to_check():
    def tapered(prism):
        foot, head = prism.rings
        return [Loft(np.array([foot, head.mean(axis=0) + 0.8 * (head - head.mean(axis=0))]))]

    assert column_of(with_column(tapered)).shape is None
