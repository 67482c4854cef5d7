"""The project file that `init` writes. Every line is a comment, so that it confirms nothing by itself."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ifc_check.bridge.components import UNRECOGNISED, WITHOUT_GEOMETRY
from ifc_check.bridge.roles import Role
from ifc_check.cli.summary import headline
from ifc_check.cli.terminal import listed
from ifc_check.result import Result


@dataclass(frozen=True)
class _Entry:
    key: str
    example: Any
    meaning: str


_ENTRIES = (
    _Entry("model.length_unit", "m", "The unit that the coordinates are really in: mm, cm, m, inch or foot."),
    _Entry("model.reverse", True, "Count stations from the other end."),
    _Entry("model.mappings", ["office.toml"], "Your own words for roles, materials and properties."),
    _Entry("materials.steel", "SM355", "The grade of all structural steel."),
    _Entry(
        "materials.web_steel", "SM355", "For a hybrid girder; also top_flange_steel and bottom_flange_steel."
    ),
    _Entry("supports.stations_m", [0.4, 30.4], "Where the girders are supported, from their start."),
    _Entry("supports.substructure_omitted", True, "The model is meant to stop above the ground."),
)
_MOST_ROLES = 40


def project_text(result: Result) -> str:
    lines = _comment(f"Project file for {headline(result)}.")
    lines += _comment(
        "Everything is optional, and overrides the model. To give or confirm a value, check it and remove "
        "the # before it. MISSING and ASSUMED mark what keeps the result incomplete."
    )
    table = ""
    for entry in _ENTRIES:
        entry_table, name = entry.key.split(".")
        if entry_table != table:
            table = entry_table
            lines += ["", f"[{table}]"]
        state, value = _state(entry, result)
        lines += [*_comment(f"{entry.meaning} {state}"), f"# {name} = {_toml(value)}"]
    return "\n".join([*lines, *_grade_lines(result), *_role_lines(result), ""])


def _state(entry: _Entry, result: Result) -> tuple[str, Any]:
    for assumption in result.assumptions:
        if assumption.key == entry.key:
            return f"ASSUMED: {assumption.why}", assumption.value
    for check in result.checks:
        if entry.key in check.needs:
            return f"MISSING: {check.reason}. The value below is only an example.", entry.example
    grades = {c.properties["steel"] for c in result.components if "steel" in c.properties}
    if entry.key == "materials.steel" and grades:
        return f"Found in the model: {listed(sorted(grades))}.", min(grades).partition(" / ")[0]
    lines = result.bridge.support_lines
    if entry.key == "supports.stations_m" and lines:
        return "Found from the bearings.", [round(line["station_mm"] / 1000, 3) for line in lines]
    return "", entry.example


def _grade_lines(result: Result) -> Iterator[str]:
    needed = {key: check.reason for check in result.checks for key in check.needs if ".grades." in key}
    for key, reason in needed.items():
        yield ""
        yield from _comment(f"MISSING: {reason}. Give pairs of greatest thickness in mm and yield strength.")
        yield from (f"# [{key}]", "# yield_MPa = [[16, 355], [40, 345]]", "# tensile_MPa = 490")


def _role_lines(result: Result) -> Iterator[str]:
    yield from ("", "[roles]")
    yield from _comment(
        "What an element is, by GlobalId, or by its own or its assembly's name with * and ? as wildcards. "
        f"The roles are {', '.join(Role)}."
    )
    unknown = [c for c in result.components if c.properties.get("use") in (UNRECOGNISED, WITHOUT_GEOMETRY)]
    if unknown:
        yield from _comment(f"MISSING: the roles of {len(unknown)} elements that were not recognised.")
    else:
        yield '# "Inspection walkway*" = "other"'
    for component in unknown[:_MOST_ROLES]:
        yield f'# {_toml(component.guids[0])} = "other"  # {_printable(component.name)}'


def _toml(value: Any) -> str:
    """JSON's strings, numbers, booleans and lists are TOML's too."""
    return json.dumps(value, ensure_ascii=False)


def _printable(content: str) -> str:
    return "".join(character if character.isprintable() else " " for character in content)


def _comment(content: str) -> list[str]:
    return textwrap.wrap(_printable(content), 108, initial_indent="## ", subsequent_indent="## ")
