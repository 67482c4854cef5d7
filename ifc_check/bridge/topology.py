"""Which component supports, braces or stiffens which, as a networkx graph that the rules ask."""

from collections.abc import Iterator
from enum import StrEnum
from typing import TypeVar

import networkx as nx

from ifc_check.bridge.components import Component

C = TypeVar("C", bound=Component)


class Relation(StrEnum):
    SUPPORTS = "supports"
    BRACES = "braces"
    STIFFENS = "stiffens"
    PART_OF = "part_of"


class Topology:
    """Edges read as sentences: a bearing supports a girder. An edge to a girder carries its `station`."""

    def __init__(self) -> None:
        self.graph = nx.MultiDiGraph()

    def add(self, component: C) -> C:
        self.graph.add_node(component)
        return component

    def join(self, source: Component, relation: Relation, target: Component, **place: float) -> None:
        self.graph.add_edge(source, target, relation=relation, **place)

    def into(self, target: Component, relation: Relation, kind: type[C]) -> list[tuple[C, dict[str, float]]]:
        """What stands in that relation to `target`, with each edge's data, by rising station."""
        found = [
            (source, data)
            for source, _, data in self.graph.in_edges(target, data=True)
            if data["relation"] is relation and isinstance(source, kind)
        ]
        return sorted(found, key=lambda edge: edge[1].get("station", 0.0))

    def supporters(self, component: Component) -> list[Component]:
        return [source for source, _ in self.into(component, Relation.SUPPORTS, Component)]

    def targets(self, source: Component, relation: Relation) -> list[Component]:
        edges = self.graph.out_edges(source, data="relation")
        return [target for _, target, edge_relation in edges if edge_relation is relation]

    def beneath(self, component: Component) -> Iterator[Component]:
        """The component and all that its load passes through, from the top down."""
        seen = [component]
        for upper in seen:
            yield upper
            seen.extend(lower for lower in self.supporters(upper) if lower not in seen)

    def as_plain_graph(self) -> nx.MultiDiGraph:
        """With text for node names, and each IFC element as a node that is part of its components."""
        plain = nx.MultiDiGraph()
        for component in sorted(self.graph, key=lambda component: component.id):
            if component.id in plain:
                continue  # A slab's beam is one node with its deck.
            plain.add_node(component.id, kind=str(component.kind), name=component.name)
            for element in component.elements:
                node = f"{element.model}#{element.entity}"
                plain.add_node(
                    node, kind="element", name=element.name, guid=element.guid, ifc_class=element.ifc_class
                )
                plain.add_edge(node, component.id, relation=str(Relation.PART_OF))
        for source, target, data in self.graph.edges(data=True):
            lengths = {f"{name}_mm": round(value, 1) for name, value in data.items() if name != "relation"}
            plain.add_edge(source.id, target.id, relation=str(data["relation"]), **lengths)
        return plain
