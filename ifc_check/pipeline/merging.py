"""The results of a model's several bridges as one."""

from ifc_check.result import Result, verdict


def as_one(results: list[Result]) -> Result:
    first, *others = results
    if not others:
        return first
    checks = [check for result in results for check in result.checks]
    assumed = {
        assumption.key: assumption for result in reversed(results) for assumption in result.assumptions
    }
    several = (
        f"The model holds {len(results)} bridges. Spans, assumed values and forces are given for the first; "
        "the ids of the others start with their number. model.bridge in the project file selects one."
    )
    further = [
        f"Bridge {number}: {note}"
        for number, result in enumerate(others, 2)
        for note in result.notes
        if note not in first.notes
    ]
    return first.model_copy(
        update={
            "status": verdict(checks, assumed.values()),
            "components": [component for result in results for component in result.components],
            "assumptions": [assumed[key] for key in sorted(assumed)],
            "notes": [several, *first.notes, *further],
            "rules": list({rule.id: rule for result in results for rule in result.rules}.values()),
            "checks": checks,
        }
    )
