"""A plug-in's checker as one of the engine's own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ifc_check.bridge import components
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.sources import Missing
from ifc_check.extensions.api import Finding, PluginChecker
from ifc_check.extensions.faults import PluginFault, guarded
from ifc_check.extensions.views import Bridge, Component
from ifc_check.result import Status
from ifc_check.rules import finding
from ifc_check.rules.context import Checker, Context
from ifc_check.rules.rule import Rule

# On one component. A checker that yields for ever must not hold up the run.
_MOST_FINDINGS = 10_000


def engine_checker(checker: PluginChecker, name: str, settings: Settings) -> Checker[Any]:
    def run(component: components.Component, context: Context) -> Iterator[tuple[Rule, finding.Finding]]:
        found = []
        try:
            with guarded(Missing):
                for pair in checker._run(Component(component, context), Bridge(context, name, settings)):
                    found.append(_accepted(pair, checker._rules))
                    if len(found) > _MOST_FINDINGS:
                        found.clear()
                        raise PluginFault(f"it gave more than {_MOST_FINDINGS} findings")
        except (Missing, PluginFault):
            # A failure that it found before it stopped is still a failure.
            yield from found
            raise
        yield from found

    return Checker(run, checker._rules, components.Component, (checker._kind,))


def _accepted(pair: object, rules: tuple[Rule, ...]) -> tuple[Rule, finding.Finding]:
    if not (isinstance(pair, tuple) and len(pair) == 2 and isinstance(pair[1], Finding)):
        raise PluginFault(f"it gave a {type(pair).__name__} in place of a rule and a Finding")
    rule, given = pair
    if rule not in rules:
        raise PluginFault("it gave a finding for a rule that its @checker does not name")
    station = given.station_mm
    if station is None and given.stretch_mm:
        station = given.stretch_mm[0]
    stretch = given.stretch_mm and (float(given.stretch_mm[0]), float(given.stretch_mm[1]))
    place = finding.Place(given.subject, None if station is None else float(station), stretch or None)
    status = Status(given.status)
    if given._sheet and given._sheet.status not in (Status.PASS, status):
        raise PluginFault("it changed the status of an inequality that does not hold")
    own = replace(
        given._sheet or finding.Finding(status, ""), status=status, reason=given.reason, place=place
    )
    # What cannot be written must be found now, while it can still be laid at the plug-in's door.
    rule.record(own, "").model_dump_json()
    "".join(each.value.key + each.value.detail for each in own.inputs.values()).encode()
    return rules[rules.index(rule)], own
