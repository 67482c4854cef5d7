"""A limit state, and its evaluation on all stations at once or on one with a trace."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from inspect import isfunction, ismodule
from types import CodeType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.finding import WHOLE, Finding, Input, Place, judge, not_checked
from ifc_check.rules.girder.loading import ONCE, Condition, Loaded, Loading, all_of, loaded
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import Read, is_unknown
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Array, Comparison, Equation, OutOfRange
from ifc_check.standards.kds_14_31_10 import STANDARD

Sources = Mapping[str, Sourced[Any]]
"""By path in `GirderStations`, or the start of one: the origin and the key of those values."""
NOT_APPLICABLE = -np.inf


@dataclass(frozen=True, eq=False)
class Part:
    """One inequality, on one subject, where all its conditions hold."""

    subject: str
    inequality: Callable[[Loaded], Comparison]
    loadings: tuple[Loading, ...] = ONCE
    when: tuple[Condition, ...] = ()


@dataclass(frozen=True, eq=False)
class LimitState:
    rule: Rule
    parts: tuple[Part, ...]
    family: str = ""
    """Limit states that stand in for one another, such as those of compact and of noncompact sections."""

    def only(self, *names: str) -> "LimitState":
        """With no strength combinations but those named."""

        def kept(part: Part) -> tuple[Loading, ...]:
            return tuple(case for case in part.loadings if case.phase != "strength" or case.name in names)

        return replace(self, parts=tuple(replace(part, loadings=kept(part)) for part in self.parts))

    def on(self, chosen: Callable[[str], bool]) -> "LimitState":
        """With only the parts whose subject is chosen."""
        return replace(self, parts=tuple(part for part in self.parts if chosen(part.subject)))


def limit_state(
    id: str,
    title: str,
    clause: str,
    description: str,
    *parts: Part,
    validity: str = "",
    family: str = "",
    standard: str = STANDARD,
    remedy: str = "",
) -> LimitState:
    """The rule's equations are found from its code, so the catalogue cannot fall behind."""
    used = _equations([call for part in parts for call in (part.inequality, *part.when)])
    return LimitState(Rule(id, title, standard, clause, description, validity, used, remedy), parts, family)


def _equations(pending: list[Any]) -> tuple[Equation[..., Any], ...]:
    found: dict[Any, None] = {}
    for item in pending:
        if (isinstance(item, Equation) or isfunction(item)) and item not in found:
            found[item] = None
            if isfunction(item) and item.__module__.startswith("ifc_check."):
                pending.extend(_mentioned(item))
    return tuple(item for item in found if isinstance(item, Equation))


def _mentioned(function: Any) -> Iterator[Any]:
    yield from (cell.cell_contents for cell in function.__closure__ or ())
    names = list(_names(function.__code__))
    for value in (function.__globals__.get(name) for name in names):
        yield value
        if ismodule(value) and value.__name__.startswith("ifc_check."):
            yield from (getattr(value, name, None) for name in names)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


class Survey:
    """Parts on all the stations of a girder at once. What they have in common is worked out once."""

    def __init__(self, g: GirderStations, count: int) -> None:
        self.g, self.count = g, count
        self._loaded: dict[Loading, Loaded] = {}

    def table(self, part: Part) -> NDArray[np.float64]:
        """A row for each loading."""
        rows = [self.utilisations(part, loading) for loading in part.loadings]
        return np.array(rows or [np.full(self.count, NOT_APPLICABLE)])

    def worst(self, parts: Iterable[Part]) -> NDArray[np.float64]:
        return np.max([self.table(part).max(axis=0) for part in parts], axis=0)

    def utilisations(self, part: Part, loading: Loading) -> NDArray[np.float64]:
        """At each station: NaN where it may rest on an unknown, `NOT_APPLICABLE` where it does not apply."""
        if loading not in self._loaded:
            self._loaded[loading] = loaded(self.g, loading)
        c = self._loaded[loading]
        applies, doubtful = np.ones(self.count, bool), np.zeros(self.count, bool)

        def note_unknowns() -> None:
            for value in {id(value): value for _, value, _ in c.read}.values():
                doubtful[applies & is_unknown(value)] = True
            c.read.clear()

        result = np.full(self.count, NOT_APPLICABLE)
        with np.errstate(all="ignore"):
            for condition in part.when:
                holds = condition(c)
                note_unknowns()
                applies &= holds
                if not applies.any():
                    break
            else:
                try:
                    comparison = part.inequality(c)
                    finite = np.isfinite(comparison.demand) & np.isfinite(comparison.capacity)
                    result = np.where(applies, np.where(finite, comparison.utilisation, np.nan), result)
                except OutOfRange:
                    doubtful |= applies
                note_unknowns()
        return np.where(doubtful, np.nan, result)


