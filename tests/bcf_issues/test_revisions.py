"""What becomes of our own topics from one run to the next."""

import os
import textwrap
from dataclasses import replace
from datetime import datetime
from unittest import mock

import pytest
from bcf.v2 import model
from bcf.v2.bcfxml import BcfXml
from lxml import etree
from xsdata.models.datatype import XmlDateTime

from ifc_check.errors import InputError
from ifc_check.result import Assumption, Waiver
from ifc_check.run import Request, check_into
from ifc_check.writing.bcf import bcf_archive, read_previous
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SMALL, WITHOUT_FORCES
from tests.issues import (
    SAVED,
    after,
    edited,
    girder,
    guid,
    part,
    result,
    scene_of,
    topics,
    unchecked,
    unzipped,
    web,
    written,
    zipped,
)

FAULT, MENDED = result(web(1), web(2)), result(web(1, 129), web(2, 129))
REMARK = "22222222-2222-2222-2222-222222222222"


def set_to(**attributes):
    return lambda root: root.find("Topic").attrib.update(attributes)


def test_three_revisions_of_a_bridge_with_a_comment_in_between(tmp_path):
    issues = tmp_path / "out" / "issues.bcf"

    def revise(number, thickness, version="2.1"):
        plates = Segment(None, Plate(1800, thickness), Plate(450, 24), Plate(500, 28))
        path = tmp_path / f"revision {number}.ifc"
        path.write_bytes(
            to_ifc(replace(SMALL, segments=(plates,)), Export("plates", seed=number, shuffled=True))
        )
        os.utime(path, (1e9, 1e9))
        request = Request([path], previous=issues if issues.exists() else None, bcf_version=version)
        with mock.patch("ifc_check.pipeline.CHECKERS", WITHOUT_FORCES):
            check_into(issues.parent, request)
        (topic,) = (t for t in topics(issues.read_bytes()) if t.title.startswith("Web slenderness"))
        return topic

    first = revise(1, 10)
    with BcfXml.load(issues) as archive:
        handler = archive.topics[first.guid]
        date = XmlDateTime.from_string("2031-05-06T10:00:00.5+09:00")
        remark = model.Comment(guid=REMARK, date=date, author="reviewer@example.com", comment="12 mm로 변경")
        handler.markup.comment.append(remark)
        handler.topic.assigned_to = "designer@example.com"
        archive.save(tmp_path / "reviewed.bcf")
    (tmp_path / "reviewed.bcf").replace(issues)
    second, third = revise(2, 14, "3.0"), revise(3, 11)

    assert [(t.guid, t.status) for t in (first, second, third)] == [
        (first.guid, status) for status in ("Open", "Closed", "ReOpened")
    ]
    assert [text.split()[0] for text in third.comments] == ["12", "Closed:", "Reopened:"]
    dates = [datetime.fromisoformat(date) for date in third.root.xpath("Comment/Date/text()")]
    assert dates[0] < dates[1] < dates[2]
    assert third.body.findtext("AssignedTo") == "designer@example.com" and "163.6" in third.description
    before, now = (set(topic.views[0].xpath("//Selection/*/@IfcGuid")) for topic in (first, third))
    assert len(now) == 3 and not before & now and len(third.views) == len(third.snapshots) == 1


def test_a_bad_previous_file_stops_the_run_before_the_model_is_read(tmp_path):
    (tmp_path / "old.bcf").write_text("text")
    with pytest.raises(InputError, match=r"old\.bcf cannot be used"):
        check_into(tmp_path / "out", Request([tmp_path / "absent.ifc"], previous=tmp_path / "old.bcf"))


def test_the_previous_archive_can_be_used_twice():
    previous = read_previous(written(FAULT))
    for checked in (MENDED, result(web(1, 164))):
        bcf_archive(checked, scene_of(checked), SAVED, previous)
    assert previous == read_previous(written(FAULT))


def test_changed_numbers_are_noted_and_round_off_is_not():
    topic = after(FAULT, result(web(1, 180.01), web(2), export="b"), result(web(1, 164), web(2, 164)))
    (comment,) = topic.comments
    assert "At the last run: 180.01 / 150" in comment and "Demand 164" in comment and topic.status == "Open"


