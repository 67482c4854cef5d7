"""What a rule may ask: the bridge, the project file, and the values that follow from the two."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import Component
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Kind
from ifc_check.rules.finding import Finding
from ifc_check.rules.rule import Rule

C = TypeVar("C", bound=Component)
Findings = Iterable[tuple[Rule, Finding]]


@dataclass(frozen=True, eq=False)
class Context:
    bridge: Bridge
    project: Project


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
