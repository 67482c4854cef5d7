"""What `calc` prints."""

from ifc_check.calc.case import Calculation
from ifc_check.cli.summary import show_notes, show_verdict, title_of
from ifc_check.cli.terminal import say, status_text, table
from ifc_check.language import Translate
from ifc_check.standards.formula import number_text


def show_calculation(calculation: Calculation, tr: Translate = str) -> None:
    values = [(n, number_text(v) if type(v) is float else str(v)) for n, v in calculation.values.items()]
    table("Values", ("Name", "Value"), values, tr)
    found = [
        (step.symbol, f"{number_text(step.value)} {step.unit}".strip(), tr(step.what))
        for step in calculation.steps
        if not step.formula and step.value is not None
    ]
    table("Values that the equations use", ("Symbol", "Value", "What"), found, tr)
    rows = [
        (
            status_text(check.status, tr),
            title_of(check, tr),
            tr(check.reason),
            "" if check.utilisation is None else f"{check.utilisation:.3f}",
            tr(check.equation or check.clause),
        )
        for check in calculation.checks
    ]
    table("Checks", ("", "What", "Result", "Ratio", "Equation"), rows, tr)
    show_notes(calculation.notes, tr)
    if calculation.checks:
        say()
        show_verdict(calculation.status, calculation.checks, tr)
