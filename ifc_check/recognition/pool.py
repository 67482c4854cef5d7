"""The solids that no component has claimed yet, behind a spatial index."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import shapely

from ifc_check.bridge.components import Component, Part
from ifc_check.bridge.roles import Role
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.recognition.piece import Piece

T = TypeVar("T")
C = TypeVar("C", bound=Component)


class Pool:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces
        self._index = shapely.STRtree([piece.footprint for piece in pieces])
        self._by_part: dict[Part, Piece] = {}
        self._claimed: set[Piece] = set()

    def free(self, role: Role | None = None) -> Iterator[Piece]:
        return (piece for piece in self._pieces if self.is_free(piece, role))

    def near(self, plan: shapely.Geometry, distance: float = 0.0, role: Role | None = None) -> list[Piece]:
        """Free solids within that distance in plan, at any height."""
        return [piece for piece in self.any_near(plan, distance) if self.is_free(piece, role)]

    def any_near(self, plan: shapely.Geometry, distance: float = 0.0) -> list[Piece]:
        found = self._index.query(plan, predicate="dwithin", distance=distance + 1e-6)
        return [self._pieces[index] for index in sorted(found.tolist())]

    def claim(self, pieces: Iterable[Piece]) -> list[Part]:
        pieces = list(dict.fromkeys(pieces))
        self._claimed.update(pieces)
        self._by_part.update((piece.part, piece) for piece in pieces)
        return [piece.part for piece in pieces]

    def pieces_of(self, component: Component) -> list[Piece]:
        return [self._by_part[part] for part in component.parts]

    def is_free(self, piece: Piece, role: Role | None = None) -> bool:
        return piece not in self._claimed and (role is None or piece.may_be(role))


def groups(items: Sequence[T], links: Iterable[tuple[T, T]]) -> list[list[T]]:
    """The sets that the links connect, in the items' own order."""
    leaders = {item: item for item in items}

    def leader(item: T) -> T:
        while leaders[item] != item:
            leaders[item] = leaders[leaders[item]]
            item = leaders[item]
        return item

    for first, second in links:
        leaders[leader(second)] = leader(first)
    found: dict[T, list[T]] = {}
    for item in leaders:
        found.setdefault(leader(item), []).append(item)
    return list(found.values())


def runs(items: Iterable[tuple[float, T]], gap: float) -> list[list[T]]:
    """Items by rising position, split wherever the next is further on than `gap`."""
    found: list[list[T]] = []
    last = 0.0
    for position, item in sorted(items, key=lambda pair: pair[0]):
        if not found or position - last > gap:
            found.append([])
        found[-1].append(item)
        last = position
    return found


def evidence(pieces: Iterable[Piece], by_geometry: str | None) -> Sourced[str]:
    """Why these solids have their role: the project file, or else their shape, or else their names."""
    for piece in pieces:
        if forced := piece.labels.forced:
            return Sourced("given its role", Origin.PROJECT, key=forced.key)
    if by_geometry:
        return Sourced(by_geometry, Origin.GEOMETRY, by_geometry)
    return Sourced("its name or class", Origin.NAME)
