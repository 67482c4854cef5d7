"""Forces in the steel cap and column of a pier with one column, which statics alone gives."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sources import Missing
from ifc_check.bridge.steel_member import SteelMember, Stretch
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context
from ifc_check.rules.loads.effects import Cases
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.supports import SupportLoads, support_loads
from ifc_check.rules.members.loading import (
    GIVEN_FORCES,
    Loading,
    either_way,
    factored,
    scaled,
    summed,
    with_table,
)
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS

# Less is the scatter of a mesh, or the grade over the height of a bearing.
_ON_THE_AXIS = 25.0
Downwards = tuple[Floats, Cases]
"""A place in plan, and the loads there."""


def column_loadings(
    column: Component, member: SteelMember, stretch: Stretch, context: Context
) -> list[Loading]:
    """At the foot of the stretch."""
    lines, foot = _lines_on(column, context), member.start + stretch.start * member.direction
    carried = [
        column,
        *(c for c in context.bridge.topology.targets(column, Relation.SUPPORTS) if c.kind is Kind.PIER_CAP),
    ]
    downwards = [*_reactions(lines), *(weight for component in carried for weight in _weights(component))]
    girder, supports = next(iter(lines[0].line.supports.items()))
    along = girder.axis.direction(supports[0].station)
    # The reactions are placed about this column, which need not stand in the middle of their line.
    pushed = [replace(line, tipping={}).at(float(foot[2])) for line in lines]

    seats = np.mean([place for place, _ in _reactions(lines)], axis=0) - foot[:2]

    def tipping(direction: Floats) -> Iterator[Cases]:
        return (scaled(cases, float((place - foot[:2]) @ direction)) for place, cases in downwards)

    loadings = factored(
        context.derived(bridge_forces),
        summed(*(cases for _, cases in downwards), *(push.axial for push in pushed)),
        moment=summed(*tipping(along), *(push.moment_along for push in pushed)),
        shear=summed(*(push.shear_along for push in pushed)),
        lateral_moment=summed(*tipping(left_of(along)), *(push.moment_across for push in pushed)),
        lateral_shear=summed(*(push.shear_across for push in pushed)),
        torsion=summed(
            scaled(_on_bearings(lines, "along"), _off_axis(seats @ left_of(along))),
            scaled(_on_bearings(lines, "across"), _off_axis(seats @ along)),
        ),
    )
    return [replace(loading, inputs=lines[0].inputs) for loading in loadings]


def cap_loadings(cap: Component, member: SteelMember, stretch: Stretch, context: Context) -> list[Loading]:
    columns = [c for c in context.bridge.topology.supporters(cap) if c.kind is Kind.PIER_COLUMN]
    if len(columns) != 1:
        raise Missing("the forces in a cap are worked out only where it stands on one column", GIVEN_FORCES)
    inputs, forces = _lines_on(columns[0], context)[0].inputs, context.derived(bridge_forces)
    return [
        replace(loading, inputs=inputs)
        for axial, effects in _cantilevers(cap, columns[0], member, stretch, context)
        for loading in factored(forces, axial, **with_table(cap, effects, context))
    ]


def _cantilevers(
    cap: Component, column: Component, member: SteelMember, stretch: Stretch, context: Context
) -> Iterator[tuple[Cases, dict[str, Cases]]]:
    """The axial force and the other effects in each, at the stretch's end nearest the column's axis."""
    lines, plan = _lines_on(column, context), member.direction[:2] / np.linalg.norm(member.direction[:2])
    root = float((max(column.parts, key=lambda part: part.volume).centroid - member.start)[:2] @ plan)
    length = float(np.linalg.norm(member.end - member.start))
    per_length = summed(*(scaled(cases, 1 / length) for _, cases in _weights(cap)))
    axes = np.array([plan, left_of(plan)])
    reactions = [(axes @ (place - member.start[:2]), cases) for place, cases in _reactions(lines)]
    along, across = _on_bearings(lines, "along"), _on_bearings(lines, "across")
    lever = lines[0].seat - float(member.start[2] + member.end[2]) / 2
    for sense, cut, tip in ((1, max(stretch.start, root), length), (-1, min(stretch.end, root), 0.0)):
        if not stretch.start <= cut <= stretch.end:
            continue
        beyond = [
            (sense * (at - cut), aside, cases) for (at, aside), cases in reactions if sense * (at - cut) > 0
        ]
        overhang, share = abs(tip - cut), len(beyond) / len(reactions)
        yield (
            scaled(across, share),
            {
                "moment": summed(
                    scaled(per_length, overhang**2 / 2),
                    scaled(across, share * lever),
                    *(scaled(cases, arm) for arm, _, cases in beyond),
                ),
                "shear": summed(scaled(per_length, overhang), *(cases for *_, cases in beyond)),
                "lateral_moment": scaled(along, sum(arm for arm, *_ in beyond) / len(reactions)),
                "lateral_shear": scaled(along, share),
                "torsion": summed(
                    scaled(along, share * lever),
                    *(scaled(cases, _off_axis(aside)) for _, aside, cases in beyond),
                ),
            },
        )


def _on_bearings(lines: list[SupportLoads], way: str) -> Cases:
    pushes = (push for line in lines for push in line.on_bearings)
    return summed(*({push.load: either_way(float(getattr(push, way).magnitude))} for push in pushes))


def _off_axis(distance: Floats | float) -> float:
    return float(distance) if abs(float(distance)) > _ON_THE_AXIS else 0.0


def _lines_on(column: Component, context: Context) -> list[SupportLoads]:
    try:
        lines = [line for line in context.derived(support_loads) if column in line.columns]
    except Missing as cause:
        raise Missing(str(cause), *cause.needs, GIVEN_FORCES) from None
    if not lines:
        raise Missing("it has no forces, since no girder of the model rests on this pier", GIVEN_FORCES)
    if any(len(line.columns) > 1 for line in lines):
        raise Missing("the forces in a pier of several columns need a frame analysis", GIVEN_FORCES)
    return lines


def _reactions(lines: list[SupportLoads]) -> list[Downwards]:
    return [
        (
            support.bearing.points[:, :2].mean(axis=0)
            if support.bearing
            else girder.axis.point(support.station),
            cases,
        )
        for line in lines
        for (girder, support), cases in line.vertical.reactions.items()
    ]


def _weights(component: Component) -> Iterator[Downwards]:
    for part in component.parts:
        material = "steel" if part.substance is Substance.STEEL else "reinforced_concrete"
        yield part.centroid[:2], {"DC": Envelope.of(UNIT_WEIGHTS[material] * part.volume)}
