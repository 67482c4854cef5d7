import json
from dataclasses import replace

import pytest

from ifc_check.cli.app import run
from ifc_check.comparison.compare import compare
from ifc_check.result import Assumption
from ifc_check.writing.results_json import results_json
from sample_models.design import Plate, Segment
from sample_models.export import Export
from tests.bridges import SMALL, surveyed
from tests.results import check, component, result


def with_webs(splice, first, second, **changes):
    def segment(end, web):
        return Segment(end, Plate(1800, web), Plate(500, 28), Plate(600, 36))

    return replace(SMALL, segments=(segment(splice, first), segment(None, second)), **changes)


@pytest.fixture(scope="module")
def thin():
    return surveyed(with_webs(8000, 14, 10))


def saved(folder, own):
    folder.mkdir()
    (folder / "results.json").write_bytes(results_json(own))
    return str(folder)


def test_a_re_export_is_no_change(thin, tmp_path, capsys):
    export = Export(
        "plates",
        schema="IFC2X3",
        unit="m",
        names="none",
        heading=70,
        offset=(2e8, 5e8, 3e4),
        shuffled=True,
        seed=5,
    )
    again = surveyed(with_webs(8000, 14, 10), export)
    assert not set(thin.components[0].guids) & set(again.components[0].guids)
    assert run(["diff", saved(tmp_path / "a", thin), saved(tmp_path / "b", again) + "/results.json"]) == 0
    assert "Nothing has changed" in capsys.readouterr().out


def test_a_thicker_web_and_a_moved_splice(thin, tmp_path, capsys):
    arguments = [
        "diff",
        saved(tmp_path / "a", thin),
        saved(tmp_path / "b", surveyed(with_webs(7000, 14, 12))),
    ]
    assert run([*arguments, "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert [
        (change["components"], change["stretch_m"], change["old"], change["new"])
        for change in found["components"]
        if change["key"] == "web_thickness_mm"
    ] == [(["G1", "G2", "G3"], [7, 8], 14, 12), (["G1", "G2", "G3"], [8, 18.8], 10, 12)]
    (mended,) = (rule for rule in found["verdicts"] if rule["outcome"] != "utilisation_moved")
    assert (mended["outcome"], mended["rule"]) == ("mended", "girder.web-slenderness")
    # 1800 / 10 and 1800 / 12, against 150.
    assert [(own["old_utilisation"], own["new_utilisation"]) for own in mended["checks"]] == [(1.2, 1.0)] * 3

    assert run([*arguments, "--lang", "ko"]) == 1
    shown = capsys.readouterr().out
    assert "해소된 항목" in shown
    assert "부적합 1.20" in shown


def test_spans_grades_and_assumptions():
    def revision(span, steel, assumed, reaction):
        girder = component("G1", steel=steel, reaction_kN=reaction)
        return result(
            check(),
            components=[girder.model_copy(update={"sources": {"reaction_kN": "analysis"}})],
            assumptions=[Assumption(key=key, value=value, why="") for key, value in assumed.items()],
            bridge={"spans_mm": [30_000.0, span]},
        )

    found = compare(
        revision(30_000, "SM355", {"a": 80, "b": 1}, 400), revision(30_020, "SM420", {"a": 50}, 450)
    )
    assert [(c.key, c.old, c.new) for c in (*found.bridge, *found.components, *found.assumptions)] == [
        ("spans_mm", [30_000, 30_000], [30_000, 30_020]),
        ("steel", "SM355", "SM420"),
        ("a", 80, 50),
        ("b", 1, None),
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "cannot be read"),
        (b'{"format": 1, "sta', "cut short"),
        (b"\xff\x00PK", "not JSON"),
        (b"[]", "not the result of a check"),
        (b'{"format": 1, "components": []}', "not the result of a check"),
        (b'{"format": 2}', "Upgrade ifc-check"),
        (b'{"format": 1, "status": "pass", "components": [], "checks": [{}]}', "damaged at checks.0.rule"),
    ],
)
def test_a_file_that_cannot_be_compared_is_one_clear_line(content, said, tmp_path, capsys):
    if content:
        (tmp_path / "results.json").write_bytes(content)
    assert run(["diff", saved(tmp_path / "a", result()), str(tmp_path)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_a_result_that_an_editor_saved_again_is_no_change(encoding, tmp_path):
    own = result(check(), components=[component("G1", steel="강재")])
    (tmp_path / "results.json").write_text(results_json(own).decode(), encoding, newline="\r\n")
    assert run(["diff", saved(tmp_path / "a", own), str(tmp_path)]) == 0
