"""What a batch checks, and what it keeps. A stand-in does the checking: a model's text is its verdict."""

import csv
import os
import zipfile
from concurrent.futures import Future
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from lxml import html

from ifc_check.batch import jobs
from ifc_check.batch.jobs import Outcome
from ifc_check.batch.rows import error_row, result_row
from ifc_check.cli.app import run
from ifc_check.extensions.discovery import Installed
from tests.results import check, result

CHECKS = {"pass": check("pass", 0.5), "fail": check("fail", 1.2), "incomplete": check("not_checked")}


class StandIn:
    def __init__(self):
        self.jobs = []
        self.meanwhile = lambda job: None

    def capacity(self):
        return 1

    def submit(self, job):
        self.meanwhile(job)
        self.jobs.append(job)
        word = job.model.content.decode(errors="replace").partition(" ")[0]
        outcome = Outcome(error_row("it is broken"))
        if word in CHECKS:
            names = ("results.json", "report.html", "junit.xml", "issues.bcf", "plug-in.txt")
            files = dict.fromkeys(names, job.model.content)
            outcome = Outcome(result_row(result(CHECKS[word])), files, b"for now" not in job.model.content)
        future = Future()
        future.set_result(outcome)
        return future

    def close(self):
        pass

    def batch(self, *options, paths=("models",)):
        """The exit status, and the models that were checked."""
        self.jobs.clear()
        return run(["batch", *paths, "--out", "out", *options]), [job.model.name for job in self.jobs]


@pytest.fixture
def workers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stand_in = StandIn()
    monkeypatch.setattr("ifc_check.batch.run_batch.Cores", lambda jobs: stand_in)
    return stand_in


def put(name, text="pass"):
    path = Path("models", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def summary(column="status"):
    with Path("out/summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["model"].removeprefix("models/"): row[column] for row in csv.DictReader(stream)}


@pytest.mark.parametrize(
    ("verdicts", "status"),
    [
        ("pass", 0),
        ("pass incomplete", 3),
        ("incomplete fail pass", 1),
        ("pass broken", 2),
        ("fail broken", 2),
    ],
)
def test_the_exit_status_is_the_worst_rows(workers, verdicts, status):
    for verdict in verdicts.split():
        put(f"{verdict}.ifc", verdict)
    assert workers.batch()[0] == status
    assert summary() == {f"{own}.ifc": own.replace("broken", "error") for own in verdicts.split()}


def test_what_counts_as_a_model(workers):
    models = ["A.IFC", "b.ifcXML", "deep/er/c.IfcZip"]
    for name in (
        *models,
        "a.checked.ifc",
        "B.Checked.IFC",
        "._A.IFC",
        ".git/x.ifc",
        "notes.txt",
        "other.xml",
    ):
        put(name)
    put("d.xml", "pass <ifcXML>")
    put("e.stp", "pass FILE_SCHEMA (('IFC4'));")
    put("part.stp", "pass FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));")
    for name, member in (("f.zip", "f.ifc"), ("photos.zip", "f.png")):
        with zipfile.ZipFile(Path("models", name), "w") as archive:
            archive.writestr(member, "")
    Path("models/deep/loop").symlink_to("..")
    workers.batch(paths=("models", "models/deep/../A.IFC", "models/a.checked.ifc", "models/missing.ifc"))
    assert summary().keys() == {*models, "d.xml", "e.stp", "f.zip", "missing.ifc"}
    assert summary()["missing.ifc"] == "error"


def test_a_batch_into_its_own_folder_does_not_find_its_outputs(workers):
    put("a.ifc")
    assert workers.batch(paths=(".",)) == (0, ["a.ifc"])
    assert workers.batch(paths=(".",)) == (0, [])


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ((), "no model was found"),
        (("--project", "none.toml"), "none.toml"),
        (("--timeout", "0"), "--timeout"),
    ],
)
def test_a_batch_that_cannot_start_writes_nothing(workers, options, said, capsys):
    put("notes.txt")
    assert workers.batch(*options) == (2, [])
    assert said in capsys.readouterr().err
    assert not Path("out").exists()


def test_folders_neither_collide_nor_escape(workers):
    expected = {
        "x/a.ifc": "a",
        "y/A.ifc": "A-3",
        "z/a-2.ifc": "a-2",
        "Summary.csv.ifc": "Summary.csv-2",
        "index.html.ifc": "index.html-2",
        "...ifc": "__",
        "con.ifc": "_con",
        "a\\b:c.ifc": "a_b_c",
        "한강 교.ifc": "한강 교",
    }
    for name in expected:
        put(name)
    assert workers.batch()[0] == 0
    assert summary("bridge") == expected
    assert {path.parent.name for path in Path().glob("out/*/results.json")} == set(expected.values())


def test_a_name_that_is_not_utf8_is_checked_once(workers):
    put(os.fsdecode("교량.ifc".encode("cp949")))
    assert workers.batch()[0] == 0
    assert workers.batch() == (0, [])


def test_a_model_keeps_its_folder_whatever_comes_and_goes(workers):
    put("y/a.ifc")
    workers.batch()
    put("x/a.ifc")
    workers.batch(paths=("models/x",))
    assert summary("bridge") == {"x/a.ifc": "a-2"}
    Path("models/y/a.ifc").unlink()
    assert workers.batch() == (0, [])
    assert summary("bridge") == {"x/a.ifc": "a-2"}


