"""Traffic on a grid: from influence lines to the envelopes of the standard's load cases."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, fields

import numpy as np

from ifc_check.analysis.forces import Forces, Live
from ifc_check.analysis.grid import Grid
from ifc_check.analysis.influence import Influence, twins
from ifc_check.analysis.members import span_at
from ifc_check.analysis.structure import Floats
from ifc_check.standards.equation import Array
from ifc_check.standards.kds_24_10_11.bridge_class import class_factor
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21 import traffic
from ifc_check.standards.kds_24_12_21.vehicles import KL_510, Vehicle


@dataclass(frozen=True)
class Traffic:
    vehicle: Vehicle = KL_510
    with_lane_load: bool = True
    impact: float = traffic.IMPACT
    bridge_class: int = 1


STANDARD_TRAFFIC = Traffic()


def intensity_along(grid: Grid, influence: Influence, by_span: Callable[[Array], Array]) -> Floats:
    """Between each two points, a load that depends on the span that it stands in."""
    middles = (influence.x[1:] + influence.x[:-1]) / 2
    return np.asarray(by_span(span_at(grid.layout.girders[influence.girder], middles)))


def load_cases(
    truck: Envelope, lane: Envelope, footway: Envelope, given: Traffic, across: Callable[[Floats], Floats]
) -> Live[Envelope]:
    """From the static envelopes (paths, effects) of one lane. `across` gives the greatest of all lanes."""

    def worse_case(with_lane: Callable[[Array, Array], Array]) -> Envelope:
        sizes = []
        for one_truck, one_lane in ((truck.max, lane.max), (-truck.min, -lane.min)):
            moving = one_truck * traffic.impact_factor(given.impact)
            cases = [moving, with_lane(moving, one_lane)] if given.with_lane_load else [moving]
            sizes.append(np.max([across(np.asarray(case)) for case in cases], axis=0))
        return Envelope(sizes[0], -sizes[1]) * class_factor(given.bridge_class)

    single = Envelope(truck.max.max(axis=0), truck.min.min(axis=0))
    return Live(
        design=worse_case(traffic.truck_with_lane),
        fatigue=single * traffic.fatigue_effect(1.0, traffic.FATIGUE_IMPACT),
        deflection_load=worse_case(traffic.deflection_truck_with_lane),
        footway=Envelope(footway.max.sum(axis=0), footway.min.sum(axis=0)),
        truck=single,
    )


def _one_ahead(influences: Iterable[Influence]) -> Iterator[Influence]:
    """The solver lets go of the interpreter, so a second core finds the next lines while these are loaded."""
    remaining = iter(influences)
    with ThreadPoolExecutor(1) as solver:
        coming = solver.submit(next, remaining, None)
        while (influence := coming.result()) is not None:
            coming = solver.submit(next, remaining, None)
            yield influence


def live_forces(
    grid: Grid, influences: Iterable[Influence], cases: Callable[[Influence], Live[Envelope]]
) -> Live[Forces[Envelope]]:
    whole = Live(*(Envelope(*np.zeros((2, grid.effect_count))) for _ in fields(Live)))
    for influence in _one_ahead(influences):
        for name, part in vars(cases(influence)).items():
            getattr(whole, name).max[influence.rows] = part.max
            getattr(whole, name).min[influence.rows] = part.min
    twin = twins(grid)
    return whole.map(lambda case: grid.arrange(case[twin], lambda side: Envelope.of(side[:, 0], side[:, 1])))
