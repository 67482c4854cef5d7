"""summary.csv and index.html."""

import csv
import io
from collections import Counter
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import get_args
from urllib.parse import quote

from jinja2 import Environment, StrictUndefined, Template

from ifc_check._version import __version__
from ifc_check.batch.folders import Folder
from ifc_check.batch.rows import Row, RowStatus, printable
from ifc_check.language import Language, translator
from ifc_check.writing.check_words import STANDINGS

WORST_FIRST: tuple[RowStatus, ...] = get_args(RowStatus)
_COLUMNS = (
    "bridge",
    "model",
    "status",
    "utilisation",
    "rule",
    "component",
    *(f"checks_{kind}" for kind in STANDINGS),
    "assumptions",
    "spans_m",
    "message",
)
_MOST_SPANS = 5


def summary_csv(rows: Mapping[Folder, Row], language: Language) -> bytes:
    """Headings and statuses are for programs too, and so are the same in every language."""
    tr = translator(language)
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(_COLUMNS)
    for folder, row in rows.items():
        cells = (
            folder.path.name,
            folder.model.as_posix(),
            row.status,
            row.utilisation,
            row.rule,
            row.component,
            *map(row.counts.get, STANDINGS),
            row.assumptions,
            _spans(row),
            tr(row.message),
        )
        table.writerow(_inert(cell) if isinstance(cell, str) else cell for cell in cells)
    # Without the mark, Excel takes the text for the system's code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _inert(text: str) -> str:
    """A spreadsheet would take it for a formula."""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def _spans(row: Row) -> str:
    return " + ".join(f"{round(span / 1000, 2):g}" for span in row.spans_mm)


def index_html(rows: Mapping[Folder, Row], language: Language) -> bytes:
    tr = translator(language)
    ranked = sorted(
        rows.items(), key=lambda pair: (WORST_FIRST.index(pair[1].status), -(pair[1].utilisation or 0))
    )
    counts = Counter(row.status for row in rows.values())
    page = _template().render(
        tr=tr,
        language=language.value,
        version=__version__,
        counts={status: counts[status] for status in WORST_FIRST if counts[status] or status != "waiting"},
        bridges=[
            {
                "name": folder.path.name,
                "link": f"./{quote(printable(folder.path.name))}",
                "model": folder.model.as_posix(),
                "row": row,
                "spans": tr(f"{len(row.spans_mm)} spans")
                if len(row.spans_mm) > _MOST_SPANS
                else f"{_spans(row)} m"
                if row.spans_mm
                else "",
            }
            for folder, row in ranked
        ],
    )
    return page.encode(errors="replace")


@cache
def _template() -> Template:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(Path(__file__).with_name("index.html").read_text("utf-8"))
