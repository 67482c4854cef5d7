"""What `diff` prints: a row for each kind of change, however many places share it."""

import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ifc_check.cli import terminal
from ifc_check.comparison.changes import ComponentChange, Difference, Outcome, RuleChange
from ifc_check.comparison.compare import compare
from ifc_check.comparison.stored import read_result
from ifc_check.language import Language, Translate, translator
from ifc_check.writing.check_words import in_words

_MOST_ROWS, _MOST_MOVED, _MOST_NAMES = 25, 8, 4
_TITLES = {
    Outcome.NEWLY_FAILING: "Newly failing",
    Outcome.NO_LONGER_CHECKED: "No longer checked",
    Outcome.NEWLY_OPEN: "New, and not checked",
    Outcome.NEW_WARNING: "New warnings",
    Outcome.WAIVED: "Waived",
    Outcome.NO_LONGER_REPORTED: "No longer reported, with no pass in its place",
    Outcome.MENDED: "Mended",
    Outcome.NEWLY_CHECKED: "Newly checked",
    Outcome.UTILISATION_MOVED: "Utilisation moved",
}


def diff(old: Path, new: Path, as_json: bool, language: Language) -> int:
    """The exit status: 1 if anything changed."""
    difference = compare(read_result(old), read_result(new))
    if as_json:
        terminal.print_json(difference.model_dump(mode="json"))
    else:
        _show(difference, translator(language))
    return int(difference.changed)


def _show(difference: Difference, tr: Translate) -> None:
    statuses = dict.fromkeys(tr(own.value) for own in (difference.old_status, difference.new_status))
    terminal.say(f"{tr('Verdict')}: {' → '.join(statuses)}", terminal.STATUS_STYLES[difference.new_status])
    if not difference.changed:
        terminal.say(tr("Nothing has changed in the bridge or in its checks."))
    pair = (tr("Before"), tr("After"))
    for title, changes in (
        (tr("Inputs"), difference.inputs),
        (tr("Bridge"), difference.bridge),
        (tr("Assumptions"), difference.assumptions),
    ):
        rows = [(change.key, _value(change.old), _value(change.new)) for change in changes]
        _table(title, (tr("Item"), *pair), rows, tr)
    _table(tr("Components"), (tr("Where"), tr("What"), *pair), _component_rows(difference.components, tr), tr)
    for outcome, title in _TITLES.items():
        checks = [_rule_row(rule, tr) for rule in difference.verdicts if rule.outcome is outcome]
        most = _MOST_MOVED if outcome is Outcome.UTILISATION_MOVED else _MOST_ROWS
        _table(tr(title), (tr("What"), tr("Where"), *pair), checks, tr, most)


def _table(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], tr: Translate, most: int = _MOST_ROWS
) -> None:
    terminal.table(title, headings, rows[:most])
    if len(rows) > most:
        terminal.say(tr(f"{len(rows) - most} more rows are given by --json."))


def _value(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_value, value))
    if isinstance(value, float):
        return f"{value:g}"
    return "–" if value is None else value if isinstance(value, str) else json.dumps(value)


def _some(names: Sequence[str], most: int = _MOST_NAMES) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:most]) + (f" (+{len(distinct) - most})" if len(distinct) > most else "")


def _component_rows(changes: Sequence[ComponentChange], tr: Translate) -> list[tuple[str, ...]]:
    """One property that changed in many different ways, as stations do, takes one row."""
    kinds = defaultdict(list)
    for change in changes:
        kinds[change.change, change.kind, change.key].append(change)
    rows: list[tuple[str, ...]] = []
    for (sort, kind, key), own in kinds.items():
        what = f"{in_words(kind, tr)}: {key or (tr('added') if sort == 'added' else tr('removed'))}"
        for group in [own] if len(own) > _MOST_NAMES else [[change] for change in own]:
            where = _some([name for change in group for name in change.components])
            if len(group) == 1 and (stretch := group[0].stretch_m):
                where += f" {stretch[0]:.1f}–{stretch[1]:.1f} m"
            sides = zip(*((_value(change.old), _value(change.new)) for change in group), strict=True)
            rows.append((where, what, *(_some(side, 2) if key else "" for side in sides)))
    return rows


def _rule_row(rule: RuleChange, tr: Translate) -> tuple[str, ...]:
    """The numbers are those of the rule's first check."""

    def state(status: str | None, utilisation: float | None) -> str:
        words = in_words(status, tr) if status else "–"
        return words if utilisation is None else f"{words} {utilisation:.2f}"

    first = rule.checks[0]
    what, part = tr(rule.title or rule.rule), tr(first.subject)
    if part.casefold() not in what.casefold():
        what += f", {part}"
    if first.new_status == "waived":
        what += f"\n{first.reason}"
    elif first.reason and first.new_status != "pass" and rule.outcome is not Outcome.UTILISATION_MOVED:
        what += f"\n{tr(first.reason)}"
    where = f"{first.component} {first.place}".strip()
    if len(rule.checks) > 1:
        components = _some([check.component for check in rule.checks])
        where += "\n" + tr(f"{len(rule.checks)} checks, on {components}")
    return (
        what,
        where,
        state(first.old_status, first.old_utilisation),
        state(first.new_status, first.new_utilisation),
    )
