"""The manual's commands run as written. They run in this process, which spares an import for each."""

import re
import runpy
import shlex
import shutil
import sys
import tomllib
import zipfile
from dataclasses import replace

import pytest

from ifc_check import pipeline
from ifc_check.cli.app import run
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SMALL
from tests.pages import BLOCKS, ROOT, blocks
from tests.plugged import QUICK

WALKTHROUGH = "docs/walkthrough.md"
INSTALL = "python3 -m venv .venv && .venv/bin/pip install . && .venv/bin/"
# Blocks by how they start, and the test that runs each.
RUN_ELSEWHERE = {
    "#!/bin/sh": "batch/test_real_runs.py::test_the_recipe_the_command_and_the_library_agree",
    "ifc-check batch": "batch/test_real_runs.py::test_the_recipe_the_command_and_the_library_agree",
    "server=": "service/test_checks_over_http.py::test_the_curl_recipe_runs_as_written",
}
# These, and INSTALL, cannot be run as written.
NOT_RUN = {
    'python3 -m venv .venv && .venv/bin/pip install ".[test]"': "installs, and runs these very tests",
    "pip install ./examples": "installs; tests/extensions installs it into a folder of its own",
    "dask scheduler": "needs a cluster; tests/batch starts one on free ports",
    "ifc-check serve": "takes a fixed port; tests/service starts it on a free one",
    "python -m benchmarks": "takes minutes",
}
SCRIPTS = [b for b in BLOCKS if b.language == "sh" or (b.language == "text" and b.page != WALKTHROUGH)]
OTHERS = [b for b in SCRIPTS if b.page != WALKTHROUGH and not b.text.startswith((*RUN_ELSEWHERE, *NOT_RUN))]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    (tmp_path / "sample_models").mkdir()
    for path in ROOT.glob("sample_models/sound_bridge.*"):
        shutil.copy(path, tmp_path / "sample_models")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def exit_status(line):
    match shlex.split(line.removeprefix(INSTALL), comments=True):
        case ["ifc-check", *arguments]:
            return run(arguments)
        case ["python", "-m", module, *arguments]:
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(sys, "argv", [module, *arguments])
                runpy.run_module(module, run_name="__main__")
            return 0
    pytest.fail(f"no test runs {line!r}")


def squeezed(text):
    return " ".join(text.split())


def test_the_walkthrough_goes_as_it_says(clone, capsys, monkeypatch):
    project, printed, every_checker = clone / "project.toml", "", pipeline.CHECKERS
    for _, language, text in (block for block in BLOCKS if block.page == WALKTHROUGH):
        if language == "sh":
            # The file that init writes is replaced at once, so it need not cost a whole check.
            monkeypatch.setattr(pipeline, "CHECKERS", QUICK if " init " in text else every_checker)
            stated = re.search(r"# exits with (\d)", text)
            assert exit_status(text) == (int(stated[1]) if stated else 0), text
            printed = squeezed(capsys.readouterr().out)
        elif language == "text":
            for line in text.splitlines():
                assert line == "..." or squeezed(line) in printed
        elif language == "toml":
            assert project.exists()
            project.write_text(text, "utf-8")
        else:
            old, new = (line[1:] for line in text.splitlines())
            project.write_text(project.read_text("utf-8").replace(old, new), "utf-8")

    with zipfile.ZipFile("rev2-check/issues.bcf") as issues:
        topics = [issues.read(name) for name in issues.namelist() if name.endswith("markup.bcf")]
    assert [b'TopicStatus="Closed"' in topic for topic in topics] == [True, True]
    # So the README's command, on the sample's own project file, passes every rule too.
    sample = clone / "sample_models/sound_bridge.toml"
    assert tomllib.loads(project.read_text("utf-8")) == tomllib.loads(sample.read_text("utf-8"))


@pytest.mark.parametrize("block", OTHERS, ids=str)
def test_a_command_on_another_page_runs(block, clone, monkeypatch, capsys):
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)
    (clone / "bridge.ifc").write_bytes(to_ifc(replace(SMALL, spans=(9000,), girders=2), Export("plates")))
    (clone / "case.toml").write_text(blocks("toml", "docs/calc.md")[0].text, "utf-8")
    given = set(clone.iterdir())
    for line in block.text.splitlines():
        assert exit_status(line) == 0, capsys.readouterr()
    assert set(clone.iterdir()) > given


def test_every_block_is_of_a_known_language_and_every_exception_is_needed():
    assert {block.language for block in BLOCKS} <= {
        "sh",
        "python",
        "toml",
        "text",
        "diff",
        "csv",
        "json",
        "yaml",
    }
    for start in (*RUN_ELSEWHERE, *NOT_RUN):
        assert sum(block.text.startswith(start) for block in SCRIPTS) == 1, start
    for file, name in (test.split("::") for test in RUN_ELSEWHERE.values()):
        assert f"def {name}(" in (ROOT / "tests" / file).read_text("utf-8")
    command, *_, recipe = blocks("sh", "docs/batch.md")
    assert command.text.strip() in recipe.text
