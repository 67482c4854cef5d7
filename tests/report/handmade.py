"""A small result and its scene, with one check of every status."""

import itertools

import numpy as np

from ifc_check.result import (
    Assumption,
    BridgeRecord,
    Check,
    ComponentRecord,
    InputFile,
    ModelFile,
    Region,
    Result,
    RuleRecord,
    verdict,
)
from ifc_check.scene import Body, Scene, Wire

ORIGIN = np.array([200_000.0, 550_000.0, 30.0])
MODEL_HASH, PROJECT_HASH = "ab" * 32, "cd" * 32
HOSTILE = '</script><script>window.ran = 1</script><img src=x onerror="window.ran = 1"> =1+1'
_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def guid(name):
    return name.ljust(22, "x")


def block(component, low, high, name=""):
    corners = np.array(list(itertools.product(*zip(low, high, strict=True))), float)
    triangles = np.array([own for a, b, c, d in _FACES for own in ((a, b, c), (a, c, d))])
    return Body(component, guid(component), name or component, corners, triangles)


def check(component, status, rule="girder.web-slenderness", **fields):
    usual = {"title": "Web slenderness", "standard": "KDS 14 31 10:2024", "clause": "4.3.3.1.2.1"}
    return Check(rule=rule, component=component, status=status, guids=[guid(component)], **usual | fields)


def slenderness(component, depth, **fields):
    ratio = depth / 10
    step = {"equation": "4.3-126", "symbol": "", "formula": "D / t_w ≤ 150", "value": None, "unit": ""}
    return check(
        component,
        fields.pop("status", "pass" if ratio <= 150 else "fail"),
        equation="4.3-126",
        subject="web",
        demand=ratio,
        capacity=150,
        utilisation=ratio / 150,
        reason=f"D / t_w = {ratio:g}",
        inputs=[{"symbol": "D", "value": depth, "unit": "mm", "source": "measured from geometry"}],
        steps=[step | {"substituted": f"{depth:g} / 10 ≤ 150"}],
        **fields,
    )


def result_of(checks, assumptions=(), **fields):
    usual = {
        "version": "9.8.7",
        "models": [ModelFile(name="bridge.ifc", ifc_schema="IFC4", sha256=MODEL_HASH)],
        "input_files": [InputFile(role="project", name="project.toml", sha256=PROJECT_HASH)],
        "bridge": BridgeRecord(spans_mm=[20_000], heading_deg=0),
        "rules": [RuleRecord(id="girder.web-slenderness", description="The web.", remedy="Thicken it.")],
    }
    status = verdict(checks, assumptions)
    return Result(status=status, checks=checks, assumptions=list(assumptions), **usual | fields)


PAVEMENT = Assumption(key="deck.pavement_mm", value=80.0, why="None is modelled.")
FAR_END = Region(min_m=(200_016, 550_000, 30), max_m=(200_020, 550_001, 31.5))
CHECKS = [
    slenderness("M1", 1500.6, stretch_m=(16, 20), station_m=16, region=FAR_END),
    slenderness("M2", 600),
    check(
        "M3", "not_checked", "girder.studs", title="Studs", reason="no studs", needs=["connectors.per_row"]
    ),
    slenderness("M4", 900, assumptions=[PAVEMENT.key]),
    slenderness("M5", 1800, status="warning", waiver={"reason": HOSTILE, "status": "fail", "by": "=1+1"}),
    check("D1", "not_applicable", "concrete.strength", title="Concrete", reason="out of scope"),
]
NAMES = {"M1": HOSTILE, "M2": "주거더 M2"}
COMPONENTS = [
    ComponentRecord(
        id=own.component,
        kind="deck" if own.component == "D1" else "girder",
        name=NAMES.get(own.component, own.component),
        guids=own.guids,
        properties={"length_mm": 20_000, "steel": HOSTILE},
        sources={"length_mm": "measured from geometry", "steel": f"material name: {HOSTILE}"},
    )
    for own in CHECKS
]
RESULT = result_of(CHECKS, [PAVEMENT], components=COMPONENTS, notes=[HOSTILE])
SCENE = Scene(
    ORIGIN,
    (
        *(block(f"M{n + 1}", (0, 4 * n, 0), (20, 4 * n + 1, 1.5), NAMES.get(f"M{n + 1}")) for n in range(5)),
        block("D1", (0, -1, 1.5), (20, 18, 1.7)),
    ),
    (Wire("M2", guid("bar"), np.array([(0, 4.02, 1), (10, 4.02, 1), (20, 4.02, 1.0)]), 0.02),),
)
