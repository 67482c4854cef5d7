"""Whole runs of the command, with the example as pip installs it and with formats that fail."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace

import ifcopenshell
import pytest

from ifc_check import pipeline
from ifc_check.cli.app import run
from ifc_check.extensions.formats import all_outputs
from ifc_check.extensions.loading import load_plugins
from ifc_check.result import Result
from sample_models import design
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL
from tests.plugged import QUICK, install

EXAMPLE = SAMPLES.parent / "examples" / "owner_deck"
PLAIN = replace(SMALL, girders=2, girder_spacing=3300, stiffeners=None, deck=design.Deck(thickness=250))


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)

    def check(bridge=PLAIN, project=""):
        (tmp_path / "bridge.ifc").write_bytes(to_ifc(bridge, Export("plates")))
        (tmp_path / "project.toml").write_text(project)
        monkeypatch.chdir(tmp_path)
        status = run(["check", "bridge.ifc", "--project", "project.toml", "--out", "out"])
        return status, json.loads((tmp_path / "out/results.json").read_text("utf-8"))

    return check


def test_the_example_installs_with_pip_and_adds_a_rule_a_mapping_and_a_file(tmp_path, monkeypatch, command):
    source, site = shutil.copytree(EXAMPLE, tmp_path / "source"), tmp_path / "site"
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-cache-dir", *offline]
    subprocess.run([*pip, "--target", site, source], check=True)
    monkeypatch.syspath_prepend(site)

    status, result = command(
        replace(PLAIN, steel="Owner plate type A"), "plugins.owner_deck.minimum_mm = 260"
    )

    assert (status, result["status"]) == (1, "fail")
    assert result["plugins"] == [{"name": "owner_deck", "package": "owner-deck", "version": "1.0.0"}]
    assert result["components"][0]["properties"]["steel"] == "SM355"
    (check,) = (check for check in result["checks"] if check["rule"] == "owner.deck-thickness")
    # 3300 / 12 = 275, which is more than 260, and 275 / 250 = 1.1.
    assert (check["demand"], check["capacity"], check["utilisation"]) == (275, 250, 1.1)
    assert [step["substituted"] for step in check["steps"]] == ["max(260, 3300 / 12)", "250 ≥ 275"]
    assert [(given["symbol"], given["unit"], given["source"]) for given in check["inputs"]] == [
        ("t", "mm", "measured from geometry"),
        ("t_0", "mm", "project file: plugins.owner_deck.minimum_mm"),
        ("S", "mm", "measured from geometry"),
    ]
    note = (tmp_path / "out/owner-note.txt").read_text()
    assert note == "Verdict: fail\nD1: t = 250 mm is below the minimum of 275 mm\n"
    assert "Minimum deck thickness" in (tmp_path / "out/report.html").read_text("utf-8")


def test_a_format_that_fails_makes_every_output_incomplete(tmp_path, monkeypatch, command):
    assert command()[0] == 0
    (tmp_path / "out/second.txt").write_text("pass")
    formats = "{'first.txt': lambda result, language: result.status, 'second.txt': lambda *_: 1 / 0}"
    install(tmp_path, monkeypatch, f"plugin = Plugin(formats={formats})")

    status, result = command()

    out = tmp_path / "out"
    assert (status, result["status"], (out / "first.txt").read_text()) == (3, "incomplete", "incomplete")
    reason = "the plug-in test could not write second.txt (ZeroDivisionError: division by zero)"
    assert result["checks"][0]["reason"] == (out / "second.txt").read_text().strip() == reason
    assert reason in (out / "report.html").read_text("utf-8")
    properties = ifcopenshell.open(out / "bridge.checked.ifc").by_type("IfcPropertySingleValue")
    assert {each.NominalValue.wrappedValue for each in properties if each.Name == "Status"} == {"incomplete"}


def test_a_waiver_may_name_a_rule_of_a_plugin_that_is_absent(command):
    project = 'rules.required_plugins = ["owner"]\nwaivers = [{rule = "owner.deck", reason = "agreed"}]'
    assert command(project=project)[0] == 3


@pytest.mark.parametrize(
    ("formats", "said"),
    [
        ("{'Results.JSON': lambda *_: 'pass'}", "has that name"),
        ("{'project.toml': lambda *_: 'pass'}", "has that name"),
        ("{'folder': lambda *_: 'pass'}", "has that name"),
        ("{'a.txt': lambda *_: None}", "a NoneType in place of text or bytes"),
        ("{'a.txt': lambda *_: exit(0)}", "SystemExit"),
        ("{'a.txt': lambda result, _: result.notes.append('x') or 1 / 0}", "ZeroDivisionError"),
        ("{'a.txt': 'text'}", "TypeError"),
    ],
)
def test_a_format_can_replace_and_change_nothing(tmp_path, monkeypatch, formats, said):
    install(tmp_path, monkeypatch, f"exit = __import__('sys').exit\nplugin = Plugin(formats={formats})")
    (tmp_path / "folder").mkdir()
    (project := tmp_path / "project.toml").touch()

    def built_in(result):
        return {"results.json": result.status.encode()}

    result, files = all_outputs(Result(status="pass"), built_in, load_plugins(), "en", tmp_path, [project])
    assert (files, result.notes) == ({"results.json": b"incomplete"}, [])
    assert said in result.checks[0].reason
