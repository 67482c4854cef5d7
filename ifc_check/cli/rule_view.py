"""The rules as their code describes them, and what `explain` prints."""

import sys
from typing import Any

from ifc_check.bridge.project import Project
from ifc_check.cli.terminal import say, wrapped
from ifc_check.extensions.loading import Plugins, load_plugins
from ifc_check.language import Translate
from ifc_check.rules.catalogue import find_rule
from ifc_check.standards.equation import Equation


def _formula(equation: Equation[..., Any]) -> str:
    return f"{equation.symbol} = {equation.formula.text()}" if equation.symbol else equation.formula.text()


def working_plugins(project: Project | None = None, tr: Translate = str) -> Plugins:
    """What is wrong with the others goes to standard error."""
    plugins = load_plugins(project)
    for _, reason in plugins.faults:
        print("ifc-check:", tr(reason), file=sys.stderr)
    return plugins


def listed_rules(plugins: Plugins) -> list[dict[str, Any]]:
    return [
        {
            "id": rule.id,
            "plugin": plugins.owners.get(rule.id),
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
        for rule in plugins.rules.values()
    ]


def explain(name: str, tr: Translate = str) -> None:
    plugins = working_plugins(tr=tr)
    rule = find_rule(name, plugins.rules)
    say(f"{rule.id}: {tr(rule.title)}", "bold")
    if owner := plugins.owners.get(rule.id):
        say(tr(f"From the plug-in {owner}"))
    say(f"{tr(rule.standard)}, {tr(rule.clause)}\n")
    say("\n".join(wrapped(tr(rule.description), 100)))
    if rule.validity:
        say("\n" + "\n".join(wrapped(f"{tr('Range of validity')}: {tr(rule.validity)}", 100)))
    for equation in rule.equations:
        say(
            f"\n({tr(equation.number)})  {_formula(equation)}"
            + (f"  [{equation.unit}]" if equation.unit else ""),
            "bold",
        )
        if equation.description:
            say(f"    {tr(equation.description)}")
        say(f"    {tr('Inputs')}: {', '.join(equation.inputs)}")
    if rule.equations:
        say("\n" + tr("Lengths are in mm, forces in N and stresses in MPa."))