@pytest.mark.parametrize(
    ("checked", "why"),
    [
        (result(web(1, 129), unchecked(2)), "not checked"),
        (result(web(1, 129), web(2, 129), unchecked(2, subject="", stretch_m=None)), "not checked"),
        (result(web(1, 129), web(2, status="not_applicable")), "not checked"),
        (result(*MENDED.checks, unchecked(component="", stretch_m=None)), "not checked"),
        (result(), "not checked"),
        (result(web(1, 129), web(2, 129, stretch_m=(12.5, 40))), "not checked"),
        (result(*MENDED.checks, components=[girder(n) for n in (1, 2, 3)]), "no longer recognised"),
        (result(web(1, 129), web(2, 129, assumptions=["deck.composite"])), "deck.composite"),
        (result(*MENDED.checks, spans=[42], export="b"), "another bridge"),
    ],
)
def test_only_a_pass_at_the_same_places_closes(checked, why):
    topic = after(FAULT, checked)
    assert topic.status == "Open" and why in topic.comments[0]
    assert after(FAULT, checked, MENDED).status == "Closed"


def test_a_pass_over_part_of_the_stretch_does_not_close():
    shorter = [girder(1, [(5, 14)]), *map(girder, (2, 3, 4))]
    assert after(result(web()), result(web(1, 129, stretch_m=(0, 5)), components=shorter)).status == "Open"


def test_a_pass_on_the_assumptions_that_the_fault_was_found_on_closes_and_says_so():
    topic = after(*(result(web(1, demand, assumptions=["deck.shored"])) for demand in (180, 129)))
    assert topic.status == "Closed" and "assumed values of: deck.shored" in topic.comments[0]


def test_a_place_that_left_unchecked_must_still_pass():
    steps = FAULT, result(web(1), unchecked(2)), result(web(1, 129), unchecked(2))
    assert after(*steps).status == "Open"
    assert after(*steps, MENDED).status == "Closed"


def test_a_lost_girder_is_not_forgotten_while_the_topic_goes_on():
    three = [girder(n) for n in (1, 2, 3)]
    steps = result(web(1), web(2, 129), components=three), result(*MENDED.checks, components=three)
    assert after(FAULT, *steps).status == "Open"


def test_the_topics_of_another_bridge_are_left_alone():
    before = written(FAULT)
    (theirs,) = topics(before)
    ours, kept = topics(written(result(web(1, 129), web(3), spans=[30, 30], export="b"), before))
    assert kept.files == theirs.files and ours.guid != kept.guid


def test_a_twin_elsewhere_closes_nothing():
    far = [
        c.model_copy(update={"region": part("", "", (900, 0, 0), (940, 9, 2)).region})
        for c in MENDED.components
    ]
    assert after(FAULT, result(*MENDED.checks, components=far, export="b")).status == "Open"


def test_a_topic_follows_its_stretch_when_a_pier_moves():
    before = result(web(1, stretch_m=(15, 25)), spans=(20, 20))
    moved = result(web(1, stretch_m=(18, 27)), spans=(23, 17), export="b")
    assert len(topics(written(moved, written(before)))) == 1
    assert after(before, moved, result(web(1, 129, stretch_m=(0, 40)), spans=(23, 17))).status == "Closed"


def test_a_rule_that_is_silent_when_sound_closes_unless_it_was_left_out():
    fields = {"rule": "model.duplicate-solid", "subject": "", "stretch_m": None}
    twice, left_out = result(web(**fields)), unchecked(component="", **fields)
    waived = web(component="", status="warning", waiver=Waiver(reason="x", status="not_checked"), **fields)
    assert [after(twice, result(*rest)).status for rest in ([], [left_out], [waived])] == [
        "Closed",
        "Open",
        "Open",
    ]


def test_a_waiver_changes_the_type_and_closes_nothing():
    waived = result(web(status="warning", waiver=Waiver(reason="Deviation 12", status="fail")))
    topic = after(result(web()), waived)
    assert (topic.type, topic.status, topic.body.findtext("Priority")) == ("Waived", "Open", "Low")
    assert after(result(web()), waived, result(web())).type == "Error"


