"""Ordinary revisions, in which more changes than the plate that was at fault."""

import pytest

from ifc_check.result import Assumption, BridgeRecord, InputFile, Waiver
from ifc_check.rules.catalogue import RULES
from ifc_check.writing.stand_ins import STAND_INS
from tests.issues import after, girder, part, result, topics, unchecked, web, written

GIRDERS = [girder(number) for number in range(1, 5)]
NONCOMPACT, COMPACT = "girder.flexure-noncompact", "girder.flexure-compact"
ON_THE_MAP = (200_000, 550_000, 40)


def moved(offset):
    def shifted(point):
        return tuple(a + b for a, b in zip(point, offset, strict=True))

    return [
        part(g.id, g.kind, shifted(g.region.min_m), shifted(g.region.max_m), **g.properties) for g in GIRDERS
    ]


@pytest.mark.parametrize(
    ("before", "now"),
    [
        ({}, {"bridge": BridgeRecord(spans_mm=[40_000], girder_spacing_mm=3200)}),
        ({}, {"components": [*GIRDERS, girder(5)]}),
        ({"components": [*GIRDERS, part("X1", "other", (0, 90, 0), (1, 91, 1))]}, {}),
        ({"components": moved(ON_THE_MAP)}, {}),
        ({}, {"components": moved(ON_THE_MAP)}),
    ],
    ids=["spacing", "another girder", "a stray solid", "off the map", "onto the map"],
)
def test_a_revision_with_new_names_and_global_ids_is_the_same_bridge(before, now):
    fault, mended = result(web(), **before), result(web(1, 129), export="b", **now)
    assert after(fault, mended).status == "Closed"
    assert after(fault, mended, result(web(), export="c", **now)).status == "ReOpened"


def test_a_twin_on_the_same_map_closes_nothing():
    far = moved((230_000, 550_000, 40))
    topic = after(
        result(web(), components=moved(ON_THE_MAP)), result(web(1, 129), components=far, export="b")
    )
    assert topic.status == "Open" and "another bridge" in topic.comments[0]


@pytest.mark.parametrize(("export", "components"), [("a", GIRDERS), ("b", moved(ON_THE_MAP))])
def test_other_spans_in_the_same_file_or_on_the_same_site_do_not_double_the_topics(export, components):
    before = written(result(web(), components=components))
    assert (
        len(topics(written(result(web(), spans=(20, 26), export=export, components=components), before))) == 1
    )


@pytest.mark.parametrize(
    ("checks", "status"),
    [
        ([web(1, 129, rule=COMPACT, subject="section")], "Closed"),
        ([web(1, 129, rule=COMPACT), web(rule=NONCOMPACT, status="not_applicable")], "Closed"),
        ([web(1, 129, rule=COMPACT), unchecked(rule=NONCOMPACT)], "Open"),
        ([web(1, 129, rule=COMPACT), unchecked(rule="girder.compression-flange")], "Open"),
        ([web(1, 129, rule=COMPACT, stretch_m=(12.5, 40))], "Open"),
        ([web(rule=COMPACT, subject="section")], "Open"),
        ([web(1, 129)], "Open"),
    ],
)
def test_a_section_that_becomes_compact_is_judged_by_that_rule(checks, status):
    assert after(result(web(rule=NONCOMPACT, subject="bottom flange")), result(*checks)).status == status


def test_what_could_not_be_checked_is_settled_by_the_rule_that_takes_over():
    before = result(unchecked(rule="member.compression"))
    assert after(before, result(web(1, 129, rule="member.flexure"))).status == "Closed"
    assert after(before, result(web(1, 129))).status == "Open"


def test_each_stand_in_is_a_rule():
    assert STAND_INS.keys() <= RULES.keys()


def test_an_assumption_that_the_last_run_made_too_is_not_new():
    paved = [Assumption(key="deck.pavement_mm", value=80, why="")]
    mended = result(web(1, 129, assumptions=[paved[0].key]), assumptions=paved)
    assert after(result(web(), assumptions=paved), mended).status == "Closed"
    assert after(result(web()), mended).status == "Open"


def test_the_detail_of_a_new_part_may_be_assumed_unless_a_project_file_may_have_given_it():
    mended = result(web(1, 129, assumptions=["girders.stiffener_clip_mm"]))
    project = [InputFile(role="project", name="bridge.toml", sha256="")]
    assert after(result(web()), mended).status == "Closed"
    assert after(result(web(), input_files=project), mended).status == "Open"


def test_a_place_that_passed_on_a_new_assumption_is_not_forgotten():
    leaning = {"assumptions": ["deck.pavement_mm"]}
    steps = [result(web(1, demand, **leaning), web(2, 129, **leaning)) for demand in (160, 129)]
    assert after(result(web(1), web(2)), *steps).status == "Open"


