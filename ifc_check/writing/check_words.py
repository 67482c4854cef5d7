"""How the workbook, the JUnit file and a batch's summary put a check into words."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ifc_check.language import Translate
from ifc_check.result import Check, Status

WAIVED = "waived"
STANDINGS = ("fail", "not_checked", WAIVED, "warning", "pass", "not_applicable")
"""What needs attention comes first."""


def standing(check: Check) -> str:
    """Its status, with a waiver told apart from other warnings."""
    return WAIVED if check.waiver else check.status.value


def in_words(status: str, tr: Translate) -> str:
    return tr(status.replace("_", " "))


def tally(checks: Iterable[Check]) -> dict[str, int]:
    counts = Counter(map(standing, checks))
    return {kind: counts[kind] for kind in STANDINGS}


def governing(checks: Sequence[Check]) -> Check | None:
    """A failure governs even if it has no utilisation."""
    made = (check for check in checks if check.status is Status.FAIL or check.utilisation is not None)
    return max(made, key=lambda check: (check.status is Status.FAIL, check.utilisation or 0.0), default=None)


def place(check: Check) -> str:
    if check.stretch_m and check.stretch_m[0] < check.stretch_m[1]:
        return f"{check.stretch_m[0]:.1f}–{check.stretch_m[1]:.1f} m"
    return "" if check.station_m is None else f"{check.station_m:.1f} m"


def waiver_text(check: Check, tr: Translate) -> str:
    """The reason and the name are the user's own words."""
    if not check.waiver:
        return ""
    found = in_words(check.waiver.status, tr)
    by = f" ({check.waiver.by})" if check.waiver.by else ""
    return f"{tr(WAIVED)} [{found}]: {check.waiver.reason}{by}"