def test_missing_information_closes_when_its_checks_run():
    missing = result(unchecked(needs=["materials.steel"]))
    assert after(missing, result(unchecked(needs=["deck.composite"]))).status == "Open"
    assert after(missing, result(web())).status == "Closed"
    assert after(missing, result(web()), missing).status == "ReOpened"


def test_an_assumption_closes_when_it_is_confirmed():
    assumed = Assumption(key="deck.shored", value=False, why="")
    before = result(web(1, 129, assumptions=[assumed.key]), assumptions=[assumed])
    assert [after(before, result(check)).status for check in (web(1, 129), unchecked())] == ["Closed", "Open"]


@pytest.mark.parametrize("status", ["Closed", "RESOLVED", "완료"])
def test_a_failure_that_a_person_closed_is_reopened(status):
    topic = after(FAULT, first=edited(written(FAULT), set_to(TopicStatus=status)))
    assert topic.status == "ReOpened" and "still fails" in topic.comments[0] and status in topic.comments[0]


def test_a_warning_that_a_person_closed_stays_closed_with_one_comment():
    warned = result(web(status="warning"))
    topic = after(warned, warned, first=edited(written(warned), set_to(TopicStatus="Closed")))
    assert topic.status == "Closed" and len(topic.comments) == 1
    assert (
        after(result(web()), first=edited(written(warned), set_to(TopicStatus="Closed"))).status == "ReOpened"
    )


def test_what_people_changed_is_kept_when_the_numbers_change():
    def review(root):
        body = root.find("Topic")
        body.set("TopicStatus", "In Progress")
        body.find("Title").text, body.find("Priority").text = "Ask the fabricator", "Critical"
        body.find("Description").text = "See drawing 7.\n" + body.findtext("Description")
        for tag, text in (("Labels", "Steel"), ("DueDate", "2031-01-01T00:00:00"), ("Stage", "Tender")):
            etree.SubElement(body, tag).text = text
        comment = etree.SubElement(root, "Comment", Guid=REMARK)
        etree.SubElement(comment, "Viewpoint", Guid=root.find("Viewpoints").get("Guid"))

    topic = after(result(web(1, 164)), first=edited(written(FAULT), review))
    kept = [topic.body.findtext(tag) for tag in ("Title", "Priority", "DueDate", "Stage", "Labels[last()]")]
    assert kept == ["Ask the fabricator", "Critical", "2031-01-01T00:00:00", "Tender", "Steel"]
    assert (
        topic.status == "In Progress" and "See drawing 7." in topic.comments[1] and "164" in topic.description
    )
    assert [view.xpath("//Selection/*/@IfcGuid") for view in topic.views] == [
        [guid("G1")],
        [guid("G1"), guid("G2")],
    ]


def test_a_snapshot_that_someone_drew_on_is_kept():
    files = unzipped(written(FAULT, scene=scene_of(FAULT)))
    drawn_on = zipped({name: b"drawn on" if name.endswith(".png") else data for name, data in files.items()})
    (topic,) = topics(written(result(web(1, 164)), drawn_on, scene=scene_of(FAULT)))
    assert [snapshot[:4] for snapshot in topic.snapshots] == [b"\x89PNG", b"draw"]


def _reflow_and_drop_links(root):
    etree.strip_elements(root, "ReferenceLink", "Labels", "Header")
    root.find("Topic/Description").text = textwrap.fill(
        root.findtext("Topic/Description"), 60, break_on_hyphens=False
    )
    root.find("Topic/CreationAuthor").text = "importer@example.com"
    root.find("Topic").set("Guid", REMARK)


def _truncate(root):
    root.find("Topic/Description").text = root.findtext("Topic/Description")[:-40]


@pytest.mark.parametrize("tool", [_reflow_and_drop_links, _truncate])
def test_our_topics_are_recognised_after_another_tool_rewrote_them(tool):
    assert after(MENDED, first=edited(written(FAULT), tool)).status == "Closed"


def test_a_topic_that_lost_its_record_is_taken_up_again_but_never_closed_blind():
    stripped = edited(written(FAULT), lambda root: etree.strip_elements(root, "ReferenceLink", "Description"))
    assert after(MENDED, first=stripped).status == "Open"
    assert after(FAULT, MENDED, first=stripped).status == "Closed"
