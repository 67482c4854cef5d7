"""A column under traffic, wind, braking, water and collision."""

from dataclasses import replace
from math import hypot, sqrt
from typing import NamedTuple

import numpy as np

from ifc_check.analysis.interaction import Interaction, interaction
from ifc_check.bridge.column import AXES, DIRECTIONS, Pair
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Finding, not_applicable
from ifc_check.rules.loads.effects import BridgeForces
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import quantities, shear
from ifc_check.rules.seismic.column_loads import ColumnLoads
from ifc_check.rules.seismic.design import Design
from ifc_check.rules.seismic.pier_frame import AXIAL, MOMENTS, SHEARS
from ifc_check.standards.concrete import BAR_MODULUS
from ifc_check.standards.equation import Comparison, about, noted
from ifc_check.standards.kds_24_12_11.combinations import Combination, combine
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_14_21.columns import EXTREME, STRENGTH, MaterialFactors

_K_CANTILEVER, _K_FRAMED = 2.1, 1.2
_NO_SHEAR = not_applicable(
    "no horizontal load acts on it outside an earthquake; give wind, braking or any other under [loads]"
)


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
        design.judge(
            lambda: columns.magnifier_limit(_magnifier(design, state, axis)),
            subject,
            **quantities.axial_range(state.axial),
        ),
    )
    yield rules.SHEAR, _shear_finding(design, states)


def _shear_finding(design: Design, states: list[_State]) -> Finding:
    if not any(any(state.shears) for state in states):
        return _NO_SHEAR
    state, axis = max(
        ((s, a) for s in states for a in AXES), key=lambda pair: float(_shear(design, *pair).utilisation)
    )
    return design.judge(
        lambda: _shear(design, state, axis),
        f"{state.subject}, {DIRECTIONS[axis]}",
        **quantities.axial_range(state.axial),
        **quantities.by_axis("V", state.shears, "kN", "factored shear"),
    )


def _magnifier(design: Design, state: _State, axis: int) -> float:
    section = design.section
    if design.framed[axis]:
        kl = noted(
            "kl", _K_FRAMED * design.height, "mm", "1.2 times the clear height, in the plane of a bent"
        )
    else:
        kl = noted("kl", _K_CANTILEVER * design.shear_span(axis), "mm", "2.1 times that, for a cantilever")
    I_g = noted("I_g", section.shape.inertia(axis), "mm⁴", "second moment of the gross section")
    slenderness = kl / sqrt(I_g / quantities.gross_area(section))
    if noted("kl/r", slenderness, "", "slenderness of the gross section") <= columns.STOCKY:
        return noted("δ", 1.0, "", "no magnification up to a slenderness of 22 (1.4.6.1)")
    EI = columns.buckling_stiffness(
        noted("E_c", section.E_c, "MPa", "elastic modulus of the concrete, from f_ck"),
        I_g,
        noted("E_s", BAR_MODULUS, "MPa", "elastic modulus of the bars"),
        noted(
            "I_s",
            float(section.bar_areas @ section.bar_places[:, axis] ** 2),
            "mm⁴",
            "second moment of the main bars",
        ),
        noted("β_d", state.sustained, "", "the permanent share of the axial force at the foot"),
    )
    return float(columns.moment_magnifier(max(state.axial[1], 0.0), columns.buckling_load(EI, kl)))


def _moments(design: Design, state: _State, axial: float, offset_axis: int) -> Pair:
    """The least eccentricity acts in one axis at a time."""

    def moment(axis: int) -> float:
        with about(DIRECTIONS[axis]):
            M_1 = state.moments[axis]
            if axis == offset_axis:
                e_o = columns.least_eccentricity(design.section.shape.size[axis])
                M_1 = float(columns.eccentric_moment(M_1, axial, e_o))
            return float(columns.magnified_moment(_magnifier(design, state, axis), M_1))

    return moment(0), moment(1)


def _flexure(design: Design, states: list[_State], surfaces: dict[MaterialFactors, Interaction]) -> Finding:
    trials = []
    for state in states:
        for axial, axis in ((axial, axis) for axial in state.axial for axis in AXES):
            moments = _moments(design, state, axial, axis)
            M_d = surfaces[state.factors].strength(axial, moments)
            trials.append((hypot(*moments) / max(M_d, 1e-9), M_d, state, axial, axis))
    _, M_d, state, axial, axis = max(trials, key=lambda trial: trial[0])
    return design.judge(
        lambda: columns.axial_flexure(columns.resultant_moment(*_moments(design, state, axial, axis)), M_d),
        state.subject,
        **quantities.axial_range(state.axial),
        **quantities.by_axis("M_1", state.moments, "kN·m", "factored first-order moment"),
        P_u=quantities.governing_axial(axial),
        M_d=quantities.surface_strength(M_d),
    )


def _shear(design: Design, state: _State, axis: int) -> Comparison:
    section = design.section
    hoops = min(section.hoops, design.shaft_hoops or section.hoops, key=lambda hoops: hoops.area_per_length)
    V_u = state.shears[axis]
    if section.shape.round:
        V_u = noted("V_u", hypot(*state.shears), "N", "resultant of the two shears")
    return columns.column_shear(V_u, shear.elastic_strength(design, hoops, axis, state.axial, state.factors))
