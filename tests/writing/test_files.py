import errno
import os
import signal
import stat
from pathlib import Path

import pytest

from ifc_check.errors import InputError
from ifc_check.writing.files import write_all

EARLIER = {"results.json": b"earlier results", "issues.bcf": b"earlier issues", "notes.txt": b"mine"}
NEW = {"results.json": b"results", "교량.checked.ifc": b"model", "issues.bcf": b"issues"}
DISK_FULL = OSError(errno.ENOSPC, "No space left on device")
DENIED = PermissionError(errno.EACCES, "Permission denied")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    for name, content in EARLIER.items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def fail(monkeypatch, owner, name, error, call, afterwards=False):
    """Make one call of a function, counted from 1, raise before or after it does its work."""
    original, calls = getattr(owner, name), []

    def failing(*arguments, **options):
        calls.append(arguments)
        if len(calls) != call:
            return original(*arguments, **options)
        if afterwards:
            original(*arguments, **options)
        raise error

    monkeypatch.setattr(owner, name, failing)


def test_outputs_are_replaced_and_other_files_kept(folder):
    write_all(folder, NEW)
    assert contents(folder) == EARLIER | NEW


def test_missing_folders_are_made_and_permissions_follow_the_umask(tmp_path):
    before = os.umask(0o027)
    try:
        write_all(tmp_path / "a" / "b", NEW)
    finally:
        os.umask(before)
    assert contents(tmp_path / "a" / "b") == NEW
    assert stat.S_IMODE((tmp_path / "a" / "b" / "issues.bcf").stat().st_mode) == 0o640


@pytest.mark.parametrize("call", [1, 2, 3])
def test_a_full_disk_leaves_the_earlier_outputs(folder, monkeypatch, call):
    fail(monkeypatch, os, "fsync", DISK_FULL, call)
    with pytest.raises(InputError, match=f"{list(NEW)[call - 1]}.*No space left on device; free some space"):
        write_all(folder, NEW)
    assert contents(folder) == EARLIER


@pytest.mark.parametrize("hard_links", [True, False])
def test_a_locked_last_file_brings_back_those_already_replaced(folder, monkeypatch, hard_links):
    if not hard_links:
        fail(monkeypatch, Path, "hardlink_to", DENIED, 1)
    fail(monkeypatch, Path, "replace", DENIED, 3)
    with pytest.raises(InputError, match=r"issues\.bcf.*close any program"):
        write_all(folder, NEW)
    assert contents(folder) == EARLIER


@pytest.mark.parametrize("afterwards", [False, True])
@pytest.mark.parametrize("call", [1, 2, 3])
@pytest.mark.parametrize("step", [(os, "fsync"), (Path, "replace")], ids=["staging", "replacing"])
def test_an_interrupt_leaves_the_earlier_outputs(folder, monkeypatch, step, call, afterwards):
    fail(monkeypatch, *step, KeyboardInterrupt(), call, afterwards)
    with pytest.raises(KeyboardInterrupt):
        write_all(folder, NEW)
    assert contents(folder) == EARLIER


@pytest.mark.parametrize(
    "step", [(os, "fsync"), (Path, "replace"), (Path, "mkdir")], ids=lambda step: step[1]
)
def test_a_failure_removes_only_the_folders_that_it_made(tmp_path, monkeypatch, step):
    (tmp_path / "mine").mkdir()
    fail(monkeypatch, *step, DISK_FULL, 2)
    with pytest.raises(InputError):
        write_all(tmp_path / "mine" / "a" / "b", NEW)
    assert list(tmp_path.rglob("*")) == [tmp_path / "mine"]


def test_a_read_only_folder_is_an_input_error(folder, monkeypatch):
    # Permission bits would not stop a test that runs as root.
    fail(monkeypatch, Path, "open", OSError(errno.EROFS, "Read-only file system"), 1)
    with pytest.raises(InputError, match="Read-only file system; choose another folder"):
        write_all(folder, NEW)
    assert contents(folder) == EARLIER


def test_a_file_in_the_place_of_the_folder_is_kept(folder):
    with pytest.raises(InputError, match=r"notes\.txt"):
        write_all(folder / "notes.txt", NEW)
    assert contents(folder) == EARLIER


def test_a_folder_in_the_place_of_a_file_stops_everything(folder):
    (folder / "report.html").mkdir()
    with pytest.raises(InputError, match=r"report\.html"):
        write_all(folder, NEW | {"report.html": b"report"})
    (folder / "report.html").rmdir()
    assert contents(folder) == EARLIER


def test_the_longest_name_can_be_written_and_a_longer_one_is_refused(tmp_path):
    write_all(tmp_path, {"a" * 255: b"1"})
    with pytest.raises(InputError):
        write_all(tmp_path, {"a" * 255: b"2", "a" * 256: b"2"})
    assert contents(tmp_path) == {"a" * 255: b"1"}


@pytest.mark.parametrize("name", ["", ".", "..", "../results.json", "a/b"])
def test_a_name_cannot_leave_the_folder(tmp_path, name):
    with pytest.raises(InputError, match="not a plain file name"):
        write_all(tmp_path / "out", {name: b""})
    assert contents(tmp_path) == {}


def test_being_terminated_leaves_the_earlier_outputs(folder, monkeypatch):
    def terminated(_):
        assert signal.getsignal(signal.SIGTERM) is not signal.SIG_DFL
        signal.raise_signal(signal.SIGTERM)

    before = {path: path.read_bytes() for path in folder.iterdir()}
    monkeypatch.setattr(os, "fsync", terminated)
    with pytest.raises(SystemExit, match="143"):
        write_all(folder, {"results.json": b"new"})
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL
