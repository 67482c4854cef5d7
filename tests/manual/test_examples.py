"""The manual's TOML is valid, and its Python runs."""

import re
import runpy
import tomllib

import pytest

from ifc_check import pipeline
from ifc_check.bridge.mappings import MappingFile
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.calc.kinds import calculate, kinds
from tests.bridges import SMALL, checked
from tests.pages import PAGES, ROOT, blocks
from tests.plugged import QUICK

CASES = blocks("toml", "docs/calc.md")


@pytest.mark.parametrize("block", CASES, ids=str)
def test_a_case_runs_and_shows_its_steps(block, tmp_path):
    (tmp_path / "case.toml").write_text(block.text, "utf-8")
    result = calculate(tmp_path / "case.toml")
    assert result.status == "pass"
    assert result.steps or any(check.steps for check in result.checks)


def test_every_kind_of_case_is_listed():
    assert set(kinds()) <= set(re.findall(r"`(\w+)`", PAGES["docs/calc.md"].partition("\n## ")[0]))


@pytest.mark.parametrize("block", [block for block in blocks("toml") if block not in CASES], ids=str)
def test_other_toml_is_valid(block):
    table = tomllib.loads(block.text)
    if block.text.startswith("# pyproject.toml"):
        example = tomllib.loads((ROOT / "examples/owner_deck/pyproject.toml").read_text("utf-8"))
        assert table["project"]["entry-points"] == example["project"]["entry-points"]
    elif block.page == "docs/architecture.md":
        catalogue = (ROOT / "ifc_check/language/ko").glob("*.toml")
        lines = {line for path in catalogue for line in path.read_text("utf-8").splitlines()}
        assert set(block.text.splitlines()) <= lines
    else:
        model = MappingFile if block.text.startswith("# office.toml") else Project
        assert validate(model, table, block.page) != model()


def run_first_snippet(page, folder):
    """From a file, since an equation reads its own source."""
    (folder / "snippet.py").write_text(blocks("python", page)[0].text, "utf-8")
    return runpy.run_path(str(folder / "snippet.py"))


def test_the_library_example_prints_the_failures(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)
    monkeypatch.chdir(ROOT)
    run_first_snippet("docs/python.md", tmp_path)
    assert "G1 girder.web-slenderness" in capsys.readouterr().out


def test_the_example_of_a_rule_checks_a_bridge(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "CHECKERS", run_first_snippet("docs/architecture.md", tmp_path)["CHECKERS"])
    check, segment = checked(SMALL).checks[0], SMALL.segments[0]
    assert (check.rule, check.status) == ("girder.flange-width", "pass")
    assert (check.demand, check.capacity) == pytest.approx((segment.web.width / 6, segment.top_flange.width))


def test_the_example_of_a_sample_writes_a_model(tmp_path):
    assert b"FILE_SCHEMA(('IFC2X3'))" in run_first_snippet("sample_models/README.md", tmp_path)["content"]


def test_no_snippet_is_left_unrun():
    # test_library.py runs the second of python.md, and extensions/test_plugin_rules.py the plug-in.
    assert [block.page for block in blocks("python")] == [
        "sample_models/README.md",
        "docs/architecture.md",
        "docs/plugins.md",
        "docs/python.md",
        "docs/python.md",
    ]
