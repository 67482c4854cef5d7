"""The plug-ins that are installed, found without importing any."""

import re
import sys
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import Distribution, EntryPoint, distributions

GROUP = "ifc_check.plugins"


@dataclass(frozen=True)
class Installed:
    name: str
    package: str
    version: str
    entry: EntryPoint | None
    """None if its package's list of entry points cannot be read."""


def installed() -> tuple[Installed, ...]:
    """By name, so that the order does not depend on the machine."""
    return _on_path(tuple(sys.path))


@lru_cache(maxsize=1)
def _on_path(path: tuple[str, ...]) -> tuple[Installed, ...]:
    # Not entry_points(), which parses every package's list and raises if any one is malformed.
    packages: dict[str, list[Installed]] = {}
    for package in filter(_mentions_the_group, distributions(path=list(path))):
        name = package.metadata["Name"] or ""
        # Of two copies of a package, the first on the path is the one that is imported.
        packages.setdefault(re.sub(r"[-_.]+", "-", name).lower(), _plugins_of(package, name))
    found = [plugin for plugins in packages.values() for plugin in plugins]
    return tuple(sorted(found, key=lambda plugin: (plugin.name, plugin.package)))


def _mentions_the_group(package: Distribution) -> bool:
    try:
        return f"[{GROUP}]" in (package.read_text("entry_points.txt") or "")
    except (OSError, ValueError):
        return False


def _plugins_of(package: Distribution, name: str) -> list[Installed]:
    entries: list[tuple[str, EntryPoint | None]]
    try:
        entries = [(entry.name, entry) for entry in package.entry_points.select(group=GROUP)]
    except (TypeError, ValueError):
        entries = [(name, None)]
    version = package.version or ""
    return [Installed(own, name, version, entry) for own, entry in entries]
