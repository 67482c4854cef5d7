"""Two results to their difference."""

from typing import Any

from ifc_check.comparison.changes import Difference, ValueChange
from ifc_check.comparison.components import component_changes, matched
from ifc_check.comparison.values import value_changes
from ifc_check.comparison.verdicts import verdict_changes
from ifc_check.result import Result


def compare(old: Result, new: Result) -> Difference:
    ids = matched(old, new)
    bridge = value_changes(_layout(old), _layout(new))
    components = component_changes(old, new, ids)
    assumptions = value_changes(*({each.key: each.value for each in own.assumptions} for own in (old, new)))
    verdicts = verdict_changes(old, new, ids)
    before, after = _inputs(old), _inputs(new)
    return Difference(
        changed=old.status != new.status or any((bridge, components, assumptions, verdicts)),
        old_status=old.status,
        new_status=new.status,
        inputs=[
            ValueChange(key=key, old=before.get(key), new=after.get(key))
            for key in before | after
            if before.get(key) != after.get(key)
        ],
        bridge=bridge,
        components=components,
        renumbered={was: now for was, now in ids.items() if was != now},
        assumptions=assumptions,
        verdicts=verdicts,
    )


def _layout(result: Result) -> dict[str, Any]:
    """Not its heading, which is the exporter's choice, nor its periods, which are consequences."""
    skews = [line.get("skew_deg") for line in result.bridge.support_lines]
    sizes = result.bridge.model_dump(include={"spans_mm", "girder_spacing_mm", "carriageway_mm"})
    return sizes | {"skew_deg": skews if any(abs(skew or 0) > 0.1 for skew in skews) else 0}


def _inputs(result: Result) -> dict[str, str]:
    files = [("model", file.name, file.sha256) for file in result.models]
    files += [(file.role, file.name, file.sha256) for file in result.input_files]
    found: dict[str, list[str]] = {"version": [result.version]}
    for role, name, sha256 in files:
        found.setdefault(role, []).append(f"{name} ({sha256[:12]})")
    for plugin in result.plugins:
        found.setdefault("plugins", []).append(f"{plugin.name} {plugin.version}")
    return {role: ", ".join(own) for role, own in found.items()}
