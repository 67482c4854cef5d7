"""A line of the table, and the table."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

_HEADINGS = ("Work", "Ours", "Beside", "Its figure", "Ratio", "Target", "Outcome")


class BenchmarkError(Exception):
    """The work failed, or its answer is not the peer's, so its time means nothing."""


class Target(NamedTuple):
    text: str
    met: bool


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    beside: str = ""
    theirs: str = ""
    ratio: str = ""
    target: Target | None = None


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def table(rows: Iterable[Row]) -> str:
    lines = ["| " + " | ".join(_HEADINGS) + " |", "|---" * len(_HEADINGS) + "|"]
    for row in rows:
        verdict = (row.target.text, "met" if row.target.met else "**missed**") if row.target else ("", "")
        lines.append(
            "| " + " | ".join((row.work, row.ours, row.beside, row.theirs, row.ratio, *verdict)) + " |"
        )
    return "\n".join(lines)
