"""What `rules` and `explain` print."""

import textwrap
from typing import Any

from ifc_check.cli.terminal import print_json, say, table
from ifc_check.rules.catalogue import RULES, find_rule
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Equation


def _formula(equation: Equation[..., Any]) -> str:
    return f"{equation.symbol} = {equation.formula.text()}" if equation.symbol else equation.formula.text()


def _entry(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.id,
        "title": rule.title,
        "standard": rule.standard,
        "clause": rule.clause,
        "description": rule.description,
        "validity": rule.validity,
        "equations": [
            {"equation": e.number, "formula": _formula(e), "unit": e.unit, "inputs": e.inputs}
            for e in rule.equations
        ],
    }


def show_catalogue(as_json: bool) -> None:
    if as_json:
        print_json([_entry(rule) for rule in RULES.values()])
    else:
        rows = ((rule.id, rule.title, f"{rule.standard}, {rule.clause}") for rule in RULES.values())
        table("", ("Rule", "Checks", "Clause"), rows)


def explain(name: str) -> None:
    rule = find_rule(name)
    say(f"{rule.id}: {rule.title}", "bold")
    say(f"{rule.standard}, {rule.clause}\n")
    say(textwrap.fill(rule.description, 100))
    if rule.validity:
        say("\n" + textwrap.fill(f"Range of validity: {rule.validity}", 100))
    for equation in rule.equations:
        say(
            f"\n({equation.number})  {_formula(equation)}"
            + (f"  [{equation.unit}]" if equation.unit else ""),
            "bold",
        )
        if equation.description:
            say(f"    {equation.description}")
        say(f"    Inputs: {', '.join(equation.inputs)}")
    if rule.equations:
        say("\nLengths are in mm, forces in N and stresses in MPa.")
