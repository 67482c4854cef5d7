"""An office's own forces: our forces.csv, a table like it, or a MIDAS Civil beam-force table."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from ifc_check.bridge.cells import Cell, Row, decimal_mark, number, readings
from ifc_check.bridge.mappings import BUILT_IN
from ifc_check.bridge.project.loads import Column, ForceCase, ForceImport
from ifc_check.bridge.settings import Settings, read_toml, validate
from ifc_check.errors import InputError

CASES: tuple[str, ...] = get_args(ForceCase)
_LAYOUTS = (
    {"component", "station", "case", "moment", "shear"},
    {"element", "part", "case", "moment", "shear"},
)
_PART = re.compile(r"(?:part ?)?(?:([ij])(?: ?\[\d+\])?|([123])/4|(1/2))")
_LARGEST = 1e18


@dataclass(frozen=True)
class Entry:
    """In N and mm."""

    station: float
    moment: float
    shear: float


@dataclass(frozen=True, eq=False)
class ForceTable:
    name: str
    entries: Mapping[tuple[str, str], list[Entry]]
    """By the component's name as it is written, and our case."""
    unused: tuple[str, ...]
    """The file's load cases that are none of ours."""


class _Layouts(Settings):
    columns: dict[Column, list[str]]
    force_units: dict[str, float]
    length_units: dict[str, float]


def bare(text: Cell) -> str:
    """Without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", f"{text:g}" if isinstance(text, float) else text).casefold()


def read_forces(path: Path, given: ForceImport) -> ForceTable:
    headings = _headings(given)
    found = [table for rows in readings(path) if (table := list(_records(rows, headings, str(path))))]
    if not found:
        raise InputError(
            f"{path}: no rows of forces were found. Give the columns component, station_m, case, M_kNm and "
            "V_kN, or name your own headings in analysis.forces.columns."
        )
    records = [record for table in found for record in table]
    numeric = ("station", "moment", "shear")
    mark = decimal_mark(((r.line, r.cells[c]) for r in records for c in numeric if c in r.cells), str(path))
    by_case: dict[str, dict[tuple[str, float, str], list[Entry]]] = defaultdict(lambda: defaultdict(list))
    spelt = {}
    for record in records:
        component, station, place = _place(record, mark, given)
        if component is not None:
            entry = Entry(station, record.value("moment", mark), record.value("shear", mark))
            case = _case_key(str(record.cells["case"]))
            by_case[case][component, station, place].append(entry)
            spelt[case] = str(record.cells["case"])
    entries, used = defaultdict(list), set()
    for case in CASES:
        sources = _sources(case, given, spelt, path)
        used |= set(sources)
        for component, entry in _summed([by_case[source] for source in sources], case, path):
            entries[component, case].append(entry)
    if not entries:
        raise InputError(
            f"{path}: it holds none of the cases {', '.join(CASES)} for a girder. Rename its load cases, "
            "or list them in analysis.forces.cases."
        )
    return ForceTable(path.name, dict(entries), tuple(sorted(spelt[case] for case in spelt.keys() - used)))


def _headings(given: ForceImport) -> dict[str, tuple[str, float | None]]:
    """Each heading's column and the size of its unit, or None where a unit is needed and it has none."""
    path = BUILT_IN / "forces" / "layouts.toml"
    known = validate(_Layouts, read_toml(path), str(path))
    # Headings lose their case, and nobody gives bridge forces in mN.
    forces, lengths = (
        {bare(k): v for k, v in units.items()} for units in (known.force_units, known.length_units)
    )
    moments = {f + length: forces[f] * lengths[length] for f in forces for length in lengths}
    units = {"station": lengths, "moment": moments, "shear": forces}
    headings: dict[str, tuple[str, float | None]] = {}
    for columns in (known.columns, given.columns):
        for column, names in columns.items():
            for name in map(bare, names):
                headings[name] = column, None if column in units else 1.0
                headings |= {name + unit: (column, size) for unit, size in units.get(column, {}).items()}
    return headings


@dataclass(frozen=True)
class _Record:
    where: str
    line: int
    cells: dict[str, Cell]
    units: dict[str, float]

    def fault(self, problem: str) -> InputError:
        return InputError(f"{self.where}, line {self.line}: {problem}")

    def value(self, column: str, mark: str) -> float:
        value = number(self.cells[column], mark)
        if value is None or not abs(value * self.units[column]) < _LARGEST:
            raise self.fault(f"the {column} {self.cells[column]!r} is not a number. Correct it.")
        return value * self.units[column]


def _records(
    rows: list[Row], headings: Mapping[str, tuple[str, float | None]], where: str
) -> Iterator[_Record]:
    """The rows under a header. Titles, notes, totals, blank rows and repeated headers are passed over."""
    header: dict[str, tuple[int, float]] = {}
    above: dict[str, Cell] = {}
    width, units_line = 0, None
    for index, (line, row) in enumerate(rows):
        if named := _header(
            row, rows[index + 1][1] if index + 1 < len(rows) else [], headings, f"{where}, line {line}"
        ):
            header, has_units_below = named
            width, units_line = len(row), index + 1 if has_units_below else None
            continue
        cells = {column: row[at] if at < len(row) else "" for column, (at, _) in header.items()}
        filled = {column for column, cell in cells.items() if cell != ""}
        is_note = len(filled) < 2 or not filled & {"station", "part", "case"} or _is_aside(row[0])
        if header and is_note and _is_unsplit(row, above.get("case", "")):
            raise InputError(
                f"{where}, line {line}: a row that ends here is not split into cells. "
                "Use the header's separator, and close any quote."
            )
        if index == units_line or is_note or not any(re.search(r"\d", str(cell)) for cell in cells.values()):
            continue
        # A merged cell holds its value in its first row only.
        above = {
            c: cells[c] if c in filled else above.get(c, "")
            for c in cells.keys() & {"component", "element", "case"}
        }
        record = _Record(where, line, cells | above, {column: unit for column, (_, unit) in header.items()})
        if any(cell != "" for cell in row[width:]):
            raise record.fault(
                "it has more cells than the header. With decimal commas, separate by semicolons."
            )
        yield record


