"""Which component supports, braces or stiffens which, as a graph that the rules ask."""

from collections.abc import Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, TypeVar, cast

from ifc_check.bridge.components import Component

if TYPE_CHECKING:
    import networkx as nx

C = TypeVar("C", bound=Component)


class Relation(StrEnum):
    SUPPORTS = "supports"
    BRACES = "braces"
    STIFFENS = "stiffens"
    PART_OF = "part_of"


Place = dict[str, float]
_Edges = dict[Component, dict[Component, list[tuple[Relation, Place]]]]


def _related(edges: _Edges, component: Component, relation: Relation) -> list[tuple[Component, Place]]:
    return [
        (other, place)
        for other, between in edges.get(component, {}).items()
        for own, place in between
        if own is relation
    ]


class Topology:
    """Edges read as sentences: a bearing supports a girder. An edge to a girder carries its `station`."""

    def __init__(self) -> None:
        self._out: _Edges = {}
        self._in: _Edges = {}
        # A long girder has thousands of edges, and each of its braces asks for them.
        self._sorted: dict[tuple[Component, Relation, type], list[tuple[Component, Place]]] = {}

    def add(self, component: C) -> C:
        self._out.setdefault(component, {})
        return component

    def join(self, source: Component, relation: Relation, target: Component, **place: float) -> None:
        self._out[self.add(source)].setdefault(self.add(target), []).append((relation, place))
        self._in.setdefault(target, {}).setdefault(source, []).append((relation, place))
        self._sorted.clear()

    def into(self, target: Component, relation: Relation, kind: type[C]) -> list[tuple[C, Place]]:
        """What stands in that relation to `target`, with each edge's data, by rising station."""
        if (key := (target, relation, kind)) not in self._sorted:
            found = [edge for edge in _related(self._in, target, relation) if isinstance(edge[0], kind)]
            self._sorted[key] = sorted(found, key=lambda edge: edge[1].get("station", 0.0))
        return cast(list[tuple[C, Place]], list(self._sorted[key]))

    def out_of(self, source: Component, relation: Relation) -> list[tuple[Component, Place]]:
        return _related(self._out, source, relation)

    def supporters(self, component: Component) -> list[Component]:
        return [source for source, _ in self.into(component, Relation.SUPPORTS, Component)]

    def targets(self, source: Component, relation: Relation) -> list[Component]:
        return [target for target, _ in self.out_of(source, relation)]

    def beneath(self, component: Component) -> Iterator[Component]:
        """The component and all that its load passes through, from the top down."""
        seen = [component]
        for upper in seen:
            yield upper
            seen.extend(lower for lower in self.supporters(upper) if lower not in seen)

    def as_plain_graph(self) -> "nx.MultiDiGraph":
        """With text for node names, and each IFC element as a node that is part of its components."""
        import networkx as nx  # Slow to load, and a check does not need it.

        plain = nx.MultiDiGraph()
        for component in sorted(self._out, key=lambda component: component.id):
            if component.id in plain:
                continue  # A slab's beam is one node with its deck.
            plain.add_node(component.id, kind=str(component.kind), name=component.name)
            for element in component.elements:
                node = f"{element.model}#{element.entity}"
                plain.add_node(
                    node, kind="element", name=element.name, guid=element.guid, ifc_class=element.ifc_class
                )
                plain.add_edge(node, component.id, relation=str(Relation.PART_OF))
        for source, targets in self._out.items():
            for target, between in targets.items():
                for relation, place in between:
                    lengths = {f"{name}_mm": round(value, 1) for name, value in place.items()}
                    plain.add_edge(source.id, target.id, relation=str(relation), **lengths)
        return plain
