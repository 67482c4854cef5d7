import hashlib
import io
import json
import os
import re
import shutil
import subprocess
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error

import ifc_check
from tests.bridges import SAMPLES
from tests.served import empty_model, is_gone, slow_model, small_model, wait_for, zipped

OUTPUTS = {"results.json", "issues.bcf", "forces.csv", "report.html"}
MODEL = empty_model()
PROJECT = "# Agreed with the owner\n[traffic]\nadtt = 2000  # from the survey\n"


@pytest.fixture(scope="module")
def done(server):
    """A finished check of a small bridge."""
    state = server.ended(server.submit(small_model(), "한강 교.ifc", project=("office.toml", PROJECT)))
    assert state["state"] == "done", state
    return state


def test_the_service_gives_the_same_result_as_the_library(server, done, tmp_path):
    model, project = tmp_path / "한강 교.ifc", tmp_path / "office.toml"
    model.write_bytes(small_model())
    project.write_bytes(server.http.get(f"/v1/checks/{done['id']}/project").content)
    expected = ifc_check.check(model, project)
    served = ifc_check.Result.model_validate_json(server.file(done["id"], "results.json").content)
    assert len(expected.checks) > 50
    assert served.checks == expected.checks
    assert (served.models, served.input_files) == (expected.models, expected.input_files)
    assert done["verdict"] == expected.status


def test_a_korean_name_comes_back_on_the_checked_copy(server, done):
    assert set(done["files"]) >= {*OUTPUTS, "한강 교.checked.ifc"}
    response = server.file(done["id"], "한강 교.checked.ifc")
    assert b"IfcCheck_Result" in response.content
    assert response.headers["content-disposition"] == (
        'attachment; filename="__ _.checked.ifc"; '
        "filename*=UTF-8''%ED%95%9C%EA%B0%95%20%EA%B5%90.checked.ifc"
    )


def test_the_archive_holds_every_file_and_the_project(server, done):
    archive = zipfile.ZipFile(io.BytesIO(server.http.get(f"/v1/checks/{done['id']}/archive").content))
    assert set(archive.namelist()) == {*done["files"], "project.toml"}
    assert all(archive.read(name) == server.file(done["id"], name).content for name in done["files"])
    assert b"from the survey" in archive.read("project.toml")


def test_parts_of_one_name_are_both_checked_with_the_chosen_options(server):
    other = MODEL.replace(b"1YvctV", b"2YvctV")
    files = [("model", ("a/part.ifc", MODEL)), ("model", ("b/part.ifc", other))]
    response = server.http.post("/v1/checks", files=files, data={"lang": "ko", "bcf_version": "3.0"})
    state = server.ended(response.json()["id"])
    assert response.headers["location"] == f"/v1/checks/{state['id']}"
    assert set(state["files"]) >= {*OUTPUTS, "part.checked.ifc", "part-2.checked.ifc"}
    assert '<html lang="ko"' in server.file(state["id"], "report.html").text
    issues = zipfile.ZipFile(io.BytesIO(server.file(state["id"], "issues.bcf").content))
    assert b'VersionId="3.0"' in issues.read("bcf.version")


def test_a_rerun_needs_no_model_carries_the_issues_and_outlives_its_source(server, quick):
    issues = server.file(quick["id"], "issues.bcf").content
    project = '[roles]\n"1YvctVUKr0kugbFTf53O9L" = "other"\n'
    again = server.submit(path=f"/v1/checks/{quick['id']}/reruns", project=project)
    assert server.http.delete(f"/v1/checks/{quick['id']}").status_code == 204
    assert server.ended(again)["models"] == ["bridge.ifc"]
    results = server.file(again, "results.json").json()
    assert results["input_files"][0]["sha256"] == hashlib.sha256(project.encode()).hexdigest()
    assert issues in [path.read_bytes() for path in (server.data / "jobs" / again).glob("carried-*")]
    assert server.ended(server.submit(path=f"/v1/checks/{again}/reruns"))["state"] == "done"


def test_an_uploaded_mapping_file_is_used(server):
    job = server.submit(
        MODEL, project='[model]\nmappings = ["office.toml"]', mappings=("office.toml", "[words]\n")
    )
    assert server.ended(job)["state"] == "done"
    assert server.file(job, "results.json").json()["input_files"][-1]["name"] == "office.toml"


def test_a_fault_that_only_the_worker_finds_is_an_error_with_no_server_path(server):
    padding = b"/*" + b" " * 300_000 + b"*/"
    job = server.submit(MODEL.replace(b"#4=", padding + b"#4 garbage"), "깨진.ifc")
    state = server.ended(job)
    assert (state["state"], state["verdict"], state["files"]) == ("error", None, [])
    assert state["error"].startswith("깨진.ifc cannot be read: it is damaged at line 4")
    assert server.http.get(f"/v1/checks/{job}/files/results.json").status_code == 409


def test_the_newest_check_is_listed_first(server, done, quick):
    listed = server.http.get("/v1/checks").json()["checks"]
    assert listed[0] == quick
    assert done in listed
    assert server.http.get("/v1/checks?limit=1&offset=1").json()["checks"] == listed[1:2]


@pytest.mark.parametrize("name", ["jobs.sqlite", "output-1", "..%2Finput-1", "%2E%2E", "overview.json"])
def test_only_outputs_can_be_fetched(server, done, name):
    assert server.http.get(f"/v1/checks/{done['id']}/files/{name}").status_code == 404