def _is_unsplit(row: list[Cell], case_above: Cell) -> bool:
    """Whether what looks like a note is a row of forces, whose loss could hide the peak."""
    words = re.findall(r"[^\s,;|]+", " ".join(map(str, row)))
    numbers = sum(number(word, ".") is not None for word in words)
    cases = {*map(bare, CASES), bare(case_above)} - {""}
    is_mostly_numbers = numbers >= 3 and 2 * numbers > len(words)
    return is_mostly_numbers and not _is_aside(row[0]) and not cases.isdisjoint(map(bare, words))


def _is_aside(first: Cell) -> bool:
    # A spreadsheet's #REF! or #N/A is a damaged name, not a comment.
    is_comment = re.match(r"#(?![A-Z/0]+[!?]$|N/A$)", str(first)) is not None
    return is_comment or bare(first) in ("total", "sum", "합계", "소계", "계")


def _header(
    row: list[Cell], below: list[Cell], headings: Mapping[str, tuple[str, float | None]], where: str
) -> tuple[dict[str, tuple[int, float]], bool] | None:
    """Each column's place and unit, and whether the units are in the next row."""
    found: dict[str, list[tuple[int, float | None]]] = defaultdict(list)
    has_units_below = False
    for at, cell in enumerate(row):
        if isinstance(cell, str) and cell[:1].isalpha() and (heading := headings.get(bare(cell))):
            column, unit = heading
            if (
                unit is None
                and at < len(below)
                and (unit := headings.get(bare(cell) + bare(below[at]), heading)[1])
            ):
                has_units_below = True
            found[column].append((at, unit))
    layout = next((columns for columns in _LAYOUTS if columns <= found.keys()), None)
    if layout is None:
        absent = min((columns - found.keys() for columns in _LAYOUTS), key=len)
        if len(absent) == 1:
            raise InputError(
                f"{where}: no heading is the {min(absent)}. Add it, or name it in analysis.forces.columns."
            )
        return None
    header = {}
    for column in sorted(layout):
        (at, unit), *others = found[column]
        if others:
            raise InputError(f"{where}: both {row[at]} and {row[others[0][0]]} are the {column}. Remove one.")
        if unit is None:
            raise InputError(f"{where}: {row[at]} has no unit. Add it to the heading, as in M_kNm or V (kN).")
        header[column] = at, unit
    return header, has_units_below


def _place(record: _Record, mark: str, given: ForceImport) -> tuple[str | None, float, str]:
    """The component, the station, and what tells two rows there apart. None for an element of no girder."""
    if "component" in record.cells:
        return str(record.cells["component"]), record.value("station", mark), ""
    if not given.elements:
        raise record.fault("the table goes by elements. Say where they lie in analysis.forces.elements.")
    element, part = number(record.cells["element"], "."), _PART.fullmatch(str(record.cells["part"]).lower())
    if element is None or part is None:
        raise record.fault("give an element's number, and its part as I, J, 1/4, 2/4 or 3/4, saved as text.")
    share = {"i": 0.0, "j": 1.0}[part[1]] if part[1] else int(part[2] or 2) / 4
    for run in given.elements:
        if min(run.first, run.last) <= element <= max(run.first, run.last):
            share = (abs(element - run.first) + share) / (abs(run.last - run.first) + 1)
            return (
                run.girder,
                round(1000 * (run.start_m + share * (run.end_m - run.start_m)), 3),
                f"{element:g}",
            )
    return None, math.nan, ""


def _case_key(name: str) -> str:
    """MIDAS adds a static case's type to its name, and (max) or (min) to a moving load's."""
    name = re.sub(
        r"\((st|cb|cs|mv|sm)(:?(max|min))?\)", lambda m: f"({m[3]})" if m[3] else "", name.casefold()
    )
    return bare(name.replace("(최대)", "max").replace("(최소)", "min"))


def _sources(case: str, given: ForceImport, present: Mapping[str, str], path: Path) -> list[str]:
    listed = next((names for ours, names in given.cases.items() if ours == case), None)
    if listed is None:
        return [bare(case)] if bare(case) in present else []
    for name in listed:
        if _case_key(name) not in present:
            raise InputError(f"{path}: it has no load case {name}. Correct analysis.forces.cases.{case}.")
    return list(dict.fromkeys(map(_case_key, listed)))


def _summed(
    tables: list[dict[tuple[str, float, str], list[Entry]]], case: str, path: Path
) -> Iterator[tuple[str, Entry]]:
    for place, entries in tables[0].items() if tables else ():
        if any(len(table.get(place, ())) != len(entries) or len(table) != len(tables[0]) for table in tables):
            raise InputError(
                f"{path}: the load cases that make up {case} are given at different places. Match them."
            )
        for alike in zip(*(table[place] for table in tables), strict=True):
            yield place[0], Entry(place[1], sum(e.moment for e in alike), sum(e.shear for e in alike))
