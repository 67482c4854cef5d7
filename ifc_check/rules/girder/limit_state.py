"""A limit state, and its evaluation on all stations at once or on one with a trace."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from inspect import isfunction, ismodule
from types import CodeType
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.sources import Sourced
from ifc_check.rules.finding import WHOLE, Finding, Input, Place, judge, not_checked
from ifc_check.rules.girder.loading import ONCE, Condition, Loaded, Loading, all_of, loaded
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import Watched
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Array, Comparison, Equation, OutOfRange
from ifc_check.standards.kds_14_31_10 import STANDARD

Sources = Mapping[str, Sourced[Any]]
"""By path in `GirderStations`, or the start of one: the origin and the key of those values."""
NOT_APPLICABLE = -np.inf
_Read = list[tuple[str, Any, str]]


@dataclass(frozen=True)
class Part:
    """One inequality, on one subject, where all its conditions hold."""

    subject: str
    inequality: Callable[[Loaded], Comparison]
    loadings: tuple[Loading, ...] = ONCE
    when: tuple[Condition, ...] = ()


@dataclass(frozen=True)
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


def limit_state(
    id: str,
    title: str,
    clause: str,
    description: str,
    *parts: Part,
    validity: str = "",
    family: str = "",
    standard: str = STANDARD,
) -> LimitState:
    """The rule's equations are found from its code, so the catalogue cannot fall behind."""
    used = _equations([call for part in parts for call in (part.inequality, *part.when)])
    return LimitState(Rule(id, title, standard, clause, description, validity, used), parts, family)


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


def _watch(g: GirderStations, loading: Loading) -> tuple[Loaded, _Read]:
    read: _Read = []
    return loaded(cast(GirderStations, Watched(g, read)), loading), read


def _is_unknown(value: Any) -> Any:
    return value.dtype.kind == "f" and np.isnan(value)


def utilisations(part: Part, loading: Loading, g: GirderStations, count: int) -> NDArray[np.float64]:
    """At each station: NaN where it may rest on an unknown, `NOT_APPLICABLE` where it does not apply."""
    c, read = _watch(g, loading)
    applies, doubtful = np.ones(count, bool), np.zeros(count, bool)

    def note_unknowns() -> None:
        while read:
            doubtful[applies & _is_unknown(read.pop()[1])] = True

    result = np.full(count, NOT_APPLICABLE)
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


def finding_at(
    part: Part, loading: Loading, g: GirderStations, place: Place = WHOLE, sources: Sources | None = None
) -> Finding | None:
    """The traced finding on the floats of one station, or None where the part does not apply."""
    c, read = _watch(g, loading)
    place, sources = replace(place, subject=part.subject), sources or {}

    def inequality() -> Comparison:
        if not all_of(c, *part.when):
            raise _DoesNotApply
        return part.inequality(c)

    finding = None
    with np.errstate(all="ignore"):
        try:
            finding = judge(inequality, place)
        except _DoesNotApply:
            finding = None
    if unknown := list(dict.fromkeys(path for path, value, _ in read if _is_unknown(value))):
        keys = {path: source.key for path in unknown if (source := _source(path, sources)) and source.key}
        names = dict.fromkeys(keys.get(path, path) for path in unknown)
        return not_checked(f"no value for {', '.join(names)}", place, tuple(dict.fromkeys(keys.values())))
    if finding is None:
        return None
    inputs = {
        path: Input(replace(source, value=value.item()), unit)
        for path, value, unit in read
        if (source := _source(path, sources)) and not (value.dtype.kind == "f" and np.isinf(value))
    }
    reason = f"{finding.reason} ({loading.name})" if loading.name else finding.reason
    return replace(finding, reason=reason, inputs=inputs)


def value_at(
    function: Callable[[Loaded], Array], loading: Loading, g: GirderStations, when: tuple[Condition, ...] = ()
) -> float | None:
    """A quantity at one station, or None where it does not apply, is out of range or rests on an unknown."""
    c, read = _watch(g, loading)
    with np.errstate(all="ignore"):
        try:
            value = float(function(c)) if all_of(c, *when) else np.nan
        except OutOfRange:
            return None
    return value if np.isfinite(value) and not any(_is_unknown(given) for _, given, _ in read) else None


def _source(path: str, sources: Sources) -> Sourced[Any] | None:
    while path and path not in sources:
        path = path.rpartition(".")[0]
    return sources.get(path)
