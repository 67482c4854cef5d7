"""The loads on each pier, abutment and bearing, earthquake apart: `context.derived(support_loads)`.

`along` is towards rising stations, and `across` to the left. Every line holds the deck across the bridge, and
those of `seismic.fixed_supports` hold it along. The substructure's own weight is not included.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ifc_check.bridge.bridge import SupportLine
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.topology import Relation
from ifc_check.errors import InputError
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import Cases, LineEffects
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.pushes import NONE, Push, Unit, from_deck, on_pier
from ifc_check.rules.loads.stages import stages
from ifc_check.standards.kds_24_12_11.envelope import Envelope

# A bearing seat reaches this far from a support that has no modelled bearing.
_ON_THE_LINE = 1500.0


@dataclass(frozen=True, eq=False)
class Resultants:
    """On a whole pier at one level, as a cantilever. Each is ready for `combine(combination, cases)`."""

    axial: Cases
    """Compression positive."""
    shear_along: Cases
    shear_across: Cases
    moment_along: Cases
    """Of forces along the bridge."""
    moment_across: Cases
    """Of forces across it, and of the bearings' reactions about the middle of their line."""


@dataclass(frozen=True, eq=False)
class SupportLoads:
    line: SupportLine
    columns: tuple[Component, ...]
    """Empty at an abutment."""
    seat: float
    """The level of the girders' soffit."""
    vertical: LineEffects
    """The reactions include the overturning of wind and centrifugal force down to the seat."""
    tipping: Cases
    """Their moment about the middle of the line."""
    on_bearings: tuple[Push, ...]
    """Horizontal, on all the line's bearings together."""
    on_pier: tuple[Push, ...]
    """Directly, on all its columns together."""
    inputs: Mapping[str, Input]

    def at(self, level: float) -> Resultants:
        """A collision, or wind on the pier, reaches its extreme along or across, never both at once."""
        axial = {load: self.vertical.total(load) for load in self.tipping}
        found = Resultants(axial, {}, {}, {}, dict(self.tipping))
        for push in (*self.on_bearings, *self.on_pier):
            if (arm := push.level - level) >= 0:
                effects = (push.down, push.along, push.across, push.along * arm, push.across * arm)
                for cases, effect in zip(vars(found).values(), effects, strict=True):
                    cases[push.load] = cases.get(push.load, NONE) + effect
        return found


def support_loads(context: Context) -> tuple[SupportLoads, ...]:
    """In the order of `bridge.support_lines`."""
    forces, given = context.derived(bridge_forces), context.project.loads
    units = [_unit(context, effects) for effects in forces.support_lines]
    numbers = [entry.support or 1 for entry in given.user] + [site.support for site in given.piers]
    if max(numbers, default=1) > len(units):
        raise InputError(
            f"project file: a load is on support {max(numbers)}, but the bridge has {len(units)} support "
            "lines. Count them from 1."
        )
    inputs = dict(forces.inputs)
    from_above = list(from_deck(context, units, inputs))
    return tuple(
        SupportLoads(
            unit.effects.line,
            unit.columns,
            unit.seat,
            unit.effects,
            _tipping(context, unit.effects),
            on_bearings=tuple(push for at, push in from_above if at == index),
            on_pier=tuple(on_pier(context, unit, index + 1)),
            inputs=inputs,
        )
        for index, unit in enumerate(units)
    )


def _unit(context: Context, effects: LineEffects) -> Unit:
    line, topology = effects.line, context.bridge.topology
    below = {lower: None for top in _seats(context, line) for lower in topology.beneath(top)}
    seat = min(float(girder.outline.bottom(own[0].station)) for girder, own in line.supports.items())
    columns = tuple(
        component for component in below if component.kind is Kind.PIER_COLUMN and component.parts
    )
    caps = tuple(component for component in below if component.kind is Kind.PIER_CAP and component.parts)
    girder, own = next(iter(line.supports.items()))
    return Unit(effects, columns, caps, seat, girder.axis.direction(own[0].station))


def _seats(context: Context, line: SupportLine) -> Iterator[Component]:
    for girder, supports in line.supports.items():
        yield from (support.bearing for support in supports if support.bearing)
        for seat, place in context.bridge.topology.into(girder, Relation.SUPPORTS, Component):
            if any(abs(place["station"] - support.station) < _ON_THE_LINE for support in supports):
                yield seat


def _tipping(context: Context, effects: LineEffects) -> Cases:
    model = context.derived(stages)
    held = model.bearings_on(effects.line)
    offsets = np.array([offset for *_, offset in held])
    tipping: dict[str, Envelope] = {}
    for (girder, bearing, _), offset in zip(held, offsets, strict=True):
        line = model.lines[girder]
        arm = offset - (offsets.min() + offsets.max()) / 2
        for load, reaction in effects.reactions[line.girder, line.supports[bearing]].items():
            tipping[load] = tipping.get(load, NONE) + reaction * arm
    return tipping
