"""Equations that are written once, and then compute, record and describe themselves.

An equation takes floats or arrays, so that all stations go in one call. Inside `trace()` each call is also
recorded, which is meant for a second run on the floats of the governing station.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, reduce, update_wrapper
from inspect import getdoc, signature
from typing import Any, Generic, NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifc_check.standards.formula import Formula

Array: TypeAlias = float | NDArray[np.float64]
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
P = ParamSpec("P")
R = TypeVar("R")
V = TypeVar("V")


class OutOfRange(Exception):
    """The inputs lie outside a formula's range of validity. The message says which, and the range."""


@dataclass(frozen=True)
class Comparison:
    """An inequality, turned so that it holds when demand ≤ capacity."""

    demand: Array
    capacity: Array
    minimum: bool = False
    """Whether the demand is a required least value, and the capacity what is provided."""
    equation: str = ""
    unit: str = ""

    @property
    def utilisation(self) -> Array:
        """Above 1 is a failure. It is infinite with no capacity, and NaN where an input is."""
        if isinstance(self.demand, float) and isinstance(self.capacity, float) and self.capacity > 0:
            return float(self.demand) / float(self.capacity)
        demand, capacity = np.asarray(self.demand, float), np.asarray(self.capacity, float)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.where(capacity > 0, demand / capacity, np.where(demand > capacity, np.inf, 0.0))
        return _plain(np.where(np.isnan(demand) | np.isnan(capacity), np.nan, ratio))


def at_most(value: Array, limit: Array) -> Comparison:
    return Comparison(demand=value, capacity=limit)


def at_least(value: Array, limit: Array) -> Comparison:
    return Comparison(demand=limit, capacity=value, minimum=True)


class Step(NamedTuple):
    """One recorded call. `value` is None for an inequality, and a noted value has no formula."""

    equation: str
    symbol: str
    formula: str
    substituted: str
    value: float | None
    unit: str
    what: str = ""


class _Sheet:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._said: dict[tuple[Any, ...], list[str]] = {}

    def add(self, step: Step) -> None:
        """A line is not shown again only because more, or less, is said of where it holds."""
        said, what = self._said.setdefault(step[:5], []), step.what
        if not (said and any(what.startswith(old) or old.startswith(what) for old in said)):
            said.append(what)
            self.steps.append(step)


_sheet: ContextVar[_Sheet | None] = ContextVar("sheet", default=None)
_about: ContextVar[str] = ContextVar("about", default="")


@contextmanager
def trace() -> Iterator[list[Step]]:
    """Collect the equations that are evaluated on floats inside the block, each distinct call once."""
    sheet = _Sheet()
    token = _sheet.set(sheet)
    try:
        yield sheet.steps
    finally:
        _sheet.reset(token)


def noted(symbol: str, value: V, unit: str, what: str) -> V:
    """Record a value that is more than a line of arithmetic, with what it is and how it was found.

    As with an equation, only a float inside `trace()` is recorded, and each distinct one once.
    """
    sheet = _sheet.get()
    if sheet is not None and isinstance(value, float) and math.isfinite(value):
        sheet.add(Step("", symbol, "", "", float(value), unit, _in_context(what)))
    return value


@contextmanager
def about(what: str) -> Iterator[None]:
    """Say which flange, stage or place the steps in the block are for. An outer block's words follow."""
    token = _about.set(_in_context(what))
    try:
        yield
    finally:
        _about.reset(token)


def _in_context(what: str) -> str:
    outer = _about.get()
    return f"{what}; {outer}" if what and outer else what or outer


class Equation(Generic[P, R]):
    def __init__(self, function: Callable[P, R], number: str, symbol: str, unit: str) -> None:
        self.function = function
        self.number = number
        self.symbol = symbol
        self.unit = unit
        self._kin: dict[tuple[str, str], Equation[P, R]] = {}
        update_wrapper(self, function)

    @property
    def description(self) -> str:
        return " ".join((getdoc(self.function) or "").split())

    @cached_property
    def inputs(self) -> list[str]:
        return list(signature(self.function).parameters)

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        parameters = signature(self.function).parameters.values()
        return {given.name: given.default for given in parameters if given.default is not given.empty}

    @cached_property
    def formula(self) -> Formula:
        return Formula(self.function)

    def giving(self, symbol: str, unit: str) -> "Equation[P, R]":
        """The same equation for one of the quantities that it holds for, such as a moment or a shear."""
        if (symbol, unit) not in self._kin:
            self._kin[symbol, unit] = Equation(self.function, self.number, symbol, unit)
        return self._kin[symbol, unit]

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        value: Any = self.function(*args, **kwargs)
        if isinstance(value, Comparison):
            value = Comparison(value.demand, value.capacity, value.minimum, self.number, self.unit)
        sheet = _sheet.get()
        if sheet is not None:
            self._record(sheet, value, args, kwargs)
        return value

    def _record(self, sheet: _Sheet, value: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        inequality = isinstance(value, Comparison)
        if _is_many(value.demand) or _is_many(value.capacity) if inequality else _is_many(value):
            return
        substituted = self.formula.text(self._defaults | dict(zip(self.inputs, args, strict=False)) | kwargs)
        number = None if inequality else float(value)
        step = Step(
            self.number, self.symbol, self.formula.text(), substituted, number, self.unit, _about.get()
        )
        sheet.add(step)


def equation(number: str, symbol: str = "", unit: str = "") -> Callable[[Callable[P, R]], Equation[P, R]]:
    """Mark a function whose body is one `return` as the source's equation, or clause, of that number.

    An inequality returns `at_most(...)` or `at_least(...)`, and has no symbol.
    """
    return lambda function: Equation(function, number, symbol, unit)


def branches(*cases: tuple[Mask, Callable[[], Array]], otherwise: Callable[[], Array]) -> Array:
    """The first case whose condition holds, by element. A case that no element takes is not evaluated."""
    if not any(_is_many(condition) for condition, _ in cases):
        with np.errstate(divide="ignore", invalid="ignore"):
            return _plain(next((compute for holds, compute in cases if holds), otherwise)())
    value: Array = np.nan
    undecided: Mask = np.True_
    for condition, compute in (*cases, (True, otherwise)):
        taken = np.logical_and(undecided, condition)
        undecided = np.logical_and(undecided, np.logical_not(condition))
        if taken.any():
            with np.errstate(divide="ignore", invalid="ignore"):
                value = np.where(taken, compute(), value)
    return _plain(value)


def sqrt(x: Array) -> Array:
    return np.sqrt(x)


def minimum(*values: Array) -> Array:
    return reduce(np.minimum, values)


def maximum(*values: Array) -> Array:
    return reduce(np.maximum, values)


def _is_many(value: Any) -> bool:
    """`np.ndim` would first make an array of a float, which is most of the time of a traced equation."""
    return isinstance(value, np.ndarray) and value.ndim > 0


def _plain(value: Array) -> Array:
    return value if _is_many(value) else float(value)
