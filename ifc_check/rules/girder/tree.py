"""Nested dataclasses of per-station values: cut down to some stations, changed by path, and watched."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from functools import cache
from hashlib import sha256
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")
Read = list[tuple[str, Any, str]]
"""Path, value and unit."""
UNKNOWN_LABEL = "?"


@cache
def _units_of(kind: Any) -> dict[str, str]:
    return {field.name: getattr(field.type, "__metadata__", ("",))[0] for field in fields(kind)}


def _units(node: Any) -> dict[str, str]:
    kind: Any = type(node)
    return _units_of(kind)


def leaves(node: Any, path: str = "", unit: str = "") -> Iterator[tuple[str, Any, str]]:
    """(path, value, unit) of every value. The members of a tuple share their path."""
    if isinstance(node, tuple):
        for member in node:
            yield from leaves(member, path, unit)
    elif is_dataclass(node):
        for name, own in _units(node).items():
            yield from leaves(getattr(node, name), f"{path}.{name}" if path else name, own or unit)
    elif node is not None:
        yield path, node, unit


def mapped(node: T, change: Callable[[str, Any], Any], path: str = "") -> T:
    """A copy with `change(path, value)` in place of every value."""
    rebuilt: Any = node
    if isinstance(node, tuple):
        rebuilt = tuple(mapped(member, change, path) for member in node)
    elif is_dataclass(node):
        prefix = f"{path}." if path else ""
        kind: Any = type(node)
        rebuilt = kind(**{name: mapped(getattr(node, name), change, prefix + name) for name in _units(node)})
    elif node is not None:
        rebuilt = change(path, node)
    return rebuilt


def at(node: T, index: int | NDArray[np.intp]) -> T:
    """The floats of one station, or the arrays of several."""
    return mapped(
        node, lambda _, value: value[index] if isinstance(value, np.ndarray) and value.ndim else value
    )


def stacked(nodes: Sequence[T], count: int) -> T:
    """The stations of nodes of one shape, `count` of each, one after the other."""
    columns = zip(*([value for _, value, _ in leaves(node)] for node in nodes), strict=True)
    return mapped(nodes[0], lambda *_: np.concatenate([np.broadcast_to(v, count) for v in next(columns)]))


def with_value(node: T, path: str, value: Any) -> T:
    name, _, rest = path.partition(".")
    holder: Any = node
    return replace(holder, **{name: with_value(getattr(node, name), rest, value) if rest else value})


def is_unknown(value: Any) -> Any:
    if isinstance(value, float):
        return math.isnan(value)
    return np.isnan(value) if value.dtype.kind == "f" else value.dtype.kind == "U" and value == UNKNOWN_LABEL


def fingerprints(node: Any, count: int) -> NDArray[np.float32]:
    """For each station, a row that is equal where all the values are, to six figures or so."""
    shared, columns = [], []
    for path, value, _ in leaves(node):
        value = np.asarray(value)
        shared.append(f"{path}{'' if value.ndim else value}")
        if value.ndim and value.dtype.kind == "U":
            labels, value = np.unique(value, return_inverse=True)
            shared.append(str(labels.tolist()))
        if value.ndim:
            columns.append(value.astype(np.float32) + 0.0)
    common = np.frombuffer(sha256(" ".join(shared).encode()).digest(), np.uint16).astype(np.float32)
    return np.ascontiguousarray(np.column_stack([np.broadcast_to(common, (count, len(common))), *columns]))


class Watched:
    """Stands in for a dataclass, and notes in `read` the path and the value of each number that is asked for.

    A comparison with NaN is false, so an unknown input could pick a branch and leave no trace in the result.
    Knowing what a rule has read closes that gap, and gives the inputs for the calculation sheet.

    With an `index` it shows that one station, and notes each value once. Without, it shows them all, and
    notes only the values that hold an unknown, each time, so that many rules can share it.
    """

    def __init__(self, node: Any, read: Read, index: int | None, prefix: str = "", unit: str = "") -> None:
        self._watching = (node, read, index, prefix, unit)

    def __getattr__(self, name: str) -> Any:
        node, read, index, prefix, unit = self._watching
        units, noted = _units(node), len(read)
        if name not in units:
            value = getattr(type(node), name).__get__(self)
        else:
            value, path, unit = getattr(node, name), prefix + name, units[name] or unit
            if isinstance(value, tuple):
                value = tuple(Watched(member, read, index, f"{path}.", unit) for member in value)
            elif hasattr(value, "__dataclass_fields__"):
                value = Watched(value, read, index, f"{path}.", unit)
            elif value is not None:
                # numpy's scalars divide by zero without raising, and negate as masks do.
                value = np.asarray(value)
                value = value[index if index is not None and value.ndim else ()]
                if index is not None or np.count_nonzero(is_unknown(value)):
                    read.append((path, value, unit))
        if index is not None or len(read) == noted:
            setattr(self, name, value)
        return value
