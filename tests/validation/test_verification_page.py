"""What keeps docs/verification.md true."""

import re
from math import nan

import pytest

from tests.verification import MODE, PAGE, TABLE, VALIDATION, Figure, Series, verify

HEADS = ["What", "Published"]
MOMENT = ("Moment", Figure(1500, 1503.4, 0.005))


@pytest.fixture
def page(tmp_path, monkeypatch):
    path = tmp_path / "page.md"
    path.write_text("Before\n<!-- table: a -->\n<!-- end -->\n<!-- table: b -->\n| kept |\n<!-- end -->\n")
    monkeypatch.setenv(MODE, "rewrite")
    verify("a", HEADS, [MOMENT], path)
    monkeypatch.delenv(MODE)
    return path


def test_each_table_has_one_test():
    tests = [path for path in VALIDATION.glob("test_*.py") if path.stem != "test_verification_page"]
    names = [name for path in tests for name in re.findall(r'verify\(\s*"(.+?)"', path.read_text("utf-8"))]
    tables = [name for name, _ in re.findall(TABLE.format(r"\S+"), PAGE.read_text("utf-8"))]
    assert sorted(tables) == sorted(names) == sorted(set(names))


def test_a_table_is_rewritten_and_the_others_are_kept(page):
    text = page.read_text()
    assert "| Moment | 1,500 | 1,503 | +0.2 % | 0.5 % |\n" in text
    assert text.startswith("Before\n")
    assert text.endswith("| kept |\n<!-- end -->\n")


def test_the_last_digit_may_differ(page):
    verify("a", HEADS, [("Moment", Figure(1500, 1503.9, 0.005))], page)


@pytest.mark.parametrize(
    "rows",
    [
        [("Moment", Figure(1500, 1506, 0.005))],
        [("Moment", Figure(1501, 1503.4, 0.005))],
        [("Moment", Figure(1500, 1503.4, 0.006))],
        [("Shear", MOMENT[1])],
        [MOMENT, MOMENT],
    ],
)
def test_a_stale_table_fails(page, rows):
    with pytest.raises(AssertionError, match=r"python -m tests\.verification"):
        verify("a", HEADS, rows, page)


@pytest.mark.parametrize(
    "figure",
    [
        Figure(1500, 1510, 0.005),
        Figure(1500, nan, 0.005),
        Figure(1500, 1502, give_or_take=1),
        Figure("shear", "flexure"),
        Figure(1500, 1503, 0.005, miss="It has been mended since."),
        Series(0.005).add([1, 100], [1, 100]).add([2, 100], [1, 100]),
        Series(0.005).add([1, 100], [1, 100]).add([nan, 100], [1, 100]),
    ],
)
def test_rewriting_does_not_excuse_a_wrong_figure(page, monkeypatch, figure):
    monkeypatch.setenv(MODE, "rewrite")
    with pytest.raises(AssertionError, match="outside the tolerance"):
        verify("a", HEADS, [("Moment", figure)], page)
