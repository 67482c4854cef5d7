"""The rules that the project file leaves out, and the findings that it accepts. Neither is ever hidden."""

from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatchcase

from ifc_check.bridge.project import Project
from ifc_check.bridge.project.rules import RuleSelection, WaiverSettings
from ifc_check.errors import InputError
from ifc_check.result import Check, Result, Status, Waiver, verdict
from ifc_check.rules.catalogue import PLUGIN_WORKS, nearest_rule
from ifc_check.rules.engine import LEFT_OUT, RULE_BROKE

_WAIVABLE = (Status.FAIL, Status.NOT_CHECKED, Status.WARNING)
# Stations are shown to 0.1 m.
_STATION_TOLERANCE_M = 0.051


def require_known_rules(project: Project, ids: Collection[str]) -> None:
    for key in ("include", "exclude"):
        for pattern in getattr(project.rules, key) or ():
            if not any(_fits(rule, [pattern]) for rule in ids):
                raise InputError(
                    f"project file: rules.{key} = {pattern!r} fits no rule. "
                    f"Did you mean {nearest_rule(pattern, ids)}?"
                )
    for waiver in project.waivers:
        if _plain(waiver.rule) not in ids:
            raise InputError(
                f"project file: waivers.rule = {waiver.rule!r} is not the id of one rule. "
                f"Did you mean {nearest_rule(waiver.rule, ids)}?"
            )


def left_out(selection: RuleSelection, ids: Iterable[str]) -> list[str]:
    return [
        rule
        for rule in ids
        if rule != PLUGIN_WORKS.id
        and (_fits(rule, selection.exclude) or not _fits(rule, selection.include or ["*"]))
    ]


def with_waivers(result: Result, project: Project, omitted: Collection[str]) -> Result:
    """`omitted` are the ids of the rules that were left out."""
    if not (project.waivers or omitted):
        return result
    checks, notes = list(result.checks), []
    selection = project.rules
    if omitted and selection.reason:
        checks = [
            _waived(check, selection.reason, selection.by)
            if check.rule in omitted and check.reason == LEFT_OUT
            else check
            for check in checks
        ]
        notes.append(f"Left out and waived: {', '.join(omitted)}. Reason: {_signed(selection)}")
    elif omitted:
        notes.append(f"Left out with no reason given, and so not checked: {', '.join(omitted)}.")
    for number, waiver in enumerate(project.waivers, 1):
        named = [index for index, check in enumerate(result.checks) if _names(waiver, check)]
        held = [index for index in named if _holds(waiver, checks[index])]
        for index in held:
            if not checks[index].waiver:
                checks[index] = _waived(checks[index], waiver.reason, waiver.by)
        beyond = sorted({*named} - {*held})
        notes += _notes(number, waiver, [checks[i] for i in held], [checks[i] for i in beyond])
    status = verdict(checks, result.assumptions)
    return result.model_copy(update={"checks": checks, "notes": [*notes, *result.notes], "status": status})


def _plain(text: str) -> str:
    return text.strip().casefold()


def _fits(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(_plain(name), _plain(pattern)) for pattern in patterns)


def _names(waiver: WaiverSettings, check: Check) -> bool:
    return (
        check.rule == _plain(waiver.rule)
        and check.status in _WAIVABLE
        and _fits(check.component, waiver.components or ["*"])
        and (waiver.subject is None or _plain(check.subject) == _plain(waiver.subject))
        and (waiver.stations_m is None or _lies_within(check, *waiver.stations_m))
    )


def _lies_within(check: Check, start: float, end: float) -> bool:
    """The whole stretch, since a check shows only the worst of the places in it that may fail."""
    stations = [*(check.stretch_m or ()), *(() if check.station_m is None else (check.station_m,))]
    return bool(stations) and all(
        start - _STATION_TOLERANCE_M <= station <= end + _STATION_TOLERANCE_M for station in stations
    )


def is_broken(check: Check) -> bool:
    return check.rule == PLUGIN_WORKS.id or check.reason.startswith(RULE_BROKE)


def _holds(waiver: WaiverSettings, check: Check) -> bool:
    limit = waiver.max_utilisation
    within = limit is None or (check.utilisation is not None and check.utilisation <= limit)
    return within and not is_broken(check)


def _waived(check: Check, reason: str, by: str | None) -> Check:
    return check.model_copy(
        update={
            "status": Status.WARNING,
            "waiver": Waiver(reason=reason, status=check.status, by=by or ""),
            "reason": f"waived in the project file (“{reason}”): {check.reason}",
        }
    )


def _signed(decision: RuleSelection | WaiverSettings) -> str:
    return f"{decision.reason} ({decision.by})" if decision.by else f"{decision.reason}"


def _components(checks: Iterable[Check]) -> str:
    return ", ".join(dict.fromkeys(check.component for check in checks))


def _notes(number: int, waiver: WaiverSettings, held: list[Check], beyond: list[Check]) -> Iterator[str]:
    rule = _plain(waiver.rule)
    if held:
        yield f"Waiver {number} accepts {rule} on {_components(held)}. Reason: {_signed(waiver)}"
    if any(map(is_broken, beyond)):
        yield f"Waiver {number} does not hold for {rule}: a broken rule or plug-in cannot be waived."
    if over := [check for check in beyond if not is_broken(check) and not check.waiver]:
        yield (
            f"Waiver {number} does not hold for {rule} on {_components(over)}: "
            f"it accepts only a utilisation of {waiver.max_utilisation:g} or less."
        )
    if not held and not beyond:
        yield f"Waiver {number} matches no finding of {rule}. Correct it or remove it."
