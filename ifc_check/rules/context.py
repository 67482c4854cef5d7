"""What a rule may ask: the bridge, the project file, and the values that follow from the two."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Generic, TypeVar

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component
from ifc_check.bridge.force_table import ForceTable
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.finding import Finding
from ifc_check.rules.rule import Rule
from ifc_check.store import Store

T = TypeVar("T")
C = TypeVar("C", bound=Component)
Findings = Iterable[tuple[Rule, Finding]]


@dataclass(frozen=True, eq=False)
class Context:
    bridge: Bridge
    project: Project
    assumptions: list[Sourced[Any]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    properties: dict[Component, dict[str, Sourced[Any]]] = field(default_factory=dict)
    """What analysis adds to a component's record."""
    details: dict[str, Any] = field(default_factory=dict)
    """What analysis adds to the result, by topic, as plain data."""
    imported: ForceTable | None = None
    """Forces that replace those of the analysis."""
    store: Store = field(default_factory=Store)
    _derived: dict[Callable[..., Any], Any] = field(default_factory=dict)

    def setting(self, key: str) -> Any:
        return reduce(getattr, key.split("."), self.project)

    def required(self, key: str, reason: str) -> Sourced[Any]:
        """A value that only the project file can give."""
        if (value := self.setting(key)) is None:
            raise Missing(reason, key)
        return Sourced(value, Origin.PROJECT, key=key)

    def given_or_assumed(self, key: str, usual: T, why: str) -> Sourced[T]:
        """A conventional input. Unless the project file gives it, the result lists it and cannot pass."""
        if (value := self.setting(key)) is not None:
            return Sourced(value, Origin.PROJECT, key=key)
        self.assumptions.append(assumed := Sourced(usual, Origin.ASSUMPTION, why, key))
        return assumed

    def derived(self, work_out: "Callable[[Context], T]") -> T:
        """Worked out once per run, such as the forces. So is the reason why it cannot be."""
        if work_out not in self._derived:
            try:
                self._derived[work_out] = work_out(self)
            except Exception as cause:
                self._derived[work_out] = cause
        if isinstance(found := self._derived[work_out], Exception):
            raise found
        return found


@dataclass(frozen=True)
class Checker(Generic[C]):
    """A function that gives the findings of some rules on one component."""

    run: Callable[[C, Context], Findings]
    rules: tuple[Rule, ...]
    component_type: type[C]
    kinds: tuple[Kind, ...] = ()
    only_faults: bool = False
    """Whether it may be silent. Otherwise a rule with no finding is reported as not checked."""

    def applies_to(self, component: Component) -> bool:
        return isinstance(component, self.component_type) and (not self.kinds or component.kind in self.kinds)


def checker(
    component_type: type[C], *rules: Rule, kinds: tuple[Kind, ...] = (), only_faults: bool = False
) -> Callable[[Callable[[C, Context], Findings]], Checker[Any]]:
    return lambda run: Checker(run, rules, component_type, kinds, only_faults)
