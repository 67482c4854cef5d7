import inspect
import re
import tempfile
from dataclasses import replace

import ifcopenshell
import pytest

import ifc_check
from ifc_check import pipeline, plugin
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL
from tests.plugged import QUICK

# What has been released may gain optional parameters and new names. Nothing here may go or change.
PUBLIC = {
    ifc_check.check: "(models, project=None, forces=None)",
    ifc_check.check_and_write: (
        "(models, project=None, forces=None, *, out, lang='en', bcf_version='2.1', previous=None)"
    ),
    plugin.Plugin: "(*, checkers=(), settings=Settings, mappings=(), formats=<factory>)",
    plugin.Rule: "(id, title, standard, clause, description, validity='', equations=(), remedy='')",
    plugin.Value: "(value, unit, source, assumption='')",
    plugin.Finding: "(status, reason, *, subject='', station_mm=None, stretch_mm=None)",
    plugin.checker: "(kind, *rules)",
    plugin.judge: "(inequality, inputs, *, subject='', station_mm=None, stretch_mm=None)",
    plugin.equation: "(number, symbol='', unit='')",
    plugin.at_least: "(value, limit)",
    plugin.at_most: "(value, limit)",
    plugin.Component.value: "(self, name)",
    plugin.Component.neighbours: "(self, relation)",
    plugin.Bridge.value: "(self, name)",
    plugin.Bridge.setting: "(self, name)",
}


def names(holder):
    return " ".join(name for name in dir(holder) if not name.startswith("_"))


def test_the_public_names():
    assert (
        " ".join(ifc_check.__all__)
        == "Check InputError Result Status Verdict __version__ check check_and_write"
    )
    assert all(getattr(ifc_check, name) for name in ifc_check.__all__)
    offered = "Bridge Component Finding Plugin Rule Settings Value at_least at_most checker equation judge"
    assert names(plugin) == " ".join(plugin.__all__) == offered
    assert names(plugin.Component) == "id kind name neighbours properties value"
    assert names(plugin.Bridge) == "components properties setting value"


def test_the_public_signatures():
    def plain(function):
        given = inspect.signature(function).parameters.values()
        bare = [each.replace(annotation=each.empty) for each in given if not each.name.startswith("_")]
        return re.sub(r"<class '[\w.]*\.(\w+)'>", r"\1", str(inspect.Signature(bare)))

    assert {function: plain(function) for function in PUBLIC} == PUBLIC


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)
    path = tmp_path / "bridge.ifc"
    path.write_bytes(to_ifc(replace(SMALL, girders=2, stiffeners=None), Export("plates", names="ko")))
    return path


def test_an_open_model_gives_the_checks_of_the_saved_one_and_leaves_nothing(saved, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.chdir(scratch)
    model = ifcopenshell.open(saved)
    before = model.to_string()
    opened, read = ifc_check.check(model), ifc_check.check(saved)
    assert opened.checks and (opened.checks, opened.components) == (read.checks, read.components)
    assert (model.to_string(), list(scratch.iterdir())) == (before, [])


def test_unsaved_edits_are_checked_and_the_outputs_written(saved, tmp_path):
    model = ifcopenshell.open(saved)
    model.header.file_name.name = "C:\\jobs\\한강교.ifc"
    next(each for each in model.by_type("IfcMaterial") if each.Name == "SM355").Name = "SM460"
    out = tmp_path / "out"
    result = ifc_check.check_and_write([model], {"deck": {"pavement_mm": 80}}, out=str(out), lang="ko")
    assert result.components[0].properties["steel"] == "SM460"
    stored = ifc_check.Result.model_validate_json((out / "results.json").read_bytes())
    assert (stored.language, result.language) == ("ko", "en")
    assert [(c.rule, c.status, c.utilisation) for c in stored.checks] == [
        (c.rule, c.status, c.utilisation) for c in result.checks
    ]
    assert {"한강교.checked.ifc", "issues.bcf", "report.html"} <= {path.name for path in out.iterdir()}


def test_errors_name_no_temporary_folder(saved):
    model = ifcopenshell.open(saved)
    model.header.file_name.name = ""
    with pytest.raises(ifc_check.InputError, match=r"^model\.ifc is the same model as model\.ifc"):
        ifc_check.check([model, model])


@pytest.mark.parametrize("models", [None, 7, b"ISO-10303-21;", [None], []])
def test_what_is_no_model_is_refused(models):
    with pytest.raises(ifc_check.InputError, match="model"):
        ifc_check.check(models)


@pytest.mark.parametrize("option", [{"lang": "fr"}, {"bcf_version": 3}])
def test_an_unknown_option_is_refused(tmp_path, option):
    with pytest.raises(ifc_check.InputError, match="Give one of"):
        ifc_check.check_and_write("bridge.ifc", out=tmp_path, **option)


def test_the_manuals_recipe_runs_as_written(monkeypatch, capsys):
    monkeypatch.setattr(pipeline, "CHECKERS", QUICK)
    monkeypatch.chdir(SAMPLES.parent)
    page = (SAMPLES.parent / "docs/python.md").read_text("utf-8")
    exec(re.search(r"as in Bonsai.*?```python\n(.*?)```", page, re.DOTALL)[1], {})
    printed = capsys.readouterr().out
    assert re.search(r"^fail\n(.+\n)*.+ \[.*'girder.web-slenderness'.*\]$", printed, re.MULTILINE)
