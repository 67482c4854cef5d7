"""How failing, unchecked and waived findings are marked, so that none looks safe."""

from collections.abc import Iterable

from ifc_check.language import Translate
from ifc_check.result import Check, Status
from ifc_check.writing.drawings.drawing import grouped
from ifc_check.writing.drawings.sheet import AMBER, GREY, RED, Key, Pen

BANDS = {
    "not checked": Pen(GREY, 0.6, hatch="/"),
    "waived": Pen(AMBER, 0.6, fill="#fdf3dc", hatch="|"),
    "fail": Pen(RED, 0.8, fill="#f7d4d2", hatch="x"),
}
"""The worst is last, and drawn on top."""
CROSS = Pen(RED, 2.0)
_LISTED = 4
_ON_ASSUMPTIONS = "holds on assumed values"
_WORST_FIRST = ("fail", "not checked", "waived", "warning", _ON_ASSUMPTIONS, "pass")


def standing(check: Check) -> str:
    if check.status is Status.PASS and check.assumptions:
        return _ON_ASSUMPTIONS
    return "waived" if check.waiver else check.status.value.replace("_", " ")


def exceeded(check: Check) -> bool:
    return Status.FAIL in (check.status, check.waiver and check.waiver.status)


def ratio(utilisation: float) -> str:
    """Two decimals, and never 1.00 for a failure."""
    if utilisation >= 100:
        return "> 99"
    return f"{max(utilisation, 1.01) if utilisation > 1 else utilisation:.2f}"


def worst(checks: Iterable[Check]) -> str:
    """With no check at all, nothing has passed."""
    found = set(map(standing, checks))
    return next((name for name in _WORST_FIRST if name in found), "not checked")


def band_keys(findings: Iterable[tuple[str, str]], tr: Translate) -> list[Key]:
    """From standings and titles: for each standing that has a band, the first few checks that have it."""
    titles = grouped(dict.fromkeys(findings), lambda finding: finding[0])
    return [
        Key(
            f"{tr(name)}: {'; '.join(tr(title) for _, title in own[:_LISTED])}{' …' * (len(own) > _LISTED)}",
            pen,
        )
        for name, pen in reversed(BANDS.items())
        if (own := titles[name])
    ]
