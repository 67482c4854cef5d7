"""A path to the STEP text in it, whether it is plain, zipped or XML. The contents decide, not the name."""

import hashlib
import io
import re
import zipfile
import zlib
from pathlib import Path

from ifc_check.errors import InputError
from ifc_check.reading import limits
from ifc_check.reading.ifcxml import step_from_xml
from ifc_check.step.values import StepError

_XML = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*<")
_MEMBER = re.compile(r"(^|/)(?!\._)[^/]*\.(ifc|ifcxml|xml)$", re.IGNORECASE)


def load(path: Path) -> tuple[bytes, str]:
    """The STEP text, and the SHA-256 of the file as it is."""
    data = _contents(path)
    model = _unzipped(path, data) if data.startswith(b"PK") else data
    if not model or model.isspace():
        raise InputError(f"{path} is empty: export the model again")
    is_xml = _XML.match(model)
    if model.count(b"<" if is_xml else b";") > limits.MAX_RECORDS:
        raise InputError(
            f"{path} holds more than {limits.MAX_RECORDS} records: export the bridge alone, or in parts"
        )
    return step_from_xml(model) if is_xml else model, hashlib.sha256(data).hexdigest()


def _check_size(path: Path, size: int) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(
            f"{path} holds more than {limits.MAX_BYTES >> 20} MB: export the bridge alone, or in parts"
        )


def _contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name the IFC file in it")
        _check_size(path, path.stat().st_size)
        if not path.is_file():
            raise InputError(f"{path} is a pipe or a device: save the model to a file, and name that")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check the path") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened ({error.strerror}): check the path and its rights"
        ) from None


def _unzipped(path: Path, data: bytes) -> bytes:
    """The one model in an archive, read in memory: no member's name becomes a path."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [member for member in archive.infolist() if _MEMBER.search(member.filename)]
            members = [
                member for member in members if not member.filename.lower().endswith(".xml")
            ] or members
            if len(members) != 1:
                raise InputError(
                    f"{path} holds {len(members)} IFC files, not one: unzip it and name the models"
                )
            (member,) = members
            _check_size(path, member.file_size)
            # Only these two methods stop at the size that is asked for.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
                raise InputError(
                    f"{path} has a password or an unusual compression: unzip it and name the model"
                )
            with archive.open(member) as stream:
                return stream.read(member.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
        raise StepError("it is a truncated or damaged archive") from None
