"""Rows of text and numbers as an .xlsx file (ECMA-376, SpreadsheetML), with no formula in it.

Written here because openpyxl and XlsxWriter each take several times as long, and date what they write.
"""

import io
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from string import ascii_uppercase
from typing import NamedTuple

from ifc_check.writing.markup_text import DECLARATION, escaped


class Style(IntEnum):
    """Indices into `_FORMATS`."""

    PLAIN = 0
    TEXT = 1
    WRAPPED = 2
    """For the last cell of a row."""
    HEADING = 3
    RATIO = 4
    LEFT = 5
    GOOD = 6
    BAD = 7
    OPEN = 8


class Styled(NamedTuple):
    value: str | float | None
    style: Style


Cell = str | float | Styled | None


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[tuple[str, int]]
    """The heading of each, and its width in characters. At most 26."""
    rows: Sequence[Sequence[Cell]]
    filtered: bool = True


_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_MEDIA = "application/vnd.openxmlformats-"
_LONGEST_CELL, _TALLEST_ROW = 32_767, 409
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")

_FONTS = [("", "000000"), ("<b/>", "FFFFFF"), ("", "14532D"), ("<b/>", "991B1B"), ("", "713F12")]
_FILLS = ["1F3A5F", "DCFCE7", "FEE2E2", "FEF3C7"]
_LEFT = 'horizontal="left" indent="1"'
# Number format, font, fill and alignment. Format 49 is text, which stays text when its cell is edited.
_FORMATS = [
    (0, 0, 0, ""),
    (49, 0, 0, _LEFT),
    (0, 0, 0, f'{_LEFT} wrapText="1"'),
    (49, 1, 2, _LEFT),
    (164, 0, 0, ""),
    (0, 0, 0, _LEFT),
    (49, 2, 3, _LEFT),
    (49, 3, 4, _LEFT),
    (49, 4, 5, _LEFT),
]


class _Cells(dict[Cell, str]):
    """Each cell's XML after its address, made once: most cells repeat."""

    def __init__(self) -> None:
        self.texts: dict[str, int] = {}

    def __missing__(self, cell: Cell) -> str:
        value, style = cell if isinstance(cell, Styled) else (cell, Style.PLAIN)
        if value is None or value == "":
            rest = ""
        elif isinstance(value, str):
            # Excel shows a long cell of the text format as ####.
            style = style or (Style.TEXT if len(value) < 256 else Style.PLAIN)
            rest = f's="{int(style)}" t="s"><v>{self.texts.setdefault(value, len(self.texts))}</v></c>'
        else:
            rest = f's="{int(style)}"><v>{value}</v></c>'
        self[cell] = rest
        return rest


def xlsx(sheets: Sequence[Sheet]) -> bytes:
    cells = _Cells()
    parts = {
        f"worksheets/sheet{number}.xml": ("worksheet", _worksheet(sheet, cells))
        for number, sheet in enumerate(sheets, 1)
    }
    parts["styles.xml"] = ("styles", _styles())
    parts["sharedStrings.xml"] = (
        "sharedStrings",
        f'<sst xmlns="{_MAIN}">{"".join(map(_string, cells.texts))}</sst>',
    )
    kinds = {name: kind for name, (kind, _) in parts.items()}
    files = {
        "[Content_Types].xml": _content_types({"workbook.xml": "sheet.main"} | kinds),
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": _workbook(sheets),
        "xl/_rels/workbook.xml.rels": _relationships(kinds),
    } | {f"xl/{name}": content for name, (_, content) in parts.items()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, DECLARATION + content, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def _worksheet(sheet: Sheet, cells: _Cells) -> str:
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, (_, width) in enumerate(sheet.columns, 1)
    )
    headings = [Styled(heading, Style.HEADING) for heading, _ in sheet.columns]
    rows = "".join(
        _row(str(number), row, sheet, cells) for number, row in enumerate([headings, *sheet.rows], 1)
    )
    extent = _extent(sheet).replace("$", "")
    return (
        f'<worksheet xmlns="{_MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        f'<dimension ref="{extent}"/><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"<cols>{widths}</cols><sheetData>{rows}</sheetData>"
        + (f'<autoFilter ref="{extent}"/>' if sheet.filtered else "")
        + '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>'
    )


def _extent(sheet: Sheet) -> str:
    return f"$A$1:${ascii_uppercase[len(sheet.columns) - 1]}${len(sheet.rows) + 1}"


def _row(number: str, row: Sequence[Cell], sheet: Sheet, cells: _Cells) -> str:
    placed = zip(ascii_uppercase, map(cells.__getitem__, row), strict=False)
    content = "".join([f'<c r="{letter}{number}" {rest}' for letter, rest in placed if rest])
    height = ""
    if row and isinstance(last := row[-1], Styled) and last.style is Style.WRAPPED:
        # Not every program fits a row to its wrapped text on opening.
        lines = _lines(str(last.value), sheet.columns[len(row) - 1][1])
        height = f' ht="{min(15 * lines, _TALLEST_ROW)}" customHeight="1"'
    return f'<row r="{number}"{height}>{content}</row>'


def _lines(text: str, width: int) -> int:
    """A Korean letter takes two places."""
    return sum(1 + int(1.05 * len(line.encode("cp949", "replace")) / width) for line in text.split("\n"))


def _string(text: str) -> str:
    """Excel counts a cell's length in UTF-16, and reads _x0041_ as a character's code."""
    units = text.encode("utf-16-le", "replace")
    if len(units) > 2 * _LONGEST_CELL:
        text = units[: 2 * (_LONGEST_CELL - 1)].decode("utf-16-le", "ignore") + "…"
    return f'<si><t xml:space="preserve">{escaped(_LIKE_AN_ESCAPE.sub("_x005F_", text))}</t></si>'


def _styles() -> str:
    fonts = [
        f'<font>{weight}<sz val="11"/><color rgb="FF{colour}"/><name val="Calibri"/></font>'
        for weight, colour in _FONTS
    ]
    # The first two fills are reserved.
    fills = [f'<fill><patternFill patternType="{kind}"/></fill>' for kind in ("none", "gray125")] + [
        f'<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/></patternFill></fill>'
        for colour in _FILLS
    ]
    formats = [
        f'<xf numFmtId="{number}" fontId="{font}" fillId="{fill}" borderId="0" xfId="0" applyFont="1" '
        f'applyFill="1" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" {alignment}/></xf>'
        for number, font, fill, alignment in _FORMATS
    ]
    lists = {
        "numFmts": ['<numFmt numFmtId="164" formatCode="0.000"/>'],
        "fonts": fonts,
        "fills": fills,
        "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
        "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
        "cellXfs": formats,
        "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    }
    content = "".join(f'<{tag} count="{len(own)}">{"".join(own)}</{tag}>' for tag, own in lists.items())
    return f'<styleSheet xmlns="{_MAIN}">{content}</styleSheet>'


def _workbook(sheets: Sequence[Sheet]) -> str:
    listed = "".join(
        f'<sheet name="{escaped(sheet.name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, sheet in enumerate(sheets, 1)
    )
    filters = "".join(
        f'<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">'
        f"'{escaped(sheet.name)}'!{_extent(sheet)}</definedName>"
        for index, sheet in enumerate(sheets)
        if sheet.filtered
    )
    return (
        f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{listed}</sheets>{filters and f'<definedNames>{filters}</definedNames>'}</workbook>"
    )


def _relationships(kinds: dict[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{name}"/>'
        for number, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _content_types(kinds: dict[str, str]) -> str:
    listed = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_MEDIA}officedocument.spreadsheetml.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_MEDIA}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{listed}</Types>'
    )
