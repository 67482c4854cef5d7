"""Imported forces set against the model's own."""

from collections.abc import Iterator

import numpy as np

from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Missing
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Place, not_checked
from ifc_check.rules.loads.effects import PERMANENT, GirderEffects
from ifc_check.rules.loads.forces import analysis, imported_forces
from ifc_check.rules.rule import MODEL_INTEGRITY, Rule
from ifc_check.standards.equation import OutOfRange

_AGREES = 0.10
# The two methods of distribution differ by up to a fifth.
_LOW = 0.75
_INCREDIBLE = 0.4
IMPORTED = Rule(
    "loads.imported-forces",
    "Imported forces",
    MODEL_INTEGRITY,
    "imported forces",
    "Warns where the file given with --forces lacks a girder, a case or a stretch, for which the model's own "
    f"analysis is used; where its dead-load moments differ from the model's by over {_AGREES:.0%} of their "
    f"peak; and where a moment or shear peaks under {_LOW:.0%} of the model's. Under {_INCREDIBLE:.0%}, as "
    "when tonnes are read as kN, the bridge cannot pass.",
    remedy="Check the table's girders, cases, units and signs, and that its loads are unfactored and are "
    "those of this model.",
)


@checker(Girder, IMPORTED, only_faults=True)
def imported(girder: Girder, context: Context) -> Findings:
    if context.imported is None:
        return
    name, replaced = context.imported.name, context.derived(imported_forces)[girder]
    try:
        own = context.derived(analysis).girders[girder]
    except (Missing, OutOfRange) as cause:
        lacking = (
            f"lacks {', '.join(replaced.lacking)}" if replaced.lacking else "cannot be set against the model"
        )
        yield IMPORTED, not_checked(f"{name} {lacking}, and {cause}")
        return
    if replaced.lacking:
        reason = f"{name} lacks {', '.join(replaced.lacking)}, so the model's own analysis is used for that"
        yield IMPORTED, Finding(Status.WARNING, reason, Place("coverage"))
    for compare in (_dead_load, _peaks):
        yield from ((IMPORTED, finding) for finding in compare(replaced.effects, own, name))


def _dead_load(theirs: GirderEffects, ours: GirderEffects, name: str) -> Iterator[Finding]:
    """Offices share out barriers and pavement in different ways, so those are judged only in the sum."""
    for loads in (PERMANENT[:1], PERMANENT):
        given, weighed = (np.sum([e.of_case(load)[0] for load in loads], axis=0) for e in (theirs, ours))
        worst, peak = np.abs(given - weighed).argmax(), np.abs(weighed).max()
        if abs(given - weighed)[worst] > _AGREES * peak:
            reason = (
                f"the dead-load moment {' + '.join(loads)} is {given[worst] / 1e6:.0f} kN·m in {name}, but "
                f"the model's weight gives {weighed[worst] / 1e6:.0f} kN·m"
            )
            yield Finding(Status.WARNING, reason, Place("dead load", float(ours.stations[worst])))
            return


def _peaks(theirs: GirderEffects, ours: GirderEffects, name: str) -> Iterator[Finding]:
    """Catches a wrong unit, an empty column, and traffic without its impact or lane load."""
    shares = {
        f"{load} {effect}": float(given / own)
        for effect in ("moment", "shear")
        for load in ("DC1", "LL", "FAT")
        for given, own in [[e.cases(effect)[load].magnitude.max() for e in (theirs, ours)]]
        if given < _LOW * own
    }
    if shares:
        low = ", ".join(f"{what} {share:.0%}" for what, share in shares.items())
        reason = f"the peaks in {name} are only part of the model's own: {low}"
        if min(shares.values()) < _INCREDIBLE:
            yield not_checked(f"{reason}; check its units, cases and columns", Place("size"))
        else:
            yield Finding(Status.WARNING, reason, Place("size"))
