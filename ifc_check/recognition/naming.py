"""Identifiers that follow from position alone, and names that follow the model's where it has them."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Bearing, Component, CrossBeam, Stiffener
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.topology import Relation
from ifc_check.recognition.pool import Pool
from ifc_check.recognition.substructure import Unit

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
    places = {component: _place(component, bridge.axis) for component in bridge.components}
    girders = bridge.girders
    for number, girder in enumerate(girders, 1):
        girder.id = f"G{number}"
    bridge.components.sort(
        key=lambda c: (list(Kind).index(c.kind), c not in girders, c in girders or places[c])
    )

    owners: dict[Component, str] = {}
    counts: Counter[str] = Counter()
    for unit in sorted(units, key=lambda unit: min(places[component] for component in unit.components)):
        prefix = "A" if unit.is_abutment else "P"
        counts[prefix] += 1
        owners |= dict.fromkeys(unit.components, f"{prefix}{counts[prefix]}")
    for component in bridge.components:
        if isinstance(component, Stiffener):
            owners[component] = bridge.topology.targets(component, Relation.STIFFENS)[0].id
        elif isinstance(component, Bearing) and component.girder:
            owners[component] = component.girder.id

    counts["G"] = len(girders)
    for component in bridge.components[len(girders) :]:
        owner = owners.get(component)
        prefix = f"{owner}-{_PREFIXES[component.kind]}" if owner else _PREFIXES[component.kind]
        counts[prefix] += 1
        if owner and component.kind is Kind.ABUTMENT:
            component.id = owner
        elif owner and component.kind in (Kind.PIER_CAP, Kind.FOOTING):
            component.id = prefix
        else:
            component.id = f"{prefix}{counts[prefix]}"


def _place(component: Component, axis: Axis | None) -> tuple[float, ...]:
    """Along the bridge, then across it, then up. Rounded, so that noise does not change the order."""
    points = component.points
    if not len(points):
        return (float("inf"),)
    along, across = axis.locate(points) if axis else (points[:, 0], points[:, 1])
    station, offset, level = ((values.min() + values.max()) / 2 for values in (along, across, points[:, 2]))
    if isinstance(component, CrossBeam):
        station = component.station
    elif component.kind is Kind.BARRIER:
        station = 0.0
    return tuple(np.round((np.array([station, offset, level]) + 7.3) / (500, 100, 100)).tolist())


def _name(
    component: Component, pool: Pool, owners_of_assemblies: dict[tuple[int, int], set[Component]]
) -> str:
    """That of an assembly that it has to itself, or what its elements' names share, or else its kind."""
    elements = [piece.element for piece in pool.pieces_of(component)]
    for assembly in elements[0].assemblies if elements else ():
        owners = owners_of_assemblies[elements[0].file, assembly.entity]
        peers = {owner for owner in owners if owner.kind not in (Kind.STIFFENER, Kind.BEARING, Kind.OTHER)}
        if assembly.name and peers == {component}:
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
        for piece in pool.pieces_of(component):
            for assembly in piece.element.assemblies:
                owners.setdefault((piece.element.file, assembly.entity), set()).add(component)
    for component in components:
        component.name = _name(component, pool, owners)
