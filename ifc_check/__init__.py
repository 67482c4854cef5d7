"""Checks an exported bridge IFC against the Korean design standards (KDS).

The names in `__all__`, the records that a `Result` holds and `ifc_check.plugin` are the public API.
All else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ifc_check._version import __version__
from ifc_check.errors import InputError

if TYPE_CHECKING:
    from ifc_check.library import check, check_and_write
    from ifc_check.result import Check, Result, Status, Verdict

__all__ = ["Check", "InputError", "Result", "Status", "Verdict", "__version__", "check", "check_and_write"]


def __getattr__(name: str) -> Any:
    # On first use, so that the command starts without loading the geometry libraries.
    if name in __all__:
        return getattr(import_module("ifc_check.library" if name.islower() else "ifc_check.result"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
