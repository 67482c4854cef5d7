"""The result as tables in which nothing is said twice. `script/data.js` reads them."""

import base64
import json
import zlib
from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from typing import Any

from ifc_check.language import Translate
from ifc_check.result import (
    Check,
    ComponentRecord,
    InputRecord,
    Region,
    Result,
    RuleRecord,
    Status,
    StepRecord,
)
from ifc_check.scene import Scene
from ifc_check.writing.drawings import Drawing
from ifc_check.writing.report import wording
from ifc_check.writing.report.input_names import part_and_symbol
from ifc_check.writing.report.overview import severity

_AS_THE_MODEL_HAS_IT = ("steel", "rebar")


class _Table(dict[Hashable, int]):
    """Gives each distinct row a number."""

    def __missing__(self, row: Hashable) -> int:
        number = self[row] = len(self)
        return number


def compressed(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content, 5)).decode()


def as_json(content: Any) -> bytes:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


class Payload:
    """A number in place of a text is an index into `texts`, which is kept in each language."""

    def __init__(self, result: Result, scene: Scene) -> None:
        self._result, self._scene = result, scene
        self._described = {rule.id: rule for rule in result.rules}
        self._texts, self._rules, self._inputs, self._steps, self._lists = (_Table() for _ in range(5))
        self._elements = _Table()
        self._owners = {guid: c.id for c in result.components for guid in c.guids}
        self._owned = {(c.id, guid) for c in result.components for guid in c.guids}
        self._named, self._input_name = cache(self._element_list), cache(part_and_symbol)

    def content(
        self,
        translators: Mapping[str, Translate],
        drawings: Mapping[str, Sequence[Drawing]],
        values: Mapping[str, Any],
        steps: Sequence[StepRecord],
    ) -> dict[str, Any]:
        """`values` and `steps` are those of a case with no model."""
        result, scene, text, element = self._result, self._scene, self._texts, self._elements
        claimed = {key for check in result.checks for key in check.assumptions}
        tables = {
            "runs": [(element[body.component, body.guid], len(body.vertices)) for body in scene.bodies]
            + [(element[wire.component, wire.guid], len(wire.points)) for wire in scene.wires],
            "bodies": len(scene.bodies),
            "components": list(map(self._component, result.components)),
            "checks": list(map(self._check, result.checks)),
            "worstFirst": sorted(range(len(result.checks)), key=lambda i: severity(result.checks[i])),
            "assumptions": [(a.key, a.value, text[a.why]) for a in result.assumptions],
            # An assumption that no check claims, or an open check of the whole run, bears on every component.
            "allInDoubt": any(a.key not in claimed for a in result.assumptions)
            or any(not c.component and c.status is Status.NOT_CHECKED for c in result.checks),
            "heading": result.bridge.heading_deg,
            "caseValues": [(*wording.name_and_unit(key), value) for key, value in values.items()],
            "caseSteps": self._step_list(steps),
        }
        names = {body.guid: body.name for body in scene.bodies}
        return tables | {
            "elements": [(component, guid, names.get(guid, "")) for component, guid in self._rows(element)],
            "rules": list(self._rules),
            "inputs": list(self._inputs),
            "steps": list(self._steps),
            "lists": list(self._lists),
            "texts": {code: list(map(tr, self._rows(text))) for code, tr in translators.items()},
            "drawings": {code: list(map(vars, own)) for code, own in drawings.items()},
        }

    @staticmethod
    def _rows(table: _Table) -> list[Any]:
        return list(table)

    def _check(self, check: Check) -> tuple[Any, ...]:
        text, lists, waiver = self._texts, self._lists, check.waiver
        return (
            self._rule(check),
            check.component,
            text[check.subject],
            wording.stations(check),
            check.station_m,
            wording.state(check),
            check.equation,
            check.demand,
            check.capacity,
            check.unit,
            None if check.utilisation is None else wording.ratio(check.utilisation),
            text[check.reason],
            lists[tuple(check.needs)],
            lists[tuple(check.assumptions)],
            lists[tuple(map(self._input, check.inputs))],
            self._step_list(check.steps),
            self._named(check.component, tuple(check.guids)),
            _corners(check.region),
            waiver and (waiver.reason, waiver.by, waiver.status.value),
            wording.is_nominal(check),
        )

    def _rule(self, check: Check) -> int:
        rule = self._described.get(check.rule) or RuleRecord(id=check.rule, description="")
        clause = check.clause if wording.is_standard(check.standard) else ""
        texts = (
            check.title or check.rule,
            check.standard,
            clause,
            rule.description,
            rule.validity,
            rule.remedy,
        )
        return self._rules[check.rule, *map(self._texts.__getitem__, texts)]

    def _input(self, given: InputRecord) -> int:
        # In words, or True would share a row with 1.
        value = str(given.value).lower() if isinstance(given.value, bool) else given.value
        is_assumed = given.source.startswith("assumption")
        (part, symbol), text = self._input_name(given.symbol), self._texts
        return self._inputs[symbol, value, given.unit, text[given.source], is_assumed, text[part]]

    def _step_list(self, steps: Sequence[StepRecord]) -> int:
        text = self._texts
        rows = (
            (s.equation, s.symbol, s.formula, s.substituted, s.value, s.unit, text[s.what]) for s in steps
        )
        return self._lists[tuple(map(self._steps.__getitem__, rows))]

    def _element_list(self, component: str, guids: tuple[str, ...]) -> int:
        """A GlobalId can repeat, so it is first looked for in the check's own component."""
        owners = (
            component if (component, g) in self._owned else self._owners.get(g, component) for g in guids
        )
        return self._lists[tuple(self._elements[key] for key in zip(owners, guids, strict=True))]

    def _component(self, component: ComponentRecord) -> tuple[Any, ...]:
        text, sources = self._texts, component.sources
        return (
            component.id,
            component.kind,
            text[component.kind.replace("_", " ")],
            component.name,
            component.properties.get("use"),
            text[sources.get("kind", "")],
            [(*self._property(k, v), text[sources.get(k, "")]) for k, v in component.properties.items()],
        )

    def _property(self, key: str, value: Any) -> tuple[int, str, Any]:
        name, unit = wording.name_and_unit(key)
        return self._texts[name.replace("_", " ")], unit, self._value(key, value)

    def _value(self, key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {"fields": [self._property(*item) for item in value.items()]}
        if isinstance(value, list):
            return [self._value(key, item) for item in value]
        if isinstance(value, str) and key not in _AS_THE_MODEL_HAS_IT:
            return {"text": self._texts[value.upper() if len(value) == 1 else value.replace("_", " ")]}
        return value


def _corners(region: Region | None) -> tuple[float, ...] | None:
    return (*region.min_m, *region.max_m) if region else None
