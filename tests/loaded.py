"""Recognised sample bridges, kept, so that tests of their loads pay for reading them only once."""

from dataclasses import replace
from functools import cache

from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.rules.context import Context
from ifc_check.rules.engine import RULE_BROKE, run_rules
from ifc_check.rules.loads.checkers import CHECKERS
from ifc_check.rules.loads.forces import bridge_forces
from sample_models import design
from tests.bridges import recognised

# Three 1800 × 14 girders at 2.6 m under a deck 7.4 m wide, 18.8 m long on an 18 m span.
PLAIN = design.Bridge(
    spans=(18000,), girders=3, stiffeners=None, bearing_stiffener=None, bracing=design.Bracing("plate")
)
BRIDGES = {
    "plain": PLAIN,
    "two spans": replace(PLAIN, spans=(18000, 18000)),
    "three spans": replace(PLAIN, spans=(18000, 18000, 18000), bracing=design.Bracing("plate", 18000)),
    "jointed": replace(PLAIN, spans=(18000, 18000), joint_gap=100),
    "curved": replace(PLAIN, radius=200_000),
}
# In kN/m, by Table 4.2-1.
GIRDER = (1.8 * 0.014 + 0.5 * 0.028 + 0.6 * 0.036) * 77
DECK = 7.4 * 0.24 * 24.5
BARRIERS = 2 * (0.45 * 0.25 + (0.45 + 0.23) / 2 * 0.75) * 24.5
PAVEMENT = 6.5 * 0.08 * 22.6
# Of 1 kN/m on the span and its two 0.4 m overhangs, in kN·m.
MIDSPAN = 18**2 / 8 - 0.4**2 / 2


@cache
def _named(name):
    return recognised(BRIDGES[name])


def context_of(bridge="plain", imported=None, **project):
    found = _named(bridge) if isinstance(bridge, str) else recognised(bridge, None, project)
    return Context(found, validate(Project, project, "project"), imported=imported)


def forces_of(bridge="plain", **project):
    return context_of(bridge, **project).derived(bridge_forces)


def findings(context, rule=""):
    found = [(component, own.id, finding) for component, own, finding in run_rules(context, CHECKERS)]
    assert [finding.reason for *_, finding in found if RULE_BROKE in finding.reason] == []
    return [(component.id, finding) for component, name, finding in found if name.startswith(rule)]


def moment_sum(forces, load, station=9400):
    """In kN·m, over all girders."""
    return sum(getattr(e, load).moment[e.index(station)] for e in forces.girders.values()) / 1e6


def assumed(context):
    return {value.key: value.value for value in context.assumptions}
