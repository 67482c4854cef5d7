import json
import shutil
import subprocess
import sys
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import jsonschema
import pytest
from bcf.v2.bcfxml import BcfXml
from lxml import etree

import ifc_check
from ifc_check.cli.app import run
from tests.bridges import SAMPLES

FAULTY = SAMPLES / "faulty_bridge.ifc"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A whole process, as a user starts it, on a Korean path."""
    folder = tmp_path_factory.mktemp("한강교")
    shutil.copy(FAULTY, folder / "교량 1.IFC")
    command = [
        sys.executable,
        "-X",
        "utf8",
        "-m",
        "ifc_check",
        "check",
        folder / "교량 1.IFC",
        "--out",
        folder / "out",
    ]
    return subprocess.run(command, capture_output=True, encoding="utf-8", cwd=SAMPLES.parent), folder / "out"


@pytest.fixture(scope="module")
def results(finished):
    return json.loads((finished[1] / "results.json").read_bytes())


def test_the_terminal_says_what_fails_where_by_how_much_and_under_which_clause(finished):
    process, _ = finished
    assert process.returncode == 1
    assert "Reading 교량 1.IFC" in process.stderr
    assert "Traceback" not in process.stderr
    for expected in ("Web slenderness", "45.4–72.8 m", "1.20", "4.3-126", "FAIL"):
        assert expected in process.stdout


def test_the_planted_faults_are_found(results):
    faults = {(c["rule"], c["component"]) for c in results["checks"] if c["status"] in ("fail", "warning")}
    assert faults >= {
        *(("girder.web-slenderness", girder) for girder in ("G1", "G2", "G3", "G4")),
        ("girder.flange-slenderness", "G2"),
        ("steel.minimum-thickness", "G1-S3"),
        ("model.floating-bearing", "G4-B3"),
        ("model.load-path", "G4"),
        ("model.duplicate-solid", "CB11"),
        ("model.property-contradiction", "G3"),
    }


def test_the_results_follow_the_published_schema(results, capsys):
    assert run(["schema"]) == 0
    published = (SAMPLES.parent / "docs/results.schema.json").read_text(encoding="utf-8")
    assert capsys.readouterr().out == published, "run: ifc-check schema > docs/results.schema.json"
    jsonschema.validate(results | {"checks": results["checks"][:200]}, json.loads(published))
    assert all(
        (c["utilisation"] > 1) == (c["status"] == "fail") for c in results["checks"] if c["utilisation"]
    )


def test_the_library_gives_the_same_result_and_writes_nothing(finished, results, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = ifc_check.check([finished[1].parent / "교량 1.IFC"])
    assert result == ifc_check.Result.model_validate(results)
    assert list(tmp_path.iterdir()) == []


def test_the_checked_copy_is_valid_and_marks_the_thin_web(finished):
    assert (finished[1].parent / "교량 1.IFC").read_bytes() == FAULTY.read_bytes()
    model = ifcopenshell.open(finished[1] / "교량 1.checked.ifc")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log)
    assert log.statements == []
    web = next(plate for plate in model.by_type("IfcPlate") if plate.Name == "복부판 G1-3")
    found = ifcopenshell.util.element.get_pset(web, "IfcCheck_Result")
    assert found["Status"] == "fail"
    assert found["MaxUtilisation"] >= 1.2


def test_the_bcf_selects_the_thin_webs(finished):
    webs = {
        p.GlobalId
        for p in ifcopenshell.open(FAULTY).by_type("IfcPlate")
        if p.Name in {f"복부판 G{n}-3" for n in range(1, 5)}
    }
    with BcfXml.load(finished[1] / "issues.bcf") as archive:
        (topic,) = (t for t in archive.topics.values() if t.topic.title.startswith("Web slenderness"))
        (viewpoint,) = topic.viewpoints.values()
        assert set(viewpoint.get_selected_guids()) == webs


def test_the_bcf_follows_its_schemas(finished, shared):
    schemas = {".bcf": "markup", ".bcfv": "visinfo", ".version": "version", ".bcfp": "project"}
    with zipfile.ZipFile(finished[1] / "issues.bcf") as archive:
        parts = [
            (name, xsd) for name in archive.namelist() for end, xsd in schemas.items() if name.endswith(end)
        ]
        assert {xsd for _, xsd in parts} >= {"markup", "visinfo", "version"}
        for name, xsd in parts:
            etree.XMLSchema(file=str(shared / f"bcf/schemas/2.1/{xsd}.xsd")).assertValid(
                etree.fromstring(archive.read(name))
            )


def test_checking_the_checked_copy_replaces_its_results(finished, tmp_path):
    first = finished[1] / "교량 1.checked.ifc"
    assert run(["check", str(first), "--out", str(tmp_path)]) == 1
    assert (tmp_path / "교량 1.checked.checked.ifc").read_bytes() == first.read_bytes()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "does not exist"),
        (b"", "empty"),
        (FAULTY.read_bytes()[:60_000], "truncated"),
        (b"%PDF-1.7\n\x00\xff\xfe", "not an IFC"),
    ],
    ids=["missing", "empty", "truncated", "not IFC"],
)
def test_a_bad_file_gives_status_2_one_line_and_no_output(tmp_path, capsys, content, cause):
    if content is not None:
        (tmp_path / "bad.ifc").write_bytes(content)
    assert run(["check", str(tmp_path / "bad.ifc"), "--out", str(tmp_path / "out")]) == 2
    printed = capsys.readouterr()
    (line,) = printed.err.splitlines()
    assert "bad.ifc" in line
    assert cause in line.partition("bad.ifc")[2]
    assert printed.out == ""
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("arguments", [["check"], ["chek", "a.ifc"], ["check", "a.ifc", "--outt", "x"]])
def test_a_mistyped_command_gives_status_2_and_one_line(arguments, capsys):
    assert run(arguments) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


@pytest.mark.parametrize(("mishap", "status"), [(ZeroDivisionError, 2), (KeyboardInterrupt, 130)])
def test_a_crash_or_an_interrupt_is_never_taken_for_a_verdict(mishap, status, monkeypatch, tmp_path, capsys):
    def broken(*arguments, **options):
        raise mishap

    monkeypatch.delenv("IFC_CHECK_DEBUG", raising=False)
    monkeypatch.setattr("ifc_check.pipeline.inspection.recognise", broken)
    assert run(["check", str(FAULTY), "--out", str(tmp_path / "out")]) == status
    assert len(capsys.readouterr().err.strip().splitlines()) <= 1
    assert not (tmp_path / "out").exists()


def test_a_model_is_never_replaced_by_an_output(tmp_path, capsys):
    models = [shutil.copy(FAULTY, tmp_path / name) for name in ("a.ifc", "a.checked.ifc")]
    assert run(["check", *map(str, models), "--out", str(tmp_path)]) == 2
    assert "would be replaced" in capsys.readouterr().err