def test_a_project_file_beside_a_model_outranks_the_common_one(workers):
    for name, text in {
        "a.v2.ifc": "pass",
        "a.v2.toml": "# own",
        "b.ifc": "pass",
        "all.toml": "# common",
    }.items():
        put(name, text)
    workers.batch("--project", "models/all.toml")
    assert [job.project.content for job in workers.jobs] == [b"# own", b"# common"]


PLUGIN = Installed("owner", "owner", "2", None)
CHANGES = {
    "model": lambda patch: put("a.ifc", "pass again"),
    "project": lambda patch: put("a.toml", "model.mappings = ['words.toml'] # again"),
    "mappings": lambda patch: put("words.toml", "# again"),
    "version": lambda patch: patch.setattr(jobs, "__version__", "99"),
    "plug-in": lambda patch: patch.setattr(jobs, "installed", lambda: [PLUGIN]),
    "an output gone": lambda patch: Path("out/a/report.html").unlink(),
    "results replaced": lambda patch: Path("out/a/results.json").write_text("other"),
    "record damaged": lambda patch: Path("out/a/.batch.json").write_text("{"),
    "language": lambda patch: ["--lang", "ko"],
    "BCF version": lambda patch: ["--bcf-version", "3.0"],
    "force": lambda patch: ["--force"],
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_second_run_checks_only_what_has_changed(workers, change, monkeypatch):
    put("a.ifc")
    put("a.toml", "model.mappings = ['words.toml']")
    put("words.toml", "")
    workers.batch()
    first = Path("out/summary.csv").read_bytes()
    os.utime("models/a.ifc", (1, 1))
    assert workers.batch() == (0, [])
    assert Path("out/summary.csv").read_bytes() == first
    options = CHANGES[change](monkeypatch)
    assert workers.batch(*options if isinstance(options, list) else ()) == (0, ["a.ifc"])


def test_a_result_that_a_broken_plug_in_left_incomplete_is_tried_again(workers):
    put("a.ifc", "incomplete for now")
    put("b.ifc", "incomplete")
    workers.batch()
    assert workers.batch() == (3, ["a.ifc"])


def test_an_error_leaves_no_earlier_pass_and_keeps_the_comments(workers):
    put("a.ifc")
    workers.batch()
    Path("out/a/issues.bcf").write_text("comments")
    assert workers.batch() == (0, [])
    put("a.ifc", "broken")
    assert workers.batch() == workers.batch() == (2, ["a.ifc"])
    assert {path.name for path in Path("out/a").iterdir()} == {".batch.json", "issues.bcf", "junit.xml"}
    assert '<error type="error" message="it is broken"' in Path("out/a/junit.xml").read_text()
    assert "report.html" not in Path("out/index.html").read_text("utf-8")
    put("a.ifc")
    assert workers.batch() == (0, ["a.ifc"])
    assert workers.jobs[0].previous.content == b"comments"


def test_comments_saved_during_a_check_are_not_overwritten(workers):
    put("a.ifc")
    workers.meanwhile = lambda job: Path("out/a/issues.bcf").write_text("comments")
    assert workers.batch()[0] == 2
    assert Path("out/a/issues.bcf").read_text() == "comments"


def test_a_second_batch_cannot_start_in_the_folder_of_one_that_is_running(workers, capsys):
    put("a.ifc", "fail")
    put("other/a.ifc")
    statuses = []

    def start_another(job):
        workers.meanwhile = lambda job: None
        statuses.append(run(["batch", "models/other", "--out", "out"]))

    workers.meanwhile = start_another
    assert workers.batch(paths=["models/a.ifc"]) == (1, ["a.ifc"])
    assert statuses == [2] and "another batch is writing into out" in capsys.readouterr().err
    assert workers.batch(paths=["models/other"]) == (0, ["a.ifc"])


def test_an_interrupt_leaves_nothing_stale_and_the_next_run_goes_on(workers):
    def interrupt(job):
        if job.model.name == "b.ifc":
            raise KeyboardInterrupt

    for verdict in ("pass", "fail"):
        for name in "abc":
            put(f"{name}.ifc", verdict)
        status, _ = workers.batch()
        workers.meanwhile = interrupt
    assert status == 130
    assert summary() == {"a.ifc": "fail", "b.ifc": "waiting", "c.ifc": "waiting"}
    assert [path.parent.name for path in Path().glob("out/*/results.json")] == ["a"]
    workers.meanwhile = lambda job: None
    assert workers.batch() == (1, ["b.ifc", "c.ifc"])


def test_names_stay_text_in_the_summary_and_the_page(workers):

    for name in ("=1+1.ifc", "<script>.ifc", "한강 #1 50%.ifc"):
        put(name)
    workers.batch("--lang", "ko")
    assert Path("out/summary.csv").read_bytes().startswith(b"\xef\xbb\xbfbridge,model,status,")
    assert summary("bridge")["=1+1.ifc"] == "'=1+1"
    page = html.parse("out/index.html")
    assert not page.xpath("//script")
    assert "models/<script>.ifc" in page.xpath("//small/text()")
    assert "교량 일괄 검토" in page.xpath("//h1/text()")
    reports = [link for link in page.xpath("//a/@href") if link.endswith("report.html")]
    assert len(reports) == 3
    assert all(Path("out", unquote(urlsplit(link).path)).is_file() for link in reports)
