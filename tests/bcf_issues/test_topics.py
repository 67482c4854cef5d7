import tomllib

import pytest
from bcf.bcfxml import load

from ifc_check.result import Assumption, BridgeRecord, ModelFile, Result, Waiver
from tests.issues import (
    VERSIONS,
    assert_valid,
    girder,
    guid,
    part,
    result,
    scene_of,
    topics,
    unchecked,
    web,
    written,
)

HOSTILE = "<script>&amp; ]]> =1+1 {0} \x00\x1b\ufffe 주거더"
WAIVER = Waiver(reason="Deviation 12", by="Owner", status="fail")
PAVEMENT = Assumption(key="deck.pavement_mm", value=80.0, why="None is modelled.")
RESULTS = {
    "ordinary": result(
        web(1),
        web(2),
        web(3, status="warning"),
        unchecked(4, needs=["materials.steel"]),
        assumptions=[PAVEMENT],
    ),
    "sound": result(web(1, 120)),
    "bare": Result(status="fail", checks=[web(guids=[guid("a")], stretch_m=None, station_m=None)]),
    "hostile": result(
        web(1, guids=["", "short", "é" * 22, guid("a") + "\n", guid("G1"), guid("G1")], reason=HOSTILE),
        web(2, rule=HOSTILE, title=HOSTILE, subject=HOSTILE, standard=HOSTILE),
        components=[girder(1).model_copy(update={"name": HOSTILE}), girder(2)],
        models=[ModelFile(name=HOSTILE + "\udcb1", ifc_schema="IFC4", sha256="", project_guid="bad")],
    ),
}


def identifiers(*checks, **changes):
    return [topic.guid for topic in topics(written(result(*checks, **changes)))]


def cross_beams(depths, status="fail"):
    beams = [
        part(f"CB{n}", "cross_beam", (n, 3, 0), (n + 0.1, 6, 1), station_mm=1000 * n, section=f"I {depth}")
        for n, depth in enumerate(depths, 1)
    ]
    checks = [
        web(
            1,
            200 + n,
            rule="member.flexure",
            component=beam.id,
            subject=f"LC{n}",
            stretch_m=None,
            status=status,
        )
        for n, beam in enumerate(beams)
    ]
    return result(*checks, components=beams)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", RESULTS)
def test_every_file_is_valid(shared, name, version):
    assert_valid(written(RESULTS[name], version=version), shared)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", RESULTS)
def test_a_second_run_on_its_own_output_changes_nothing(name, version):
    first = written(RESULTS[name], version=version)
    assert written(RESULTS[name], first, version) == first


@pytest.mark.parametrize("version", VERSIONS)
def test_bcf_client_finds_the_content(tmp_path, version):
    checked = RESULTS["ordinary"]
    (tmp_path / "issues.bcf").write_bytes(written(checked, version=version, scene=scene_of(checked)))
    with load(tmp_path / "issues.bcf") as archive:
        found = sorted(archive.topics.values(), key=lambda handler: handler.topic.index)
        assert [(own.topic.topic_type, own.topic.priority) for own in found] == [
            ("Error", "High"),
            ("Warning", "Normal"),
            ("Missing information", "Normal"),
            ("Assumption", "Low"),
        ]
        assert found[0].topic.title == "Web slenderness fails: G1, G2 (web, 0 to 12.5 m)"
        (viewpoint,) = found[0].viewpoints.values()
        assert viewpoint.get_selected_guids() == [guid("G1"), guid("G2")]
        assert viewpoint.snapshot.startswith(b"\x89PNG")


def test_a_topic_gives_the_numbers_the_clause_the_remedy_and_every_place():
    (topic,) = topics(written(result(web(2, 190, assumptions=["deck.pavement_mm"]), web(1))))
    assert topic.description.splitlines()[:-2] == [
        "D / t_w = 190",
        "Demand 190, capacity 150, utilisation 1.2667 (governing: G2)",
        "KDS 14 31 10:2024 4.3.3.1.2.1, equation 4.3-126 (girder.web-slenderness)",
        "Remedy: Thicken the web.",
        "",
        "Where:",
        "- G1, web, 0 to 12.5 m: D / t_w = 180",
        "- G2, web, 0 to 12.5 m",
        "",
        "Rests on assumed values of: deck.pavement_mm",
    ]
    assert topic.root.xpath("//Labels/text()") == ["Structure", "KDS 14 31 10:2024", "girder", web().rule]
    assert topic.views[0].xpath("//Color[@Color='D62728']/*/@IfcGuid") == [guid("G2"), guid("G1")]


