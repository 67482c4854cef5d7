"""What a coordinator is told: one topic per cause, whichever version of BCF carries it."""

import json
import re
import uuid
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from ifc_check.result import Check, ComponentRecord, Region, Result, Status
from ifc_check.writing.bcf_camera import Camera, enclosing, framing

_NAMESPACE = uuid.UUID("6f1d0c52-8a47-4b1e-9c35-2e7b5d90a4f3")
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")
_UNDER_THE_DECK = {"girder", "stiffener", "cross_beam"}
_NAMED_IN_TITLE = 4


@dataclass(frozen=True)
class Severity:
    topic_type: str
    priority: str
    colour: str
    wording: str


SEVERITIES = {
    Status.FAIL: Severity("Error", "High", "D62728", "fails"),
    Status.WARNING: Severity("Warning", "Normal", "FF9F1C", "needs attention"),
}


@dataclass(frozen=True)
class Topic:
    guid: uuid.UUID
    title: str
    description: str
    severity: Severity
    labels: tuple[str, ...]
    elements: tuple[str, ...]
    """Well-formed GlobalIds, each once."""
    camera: Camera | None


def is_global_id(text: str) -> bool:
    return _GLOBAL_ID.fullmatch(text) is not None


def bridge_guid(result: Result) -> uuid.UUID:
    """By its spans, which outlast file names and GlobalIds, so that bridges in one project differ."""
    return uuid.uuid5(_NAMESPACE, json.dumps([_whole_metres(span / 1000) for span in result.bridge.spans_mm]))


def topics(result: Result) -> list[Topic]:
    """Failures before warnings, and the worst first. A topic is identified by the first of its places."""
    causes: dict[Hashable, list[Check]] = defaultdict(list)
    first_places: dict[Hashable, str] = {}
    seen: Counter[str] = Counter()
    for check in sorted(result.checks, key=_along_the_bridge):
        place = _place_key(check)
        # Passes are counted too, so that mending one stiffener does not renumber the next.
        seen[place] += 1
        if check.status in SEVERITIES:
            causes[_cause(check)].append(check)
            first_places.setdefault(_cause(check), f"{place}{seen[place]}")

    components = {component.id: component for component in result.components}
    extent, bridge = enclosing(component.region for component in result.components), bridge_guid(result)
    heading = result.bridge.heading_deg or 0.0
    return [
        _topic(uuid.uuid5(bridge, first_places[cause]), causes[cause], components, extent, heading)
        for cause in sorted(causes, key=lambda cause: _urgency(causes[cause][0]))
    ]


def _along_the_bridge(check: Check) -> tuple[object, ...]:
    g2_before_g10 = re.sub(r"\d+", lambda digits: digits[0].zfill(9), check.component)
    return g2_before_g10, check.stretch_m or (), check.station_m or 0.0, check.rule, check.subject


def _place_key(check: Check) -> str:
    """Without the governing station, which moves with the loads."""
    start = _whole_metres(check.stretch_m[0]) if check.stretch_m else None
    return json.dumps([check.rule, check.subject, check.component, start])


def _whole_metres(length_m: float) -> int:
    """Steps just off the half metre: designers choose 27.5 m, and it may be measured as 27.499."""
    return round(length_m + 0.025)


def _cause(check: Check) -> Hashable:
    numbers = [f"{number:.4g}" for number in (check.demand, check.capacity) if number is not None]
    return check.rule, check.subject, check.status, check.equation, check.unit, *(numbers or [check.reason])


def _urgency(check: Check) -> tuple[bool, bool, float]:
    """A failure with no number, such as a missing load path, is the most urgent."""
    return check.status is not Status.FAIL, check.utilisation is not None, -(check.utilisation or 0)


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for text in texts if text))


def _topic(
    guid: uuid.UUID,
    checks: list[Check],
    components: dict[str, ComponentRecord],
    extent: Region | None,
    heading_deg: float,
) -> Topic:
    places = [
        (
            check,
            components.get(check.component)
            or ComponentRecord(id=check.component, kind="", name="", guids=[]),
        )
        for check in checks
    ]
    kinds = _distinct(component.kind for _, component in places)
    guids = _distinct(element for check, component in places for element in check.guids or component.guids)
    region = enclosing(check.region or component.region for check, component in places)
    from_below = not _UNDER_THE_DECK.isdisjoint(kinds)
    return Topic(
        guid=guid,
        title=_title(checks),
        description=_description(places, [element for element in guids if not is_global_id(element)]),
        severity=SEVERITIES[checks[0].status],
        labels=_distinct(("Structure", checks[0].standard, *(kind.replace("_", " ") for kind in kinds))),
        elements=tuple(filter(is_global_id, guids)),
        camera=framing(region, extent or region, heading_deg, from_below) if region else None,
    )


def _title(checks: list[Check]) -> str:
    first, ids = checks[0], _distinct(check.component for check in checks)
    where = ", ".join(ids[:_NAMED_IN_TITLE])
    if len(ids) > _NAMED_IN_TITLE:
        where += f" and {len(ids) - _NAMED_IN_TITLE} more"
    details = _distinct(
        [first.subject, *([_stations(first)] if len(set(map(_stations, checks))) == 1 else [])]
    )
    title = f"{first.title or first.rule} {SEVERITIES[first.status].wording}: {where}"
    return f"{title} ({', '.join(details)})" if details else title


def _stations(check: Check) -> str:
    if check.stretch_m:
        return f"{check.stretch_m[0]:g} to {check.stretch_m[1]:g} m"
    return "" if check.station_m is None else f"at {check.station_m:g} m"


def _description(places: list[tuple[Check, ComponentRecord]], malformed: list[str]) -> str:
    first = places[0][0]
    clause = " ".join(_distinct([first.standard, first.clause]))
    source = ", ".join(_distinct([clause, f"equation {first.equation}" if first.equation else ""]))
    lines = [first.reason, _numbers(first), f"{source} (rule {first.rule})".strip(), "Where:"]
    lines += _distinct(_place_line(check, component, first.reason) for check, component in places)
    if assumed := sorted({key for check, _ in places for key in check.assumptions}):
        lines.append(f"Rests on assumed values of: {', '.join(assumed)}")
    if malformed:
        lines.append(f"Not selected, because their GlobalIds are malformed: {', '.join(malformed)}")
    return "\n".join(line for line in lines if line)


def _numbers(check: Check) -> str:
    unit = f" {check.unit}" if check.unit else ""
    numbers = [
        ("demand", check.demand, unit),
        ("capacity", check.capacity, unit),
        ("utilisation", check.utilisation, ""),
    ]
    text = ", ".join(f"{name} {_figures(value)}{unit}" for name, value, unit in numbers if value is not None)
    return text[:1].upper() + text[1:]


def _figures(value: float) -> str:
    return np.format_float_positional(value, precision=5, fractional=False, trim="-")


def _place_line(check: Check, component: ComponentRecord, stated_reason: str) -> str:
    name = component.id if component.name in ("", component.id) else f"{component.id} ({component.name})"
    inside = check.stretch_m and check.station_m not in (None, check.stretch_m[0])
    governing = f"governing at {check.station_m:g} m" if inside else ""
    line = "- " + ", ".join(text for text in (name, check.subject, _stations(check), governing) if text)
    return line if check.reason == stated_reason else f"{line}: {check.reason}"
