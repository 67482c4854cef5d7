"""A finished drawing, and what it is made from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from ifc_check.language import Translate
from ifc_check.result import Check, ComponentRecord, Result
from ifc_check.scene import Body, Scene
from ifc_check.writing.drawings.sheet import Sheet

T = TypeVar("T")
GEOMETRY, GIRDERS, PIERS, JOINTS = "geometry", "girders", "piers", "joints"
_NAMED = 6


@dataclass(frozen=True)
class Drawing:
    id: str
    """Unique in one result, and the same in every language."""
    group: str
    """`geometry`, `girders`, `piers` or `joints`, in every language."""
    title: str
    caption: str
    components: tuple[str, ...]
    svg: str


@dataclass(frozen=True, eq=False)
class Source:
    result: Result
    scene: Scene
    tr: Translate

    @cached_property
    def components(self) -> dict[str, ComponentRecord]:
        return {component.id: component for component in self.result.components}

    @cached_property
    def checks(self) -> dict[str, list[Check]]:
        return grouped(self.result.checks, lambda check: check.component)

    @cached_property
    def bodies(self) -> dict[str, list[Body]]:
        return grouped((body for body in self.scene.bodies if len(body.faces)), lambda body: body.component)

    def titled(self, title: str, ids: Sequence[str]) -> str:
        """A case has no components to name."""
        return f"{title}: {names(ids)}" if self.components else title

    def of_kind(self, *kinds: str) -> list[ComponentRecord]:
        return [component for component in self.result.components if component.kind in kinds]


def grouped(items: Iterable[T], key: Callable[[T], str]) -> dict[str, list[T]]:
    """In order of first appearance. A key that is absent gives an empty list."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def names(ids: Sequence[str]) -> str:
    return ", ".join(ids) if len(ids) <= _NAMED else f"{', '.join(ids[:3])} … {ids[-1]} ({len(ids)})"


def finished(sheet: Sheet, id: str, group: str, title: str, caption: str, ids: Iterable[str]) -> Drawing:
    return Drawing(id, group, title, caption, tuple(dict.fromkeys(ids)), sheet.svg(title))
