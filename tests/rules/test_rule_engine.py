import math

import numpy as np
import pytest

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.bridge.topology import Topology
from ifc_check.result import Assumption, Status, verdict
from ifc_check.rules.catalogue import RULES
from ifc_check.rules.context import Context, checker
from ifc_check.rules.engine import run_rules
from ifc_check.rules.finding import Finding, Input, judge
from ifc_check.rules.rule import Rule
from ifc_check.standards.kds_14_31_10.proportions import flange_thickness, web_slenderness

RULE = Rule("test.rule", "Test", "None", "1", "")


def findings_of(function, others=(), left_out=(), only_faults=False):
    deck = Component(kind=Kind.DECK, parts=[], evidence=Sourced("", Origin.GEOMETRY), id="D1")
    context = Context(Bridge(components=[deck], topology=Topology(), origin=np.zeros(3)), Project())
    own = checker(Component, RULE, *others, only_faults=only_faults)(function)
    return [finding for _, _, finding in run_rules(context, [own], left_out)]


def test_a_rule_that_says_nothing_is_not_checked():
    assert [finding.status for finding in findings_of(lambda component, context: [])] == ["not_checked"]


def test_a_rule_that_breaks_half_way_is_not_left_as_a_pass():
    def broken(component, context):
        yield RULE, Finding(Status.PASS, "so far")
        raise KeyError("web")

    first, second = findings_of(broken)
    assert (first.status, second.status) == ("pass", "not_checked")
    assert "KeyError" in second.reason


def test_a_pass_with_a_utilisation_above_1_is_a_broken_rule():
    (finding,) = findings_of(lambda component, context: [(RULE, Finding(Status.PASS, "", utilisation=1.01))])
    assert (finding.status, "utilisation above 1" in finding.reason) == ("not_checked", True)


def test_leaving_out_the_rule_that_a_checker_gave_up_under_hides_no_other():
    def gives_up(component, context):
        yield RULE, Finding(Status.NOT_CHECKED, "no section")

    found = findings_of(gives_up, [Rule("test.other", "", "", "", "")], [RULE.id], only_faults=True)
    assert [finding.reason for finding in found] == ["left out by the project file", "no section"]


def test_nor_does_it_where_the_checker_had_passed_something_first():
    sizes, strength = Rule("test.sizes", "", "", "", ""), Rule("test.strength", "", "", "", "")

    def stops(component, context):
        yield sizes, Finding(Status.PASS, "thick enough")
        yield RULE, Finding(Status.NOT_CHECKED, "no forces", stops_others=True)

    found = findings_of(stops, [sizes, strength], [RULE.id], only_faults=True)
    assert [finding.reason for finding in found][1:] == ["thick enough", "no forces"]


def test_a_checker_whose_rules_are_all_left_out_is_not_run():
    calls = []
    (finding,) = findings_of(lambda *given: calls.append(given) or [], left_out=[RULE.id])
    assert (finding.status, calls) == ("not_checked", [])


def test_a_missing_input_names_the_key_that_would_give_it():
    def needy(component, context):
        raise Missing("no grade", "materials.steel")

    (finding,) = findings_of(needy)
    assert (finding.status, finding.reason, finding.needs) == (
        "not_checked",
        "no grade",
        ("materials.steel",),
    )


@pytest.mark.parametrize("depth", [math.nan, math.inf, -math.inf])
def test_what_is_not_a_number_is_not_checked(depth):
    assert judge(lambda: web_slenderness(depth, 10.0)).status == "not_checked"


def test_a_plate_exactly_at_its_limit_passes_and_one_just_under_fails():
    assert judge(lambda: flange_thickness(22.0, 20.0)).status == "pass"
    assert judge(lambda: flange_thickness(21.99, 20.0)).status == "fail"


def test_a_check_names_the_assumptions_among_its_inputs():
    depth = Sourced(1800.0, Origin.ASSUMPTION, "usual", "girders.depth")
    check = RULE.record(judge(lambda: web_slenderness(depth.value, 14.0), inputs={"D": Input(depth)}), "G1")
    assert (check.status, check.assumptions) == ("pass", ["girders.depth"])
    assert verdict([check]) == "incomplete"


@pytest.mark.parametrize(
    ("statuses", "assumed", "expected"),
    [
        ("pass warning not_applicable", False, "pass"),
        ("pass", True, "incomplete"),
        ("pass not_checked", False, "incomplete"),
        ("not_applicable warning", False, "incomplete"),
        ("", False, "incomplete"),
        ("pass not_checked fail", True, "fail"),
    ],
)
def test_the_verdict(statuses, assumed, expected):
    checks = [RULE.record(Finding(Status(status), ""), "G1") for status in statuses.split()]
    assert verdict(checks, [Assumption(key="k", value=1, why="")] * assumed) == expected


def test_every_rule_can_show_its_formulas():
    formulas = [equation.formula.text() for rule in RULES.values() for equation in rule.equations]
    assert "D / t_w ≤ 150" in formulas
