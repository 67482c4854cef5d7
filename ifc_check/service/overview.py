"""What the page shows of a result: small enough to send whatever the bridge's size, and in English."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

from ifc_check.bridge.components import LOOSE_BARS, UNRECOGNISED, WITHOUT_GEOMETRY
from ifc_check.result import Check, ComponentRecord, Result, Status

T = TypeVar("T")
_NOT_UNDERSTOOD = (UNRECOGNISED, WITHOUT_GEOMETRY, LOOSE_BARS)
_MOST_LISTED = 200
_MOST_REASONS = 3


def overview(result: Result) -> dict[str, Any]:
    unknown = [c for c in result.components if c.properties.get("use") in _NOT_UNDERSTOOD]
    known = [c for c in result.components if c.properties.get("use") not in _NOT_UNDERSTOOD]
    girders = [c for c in known if c.kind == "girder"]
    unchecked = [check for check in result.checks if check.status is Status.NOT_CHECKED]
    faults = [check for check in result.checks if check.status in (Status.FAIL, Status.WARNING)]
    faults.sort(key=lambda check: (check.status is not Status.FAIL, -(check.utilisation or 0)))
    return {
        "format": 1,
        "bridge": result.bridge.model_dump(include={"spans_mm", "girder_spacing_mm", "carriageway_mm"}),
        "counts": Counter("waived" if check.waiver else check.status.value for check in result.checks),
        "kinds": [{"label": _label(own[0]), "ids": [c.id for c in own]} for own in _groups(known, _label)],
        "girders": [
            {"ids": [girder.id for girder in alike], **_section_of(alike[0])}
            for alike in _groups(girders, lambda girder: repr(_section_of(girder)))
        ],
        "unknown_count": len(unknown),
        "unknown": [
            {"name": c.name, "guid": next(iter(c.guids), ""), "why": c.properties["use"]}
            for c in unknown[:_MOST_LISTED]
        ],
        "faults": [_finding(own) for own in _groups(faults, lambda c: (c.rule, c.status, c.waiver))],
        "unchecked": [_finding(own) for own in _groups(unchecked, lambda c: (c.rule, *c.needs))],
        "needs": _needs(result.checks),
        "assumptions": [assumption.model_dump(mode="json") for assumption in result.assumptions],
        "notes": result.notes,
    }


def _groups(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups: dict[Hashable, list[T]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _label(component: ComponentRecord) -> str:
    return component.properties.get("use") or component.kind.replace("_", " ")


def _section_of(girder: ComponentRecord) -> dict[str, Any]:
    return {key: girder.properties.get(key) for key in ("shape", "length_mm", "steel", "segments")}


def _finding(worst_first: list[Check]) -> dict[str, Any]:
    shown = {
        "rule",
        "title",
        "standard",
        "clause",
        "component",
        "status",
        "utilisation",
        "reason",
        "needs",
        "waiver",
    }
    ids = list(dict.fromkeys(check.component for check in worst_first))
    return worst_first[0].model_dump(mode="json", include=shown) | {"ids": ids}


def _needs(checks: Iterable[Check]) -> list[dict[str, Any]]:
    """Keys that the same checks wait for stay together."""
    waiting: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        for key in check.needs:
            waiting[key].append(check)
    return [
        {
            "key": key,
            "count": len(own),
            "reasons": [reason for reason, _ in Counter(c.reason for c in own).most_common(_MOST_REASONS)],
        }
        for key, own in waiting.items()
    ]
