"""What the summary says of one bridge."""

from typing import Literal

from ifc_check.result import Record, Result
from ifc_check.writing import check_words

RowStatus = Literal["error", "waiting", "fail", "incomplete", "pass"]


class Row(Record):
    status: RowStatus
    message: str = ""
    spans_mm: list[float] = []
    counts: dict[str, int] = {}
    assumptions: int | None = None
    utilisation: float | None = None
    """This, and what follows, is of the governing check."""
    rule: str = ""
    title: str = ""
    component: str = ""


def error_row(problem: object) -> Row:
    """A file's name in the message may hold bytes that are not text."""
    return Row(status="error", message=" ".join(printable(str(problem)).split()))


def printable(text: str) -> str:
    return text.encode(errors="replace").decode()


def result_row(result: Result) -> Row:
    worst = check_words.governing(result.checks)
    return Row(
        status=result.status.value,
        spans_mm=result.bridge.spans_mm,
        counts=check_words.tally(result.checks),
        assumptions=len(result.assumptions),
        **(worst.model_dump(include={"utilisation", "rule", "title", "component"}) if worst else {}),
    )
