"""From limit states and stations to findings: the governing place of each part in each stretch."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Status
from ifc_check.rules.finding import WHOLE, Finding, Place
from ifc_check.rules.girder.limit_state import NOT_APPLICABLE, LimitState, Part, Sources, Survey, Worked
from ifc_check.rules.girder.remedies import Change, Trials
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import at, fingerprints
from ifc_check.rules.rule import Rule

T = TypeVar("T")
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Station:
    """What goes with one entry of the arrays. Stations with the same `place.stretch` give one finding."""

    place: Place = WHOLE
    sources: Sources = field(default_factory=dict)
    changes: Sequence[Change] = ()
    """What may be tried on its stretch to mend a finding here."""
    note: str = ""
    """Added to the reason, such as the stage of construction."""


class Memory:
    """What one run has worked out, so that like girders and like stiffeners are worked out once."""

    def __init__(self) -> None:
        self._known: dict[Hashable, Any] = {}

    def recall(self, key: Hashable, work_out: Callable[[], T]) -> T:
        if key not in self._known:
            self._known[key] = work_out()
        return self._known[key]


class Checking:
    """Limit states on the stations of one girder."""

    def __init__(
        self, g: GirderStations, stations: Sequence[Station] = (Station(),), memory: Memory | None = None
    ) -> None:
        self.g, self.stations, self.memory = g, stations, memory or Memory()
        self._prints = fingerprints(g, len(stations))
        self._survey = Survey(g, len(stations))
        self._whole = b"".join(self._prints)
        stretches: dict[tuple[float, float] | None, list[int]] = {}
        for index, station in enumerate(stations):
            stretches.setdefault(station.place.stretch, []).append(index)
        self._stretches = [np.array(indices) for indices in stretches.values()]

    def table(self, part: Part) -> NDArray[np.float64]:
        """Rounded, so that the first of two equal stations governs on every machine."""
        return self.memory.recall((part, self._whole), lambda: self._survey.table(part).round(9))

    def findings(self, states: Sequence[LimitState]) -> Iterator[tuple[Rule, Finding]]:
        """A stretch with an unknown is `not_checked`; a failure at its other stations is reported as well."""
        for state in states if self.stations else ():
            kin = [other for other in states if state.family and other.family == state.family]
            rivals = [part for other in kin or [state] for part in other.parts]
            for part in state.parts:
                for indices in self._stretches:
                    for index, finding in self.governing(part, indices):
                        yield state.rule, self._with_remedies(finding, part, rivals, index, indices)

    def governing(self, part: Part, indices: Indices) -> Iterator[tuple[int, Finding]]:
        table = self.table(part)[:, indices]
        unchecked = False
        for case, column in np.argwhere(np.isnan(table)):
            # The arrays only show that some station read an unknown. The station's own floats settle it.
            finding = self._judged(part, case, indices[column])
            if finding and finding.utilisation is None:
                unchecked = True
                yield indices[column], finding
                break
            table[case, column] = NOT_APPLICABLE if finding is None else finding.utilisation
        table[np.isnan(table)] = NOT_APPLICABLE
        if table.max() > NOT_APPLICABLE:
            case, column = divmod(int(table.argmax()), len(indices))
            finding = self._judged(part, case, indices[column])
            if finding and not (unchecked and finding.status is Status.PASS):
                yield indices[column], finding

    def _judged(self, part: Part, case: int, index: int) -> Finding | None:
        station, loading = self.stations[index], part.loadings[case]
        worked = self.memory.recall(
            (part, loading, self._prints[index]), lambda: Worked.out(part, loading, self.g, index)
        )
        finding = worked.placed(station.place, station.sources)
        if finding and station.note and finding.utilisation is not None:
            return replace(finding, reason=f"{finding.reason}, {station.note}")
        return finding

    def _with_remedies(
        self, finding: Finding, part: Part, rivals: Sequence[Part], index: int, indices: Indices
    ) -> Finding:
        changes = [change for change in self.stations[index].changes if change.mends is finding.status]
        if not changes:
            return finding
        stretch = b"".join(self._prints[i] for i in indices)
        trials = self.memory.recall(stretch, lambda: Trials(at(self.g, indices), len(indices)))
        found = self.memory.recall(
            (part, stretch, self._prints[index]), lambda: trials.remedies(part, rivals, changes)
        )
        return replace(finding, reason="; ".join([finding.reason, *found]))


def check(
    states: Sequence[LimitState], g: GirderStations, stations: Sequence[Station] = (Station(),)
) -> Iterator[tuple[Rule, Finding]]:
    return Checking(g, stations).findings(states)
