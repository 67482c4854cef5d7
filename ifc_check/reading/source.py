"""A path to the STEP text in it, whether it is plain, zipped or XML."""

import hashlib
from pathlib import Path

from ifc_check.errors import InputError
from ifc_check.reading.limits import MAX_BYTES


def load(path: Path) -> tuple[bytes, str]:
    """The STEP text, and the SHA-256 of the file as it is."""
    data = _contents(path)
    return data, hashlib.sha256(data).hexdigest()


def _contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name the IFC file in it")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path} is larger than {MAX_BYTES >> 20} MB: export the bridge alone")
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check the path") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened ({error.strerror}): check the path and its rights"
        ) from None
    if not data.strip():
        raise InputError(f"{path} is empty: export the model again")
    return data
