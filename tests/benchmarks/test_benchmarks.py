"""The benchmark's own bookkeeping. No time is asserted."""

import pytest

from benchmarks.__main__ import PAGE, with_figures
from benchmarks.bench import Bench
from benchmarks.rows import BenchmarkError, Row, Target, table

IDLE = ("-S", "-c", "pass")


def test_a_missed_target_is_marked_and_the_page_keeps_its_method():
    rows = [Row("slow", "2 s", target=Target("under 1 s", False)), Row("free", "1 s")]
    page = PAGE.read_text("utf-8")
    written = with_figures(page, table(rows))

    assert "| slow | 2 s |  |  |  | under 1 s | **missed** |\n| free | 1 s |  |  |  |  |  |" in written
    assert written.partition("## Method")[2] == page.partition("## Method")[2]
    assert with_figures(written, table(rows)) == written


def test_a_command_that_fails_gives_no_figure(tmp_path):
    with pytest.raises(BenchmarkError, match="ended with 2"):
        Bench(tmp_path, runs=1).python(("-S", "-c", "raise SystemExit(2)"), IDLE)
