"""Every rule, in the order in which results list them."""

import difflib
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ifc_check.errors import InputError
from ifc_check.rules import consistency, girder_checkers, girder_sections, load_path, scope, thickness
from ifc_check.rules.context import Checker
from ifc_check.rules.loads import checkers as loads
from ifc_check.rules.members import checkers as members
from ifc_check.rules.rule import Rule
from ifc_check.rules.seismic import checkers as seismic

CHECKERS: tuple[Checker[Any], ...] = (
    *load_path.CHECKERS,
    *consistency.CHECKERS,
    *girder_sections.CHECKERS,
    *thickness.CHECKERS,
    *loads.CHECKERS,
    *girder_checkers.CHECKERS,
    *members.CHECKERS,
    *seismic.CHECKERS,
    *scope.CHECKERS,
)
PLUGIN_WORKS = Rule(
    "plugin.works",
    "Plug-in is present and works",
    "ifc-check",
    "Plug-ins",
    "A plug-in that the project file requires and that is not installed, one that cannot be loaded, and one "
    "that cannot write its file are each reported as not checked. This cannot be left out or waived.",
    remedy="Install the plug-in, or have it mended, or uninstall it.",
)
_ID = re.compile(r"[a-z0-9_-]+(\.[a-z0-9_-]+)+")


def registered(known: Mapping[str, Rule], checkers: Iterable[Checker[Any]]) -> dict[str, Rule]:
    """The known rules and those of one package's checkers, built in or a plug-in's."""
    own: dict[str, Rule] = {}
    for rule in (rule for checker in checkers for rule in checker.rules):
        if not _ID.fullmatch(rule.id):
            raise ValueError(f"the rule id {rule.id!r} is not of the form owner.deck-thickness")
        if rule.id in known or own.setdefault(rule.id, rule) != rule:
            raise ValueError(f"there is a rule {rule.id} already")
    return {**known, **own}


RULES = registered({}, CHECKERS) | {PLUGIN_WORKS.id: PLUGIN_WORKS}


def nearest_rule(name: str, ids: Iterable[str]) -> str:
    return difflib.get_close_matches(name.strip().lower(), ids, n=1, cutoff=0)[0]


def find_rule(name: str, rules: Mapping[str, Rule] = RULES) -> Rule:
    """By its id, or by the number of one of its equations."""
    by_equation = (rule for rule in rules.values() if any(e.number == name for e in rule.equations))
    rule = rules.get(name.strip().lower()) or next(by_equation, None)
    if rule is None:
        nearest = difflib.get_close_matches(name, rules, n=1, cutoff=0.4)
        remedy = f"Did you mean {nearest[0]}?" if nearest else "`ifc-check rules` lists them."
        raise InputError(f"there is no rule {name!r}. {remedy}")
    return rule
