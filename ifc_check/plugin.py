"""All that a plug-in may use. docs/plugins.md describes it, and a test holds it fixed."""

from ifc_check.bridge.settings import Settings
from ifc_check.extensions.api import Finding, Plugin, checker, judge
from ifc_check.extensions.views import Bridge, Component, Value
from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import at_least, at_most, equation

__all__ = [
    "Bridge",
    "Component",
    "Finding",
    "Plugin",
    "Rule",
    "Settings",
    "Value",
    "at_least",
    "at_most",
    "checker",
    "equation",
    "judge",
]
