"""From an IFC file to forces.csv, against forces worked out from the bridge's dimensions alone."""

import csv
from dataclasses import replace
from itertools import pairwise
from types import SimpleNamespace

import numpy as np

from ifc_check.pipeline import inspect
from ifc_check.rules.context import Context
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.writing.forces_csv import forces_csv
from sample_models import design
from tests import plain_grillage as plain
from tests.bridges import inspected
from tests.loaded import BRIDGES
from tests.verification import Series, verify

HEADS = ["Model", "Moment, kN·m", "Shear, kN"]
PROJECT = {
    "materials": {"deck_concrete_MPa": 27},
    "deck": {"pavement_mm": 80},
    "traffic": {"lane_width_m": 3.5},
}


def plate_brace(depth, thickness, length):
    return (
        210e6 * thickness * depth**3 / 12,
        81e6 * thickness * depth * 5 / 6,
        77 * thickness * depth * length,
    )


def made(supports, *segments):
    braces = sorted({round(a + (b - a) * i / 6, 3) for a, b in pairwise(supports) for i in range(7)})
    stiffeners = [(s, 0.024) for s in supports]
    stiffeners += [(s, 0.014) for a, b in pairwise(supports) for s in np.arange(a + 2.25, b - 1, 2.25)]
    return plain.Dimensions(
        supports,
        segments,
        spacing=2.8,
        deck=(10.8, 0.24),
        kerb=0.45,
        barrier=(0.45 * 24.5, 0.225),
        braces=braces,
        brace=plate_brace(1.08, 0.012, 2.746),
        stiffeners=[(s, 2 * 0.18 * t * 1.8 * 77) for s, t in stiffeners],
    )


FIELD, PIER = (0.45, 0.024, 0.014, 1.8, 0.6, 0.032), (0.65, 0.044, 0.016, 1.8, 0.7, 0.05)
SIMPLE = made((0.4, 36.4), (36.8, 0.45, 0.024, 0.014, 1.8, 0.6, 0.036))
CONTINUOUS = made(
    (0.4, 36.4, 81.4, 117.4), (29.65, *FIELD), (47.2, *PIER), (70.6, *FIELD), (88.15, *PIER), (117.8, *FIELD)
)
END, NEXT = (0.35, 0.016, 0.02, 2.314, 0.45, 0.02), (0.4, 0.02, 0.016, 2.305, 0.5, 0.025)
# X-frames 2.1 m deep, of angles of 2900 mm².
FRAME = 210e6 * 0.0029 * 2.1**2 / 2, 2 * 210e6 * 0.0029 * 2.1**2 * 2.875 / 3.56**3, 0.0372 * 77
EXPORT = plain.Dimensions(
    (0, 40),
    ((7, *END), (14, *NEXT), (26, 0.425, 0.02, 0.016, 2.305, 0.525, 0.025), (33, *NEXT), (40, *END)),
    spacing=2.875,
    deck=(11.5, 0.23),
    kerb=0,
    barrier=(8, 0.2),
    braces=range(0, 41, 4),
    brace=FRAME,
)


def written(inspection):
    """forces.csv as a reader finds it: by girder, case and station."""
    context = Context(inspection.bridge, inspection.project)
    context.derived(bridge_forces)
    rows = csv.DictReader(forces_csv(SimpleNamespace(details=context.details)).decode().splitlines())
    return {(row["component"], row["case"], float(row["station_m"])): row for row in rows}


def places(bridge):
    first, second = bridge.supports[:2]
    own = [(first, "V+"), *(((a + b) / 2, "M") for a, b in pairwise(bridge.supports[:3])), (second, "V-")]
    own += [(second, "M")] if len(bridge.supports) > 2 else []
    return [(girder, round(station, 3), kind) for girder in (0, 1) for station, kind in own]


def moments_and_shears(rows, bridge, expected):
    """Within 1 % of each case's largest moment, and 3 % of its largest shear.

    The plain grillage gives a support whatever lies within 50 mm of it, and has no deck beyond the girders.
    """
    moments, shears = Series(0.01), Series(0.03)
    for is_moment, column, series in ((True, "M_kNm", moments), (False, "V_kN", shears)):
        chosen = [i for i, (*_, kind) in enumerate(places(bridge)) if (kind == "M") == is_moment]
        for case, values in expected.items():
            largest = max(np.abs(np.take(v, chosen)).max() for c, v in expected.items() if c[:3] == case[:3])
            for index in chosen:
                girder, station, kind = places(bridge)[index]
                # At a pier, the side with the smaller dead-load shear is 1 mm off.
                before = (f"G{girder + 1}", case, round(station - 0.001, 3))
                row = rows[before] if kind == "V-" and before in rows else rows[(*before[:2], station)]
                series.add(float(row[column]), values[index], largest)
    return moments, shears


