"""From limit states and stations to findings: the governing place of each part in each stretch."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from typing import Any, NamedTuple, TypeVar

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
_MOST_STATIONS_KEPT = 20_000


class Station(NamedTuple):
    """What goes with one entry of the arrays. Stations with the same `place.stretch` give one finding."""

    place: Place = WHOLE
    sources: Sources = {}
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
        # Those of a long bridge would fill the memory if they were kept for the next girder.
        self._tables = self.memory if len(stations) < _MOST_STATIONS_KEPT else Memory()
        self._prints = fingerprints(g, len(stations))
        self._survey = Survey(g, len(stations))
        self._whole = sha256(self._prints.data).digest()
        stretches: dict[tuple[float, float] | None, list[int]] = {}
        for index, station in enumerate(stations):
            stretches.setdefault(station.place.stretch, []).append(index)
        self._stretches = [np.array(indices) for indices in stretches.values()]

    def table(self, part: Part) -> NDArray[np.float64]:
        """Rounded, so that the first of two equal stations governs on every machine."""
        return self._tables.recall((part, self._whole), lambda: self._survey.table(part).round(9))

    def findings(self, states: Sequence[LimitState]) -> Iterator[tuple[Rule, Finding]]:
        """A stretch with an unknown is `not_checked`; a failure at its other stations is reported as well."""
        for state in states if self.stations else ():
            kin = [other for other in states if state.family and other.family == state.family]
            rivals = [part for other in kin or [state] for part in other.parts]
            for part in state.parts:
                for indices in self._stretches:
                    yield from ((state.rule, finding) for finding in self._governing(part, rivals, indices))

    def faults_or_greatest(self, state: LimitState, index: int) -> list[Finding]:
        """At one station: the parts that do not pass, or else the one that is used most."""
        found: list[Finding] = []
        used = {part: float(self.table(part)[:, index].max()) for part in state.parts}
        for part in sorted(used, key=lambda part: -np.inf if math.isnan(used[part]) else -used[part]):
            if not (found and used[part] <= 1):
                found += self._governing(part, state.parts, np.array([index]))
        return found

    def _governing(self, part: Part, rivals: Sequence[Part], indices: Indices) -> Iterator[Finding]:
        table = self.table(part)[:, indices]
        unchecked = False
        for case, column in zip(*np.isnan(table).nonzero(), strict=True):
            # The arrays only show that some station read an unknown. The station's own floats settle it.
            worked = self._worked(part, case, indices[column])
            if worked.finding and worked.finding.utilisation is None:
                unchecked = True
                yield self._reported(worked, part, rivals, indices[column], indices)
                break
            table[case, column] = worked.finding.utilisation if worked.finding else NOT_APPLICABLE
        table[np.isnan(table)] = NOT_APPLICABLE
        if table.max() > NOT_APPLICABLE:
            case, column = divmod(int(table.argmax()), len(indices))
            worked = self._worked(part, case, indices[column])
            if worked.finding and not (unchecked and worked.finding.status is Status.PASS):
                yield self._reported(worked, part, rivals, indices[column], indices)

    def _worked(self, part: Part, case: int, index: int) -> Worked:
        loading = part.loadings[case]
        key = (part, loading, self._prints[index].tobytes())
        return self.memory.recall(key, lambda: Worked.out(part, loading, self.g, index))

    def _reported(
        self, worked: Worked, part: Part, rivals: Sequence[Part], index: int, indices: Indices
    ) -> Finding:
        station = self.stations[index]
        finding = worked.placed(station.place, station.sources)
        assert finding
        words = [
            f"{finding.reason}, {station.note}" if station.note and not worked.unknown else finding.reason
        ]
        if changes := [c for c in station.changes if c.may_mend(finding.status, worked.paths)]:
            stretch = sha256(self._prints[indices].data).digest()
            trials = self.memory.recall(stretch, lambda: Trials(at(self.g, indices), len(indices)))
            key = (part, stretch, self._prints[index].tobytes())
            words += self.memory.recall(key, lambda: trials.remedies(part, rivals, changes))
            if len(words) == 1 and finding.status is Status.FAIL:
                words.append("none of the single changes that were tried mends it")
        return replace(finding, reason="; ".join(words))


def check(
    states: Sequence[LimitState], g: GirderStations, stations: Sequence[Station] = (Station(),)
) -> Iterator[tuple[Rule, Finding]]:
    return Checking(g, stations).findings(states)
