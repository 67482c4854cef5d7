"""Boxes and tubs, from their solids to their findings."""

import json
from dataclasses import replace
from math import hypot, sqrt

import numpy as np
import pytest
from pytest import approx

from ifc_check.bridge.box import BoxPlates
from ifc_check.pipeline import inspect
from sample_models.boxes import TWIN_BOXES, Box, box_parts
from sample_models.design import Deck, Plate, Segment
from sample_models.export import Export
from sample_models.parts import Role, find, swapped
from sample_models.solids import Loft, X, Z
from tests.bridges import recognised
from tests.girded import STUDS, Run, given

TUB = Box(closed=False, bottom_spacing=1700)
TUBS = replace(
    TWIN_BOXES,
    spans=(24000, 24000),
    segments=(
        Segment(20000, Plate(2000, 14), Plate(500, 30), Plate(1900, 20)),
        Segment(None, Plate(2000, 16), Plate(600, 36), Plate(1900, 25)),
    ),
)
SHORT = replace(TWIN_BOXES, spans=(20000,))


def plates(bridge):
    return bridge.girders[0].details_of(BoxPlates)[0]


@pytest.mark.parametrize(
    ("one_solid", "export"),
    [(False, Export("plates")), (True, Export("mesh", "IFC2X3", "m", heading=40, grade=0.03))],
)
def test_a_tub_measures_the_same_as_loose_plates_and_as_one_solid(one_solid, export):
    found = plates(recognised(box_parts(TUBS, replace(TUB, one_solid=one_solid)), export))
    assert [segment.end for segment in found.segments] == approx([20000, 48800], abs=70)
    s = found.segments[1].start_section
    sizes = (*vars(s.web).values(), *vars(s.top_flange).values(), *vars(s.bottom_flange).values())
    assert sizes == approx((hypot(2000, 350), 16, 600, 36, 1900, 25), abs=0.3)
    assert (s.closed, s.web_slope, s.bottom_ribs.count) == (False, approx(0.175, abs=1e-3), 2)
    assert s.bottom_ribs.inertia == approx(22 * 220**3 / 3, rel=2e-3)
    assert sum(frame.is_diaphragm for frame in found.frames) == 11
    assert [frame.stiffener.width for frame in found.frames if frame.stiffener] == approx([150] * 10, abs=1)


def test_a_tubs_bottom_flange_buckles_between_its_ribs():
    run = Run(recognised(box_parts(TUBS, TUB)))
    check = run.worst("4.3-263")
    w = 1700 / 3
    k = min((0.894 * 22 * 220**3 / 3 / (w * 25**3)) ** (1 / 3), 4)
    stocky, slender = 0.57 * sqrt(210_000 * k / 345), 0.95 * sqrt(210_000 * k / (0.7 * 345))
    assert check.station_m == 24.4
    assert check.capacity == approx(345 * min(1 - 0.3 * (w / 25 - stocky) / (slender - stocky), 1), rel=0.01)
    assert given(run.worst("4.3-133", "top flange"), "bracing.length") == 4800
    # They meet 4.3.3.2.2.3, so distortion may be ignored and only the diaphragms are left.
    assert {c.subject for c in run.of("box.details")} == {"support diaphragm"}
    assert {c.status for c in run.of("box.torsion") + run.of("girder.fatigue")} == {"pass"}


def test_a_closed_box_with_wide_overhangs_needs_an_analysis_of_distortion():
    bridge = recognised(box_parts(replace(SHORT, deck=Deck(overhang=3200)), Box(one_solid=True)))
    run = Run(bridge)
    assert run.of("box.torsion", "section")[0].needs == ["girders.distortion_stress_MPa"]
    assert {key for c in run.of("girder.fatigue") for key in c.needs} == {"girders.warping_range_MPa"}
    # The bare top plate spans 2386 mm between the webs with no rib, and buckles elastically.
    assert run.worst("4.3-247", "top flange").capacity == approx(
        0.9 * 210_000 * 4 / (2386 / 20) ** 2, rel=0.01
    )
    assert Run(bridge, girders={"distortion_stress_MPa": 150}).worst("box.torsion").utilisation == approx(
        150 / 135
    )


def test_staggered_bearings_are_one_support_of_a_box():
    parts = [
        part.moved(x=300)
        if part.role is Role.BEARING and part.mark.startswith("A1") and part.mark[-1] == "L"
        else part
        for part in box_parts(SHORT, Box())
    ]
    run = Run(recognised(parts), connectors=STUDS | {"per_row": 6, "spacing_mm": 200})
    assert [check.status for check in run.of("4.3-205")] == ["pass", "pass"]


def test_a_change_of_thickness_inside_one_mesh_is_found():
    parts = box_parts(SHORT, Box(ribs=0))
    plate = find(parts, Role.BOTTOM_FLANGE, "G1-1.4")
    ring = plate.solids[0].rings[0]
    thinned = ring + np.outer([6, 6, 0, 0], Z)
    rings = [r + x * X for r, x in ((ring, 0), (ring, 12999), (thinned, 13001), (thinned, 20800))]
    found = plates(recognised(swapped(parts, plate, replace(plate, solids=(Loft(np.array(rings)),)))))
    assert [(s.end, s.start_section.bottom_flange.thickness) for s in found.segments] == [
        (13000, 22),
        (20800, 16),
    ]


def test_a_stretch_with_no_bottom_plate_is_not_checked():
    segment = SHORT.segments[0]
    parts = box_parts(
        replace(SHORT, segments=(replace(segment, end=9000), replace(segment, end=11000), segment)), Box()
    )
    run = Run(recognised(swapped(parts, find(parts, Role.BOTTOM_FLANGE, "G1-2.4"))))
    assert [c.stretch_m for c in run.of("box.flexure-sagging") if c.status == "not_checked"] == [(9, 11)]


def test_a_real_curved_box_has_the_plates_that_its_file_states(shared):
    name = "steel_xbim_box_girder_ifc2mct.ifc"
    truth = json.loads((shared / "models/public/TRUTH.json").read_text(encoding="utf-8"))[name]
    bridge = inspect(shared / "models/public" / name).bridge
    segments = plates(bridge).segments
    assert [s.start_section.web.thickness for s in segments] == [
        t for *_, t in truth["web_thickness_from_to_t_mm"]
    ]
    assert [s.end for s in segments] == approx(
        [end for _, end, _ in truth["web_thickness_from_to_t_mm"]], abs=50
    )
    s = segments[3].start_section
    assert (s.top_spacing, s.bottom_spacing, s.top_flange.width, s.bottom_flange.width) == approx(
        [
            truth[f"{key}_mm"]
            for key in ("web_spacing_top", "web_spacing_bottom", "top_plate_width", "bottom_plate_width")
        ],
        abs=1,
    )
    assert s.web.width / hypot(1, s.web_slope) == approx(truth["web_depth_mm"], abs=5)
    assert {check.rule for check in Run(bridge).checks if check.status == "pass"} <= {
        "box.proportions",
        "girder.stiffener-width",
    }