def test_schemathesis_finds_no_server_error(server, quick):
    schema = schemathesis.openapi.from_dict(server.http.get("/openapi.json").json())
    operations = [found.ok() for found in schema.get_all_operations()]
    assert len(operations) == 9
    # Last, so that the others meet a check that exists.
    for operation in sorted(operations, key=lambda operation: operation.method.upper() == "DELETE"):
        cases = operation.as_strategy()
        if "{id}" in operation.path:
            known = {"id": quick["id"], "name": "results.json"}
            cases |= operation.as_strategy(path_parameters=known)

        @settings(max_examples=8, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(cases)
        def answers(case):
            case.call_and_validate(base_url=server.url, checks=[not_a_server_error])

        answers()
    assert "Traceback" not in server.log.read_text()


@pytest.mark.skipif(not all(map(shutil.which, ("bash", "curl"))), reason="the recipe needs bash and curl")
def test_the_curl_recipe_runs_as_written(server, tmp_path):
    manual = (SAMPLES.parent / "docs" / "service.md").read_text("utf-8")
    recipe = re.search(r"## With curl.*?```sh\n(.*?)```", manual, re.DOTALL)[1]
    (tmp_path / "bridge.ifc").write_bytes(MODEL)
    (tmp_path / "project.toml").write_text("[deck]\npavement_mm = 80\n")
    before = server.stored()
    environment = os.environ | {"SERVER": server.url, "no_proxy": "127.0.0.1"}
    subprocess.run(["bash", "-euc", recipe], cwd=tmp_path, env=environment, check=True, timeout=240)
    assert json.loads((tmp_path / "results.json").read_bytes())["status"] == "incomplete"
    assert "bcf.version" in zipfile.ZipFile(tmp_path / "issues.bcf").namelist()
    assert server.stored() <= before


@pytest.mark.parametrize(
    "model",
    [
        zipped("inner.ifc", MODEL),
        MODEL.replace(b"#4=", b" " * 200_000 + b"#4=").decode().encode("utf-16"),
        MODEL.replace(b"#4=", b" " * 300_000 + b"#4=") + b"/*" + b"signed " * 50_000 + b"*/",
    ],
    ids=["zipped", "UTF-16", "signed"],
)
def test_a_model_is_taken_however_it_was_saved(server, model):
    assert server.ended(server.submit(model, project=("", b"")))["state"] == "done"


def test_an_uploaded_name_is_shown_and_never_stored_as_a_path(server):
    state = server.ended(server.submit(MODEL, "../../../../escaped.ifc", project=("../escaped.toml", "")))
    assert state["models"] == ["escaped.ifc"]
    assert server.file(state["id"], "escaped.checked.ifc").content.startswith(b"ISO-10303-21")
    wait_for(lambda: not any((server.data / "work").iterdir()))
    assert not list(server.data.parent.glob("**/escaped.*"))
    assert not list(server.data.parent.parent.glob("escaped.*"))


def test_a_models_cache_goes_with_its_last_job(server):
    # A model with an element that could not be read is not cached.
    model = re.sub(rb"#4=.*", b"", empty_model())
    jobs = [server.ended(server.submit(model, name))["id"] for name in ("a.ifc", "b.ifc")]
    assert server.file(jobs[1], "results.json").json()["models"][0]["name"] == "b.ifc"
    sha256 = hashlib.sha256(model).hexdigest()
    left = []
    for job in jobs:
        server.http.delete(f"/v1/checks/{job}")
        left.append(any((server.data / "cache").glob(f"{sha256}*")))
    assert left == [True, False]


@pytest.mark.skipif(sys.platform == "win32", reason="workers are found through the fork server")
def test_no_accepted_job_is_lost_when_the_server_is_killed(server):
    accepted, half_way = {}, threading.Event()

    def upload(number):
        model = MODEL.replace(b"Empty", b"No. %d" % number)

        def is_accepted():
            try:
                accepted[server.submit(model)] = hashlib.sha256(model).hexdigest()
            except httpx.TransportError:
                return False
            return True

        wait_for(is_accepted)
        if len(accepted) >= 25:
            half_way.set()

    # Held in mid-run, so that one job is sure to be running when the server dies.
    caught = server.submit(slow_model())
    worker = server.busy_worker(caught)
    worker.suspend()
    with ThreadPoolExecutor(8) as clients:
        try:
            assert "IFC_CHECK_TOKEN" not in worker.environ()
            assert worker.environ()["OPENBLAS_NUM_THREADS"] == "1"
            uploads = clients.map(upload, range(50))
            assert half_way.wait(240)
            family = server.process.children(recursive=True)
            server.process.kill()
            server.process.wait()
        finally:
            worker.resume()
        wait_for(lambda: all(map(is_gone, family)))
        server.start(port=httpx.URL(server.url).port)
        wait_for(lambda: (state := server.state(caught))["progress"] or state["verdict"])
        server.http.delete(f"/v1/checks/{caught}")
        list(uploads)
    assert len(accepted) == 50
    for job, sha256 in accepted.items():
        assert server.ended(job)["state"] == "done"
        assert server.file(job, "results.json").json()["models"][0]["sha256"] == sha256
