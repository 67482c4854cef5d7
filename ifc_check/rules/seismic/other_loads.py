"""A column under traffic, wind, braking, water and collision."""

from dataclasses import replace
from math import hypot, sqrt
from typing import NamedTuple

import numpy as np

from ifc_check.analysis.interaction import Interaction, interaction
from ifc_check.bridge.column import AXES, DIRECTIONS, Pair
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding
from ifc_check.rules.loads.effects import BridgeForces
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import shear
from ifc_check.rules.seismic.column_loads import ColumnLoads
from ifc_check.rules.seismic.design import Design
from ifc_check.rules.seismic.pier_frame import AXIAL, MOMENTS, SHEARS
from ifc_check.standards.concrete import BAR_MODULUS
from ifc_check.standards.equation import Comparison
from ifc_check.standards.kds_24_12_11.combinations import Combination, combine
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_14_21.columns import EXTREME, STRENGTH, MaterialFactors

_K_CANTILEVER, _K_FRAMED = 2.1, 1.2


def ultimate_combinations(forces: BridgeForces) -> list[Combination]:
    """Those without an earthquake."""
    return [
        c for name, c in forces.combinations.items() if name.startswith("Strength") or name == "Extreme II"
    ]


class _State(NamedTuple):
    subject: str
    factors: MaterialFactors
    axial: Pair
    moments: Pair
    shears: Pair
    sustained: float


def other_load_findings(design: Design, loads: ColumnLoads, forces: BridgeForces) -> Findings:
    design, states = replace(design, inputs={**loads.inputs, **design.inputs}), []
    for combination in ultimate_combinations(forces):
        factors = STRENGTH if combination.name.startswith("Strength") else EXTREME
        for cases in loads.cases:
            total = combine(combination, cases)
            lasting = combine(replace(combination, transient={}), cases).max[AXIAL["foot"]]
            for end, row in AXIAL.items():
                pairs = (
                    (total.min[row], total.max[row]),
                    total.magnitude[MOMENTS[end]],
                    total.magnitude[SHEARS],
                )
                axial, moments, shears = ((round(float(a), -2), round(float(b), -2)) for a, b in pairs)
                sustained = float(np.clip(lasting / max(total.max[AXIAL["foot"]], 1.0), 0, 1))
                states.append(
                    _State(f"{end}, {combination.name}", factors, axial, moments, shears, sustained)
                )
    states = list(dict.fromkeys(states))
    surfaces = {STRENGTH: interaction(design.section, STRENGTH), EXTREME: design.surface}
    yield rules.AXIAL_FLEXURE, _flexure(design, states, surfaces)

    state, axis = max(((s, a) for s in states for a in AXES), key=lambda pair: _magnifier(design, *pair))
    subject = f"{state.subject}, {DIRECTIONS[axis]}"
    yield (
        rules.SLENDERNESS,
        design.judge(lambda: columns.magnifier_limit(_magnifier(design, state, axis)), subject),
    )

    state, axis = max(
        ((s, a) for s in states for a in AXES), key=lambda pair: float(_shear(design, *pair).utilisation)
    )
    yield (
        rules.SHEAR,
        design.judge(lambda: _shear(design, state, axis), f"{state.subject}, {DIRECTIONS[axis]}"),
    )


def _magnifier(design: Design, state: _State, axis: int) -> float:
    section, inertia = design.section, design.section.shape.inertia(axis)
    length = _K_FRAMED * design.height if design.framed[axis] else _K_CANTILEVER * design.lever
    if length / sqrt(inertia / section.shape.area) <= columns.STOCKY:
        return 1.0
    bars = float(section.bar_areas @ section.bar_places[:, axis] ** 2)
    EI = columns.buckling_stiffness(section.E_c, inertia, BAR_MODULUS, bars, state.sustained)
    return float(columns.moment_magnifier(max(state.axial[1], 0.0), columns.buckling_load(EI, length)))


def _moments(design: Design, state: _State, axial: float, offset_axis: int) -> Pair:
    """The least eccentricity acts in one axis at a time."""
    least = float(columns.least_eccentricity(design.section.shape.size[offset_axis])) * axial
    along, across = (
        _magnifier(design, state, axis) * max(state.moments[axis], least * (axis == offset_axis))
        for axis in AXES
    )
    return along, across


def _flexure(design: Design, states: list[_State], surfaces: dict[MaterialFactors, Interaction]) -> Finding:
    trials = []
    for state in states:
        for axial, axis in ((axial, axis) for axial in state.axial for axis in AXES):
            moments = _moments(design, state, axial, axis)
            M_d = surfaces[state.factors].strength(axial, moments)
            trials.append((hypot(*moments) / max(M_d, 1e-9), M_d, state, axial, axis))
    _, M_d, state, axial, axis = max(trials, key=lambda trial: trial[0])
    return design.judge(
        lambda: columns.axial_flexure(hypot(*_moments(design, state, axial, axis)), M_d),
        state.subject,
        P_u=(axial / 1e3, "kN"),
    )


def _shear(design: Design, state: _State, axis: int) -> Comparison:
    section = design.section
    hoops = min(section.hoops, design.shaft_hoops or section.hoops, key=lambda hoops: hoops.area_per_length)
    V_u = hypot(*state.shears) if section.shape.round else state.shears[axis]
    return columns.column_shear(V_u, shear.elastic_strength(design, hoops, axis, state.axial, state.factors))
