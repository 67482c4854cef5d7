"""Columns and small bridges for the tests of piers."""

import math
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from unittest import mock

import numpy as np

from ifc_check.analysis.column_section import ColumnSection, Hoops, ring_of_bars
from ifc_check.bridge.column import ColumnShape
from ifc_check.calc.cases.pier import PierCase
from ifc_check.pipeline import check_bridge, inspect
from ifc_check.rules.engine import RULE_BROKE
from ifc_check.rules.seismic.checkers import CHECKERS
from sample_models import design
from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.reinforcement import Cage, circle, reinforced_ifc, round_hoops, upright_bars

TWO_SPANS = design.Bridge(
    spans=(24000, 24000),
    girders=3,
    stiffeners=None,
    bearing_stiffener=None,
    bracing=design.Bracing("plate", spacing=12000),
    piers=design.Piers(column_size=1500, column_height=6000),
)
BARS = upright_bars(circle(640, 36), -1200, 7000, 29)
HOOPS = round_hoops(665, np.arange(-950.0, 7000, 100), 22)
CAGE = Cage(BARS + HOOPS)
QUAKE = {"acceleration": 0.154, "site_factor": 1.2, "method": "plastic_hinge", "fixed_supports": [2]}


def with_piers(bridge=TWO_SPANS, **changes):
    return replace(bridge, piers=replace(bridge.piers, **changes))


def hollowed(content):
    """Its round columns with a wall of 350 mm."""
    return re.sub(rb"IFCCIRCLEPROFILEDEF\((.*)\);", rb"IFCCIRCLEHOLLOWPROFILEDEF(\1,350.);", content)


def inspected(bridge=TWO_SPANS, cage=CAGE, project=None, export=None, edit=bytes):
    parts = parts_of(bridge) if isinstance(bridge, design.Bridge) else bridge
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "bridge.ifc"
        path.write_bytes(edit(reinforced_ifc(parts, cage, export or Export("plates"))))
        return inspect(path, project)


def seismic_result(inspection):
    with mock.patch("ifc_check.pipeline.CHECKERS", CHECKERS):
        result = check_bridge(inspection)
    assert [check.reason for check in result.checks if RULE_BROKE in check.reason] == []
    return result


def pier_result(bridge=TWO_SPANS, cage=CAGE, export=None, **project):

    project = {"seismic": QUAKE} | project
    return seismic_result(inspected(bridge, cage, project, export))


def checks_of(result, rule, component=""):
    return [c for c in result.checks if c.rule == rule and c.component.startswith(component)]


def thesis_case(diameter, height, hoop_ratio, **more):
    """Kim (2021): 1.53 % of D32 in two layers, fck 24, fy 300 and 10,420 kN."""
    count = round(0.0153 * math.pi * diameter**2 / 4 / 794.2)
    outer = (count + 3) // 2
    layers = ((outer, diameter / 2 - 125), (count - outer, diameter / 2 - 225))
    table = {
        "kind": "pier",
        "diameter_mm": diameter,
        "height_mm": height,
        "fck_MPa": 24,
        "Ec_MPa": 23050,
        "fy_MPa": 300,
        "fyh_MPa": 300,
        "axial_kN": 10420,
        "bars": [{"count": n, "diameter_mm": 32, "radius_mm": radius} for n, radius in layers],
        "hoops": {"ratio": hoop_ratio, "core_diameter_mm": diameter - 200},
    }
    return PierCase.model_validate(table | more)


def section(round=True, size=(2000, 2000), void=(0, 0), bars=48, legs=(6, 6), **changes):
    core, ring = (size[0] - 160, size[1] - 160), (size[0] - 240, size[1] - 240)
    hoops, shape = Hoops.of(19, 100, core, legs), ColumnShape(round, size, void)
    return replace(
        ColumnSection(shape, ring_of_bars(round, ring, bars, 32), hoops, 27, 26700, 400, 400), **changes
    )
