"""Reads a stored results.json back."""

import json
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ifc_check.errors import InputError
from ifc_check.result import Result

_FORMAT = Result.model_fields["format"].default


def read_result(path: Path) -> Result:
    """From the file, or from the folder that holds it."""
    if path.is_dir():
        path /= "results.json"
    try:
        content = _parsed(path.read_bytes())
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Name a results.json, or the folder that holds one."
        ) from None
    except (ValueError, RecursionError):
        raise InputError(
            f"{path} is not JSON, or is cut short. Name a results.json that `ifc-check check` wrote."
        ) from None
    stated = content.get("format") if isinstance(content, dict) else None
    if isinstance(stated, int) and stated > _FORMAT:
        raise InputError(f"{path} has format {stated}, and this version reads {_FORMAT}. Upgrade ifc-check.")
    if stated is None or not {"components", "checks"} <= content.keys():
        raise InputError(
            f"{path} is not the result of a check. Name a results.json that `ifc-check check` wrote."
        )
    try:
        return Result.model_validate(content)
    except ValidationError as invalid:
        where = ".".join(map(str, invalid.errors()[0]["loc"]))
        raise InputError(f"{path} is damaged at {where}. Check the bridge again.") from None


def _parsed(content: bytes) -> Any:
    try:
        return json.loads(content)
    except UnicodeDecodeError:
        # As an editor on Korean Windows saves it.
        return json.loads(content.decode("cp949"))
