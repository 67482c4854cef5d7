"""Runs every checker on every component that it applies to."""

import logging
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ifc_check.bridge.components import Component
from ifc_check.bridge.sources import Missing
from ifc_check.errors import InputError
from ifc_check.result import Status
from ifc_check.rules.context import Checker, Context
from ifc_check.rules.finding import Finding, could_not_check, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import OutOfRange

_log = logging.getLogger(__name__)
RULE_BROKE = "the rule itself failed"
LEFT_OUT = "left out by the project file"


class BrokenRule(Exception):
    """The message says all that is wrong."""


def run_rules(
    context: Context, checkers: Sequence[Checker[Any]], left_out: Collection[str] = ()
) -> Iterator[tuple[Component, Rule, Finding]]:
    """A rule that is left out is not checked, once on each component that it might have applied to."""
    omissions = [[rule for rule in checker.rules if rule.id in left_out] for checker in checkers]
    for component in context.bridge.components:
        said: set[str] = set()
        for checker, omitted in zip(checkers, omissions, strict=True):
            if checker.applies_to(component):
                found = _findings(checker, component, context) if len(omitted) < len(checker.rules) else []
                if omitted:
                    found = _without(left_out, found, checker)
                    found += [(rule, not_checked(LEFT_OUT)) for rule in omitted if rule.id not in said]
                    said.update(rule.id for rule in omitted)
                order = {rule.id: place for place, rule in enumerate(checker.rules)} if found else {}
                for rule, finding in sorted(found, key=lambda pair: order[pair[0].id]):
                    yield component, rule, finding


def _without(
    left_out: Collection[str], found: list[tuple[Rule, Finding]], checker: Checker[Any]
) -> list[tuple[Rule, Finding]]:
    """A checker that gave up may say so under just one of its rules, and that holds for the rest."""
    kept = [(rule, finding) for rule, finding in found if rule.id not in left_out]
    dropped = [finding for rule, finding in found if rule.id in left_out]
    only = dropped[0] if len(found) == len(dropped) == 1 and dropped[0].status is Status.NOT_CHECKED else None
    if obstacle := next((finding for finding in dropped if finding.stops_others), only):
        answered = {*left_out, *(rule.id for rule, finding in kept if finding.place == obstacle.place)}
        kept += [(rule, obstacle) for rule in checker.rules if rule.id not in answered]
    return kept


def _findings(checker: Checker[Any], component: Component, context: Context) -> list[tuple[Rule, Finding]]:
    """Whatever stops a checker, or keeps it silent, leaves its rules not checked and never passed."""
    found: list[tuple[Rule, Finding]] = []
    try:
        for rule, finding in checker.run(component, context):
            if finding.status is Status.PASS and (finding.utilisation or 0) > 1:
                raise BrokenRule("it gave a pass with a utilisation above 1")
            found.append((rule, finding))
    except (Missing, OutOfRange) as cause:
        return found + [(rule, could_not_check(cause)) for rule in checker.rules]
    except InputError:
        raise
    except Exception as error:
        _log.debug("%s failed on %s", checker.rules[0].id, component.id, exc_info=True)
        fault = str(error) if isinstance(error, BrokenRule) else f"{type(error).__name__}: {error}"
        broken = not_checked(f"{RULE_BROKE} ({fault})")
        return found + [(rule, broken) for rule in checker.rules]
    answered = {rule.id for rule, _ in found}
    silent = [] if checker.only_faults else [rule for rule in checker.rules if rule.id not in answered]
    return found + [(rule, not_checked("nothing in the model could be measured for it")) for rule in silent]
