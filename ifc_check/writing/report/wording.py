"""How a check's numbers, place and clause are written, on the first screen and on its sheet alike."""

import re
from collections.abc import Iterable

from ifc_check.result import Check, Status

_LEAST_SHOWN_EXCESS = 1.001
_UNIT = re.compile(r"_(mm?[234]?|MPa|kPa|kNm2?|kN|N|deg|s|g|C|Hz|t|percent|(?:kN|N|m|km)_per_\w+)$")
_SYMBOL = re.compile(r"[A-Za-z]|alpha|beta|gamma|[Dd]elta|epsilon|eta|theta|lambda|mu|rho|sigma|phi|omega")
_UNIT_SPELLING = (
    ("_per_", "/"),
    ("kNm", "kN·m"),
    ("deg", "°"),
    ("percent", "%"),
    ("2", "²"),
    ("3", "³"),
    ("4", "⁴"),
)


def ratio(utilisation: float) -> str:
    """Three decimals, and never 1.000 for a failure."""
    if utilisation >= 100:
        return f"{utilisation:.0f}"
    return f"{max(utilisation, _LEAST_SHOWN_EXCESS) if utilisation > 1 else utilisation:.3f}"


def stations(check: Check) -> str:
    if check.stretch_m and check.stretch_m[0] < check.stretch_m[1]:
        return f"{metres(check.stretch_m[0])}–{metres(check.stretch_m[1])} m"
    return "" if check.station_m is None else f"{metres(check.station_m)} m"


def metres(length: float) -> str:
    return f"{round(length, 2):g}"


def state(check: Check) -> str:
    """The status, with a waived finding told apart from a warning."""
    return "waived" if check.waiver else check.status.value


def is_nominal(check: Check) -> bool:
    """A pass whose ratio is no share of a strength: a size or grade that was chosen at its limit."""
    return check.utilisation == 1 and check.status is Status.PASS


def is_standard(name: str) -> bool:
    """A published source, which has a number or a year, and not a topic such as model integrity."""
    return any(map(str.isdigit, name))


def clause(number: str, equation: str | None) -> str:
    """With its equation, which may itself be a paragraph of that clause."""
    if equation and equation.partition("(")[0] == number:
        return equation
    return f"{number} ({equation})" if equation and equation != number else number


def listed(names: Iterable[str], most: int = 6) -> str:
    distinct = list(dict.fromkeys(filter(None, names)))
    return ", ".join(distinct[:most]) + (f" +{len(distinct) - most}" if len(distinct) > most else "")


def name_and_unit(key: str) -> tuple[str, str]:
    """`web_depth_mm` is `web_depth` in mm. In `r_t` the last letter is a subscript."""
    found = _UNIT.search(key)
    if not found or (len(found[1]) == 1 and _SYMBOL.fullmatch(key[: found.start()])):
        return key, ""
    unit = found[1]
    for typed, printed in _UNIT_SPELLING:
        unit = unit.replace(typed, printed)
    return key[: found.start()], unit
