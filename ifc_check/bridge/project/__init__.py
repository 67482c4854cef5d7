"""The project file: what the engineer says about the bridge. Everything in it is optional."""

from pathlib import Path
from typing import Annotated, Any

from ifc_check.bridge.project.deck import Connectors, DeckSettings, GirderSettings
from ifc_check.bridge.project.loads import Analysis, Loads, Traffic
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.project.members import Members
from ifc_check.bridge.project.model import ModelSettings, Supports
from ifc_check.bridge.project.rules import RuleSelection, WaiverSettings
from ifc_check.bridge.project.seismic import Bearings, Piers, Seismic
from ifc_check.bridge.project.values import Word
from ifc_check.bridge.roles import Role
from ifc_check.bridge.settings import Settings, read_toml, validate


class Project(Settings):
    model: ModelSettings = ModelSettings()
    roles: dict[str, Annotated[Role, Word]] = {}
    """By GlobalId, or by the name of an element or assembly, in which * and ? are wildcards."""
    materials: Materials = Materials()
    supports: Supports = Supports()
    deck: DeckSettings = DeckSettings()
    girders: GirderSettings = GirderSettings()
    connectors: Connectors = Connectors()
    members: Members = Members()
    loads: Loads = Loads()
    traffic: Traffic = Traffic()
    analysis: Analysis = Analysis()
    seismic: Seismic = Seismic()
    piers: Piers = Piers()
    bearings: Bearings = Bearings()
    rules: RuleSelection = RuleSelection()
    waivers: list[WaiverSettings] = []
    plugins: dict[str, dict[str, Any]] = {}
    """Each plug-in's own settings, under its name. A plug-in that has a table here is required."""


def read_project(path: Path) -> Project:
    project = validate(Project, read_toml(path), str(path))
    mappings = [path.parent / mapping for mapping in project.model.mappings]
    return project.model_copy(update={"model": project.model.model_copy(update={"mappings": mappings})})
