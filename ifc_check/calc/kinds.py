"""From a case file to its calculation. Each module of `cases` holds the kind that it is named after."""

import difflib
import pkgutil
from importlib import import_module
from pathlib import Path

from ifc_check.bridge.settings import read_toml, validate
from ifc_check.calc import cases
from ifc_check.calc.case import Calculation, Case
from ifc_check.errors import InputError


def kinds() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(cases.__path__))


def calculate(path: Path) -> Calculation:
    table = read_toml(path)
    kind = table.get("kind")
    if kind not in kinds():
        nearest = difflib.get_close_matches(str(kind), kinds(), n=1)
        problem = "kind is missing" if kind is None else f"unknown kind {kind!r}"
        remedy = f"Did you mean {nearest[0]}?" if nearest else f"Use one of: {', '.join(kinds())}."
        raise InputError(f"{path}: {problem}. {remedy}")
    case: type[Case] = import_module(f"{cases.__name__}.{kind}").CASE
    return validate(case, table, str(path)).calculate()
