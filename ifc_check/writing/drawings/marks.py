"""How failing, unchecked and waived findings are marked, so that none looks safe."""

from collections.abc import Iterable

from ifc_check.result import Check, Status
from ifc_check.writing.drawings.sheet import AMBER, GREY, RED, Pen

BANDS = {
    "not checked": Pen(GREY, 0.6, hatch="/"),
    "waived": Pen(AMBER, 0.6, fill="#fdf3dc", hatch="|"),
    "fail": Pen(RED, 0.8, fill="#f7d4d2", hatch="x"),
}
"""The worst is last, and drawn on top."""
CROSS = Pen(RED, 2.0)


def standing(check: Check) -> str:
    return "waived" if check.waiver else check.status.value.replace("_", " ")


def exceeded(check: Check) -> bool:
    return Status.FAIL in (check.status, check.waiver and check.waiver.status)


def worst(checks: Iterable[Check]) -> str:
    """With no check at all, nothing has passed."""
    found = set(map(standing, checks))
    return next(
        (s for s in ("fail", "not checked", "waived", "warning", "pass") if s in found), "not checked"
    )
