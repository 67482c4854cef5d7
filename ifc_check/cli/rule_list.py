"""What `rules` prints.

Importing the rules takes a second, so the built-in ones are read from a list that was written from them.
`python -m tests.cli.test_rule_list` writes it again, and a test fails while it is stale.
"""

import json
from pathlib import Path
from typing import Any

from rich.cells import cell_len

from ifc_check.cli.terminal import print_json, text
from ifc_check.extensions.discovery import installed
from ifc_check.language import Translate

BUILT_IN = Path(__file__).with_name("rule_list.json")
_PROSE = ("title", "description", "validity")


def _rules(tr: Translate) -> list[dict[str, Any]]:
    if not installed():
        return json.loads(BUILT_IN.read_bytes())
    from ifc_check.cli.rule_view import listed_rules, working_plugins

    return listed_rules(working_plugins(tr=tr))


def show_rules(as_json: bool, tr: Translate = str) -> None:
    rules = _rules(tr)
    if as_json:
        print_json([rule | {key: tr(rule[key]) for key in _PROSE} for rule in rules])
        return
    rows = [(tr("Rule"), tr("What"), tr("Clause"))]
    rows += [(r["id"], tr(r["title"]), f"{tr(r['standard'])}, {tr(r['clause'])}") for r in rules]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    # A line for each rule, so that the list can be searched.
    for row in rows:
        cells = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        print(text("  ".join(cells).rstrip()).plain)
