import json
import re
import tomllib
from dataclasses import replace

import networkx as nx
import pytest

import ifc_check
from ifc_check.bridge.project import Project, read_project
from ifc_check.cli.app import run
from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.ifc import to_ifc
from sample_models.parts import Role, find
from tests.bridges import SAMPLES, SMALL

SOUND = str(SAMPLES / "sound_bridge.ifc")


@pytest.fixture
def bare(tmp_path):
    """No grade, no bearings, and one stray element with an awkward name."""
    parts = parts_of(replace(SMALL, steel="Steel", bearings=None, abutments=None))
    stray = replace(find(parts, Role.WEB, "G1-1"), mark='[/bold] "x"\n\x1b[2J').moved(y=-9000, z=9000)
    path = tmp_path / "bare.ifc"
    path.write_bytes(to_ifc([*parts, stray], Export("plates")))
    return str(path)


def test_inspect_shows_the_bridge_and_writes_its_graph(tmp_path, capsys):
    assert run(["inspect", SOUND, "--graphml", str(tmp_path / "bridge.graphml")]) == 0
    printed = capsys.readouterr().out
    for expected in ("4 girders, 32 m", "1800 × 14", "SM355", "Every element was recognised"):
        assert expected in printed
    graph = nx.read_graphml(tmp_path / "bridge.graphml")
    assert {relation for *_, relation in graph.edges(data="relation")} == {
        "supports",
        "braces",
        "stiffens",
        "part_of",
    }
    assert nx.shortest_path(graph, "A1-F", "D1")[:2] == ["A1-F", "A1"]


def test_inspect_as_json(capsys):
    assert run(["inspect", SOUND, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["format"], found["bridge"]["spans_mm"], found["components"][0]["id"]) == (1, [32000], "G1")


def test_inspect_lists_what_was_not_recognised_as_plain_text(bare, tmp_path, capsys):
    assert run(["inspect", bare, "--graphml", str(tmp_path / "bare.graphml")]) == 0
    printed = capsys.readouterr().out
    assert '[/bold] "x"' in printed
    assert "\x1b" not in printed
    assert nx.read_graphml(tmp_path / "bare.graphml").nodes["O1"]["kind"] == "other"


def test_init_confirms_nothing_until_its_lines_are_uncommented(bare, tmp_path):
    path = tmp_path / "project.toml"
    assert run(["init", bare, "--out", str(path)]) == 0
    assert read_project(path) == Project()
    text = path.read_text(encoding="utf-8")
    assert re.search(r"MISSING: the steel grade is not in\s+(## )?the model", text)

    uncommented = tomllib.loads(re.sub(r"(?m)^# ", "", text))
    assert uncommented["supports"]["stations_m"] == [0, 18.8]
    assert list(uncommented["roles"].values()) == ["other"]


def test_init_does_not_replace_a_project_file(tmp_path, capsys):
    path = tmp_path / "project.toml"
    path.write_text("# a day's work")
    assert run(["init", SOUND, "--out", str(path)]) == 2
    assert path.read_text() == "# a day's work"
    assert "--force" in capsys.readouterr().err


def test_rules_lists_the_catalogue(capsys):
    assert run(["rules", "--json"]) == 0
    rules = {rule["id"]: rule for rule in json.loads(capsys.readouterr().out)}
    assert [e["equation"] for e in rules["girder.web-slenderness"]["equations"]] == ["4.3-126", "4.3-127"]
    assert run(["rules"]) == 0
    printed = capsys.readouterr().out
    assert [name for name in rules if name not in printed] == []


@pytest.mark.parametrize("name", ["girder.flange-width", "4.3-129"])
def test_explain_gives_clause_formula_inputs_and_range(name, capsys):
    assert run(["explain", name]) == 0
    printed = capsys.readouterr().out
    for expected in ("4.3.3.1.2.2", "b_f ≥ D / 6", "Inputs: b_f, D", "Range of validity"):
        assert expected in printed


def test_explain_suggests_the_nearest_rule(capsys):
    assert run(["explain", "web-slendernes"]) == 2
    assert "girder.web-slenderness" in capsys.readouterr().err


def test_calc_prints_values(tmp_path, capsys):
    (tmp_path / "case.toml").write_text('kind = "beam_line"\nspans_m = [30]')
    assert run(["calc", str(tmp_path / "case.toml")]) == 0
    assert re.search(r"truck_moment_max_kNm +295\d", capsys.readouterr().out)
    (tmp_path / "case.toml").write_text('kind = "beamline"')
    assert run(["calc", str(tmp_path / "case.toml"), "--json"]) == 2
    assert "Did you mean beam_line?" in capsys.readouterr().err


def test_the_assumed_lines_of_init_confirm_every_assumption(tmp_path):
    model, path = tmp_path / "two spans.ifc", tmp_path / "project.toml"
    model.write_bytes(to_ifc(replace(SMALL, spans=(18000, 18000), girders=2), Export("profile")))
    assert run(["init", str(model), "--out", str(path)]) == 0
    text = path.read_text(encoding="utf-8")
    confirmed, count = re.subn(r"(ASSUMED:.*\n(?:##.*\n)*)# ", r"\1", text)
    path.write_text(confirmed, encoding="utf-8")
    assert count > 5
    assert ifc_check.check(model, path).assumptions == []
