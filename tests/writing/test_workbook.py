import io
import zipfile

import openpyxl
import pytest

from ifc_check.language import translator
from ifc_check.result import Assumption, Waiver
from ifc_check.writing.workbook import workbook
from tests.results import check, component, result

RESULT = result(
    check("pass", 0.5, (0, 30), demand=75, capacity=150),
    check("fail", 1.2, (30, 60), demand=180, capacity=150, station_m=31.5, subject="web"),
    check("not_checked", needs=["deck.rebar_ratio"]),
    check("warning", 1.05, waiver=Waiver(reason="web", status="fail", by="Owner")),
    assumptions=[
        Assumption(key="deck.pavement_mm", value=80, why="It is usual."),
        Assumption(key="deck.composite", value=True, why="It is usual."),
    ],
)


def opened(own, language="en"):
    return openpyxl.load_workbook(io.BytesIO(workbook(own, translator(language))))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_checks_are_numbers_and_words_with_faults_first():
    sheet = opened(RESULT)["Checks"]
    rows = records(sheet)
    assert [(row["No."], row["Status"]) for row in rows] == [
        (2, "fail"),
        (3, "not checked"),
        (4, "waived"),
        (1, "pass"),
    ]
    numbers = ("Utilisation", "Demand", "Capacity", "Station (m)", "From (m)", "To (m)")
    assert [rows[0][name] for name in numbers] == [1.2, 180, 150, 31.5, 30, 60]
    assert (rows[1]["Utilisation"], rows[1]["Needs"]) == (None, "deck.rebar_ratio")
    assert rows[2]["Waiver"] == "waived [fail]: web (Owner)"
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:U5")


def test_the_summary_and_the_assumptions():
    book = opened(RESULT)
    summary = dict(book["Summary"].values)
    assert (summary["Verdict"], summary["Utilisation"], summary["Unconfirmed assumptions"]) == (
        "fail",
        1.2,
        2,
    )
    assert [summary[kind] for kind in ("pass", "fail", "not checked", "waived", "warning")] == [1, 1, 1, 1, 0]
    assert [row["Value"] for row in records(book["Assumptions"])] == [80, "true"]


def test_a_long_note_gets_a_row_that_shows_it():
    sheet = opened(result(check(), notes=["word " * 60]))["Summary"]
    (row,) = (cell.row for cell in sheet["A"] if cell.value == "Note")
    assert sheet.row_dimensions[row].height == 3 * 15  # 300 characters in a column of 110


def test_an_interaction_that_is_exactly_at_its_limit_governs():
    own = result(check("pass", 1.0, demand=1, capacity=1), check("pass", 0.8, demand=120, capacity=150))
    assert dict(opened(own)["Summary"].values)["Utilisation"] == 1


def test_korean_leaves_the_users_words_alone():
    book = opened(RESULT.model_copy(update={"components": [component("G1", name="girder")]}), "ko")
    rows = list(book.worksheets[1].values)
    assert book.sheetnames[0] == "요약"
    assert {"부적합", "웨브", "girder"} <= set(rows[1])
    assert "면제 [부적합]: web (Owner)" in rows[3]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        *(
            (name, name)
            for name in ("=1+1", '<script>&"', "@SUM(A1)", " 007 ", "_x0041_", "주거더\nG1", "]]>")
        ),
        ("a\x00b\x1bc\uffff", "a b c "),
        pytest.param("x" * 40_000, "x" * 32_766 + "…", id="long"),
        pytest.param("x" + "😀" * 20_000, "x" + "😀" * 16_382 + "…", id="long in UTF-16"),
    ],
)
def test_a_name_stays_text(name, shown):
    cell = opened(result(check(), components=[component("G1", name=name)]))["Checks"]["E2"]
    assert (cell.data_type, cell.value) == ("s", shown)


def test_nothing_in_the_file_depends_on_the_time():
    with zipfile.ZipFile(io.BytesIO(workbook(RESULT, str))) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert not any(name.startswith("docProps") for name in archive.namelist())


def test_a_result_with_no_checks_is_a_workbook_too():
    assert dict(opened(result())["Summary"].values)["Verdict"] == "incomplete"
