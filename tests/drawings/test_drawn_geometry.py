import re
from dataclasses import replace
from functools import cache
from math import cos, radians

import numpy as np
import pytest
from pytest import approx

from ifc_check import pipeline, records
from ifc_check.result import ComponentRecord, Result
from ifc_check.scene import Body, Scene
from ifc_check.writing.drawings import drawings
from ifc_check.writing.drawings.chart import Range
from ifc_check.writing.drawings.layout import Support, strips
from ifc_check.writing.drawings.solids import Alignment
from sample_models.design import Plate, Segment
from tests.bridges import SMALL, inspected
from tests.drawings.svg import SVG, drawn

PLATES = Plate(1500, 12), Plate(400, 24), Plate(550, 30)
BARE = replace(SMALL, spans=(18000, 24000), stiffeners=None, bearing_stiffener=None)


@cache
def described(**changes):
    segments = (Segment(14000, *PLATES), Segment(None, Plate(1500, 16), *PLATES[1:]))
    inspection = inspected(replace(BARE, segments=segments, **changes))
    return pipeline.describe(inspection), records.scene_of(inspection.bridges)


@cache
def drawings_of(**changes):
    return drawn(*described(**changes))


def girder_with(**sizes):
    segment = {"start_mm": 0.0, "end_mm": 1e4, "web_depth_mm": 1300.0, "web_thickness_mm": 12.0}
    segment |= {"top_flange_width_mm": 400.0, "top_flange_thickness_mm": 20.0}
    segment |= {"bottom_flange_width_mm": 2100.0, "bottom_flange_thickness_mm": 30.0}
    properties = {"steel": sizes.pop("steel", "SM355"), "segments": [segment | sizes]}
    girder = ComponentRecord(id="G1", kind="girder", name="", guids=[], properties=properties)
    return drawn(Result(status="incomplete", components=[girder]), Scene())["girder-sections-1"]


@pytest.mark.parametrize("changes", [{}, {"radius": 150_000}, {"skew": 25}])
def test_the_elevation_is_developed_and_dimensioned_to_scale(changes):
    elevation = drawings_of(**changes)["elevation-1"]
    assert elevation.dimensions() == approx([18000, 24000, 14000, 28800], abs=30)
    assert elevation.size("girder") == approx([42800, 1554], abs=60)
    assert [text for text in elevation.texts if re.fullmatch(r"[AP]\d|[A-Z]", text)] == [
        "A1",
        "P1",
        "A2",
        "A",
        "B",
    ]


def test_each_dimension_and_scale_bar_is_as_long_as_it_says():
    for id, drawing in drawings_of().items():
        said = [re.fullmatch(r"Ø?(?:(\d) × )?([1-9][\d,]*)", text) for text in drawing.texts]
        lengths = [int(found[1] or 1) * int(found[2].replace(",", "")) for found in said if found]
        assert lengths, id
        assert sorted(drawing.dimensions()) == approx(sorted(lengths), abs=0.15 / drawing.scale()), id
        length, unit = re.search(r"0 (\d+) (mm?) 1:", drawing.words).groups()
        assert drawing.size("scale-bar")[0] == approx(int(length) * (1000 if unit == "m" else 1), rel=0.003)


def test_the_deck_is_cut_square_to_a_curved_bridge():
    section = drawings_of(radius=150_000)["deck-section"]
    assert section.size("deck") == approx([BARE.width, BARE.deck.thickness], abs=5)
    assert [text for text in section.texts if text.startswith("G")] == ["G3", "G2", "G1"]
    assert section.dimensions().count(approx(2600, abs=5)) == 2


def test_a_skew_pier_is_cut_along_its_cap():
    section = drawings_of(skew=25)["pier-section"]
    assert section.size("deck")[0] == approx(BARE.width / cos(radians(25)), abs=15)


def test_the_plan_has_each_girder_bearing_and_change_of_section():
    plan = drawings_of()["plan-1"]
    assert plan.size("girder") == approx([42800, 5200], abs=15)
    assert len(plan.points("bearings")) == 9
    changes = (plan.points("section-changes")[:, 0] - plan.points("girder")[0, 0]) / plan.scale()
    assert changes == approx([14000] * 6, abs=15)


