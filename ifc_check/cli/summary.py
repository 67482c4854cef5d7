"""What `check` prints: the faults, what is open, and the verdict."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path

from ifc_check.cli.terminal import STATUS_STYLES, listed, say, status_text, table
from ifc_check.result import Check, Result, Status
from ifc_check.rules.rule import MODEL_INTEGRITY

_MOST_ROWS = 20


def show_result(result: Result, folder: Path, names: Sequence[str]) -> None:
    say(headline(result), "bold")
    show_faults(result.checks)
    show_unchecked(result.checks)
    show_assumptions(result)
    say()
    show_verdict(result.status, result.checks)
    say(f"Written to {folder}: {', '.join(names)}")


def headline(result: Result) -> str:
    girders = sum(component.kind == "girder" for component in result.components)
    parts = [f"{girders} girder{'' if girders == 1 else 's'}"]
    if spans := [f"{round(span / 1000, 2):g}" for span in result.bridge.spans_mm]:
        parts.append(f"{' + '.join(spans)} m" if len(spans) <= 8 else f"{len(spans)} spans")
    return f"{listed(model.name for model in result.models)}: {', '.join(parts)}"


def _grouped(checks: Iterable[Check], key: Callable[[Check], Hashable]) -> list[list[Check]]:
    groups: dict[Hashable, list[Check]] = {}
    for check in checks:
        groups.setdefault(key(check), []).append(check)
    return list(groups.values())


def _where(checks: Sequence[Check]) -> str:
    """Components that share their places are named together."""
    places = {
        own[0].component: listed(filter(None, map(_stations, own)), 4)
        for own in _grouped(checks, lambda check: check.component)
    }
    shared = dict.fromkeys(places.values())
    if len(shared) > 3:
        return listed(places)
    return "\n".join(
        " ".join([listed(name for name in places if places[name] == stations), stations]).strip()
        for stations in shared
    )


def _stations(check: Check) -> str:
    if check.stretch_m and check.stretch_m[0] < check.stretch_m[1]:
        return f"{check.stretch_m[0]:.1f}–{check.stretch_m[1]:.1f} m"
    return "" if check.station_m is None else f"at {check.station_m:.1f} m"


def clause(check: Check) -> str:
    if check.standard == MODEL_INTEGRITY:
        return check.standard
    equation = (
        f" ({check.equation})" if check.equation and not check.equation.startswith(check.clause) else ""
    )
    return f"{check.standard.partition(':')[0]}\n{check.clause}{equation}"


def _what(worst_first: Sequence[Check]) -> str:
    worst = worst_first[0]
    title = ", ".join(filter(None, (worst.title, worst.subject)))
    varies = len({check.reason for check in worst_first}) > 1
    return f"{title}\n{worst.reason}" + (
        f"\nat {worst.component}, the worst of {len(worst_first)}" if varies else ""
    )


def show_faults(checks: Sequence[Check]) -> None:
    faults = [check for check in checks if check.status in (Status.FAIL, Status.WARNING)]
    faults.sort(key=lambda check: (check.status is not Status.FAIL, -(check.utilisation or 1e9)))
    groups = _grouped(faults, lambda check: (check.rule, check.subject, check.status))
    rows = [
        (
            status_text(first.status),
            _what(group),
            _where(group),
            "" if first.utilisation is None else f"{first.utilisation:.2f}",
            clause(first),
        )
        for group in groups[:_MOST_ROWS]
        for first in group[:1]
    ]
    table("Faults", ("", "What", "Where", "Ratio", "Clause"), rows)
    if len(groups) > _MOST_ROWS:
        say(f"and {len(groups) - _MOST_ROWS} more in results.json")


def show_unchecked(checks: Sequence[Check]) -> None:
    unchecked = (check for check in checks if check.status is Status.NOT_CHECKED)
    groups = _grouped(unchecked, lambda check: tuple(check.needs) or check.reason)
    rows = [
        (
            listed((check.title for check in group), 2),
            listed((check.component for check in group), 4),
            group[0].reason + (" (and the like)" if len({check.reason for check in group}) > 1 else ""),
            "\n".join(group[0].needs),
        )
        for group in groups[:_MOST_ROWS]
    ]
    table("Not checked", ("What", "Where", "Why", "Needs"), rows)
    if len(groups) > _MOST_ROWS:
        say(f"and {len(groups) - _MOST_ROWS} more in results.json")


def show_assumptions(result: Result) -> None:
    rows = [(f"{a.key} = {json.dumps(a.value, ensure_ascii=False)}", a.why) for a in result.assumptions]
    table("Assumed, until the project file confirms it", ("Key", "Why"), rows)
    for note in result.notes:
        say(f"\nNote: {note}")


def show_verdict(status: str, checks: Sequence[Check]) -> None:
    counts = Counter(check.status for check in checks)
    tally = ", ".join(f"{counts[kind]} {kind.replace('_', ' ')}" for kind in Status if counts[kind])
    say(f"{status.upper()}: {tally or 'nothing could be checked'}", STATUS_STYLES[status])
