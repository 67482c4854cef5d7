"""The bridge as a plug-in sees it: copies of what the result shows, so that nothing can be changed."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from ifc_check import records
from ifc_check.bridge import components
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.sources import Missing, Origin
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context

_UNITS = {"mm2": "mm²", "deg": "°", "kNm": "kN·m"} | {u: u for u in ("mm", "m", "MPa", "kPa", "kN", "s")}
# Each relation, and whether the component is its subject.
_RELATIONS = {
    "supports": (Relation.SUPPORTS, True),
    "supported_by": (Relation.SUPPORTS, False),
    "braces": (Relation.BRACES, True),
    "braced_by": (Relation.BRACES, False),
    "stiffens": (Relation.STIFFENS, True),
    "stiffened_by": (Relation.STIFFENS, False),
}


@dataclass(frozen=True)
class Value:
    """A value and where it came from, as the calculation sheet shows them."""

    value: Any
    unit: str
    source: str
    assumption: str = ""
    """If it is only assumed, the project-file key that would confirm it. A result then cannot pass."""


def _unit(name: str) -> str:
    stem, _, suffix = name.rpartition("_")
    return _UNITS.get(suffix, "") if stem and not stem.endswith("_per") else ""


class Component:
    """A girder line, a deck, a bearing or the like. The checker makes these; a plug-in only reads them."""

    __slots__ = ("_component", "_context")

    def __init__(self, component: components.Component, context: Context) -> None:
        self._component, self._context = component, context

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Component) and self._component is other._component

    def __hash__(self) -> int:
        return hash(self._component)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.id}>"

    @property
    def id(self) -> str:
        return self._component.id

    @property
    def kind(self) -> str:
        return self._component.kind.value

    @property
    def name(self) -> str:
        return self._component.name

    @property
    def properties(self) -> Mapping[str, Value]:
        """Those of results.json."""
        record = records.component_record(self._component, self._context)
        sourced = self._component.properties() | self._context.properties.get(self._component, {})
        assumed = {name: found.key for name, found in sourced.items() if found.is_assumed}
        return {
            name: Value(deepcopy(value), _unit(name), record.sources[name], assumed.get(name, ""))
            for name, value in record.properties.items()
            if value is not None
        }

    def value(self, name: str) -> Value:
        """A property that the rule needs. Without it the rule stops, and is not checked."""
        if (found := self.properties.get(name)) is None:
            raise Missing(f"its {name} is not known from the model")
        return found

    def neighbours(self, relation: str) -> tuple["Component", ...]:
        """What it `supports`, `braces` or `stiffens`, or is `supported_by`, `braced_by` or `stiffened_by`."""
        if relation not in _RELATIONS:
            raise ValueError(f"the relation {relation!r} is not one of {', '.join(_RELATIONS)}")
        edge, outwards = _RELATIONS[relation]
        bridge = self._context.bridge
        found = (
            bridge.topology.targets(self._component, edge)
            if outwards
            else [other for other, _ in bridge.topology.into(self._component, edge, components.Component)]
        )
        # A slab's beam stands for its deck in the graph.
        listed = (bridge.deck if other is bridge.slab_beam else other for other in found)
        return tuple(Component(other, self._context) for other in dict.fromkeys(listed) if other)


class Bridge:
    """The whole bridge, and the plug-in's own settings."""

    __slots__ = ("_context", "_name", "_settings")

    def __init__(self, context: Context, name: str, settings: Settings) -> None:
        self._context, self._name, self._settings = context, name, settings

    @property
    def components(self) -> tuple[Component, ...]:
        return tuple(Component(component, self._context) for component in self._context.bridge.components)

    @property
    def properties(self) -> Mapping[str, Value]:
        """`spans_mm`, `girder_spacing_mm` and `carriageway_mm`, where the bridge has them."""
        record = records.bridge_record(self._context)
        return {
            name: Value(value, "mm", str(Origin.GEOMETRY))
            for name in ("spans_mm", "girder_spacing_mm", "carriageway_mm")
            if (value := getattr(record, name))
        }

    def value(self, name: str) -> Value:
        """A property that the rule needs. Without it the rule stops, and is not checked."""
        if (found := self.properties.get(name)) is None:
            raise Missing(f"the bridge's {name} is not known from the model")
        return found

    def setting(self, name: str) -> Value:
        """One of the plug-in's settings. If it is None the rule stops, and is not checked."""
        key = f"plugins.{self._name}.{name}"
        if (value := getattr(self._settings, name)) is None:
            raise Missing(f"the project file does not give {key}", key)
        given = name in self._settings.model_fields_set
        source = f"{Origin.PROJECT}: {key}" if given else f"the plug-in's default for {key}"
        return Value(deepcopy(value), _unit(name), source)
