import pytest

from ifc_check.comparison.compare import compare
from ifc_check.result import Waiver
from tests.results import check, component, result

WAIVER = Waiver(reason="load-tested", status="fail")
FAULT = check("fail", 1.2, (0, 30), subject="web", equation="4.3-179")


def like(status, utilisation=None, stretch=(0, 30), **fields):
    return check(status, utilisation, stretch, **{"subject": "web", "equation": "4.3-179"} | fields)


def changes(old, new):
    return [
        (rule.outcome, own.component, own.place) for rule in compare(old, new).verdicts for own in rule.checks
    ]


def outcomes(old, new):
    return [outcome for outcome, _, _ in changes(result(*old), result(*new))]


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        ([like("fail", 1.201)], []),
        ([like("fail", 1.1)], ["utilisation_moved"]),
        ([like("pass", 0.9)], ["mended"]),
        ([like("pass", 0.9, equation="4.3-180")], ["mended"]),
        ([like("pass", 0.9, (0, 32))], ["mended"]),
        ([like("pass", 0.9, (0, 10)), like("pass", 0.5, (10, 30))], ["mended"]),
        ([like("fail", 1.2, (0, 28))], []),
        ([like("warning", 1.2, waiver=WAIVER)], ["waived"]),
        ([like("warning")], ["new_warning"]),
        ([check("not_checked")], ["no_longer_checked"]),
        ([check("not_applicable")], ["no_longer_checked"]),
        ([], ["no_longer_reported"]),
    ],
)
def test_what_becomes_of_a_fault(now, expected):
    assert outcomes([FAULT], now) == expected


@pytest.mark.parametrize(
    "now",
    [
        [like("pass", 0.9, (0, 28)), like("fail", 1.1, (28, 30))],
        [like("pass", 0.9, (0, 28)), like("fail", 1.1, (28, 30), equation="4.3-180")],
        [like("pass", 0.9, (0, 28)), like("not_checked", None, (28, 30), equation=None)],
        [like("pass", 0.9, (0, 28)), like("warning", 1.1, (28, 30), waiver=WAIVER)],
        [like("pass", 0.9), check("not_checked")],
        [like("pass", 0.9, (0, 5))],
        [like("pass", 0.9, (30, 60))],
        [like("pass", 0.9, component="G2")],
    ],
)
def test_a_fault_is_not_mended_while_any_of_its_place_lacks_a_pass(now):
    assert "mended" not in outcomes([FAULT], now)


def test_another_parts_pass_does_not_mend_a_fault_that_vanished():
    flange = like("pass", 0.5, subject="top flange")
    assert outcomes([FAULT, flange], [flange]) == ["no_longer_reported"]


@pytest.mark.parametrize(
    ("before", "now", "expected"),
    [
        ([like("pass", 0.999)], [like("fail", 1.001)], ["newly_failing"]),
        ([like("warning", 1.2, waiver=WAIVER)], [FAULT], ["newly_failing"]),
        ([check("not_checked")], [FAULT], ["newly_failing"]),
        ([], [FAULT], ["newly_failing"]),
        ([check("not_checked")], [like("pass", 0.5)], ["newly_checked"]),
        ([like("pass", 0.5)], [check("not_checked")], ["no_longer_checked"]),
        ([like("pass", 0.5)], [], ["no_longer_checked"]),
        ([], [check("not_checked")], ["newly_open"]),
        ([check("not_checked", reason="a")], [check("not_checked", reason="b")], []),
        ([check("fail", 1.1, subject="foot, LC1")], [check("pass", 0.9, subject="head, LC2")], ["mended"]),
        ([check("fail", 2, station_m=36.4)], [check("fail", 2, station_m=40.4)], []),
    ],
)
def test_other_changes(before, now, expected):
    assert outcomes(before, now) == expected


def test_a_fault_that_spreads_over_a_moved_splice_is_new_there():
    old = result(like("fail", 1.2, (0, 31)), like("pass", 0.8, (31, 60)))
    new = result(like("fail", 1.2, (0, 30)), like("fail", 1.1, (30, 60)))
    assert changes(old, new) == [("newly_failing", "G1", "30.0–60.0 m")]


def test_parts_are_told_apart_across_languages():
    old = result(like("fail", 1.2, subject="top flange"), like("pass", 0.5, subject="bottom flange"))
    new = result(like("pass", 0.5, subject="상부플랜지"), like("fail", 1.2, subject="하부플랜지"))
    assert [(rule.outcome, rule.checks[0].subject) for rule in compare(old, new).verdicts] == [
        ("newly_failing", "하부플랜지"),
        ("mended", "top flange"),
    ]


def stiffened(*stations):
    """The stiffener at 6 m fails."""
    ids = {station: f"G1-S{number}" for number, station in enumerate(stations, 1)}
    return result(
        *(
            like(
                "fail" if at == 6 else "pass",
                at / 5 if at == 6 else at / 10,
                (at, at),
                station_m=at,
                component=id_,
            )
            for at, id_ in ids.items()
        ),
        components=[component(id_, "stiffener", station_mm=1000 * at) for at, id_ in ids.items()],
    )


def test_an_inserted_stiffener_renumbers_the_rest_and_changes_nothing_else():
    found = compare(stiffened(3, 6, 9), stiffened(1, 3, 6, 9))
    assert found.renumbered == {"G1-S1": "G1-S2", "G1-S2": "G1-S3", "G1-S3": "G1-S4"}
    assert [(change.change, change.components) for change in found.components] == [("added", ["G1-S1"])]
    assert found.verdicts == []


def test_a_removed_stiffeners_fault_is_not_mended_by_the_one_that_takes_its_id():
    assert changes(stiffened(3, 6, 9), stiffened(3, 9)) == [("no_longer_reported", "G1-S2", "6.0 m")]


def test_passes_go_quietly_with_a_length_of_girder_that_is_gone():
    old = result(
        like("pass", 0.5), like("pass", 0.5, (30, 60)), components=[component("G1", length_mm=60_000)]
    )
    assert changes(old, result(like("pass", 0.5), components=[component("G1", length_mm=30_000)])) == []


@pytest.mark.parametrize(
    ("was", "now", "expected"),
    [
        ("fail", "pass", {"mended", "newly_checked"}),
        ("pass", "pass", {"newly_checked"}),
        ("fail", "fail", {"newly_failing"}),
        ("fail", "not_checked", {"no_longer_checked", "newly_open"}),
    ],
)
def test_a_section_that_becomes_compact_is_judged_by_that_rule(was, now, expected):
    old, new = like(was, rule="girder.flexure-noncompact"), like(now, rule="girder.flexure-compact")
    assert set(outcomes([old], [new])) == expected