def test_a_confirmed_assumption_closes_though_the_segments_have_merged():
    shored = Assumption(key="deck.shored", value=False, why="")
    halves = [web(1, 129, stretch_m=half, assumptions=[shored.key]) for half in ((0, 20), (20, 40))]
    assert (
        after(result(*halves, assumptions=[shored]), result(web(1, 129, stretch_m=(0, 40)))).status
        == "Closed"
    )


def stiffened(demands, *others):
    parts = [
        part(f"G1-S{n}", "stiffener", (x, 3, 0), (x, 3, 2), station_mm=1000 * x)
        for n, x in enumerate(demands, 1)
    ]
    checks = [
        web(1, demand, component=own.id, stretch_m=(x, x))
        for own, (x, demand) in zip(parts, demands.items(), strict=True)
    ]
    return result(*checks, *others, components=[girder(1), *parts])


def test_stiffeners_that_are_spaced_anew_close_if_none_is_lost_and_all_pass():
    before, sound = stiffened({4: 180, 8: 100}), {3: 100, 6: 100, 9: 100}
    unrecognised = unchecked(rule="model.unrecognised", component="X1")
    assert after(before, stiffened(sound)).status == "Closed"
    assert after(before, stiffened(sound | {6: 180})).status == "Open"
    assert after(before, stiffened(sound, unrecognised)).status == "Open"
    assert after(before, stiffened({6: 180}), stiffened({6: 100})).status == "Open"


def test_a_stiffener_is_known_by_its_station_and_not_its_number():
    before = stiffened({4: 180, 8: 100})
    assert after(before, stiffened({8: 100})).status == "Open"
    assert after(before, stiffened({2: 100, 4: 180, 8: 100})).comments == []
    assert after(before, stiffened({2: 100, 4: 100, 8: 100})).status == "Closed"


def left_out(*rules):
    waived = {"status": "warning", "waiver": Waiver(reason="By others", status="not_checked", by="Kim")}
    return [
        unchecked(number, rule=rule, subject="", stretch_m=None).model_copy(update=waived)
        for rule in rules
        for number in (1, 2)
    ]


def test_rules_that_are_left_out_for_one_reason_are_one_topic():
    (topic,) = topics(written(result(*left_out(COMPACT, NONCOMPACT))))
    assert topic.type == "Waived" and COMPACT in topic.title and "By others (Kim)" in topic.description


@pytest.mark.parametrize("restored", [web(1, 129, rule=COMPACT), web(rule=COMPACT), unchecked(rule=COMPACT)])
def test_that_topic_closes_when_the_rules_are_restored_whatever_they_find(restored):
    excluded = result(*left_out(COMPACT, NONCOMPACT))
    assert after(excluded, result(restored)).status == "Closed"
    assert after(excluded, result(restored, *left_out(NONCOMPACT))).status == "Open"
    assert after(excluded, result(restored), excluded).status == "ReOpened"


def test_a_failure_stays_an_open_error_when_its_rule_is_left_out():
    topic = after(result(web(rule=COMPACT, subject="", stretch_m=None)), result(*left_out(COMPACT)))
    assert (topic.type, topic.status) == ("Error", "Open")


def test_the_topic_of_a_broken_plug_in_closes_when_it_works():
    broken = unchecked(rule="plugin.works", component="")
    assert after(result(broken, web(1, 129)), result(web(1, 129))).status == "Closed"


@pytest.mark.parametrize(
    ("contact", "path", "status"), [(129, 129, "Closed"), (180, 129, "Open"), (129, 180, "Open")]
)
def test_a_bearing_that_carried_no_girder_is_mended_under_another_id(contact, path, status):
    def with_bearing(id, contact, path):
        checks = [
            web(1, contact, rule="model.floating-bearing", component=id, subject="", stretch_m=None),
            web(1, path, rule="model.load-path", subject="", stretch_m=None),
        ]
        return result(*checks, components=[*GIRDERS, part(id, "bearing", (0, 3, -1), (1, 4, 0))])

    loose, now = with_bearing("B1", 180, 129), with_bearing("G1-B1", contact, path)
    assert after(loose, now).status == status


def test_what_was_asked_of_a_deck_is_not_settled_by_its_going_missing():
    decked = [*GIRDERS, part("D1", "deck", (0, 2, 2), (40, 13, 2.3))]
    before = result(unchecked(needs=["connectors.pitch_mm"]), components=decked)
    assert after(before, result(web(status="not_applicable"))).status == "Open"


def test_a_fault_is_not_closed_by_an_export_whose_stations_run_the_other_way():
    def thin_at(number, stretch, webs):
        others = [web(n, 129, stretch_m=(0, 40)) for n in range(1, 5) if n != number]
        components = [girder(n, webs if n == number else [(40, 14)]) for n in range(1, 5)]
        return result(web(number, stretch_m=stretch), *others, components=components)

    before, turned = thin_at(1, (0, 9), [(9, 10), (40, 14)]), thin_at(4, (31, 40), [(31, 14), (40, 10)])
    (topic,) = topics(written(turned, written(before)))
    assert topic.status == "Open" and "G4" in topic.title
