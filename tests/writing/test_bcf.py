import io
import math
import zipfile
from datetime import UTC, datetime
from itertools import product

import numpy as np
import pytest
from bcf.bcfxml import load
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ifc_check.result import BridgeRecord, Check, ComponentRecord, ModelFile, Region, Result
from ifc_check.writing.bcf import bcf_archive
from ifc_check.writing.bcf_topics import topics

CREATED = datetime(2026, 3, 1, 9, 30, tzinfo=UTC)
AWKWARD = "<script>&amp; ]]> \x00\x1b\ufffe 주거더"


def guid(text):
    return text.rjust(22, "0")


def girder(number, **changes):
    region = Region(min_m=(0, 3 * number, 0), max_m=(40, 3 * number + 0.6, 2))
    fields = {"id": f"G{number}", "kind": "girder", "name": f"주거더 {number}", "guids": [guid(f"G{number}")]}
    return ComponentRecord(**fields | {"region": region} | changes)


def thin_web(number=1, demand=180.0, **changes):
    fields = {
        "rule": "girder.web-slenderness",
        "title": "Web slenderness",
        "standard": "KDS 14 31 10:2024",
        "clause": "4.3.3.1.2.1",
        "equation": "4.3-126",
        "component": f"G{number}",
        "subject": "web",
        "station_m": 0,
        "stretch_m": (0, 12.5),
        "guids": [guid(f"web{number}")],
        "status": "fail",
        "demand": demand,
        "capacity": 150,
        "utilisation": demand and demand / 150,
        "reason": "too slender",
    }
    return Check(**fields | changes)


def result(*checks, **changes):
    fields = {
        "models": [ModelFile(name="교량.ifc", ifc_schema="IFC4", sha256="", project_guid=guid("P"))],
        "bridge": BridgeRecord(spans_mm=[40000], heading_deg=0),
        "components": [girder(number) for number in range(1, 5)],
    }
    return Result(status="fail", checks=list(checks), **fields | changes)


def documents(checked, ending=""):
    with zipfile.ZipFile(io.BytesIO(bcf_archive(checked, CREATED))) as archive:
        names = [name for name in archive.namelist() if name.endswith(ending) and not name.endswith("/")]
        return {name: etree.fromstring(archive.read(name)) for name in names}


def camera(checked):
    (viewpoint,) = documents(checked, ".bcfv").values()
    *vectors, field_of_view = viewpoint.find("PerspectiveCamera")
    return *(np.array([float(axis.text) for axis in vector]) for vector in vectors), float(field_of_view.text)


def identifiers(*checks, **changes):
    return [topic.guid for topic in topics(result(*checks, **changes))]


RESULTS = {
    "ordinary": result(thin_web(1), thin_web(2), thin_web(3, 160, status="warning")),
    "no faults": result(thin_web(1, 120, status="pass")),
    "bare": Result(status="fail", checks=[thin_web(guids=[], demand=None, stretch_m=None, station_m=None)]),
    "no region": result(thin_web(), components=[]),
    "awkward": result(
        thin_web(1, guids=["", "short", "é" * 22, guid("a") + "\n", guid("a"), guid("a")], reason=AWKWARD),
        thin_web(2, 200, guids=["\x01"], title=AWKWARD, subject=AWKWARD, standard=AWKWARD),
        components=[girder(1, name=AWKWARD), girder(2)],
        models=[ModelFile(name=AWKWARD + "\udcb1", ifc_schema="IFC4", sha256="", project_guid="bad")],
    ),
}


@pytest.mark.parametrize("name", RESULTS)
def test_every_file_is_valid_against_the_published_schemas_and_our_extensions(shared, name):
    folder, files = shared / "bcf" / "schemas" / "2.1", documents(RESULTS[name])
    extensions = etree.tostring(files.pop("extensions.xsd"))
    schemas = {
        "bcf": etree.fromstring(extensions, base_url=str(folder / "ours.xsd")),
        "bcfv": etree.parse(folder / "visinfo.xsd"),
        "bcfp": etree.parse(folder / "project.xsd"),
        "version": etree.parse(folder / "version.xsd"),
    }
    for path, document in files.items():
        etree.XMLSchema(schemas[path.rpartition(".")[2]]).assertValid(document)


