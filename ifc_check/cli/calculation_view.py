"""What `calc` prints."""

from ifc_check.calc.case import Calculation
from ifc_check.cli.summary import show_verdict
from ifc_check.cli.terminal import say, status_text, table
from ifc_check.standards.formula import number_text


def show_calculation(calculation: Calculation) -> None:
    values = calculation.values.items()
    table(
        "Values", ("Name", "Value"), ((n, number_text(v) if type(v) is float else str(v)) for n, v in values)
    )
    rows = [
        (
            status_text(check.status),
            f"{check.title}{', ' + check.subject if check.subject else ''}",
            check.reason,
            "" if check.utilisation is None else f"{check.utilisation:.3f}",
            check.equation or check.clause,
        )
        for check in calculation.checks
    ]
    table("Checks", ("", "What", "Result", "Ratio", "Equation"), rows)
    for note in calculation.notes:
        say(f"\nNote: {note}")
    if calculation.checks:
        say()
        show_verdict(calculation.status, calculation.checks)
