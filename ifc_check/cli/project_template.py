"""The project file that `init` writes. Every line is a comment, so that it confirms nothing by itself."""

import re
from collections.abc import Iterator
from typing import Any

from ifc_check.bridge.components import UNRECOGNISED, WITHOUT_GEOMETRY
from ifc_check.bridge.project.keys import Key, as_toml, project_keys
from ifc_check.bridge.roles import Role
from ifc_check.cli.summary import headline
from ifc_check.cli.terminal import listed, wrapped
from ifc_check.language import Translate
from ifc_check.result import Result

States = dict[str, tuple[str, Any]]
# Shown whether or not this bridge needs them.
_ALWAYS = ("model.reverse", "model.mappings", "materials.steel", "supports.stations_m")
_MOST_ROLES = 40


def project_text(result: Result, tr: Translate = str) -> str:
    lines = _comment(f"{tr('Project file for')} {headline(result, tr)}.")
    lines += _comment(
        tr(
            "Everything is optional, and overrides the model. To give or confirm a value, check it and "
            "remove the # before it. MISSING and ASSUMED mark what keeps the result incomplete. "
            "docs/project-file.md lists the other keys."
        )
    )
    states = _found(result, tr) | _missing(result, tr) | _assumed(result, tr)
    header = ""
    for key in project_keys():
        for path, (state, value) in _states_of(key, states):
            own_header = key.header.replace(key.table, path.rpartition(".")[0])
            if own_header != header:
                header = own_header
                # An empty subtable would be an input of its own.
                lines += ["", header if "." not in key.table else f"# {header}"]
            shown = key.example if value is None else value
            lines += [*_comment(f"{tr(key.meaning)} {state}"), f"# {key.name} = {as_toml(shown)}"]
    return "\n".join([*lines, *_role_lines(result, tr), ""])


def _states_of(key: Key, states: States) -> Iterator[tuple[str, tuple[str, Any]]]:
    """What is said of the key itself or of its table, under each name that a table of named tables has."""
    if key.path in _ALWAYS and key.path not in states:
        yield key.path, ("", None)
    for path, state in states.items():
        name = re.search(r'"[^"]*"', path)
        general = path.replace(name[0], '"NAME"') if name else path
        if general == key.path:
            yield path, state
        elif general == key.table and key.default in (None, []) and f"{path}.{key.name}" not in states:
            yield f"{path}.{key.name}", (state[0], None)


def _found(result: Result, tr: Translate) -> States:
    found: States = {}
    if grades := sorted({c.properties["steel"] for c in result.components if "steel" in c.properties}):
        where = f"{tr('Found in the model')}: {listed(grades, tr=tr)}."
        found["materials.steel"] = where, grades[0].partition(" / ")[0]
    if lines := result.bridge.support_lines:
        found["supports.stations_m"] = tr("Found."), [round(line["station_mm"] / 1000, 3) for line in lines]
    return found


def _missing(result: Result, tr: Translate) -> States:
    reasons = {key: check.reason for check in reversed(result.checks) for key in check.needs}
    caution = tr("The value is only an example.")
    return {key: (f"{tr('MISSING')}: {tr(reason)}. {caution}", None) for key, reason in reasons.items()}


def _assumed(result: Result, tr: Translate) -> States:
    return {found.key: (f"{tr('ASSUMED')}: {tr(found.why)}", found.value) for found in result.assumptions}


def _role_lines(result: Result, tr: Translate) -> Iterator[str]:
    yield from ("", "[roles]")
    yield from _comment(
        tr(
            "What an element is, by GlobalId, or by its own or its assembly's name with * and ? as "
            f"wildcards. The roles are {', '.join(Role)}."
        )
    )
    unknown = [c for c in result.components if c.properties.get("use") in (UNRECOGNISED, WITHOUT_GEOMETRY)]
    if unknown:
        yield from _comment(tr(f"MISSING: the roles of {len(unknown)} elements that were not recognised."))
    else:
        yield '# "Inspection walkway*" = "other"'
    for component in unknown[:_MOST_ROLES]:
        yield f'# {as_toml(component.guids[0])} = "other"  # {_printable(component.name)}'


def _printable(content: str) -> str:
    return "".join(character if character.isprintable() else " " for character in content)


def _comment(content: str) -> list[str]:
    return [f"## {line}" for line in wrapped(_printable(content), 105)]
