"""From model files to a result: inspect them, run the rules on each bridge, and record what they find."""

from collections.abc import Iterable, Mapping
from typing import Any

from ifc_check import records
from ifc_check._version import __version__
from ifc_check.extensions.faults import with_faults
from ifc_check.pipeline.inspection import FilePath, Inspection, Progress, inspect, silent
from ifc_check.pipeline.merging import as_one
from ifc_check.result import ModelFile, Result, verdict
from ifc_check.rules.catalogue import CHECKERS
from ifc_check.rules.context import Context
from ifc_check.rules.engine import run_rules
from ifc_check.rules.loads.imported_rows import entries_by_component
from ifc_check.rules.steel import unconfirmed_grades
from ifc_check.rules.waivers import left_out, with_waivers
from ifc_check.runtime import rare_collections

__all__ = ["FilePath", "Inspection", "Progress", "check", "check_bridge", "describe", "inspect", "silent"]


@rare_collections()
def check(
    models: FilePath | Iterable[FilePath],
    project: FilePath | Mapping[str, Any] | None = None,
    forces: FilePath | None = None,
) -> Result:
    return check_bridge(inspect(models, project, forces=forces))


def describe(inspection: Inspection) -> Result:
    """The bridge with no checks, which is therefore incomplete."""
    faults = [reason for _, reason in inspection.plugins.faults]
    contexts = [Context(bridge, inspection.project, notes=faults) for bridge in inspection.bridges]
    return as_one([_result(inspection, context, []) for context in contexts])


def check_bridge(inspection: Inspection, progress: Progress = silent) -> Result:
    """A table of forces is for the first bridge of a model that holds several."""
    results: list[Result] = []
    plugins = inspection.plugins
    omitted = left_out(inspection.project.rules, plugins.rules)
    for bridge in inspection.bridges:
        progress(f"Checking {len(bridge.components)} components")
        context = Context(
            bridge,
            inspection.project,
            imported=None if results else inspection.forces,
            store=inspection.store,
        )
        # A table that names what the model lacks is an error, whichever rules run.
        context.derived(entries_by_component)
        # The plug-ins' come last, and so see the properties that analysis adds.
        findings = [*run_rules(context, CHECKERS, omitted), *run_rules(context, plugins.checkers, omitted)]
        used = (given.value for _, _, finding in findings for given in finding.inputs.values())
        context.assumptions.extend(value for value in used if value.is_assumed)
        results.append(_result(inspection, context, findings))
    return with_waivers(with_faults(as_one(results), plugins.faults), inspection.project, omitted)


def _result(inspection: Inspection, context: Context, findings: records.Findings) -> Result:
    model, bridge = inspection.model, context.bridge
    checks = records.check_records(findings, bridge)
    notes = [*model.notes, *unconfirmed_grades(bridge, context.project.materials), *context.notes]
    if chosen := context.project.model.bridge:
        notes.append(f"Only bridge {chosen} of the model was checked, as model.bridge asks.")
    if not bridge.modelled_girders:
        notes.append("No girder was recognised. If the model has one, give its role in the project file.")
    assumptions = records.assumption_records([*bridge.assumptions, *context.assumptions])
    return Result(
        status=verdict(checks, assumptions),
        version=__version__,
        models=[
            ModelFile(name=f.path.name, ifc_schema=f.schema, sha256=f.sha256, project_guid=f.project_guid)
            for f in model.files
        ],
        input_files=list(inspection.input_files),
        plugins=inspection.plugins.records,
        bridge=records.bridge_record(context),
        components=[records.component_record(component, context) for component in bridge.components],
        assumptions=assumptions,
        notes=list(dict.fromkeys(notes)),
        details=records.detail_records(context),
        rules=records.rule_records(findings),
        checks=checks,
    )
