"""The tables of docs/verification.md. `python -m tests.verification [pytest arguments]` rewrites them.

A validation test asserts its figures through `verify`, which also fails if that test's table on the page is
out of date. The table of a test that is skipped stays as it is.
"""

import math
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

PAGE = Path(__file__).resolve().parent.parent / "docs" / "verification.md"
VALIDATION = Path(__file__).resolve().parent / "validation"
MODE = "IFC_CHECK_VERIFICATION"
"""The variable that says to `rewrite` the page, or to `ignore` it."""
TABLE = r"(?s)<!-- table: ({}) -->\n(.*?)<!-- end -->"


@dataclass(frozen=True)
class Computed:
    """A number whose last digit may differ between machines."""

    value: float
    decimals: int
    sign: str = ""
    slack: float = 0.0

    def __str__(self):
        return f"{round(self.value, self.decimals) + 0.0:{self.sign},.{self.decimals}f}"

    def is_printed_as(self, text):
        return abs(float(text.replace(",", "")) - self.value) <= max(1.5 * 10**-self.decimals, self.slack)


def _four_figures(value):
    return max(0, 3 - math.floor(math.log10(abs(value)))) if value else 0


@dataclass
class Figure:
    """A printed number or word, and ours. The tolerance is a share `within`, or an amount `give_or_take`."""

    theirs: float | str
    ours: float | str
    within: float = 0.0
    give_or_take: float = 0.0
    miss: str = ""
    """Why it is known to lie outside its tolerance. It then fails if it comes inside."""
    DRIFT = 0.0
    """The share of the tolerance by which the page may be behind."""

    @property
    def difference(self):
        return self.ours - self.theirs if self.give_or_take else self.ours / self.theirs - 1

    @property
    def agrees(self):
        if isinstance(self.theirs, str):
            return self.ours == self.theirs
        return abs(self.difference) <= (self.give_or_take or self.within)

    @property
    def tolerance(self):
        return f"{100 * self.within:g} %" if self.within else f"{self.give_or_take or '':}"

    def values(self):
        decimals = min(len(str(self.theirs).partition(".")[2]) + 1, _four_figures(self.theirs))
        return f"{self.theirs:,}", Computed(self.ours, decimals)

    def parts(self):
        """Theirs, ours and the difference, each as a list of texts and computed numbers."""
        if isinstance(self.theirs, str):
            return [f"`{self.theirs}`"], [f"`{self.ours}`"], []
        theirs, ours = self.values()
        if self.give_or_take:
            return [theirs], [ours], [Computed(self.difference, ours.decimals, "+")]
        return [theirs], [ours], self.percentage(2 if self.within < 0.005 else 1, "+")

    def percentage(self, decimals, sign=""):
        return [Computed(100 * self.difference, decimals, sign, 100 * self.DRIFT * self.within), " %"]


class Worked(Figure):
    """Theirs is worked out in the test, by a peer library or by arithmetic."""

    # A peer's mesh is not quite the same on every machine.
    DRIFT = 0.1

    def values(self):
        decimals, slack = _four_figures(self.theirs), self.DRIFT * self.within * abs(self.theirs)
        return tuple(Computed(value, decimals, slack=slack) for value in (self.theirs, self.ours))


class Series(Worked):
    """Many values. It shows the largest on each side, and the worst difference anywhere."""

    def __init__(self, within):
        super().__init__(0.0, 0.0, within)
        self.shares = []

    def add(self, ours, theirs, scale=None):
        """Differences are shares of `scale`, which is by default the largest of theirs."""
        ours, theirs = np.asarray(ours), np.asarray(theirs)
        assert ours.shape == theirs.shape
        largest = np.abs(theirs).max()
        self.theirs, self.ours = max(self.theirs, largest), max(self.ours, np.abs(ours).max())
        self.shares.append(np.max(np.abs(ours - theirs) / np.abs(largest if scale is None else scale)))
        return self

    @property
    def difference(self):
        return np.max(self.shares)

    def parts(self):
        return *super().parts()[:2], self.percentage(2)


def _cells(item, alone):
    """A row's only figure gets four columns, and each of several gets one."""
    if not isinstance(item, Figure):
        return [[str(item)]]
    theirs, ours, difference = item.parts()
    bold = "**" if item.miss else ""
    if alone:
        return [theirs, [bold, *ours, bold], difference, [item.tolerance]]
    return [[bold, *theirs, " / ", *ours, *([" (", *difference, ")"] if difference else []), bold]]


def _lines(heads, rows, figures):
    alone = len(figures) == len(rows)
    if alone:
        heads = [*heads, "Ours", "Difference", "Tolerance"]
    else:
        tolerances = [
            " or ".join(dict.fromkeys(item.tolerance for item in column if isinstance(item, Figure)))
            for column in zip(*rows, strict=True)
        ]
        rows = [*rows, ["Tolerance", *tolerances[1:]]]
    lines = [["| " + " | ".join(heads) + " |"], ["|---" * len(heads) + "|"]]
    for row in rows:
        cells = (cell for item in row for cell in _cells(item, alone))
        lines.append(["|", *(part for cell in cells for part in (" ", *cell, " |"))])
    for reason in dict.fromkeys(figure.miss for figure in figures if figure.miss):
        lines += [[], [f"**Missed:** {reason}"]]
    return [*lines, []]


def _text(line):
    return "".join(map(str, line))


def _is_printed_as(line, text):
    pattern = "".join(r"([-+]?[\d,.]+)" if isinstance(part, Computed) else re.escape(part) for part in line)
    numbers = [part for part in line if isinstance(part, Computed)]
    match = re.fullmatch(pattern, text)
    return bool(match) and all(map(Computed.is_printed_as, numbers, match.groups()))


def verify(name, heads, rows, page=PAGE):
    """Assert each figure in `rows`, and that the page's table of that name shows them."""
    rows = list(rows)
    figures = [(row[0], item) for row in rows for item in row if isinstance(item, Figure)]
    wrong = [(label, figure) for label, figure in figures if figure.agrees == bool(figure.miss)]
    assert figures and not wrong, f"outside the tolerance, or no longer a miss: {wrong}"
    if os.environ.get(MODE) == "ignore":
        return
    lines, text = _lines(heads, rows, [figure for _, figure in figures]), page.read_text(encoding="utf-8")
    table = re.search(TABLE.format(name), text)
    assert table, f"{page.name} needs the lines <!-- table: {name} --> and <!-- end -->"
    printed = table[2].splitlines()
    stale = [_text(line) for line, old in zip(lines, printed, strict=False) if not _is_printed_as(line, old)]
    if stale or len(lines) != len(printed):
        assert os.environ.get(MODE) == "rewrite", f"run `python -m tests.verification`: {name} has {stale}"
        fresh = "".join(_text(line) + "\n" for line in lines)
        page.write_text(text[: table.start(2)] + fresh + text[table.end(2) :], encoding="utf-8")


if __name__ == "__main__":
    os.environ[MODE] = "rewrite"
    # In one process, since each test writes to the same page.
    sys.exit(pytest.main(["-q", "-p", "no:xdist", *(sys.argv[1:] or [str(VALIDATION)])]))
