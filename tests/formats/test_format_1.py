"""What users stored in format 1 opens whole. The archive stays as it is: a change needs a migration."""

import csv
import json
import tomllib
import zipfile
from pathlib import Path

import ifcopenshell
import pytest

import ifc_check
from ifc_check.bridge.project import read_project
from ifc_check.cli.app import run
from ifc_check.comparison.stored import read_result
from tests.formats.freeze import REMARK
from tests.issues import topics
from tests.served import InnerServer

OUTPUTS = Path("batch", "bridge")


@pytest.fixture
def stored(tmp_path, monkeypatch):
    with zipfile.ZipFile(Path(__file__).with_name("format_1.zip")) as archive:
        archive.extractall(tmp_path)
    monkeypatch.chdir(tmp_path)


def holds(now, then):
    """Whether all that was stored is still there. A later release may know more fields."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_results(stored):
    path = OUTPUTS / "results.json"
    assert holds(read_result(path).model_dump(mode="json"), json.loads(path.read_bytes()))
    assert run(["diff", str(path), str(OUTPUTS)]) == 0


def test_the_project_file_and_a_case(stored):
    written = tomllib.loads(Path("project.toml").read_text("utf-8"))
    assert holds(read_project(Path("project.toml")).model_dump(mode="json"), written)
    assert run(["calc", "case.toml"]) == 0


def test_the_checked_model_forces_and_issues_serve_as_inputs(stored):
    earlier = topics((OUTPUTS / "issues.bcf").read_bytes())
    given = {"forces": OUTPUTS / "forces.csv", "previous": OUTPUTS / "issues.bcf"}
    result = ifc_check.check_and_write(OUTPUTS / "bridge.checked.ifc", "project.toml", out="again", **given)

    webs = {c.component: (c.status, c.demand) for c in result.checks if c.rule == "girder.web-slenderness"}
    assert webs == {"G1": ("fail", 1800 / 10), "G2": ("warning", 1800 / 10)}
    now = {topic.guid: topic for topic in topics(Path("again", "issues.bcf").read_bytes())}
    assert earlier and all(REMARK in now[topic.guid].comments for topic in earlier)
    titles = [topic.title for topic in now.values()]
    assert len(titles) == len(set(titles))
    model = ifcopenshell.open(next(Path("again").glob("*.ifc")))
    for plate in model.by_type("IfcPlate"):
        names = [relation.RelatingPropertyDefinition.Name for relation in plate.IsDefinedBy]
        assert names.count("IfcCheck_Result") == 1


def test_a_batch_keeps_its_folder_and_comments(stored):
    assert run(["batch", "bridge.ifc", "--project", "project.toml", "--out", "batch", "--force"]) == 1
    assert [path.name for path in Path("batch").iterdir() if path.is_dir()] == ["bridge"]
    assert any(REMARK in topic.comments for topic in topics((OUTPUTS / "issues.bcf").read_bytes()))
    with Path("batch", "summary.csv").open(encoding="utf-8-sig") as table:
        assert [row["status"] for row in csv.DictReader(table)] == ["fail"]


@pytest.mark.skipif("sys.platform != 'linux'", reason="its workers are forked from the tests")
def test_the_service_serves_what_was_done_and_runs_what_was_waiting(stored):
    on_disk = {path.read_bytes() for path in Path("service", "jobs").rglob("*") if path.is_file()}
    with InnerServer(Path("service").resolve()) as server:
        waiting, done = server.http.get("/v1/checks").json()["checks"]
        assert holds(done, {"state": "done", "verdict": "fail", "models": ["교량.ifc"], "bcf_version": "3.0"})
        assert {"results.json", "report.html", "issues.bcf", "교량.checked.ifc"} <= {*done["files"]}
        assert all(server.file(done["id"], name).content in on_disk for name in done["files"])
        assert waiting["state"] != "done" and server.ended(waiting["id"])["verdict"] == "fail"
