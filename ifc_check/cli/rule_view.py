"""What `rules` and `explain` print."""

import sys
import textwrap
from typing import Any

from ifc_check.bridge.project import Project
from ifc_check.cli.terminal import print_json, say, table
from ifc_check.extensions.loading import Plugins, load_plugins
from ifc_check.rules.catalogue import find_rule
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Equation


def _formula(equation: Equation[..., Any]) -> str:
    return f"{equation.symbol} = {equation.formula.text()}" if equation.symbol else equation.formula.text()


def working_plugins(project: Project | None = None) -> Plugins:
    """What is wrong with the others goes to standard error."""
    plugins = load_plugins(project)
    for _, reason in plugins.faults:
        print("ifc-check:", reason, file=sys.stderr)
    return plugins


def _entry(rule: Rule, plugin: str | None) -> dict[str, Any]:
    return {
        "id": rule.id,
        "plugin": plugin,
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
    plugins = working_plugins()
    if as_json:
        print_json([_entry(rule, plugins.owners.get(rule.id)) for rule in plugins.rules.values()])
    else:
        rows = ((rule.id, rule.title, f"{rule.standard}, {rule.clause}") for rule in plugins.rules.values())
        table("", ("Rule", "Checks", "Clause"), rows)


def explain(name: str) -> None:
    plugins = working_plugins()
    rule = find_rule(name, plugins.rules)
    say(f"{rule.id}: {rule.title}", "bold")
    if owner := plugins.owners.get(rule.id):
        say(f"From the plug-in {owner}")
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
