import pytest
from junitparser import Error, Failure, JUnitXml, Skipped

from ifc_check.language import translator
from ifc_check.result import Assumption, Waiver
from ifc_check.writing.junit import junit_xml
from tests.results import check, result

PAVEMENT = Assumption(key="deck.pavement_mm", value=80, why="It is usual.")


def suite(own, language="en"):
    (only,) = JUnitXml.fromstring(junit_xml(own, translator(language)))
    return only


def outcomes(own):
    return {(case.classname, case.name): [type(each) for each in case.result] for case in suite(own)}


def names(*checks, language="en"):
    return [case.name for case in suite(result(*checks), language)][1:]


def test_each_status_has_its_outcome_and_the_totals_agree():
    statuses = ("pass", "fail", "warning", "not_checked", "not_applicable")
    own = result(*(check(status, component=status) for status in statuses), assumptions=[PAVEMENT])
    assert outcomes(own) == {
        ("ifc-check", "verdict"): [Failure],
        ("ifc-check.assumptions", "deck.pavement_mm"): [Error],
        ("girder.shear", "pass"): [],
        ("girder.shear", "fail"): [Failure],
        ("girder.shear", "warning"): [],
        ("girder.shear", "not_checked"): [Error],
        ("girder.shear", "not_applicable"): [Skipped],
    }
    found = suite(own)
    assert (found.tests, found.failures, found.errors, found.skipped) == (7, 2, 2, 1)


@pytest.mark.parametrize(
    "own",
    [
        result(),
        result(check("not_applicable")),
        result(check(), check("not_checked")),
        result(check(), assumptions=[PAVEMENT]),
        result(check(assumptions=["deck.pavement_mm"])),
    ],
)
def test_an_incomplete_result_is_never_green(own):
    assert outcomes(own)["ifc-check", "verdict"] == [Error]


def test_a_pass_is_green_and_its_waiver_shows():
    waived = check(
        "warning", 1.05, component="G2", waiver=Waiver(reason="<b> & tested", status="fail", by="Owner")
    )
    found = suite(result(check(), waived))
    assert found.failures == found.errors == 0
    assert list(found)[-1].result[0].message == "waived [fail]: <b> & tested (Owner)"


def test_names_are_unique_and_say_no_more_than_that_takes():
    assert names(
        check(stretch=(0, 30), subject="top flange", equation="1"),
        check(stretch=(0, 30), subject="top flange", equation="2"),
        check(stretch=(0, 30), subject="web", equation="1"),
        check(stretch=(30, 60)),
        check(component="G2"),
        check(component="G2"),
    ) == [
        "G1, 0.0–30.0 m, top flange, 1",
        "G1, 0.0–30.0 m, top flange, 2",
        "G1, 0.0–30.0 m, web",
        "G1, 30.0–60.0 m",
        "G2",
        "G2 #2",
    ]


def test_a_name_outlasts_the_status_the_governing_case_and_the_language():
    before = [
        check("fail", 1.1, subject="web, LC1", station_m=3, stretch=(0, 9)),
        check(subject="flange", stretch=(0, 9)),
    ]
    after = [check("pass", 0.9, subject="web, LC2", station_m=5, stretch=(0, 9)), before[1]]
    assert names(*before) == names(*after, language="ko") == ["G1, web", "G1, flange"]


def test_any_text_stays_text_and_messages_are_in_the_runs_language():
    found = suite(result(check("fail", reason='<x a="1">\x00]]>'), model="=<교량>\x07.ifc"), "ko")
    assert found.name == "=<교량> .ifc"
    assert list(found)[1].result[0].message == '부적합: <x a="1"> ]]>'
