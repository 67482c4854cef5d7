"""Each pier's yield range against its bearings' capacity, both over their elastic forces."""

from collections.abc import Iterator
from typing import Any

from ifc_check.language import Translate
from ifc_check.writing.drawings.chart import Chart, Range
from ifc_check.writing.drawings.drawing import PIERS, Drawing, Source, finished, grouped
from ifc_check.writing.drawings.sheet import BLUE, GREY, INK, RED, Key, Pen, Sheet, Spot, number

Record = dict[str, Any]
_RANGE, _BEARING = Pen(BLUE, 1.0, fill="#d5e2f1", hatch="/"), Pen(fill=INK)
_ELASTIC, _REDUCED = Pen(INK, 1.0, "6 3"), Pen(GREY, 1.2, "1.5 2.5")
_MECHANISMS = {
    "ductile": "the pier yields first",
    "uncertain": "either may give way first",
    "brittle": "the bearings break first",
    None: "not checked: no bearing capacity",
}
_ROW, _TOP, _ROWS = 36.0, 12.0, 12


def _capacity(record: Record) -> float | None:
    found = record["mechanism"]
    return found.get("bearing_capacity_kN") and found["bearing_capacity_kN"] / max(
        found["bearing_force_kN"], 1e-9
    )


def yield_ranges(source: Source) -> Iterator[Drawing]:
    columns, tr = source.result.details.get("seismic", {}).get("columns", {}), source.tr
    entries = [
        (id, way, own) for id, ways in columns.items() for way, own in ways.items() if "mechanism" in own
    ]
    rows = list(grouped(entries, lambda e: repr((e[1], e[2]["mechanism"], e[2]["failure_mode"]))).values())
    for first in range(0, len(rows), _ROWS):
        sheet, shown = Sheet(), rows[first : first + _ROWS]
        records = [row[0][2] for row in shown]
        highest = max(1.1, *(record["mechanism"]["Mo_over_Ma"] for record in records))
        ratios = [highest, *(min(_capacity(record) or 0, 3 * highest) for record in records)]
        across = Range.around(tr("Strength over elastic force"), ratios, 7)
        box = (130.0, _TOP, 520.0, _TOP + _ROW * len(shown))
        chart = Chart(sheet, box, across, Range("", 0, 1, 1)).frame()
        chart.upright(1, _ELASTIC)
        for index, row in enumerate(shown):
            (id, direction, record), y = row[0], _TOP + _ROW * (index + 0.5)
            sheet.text(
                (id if source.components else tr(id)) + f" +{len(row) - 1}" * (len(row) > 1),
                Spot(122, y - 3, "end"),
                bold=True,
            )
            sheet.text(tr(direction), Spot(122, y + 10, "end"))
            _row(chart, record, y, tr)
        sheet.legend(
            [
                Key(tr("yield range, from design strength Md/Ma to overstrength Mo/Ma"), _RANGE),
                Key(tr("bearing capacity"), _BEARING, "diamond"),
                Key("R = 1", _ELASTIC),
                Key(tr("1/R of the column"), _REDUCED),
            ]
        )
        caption = tr(
            "The mechanism is ductile when the bearing lies to the right of the range. A capacity beyond "
            "the axis is drawn at its end. This is a research method, which warns and never fails a bridge."
        )
        title, ids = (
            tr("Yield range of the piers against their bearings"),
            [e[0] for row in shown for e in row],
        )
        yield finished(sheet, f"yield-ranges-{first // _ROWS + 1}", PIERS, title, caption, ids)


def _row(chart: Chart, record: Record, y: float, tr: Translate) -> None:
    sheet, found = chart.sheet, record["mechanism"]
    low, high, reduced = (
        found["Md_over_Ma"],
        found["Mo_over_Ma"],
        chart.x(1 / record["values"]["response_factor"]),
    )
    sheet.line([(reduced, y - _ROW / 2), (reduced, y + _ROW / 2)], _REDUCED)
    sheet.rectangle((chart.x(low), y - 2, chart.x(high), y + 12), _RANGE, "yield-range")
    middle = max(chart.x((low + high) / 2), chart.box[0] + 30)
    sheet.label(f"{low:.2f}–{high:.2f}", [Spot(middle, y - 6)], backed=True)
    if capacity := _capacity(record):
        sheet.markers((chart.x(capacity), y + 5), "diamond", _BEARING, "bearing")
    verdict = _MECHANISMS[found["mechanism"]]
    if found["mechanism"] == "ductile" and "shear" in record["failure_mode"]:
        verdict = "the pier fails in shear"
    is_sound = verdict == _MECHANISMS["ductile"]
    sheet.text(tr(verdict), Spot(532, y - 3, "start"), INK if is_sound else RED, bold=not is_sound)
    needed = number(found["ductile_bearing_capacity_kN"])
    words = (
        f"needs {needed} kN, has {number(found['bearing_capacity_kN'])} kN"
        if capacity
        else f"needs bearings of {needed} kN"
    )
    sheet.text(tr(words), Spot(532, y + 10, "start"))
