"""What `check` prints: the faults, what is open, and the verdict."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path

from ifc_check.cli.terminal import STATUS_STYLES, listed, say, status_text, table
from ifc_check.language import Translate
from ifc_check.result import Check, Result, Status
from ifc_check.rules.rule import MODEL_INTEGRITY

_MOST_ROWS = 20


def show_result(result: Result, folder: Path, names: Sequence[str], tr: Translate = str) -> None:
    say(headline(result, tr), "bold")
    show_faults(result.checks, tr)
    show_waived(result.checks, tr)
    show_unchecked(result.checks, tr)
    show_assumptions(result, tr)
    say()
    show_verdict(result.status, result.checks, tr)
    say(f"{tr('Written to')} {folder}: {', '.join(names)}")


def headline(result: Result, tr: Translate = str) -> str:
    girders = sum(component.kind == "girder" for component in result.components)
    parts = [tr("1 girder" if girders == 1 else f"{girders} girders")]
    if spans := [f"{round(span / 1000, 2):g}" for span in result.bridge.spans_mm]:
        parts.append(f"{' + '.join(spans)} m" if len(spans) <= 8 else tr(f"{len(spans)} spans"))
    return f"{listed((model.name for model in result.models), tr=tr)}: {', '.join(parts)}"


def _grouped(checks: Iterable[Check], key: Callable[[Check], Hashable]) -> list[list[Check]]:
    groups: dict[Hashable, list[Check]] = {}
    for check in checks:
        groups.setdefault(key(check), []).append(check)
    return list(groups.values())


def _where(checks: Sequence[Check], tr: Translate) -> str:
    """Components that share their places are named together."""
    places = {
        own[0].component: listed(filter(None, (_stations(check, tr) for check in own)), 4, tr)
        for own in _grouped(checks, lambda check: check.component)
    }
    shared = dict.fromkeys(places.values())
    if len(shared) > 3:
        return listed(places, tr=tr)
    return "\n".join(
        " ".join([listed((name for name in places if places[name] == stations), tr=tr), stations]).strip()
        for stations in shared
    )


def _stations(check: Check, tr: Translate) -> str:
    if check.stretch_m and check.stretch_m[0] < check.stretch_m[1]:
        return f"{check.stretch_m[0]:.1f}–{check.stretch_m[1]:.1f} m"
    return "" if check.station_m is None else tr(f"at {check.station_m:.1f} m")


def clause(check: Check, tr: Translate = str) -> str:
    if check.standard == MODEL_INTEGRITY:
        return tr(check.standard)
    equation = (
        f" ({tr(check.equation)})" if check.equation and not check.equation.startswith(check.clause) else ""
    )
    return f"{tr(check.standard.partition(':')[0])}\n{tr(check.clause)}{equation}"


def title_of(check: Check, tr: Translate = str) -> str:
    subject = "" if check.subject == check.title.lower() else check.subject
    return ", ".join(map(tr, filter(None, (check.title, subject))))


def _finding(check: Check) -> str:
    """The reason, without the waiver that it quotes."""
    return check.reason.split(f"{check.waiver.reason}”): ", 1)[-1] if check.waiver else check.reason


def _what(worst_first: Sequence[Check], tr: Translate) -> str:
    worst = worst_first[0]
    lines = [title_of(worst, tr), tr(_finding(worst))]
    if len({check.reason for check in worst_first}) > 1:
        lines.append(tr(f"at {worst.component}, the worst of {len(worst_first)}"))
    return "\n".join(lines)


def _ratio(check: Check) -> str:
    return "" if check.utilisation is None else f"{check.utilisation:.2f}"


def _found(check: Check) -> Status:
    return check.waiver.status if check.waiver else check.status


def _worst_first(checks: Iterable[Check]) -> list[list[Check]]:
    """One group for each fault, and for each waiver of it."""
    ordered = sorted(
        checks, key=lambda check: (_found(check) is not Status.FAIL, -(check.utilisation or 1e9))
    )
    return _grouped(ordered, lambda check: (check.rule, check.subject, check.status, check.waiver))


def _say_the_rest(groups: Sequence[object], tr: Translate) -> None:
    if len(groups) > _MOST_ROWS:
        say(tr(f"and {len(groups) - _MOST_ROWS} more in results.json"))


def show_faults(checks: Sequence[Check], tr: Translate = str) -> None:
    groups = _worst_first(c for c in checks if c.status in (Status.FAIL, Status.WARNING) and not c.waiver)
    rows = [
        (status_text(first.status, tr), _what(group, tr), _where(group, tr), _ratio(first), clause(first, tr))
        for group in groups[:_MOST_ROWS]
        for first in group[:1]
    ]
    table("Faults", ("", "What", "Where", "Ratio", "Clause"), rows, tr)
    _say_the_rest(groups, tr)


def show_waived(checks: Sequence[Check], tr: Translate = str) -> None:
    """All of them, since each is someone's decision to accept a finding."""
    rows = [
        (
            status_text(waiver.status, tr),
            _what(group, tr),
            _where(group, tr),
            _ratio(group[0]),
            f"{waiver.reason} ({waiver.by})" if waiver.by else waiver.reason,
        )
        for group in _worst_first(check for check in checks if check.waiver)
        if (waiver := group[0].waiver)
    ]
    table("Waived in the project file", ("", "What", "Where", "Ratio", "Why it is waived"), rows, tr)


def show_unchecked(checks: Sequence[Check], tr: Translate = str) -> None:
    unchecked = (check for check in checks if check.status is Status.NOT_CHECKED)
    groups = _grouped(unchecked, lambda check: tuple(check.needs) or check.reason)
    rows = [
        (
            listed((tr(check.title) for check in group), 2, tr),
            listed((check.component for check in group), 4, tr),
            tr(group[0].reason)
            + (" " + tr("(and the like)") if len({check.reason for check in group}) > 1 else ""),
            "\n".join(group[0].needs),
        )
        for group in groups[:_MOST_ROWS]
    ]
    table("Not checked", ("What", "Where", "Why", "Needs"), rows, tr)
    _say_the_rest(groups, tr)


def show_assumptions(result: Result, tr: Translate = str) -> None:
    rows = [(f"{a.key} = {json.dumps(a.value, ensure_ascii=False)}", tr(a.why)) for a in result.assumptions]
    table("Assumed, until the project file confirms it", ("Key", "Why"), rows, tr)
    show_notes(result.notes, tr)


def show_notes(notes: Sequence[str], tr: Translate = str) -> None:
    for note in notes:
        say(f"\n{tr('Note')}: {tr(note)}")


def show_verdict(status: str, checks: Sequence[Check], tr: Translate = str) -> None:
    counts = Counter(None if check.waiver else check.status for check in checks)
    tallies = {
        Status.PASS: f"{counts[Status.PASS]} pass",
        Status.FAIL: f"{counts[Status.FAIL]} fail",
        Status.WARNING: f"{counts[Status.WARNING]} warning",
        None: f"{counts[None]} waived",
        Status.NOT_CHECKED: f"{counts[Status.NOT_CHECKED]} not checked",
        Status.NOT_APPLICABLE: f"{counts[Status.NOT_APPLICABLE]} not applicable",
    }
    tally = ", ".join(tr(words) for kind, words in tallies.items() if counts[kind])
    say(f"{tr(status).upper()}: {tally or tr('nothing could be checked')}", STATUS_STYLES[status])
