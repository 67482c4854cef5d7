"""Real checks in real processes, here and on a dask cluster on loopback."""

import csv
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import psutil
import pytest

import ifc_check
from ifc_check.batch import cluster
from ifc_check.batch.jobs import Options, installation, job_for
from ifc_check.batch.worker import outcome_of
from ifc_check.cli.app import run
from ifc_check.language import Language
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL
from tests.plugged import install

ROOT = SAMPLES.parent
RECIPE = re.search(r"```sh\n(#!/bin/sh.*?)```", (ROOT / "docs/batch.md").read_text("utf-8"), re.DOTALL)[1]
OPTIONS = Options(None, Language.EN, "2.1", False, 600)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A bridge, its project file, and mappings in a folder above them."""
    folder = tmp_path_factory.mktemp("repository")
    (folder / "models").mkdir()
    tiny = replace(SMALL, spans=(9000,), girders=2)
    (folder / "models/교량.ifc").write_bytes(to_ifc(tiny, Export("plates")))
    (folder / "models/교량.toml").write_text("model.mappings = ['../office.toml']\ndeck.pavement_mm = 55\n")
    (folder / "office.toml").write_text("[words]\ngirder = ['hauptträger']\n", "utf-8")
    return folder


@pytest.fixture(scope="module")
def expected(repository):
    return ifc_check.check(repository / "models/교량.ifc", repository / "models/교량.toml")


def stored(folder):
    return ifc_check.Result.model_validate_json((folder / "results.json").read_bytes())


def rows(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["bridge"]: row for row in csv.DictReader(stream)}


def recipe(folder, command, **environment):
    """The documented script, with `command` as ifc-check."""
    (folder / "ifc-check").write_text(f"#!/bin/sh\n{command}\n")
    (folder / "ifc-check").chmod(0o755)
    (folder / "check-models.sh").write_text(RECIPE)
    environment |= {"PATH": f"{folder}:{os.environ['PATH']}", "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        ["sh", "check-models.sh"], cwd=folder, env=os.environ | environment, capture_output=True, text=True
    )


def on_loopback(workers, folder):
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=folder / "dask",
    )


def checker_under(pid, running):
    """The first process that checks a bridge among those that `pid` has started."""
    while not running.done():
        for child in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                if "ifc_check.batch.worker" in child.cmdline():
                    return child
        time.sleep(0.05)
    pytest.fail("the batch ended with no process seen")


def test_the_recipe_the_command_and_the_library_agree(repository, expected):
    process = recipe(repository, f'exec "{sys.executable}" -m ifc_check "$@"')
    status = {"fail": 1, "incomplete": 3}[expected.status]
    assert process.returncode == status, process.stderr
    batch, single = repository / "checks/교량", repository / "single"
    model, project = (str(repository / "models" / name) for name in ("교량.ifc", "교량.toml"))
    assert run(["check", model, "--project", project, "--out", str(single)]) == status
    assert stored(batch) == stored(single) == ifc_check.Result.model_validate_json(expected.model_dump_json())
    assert {"checks.xlsx", "junit.xml", "report.html"} <= {path.name for path in single.iterdir()}
    assert all(path.read_bytes() == (batch / path.name).read_bytes() for path in single.iterdir())
    passes = sum(check.status == "pass" for check in expected.checks)
    row = rows(repository / "checks")["교량"]
    assert (row["status"], row["spans_m"], row["checks_pass"]) == (expected.status, "9", str(passes))


@pytest.mark.parametrize(("draft", "statuses"), [("", [0, 1, 2, 3]), ("true", [0, 1, 2, 0])])
def test_the_recipe_lets_only_an_incomplete_draft_through(draft, statuses, tmp_path):
    assert [recipe(tmp_path, f"exit {own}", DRAFT=draft).returncode for own in range(4)] == statuses


def test_a_kill_costs_one_row_and_a_bad_file_is_named_by_its_own_path(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.ifc").write_text("not a model")
    with ThreadPoolExecutor() as threads:
        running = threads.submit(run, ["batch", str(tmp_path), "--out", str(tmp_path / "out"), "--jobs", "1"])
        checker = checker_under(os.getpid(), running)
        assert checker.environ()["OPENBLAS_NUM_THREADS"] == "1"
        checker.kill()
    assert running.result() == 2
    found = rows(tmp_path / "out")
    assert "was killed" in found["a"]["message"]
    assert found["b"]["message"].startswith(str(tmp_path / "b.ifc"))


def test_the_time_limit(repository, tmp_path):
    assert run(["batch", str(repository / "models"), "--out", str(tmp_path), "--timeout", "0.01"]) == 2
    assert "took more than 0.01 s" in rows(tmp_path)["교량"]["message"]


def test_a_worker_that_differs_gives_no_verdict(repository, tmp_path):
    job = job_for(repository / "models/교량.ifc", None, tmp_path / "none", OPTIONS, "ifc-check 99")
    assert "Install the same on both" in outcome_of(job, tmp_path).row.message


def test_the_result_of_a_broken_plug_in_is_incomplete_and_does_not_last(repository, tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, "import a_library_that_is_not_installed")
    monkeypatch.setattr("ifc_check.pipeline.CHECKERS", [])
    job = job_for(repository / "models/교량.ifc", None, tmp_path / "none", OPTIONS, installation())
    outcome = outcome_of(job, tmp_path / "scratch")
    assert (outcome.row.status, outcome.is_lasting) == ("incomplete", False)


def test_a_worker_never_uses_other_mappings_than_the_batchs(repository, tmp_path):
    words, project = tmp_path / "words.toml", tmp_path / "project.toml"
    words.write_text("")
    project.write_text(f"model.mappings = [{json.dumps(str(words))}]")
    job = job_for(repository / "models/교량.ifc", project, tmp_path / "none", OPTIONS, installation())
    words.write_text("# other")
    assert "does not have" in outcome_of(job, tmp_path / "scratch").row.message


def test_a_cluster_finishes_when_a_worker_is_killed_and_needs_none_of_our_files(
    repository, expected, tmp_path
):
    shutil.copytree(repository / "models", tmp_path / "in/models")
    shutil.copy(repository / "office.toml", tmp_path / "in")
    with on_loopback(2, tmp_path) as local, ThreadPoolExecutor() as threads:
        arguments = [
            str(tmp_path / "in"),
            "--out",
            str(tmp_path / "out"),
            "--scheduler",
            local.scheduler_address,
        ]
        running = threads.submit(run, ["batch", *arguments])
        worker = checker_under(os.getpid(), running).parent()
        assert worker.pid in [nanny.pid for nanny in local.workers.values()]
        shutil.rmtree(tmp_path / "in")
        worker.kill()
        assert running.result() in (1, 3)
    assert stored(tmp_path / "out/교량").checks == expected.checks


def test_a_scheduler_with_no_workers(repository, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cluster, "WITHOUT_WORKERS_S", 0)
    with on_loopback(0, tmp_path) as local:
        arguments = [
            str(repository / "models"),
            "--out",
            str(tmp_path),
            "--scheduler",
            local.scheduler_address,
        ]
        assert run(["batch", *arguments]) == 2
    assert "has no workers" in capsys.readouterr().err
    assert rows(tmp_path)["교량"]["status"] == "waiting"


def test_a_scheduler_that_does_not_answer(repository, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cluster, "CONNECT_S", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert run(["batch", str(repository / "models"), "--out", str(tmp_path), "--scheduler", address]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert f"no dask scheduler answers at '{address}'" in line
        assert not any(tmp_path.iterdir())

        monkeypatch.setitem(sys.modules, "distributed", None)
        assert run(["batch", str(repository / "models"), "--out", str(tmp_path), "--scheduler", address]) == 2
        assert "ifc-check[cluster]" in capsys.readouterr().err