def by_grillage(bridge):
    expected, surfaces = plain.dead(bridge, places(bridge)), plain.surface(bridge, places(bridge), creep=1)
    for sign, bound in ((1, "max"), (-1, "min")):
        extremes = sign * np.array([plain.live(bridge, sign * surface, 3.5) for surface in surfaces])
        expected[f"LL_{bound}"], expected[f"FAT_{bound}"] = extremes.T
    return expected


def test_the_grillage_of_exports(shared):
    rows = []
    for title, model, bridge in (
        ("A simple span of 36 m", "made/simple_profile", SIMPLE),
        ("36 + 45 + 36 m, of loose plates", "made/three_span_plates", CONTINUOUS),
        ("A MIDAS export of 40 m", "public/steel_midas_composite_40m", EXPORT),
    ):
        forces = written(inspect(shared / f"models/{model}.ifc", PROJECT))
        rows.append((title, *moments_and_shears(forces, bridge, by_grillage(bridge))))
    verify("forces-of-exports", HEADS, rows)


def test_a_sample_bridge_by_either_method():
    bracing = design.Bracing("plate", 6000, web=design.Plate(1080, 12))
    sample = replace(BRIDGES["two spans"], girders=4, girder_spacing=2800, bracing=bracing)
    bridge = replace(
        made((0.4, 18.4, 36.4), (36.8, 0.5, 0.028, 0.014, 1.8, 0.6, 0.036)),
        deck=(10.6, 0.24),
        barrier=(0.3675 * 24.5, 0.19),
        braces=0.4 + 6 * np.arange(7),
        brace=plate_brace(1.08, 0.012, 2.786),
        stiffeners=(),
    )
    rows = []
    for method, expected in (("grillage", by_grillage), ("formula", by_formula)):
        forces = written(inspected(sample, None, PROJECT | {"analysis": {"distribution": method}}))
        rows.append((f"2 × 18 m, by {method}", *moments_and_shears(forces, bridge, expected(bridge))))
    verify("forces-of-a-sample", HEADS, rows)


def by_formula(bridge):
    """For spans of 18 m, girders at 2.8 m and two lanes, with the kerb 0.65 m outside a girder."""
    area, e_g, inertia = (values[0] for values in bridge.section())
    X = plain.E_STEEL / plain.E_DECK * (inertia + area * e_g**2) / (18 * 0.24**3)
    interior = {
        "M": (
            0.83 * (0.06 + (2.8 / 4.3) ** 0.4 * (2.8 / 18) ** 0.3 * X**0.1),
            0.9 * (0.075 + (2.8 / 2.9) ** 0.6 * (2.8 / 18) ** 0.2 * X**0.1),
        ),
        "V": (0.83 * (0.36 + 2.8 / 7.6), 0.9 * (0.2 + 2.8 / 3.6 - (2.8 / 10.7) ** 2)),
    }
    lever, rigid = (2.85 + 1.05) / 2 / 2.8, 0.9 * (2 / 4 + 4.2 * (3.35 - 0.25) / 39.2)
    e = {"M": 0.77 + 0.65 / 2.8, "V": 0.6 + 0.65 / 3}
    expected = plain.dead(bridge, places(bridge), equally=True)
    surfaces = plain.surface(bridge, places(bridge), creep=1, alone=True)
    for (girder, _, kind), surface in zip(places(bridge), surfaces, strict=True):
        one, two = interior[kind[0]]
        one, two = (one, two) if girder else (lever, max(e[kind[0]] * two, rigid))
        for sign, bound in ((1, "max"), (-1, "min")):
            truck, lane = plain.truck(sign * surface[girder]), plain.lane(sign * surface[girder])
            design_load = max(1.25 * truck, 0.75 * 1.25 * truck + lane)
            expected.setdefault(f"LL_{bound}", []).append(sign * max(one, two) * design_load)
            expected.setdefault(f"FAT_{bound}", []).append(sign * one * 0.8 * 1.15 * truck)
    return expected