def test_forty_beams_of_one_section_are_one_topic_and_another_section_is_another():
    worst, rest = topics(written(cross_beams([900] * 40 + [600])))
    assert worst.title.endswith(": CB41 (at 0 m)")
    assert "CB1, CB2, CB3, CB4 and 36 more" in rest.title
    assert len(rest.views[0].xpath("//Selection/*")) == 40


def test_webs_of_different_thickness_are_different_topics():
    components = [girder(1), girder(2, [(40, 11)]), girder(3)]
    found = topics(written(result(web(1), web(2, 164), web(3), components=components)))
    assert [topic.title.partition(": ")[2][:6] for topic in found] == ["G1, G3", "G2 (we"]


def test_each_thing_to_supply_is_a_topic_with_its_lines():
    studs = ["connectors.diameter_mm", "connectors.height_mm"]
    checks = unchecked(1, needs=[*studs, "materials.steel"]), unchecked(2, needs=studs[1:]), unchecked(3)
    found = topics(written(result(*checks, assumptions=[PAVEMENT])))
    assert [topic.title for topic in found] == [
        "Missing information: connectors.diameter_mm, connectors.height_mm",
        "Missing information: materials.steel",
        "Web slenderness could not be checked: G3 (0 to 12.5 m)",
        "Confirm what is assumed: deck.pavement_mm",
    ]
    assert '[materials]\n# steel = "' in found[1].description
    lines = found[3].description.partition("project file:\n")[2].partition("\n\n")[0]
    assert tomllib.loads(lines) == {"deck": {"pavement_mm": 80}}


def test_a_waived_finding_stays_visible_beside_the_failure():
    failure, waived = topics(written(result(web(1, status="warning", waiver=WAIVER), web(2))))
    assert (failure.type, waived.type, waived.status) == ("Error", "Waived", "Open")
    assert "Deviation 12 (Owner)\nWithout the waiver: fail" in waived.description


def test_a_fault_of_the_whole_run_gives_its_own_remedy():
    (topic,) = topics(written(result(unchecked(component=""))))
    assert "Remedy: Thicken the web." in topic.description and "Correct the model" not in topic.description


def test_hostile_names_stay_text_and_malformed_identifiers_are_reported():
    topic = next(t for t in topics(written(RESULTS["hostile"])) if t.title.startswith("Web"))
    assert "G1 (<script>&amp; ]]> =1+1 {0}     주거더)" in topic.description
    assert "GlobalIds are malformed: short" in topic.description
    assert topic.views[0].xpath("//Selection/Component/@IfcGuid") == [guid("G1")]


def test_korean_changes_the_words_and_not_the_identifiers_or_the_names():
    checked = result(web(), components=[girder(1).model_copy(update={"name": "girder"})])
    (english,), (korean,) = topics(written(checked)), topics(written(checked, version="3.0", language="ko"))
    assert korean.guid == english.guid
    assert korean.title.endswith("부적합: G1 (웨브, 0~12.5 m)") and "G1 (girder)" in korean.description
    (switched,) = topics(written(checked, written(checked), language="ko"))
    assert (switched.title, switched.comments) == (korean.title, [])


@pytest.mark.parametrize("mended", range(1, 5))
def test_the_identifier_outlasts_the_mending_of_any_one_girder(mended):
    components = [girder(n, [(40, 14 if n == mended else 10)]) for n in range(1, 5)]
    again = (web(n, 129 if n == mended else 180) for n in range(1, 5))
    assert identifiers(*again, components=components) == identifiers(*map(web, range(1, 5)))


def test_the_identifier_outlasts_a_new_export_with_other_numbers_or_a_waiver():
    again = web(1, 163.6, guids=[guid("new")], stretch_m=(0, 13.5), station_m=3)
    changes = {"components": [girder(n, [(40, 11)]) for n in (4, 3, 2, 1)], "spans": [40.002], "export": "b"}
    assert (
        identifiers(again, **changes)
        == identifiers(web())
        == identifiers(web(status="warning", waiver=WAIVER))
    )


def test_mending_one_stretch_leaves_the_identifier_of_the_next():
    def along(first):
        components = [girder(1, [(12.5, first), (27, 11), (40, 14)])]
        return identifiers(web(1, 1800 / first), web(1, 164, stretch_m=(12.5, 27)), components=components)

    assert along(14) == along(10)[1:]


@pytest.mark.parametrize(
    "other",
    [
        {"spans": [45]},
        {"components": [girder(1), girder(2)]},
        {"bridge": BridgeRecord(spans_mm=[40000], girder_spacing_mm=2500)},
    ],
)
def test_another_bridge_has_other_identifiers(other):
    assert identifiers(web(), **other) != identifiers(web())


def test_the_bytes_do_not_depend_on_the_order_of_checks():
    checks = RESULTS["ordinary"].checks
    assert written(result(*checks)) == written(result(*reversed(checks)))
