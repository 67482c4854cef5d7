"""What `rules` and `explain` print."""

import sys
from typing import Any

from ifc_check.bridge.project import Project
from ifc_check.cli.terminal import print_json, say, table, wrapped
from ifc_check.extensions.loading import Plugins, load_plugins
from ifc_check.language import Translate
from ifc_check.rules.catalogue import find_rule
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Equation


def _formula(equation: Equation[..., Any]) -> str:
    return f"{equation.symbol} = {equation.formula.text()}" if equation.symbol else equation.formula.text()


def working_plugins(project: Project | None = None, tr: Translate = str) -> Plugins:
    """What is wrong with the others goes to standard error."""
    plugins = load_plugins(project)
    for _, reason in plugins.faults:
        print("ifc-check:", tr(reason), file=sys.stderr)
    return plugins


def _entry(rule: Rule, plugin: str | None, tr: Translate) -> dict[str, Any]:
    return {
        "id": rule.id,
        "plugin": plugin,
        "title": tr(rule.title),
        "standard": rule.standard,
        "clause": rule.clause,
        "description": tr(rule.description),
        "validity": tr(rule.validity),
        "equations": [
            {"equation": e.number, "formula": _formula(e), "unit": e.unit, "inputs": e.inputs}
            for e in rule.equations
        ],
    }


def _source(rule: Rule, tr: Translate) -> str:
    return f"{tr(rule.standard)}, {tr(rule.clause)}"


def show_catalogue(as_json: bool, tr: Translate = str) -> None:
    plugins = working_plugins(tr=tr)
    if as_json:
        print_json([_entry(rule, plugins.owners.get(rule.id), tr) for rule in plugins.rules.values()])
    else:
        rows = ((rule.id, tr(rule.title), _source(rule, tr)) for rule in plugins.rules.values())
        table("", ("Rule", "What", "Clause"), rows, tr)


def explain(name: str, tr: Translate = str) -> None:
    plugins = working_plugins(tr=tr)
    rule = find_rule(name, plugins.rules)
    say(f"{rule.id}: {tr(rule.title)}", "bold")
    if owner := plugins.owners.get(rule.id):
        say(tr(f"From the plug-in {owner}"))
    say(_source(rule, tr) + "\n")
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