@pytest.mark.parametrize(("name", "count"), list(zip(RESULTS, (2, 0, 1, 1, 2), strict=True)))
def test_bcf_client_opens_every_topic(tmp_path, name, count):
    (tmp_path / "issues.bcf").write_bytes(bcf_archive(RESULTS[name], CREATED))
    with load(tmp_path / "issues.bcf") as archive:
        assert [topic.topic.topic_status for topic in archive.topics.values()] == ["Open"] * count


def test_bcf_client_finds_the_content(tmp_path):
    (tmp_path / "issues.bcf").write_bytes(bcf_archive(RESULTS["ordinary"], CREATED))
    with load(tmp_path / "issues.bcf") as archive:
        failure, warning = sorted(archive.topics.values(), key=lambda handler: handler.topic.index)
        assert archive.extensions.topic_types.topic_type == ["Error", "Warning"]
        assert (warning.topic.topic_type, warning.topic.priority) == ("Warning", "Normal")
        assert (failure.topic.topic_type, failure.topic.priority) == ("Error", "High")
        assert failure.topic.title == "Web slenderness fails: G1, G2 (web, 0 to 12.5 m)"
        assert failure.topic.labels == ["Structure", "KDS 14 31 10:2024", "girder"]
        assert str(failure.topic.creation_date) == "2026-03-01T09:30:00Z"
        assert [(file.filename, file.ifc_project) for file in failure.header.file] == [
            ("교량.ifc", guid("P"))
        ]
        shown = failure.viewpoints["viewpoint.bcfv"].visualization_info.components
        for listed in (shown.selection, shown.coloring.color[0]):
            assert [component.ifc_guid for component in listed.component] == [guid("web1"), guid("web2")]


def test_one_cause_is_one_topic_that_lists_every_place():
    far_end = thin_web(1, 180.0001, stretch_m=(27.5, 40), station_m=33, assumptions=["deck.pavement_mm"])
    (topic,) = topics(result(thin_web(10), far_end, thin_web(2), thin_web(1)))
    assert topic.title == "Web slenderness fails: G1, G2, G10 (web)"
    assert topic.description.splitlines() == [
        "too slender",
        "Demand 180, capacity 150, utilisation 1.2",
        "KDS 14 31 10:2024 4.3.3.1.2.1, equation 4.3-126 (rule girder.web-slenderness)",
        "Where:",
        "- G1 (주거더 1), web, 0 to 12.5 m",
        "- G1 (주거더 1), web, 27.5 to 40 m, governing at 33 m",
        "- G2 (주거더 2), web, 0 to 12.5 m",
        "- G10, web, 0 to 12.5 m",
        "Rests on assumed values of: deck.pavement_mm",
    ]


def test_a_title_stays_short():
    (topic,) = topics(result(*map(thin_web, range(1, 41))))
    assert topic.title == "Web slenderness fails: G1, G2, G3, G4 and 36 more (web, 0 to 12.5 m)"


@pytest.mark.parametrize(
    "change",
    [{"demand": 181}, {"capacity": 149}, {"subject": "flange"}, {"rule": "other"}, {"status": "warning"}],
)
def test_different_causes_at_one_place_have_different_identifiers(change):
    assert len(set(identifiers(thin_web(), thin_web(**change)))) == 2


def test_faults_without_numbers_are_grouped_by_reason_and_come_first():
    unnumbered = [thin_web(n, None, capacity=None, reason=why) for n, why in ((2, "a"), (3, "b"), (4, "a"))]
    found = topics(result(thin_web(1, 160), thin_web(1, 900, status="warning"), thin_web(5), *unnumbered))
    places = [topic.title.partition(": ")[2].partition(" (")[0] for topic in found]
    assert places == ["G2, G4", "G3", "G5", "G1", "G1"]


