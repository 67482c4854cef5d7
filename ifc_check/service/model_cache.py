"""Keeps the folder of read models within bounds. Each entry's name starts with its model's SHA-256."""

import re
from collections.abc import Container
from contextlib import suppress
from pathlib import Path

from ifc_check.service import disk

_SHA256 = re.compile(r"[0-9a-f]{64}")
_HALF_WRITTEN = re.compile(r"[0-9a-f]{64}.*\.[0-9a-f]{32}")


def trim(cache: Path, most_bytes: int, used: Container[str]) -> None:
    """Removes the entries of models that no job has, and then those that were used longest ago."""
    entries = []
    for path in cache.glob("*"):
        model = _SHA256.match(path.name)
        if model and model[0] not in used:
            disk.remove(path)
        elif model:
            # A worker may be replacing it.
            with suppress(FileNotFoundError):
                status = path.stat()
                entries.append((max(status.st_mtime, status.st_atime), status.st_size, path))
    for _, size, path in sorted(entries, reverse=True):
        if size > most_bytes:
            disk.remove(path)
        else:
            most_bytes -= size


def sweep(cache: Path) -> None:
    """Removes what killed workers were writing. No worker may be running."""
    for path in cache.glob("*"):
        if _HALF_WRITTEN.fullmatch(path.name):
            disk.remove(path)
