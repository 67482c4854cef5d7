"""The single files that the commands write."""

from collections.abc import Sequence
from pathlib import Path

from ifc_check.errors import InputError
from ifc_check.writing.files import require_no_input, write_all


def write_file(path: Path, content: bytes, inputs: Sequence[Path] = ()) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give a file name.")
    require_no_input([path], inputs)
    write_all(path.parent, {path.name: content})
