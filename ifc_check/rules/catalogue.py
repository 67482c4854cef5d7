"""Every rule, in the order in which results list them."""

import difflib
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
RULES: dict[str, Rule] = {rule.id: rule for checker in CHECKERS for rule in checker.rules}


def find_rule(name: str) -> Rule:
    """By its id, or by the number of one of its equations."""
    by_equation = (rule for rule in RULES.values() if any(e.number == name for e in rule.equations))
    rule = RULES.get(name.strip().lower()) or next(by_equation, None)
    if rule is None:
        nearest = difflib.get_close_matches(name, RULES, n=1, cutoff=0.4)
        remedy = f"Did you mean {nearest[0]}?" if nearest else "`ifc-check rules` lists them."
        raise InputError(f"there is no rule {name!r}. {remedy}")
    return rule
