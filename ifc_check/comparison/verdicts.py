"""What became of each check. Stretches split, merge and move, so a check can have several counterparts."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field

from ifc_check.comparison.changes import CheckChange, Outcome, RuleChange, Stretch
from ifc_check.comparison.values import neutral
from ifc_check.result import Check, Result
from ifc_check.writing.check_words import WAIVED, place, standing
from ifc_check.writing.stand_ins import STAND_INS

_NOTICEABLE = 0.01
_SAME_STATION_M, _SLIVER_M = 0.3, 0.05
_FAULTS = ("fail", "warning", WAIVED)
_ARRIVALS = {"fail": Outcome.NEWLY_FAILING, "warning": Outcome.NEW_WARNING, WAIVED: Outcome.WAIVED}
_DEPARTURES = (Outcome.MENDED, Outcome.NO_LONGER_CHECKED, Outcome.NO_LONGER_REPORTED)
# A subject may name the governing load case, and an equation the governing branch, so either can change.
_LIKENESSES: Sequence[Callable[[Check], Hashable]] = (
    lambda check: (neutral(check.subject), check.equation),
    lambda check: neutral(check.subject),
    lambda check: check.equation,
    lambda check: None,
)


@dataclass(eq=False)
class _Entry:
    check: Check
    status: str
    extent: Stretch
    counterparts: list["_Entry"] = field(default_factory=list)
    exact: bool = False
    """Whether its counterparts have its own subject and equation."""


_Change = tuple[Outcome, _Entry | None, _Entry | None]


def verdict_changes(old: Result, new: Result, ids: Mapping[str, str]) -> list[RuleChange]:
    """`ids` gives the new id of each component that is in both."""
    gone = {component.id for component in old.components} - ids.keys()
    added = {component.id for component in new.components} - set(ids.values())
    families: dict[tuple[str, str, bool], tuple[list[_Entry], list[_Entry]]] = defaultdict(lambda: ([], []))
    for check in new.checks:
        families[check.rule, check.component, False][1].append(_entry(check))
    for check in old.checks:
        now = ids.get(check.component, check.component)
        families[check.rule, now, check.component in gone][0].append(_entry(check))

    found: dict[tuple[Outcome, str], list[CheckChange]] = defaultdict(list)
    girders = (component for component in new.components if component.kind == "girder")
    lengths = {girder.id: girder.properties.get("length_mm", math.inf) for girder in girders}
    titles = {check.rule: check.title for check in (*old.checks, *new.checks)}
    for (rule, component, is_gone), (before, after) in families.items():
        _link(before, after)
        others = (families.get((other, component, is_gone), ([], []))[1] for other in STAND_INS.get(rule, ()))
        _hand_over(before, after, [entry for entries in others for entry in entries])
        # That a component, or a length of it, came or went with its passes is said once elsewhere.
        end = -math.inf if is_gone else lengths.get(component, math.inf) / 1000 - _SLIVER_M
        remaining = (e for e in before if e.status != "pass" or e.counterparts or e.extent[0] < end)
        changes = [_departure(e, after) for e in remaining]
        changes += [_arrival(e) for e in after if not (component in added and e.status == "pass")]
        for outcome, was, now_ in filter(None, changes):
            found[outcome, rule].append(_described(outcome, component, was, now_))
    rules = [
        RuleChange(outcome=outcome, rule=rule, title=titles[rule], checks=sorted(checks, key=_weight))
        for (outcome, rule), checks in found.items()
    ]
    return sorted(rules, key=lambda own: (list(Outcome).index(own.outcome), _weight(own.checks[0])))


def _entry(check: Check) -> _Entry:
    at = (-math.inf, math.inf) if check.station_m is None else (check.station_m, check.station_m)
    return _Entry(check, standing(check), check.stretch_m or at)


def _shared(a: _Entry, b: _Entry) -> float:
    return min(a.extent[1], b.extent[1]) - max(a.extent[0], b.extent[0])


def _length(entry: _Entry) -> float:
    return entry.extent[1] - entry.extent[0]


def _meet(a: _Entry, b: _Entry) -> bool:
    shared = _shared(a, b)
    return shared > _SLIVER_M or (shared >= -_SAME_STATION_M and min(_length(a), _length(b)) <= _SLIVER_M)


def _link(before: Sequence[_Entry], after: Sequence[_Entry]) -> None:
    def join(a: _Entry, b: _Entry, exact: bool = False) -> None:
        a.counterparts.append(b)
        b.counterparts.append(a)
        a.exact = b.exact = exact

    for likeness in _LIKENESSES:
        before, after = ([entry for entry in side if not entry.counterparts] for side in (before, after))
        alike = defaultdict(list)
        for entry in after:
            alike[likeness(entry.check)].append(entry)
        for entry in before:
            for other in alike[likeness(entry.check)]:
                if _meet(entry, other):
                    join(entry, other, likeness is _LIKENESSES[0])
    # Supports move with the spans, and a governing station with the design.
    before, after = ([e for e in side if not e.counterparts and not _length(e)] for side in (before, after))
    if len(before) == len(after):
        for entry, other in zip(before, after, strict=True):
            join(entry, other)


def _hand_over(before: Sequence[_Entry], after: Sequence[_Entry], stand_ins: Sequence[_Entry]) -> None:
    """Where a rule no longer applies, those that take over say what became of its check."""
    for entry in before:
        if not entry.counterparts and not any(_meet(entry, other) for other in after):
            entry.counterparts = [other for other in stand_ins if _meet(entry, other)]


def _mostly(entry: _Entry, status: str) -> bool:
    """Whether the other result has this status over more than half of the entry's stretch."""
    others = [other for other in entry.counterparts if other.status == status]
    if not others or not all(_SLIVER_M < _length(each) < math.inf for each in (entry, *others)):
        return bool(others)
    return sum(_shared(entry, other) for other in others) > _length(entry) / 2


