"""Where a finding lies, in terms that outlast GlobalIds and the renumbering of components."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from ifc_check.result import Check, ComponentRecord, Result

T = TypeVar("T")
NEAR_M = 0.3
_CELL_M = 10.0


class Place(NamedTuple):
    track: str
    """A component's id, or for one of many along the bridge its family and its position in its row."""
    stretch: tuple[float, float] | None = None

    def meets(self, other: "Place") -> bool:
        """Stretches that only touch do not."""
        if not (self.stretch and other.stretch):
            return True
        (a, b), (c, d) = self.stretch, other.stretch
        return min(b, d) - max(a, c) >= (NEAR_M if min(b - a, d - c) > NEAR_M else -NEAR_M)


class PlaceIndex(Generic[T]):
    def __init__(self, items: Iterable[tuple[Place, T]]) -> None:
        self._items = list(items)
        self._cells: dict[str, dict[int | None, list[int]]] = defaultdict(lambda: defaultdict(list))
        for number, (place, _) in enumerate(self._items):
            for cell in _cells(place):
                self._cells[place.track][cell].append(number)

    def at(self, *places: Place) -> list[tuple[Place, T]]:
        found: set[int] = set()
        for place in places:
            cells = self._cells.get(place.track, {})
            wanted = _cells(place)
            keys = (None, *wanted) if place.stretch and len(wanted) < len(cells) else cells
            near = (number for cell in keys for number in cells.get(cell, ()))
            found.update(number for number in near if place.meets(self._items[number][0]))
        return [self._items[number] for number in sorted(found)]


def _cells(place: Place) -> Sequence[int | None]:
    if not place.stretch:
        return (None,)
    start, end = place.stretch
    return range(math.floor((start - NEAR_M) / _CELL_M), math.floor((end + NEAR_M) / _CELL_M) + 1)


def in_order(text: str) -> str:
    """G2 before G10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), text)


class Survey:
    """A result, indexed by rule and by place."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.components = {component.id: component for component in result.components}
        self.census = Counter(component.kind for component in result.components)
        self.by_rule: dict[str, list[Check]] = defaultdict(list)
        for check in result.checks:
            self.by_rule[check.rule].append(check)
        self._counts = Counter((check.rule, check.component) for check in result.checks)
        self._in_rows = dict(_in_rows(result.components))
        self._indexes: dict[str, PlaceIndex[Check]] = {}
        self.standing = PlaceIndex((self._in_rows.get(c.id, Place(c.id)), c) for c in result.components)

    def component(self, check: Check) -> ComponentRecord:
        found = self.components.get(check.component)
        return found or ComponentRecord(id=check.component, kind="", name="", guids=[])

    def is_in_a_row(self, check: Check) -> bool:
        return check.component in self._in_rows

    def place(self, check: Check) -> Place:
        if check.component in self._in_rows:
            return self._in_rows[check.component]
        # A rule's only check on a component stands for all of it, wherever it governs.
        if check.stretch_m or check.station_m is None or self._counts[check.rule, check.component] == 1:
            return Place(check.component, check.stretch_m)
        return Place(check.component, (check.station_m, check.station_m))

    def checks_at(self, rule: str, *places: Place) -> list[tuple[Place, Check]]:
        if rule not in self._indexes:
            self._indexes[rule] = PlaceIndex(
                (place, check) for check in self.by_rule.get(rule, ()) for place in self._answers_for(check)
            )
        return self._indexes[rule].at(*places)

    def _answers_for(self, check: Check) -> Iterator[Place]:
        """A bearing or stiffener takes over what was found on its girder while it was missing."""
        yield (place := self.place(check))
        if self.is_in_a_row(check) and (owner := check.component.rpartition("-")[0]):
            yield Place(owner, place.stretch)


def _in_rows(components: list[ComponentRecord]) -> Iterator[tuple[str, Place]]:
    """Stiffeners, cross beams and bearings are numbered along the bridge, so a new one renumbers the rest."""
    rows: list[tuple[str, float, list[str]]] = []
    placed = [
        (c.id.rstrip("0123456789"), round(station / 1000, 2), c.id)
        for c in components
        if isinstance(station := c.properties.get("station_mm"), int | float)
    ]
    for family, station, id in sorted(placed):
        if not rows or rows[-1][0] != family or station - rows[-1][1] > NEAR_M:
            rows.append((family, station, []))
        rows[-1][2].append(id)
    for family, station, ids in rows:
        for number, id in enumerate(sorted(ids, key=in_order), 1):
            yield id, Place(f"{family} {number}/{len(ids)}" if len(ids) > 1 else family, (station, station))
