"""Shapes from sections and from models, however they are turned and written."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import affinity

from ifc_check.analysis.member_section import section_properties
from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.member_outline import outline
from ifc_check.bridge.steel_member import SteelMembers
from ifc_check.pipeline import inspect
from ifc_check.recognition.section_shapes import name_section
from sample_models import design
from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.ifc import to_ifc
from sample_models.parts import Role, find, swapped
from sample_models.solids import Polygon, Prism, Rectangle, Z
from tests.bridges import SMALL, recognised

SHAPES = [
    shapes.IShape(400, 8, 200, 13, 200, 13, 16),
    shapes.IShape(900, 10, 250, 14, 320, 20),
    shapes.Channel(250, 9, 90, 13, 14),
    shapes.Tee(144, 12, 204, 10, 13),
    shapes.Tee(300, 9, 200, 14),
    shapes.Angle(150, 90, 9, 12),
    shapes.Angle(75, 75, 9),
    shapes.DoubleAngle(130, 90, 10, 0, 12),
    shapes.DoubleAngle(100, 100, 10),
    shapes.Box(300, 200, 9, 9, 22),
    shapes.Box(1800, 1200, 14, 25),
    shapes.RoundTube(216.5, 8),
    shapes.RectangularBar(200, 16),
    shapes.RoundBar(42),
]
I_BEAMS = replace(SMALL, girders=2, stiffeners=None, bracing=design.Bracing(spacing=20000))
ASKEW = {"heading": 37, "grade": 0.05, "offset": (2e8, 4e9, 1e5), "baked": True}


def bodies(shape):
    if isinstance(shape, shapes.DoubleAngle):
        one = affinity.translate(outline(shape.single), shape.gap / 2)
        return [one, affinity.scale(one, -1, 1, origin=(0, 0))]
    return [outline(shape)]


def members(bridge):
    return [m for c in bridge.components for d in c.details_of(SteelMembers) for m in d.members]


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_a_section_is_named_in_any_position(shape):
    for degrees, mirror in ((0, 1), (7, -1), (-31, 1)):
        placed = [
            affinity.rotate(affinity.scale(b, mirror, 1, origin=(0, 0)), degrees, (50, 9))
            for b in bodies(shape)
        ]
        named = name_section(placed)
        assert (named.shape, named.upright) == (shape, True)
    on_its_side = name_section([affinity.rotate(body, 90, (0, 0)) for body in bodies(shape)])
    assert outline(on_its_side.shape).area == pytest.approx(outline(shape).area)
    assert on_its_side.upright == (not isinstance(shape, shapes.IShape | shapes.Flanged | shapes.DoubleAngle))


@pytest.mark.parametrize(
    "plates",
    [
        [(0, 0, 10, 200), (-80, 0, 0, 12), (10, 188, 90, 200)],
        [(-5, 0, 5, 400), (-100, 400, 100, 414), (-100, -14, 100, 0), (-80, 414, 80, 430)],
        [(-5, -100, 5, 100), (-100, -5, 100, 5)],
        [(0, 0, 6, 200), (0, 0, 80, 6), (0, 194, 80, 200), (74, 0, 80, 30), (74, 170, 80, 200)],
    ],
    ids=["zed", "cover plate", "cross", "lipped channel"],
)
def test_other_sections_are_unsymmetric(plates):
    named = name_section([shapely.box(*plate) for plate in plates])
    assert isinstance(named.shape, shapes.Unsymmetric)
    assert outline(named.shape).area == pytest.approx(
        shapely.union_all([shapely.box(*p) for p in plates]).area
    )


def test_a_box_is_taken_without_its_ribs_and_outstands():
    flanges, webs = (
        [(-700, 0, 700, 25), (-700, 1475, 700, 1500)],
        [(-600, 25, -586, 1475), (586, 25, 600, 1475)],
    )
    named = name_section([shapely.box(*plate) for plate in (*flanges, *webs, (-8, 25, 8, 175))])
    assert (named.shape, named.ignored_area) == (shapes.Box(1500, 1200, 14, 25), 4 * 100 * 25 + 16 * 150)


@pytest.mark.parametrize(
    "export",
    [
        Export("profile"),
        Export("plates", "IFC2X3", "inch", through_thickness=True, **ASKEW),
        Export("mesh", loose_meshes=True, **ASKEW),
    ],
)
def test_a_welded_cross_beam(export):
    found = {
        (m.role, m.length, *(s.shape for s in m.stretches)) for m in members(recognised(I_BEAMS, export))
    }
    assert found == {("beam", 2600, shapes.IShape(928, 10, 250, 14, 250, 14))}


@pytest.mark.parametrize(("kind", "run"), [("x_frame", 2600), ("k_frame", 1300)])
def test_a_frame_is_measured_between_the_girders_axes(kind, run):
    bridge = replace(I_BEAMS, bracing=design.Bracing(kind, spacing=20000, setback=100))
    found = members(recognised(bridge, Export("mesh", **ASKEW)))[:4]
    assert [m.role for m in found] == ["chord", "chord", "diagonal", "diagonal"]
    assert {s.shape for m in found for s in m.stretches} == {shapes.Angle(100, 100, 10)}
    # The diagonals rise 1500 mm between their ends, which stop 107 mm short of a girder's axis.
    slope = 1500 / (run - 107 * run / 1300)
    # Centroids run 21.3 mm below those lines, and a K's diagonal ends on that of the chord.
    secant = np.hypot(1, slope)
    diagonal = run * secant + 21.3 * ((secant - 1) / slope - slope) * (kind == "k_frame")
    assert [m.length for m in found] == pytest.approx([2600, 2600, diagonal, diagonal], rel=0.003)


@pytest.mark.parametrize(
    ("profile", "shape"),
    [
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,150.,90.,12.,12.,6.,$)", shapes.Angle(150, 90, 12, 12)),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,300.,90.,10.,15.5,19.,$,$)", shapes.Channel(300, 10, 90, 15.5, 19)),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,200.,200.,8.,13.,16.,$,$,$,$)", shapes.Tee(200, 8, 200, 13, 16)),
        (
            "IFCISHAPEPROFILEDEF(.AREA.,$,$,300.,588.,12.,20.,28.,$,$)",
            shapes.IShape(588, 12, 300, 20, 300, 20, 28),
        ),
        ("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,200.,400.,9.,9.,18.)", shapes.Box(400, 200, 9, 9, 18)),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,159.25,9.)", shapes.RoundTube(318.5, 9)),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_parametric_profile_gives_its_own_dimensions(tmp_path, profile, shape):
    bridge = replace(I_BEAMS, bracing=design.Bracing("plate", 20000, design.Plate(777, 11)))
    lines = to_ifc(bridge, Export("profile", "IFC4")).decode().splitlines()
    edited = [
        f"{line.partition('=')[0]}={profile};" if "PROFILEDEF" in line and "777." in line else line
        for line in lines
    ]
    (tmp_path / "bridge.ifc").write_text("\n".join(edited))
    assert {s.shape for m in members(inspect(tmp_path / "bridge.ifc", None).bridge) for s in m.stretches} == {
        shape
    }


def test_an_opening_in_a_web_is_seen_and_a_stiffener_is_not_a_member():
    parts = parts_of(I_BEAMS)
    web = find(parts, Role.CROSS_BEAM, "G1G2-1")
    (solid,) = web.solids
    strips = [replace(solid, profile=Rectangle(10, 200)).between(0.4, 0.6).moved(z * Z) for z in (-350, 350)]
    stiffener = replace(solid, profile=Polygon(((5, -450), (105, -450), (105, 450), (5, 450)))).between(
        0.2, 0.204
    )
    cut = replace(web, solids=(solid.between(0, 0.4), solid.between(0.6, 1), *strips, stiffener))
    holed, whole = members(recognised(swapped(parts, web, cut)))
    assert [s.shape for s in holed.stretches] == [whole.stretches[0].shape, None, whole.stretches[0].shape]


def test_a_beam_with_a_haunch_at_each_end_is_shallow_in_the_middle():
    parts = parts_of(replace(I_BEAMS, bracing=design.Bracing("plate", 20000)))
    plate = find(parts, Role.CROSS_BEAM, "G1G2-1")
    (solid,) = plate.solids
    length = float(np.linalg.norm(solid.vector))
    side = ((0, -450), (900, 0), (length - 900, 0), (length, -450), (length, 450), (0, 450))
    along = solid.vector / length
    arched = Prism(Polygon(side), solid.origin, along, Z, 10 * np.cross(along, Z))
    beam = members(recognised(swapped(parts, plate, replace(plate, solids=(arched,)))))[0]
    assert min(stretch.shape.depth for stretch in beam.stretches) == 450


def test_beams_of_one_size_and_weight_keep_their_own_shapes():
    parts = parts_of(replace(I_BEAMS, bracing=design.Bracing("plate", 6000)))
    wanted = [
        shapes.IShape(400, 10, 150, 14, 150, 14),
        shapes.Channel(400, 10, 150, 14),
        shapes.DoubleAngle(150, 100, 12, 0, 12),
        shapes.DoubleAngle(150, 100, 12),
    ]
    for number, shape in enumerate(wanted, 1):
        plate = find(parts, Role.CROSS_BEAM, f"G1G2-{number}")
        rings = (shapely.orient_polygons(body).exterior.coords[:-1] for body in bodies(shape))
        solids = tuple(replace(plate.solids[0], profile=Polygon(tuple(ring))) for ring in rings)
        parts = swapped(parts, plate, *(replace(plate, solids=(solid,)) for solid in solids))
    assert [s.shape for m in members(recognised(parts, Export("mesh"))) for s in m.stretches] == wanted


def test_the_midas_cross_frames(shared):
    found = members(inspect(shared / "models" / "public" / "steel_midas_composite_40m.ifc", None).bridge)
    assert len(found) == 11 * 3 * 4
    assert {(s.shape, m.length) for m in found for s in m.stretches} == {
        (shapes.Angle(150, 150, 10), L) for L in (2875, 3560.3)
    }


def test_any_body_of_plates_is_measured_and_never_made_larger():
    random = np.random.default_rng(6)
    for _ in range(60):
        corners = random.integers(0, 12, (random.integers(1, 5), 2)) * 10.0
        sizes = [random.permutation([random.choice([10, 20]), random.integers(2, 13) * 10]) for _ in corners]
        plates = [shapely.box(*corner, *(corner + size)) for corner, size in zip(corners, sizes, strict=True)]
        if named := name_section(plates):
            assert 0 < section_properties(named.shape).A <= 1.03 * shapely.union_all(plates).area