@pytest.mark.parametrize("status", ["pass", "not_checked", "not_applicable"])
def test_only_faults_are_topics(status):
    assert identifiers(thin_web(status=status)) == []


def test_identifiers_outlast_a_new_export_with_other_numbers():
    again = thin_web(1, 163.6, guids=[guid("new")], stretch_m=(27.499, 40), station_m=31)
    changes = {"models": [], "bridge": BridgeRecord(spans_mm=[40002], heading_deg=37)}
    assert identifiers(again, **changes) == identifiers(thin_web(stretch_m=(27.501, 40)))


@pytest.mark.parametrize("place", [{"stretch_m": (20, 30)}, {"stretch_m": None, "station_m": 20}])
def test_mending_one_fault_leaves_the_identifier_of_the_next(place):
    stretch, other = place["stretch_m"] and (0, 10), thin_web(1, 160, **place)
    before = identifiers(thin_web(stretch_m=stretch), other)
    assert identifiers(thin_web(1, 120, stretch_m=stretch, status="pass"), other) == before[1:]


def test_another_bridge_has_other_identifiers():
    assert identifiers(thin_web(), bridge=BridgeRecord(spans_mm=[45000])) != identifiers(thin_web())


def test_the_bytes_depend_on_neither_the_clock_nor_the_order_of_checks():
    checks = RESULTS["ordinary"].checks
    content = bcf_archive(result(*checks), CREATED)
    assert content == bcf_archive(result(*reversed(checks)), CREATED)
    assert {entry.date_time[0] for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()} == {1980}


def test_markup_stays_text_and_malformed_identifiers_are_reported():
    *_, markup = documents(RESULTS["awkward"], "markup.bcf").values()
    description = markup.findtext("Topic/Description")
    assert "G1 (<script>&amp; ]]>     주거더)" in description
    assert "GlobalIds are malformed: short" in description
    *_, viewpoint = documents(RESULTS["awkward"], ".bcfv").values()
    assert viewpoint.xpath("//Selection/Component/@IfcGuid") == [guid("a")]


def test_a_check_with_no_elements_selects_its_component():
    assert topics(result(thin_web(2, guids=[])))[0].elements == (guid("G2"),)


@settings(max_examples=60)
@given(
    corner=st.tuples(*[st.floats(-6e5, 6e5)] * 3),
    size=st.tuples(*[st.floats(0, 500)] * 3),
    heading=st.none() | st.floats(-180, 360),
    kind=st.sampled_from(["girder", "bearing"]),
)
def test_every_corner_is_in_view_and_the_fault_is_not_a_speck(corner, size, heading, kind):
    region = Region(min_m=corner, max_m=np.add(corner, size).tolist())
    changes = {"bridge": BridgeRecord(heading_deg=heading), "components": [girder(1, kind=kind)]}
    position, direction, up, field_of_view = camera(result(thin_web(region=region), **changes))
    assert 45 <= field_of_view <= 60
    assert [direction @ direction, up @ up, direction @ up] == pytest.approx([1, 1, 0], abs=1e-8)
    assert up[2] > 0.9
    rays = np.array(list(product(*zip(region.min_m, region.max_m, strict=True)))) - position
    reach = (rays @ direction) * math.tan(math.radians(field_of_view / 2))
    assert all(abs(rays @ np.cross(direction, up)) < reach)
    assert all(abs(rays @ up) < reach * 9 / 16)
    assert max(rays @ direction) < 3 * math.hypot(*size) + 5


def test_a_girder_is_seen_from_below_and_from_its_own_side():
    (_, right, under), (_, left, _) = (camera(result(thin_web(number)))[0] for number in (1, 4))
    assert right < 3 and left > 12.6 and under < 0


def test_the_camera_turns_with_the_bridge():
    directions = [
        camera(result(thin_web(), components=[girder(1)], bridge=BridgeRecord(heading_deg=heading)))[1]
        for heading in (0, 90)
    ]
    x, y, z = directions[0]
    assert directions[1] == pytest.approx([-y, x, z])
