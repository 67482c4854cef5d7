"""Which component is which in two results, and how each has changed."""

import cmath
import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from ifc_check.comparison.changes import ComponentChange, Stretch
from ifc_check.comparison.values import neutral, value_changes
from ifc_check.result import ComponentRecord, Point, Result

_ALONG_M, _ASIDE_M = 0.3, 1.0
_SLIVER_MM = 10.0
_ON_A_GIRDER = ("stiffener", "bearing")
_ENDS = ("start_mm", "end_mm")


def matched(old: Result, new: Result) -> dict[str, str]:
    """The new id of each old one. Place comes first, since ids count along the bridge and so shift."""
    kinds = {component.id: component.kind for component in new.components}
    common = [component for component in old.components if kinds.get(component.id) == component.kind]
    anchor = min(common, key=lambda component: component.kind != "bearing").id if common else ""
    before, after = _places(old, anchor), _places(new, anchor)
    candidates = []
    for family, places in before.items():
        others = after.get(family, [])
        stations = [place[0] for place, _ in others]
        for place, id_ in places:
            near = others[
                bisect_left(stations, place[0] - _ALONG_M) : bisect_right(stations, place[0] + _ALONG_M)
            ]
            for other, other_id in near:
                distance = math.dist(place, other)
                if family[0] in _ON_A_GIRDER or distance <= _ASIDE_M:
                    candidates.append((round(distance, 1), id_ != other_id, id_, other_id))
    pairs: dict[str, str] = {}
    taken = set()
    by_place = [(id_, other_id) for _, _, id_, other_id in sorted(candidates)]
    for id_, other_id in [*by_place, *((component.id, component.id) for component in common)]:
        if id_ not in pairs and other_id not in taken:
            pairs[id_] = other_id
            taken.add(other_id)
    return {component.id: pairs[component.id] for component in old.components if component.id in pairs}


def _places(result: Result, anchor: str) -> dict[tuple[str, str, bool], list[tuple[Point, str]]]:
    """Along the bridge, across it and up, from the anchor: a model that is moved or turned keeps them."""
    turn = cmath.rect(1, -math.radians(result.bridge.heading_deg or 0))
    origin = next((_centre(c) for c in result.components if c.id == anchor), (0.0, 0.0, 0.0))
    families = defaultdict(list)
    for component in result.components:
        x, y, z = (a - b for a, b in zip(_centre(component), origin, strict=True))
        plan = complex(x, y) * turn
        station = component.properties.get("station_mm", component.properties.get("start_mm"))
        if isinstance(station, int | float):
            place = (station / 1000, plan.imag, z)
        elif component.region:
            place = (plan.real, plan.imag, z)
        else:
            continue
        girder = component.id.rpartition("-")[0] if component.kind in _ON_A_GIRDER else ""
        families[component.kind, girder, "start_mm" in component.properties].append((place, component.id))
    return {family: sorted(places) for family, places in families.items()}


def _centre(component: ComponentRecord) -> Point:
    if not component.region:
        return 0.0, 0.0, 0.0
    x, y, z = ((a + b) / 2 for a, b in zip(component.region.min_m, component.region.max_m, strict=True))
    return x, y, z


def component_changes(old: Result, new: Result, ids: Mapping[str, str]) -> list[ComponentChange]:
    """Components that changed alike share an entry."""
    now = {component.id: component for component in new.components}
    kept = set(ids.values())
    found = [
        (c.id, ComponentChange(change="added", kind=c.kind, components=[]))
        for c in new.components
        if c.id not in kept
    ]
    for component in old.components:
        if component.id in ids:
            found += [(ids[component.id], change) for change in _changes(component, now[ids[component.id]])]
        else:
            found.append(
                (component.id, ComponentChange(change="removed", kind=component.kind, components=[]))
            )
    alike: dict[str, ComponentChange] = {}
    for id_, change in found:
        alike.setdefault(change.model_dump_json(), change).components.append(id_)
    return sorted(alike.values(), key=lambda change: change.change == "changed")


def _changes(old: ComponentRecord, new: ComponentRecord) -> Iterator[ComponentChange]:
    before, after = _own_properties(old), _own_properties(new)
    found: list[tuple[str, Any, Any, Stretch | None]] = []
    if _are_segments(before.get("segments")) and _are_segments(after.get("segments")):
        found += _section_changes(before.pop("segments"), after.pop("segments"))
    found += [(change.key, change.old, change.new, None) for change in value_changes(before, after)]
    for key, was, now, stretch in found:
        yield ComponentChange(
            change="changed", kind=new.kind, components=[], key=key, old=was, new=now, stretch_m=stretch
        )


def _own_properties(component: ComponentRecord) -> dict[str, Any]:
    """Reactions and the like are consequences, which the checks show."""
    analysed = {name for name, source in component.sources.items() if neutral(source) == neutral("analysis")}
    return {name: value for name, value in component.properties.items() if name not in analysed}


def _are_segments(value: Any) -> bool:
    return isinstance(value, list) and all(
        isinstance(item, dict) and isinstance(item.get(end), int | float) for item in value for end in _ENDS
    )


def _section_changes(
    old: list[dict[str, Any]], new: list[dict[str, Any]]
) -> list[tuple[str, Any, Any, Stretch]]:
    """Station by station, so that a splice which has moved shows as the length that it gained."""
    runs: dict[tuple[str, str], list[tuple[str, Any, Any, Stretch]]] = defaultdict(list)
    for a in old:
        for b in new:
            start, end = max(a["start_mm"], b["start_mm"]), min(a["end_mm"], b["end_mm"])
            if end - start <= _SLIVER_MM:
                continue
            ignored = dict.fromkeys(_ENDS)
            for change in value_changes(a | ignored, b | ignored):
                run = runs[change.key, repr((change.old, change.new))]
                joined = run and start - 1000 * run[-1][3][1] <= 2 * _SLIVER_MM
                first = run.pop()[3][0] if joined else round(start / 1000, 2)
                run.append((change.key, change.old, change.new, (first, round(end / 1000, 2))))
    return [change for run in runs.values() for change in run]
