"""The zip file. Entries stay in memory, and their names never reach the file system."""

import io
import re
import zipfile
import zlib
from collections.abc import Container, Mapping
from pathlib import Path
from typing import IO

from ifc_check.errors import InputError

MOST_BYTES = 512 << 20
MOST_ENTRIES = 100_000
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*]')
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError)


def safe_name(name: str) -> str:
    """One that stays inside the folder that someone may unpack our archive into."""
    parts = _UNSAFE.sub("_", name).replace("\\", "/").split("/")
    return "/".join(part for part in parts if part.strip(". ")) or "_"


def unused_name(name: str, taken: Container[str]) -> str:
    folder, slash, leaf = name.rpartition("/")
    number = 1
    while name in taken:
        number += 1
        name = f"{folder}{slash}{number}-{leaf}"
    return name


def unzipped(source: Path | IO[bytes]) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(source) as archive:
            entries = [e for e in archive.infolist() if not e.filename.endswith(("/", "\\")) or e.file_size]
            _require_within_limits(entries)
            files: dict[str, bytes] = {}
            for entry in entries:
                with archive.open(entry) as stream:
                    # An entry that inflates past its stated size stops there, and fails its checksum.
                    name, content = safe_name(_name(entry)), stream.read(entry.file_size + 1)
                if files.setdefault(name, content) != content:
                    raise InputError(f"it holds two different files named {name}")
    except InputError:
        raise
    except _BROKEN:
        raise InputError("it is not a zip archive, or it is damaged") from None
    return {name: content for name, content in files.items() if not name.startswith("__MACOSX/")}


def _require_within_limits(entries: list[zipfile.ZipInfo]) -> None:
    if len(entries) > MOST_ENTRIES or sum(entry.file_size for entry in entries) > MOST_BYTES:
        raise InputError(f"it unpacks to more than {MOST_BYTES >> 20} MB or {MOST_ENTRIES} files")
    if any(entry.flag_bits & _ENCRYPTED for entry in entries):
        raise InputError("it is protected by a password")
    # The other methods cannot be stopped part of the way through a block.
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise InputError("it is compressed by a method other than deflate")


def _name(entry: zipfile.ZipInfo) -> str:
    """Many tools write UTF-8 without saying so, and Korean Windows writes CP949."""
    for encoding in () if entry.flag_bits & _UTF8_NAME else ("utf-8", "cp949"):
        try:
            return entry.filename.encode("cp437").decode(encoding)
        except UnicodeError:
            continue
    return entry.filename


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            # Left alone, an entry records the platform that wrote it. Its date stays at 1980.
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
            packed = not content or name.endswith((".png", ".jpg"))
            archive.writestr(entry, content, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
