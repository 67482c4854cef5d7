"""Whether two values differ by more than a re-export, or the language of the run, can explain."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ifc_check.comparison.changes import ValueChange
from ifc_check.language import Language, translator


def neutral(text: str) -> str:
    """The same for an English text and its Korean."""
    return translator(Language.KO)(text)


def same(key: str, old: Any, new: Any) -> bool:
    if old == new:
        return True
    if isinstance(old, int | float) and isinstance(new, int | float):
        if key.endswith("_mm"):
            # A quarter of a millimetre on a plate's thickness, and 5 mm on a span.
            return abs(old - new) <= min(max(0.001 * abs(old), 0.25), 5.0)
        return math.isclose(old, new, rel_tol=0.002, abs_tol=0.1 if key.endswith("_deg") else 0.0)
    if isinstance(old, str) and isinstance(new, str):
        return neutral(old) == neutral(new)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(same(key, a, b) for a, b in zip(old, new, strict=True))
    if isinstance(old, dict) and isinstance(new, dict):
        return not value_changes(old, new)
    return False


def value_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[ValueChange]:
    """Tables, and lists of them, are compared entry by entry under dotted keys."""
    if old == new:
        return []
    before, after = dict(_flat(old)), dict(_flat(new))
    return [
        ValueChange(key=key, old=before.get(key), new=after.get(key))
        for key in before | after
        if not same(key, before.get(key), after.get(key))
    ]


def _flat(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = {str(number): item for number, item in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
