import re
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest

from sample_models import design, make
from sample_models.build import parts_of
from sample_models.design import Bridge, Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc
from sample_models.parts import Length, Role, find, swapped
from sample_models.solids import through_thickness, triangles

SMALL = Bridge(
    spans=(6000, 6000),
    girders=2,
    stiffeners=design.Stiffeners(spacing=3000),
)
EVERYTHING = replace(
    SMALL,
    girders=3,
    segments=(
        Segment(2400),
        Segment(5400, end_web_depth=2200),
        Segment(None, Plate(2200, 16), Plate(600, 40)),
    ),
    cover_plates=(design.CoverPlate(1000, 2000),),
    splices=design.Splices(),
    longitudinal_stiffeners=(design.LongitudinalStiffener(1000, 9000),),
    bracing=design.Bracing("k_frame", lateral=True),
    studs=design.Studs(pitch=4000),
    deck=design.Deck(haunch=60, crossfall=0.02),
    pavement=80,
    footways=design.Footways(),
    bearings=design.Bearings(sole_plate=30, plinth=100),
    piers=design.Piers(columns=2),
    skew=20,
    joint_gap=100,
)
IDIOMS, SCHEMAS, UNITS = ("profile", "plates", "mesh"), ("IFC2X3", "IFC4", "IFC4X3"), ("m", "mm", "inch")
NUMBER = re.compile(rb"-?\d+\.\d*")


def opened(content):
    return ifcopenshell.file.from_string(content.decode("ascii"))


def volume(vertices, faces):
    return np.linalg.det((vertices - vertices[0])[np.array(faces)]).sum() / 6


def meshed(content):
    """Each element's name, with its vertices in mm and its faces, as ifcopenshell builds them."""
    settings, model = ifcopenshell.geom.settings(), opened(content)
    settings.set("use-world-coords", True)
    for element in model.by_type("IfcElement"):
        if element.Representation:
            shape = ifcopenshell.geom.create_shape(settings, element)
            mesh = shape.geometry
            yield element.Name, np.reshape(mesh.verts, (-1, 3)) * 1000, np.reshape(mesh.faces, (-1, 3))


def size(part):
    low, high = part.bounds
    return pytest.approx(list(high - low))


@pytest.mark.parametrize(("idiom", "schema"), list(product(range(3), repeat=2)))
def test_every_idiom_is_valid_in_every_schema(idiom, schema):
    parts = list({part.role: part for part in parts_of(EVERYTHING)}.values()) + parts_of(SMALL)[:12]
    parts += [part.moved(x=20000).with_properties(Thickness=Length(9), Count=2, Note="a") for part in parts]
    export = Export(
        IDIOMS[idiom], SCHEMAS[schema], UNITS[(idiom + schema) % 3], mapped=True, baked=idiom == 1
    )
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(opened(to_ifc(parts, export)), log)
    assert log.statements == []


@pytest.mark.parametrize(
    "export",
    [
        Export("profile", "IFC2X3", "inch", mapped=True),
        Export("profile", "IFC4", "m", baked=True, chop=5000),
        Export("plates", "IFC4X3", "mm", baked=True, mapped=True, shuffled=True),
        Export("plates", "IFC2X3", "m", through_thickness=True, chop=5000),
        Export("mesh", "IFC4", "m", baked=True),
        Export("mesh", "IFC2X3", "mm", chop=5000),
    ],
    ids=lambda export: f"{export.idiom}-{export.schema}",
)
def test_a_girder_is_the_same_steel_in_the_same_place_however_written(export):
    plates = [part for part in parts_of(SMALL) if part.mark in ("G1-1", "G2-1")]
    moved = replace(export, heading=90, offset=(2e8, 5e8, 3e4))
    _, vertices, faces = zip(*meshed(to_ifc(plates, moved)), strict=True)
    area = 1800 * 14 + 500 * 28 + 600 * 36
    assert sum(map(volume, vertices, faces)) == pytest.approx(2 * area * 12800)
    corners = np.concatenate(vertices) - moved.offset
    assert corners.min(axis=0) == pytest.approx([-1600, -400, -1836], abs=1e-3)
    assert corners.max(axis=0) == pytest.approx([1600, 12400, 28], abs=1e-3)


def test_a_tapered_web_can_be_extruded_through_its_thickness():
    web = parts_of(replace(SMALL, segments=(Segment(end_web_depth=2400),)))[0]
    content = to_ifc([web], Export("plates", through_thickness=True))
    assert [solid.Depth for solid in opened(content).by_type("IfcExtrudedAreaSolid")] == [14]
    ((_, vertices, faces),) = meshed(content)
    assert volume(vertices, faces) == pytest.approx(14 * 12800 * (1800 + 2400) / 2)


def test_a_grade_rises_along_the_bridge():
    flange = find(parts_of(SMALL), Role.TOP_FLANGE, "G1-1")
    ((_, vertices, _),) = meshed(to_ifc([flange], Export(grade=0.75)))
    assert vertices[:, 2].max() == pytest.approx(12400 * 0.6 + 28 * 0.8)


@pytest.mark.parametrize("radius", [None, -150_000])
def test_every_solid_is_closed_and_faces_outwards(radius):
    parts = parts_of(replace(EVERYTHING, radius=radius))
    assert {part.role for part in parts} == set(Role) - {Role.GIRDER, Role.CROSS_BEAM}
    assert len({part.label for part in parts}) == len(parts)
    for part in parts:
        for vertices, faces in map(triangles, (*part.solids, *map(through_thickness, part.solids))):
            edges = Counter(edge for a, b, c in faces for edge in ((a, b), (b, c), (c, a)))
            assert all(count == edges[b, a] == 1 for (a, b), count in edges.items()), part.label
            assert volume(vertices, faces) > 0, part.label


