"""Identifiers that follow from position alone, and names that follow the model's where it has them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Bearing, Component, CrossBeam, Stiffener
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.topology import Relation
from ifc_check.recognition.pool import Pool, runs
from ifc_check.recognition.substructure import Unit

T = TypeVar("T")
Place = tuple[float, float, float]
_NOWHERE = 1e12
_PREFIXES = {
    Kind.GIRDER: "G",
    Kind.DECK: "D",
    Kind.BEARING: "B",
    Kind.STIFFENER: "S",
    Kind.CROSS_BEAM: "CB",
    Kind.BARRIER: "BR",
    Kind.PIER_COLUMN: "C",
    Kind.PIER_CAP: "CAP",
    Kind.FOOTING: "F",
    Kind.ABUTMENT: "AB",
    Kind.MEMBER: "M",
    Kind.JOINT: "J",
    Kind.OTHER: "O",
}


def identify(bridge: Bridge, units: Sequence[Unit]) -> None:
    """Give every component its id, and put the components in order of kind and position."""
    girders = bridge.modelled_girders
    places = {component: _place(component, bridge.axis) for component in bridge.components}
    owners = {girder: f"G{number}" for number, girder in enumerate(girders, 1)}
    rank = {owner: position for position, owner in enumerate(owners.values())}
    for girder in girders:
        girder.id = owners[girder]

    owner_of: dict[Component, str] = {}
    counts: Counter[str] = Counter(G=len(girders))
    for unit in _in_order(units, lambda unit: min(places[component] for component in unit.components)):
        prefix = "A" if unit.is_abutment else "P"
        counts[prefix] += 1
        owner_of |= dict.fromkeys(unit.components, f"{prefix}{counts[prefix]}")
    for component in bridge.components:
        if isinstance(component, Stiffener):
            owner_of[component] = bridge.topology.targets(component, Relation.STIFFENS)[0].id
        elif isinstance(component, Bearing) and component.girder:
            owner_of[component] = component.girder.id

    kinds = list(Kind)
    families: dict[tuple[int, int], list[Component]] = {}
    for component in bridge.components:
        if not component.id:
            family = kinds.index(component.kind), rank.get(owner_of.get(component, ""), len(rank))
            families.setdefault(family, []).append(component)
    others = [c for family in sorted(families) for c in _in_order(families[family], places.__getitem__)]
    for component in others:
        owner = owner_of.get(component)
        prefix = f"{owner}-{_PREFIXES[component.kind]}" if owner else _PREFIXES[component.kind]
        counts[prefix] += 1
        if owner and component.kind is Kind.ABUTMENT:
            component.id = owner
        elif owner and component.kind in (Kind.PIER_CAP, Kind.FOOTING) and counts[prefix] == 1:
            component.id = prefix
        else:
            component.id = f"{prefix}{counts[prefix]}"
    bridge.components[:] = [*girders, *others]


def _in_order(items: Sequence[T], place: Callable[[T], Place]) -> list[T]:
    """Along the bridge, then across it, then up. Small differences do not count, so noise cannot reorder."""
    return [
        item
        for row in runs(((place(item)[0], item) for item in items), 330)
        for stack in runs(((place(item)[1], item) for item in row), 110)
        for item in sorted(stack, key=lambda item: place(item)[2])
    ]


def _place(component: Component, axis: Axis | None) -> Place:
    points = component.points
    if not len(points):
        return component.station if isinstance(component, Stiffener) else _NOWHERE, 0.0, 0.0
    along, across = axis.locate(points) if axis else (points[:, 0], points[:, 1])
    located = np.array([along, across, points[:, 2]])
    station, offset, level = ((located.min(axis=1) + located.max(axis=1)) / 2).tolist()
    if isinstance(component, CrossBeam | Stiffener):
        station = component.station
    return 0.0 if component.kind is Kind.BARRIER else station, offset, level


def _name(component: Component, pool: Pool, peers_in: dict[tuple[int, int], set[Component]]) -> str:
    """That of an assembly that it has to itself, or what its elements' names share, or else its kind."""
    elements = [piece.element for piece in pool.pieces_of(component)]
    for assembly in elements[0].assemblies if elements else ():
        if assembly.name and peers_in.get((elements[0].file, assembly.entity)) == {component}:
            return assembly.name
    names = {element.name for element in elements or component.elements} - {""}
    if len(names) == 1:
        return names.pop()
    # "Girder G1-1" and "Girder G1-2" share a name. "Beam#1" and "Beam#2" do not.
    stems = {re.sub(r"(?<=\d)[-_. ]+\d+$", "", name) for name in names}
    if len(stems) == 1:
        return stems.pop()
    return f"{(component.use or component.kind.replace('_', ' ')).capitalize()} {component.id}"


def give_names(components: Sequence[Component], pool: Pool) -> None:
    owners: dict[tuple[int, int], set[Component]] = {}
    for component in components:
        is_peer = component.kind not in (Kind.STIFFENER, Kind.BEARING, Kind.OTHER)
        for piece in pool.pieces_of(component) if is_peer else ():
            for assembly in piece.element.assemblies:
                owners.setdefault((piece.element.file, assembly.entity), set()).add(component)
    for component in components:
        component.name = _name(component, pool, owners)
