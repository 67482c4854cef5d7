import pytest

import ifc_check
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.result import Check, Result, verdict
from ifc_check.rules.waivers import with_waivers
from ifc_check.writing.element_results import element_results
from tests.bridges import with_status
from tests.plugged import checked_again

WEB = "girder.web-slenderness"


def finding(status="fail", **given):
    usual = {"rule": WEB, "component": "G1", "subject": "web", "station_m": 12.0, "stretch_m": (10.0, 20.04)}
    return Check(standard="", clause="", status=status, reason="found", **usual | given)


def waived(checks, *waivers):
    project = Project(waivers=[{"rule": WEB, "reason": "agreed"} | waiver for waiver in waivers])
    return with_waivers(Result(status=verdict(checks), checks=checks), project, [])


def test_a_waived_failure_keeps_its_numbers_and_shows_everywhere(monkeypatch):
    before = checked_again(monkeypatch, thin_web=True)
    waiver = {"rule": WEB, "reason": "Deviation 12", "by": "Owner"}
    result = checked_again(monkeypatch, {"waivers": [waiver]}, thin_web=True)
    assert (before.status, result.status, len(result.checks)) == ("fail", "pass", len(before.checks))
    check = with_status(result, "warning", WEB)[0]
    assert (check.demand, check.capacity, check.steps[0].substituted) == (160, 150, "1600 / 10 ≤ 150")
    assert check.waiver.model_dump() == {"reason": "Deviation 12", "status": "fail", "by": "Owner"}
    assert check.reason.startswith("waived in the project file (“Deviation 12”): D / t_w = 160 exceeds")
    assert result.notes[0] == f"Waiver 1 accepts {WEB} on G1, G2, G3. Reason: Deviation 12 (Owner)"
    sets = {values["Component"]: values for _, values in element_results(result, 0)}
    assert (sets["G1"]["ChecksWaived"], sets["G1"]["Waivers"]) == (1, f"{WEB}: Deviation 12 (Owner)")
    assert sets["G1"]["MaxUtilisation"] == pytest.approx(160 / 150)
    assert "Waivers" not in sets["D1"]


@pytest.mark.parametrize(
    ("waiver", "note"),
    [
        ({"components": ["g*"], "subject": "Web", "stations_m": [10, 20], "max_utilisation": 1.2}, "accepts"),
        ({"components": ["G10"]}, "matches no finding"),
        ({"subject": "top flange"}, "matches no finding"),
        ({"rule": "girder.shear"}, "matches no finding"),
        # The worst place is inside, but the rest of the stretch may fail too.
        ({"stations_m": [11, 13]}, "matches no finding"),
        ({"max_utilisation": 1.19}, "does not hold"),
    ],
)
def test_a_waiver_reaches_no_further_than_it_says(waiver, note):
    result = waived([finding(utilisation=1.2), finding("pass")], waiver)
    assert result.status == ("pass" if note == "accepts" else "fail")
    assert [each.startswith(f"Waiver 1 {note}") for each in result.notes] == [True]
    assert result.checks[1].waiver is None


@pytest.mark.parametrize("status", ["fail", "not_checked"])
def test_a_finding_with_no_number_or_place_is_outside_a_waiver_that_names_one(status):
    checks = [finding(status, station_m=None, stretch_m=None), finding("pass")]
    assert waived(checks, {"max_utilisation": 2}, {"stations_m": [0, 99]}).checks == checks
    assert waived(checks, {}).checks[0].waiver.status == status


def test_the_first_waiver_that_holds_is_the_one_shown():
    waivers = {"max_utilisation": 1.1}, {"reason": "second"}, {"reason": "third"}
    (check,) = waived([finding(utilisation=1.2)], *waivers).checks
    assert (check.waiver.reason, check.waiver.status) == ("second", "fail")


def test_waivers_confirm_no_assumption_and_are_no_pass_by_themselves():
    assert waived([finding()], {}).status == "incomplete"
    assert waived([finding(assumptions=["deck.pavement_mm"]), finding("pass")], {}).status == "incomplete"


@pytest.mark.parametrize("selection", [{"exclude": ["*.WEB-slender*"]}, {"include": ["girder.flange-*"]}])
def test_a_rule_that_is_left_out_stays_as_not_checked(monkeypatch, selection):
    result = checked_again(monkeypatch, {"rules": selection}, thin_web=True)
    assert result.status == "incomplete"
    assert [(c.component, c.status, c.reason) for c in result.checks if c.rule == WEB] == [
        (girder, "not_checked", "left out by the project file") for girder in ("G1", "G2", "G3")
    ]
    assert with_status(result, "pass", "girder.flange-width")
    assert WEB in result.notes[0]


def test_with_a_reason_it_is_a_waiver(monkeypatch):
    result = checked_again(monkeypatch, {"rules": {"exclude": [WEB], "reason": "By hand"}}, thin_web=True)
    assert result.status == "pass"
    assert [(c.status, c.waiver.reason, c.waiver.status) for c in result.checks if c.rule == WEB] == [
        ("warning", "By hand", "not_checked")
    ] * 3
    assert result.notes[0] == f"Left out and waived: {WEB}. Reason: By hand"


def test_leaving_out_everything_is_no_pass(monkeypatch):
    assert checked_again(monkeypatch, {"rules": {"exclude": ["*"], "reason": "None"}}).status == "incomplete"


@pytest.mark.parametrize(
    ("project", "message"),
    [
        ({"rules": {"exclude": ["girder.web-slender"]}}, f"fits no rule. Did you mean {WEB}"),
        ({"rules": {"include": ["model.*", "peir.*"]}}, "'peir.*' fits no rule. Did you mean pier."),
        ({"waivers": [{"rule": "girder.sheer", "reason": "x"}]}, "Did you mean girder.shear?"),
        ({"waivers": [{"rule": "*", "reason": "x"}]}, "is not the id of one rule"),
    ],
)
def test_an_unknown_rule_is_an_error_before_the_model_is_read(project, message):
    with pytest.raises(ifc_check.InputError) as error:
        ifc_check.check("absent.ifc", project)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        ({"waivers": [{"rule": WEB}]}, "waivers.reason is missing"),
        ({"waivers": [{"rule": WEB, "reason": " \u200b"}]}, "cannot be blank"),
        ({"waivers": [{"rule": WEB, "reason": "x", "component": "G1"}]}, "Did you mean waivers.components"),
        ({"waivers": [{"rule": WEB, "reason": "x", "components": []}]}, "at least 1"),
        ({"waivers": [{"rule": WEB, "reason": "x", "stations_m": [2, 1]}]}, "lower station first"),
        ({"rules": {"exclude": [WEB], "reason": ""}}, "cannot be blank"),
        ({"rules": {"include": []}}, "at least 1"),
    ],
)
def test_a_waiver_needs_a_reason_and_a_clear_reach(project, message):
    with pytest.raises(ifc_check.InputError, match=message):
        validate(Project, project, "project")
