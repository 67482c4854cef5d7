"""Printing. Text from a model is never read as markup or as control codes."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ifc_check.language import Translate

STATUS_STYLES = {
    "pass": "green",
    "fail": "bold red",
    "warning": "yellow",
    "incomplete": "yellow",
    "not_checked": "yellow",
}
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_WIDTH_WHEN_PIPED = 120


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else _WIDTH_WHEN_PIPED)


def text(content: str, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", content), style)


def status_text(status: str, tr: Translate = str) -> Text:
    return text(tr(status.replace("_", " ")), STATUS_STYLES.get(status, ""))


def say(content: str = "", style: str = "") -> None:
    _console().print(text(content, style))


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str | Text]], tr: Translate = str
) -> None:
    """Prints nothing when there are no rows. `tr` is for the title and the headings."""
    grid = Table(*map(tr, headings), box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading, column in zip(headings, grid.columns, strict=True):
        column.overflow = "fold"
        # A key or an id is of no use in two pieces.
        column.no_wrap = heading in ("Needs", "Key", "Rule")
    for row in rows:
        grid.add_row(*(cell if isinstance(cell, Text) else text(cell) for cell in row))
    if grid.row_count:
        say(f"\n{tr(title)}" if title else "", "bold")
        _console().print(grid)


def print_json(content: Any) -> None:
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    print(json.dumps(content, indent=2, ensure_ascii=not is_utf8))


@contextmanager
def progress(tr: Translate = str) -> Iterator[Callable[[str], None]]:
    """On standard error: a spinner in a terminal, and otherwise a line per step.

    Those lines are held back until the work is done, so that a run which fails prints only its error.
    """
    console = Console(stderr=True, highlight=False)
    if console.is_terminal:
        with console.status(tr("Starting")) as spinner:
            yield lambda message: spinner.update(text(tr(message)))
        return
    steps: list[str] = []
    yield steps.append
    for step in steps:
        console.print(text(tr(step)), soft_wrap=True)


def listed(names: Iterable[str], most: int = 6, tr: Translate = str) -> str:
    distinct = list(dict.fromkeys(names))
    more = " " + tr(f"and {len(distinct) - most} more") if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def wrapped(content: str, width: int) -> list[str]:
    """Lines of at most `width` columns, of which a Hangul syllable takes two. A word is never broken."""
    lines: list[str] = []
    for word in content.split():
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
