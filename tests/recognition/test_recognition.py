from dataclasses import replace

import pytest

from ifc_check import InputError
from ifc_check.bridge.components import Bearing, CrossBeam, Stiffener
from ifc_check.bridge.topology import Relation
from sample_models import design
from sample_models.build import parts_of
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.parts import Role
from tests.bridges import SMALL, inspected, model_faults, of_kind, recognised, surveyed

IDIOMS = pytest.mark.parametrize("idiom", ["profile", "plates", "mesh"])
UNEVEN = replace(SMALL, spans=(18000, 24000), segments=(Segment(9100, web=Plate(1800, 12)), Segment()))


def kinds(result):
    return [(component.id, component.kind) for component in result.components]


def test_the_graph_says_what_supports_braces_and_stiffens_a_girder():
    bridge = recognised(replace(SMALL, spans=(18000, 12000)))
    girder, topology = bridge.girders[1], bridge.topology

    def stations(relation, kind):
        return sorted({place["station"] for _, place in topology.into(girder, relation, kind)})

    assert stations(Relation.SUPPORTS, Bearing) == [400, 18400, 30400]
    assert stations(Relation.BRACES, CrossBeam) == list(range(400, 30401, 6000))
    assert stations(Relation.STIFFENS, Stiffener) == list(range(400, 30401, 3000))
    over_pier = bridge.supports(girder)[1].bearing
    assert [component.id for component in topology.beneath(over_pier)] == ["G2-B2", "P1-CAP", "P1-C1", "P1-F"]
    assert topology.supporters(bridge.deck) == bridge.girders


@IDIOMS
def test_every_element_belongs_to_a_component(idiom):
    bridge = replace(
        SMALL, studs=design.Studs(pitch=1500), splices=design.Splices(), segments=UNEVEN.segments
    )
    inspection = inspected(bridge, Export(idiom))
    found, from_model = inspection.bridge, inspection.model.elements
    assert {e.entity for c in found.components for e in c.elements} == {
        element.entity for element in from_model
    }
    assert [component for component in found.components if component.kind == "other"] == []
    assert {(stud.diameter, stud.height) for stud in found.girders[0].studs} == {(22, 150)}


@IDIOMS
def test_elements_shorter_than_the_flange_is_wide(idiom):
    bridge = replace(
        SMALL,
        spans=(9000,),
        girders=2,
        segments=(Segment(3100, web=Plate(900, 12)), Segment(web=Plate(900, 14))),
    )
    girders = recognised(bridge, Export(idiom, chop=300, heading=63, names="none")).girders
    assert [[(s.start, s.end) for s in girder.segments] for girder in girders] == [
        [(0, 3100), (3100, 9800)]
    ] * 2


@IDIOMS
@pytest.mark.parametrize("radius", [150_000, -400_000])
def test_a_curved_girder_is_measured_along_its_own_axis(idiom, radius):
    result = surveyed(replace(UNEVEN, radius=radius), Export(idiom, heading=20, grade=0.02))
    assert model_faults(result) == []
    assert result.bridge.spans_mm == pytest.approx([18000, 24000], abs=25)
    for girder, offset in zip(of_kind(result, "girder"), (-2600, 0, 2600), strict=True):
        scale = 1 - offset / radius
        segments = girder.properties["segments"]
        assert [s["end_mm"] for s in segments] == pytest.approx([9100 * scale, 42800 * scale], abs=25)
        assert [s["web_thickness_mm"] for s in segments] == pytest.approx([12, 14], abs=0.1)
        assert girder.properties["radius_mm"] == pytest.approx(abs(radius) * scale, rel=0.02)


@IDIOMS
def test_a_cover_plate_is_not_counted_into_its_flange(idiom):
    bridge = replace(SMALL, cover_plates=(design.CoverPlate(5000, 14000, Plate(600, 16)),))
    segments = recognised(bridge, Export(idiom, loose_meshes=True)).girders[0].segments
    assert [(s.end, s.start_section.bottom_flange.thickness) for s in segments] == [
        (5000, 36),
        (14000, 36),
        (18800, 36),
    ]
    assert [s.start_section.bottom_cover and s.start_section.bottom_cover.thickness for s in segments] == [
        None,
        16,
        None,
    ]


