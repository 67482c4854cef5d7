"""Putting a run's outputs on disk: all of them whole, or none."""

import errno
import os
import shutil
import signal
import sys
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ifc_check.errors import InputError


def require_no_input(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    taken = {path.resolve() for path in inputs}
    for target in targets:
        if target.resolve() in taken:
            raise InputError(f"{target} is one of the models, and would be replaced. Write somewhere else.")


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write files by name into a folder. After an error or an interrupt, all is as it was before."""
    for name in files:
        if name in ("", "..") or Path(name).name != name:
            raise InputError(f"{name!r} is not a plain file name: choose another name for the output")
    target = folder
    try:
        # Each step registers its reverse first, since an interrupt can come between any two lines.
        with _termination_as_exit(), ExitStack() as undo, ExitStack() as temporaries:
            _make_folder(folder, undo)
            staged = []
            for name, content in files.items():
                target = folder / name
                staged.append((target, *_stage(target, content, temporaries)))
            with ExitStack() as restore:
                for target, new, earlier in staged:
                    restore.callback(_quietly, _put_back, target, new, earlier)
                    new.replace(target)
                restore.pop_all()
            undo.pop_all()
    except OSError as error:
        raise InputError(
            f"cannot write {str(target)!r}: {error.strerror or error}; {_remedy(error)}"
        ) from error


@contextmanager
def _termination_as_exit() -> Iterator[None]:
    """So that `kill`, or a job's time limit, undoes the writing as Ctrl+C does."""
    with ExitStack() as restore:
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGTERM) is signal.SIG_DFL:
            restore.callback(signal.signal, signal.SIGTERM, signal.SIG_DFL)
            signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        yield


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for path in reversed([path for path in (folder, *folder.parents) if not path.exists()]):
        undo.callback(_quietly, path.rmdir)
        path.mkdir(exist_ok=True)


def _stage(target: Path, content: bytes, temporaries: ExitStack) -> tuple[Path, Path | None]:
    """The new content, and the file that it will replace, under temporary names beside the target."""
    # Not tempfile, whose files only their owner may read. The name is short since the target's may be long.
    new, earlier = (target.with_name(f".{uuid.uuid4().hex}.tmp") for _ in range(2))
    for path in (new, earlier):
        temporaries.callback(_quietly, path.unlink)
    with new.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    if not target.exists():
        return new, None
    try:
        earlier.hardlink_to(target)
    except OSError:
        # FAT and some network shares have no hard links.
        shutil.copy2(target, earlier)
    return new, earlier


def _put_back(target: Path, new: Path, earlier: Path | None) -> None:
    if new.exists():
        return
    if earlier:
        earlier.replace(target)
    else:
        target.unlink()


def _quietly(action: Callable[..., object], *arguments: object) -> None:
    """Tidying up must not hide the error that called for it."""
    with suppress(OSError):
        action(*arguments)


def _remedy(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "free some space, or choose another folder"
    if isinstance(error, PermissionError):
        return "close any program that has it open, or choose a folder that you may write to"
    return "choose another folder"
