"""Tables as people save them, as rows of text: CSV in any usual encoding and separator, or .xlsx."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from ifc_check.bridge.settings import read_text
from ifc_check.errors import InputError

Cell = str | float
Row = tuple[int, list[Cell]]
"""With its line number."""

_LARGEST = 200_000_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SIGNED = re.compile(r"\((.*)\)|-(.*)|(.*)-")
_NUMBERS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{group} '’]\d{{3}})+)([{mark}]\d*)?(e[+-]?\d+)?")
    for mark, group in (".,", ",.")
}


def readings(path: Path) -> Iterator[list[Row]]:
    """Each way to read the file: every sheet of a workbook, or the text split at each usual separator."""
    if zipfile.is_zipfile(path):
        yield from _sheets(path)
        return
    if path.is_file() and path.read_bytes().startswith(_OLD_EXCEL):
        raise InputError(f"{path}: an old or locked Excel file cannot be read. Save it as .xlsx or CSV.")
    text = _text(path).replace("\0", "").rstrip("\x1a")
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            yield [(reader.line_num, [_plain(cell) for cell in row]) for row in reader]
        except csv.Error:
            continue


def _text(path: Path) -> str:
    try:
        return read_text(path)
    except InputError as error:
        if isinstance(error.__cause__, OSError):
            raise
    # Digits are the same in every code page, and a name that this garbles is reported as unknown.
    return "\n".join(path.read_bytes().decode("cp1252", "replace").splitlines())


def _sheets(path: Path) -> list[list[Row]]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST:
                raise ValueError("it is too large")
        book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), data_only=True)
    except Exception as error:
        raise InputError(f"{path}: not a workbook that can be read ({error}). Save it as CSV.") from error
    return [
        [(number, [_from_sheet(cell) for cell in row]) for number, row in enumerate(sheet.values, 1)]
        for sheet in book.worksheets
    ]


def _from_sheet(cell: object) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    return "" if cell is None else _plain(str(cell))


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    text = " ".join("".join(c for c in text if unicodedata.category(c) != "Cf").split())
    # How a spreadsheet marks a cell as text.
    return re.sub(r'^="(.*)"$', r"\1", text).removeprefix("'")


def number(cell: Cell, mark: str) -> float | None:
    """With `mark` as the decimal mark, or None if it is no number that way."""
    if isinstance(cell, float):
        return cell
    negative = _SIGNED.fullmatch(cell)
    digits = (negative[negative.lastindex or 0] if negative else cell.removeprefix("+")).strip().lower()
    if not (_NUMBERS[mark].fullmatch(digits) and re.match(r"[.,]?\d", digits)):
        return None
    value = float(re.sub(rf"[^\de+\-{mark}]", "", digits).replace(",", "."))
    return -value if negative else value


def decimal_mark(cells: Iterable[tuple[int, Cell]], source: str) -> str:
    """The one that most of the numbers need. Where both would do, a comma is not guessed at."""
    votes, doubtful = {".": 0, ",": 0}, None
    for line, cell in cells:
        point, comma = number(cell, "."), number(cell, ",")
        if (point is None) != (comma is None):
            votes["." if comma is None else ","] += 1
        elif point != comma and "," in str(cell):
            doubtful = doubtful or (line, cell)
    if doubtful and not any(votes.values()):
        raise InputError(
            f"{source}, line {doubtful[0]}: the comma in {doubtful[1]} may mark decimals or thousands. "
            "Save the numbers with decimal points and no thousands separators."
        )
    return max(votes, key=lambda mark: votes[mark])
