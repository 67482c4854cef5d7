"""The bridge and the rules' findings as the plain records of a result."""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Sourced
from ifc_check.result import (
    Assumption,
    BridgeRecord,
    Check,
    ComponentRecord,
    ElementRecord,
    Region,
    RuleRecord,
)
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Finding, Place
from ifc_check.rules.rule import Rule
from ifc_check.scene import Body, Scene, Wire

Findings = Sequence[tuple[Component, Rule, Finding]]
# What is shown round a fault that has a station but no length.
_AROUND_A_STATION = 1500.0


def bridge_record(context: Context) -> BridgeRecord:
    bridge = context.bridge
    heading = None
    if bridge.axis:
        east, north = bridge.axis.points[-1] - bridge.axis.points[0]
        heading = round(math.degrees(math.atan2(north, east)), 2) % 360
    lines = [
        {
            "station_mm": line.station,
            "skew_deg": line.skew_deg,
            "bearings": [s.bearing.id for own in line.supports.values() for s in own if s.bearing],
            "source": next(iter(line.supports.values()))[0].origin.value,
        }
        for line in bridge.support_lines
    ]
    return BridgeRecord(
        spans_mm=_plain(bridge.spans, 1),
        girder_spacing_mm=_plain(bridge.girder_spacing, 1),
        carriageway_mm=_plain(bridge.deck and bridge.deck.carriageway, 1),
        heading_deg=heading,
        support_lines=_plain(lines, 1),
        periods_s=_plain(context.details.get("seismic", {}).get("periods_s"), 4),
    )


def component_record(component: Component, context: Context) -> ComponentRecord:
    properties = component.properties() | context.properties.get(component, {})
    return ComponentRecord(
        id=component.id,
        kind=component.kind.value,
        name=component.name,
        guids=list(component.guids),
        properties={
            name: _plain(found.value, 2 if name.endswith("_mm") or name == "segments" else 5)
            for name, found in properties.items()
        },
        sources={"kind": component.evidence.source}
        | {name: found.source for name, found in properties.items()},
        elements=[ElementRecord(model=e.model, entity=e.entity, guid=e.guid) for e in component.elements],
        region=_region(component.points, context.bridge),
    )


def check_records(findings: Findings, bridge: Bridge) -> list[Check]:
    guids = {component: component.guids for component in bridge.components}
    regions: dict[Hashable, Region | None] = {}
    checks = []
    for component, rule, finding in findings:
        place = finding.place
        key = component, place.station is None, place.stretch or place.station, place.guids
        if key not in regions:
            regions[key] = _place_region(component, place, bridge)
        checks.append(rule.record(finding, component.id, guids[component], regions[key]))
    return checks


def rule_records(findings: Findings) -> list[RuleRecord]:
    return [rule.described() for rule in {rule.id: rule for _, rule, _ in findings}.values()]


def scene_of(bridges: Sequence[Bridge]) -> Scene:
    components = [component for bridge in bridges for component in bridge.components]
    return Scene(
        origin_m=bridges[0].origin / 1000,
        bodies=tuple(
            Body(component.id, part.element.guid, part.element.name, part.vertices / 1000, part.faces)
            for component in components
            for part in component.parts
        ),
        wires=tuple(
            Wire(component.id, bar.element.guid, bar.points / 1000, bar.diameter / 1000)
            for component in components
            for bar in component.rebars
        ),
        axes={girder.id: girder.axis.points / 1000 for bridge in bridges for girder in bridge.girders},
    )


def detail_records(context: Context) -> dict[str, Any]:
    return _plain(context.details, 6)


def assumption_records(assumed: Iterable[Sourced[Any]]) -> list[Assumption]:
    """The first of each key, since a finding may quote an assumption in another form."""
    by_key = {value.key: value for value in reversed(list(assumed))}
    return [Assumption(key=key, value=_plain(v.value, 6), why=v.detail) for key, v in sorted(by_key.items())]


def _place_region(component: Component, place: Place, bridge: Bridge) -> Region | None:
    """Only where it is a part of the component's own region."""
    if isinstance(component, Girder) and place.station is not None:
        start, end = place.stretch or (place.station, place.station)
        margin = _AROUND_A_STATION if end - start < _AROUND_A_STATION else 0.0
        stations = np.linspace(max(start - margin, 0), min(end + margin, component.length), 9)
        outline = component.outline
        plan = component.axis.point(stations, np.array([[-1], [1]]) * outline.half_width).reshape(-1, 2)
        levels = [outline.top(stations), outline.bottom(stations)]
        return _region(np.array([[*plan.min(0), np.min(levels)], [*plan.max(0), np.max(levels)]]), bridge)
    named = [part.vertices for part in component.parts if part.element.guid in place.guids]
    return _region(np.concatenate(named), bridge) if 0 < len(named) < len(component.parts) else None


def _region(points: Floats, bridge: Bridge) -> Region | None:
    if not len(points):
        return None
    low, high = (
        _plain(((corner + bridge.origin) / 1000).tolist(), 3) for corner in (points.min(0), points.max(0))
    )
    return Region(min_m=low, max_m=high)


def _plain(value: Any, digits: int) -> Any:
    """With built-in numbers in place of numpy's, rounded to what was measured."""
    if isinstance(value, float | np.floating):
        return round(float(value), digits) + 0.0
    if isinstance(value, dict):
        return {key: _plain(item, digits) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, digits) for item in value]
    return value.item() if isinstance(value, np.generic) else value
