"""Runs every checker on every component that it applies to."""

import logging
from collections.abc import Iterator, Sequence
from typing import Any

from ifc_check.bridge.components import Component
from ifc_check.bridge.sources import Missing
from ifc_check.errors import InputError
from ifc_check.rules.context import Checker, Context
from ifc_check.rules.finding import Finding, could_not_check, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import OutOfRange

_log = logging.getLogger(__name__)
RULE_BROKE = "the rule itself failed"


def run_rules(
    context: Context, checkers: Sequence[Checker[Any]]
) -> Iterator[tuple[Component, Rule, Finding]]:
    for component in context.bridge.components:
        for checker in checkers:
            if checker.applies_to(component):
                found = _findings(checker, component, context)
                for rule, finding in sorted(found, key=lambda pair: checker.rules.index(pair[0])):
                    yield component, rule, finding


def _findings(checker: Checker[Any], component: Component, context: Context) -> list[tuple[Rule, Finding]]:
    """Whatever stops a checker, or keeps it silent, leaves its rules not checked and never passed."""
    found: list[tuple[Rule, Finding]] = []
    try:
        for pair in checker.run(component, context):
            found.append(pair)
    except (Missing, OutOfRange) as cause:
        return found + [(rule, could_not_check(cause)) for rule in checker.rules]
    except InputError:
        raise
    except Exception as error:
        _log.debug("%s failed on %s", checker.rules[0].id, component.id, exc_info=True)
        broken = not_checked(f"{RULE_BROKE} ({type(error).__name__}: {error})")
        return found + [(rule, broken) for rule in checker.rules]
    answered = {rule.id for rule, _ in found}
    silent = [] if checker.only_faults else [rule for rule in checker.rules if rule.id not in answered]
    return found + [(rule, not_checked("nothing in the model could be measured for it")) for rule in silent]
