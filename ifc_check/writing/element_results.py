"""What the result says of each element, as the values of its property set."""

from collections import Counter, defaultdict

from ifc_check.result import Check, ElementRecord, Result, Status, Verdict, verdict
from ifc_check.writing.check_words import governing

Values = dict[str, str | float | int | bool]

_WORST_FIRST = (Verdict.FAIL, Verdict.INCOMPLETE, Verdict.PASS)


def element_results(result: Result, model_index: int) -> list[tuple[list[ElementRecord], Values]]:
    """The elements of checked components in one model, grouped by their values."""
    checks: dict[str, list[Check]] = defaultdict(list)
    for check in result.checks:
        checks[check.component].append(check)
    components: dict[ElementRecord, dict[str, None]] = defaultdict(dict)
    for component in result.components:
        for element in component.elements:
            if element.model == model_index and component.id in checks:
                components[element][component.id] = None
    failing = {guid for check in result.checks if check.status == Status.FAIL for guid in check.guids}
    groups: dict[tuple[tuple[str, ...], bool], list[ElementRecord]] = defaultdict(list)
    for element in sorted(components, key=lambda element: element.entity):
        groups[tuple(components[element]), element.guid in failing].append(element)
    # An assumption that no check claims, such as the unit of length, lies under them all.
    claimed = {key for check in result.checks for key in check.assumptions}
    general = [assumption for assumption in result.assumptions if assumption.key not in claimed]
    # So does a check of the whole run, such as a broken plug-in's.
    of_the_run = checks.get("", [])
    found = []
    for (ids, named), elements in groups.items():
        status = min((verdict(checks[id_] + of_the_run, general) for id_ in ids), key=_WORST_FIRST.index)
        own = [check for id_ in ids for check in checks[id_]] + of_the_run
        numbers = _governing(own)
        # That a deck passes a screening for wind says nothing of its strength.
        if status is not Verdict.FAIL and all(beyond := [_out_of_scope(checks[id_]) for id_ in ids]):
            status, numbers = Verdict.INCOMPLETE, {"Reason": beyond[0]}
        assumed = sorted(
            {*(key for check in own for key in check.assumptions), *(each.key for each in general)}
        )
        values: Values = {
            "Status": status.value,
            "NamedInFailingCheck": named,
            "Component": ", ".join(ids),
            **numbers,
            **_counts(own),
            **_waivers(own),
            "Assumptions": ", ".join(assumed),
            "Needs": ", ".join(sorted({key for check in own for key in check.needs})),
            "CheckedWith": f"ifc-check {result.version}".strip(),
        }
        found.append((elements, {name: value for name, value in values.items() if value != ""}))
    return found


def _out_of_scope(checks: list[Check]) -> str:
    """Why the verdict does not cover a component's strength, if it does not."""
    beyond = (c for c in checks if c.rule == "concrete.strength" and c.status == Status.NOT_APPLICABLE)
    return next((check.reason for check in beyond), "")


def _governing(checks: list[Check]) -> Values:
    made = [check for check in checks if check.status not in (Status.NOT_CHECKED, Status.NOT_APPLICABLE)]
    values: Values = {}
    if utilisations := [check.utilisation for check in made if check.utilisation is not None]:
        values["MaxUtilisation"] = float(max(utilisations))
    if worst := governing(made):
        equation = f" ({worst.equation})" if worst.equation else ""
        values["GoverningRule"] = worst.rule
        values["GoverningClause"] = f"{worst.standard} {worst.clause}{equation}".strip()
        values["Reason"] = worst.reason
        if worst.station_m is not None:
            values["GoverningStation_m"] = float(worst.station_m)
    return values


def _counts(checks: list[Check]) -> Values:
    counts = Counter(check.status for check in checks)
    return {
        "ChecksPassed": counts[Status.PASS],
        "ChecksFailed": counts[Status.FAIL],
        "ChecksNotMade": counts[Status.NOT_CHECKED],
        "Warnings": counts[Status.WARNING],
    }


def _waivers(checks: list[Check]) -> Values:
    """The rules under each reason, so that a pass which rests on a waiver says so."""
    rules: dict[str, dict[str, None]] = defaultdict(dict)
    for check in checks:
        if waiver := check.waiver:
            rules[f"{waiver.reason} ({waiver.by})" if waiver.by else waiver.reason][check.rule] = None
    if not rules:
        return {}
    return {
        "ChecksWaived": sum(check.waiver is not None for check in checks),
        "Waivers": "; ".join(f"{', '.join(ids)}: {reason}" for reason, ids in rules.items()),
    }
