"""Files that outlast a power cut, and names that are safe to show and to save under."""

import os
import re
import shutil
import unicodedata
from contextlib import suppress
from pathlib import Path

_LONGEST_NAME_BYTES = 200
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def plain_name(uploaded: str, fallback: str) -> str:
    """The last part of an uploaded name, as a file name that every system takes."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", uploaded))[-1]
    name = "".join(c if _is_allowed(c) else "_" for c in last).strip(" .")
    stem, dot, suffix = name.rpartition(".")
    if not dot or len(suffix) > 10:
        stem, dot, suffix = name, "", ""
    room = _LONGEST_NAME_BYTES - len(suffix.encode())
    name = (stem.encode()[:room].decode(errors="ignore") + dot + suffix).rstrip(" .")
    return f"_{name}" if _DEVICE.match(name) else name or fallback


def _is_allowed(character: str) -> bool:
    is_space = unicodedata.category(character) == "Zs"
    return is_space or (character.isprintable() and character not in '<>:"|?*')


def share(source: Path, target: Path) -> None:
    """The same content and date under a second name. Neither is ever changed."""
    try:
        target.hardlink_to(source)
    except OSError:
        # FAT and some network shares have no hard links.
        shutil.copy2(source, target)


def flush(folder: Path) -> None:
    """Puts a folder's files, and its own entry, on the disk."""
    for path in folder.iterdir():
        with path.open("r+b") as stream:
            os.fsync(stream.fileno())
    for path in (folder, folder.parent):
        # Windows cannot open a folder, and some file systems cannot flush one.
        with suppress(OSError):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def remove(path: Path) -> None:
    """What cannot go now goes when the server next starts."""
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()
