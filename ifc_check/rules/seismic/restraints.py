"""Which bearing holds which length of deck, and in which directions: `context.derived(restraints)`."""

from dataclasses import dataclass, replace

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Missing
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.seismic.given import as_input, fixed_lines, guided_girders
from ifc_check.standards.equation import OutOfRange


@dataclass(frozen=True)
class Seat:
    girder: Girder
    support: Support
    line: int
    """Counted from 0."""
    unit: int
    """The length of deck between two joints that it carries."""
    holds: tuple[bool, bool] = (False, False)
    """Along the bridge, and across it."""


@dataclass(frozen=True)
class Restraints:
    seats: tuple[Seat, ...]
    inputs: dict[str, Input]


def unit_of(girder: Girder, station: float) -> int:
    return sum(joint < station for joint in girder.joints)


def restraints(context: Context) -> Restraints:
    girders = context.bridge.girders
    if len({len(girder.joints) for girder in girders}) > 1:
        raise OutOfRange("the girders are not all jointed alike, so the deck's lengths cannot be told apart")
    seats = [
        Seat(girder, support, line, unit_of(girder, support.station))
        for line, effects in enumerate(context.derived(bridge_forces).support_lines)
        for girder, support in effects.reactions
    ]
    units = [sorted({s.line for s in seats if s.unit == unit}) for unit in range(len(girders[0].joints) + 1)]
    fixed = fixed_lines(context, [1 + lines[(len(lines) - 1) // 2] for lines in units])
    guided = guided_girders(context)
    held = _fixed_rows(units, {number - 1 for number in fixed.value})

    def holds(seat: Seat) -> tuple[bool, bool]:
        row = {girders.index(s.girder) + 1 for s in seats if (s.line, s.unit) == (seat.line, seat.unit)}
        across = row.intersection(guided.value) or {min(row, key=lambda n: (abs(n - guided.value[0]), n))}
        return seat.line in held[seat.unit], girders.index(seat.girder) + 1 in across

    inputs = {given.key: as_input(given) for given in (fixed, guided)}
    return Restraints(tuple(replace(seat, holds=holds(seat)) for seat in seats), inputs)


def _fixed_rows(units: list[list[int]], fixed: set[int]) -> list[set[int]]:
    """A fixed line at a joint holds the length that starts there, unless the one before has no other."""
    held: list[set[int]] = []
    for index, lines in enumerate(units):
        listed = fixed.intersection(lines)
        unclaimed = listed - (held[-1] if held else set())
        own = unclaimed - ({lines[-1]} if index < len(units) - 1 else set())
        if not listed:
            reason = (
                f"nothing holds the deck along the bridge between supports {lines[0] + 1} and {lines[-1] + 1}"
            )
            raise Missing(reason, "seismic.fixed_supports")
        held.append(own or unclaimed or listed)
    return held