def _nearest(entry: _Entry, among: Sequence[_Entry]) -> _Entry | None:
    def closeness(other: _Entry) -> tuple[float, float]:
        gap = (entry.check.utilisation or 0.0) - (other.check.utilisation or 0.0)
        return round(_shared(entry, other), 2), -abs(gap)

    return max(among, key=closeness, default=None)


def _departure(was: _Entry, after: Sequence[_Entry]) -> _Change | None:
    """A fault is mended only where its place now passes, with no part of it failing or left open."""
    if was.status in ("not_checked", "not_applicable"):
        return None
    now = list(was.counterparts)
    if was.status in _FAULTS:
        now += [other for other in after if not other.exact and other.status != "pass" and _meet(was, other)]
    if unchecked := [other for other in now if other.status == "not_checked"]:
        return Outcome.NO_LONGER_CHECKED, was, _nearest(was, unchecked)
    if any(other.status in _FAULTS for other in now):
        return None
    passes = [other for other in now if other.status == "pass"]
    if was.status == "pass":
        return None if passes else (Outcome.NO_LONGER_CHECKED, was, _nearest(was, now))
    if _mostly(was, "pass"):
        return Outcome.MENDED, was, max(passes, key=lambda other: other.check.utilisation or 0.0)
    exempt = _nearest(was, [other for other in now if other.status == "not_applicable"])
    return Outcome.NO_LONGER_CHECKED if now else Outcome.NO_LONGER_REPORTED, was, exempt


def _arrival(now: _Entry) -> _Change | None:
    before = now.counterparts
    alike = _nearest(now, [other for other in before if other.status == now.status])
    if now.status in _FAULTS and not _mostly(now, now.status):
        return _ARRIVALS[now.status], _nearest(now, [e for e in before if e.status != now.status]), now
    was = _nearest(now, before)
    if now.status == "not_checked":
        is_new = all(other.status == "not_applicable" for other in before)
        return (Outcome.NEWLY_OPEN, was, now) if is_new else None
    if now.status == "not_applicable":
        return (Outcome.NEWLY_CHECKED, was, now) if was and was.status == "not_checked" else None
    if now.status == "pass" and (not was or was.status in ("not_checked", "not_applicable")):
        return Outcome.NEWLY_CHECKED, was, now
    if not alike or (now.status == "pass" and alike is not was):
        return None
    if now.check.waiver != alike.check.waiver:
        return Outcome.WAIVED, alike, now
    old, new = alike.check.utilisation, now.check.utilisation
    if old is not None and new is not None and abs(new - old) >= _NOTICEABLE * max(1.0, old):
        return Outcome.UTILISATION_MOVED, alike, now
    return None


def _described(outcome: Outcome, component: str, was: _Entry | None, now: _Entry | None) -> CheckChange:
    old, new = (entry.check if entry else None for entry in (was, now))
    shown = old if outcome in _DEPARTURES else new
    assert shown
    waiver = new and new.waiver
    return CheckChange(
        component=component,
        subject=shown.subject,
        place=place(shown),
        old_status=was.status if was else None,
        new_status=now.status if now else None,
        old_utilisation=old.utilisation if old else None,
        new_utilisation=new.utilisation if new else None,
        reason=waiver.reason if waiver else new.reason if new else "",
    )


def _weight(change: CheckChange) -> tuple[bool, float]:
    """Failures sort first, and then high utilisations."""
    failing = "fail" in (change.old_status, change.new_status)
    return not failing, -max(change.old_utilisation or 0.0, change.new_utilisation or 0.0)
