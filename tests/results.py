"""Small results, built without a model."""

from ifc_check.result import Check, ComponentRecord, ModelFile, Result, verdict


def check(status="pass", utilisation=None, stretch=None, **fields):
    usual = {
        "rule": "girder.shear",
        "title": "Shear",
        "standard": "KDS 14 31 10:2024",
        "clause": "4.3.3.1.9",
        "component": "G1",
    }
    return Check(**usual | fields, status=status, utilisation=utilisation, stretch_m=stretch)


def component(id_, kind="girder", name="", **properties):
    return ComponentRecord(id=id_, kind=kind, name=name, guids=[], properties=properties)


def result(*checks, components=None, assumptions=(), model="bridge.ifc", **fields):
    return Result(
        status=verdict(checks, assumptions),
        models=[ModelFile(name=model, ifc_schema="IFC4", sha256="0" * 64)],
        components=[component("G1")] if components is None else components,
        assumptions=list(assumptions),
        checks=list(checks),
        **fields,
    )
