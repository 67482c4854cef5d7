"""What a plug-in is made of."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial

from ifc_check.bridge.roles import Kind
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.extensions.views import Bridge, Component, Value
from ifc_check.result import Result
from ifc_check.rules import finding
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Comparison


@dataclass(frozen=True)
class Finding:
    """What a rule says of one place. `judge` makes one from an inequality."""

    status: str
    """`pass`, `fail`, `warning`, `not_checked` or `not_applicable`."""
    reason: str
    _: KW_ONLY
    subject: str = ""
    """The part of the component, such as `web`."""
    station_mm: float | None = None
    stretch_mm: tuple[float, float] | None = None
    _sheet: finding.Finding | None = field(default=None, repr=False)


Run = Callable[[Component, Bridge], Iterable[tuple[Rule, Finding]]]
Format = Callable[[Result, str], str | bytes]


@dataclass(frozen=True)
class PluginChecker:
    _run: Run
    _kind: Kind
    _rules: tuple[Rule, ...]


@dataclass(frozen=True, kw_only=True)
class Plugin:
    """What an entry point of the group `ifc_check.plugins` names."""

    checkers: Sequence[PluginChecker] = ()
    settings: type[Settings] = Settings
    """The keys of its table in the project file. Each needs a default, which may be None."""
    mappings: Sequence[str | os.PathLike[str]] = ()
    """Mapping files, by absolute path."""
    formats: Mapping[str, Format] = field(default_factory=dict)
    """For the name of each file to write, a function of the result and the language."""


def checker(kind: str, *rules: Rule) -> Callable[[Run], PluginChecker]:
    """Mark a function that yields `(rule, finding)` for each component of a kind."""
    return lambda run: PluginChecker(run, Kind(kind), rules)


def judge(
    inequality: Callable[..., Comparison],
    inputs: Mapping[str, Value],
    *,
    subject: str = "",
    station_mm: float | None = None,
    stretch_mm: tuple[float, float] | None = None,
) -> Finding:
    """Call `inequality` with the inputs by name, and record each equation that is evaluated on the way."""
    sheet = finding.judge(
        partial(_evaluated, inequality, {symbol: given.value for symbol, given in inputs.items()}),
        inputs={symbol: finding.Input(_sourced(given), given.unit) for symbol, given in inputs.items()},
    )
    return Finding(
        sheet.status,
        sheet.reason,
        subject=subject,
        station_mm=station_mm,
        stretch_mm=stretch_mm,
        _sheet=sheet,
    )


def _evaluated(inequality: Callable[..., Comparison], values: Mapping[str, object]) -> Comparison:
    comparison = inequality(**values)
    if not isinstance(comparison, Comparison) or not comparison.equation:
        raise TypeError("judge needs an @equation that returns at_most(...) or at_least(...)")
    return comparison


class _Stated(Sourced[float | bool | str]):
    """A source in a plug-in's own words."""

    @property
    def source(self) -> str:
        return self.detail


def _sourced(given: Value) -> _Stated:
    origin = Origin.ASSUMPTION if given.assumption else Origin.STANDARD
    return _Stated(given.value, origin, given.source, given.assumption)