def test_footways_are_not_carriageway():
    bridge = replace(SMALL, girders=4, footways=design.Footways(), pavement=80)
    result = surveyed(bridge, Export("mesh"))
    assert result.bridge.carriageway_mm == 10_000 - 2 * 450 - 2 * 1500
    layers = sorted((c.properties["use"], c.properties["thickness_mm"]) for c in of_kind(result, "other"))
    assert layers == [("footway", 200), ("footway", 200), ("pavement", 80)]


def test_a_bent_has_one_component_for_each_column():
    result = surveyed(
        replace(UNEVEN, girders=5, piers=design.Piers(columns=3, column_size=1200)), Export("mesh")
    )
    columns = [
        (c.id, c.properties["diameter_mm"], c.properties["height_mm"]) for c in of_kind(result, "pier_column")
    ]
    assert columns == [(f"P1-C{number}", 1200, 7000) for number in (1, 2, 3)]


def test_misleading_names_do_not_outrank_geometry():
    parts = parts_of(UNEVEN)
    swap = {
        Role.DECK: Role.GIRDER,
        Role.BEARING: Role.STIFFENER,
        Role.STIFFENER: Role.BEARING,
        Role.BARRIER: Role.GIRDER,
    }
    swap |= {Role.WEB: Role.BARRIER, Role.PIER_CAP: Role.FOOTING, Role.PIER_COLUMN: Role.ABUTMENT}
    renamed = [replace(part, role=swap.get(part.role, part.role), assembly=None) for part in parts]
    assert kinds(surveyed(renamed)) == kinds(surveyed(parts))


def test_with_no_bearings_the_supports_are_assumed_at_the_ends_and_over_the_piers():
    parts = [part for part in parts_of(UNEVEN) if part.role is not Role.BEARING]
    result = surveyed(parts)
    assert result.bridge.spans_mm == [18400, 24400]
    assert [(a.key, a.value) for a in result.assumptions] == [("supports.stations_m", [0, 18.4, 42.8])]
    assert result.status == "incomplete"

    confirmed = surveyed(parts, project={"supports": {"stations_m": [0.4, 18.4, 42.4]}})
    assert (confirmed.bridge.spans_mm, confirmed.assumptions) == ([18000, 24000], [])


def test_supports_beyond_the_girders_are_an_error():
    with pytest.raises(InputError, match=r"stations_m reaches 18400 m, but the girders are 18\.800 m long"):
        surveyed(SMALL, project={"supports": {"stations_m": [400, 18400]}})


def test_stations_can_be_counted_from_the_other_end():
    result = surveyed(UNEVEN, project={"model": {"reverse": True}})
    assert (result.bridge.spans_mm, result.bridge.heading_deg) == ([24000, 18000], 180)
    assert [segment["end_mm"] for segment in result.components[0].properties["segments"]] == [33700, 42800]


def test_the_project_file_overrides_a_role():
    result = surveyed(
        UNEVEN,
        project={"roles": {"Pier cap P1": "abutment", "Barrier D1L": "other", "Cross beam G1G2-2": "member"}},
    )
    forced = {c.name: c.kind for c in result.components if c.sources["kind"].startswith("project file")}
    assert forced == {"Pier cap P1": "abutment", "Barrier D1L": "other", "Cross beam G1G2-2": "member"}


def test_a_role_for_no_element_is_an_error_that_suggests_a_name():
    with pytest.raises(InputError, match="Did you mean 'Deck slab D1'"):
        surveyed(SMALL, project={"roles": {"Dek slab D1": "deck"}})


def test_a_concrete_girder_is_never_judged_as_steel():
    thick = Segment(web=Plate(1500, 200), top_flange=Plate(700, 200), bottom_flange=Plate(650, 250))
    bridge = replace(
        SMALL, steel="", segments=(thick,), stiffeners=None, bearing_stiffener=None, bracing=None
    )
    result = surveyed(bridge, Export("profile", names="none"))
    assert len(of_kind(result, "girder")) == 3
    assert {check.status for check in result.checks if check.rule.startswith("girder.")} == {"not_applicable"}
    assert result.status == "incomplete"
