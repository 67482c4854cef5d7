"""From limit states and stations to findings: the governing place of each part in each stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Status
from ifc_check.rules.finding import WHOLE, Finding, Place
from ifc_check.rules.girder.limit_state import (
    NOT_APPLICABLE,
    LimitState,
    Part,
    Sources,
    finding_at,
    utilisations,
)
from ifc_check.rules.girder.remedies import Change, remedies
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import at
from ifc_check.rules.rule import Rule


@dataclass(frozen=True)
class Station:
    """What goes with one entry of the arrays. Stations with the same `place.stretch` give one finding."""

    place: Place = WHOLE
    sources: Sources = field(default_factory=dict)
    changes: Sequence[Change] = ()
    """What may be tried on its stretch to mend a finding here."""


def check(
    states: Sequence[LimitState], g: GirderStations, stations: Sequence[Station] = (Station(),)
) -> Iterator[tuple[Rule, Finding]]:
    """A stretch with an unknown is `not_checked`; a failure at its other stations is reported as well."""
    stretches: dict[tuple[float, float] | None, list[int]] = {}
    for index, station in enumerate(stations):
        stretches.setdefault(station.place.stretch, []).append(index)
    for state in states:
        kin = [other for other in states if state.family and other.family == state.family]
        rivals = [part for other in kin or [state] for part in other.parts]
        for part in state.parts:
            table = np.array([utilisations(part, case, g, len(stations)) for case in part.loadings])
            for indices in map(np.array, stretches.values()):
                for index, finding in _governing(part, g, stations, table, indices):
                    changes = [c for c in stations[index].changes if c.mends is finding.status]
                    if changes and (found := remedies(part, rivals, at(g, indices), len(indices), changes)):
                        finding = replace(finding, reason=f"{finding.reason}; {'; '.join(found)}")
                    yield state.rule, finding


def _governing(
    part: Part,
    g: GirderStations,
    stations: Sequence[Station],
    table: NDArray[np.float64],
    indices: NDArray[np.intp],
) -> Iterator[tuple[int, Finding]]:
    if not part.loadings:
        return
    # Rounded, so that the first of two equal stations governs on every machine.
    table = table[:, indices].round(9)

    def judged(case: int, column: int) -> tuple[int, Finding | None]:
        index = int(indices[column])
        station = stations[index]
        return index, finding_at(part, part.loadings[case], at(g, index), station.place, station.sources)

    unchecked = False
    for case, column in np.argwhere(np.isnan(table)):
        # The arrays only show that some station read an unknown. The station's own floats settle it.
        index, finding = judged(case, column)
        if finding and finding.utilisation is None:
            unchecked = True
            yield index, finding
            break
        table[case, column] = NOT_APPLICABLE if finding is None else finding.utilisation
    table[np.isnan(table)] = NOT_APPLICABLE
    if table.max() > NOT_APPLICABLE:
        index, finding = judged(*divmod(int(table.argmax()), len(indices)))
        if finding and not (unchecked and finding.status is Status.PASS):
            yield index, finding