def test_a_skew_deck_keeps_its_section_and_its_girders_are_staggered():
    parts = parts_of(replace(SMALL, skew=45))
    ((_, vertices, faces),) = meshed(to_ifc([find(parts, Role.DECK, "D1")]))
    assert volume(vertices, faces) == pytest.approx(4800 * 240 * 12800)
    starts = [find(parts, Role.WEB, mark).bounds[0][0] for mark in ("G1-1", "G2-1")]
    assert starts == pytest.approx([-1700, 900])


def test_a_curved_girder_keeps_its_radius():
    (web,) = find(parts_of(replace(SMALL, radius=100_000)), Role.WEB, "G1-1").solids
    x, y, _ = web.rings.mean(axis=1).T
    assert np.hypot(x, y - 100_000) == pytest.approx(101_300)


def test_each_part_of_a_support_rests_on_the_next():
    parts = parts_of(replace(SMALL, bearings=design.Bearings(sole_plate=30, plinth=100)))
    stack = [
        (Role.DECK, "D1"),
        (Role.TOP_FLANGE, "G1-1"),
        (Role.WEB, "G1-1"),
        (Role.BOTTOM_FLANGE, "G1-1"),
        (Role.SOLE_PLATE, "P1-G1"),
        (Role.BEARING, "P1-G1"),
        (Role.PLINTH, "P1-G1"),
        (Role.PIER_CAP, "P1"),
        (Role.PIER_COLUMN, "P1-1"),
        (Role.FOOTING, "P1"),
    ]
    levels = np.array([find(parts, *label).bounds for label in stack])[:, :, 2]
    assert levels[:-1, 0] == pytest.approx(levels[1:, 1])


def test_a_joint_parts_the_girders_and_doubles_the_bearings():
    parts = parts_of(replace(SMALL, joint_gap=100))
    assert find(parts, Role.WEB, "S1G1-1").bounds[1][0] == 5950
    assert find(parts, Role.WEB, "S2G1-1").bounds[0][0] == 6050
    centres = {np.mean(part.bounds, axis=0)[0] for part in parts if part.role is Role.BEARING}
    assert centres == {0, 5550, 6450, 12000}


def test_a_shifted_plate_is_not_hidden_in_a_profile():
    parts = parts_of(SMALL)[:3]
    assert len(opened(to_ifc(parts)).by_type("IfcAsymmetricIShapeProfileDef")) == 1
    ((_, vertices, _),) = meshed(to_ifc(swapped(parts, parts[1], parts[1].moved(z=50))))
    assert vertices[:, 2].max() == pytest.approx(78)


def test_a_hybrid_girder_keeps_the_grade_of_each_plate():
    hybrid = replace(SMALL, segments=(Segment(bottom_flange=Plate(600, 36, "HSB460")),))
    model = opened(to_ifc(parts_of(hybrid)[:3]))
    grades = [ifcopenshell.util.element.get_material(plate).Name for plate in model.by_type("IfcPlate")]
    assert grades == ["SM355", "SM355", "HSB460"]


def test_names_and_properties_survive():
    part = replace(parts_of(SMALL)[0], mark="it's \\ 𠮷").with_properties(Thickness=Length(254))
    model = opened(to_ifc([part], Export("plates", unit="inch", names="ko")))
    (plate,) = model.by_type("IfcPlate")
    assert plate.Name == "복부판 it's \\ 𠮷"
    assert ifcopenshell.util.element.get_pset(plate, "Fabrication", "Thickness") == 10


def test_the_seed_alone_decides_the_bytes():
    export = Export(names="random", shuffled=True, mapped=True)
    assert to_ifc(SMALL, export) == to_ifc(SMALL, export) != to_ifc(SMALL, replace(export, seed=1))


def test_segments_beyond_the_girder_are_refused():
    with pytest.raises(ValueError, match="rising stations"):
        parts_of(replace(SMALL, segments=(Segment(end=20000), Segment())))


def test_footways_wider_than_the_deck_are_refused():
    with pytest.raises(ValueError, match="no carriageway"):
        parts_of(replace(EVERYTHING, girders=1))


def test_the_planted_faults_are_as_listed():
    parts = make.faulty_parts()
    assert size(find(parts, Role.WEB, "G4-3")) == [27400, 10, 1800]
    assert size(find(parts, Role.TOP_FLANGE, "G2-1")) == [27400, 500, 18]
    assert size(find(parts, Role.STIFFENER, "G1-2L")) == [6, 160, 1800]
    seat = find(parts, Role.ABUTMENT, "A2").bounds[1][2]
    assert find(parts, Role.BEARING, "A2-G4").bounds[0][2] - seat == pytest.approx(60)
    web = find(parts, Role.WEB, "G3-2")
    assert (size(web), web.properties) == ([18000, 16, 1800], {"Thickness": 20})
    assert len(parts) == len(parts_of(make.FAULTY)) + 3


def test_the_committed_samples_are_what_the_script_writes():
    for name, content in make.samples().items():
        committed = Path(make.__file__).with_name(name).read_bytes().replace(b"\r\n", b"\n")
        assert len(committed) < 400_000
        assert NUMBER.sub(b"0", committed) == NUMBER.sub(b"0", content), "run python -m sample_models.make"
        numbers = [np.array(NUMBER.findall(text), float) for text in (committed, content)]
        np.testing.assert_allclose(*numbers, rtol=1e-9, atol=2e-6)