def test_like_sections_are_drawn_once_with_their_plates():
    sections = drawings_of()["girder-sections-1"]
    assert sections.drawing.components == ("G1", "G2", "G3")
    assert [text for text in sections.texts if text.startswith("1,500")] == ["1,500 × 12", "1,500 × 16"]
    first = np.ptp(sections.paths("bottom-flange")[0][0], axis=0) / sections.scale()
    assert first == approx([550, 30], abs=1.1)


def test_a_tub_has_sloping_webs_and_two_top_flanges():
    tub = girder_with(closed=False, web_spacing_top_mm=3000.0, web_spacing_bottom_mm=2000.0, bottom_ribs=3)
    assert tub.size("web")[1] == approx(1200, abs=2)  # 500, 1200 and 1300 make a right angle.
    assert len(tub.paths("top-flange")[0]) == 2 and tub.size("top-flange")[0] == approx(3400, abs=2)
    assert len(tub.paths("ribs")[0]) == 3


def test_a_taper_is_drawn_at_both_ends():
    assert {"1,300 × 12", "2,000 × 12"} <= set(girder_with(at_end={"web_depth_mm": 2000.0}).texts)


def test_names_stay_text():
    drawing = girder_with(steel='<script>"&\x01')
    assert '<script>"&' in drawing.words
    assert {element.tag.removeprefix(SVG) for element in drawing.root.iter()} == {
        "svg",
        "rect",
        "g",
        "path",
        "text",
    }


@pytest.mark.parametrize("spans", [1, 4, 5, 50])
def test_strips_cover_every_span_once(spans):
    found = strips([Support(40_000 * n, 40_000 * n) for n in range(spans + 1)], 40_000 * spans)
    assert [n for strip in found for n in strip.supports[1:]] == list(range(1, spans + 1))
    assert max(strip.end - strip.start for strip in found) <= 160_000


def test_stations_follow_a_hairpin():
    angles = np.linspace(0, np.pi, 181)
    line = Alignment(50_000 * np.c_[np.cos(angles), np.sin(angles)])
    assert line.stations(53_000 * np.c_[np.cos([0.3, 2.9]), np.sin([0.3, 2.9])]) == approx(
        [15e3, 145e3], abs=30
    )


def test_ticks_are_round_and_enclose_the_values():
    assert [text for _, text in Range.around("", [[-1300, np.nan, 2700]]).ticks] == [
        *("−2,000", "−1,000", "0", "1,000", "2,000", "3,000")
    ]


def test_a_second_bridge_has_drawings_of_its_own():
    result, scene = described()
    second = [c.model_copy(update={"id": f"2/{c.id}"}) for c in result.components]
    bodies = [replace(b, component=f"2/{b.component}", vertices=b.vertices + 50) for b in scene.bodies]
    axes = {**scene.axes, **{f"2/{id}": axis + 50 for id, axis in scene.axes.items()}}
    both = result.model_copy(update={"components": result.components + second})
    found = drawn(both, Scene(scene.origin_m, (*scene.bodies, *bodies), (), axes))
    assert found["bridge2-elevation-1"].texts == found["elevation-1"].texts
    assert all(id.startswith("2/") for id in found["bridge2-plan-1"].drawing.components)


def test_what_lacks_girders_or_shapes_gives_what_it_can():
    result, scene = described()
    rest = result.model_copy(update={"components": [c for c in result.components if c.kind != "girder"]})
    assert list(drawn(rest, scene)) == ["elevation-1", "deck-section", "pier-section", "column-section-1"]
    assert list(drawn(result, Scene())) == ["girder-sections-1", "column-section-1"]
    assert drawn(Result(status="incomplete"), Scene()) == {}


def test_a_mesh_that_cannot_be_drawn_is_named_and_costs_no_other_drawing():
    result, scene = described()
    torn = Body("G2", "", "", np.zeros((3, 3)), np.array([[0, 1, 10**6]]))
    found = drawings(result, replace(scene, bodies=(*scene.bodies, torn)), str)
    assert [d.title for d in found[:2]] == ["A drawing could not be made", "Framing plan"]