class _DoesNotApply(Exception):
    pass


@dataclass(frozen=True)
class Worked:
    """One part at one station, traced. It holds for any station that has the same values."""

    finding: Finding | None
    read: Read
    unknown: list[str]
    paths: tuple[str, ...]
    """Of all that it read."""

    @classmethod
    def out(cls, part: Part, loading: Loading, g: GirderStations, index: int = 0) -> "Worked":
        c = loaded(g, loading, index)

        def inequality() -> Comparison:
            if not all_of(c, *part.when):
                raise _DoesNotApply
            return part.inequality(c)

        finding: Finding | None
        with np.errstate(all="ignore"):
            try:
                finding = judge(inequality, Place(part.subject))
            except _DoesNotApply:
                finding = None
        if finding and loading.name:
            finding = replace(finding, reason=f"{finding.reason} ({loading.name})")
        read = list({id(noted): noted for noted in c.read}.values())
        if unknown := list(dict.fromkeys(path for path, value, _ in read if is_unknown(value))):
            finding = not_checked("", Place(part.subject))
        shown = [(path, value.item(), unit) for path, value, unit in read]
        return cls(
            finding,
            [noted for noted in shown if noted[1] != np.inf],
            unknown,
            tuple(path for path, _, _ in read),
        )

    def placed(self, place: Place = WHOLE, sources: Sources | None = None) -> Finding | None:
        """None where the part does not apply."""
        if self.finding is None:
            return None
        place, sources = replace(place, subject=self.finding.place.subject), sources or {}
        if self.unknown:
            found = [(path, _source(path, sources)) for path in self.unknown]
            names = dict.fromkeys((s.key or s.detail or path) if s else path for path, s in found)
            keys = tuple(dict.fromkeys(source.key for _, source in found if source and source.key))
            return not_checked(f"no value for {', '.join(names)}", place, keys)
        inputs = {
            path: _input(value, source.origin, source.detail, source.key, unit)
            for path, value, unit in self.read
            if (source := _source(path, sources))
        }
        return replace(self.finding, place=place, inputs=inputs)


def value_at(
    function: Callable[[Loaded], Array], loading: Loading, g: GirderStations, when: tuple[Condition, ...] = ()
) -> float | None:
    """A quantity at one station, or None where it does not apply, is out of range or rests on an unknown."""
    c = loaded(g, loading)
    with np.errstate(all="ignore"):
        try:
            value = float(function(c)) if all_of(c, *when) else np.nan
        except OutOfRange:
            return None
    return value if np.isfinite(value) and not c.read else None


@lru_cache(maxsize=1 << 14, typed=True)
def _input(value: Any, origin: Origin, detail: str, key: str, unit: str) -> Input:
    """Shared, since thousands of findings quote the same plate."""
    return Input(Sourced(value, origin, detail, key), unit)


def _source(path: str, sources: Sources) -> Sourced[Any] | None:
    while path and path not in sources:
        path = path.rpartition(".")[0]
    return sources.get(path)
