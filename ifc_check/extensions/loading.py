"""Imports the installed plug-ins, and holds each to the API. One that is faulty is left out whole."""

import re
import sys
from collections.abc import Mapping
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ifc_check.bridge.mappings import read_mapping
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import Settings, validate
from ifc_check.errors import InputError
from ifc_check.extensions.api import Format, Plugin, PluginChecker
from ifc_check.extensions.checking import engine_checker
from ifc_check.extensions.discovery import Installed, installed
from ifc_check.extensions.faults import PluginFault, guarded
from ifc_check.result import PluginRecord
from ifc_check.rules.catalogue import RULES, registered
from ifc_check.rules.context import Checker
from ifc_check.rules.finding import not_checked
from ifc_check.rules.rule import Rule

_PLAIN_FILE_NAME = re.compile(r"\w(?:[\w .-]{0,78}\w)?")


@dataclass
class Plugins:
    """What the plug-ins that work add, and what is wrong with the others."""

    records: list[PluginRecord] = field(default_factory=list)
    rules: dict[str, Rule] = field(default_factory=lambda: dict(RULES))
    """The built-in ones too."""
    owners: dict[str, str] = field(default_factory=dict)
    """The plug-in of each rule that is not built in."""
    checkers: list[Checker[Any]] = field(default_factory=list)
    mappings: list[Path] = field(default_factory=list)
    formats: list[tuple[str, str, Format]] = field(default_factory=list)
    """The plug-in, the file's name and the function."""
    faults: list[tuple[str, str]] = field(default_factory=list)
    """The plug-in and the reason."""


def load_plugins(project: Project | None = None) -> Plugins:
    """Raises `InputError` only for a fault in a plug-in's table of the project file."""
    project = project or Project()
    plugins = Plugins()
    for found in installed():
        name = found.name
        try:
            if any(name == other.name for other in plugins.records):
                raise PluginFault("another package has a plug-in of that name")
            _add(plugins, name, _imported(found), project.plugins.get(name, {}))
        except PluginFault as fault:
            plugins.faults.append((name, f"the plug-in {name} could not be loaded ({fault})"))
        plugins.records.append(PluginRecord(name=name, package=found.package, version=found.version))
    names = [record.name for record in plugins.records]
    for name in dict.fromkeys([*project.rules.required_plugins, *project.plugins]):
        if name not in names:
            reason = f"the project file requires the plug-in {name}, which is not installed"
            plugins.faults.append((name, f"{reason} (installed: {', '.join(names)})" if names else reason))
    return plugins


def _imported(found: Installed) -> Plugin:
    if found.entry is None:
        raise PluginFault("its list of entry points is malformed")
    # What it prints must not land in the middle of a command's JSON.
    with guarded(), redirect_stdout(sys.stderr):
        plugin = found.entry.load()
    if not isinstance(plugin, Plugin):
        raise PluginFault(f"its entry point names a {type(plugin).__name__}, not a Plugin")
    return plugin


def _add(plugins: Plugins, name: str, plugin: Plugin, table: dict[str, Any]) -> None:
    settings = _settings(name, plugin, table)
    with guarded():
        checkers = [engine_checker(_sound(checker), name, settings) for checker in plugin.checkers]
        rules = registered(plugins.rules, checkers)
        mappings = [_mapping_file(Path(path)) for path in plugin.mappings]
        formats = [(name, *_sound_format(*pair)) for pair in plugin.formats.items()]
    plugins.owners |= dict.fromkeys(rules.keys() - plugins.rules.keys(), name)
    plugins.rules = rules
    plugins.checkers += checkers
    plugins.mappings += mappings
    plugins.formats += formats


def _settings(name: str, plugin: Plugin, table: Mapping[str, Any]) -> Settings:
    model = plugin.settings
    with guarded():
        if not (isinstance(model, type) and issubclass(model, Settings)):
            raise PluginFault("its settings are not a subclass of Settings")
        if model.model_config.get("extra") != "forbid":
            raise PluginFault("its settings would accept unknown keys")
        if required := [key for key, own in model.model_fields.items() if own.is_required()]:
            raise PluginFault(f"its setting {required[0]} has no default")
        defaults = model()
    if not table:
        return defaults
    source = f"project file, [plugins.{name}]"
    if not model.model_fields:
        raise InputError(f"{source}: unknown key {next(iter(table))}. This plug-in has no settings.")
    with guarded(InputError):
        return validate(model, dict(table), source)


def _sound(checker: object) -> PluginChecker:
    """All that `rules`, `explain` and the result will ask of its rules is asked now."""
    if not isinstance(checker, PluginChecker):
        raise PluginFault("one of its checkers is not marked with @checker")
    if not checker._rules or any(type(rule) is not Rule for rule in checker._rules):
        raise PluginFault("a checker needs a kind of component and at least one Rule")
    for rule in checker._rules:
        rule.described().model_dump_json()
        rule.record(not_checked(""), "").model_dump_json()
        for equation in rule.equations:
            " ".join((equation.number, equation.symbol, equation.unit, equation.formula.text())).encode()
    return checker


def _mapping_file(path: Path) -> Path:
    if not path.is_absolute():
        raise PluginFault(f"the path of its mapping file {path} is not absolute")
    read_mapping(path)
    return path


def _sound_format(file_name: str, write: Format) -> tuple[str, Format]:
    if not _PLAIN_FILE_NAME.fullmatch(file_name):
        raise PluginFault(f"its output {file_name!r} is not a plain file name")
    return file_name, write
