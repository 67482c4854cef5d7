"""Slow work on a model, kept on disk for the next check of it.

An entry is named by a digest of everything that it follows from, this package's own files included, so it is
never stale. Entries are pickles: the folder must be the caller's own.
"""

import io
import pickle
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Store:
    folder: Path | None = None
    """Without one, nothing is kept."""
    prefix: str = ""
    """Starts the name of each entry, so that those of one model can be removed together."""

    def recall(
        self,
        function: Callable[..., T],
        *arguments: Any,
        key: Any = None,
        keep: Callable[[T], bool] = lambda _: True,
    ) -> T:
        """What a pure function returns. `key` stands for arguments that are not themselves what it reads."""
        if self.folder is None:
            return function(*arguments)
        digest = _digest((code_stamp(), function.__qualname__, arguments if key is None else key))
        entry = self.folder / f"{self.prefix}-{digest}.pickle"
        # A missing or damaged entry only costs the time to work it out again.
        with suppress(Exception):
            return pickle.loads(entry.read_bytes())
        if keep(value := function(*arguments)):
            _write(entry, value)
        return value


def _write(entry: Path, value: Any) -> None:
    partial = entry.with_suffix(f".{uuid.uuid4().hex}")
    with suppress(OSError, RecursionError):
        try:
            entry.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
            partial.replace(entry)
        finally:
            partial.unlink(missing_ok=True)


def _digest(value: Any) -> str:
    content = io.BytesIO()
    pickler = pickle.Pickler(content, protocol=4)
    # With no memo, equal values give equal bytes whether or not they share their parts.
    pickler.fast = True
    pickler.dump(value)
    return sha256(content.getbuffer()).hexdigest()[:32]


@cache
def code_stamp() -> list[tuple[int, int]]:
    """The state of this package's files when first asked for."""
    files = sorted(Path(__file__).parent.rglob("*.py"))
    return [(status.st_size, status.st_mtime_ns) for status in map(Path.stat, files)]
