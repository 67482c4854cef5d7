"""Measure the chosen rows and print them as a Markdown table."""

import argparse
import os
import platform
import re
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path
from pkgutil import resolve_name

import psutil

from benchmarks.bench import ROOT, Bench
from benchmarks.rows import BenchmarkError, Row, table

# By name, so that a row needs only its own peer to be installed.
ROWS = {
    "five": "benchmarks.commands:five_spans",
    "fifty": "benchmarks.commands:fifty_spans",
    "midas": "benchmarks.commands:midas",
    "envelope": "benchmarks.envelope:envelope",
    "curvature": "benchmarks.curvature:curvature",
    "start": "benchmarks.commands:start_up",
    "service": "benchmarks.service:second_check",
}
PAGE = ROOT / "docs" / "speed.md"
_START, _END = "<!-- figures -->\n", "<!-- end of figures -->"


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return (
        f"{named[1] if named else platform.processor()}, {os.cpu_count()} logical cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB; {platform.system()}, "
        f"Python {platform.python_version()}, numpy {version('numpy')}, "
        f"ifcopenshell {version('ifcopenshell')}"
    )


def with_figures(page: str, figures: str) -> str:
    return f"{page[: page.index(_START)]}{_START}{figures}\n{page[page.index(_END) :]}"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--runs", type=int, default=3, help="the median of this many (default: 3)")
    parser.add_argument("--write", action="store_true", help="put the table in docs/speed.md")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]!r}: choose from {', '.join(ROWS)}")
    if arguments.runs < 1:
        parser.error("--runs must be 1 or more")
    if arguments.write and arguments.rows:
        parser.error("--write replaces the whole table, so name no rows")
    return arguments


def main() -> int:
    """0 if every target is met, 1 if one is missed, and 2 if a row could not be measured."""
    arguments = _arguments()
    load, failed = psutil.getloadavg()[0], False
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.runs)
        for name in arguments.rows or ROWS:
            print(f"Measuring {name}", file=sys.stderr)
            try:
                rows += resolve_name(ROWS[name])(bench)
            except (BenchmarkError, ImportError) as error:
                print(f"{name} could not be measured: {error}", file=sys.stderr)
                failed = True
    figures = (
        f"{hardware()}. Median of {arguments.runs}; load average {load:.1f} at the start.\n\n{table(rows)}"
    )
    print(figures)
    if failed:
        return 2
    if arguments.write:
        PAGE.write_text(with_figures(PAGE.read_text("utf-8"), figures), "utf-8")
    return int(any(row.target and not row.target.met for row in rows))


if __name__ == "__main__":
    sys.exit(main())
