"""What a file has lost, or holds that no schema explains."""

from collections import Counter

from ifc_check.step.file import StepFile
from ifc_check.step.values import StepError

_MOST_MISSING = 0.01
"""As a share of all entities. More is a truncated file, and fewer a slip in editing."""


def check_references(file: StepFile) -> None:
    """Refuse a file that has lost entities, unless each loss can be laid to the geometry of an element."""
    if not file.missing:
        return
    lost = len(file.missing) > max(1, _MOST_MISSING * len(file.entities))
    for holder in file.of_class(
        "IfcRelationship", "IfcPropertyDefinition", "IfcProject", "IfcUnitAssignment"
    ):
        owner = holder.get("OwnerHistory")
        lost = lost or not file.missing.isdisjoint(set(holder.references()) - {owner and owner.number})
    if lost:
        raise StepError(f"it is truncated or damaged ({_missing(file)})")


def _missing(file: StepFile) -> str:
    more = f" and {len(file.missing) - 1} more" if len(file.missing) > 1 else ""
    return f"it refers to the missing entity #{min(file.missing)}{more}"


def notes(file: StepFile) -> list[str]:
    found = [_missing(file)] if file.missing else []
    if unknown := Counter(entity.ifc_class.name for entity in file.of_unknown_class()):
        listed = ", ".join(f"{count} {name}" for name, count in sorted(unknown.items()))
        found.append(f"it holds entities of classes that are not known: {listed}")
    return found
