"""The checks of one concrete column of a model."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import hypot
from typing import Any

import numpy as np

from ifc_check.analysis.column_section import ColumnSection, Hoops, smeared_bars
from ifc_check.bridge.column import AXES, DIRECTIONS, inset
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.context import Findings
from ifc_check.rules.finding import Input, not_checked
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic import column_rules, performance
from ifc_check.rules.seismic.column_loads import loads_on
from ifc_check.rules.seismic.columns import PierColumn
from ifc_check.rules.seismic.curves import (
    curves_record,
    demand_record,
    mechanism_record,
    rounded,
    section_record,
)
from ifc_check.rules.seismic.design import Design, Hinge
from ifc_check.rules.seismic.earthquake import CASES, Earthquake, earthquake
from ifc_check.rules.seismic.given import attempted, design_method, on_support
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.rules.seismic.other_loads import other_load_findings
from ifc_check.rules.seismic.performance import Performance
from ifc_check.rules.seismic.pier_detailing import detailing_findings, reinforcement_findings
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange

_DETAILING = (
    rules.BAR_GRADE,
    rules.STEEL_RATIO,
    rules.STEEL_STRENGTH,
    rules.HOOP_SIZE,
    rules.HOOP_SPACING,
    rules.HOOP_ANCHORAGE,
    rules.LAPS,
    rules.TIES,
    rules.BAR_ANCHORAGE,
)
_STATIC = (rules.AXIAL_FLEXURE, rules.SLENDERNESS, rules.SHEAR)
_SEISMIC = (rules.FLEXURE, rules.CONFINEMENT, rules.SEISMIC_SHEAR)
_CAPACITY = "bearings.horizontal_capacity_kN"
# For the reinforcement that a column would need.
_TRIAL_COVER, _TRIAL_INSET, _TRIAL_GRADE, _TRIAL_RATIOS = 100.0, 140.0, 400.0, np.arange(10, 61, 2.5) / 1000


def column_findings(column: PierColumn) -> Findings:
    context, component = column.context, column.component
    try:
        column.reinforcement  # noqa: B018
    except Missing as lack:
        yield rules.REINFORCEMENT, not_checked(f"{lack}{_would_need(column)}", needs=lack.needs)
    except OutOfRange:
        pass  # Each rule below says so.
    else:
        yield from reinforcement_findings(column)
    _record_section(column)
    yield from attempted(lambda: detailing_findings(column), *_DETAILING)
    yield from attempted(
        lambda: other_load_findings(
            column.design, loads_on(context, component), context.derived(bridge_forces)
        ),
        *_STATIC,
    )
    curves: dict[int, Performance] = {}
    yield from attempted(lambda: _curve_findings(column, curves), rules.FAILURE_MODE)
    yield from attempted(lambda: _seismic_findings(column, curves), *_SEISMIC)


def _record_section(column: PierColumn) -> None:
    """As it is checked, or else with the bars that the model has."""
    with suppress(Missing, OutOfRange):
        sections = column.context.details.setdefault("column_sections", {})
        sections[column.component.id] = section_record(column.shape, column.solid.bars, None)
        section = column.design.section
        sections[column.component.id] = section_record(section.shape, section.bars, section.hoops)


def _record(column: PierColumn, axis: int) -> dict[str, Any]:
    columns = column.context.details.setdefault("seismic", {}).setdefault("columns", {})
    return columns.setdefault(column.component.id, {}).setdefault(DIRECTIONS[axis], {})


def _set_property(column: PierColumn, **values: Any) -> None:
    found = {name: Sourced(value, Origin.ANALYSIS) for name, value in values.items()}
    column.context.properties.setdefault(column.component, {}).update(found)


def _curve_findings(column: PierColumn, curves: dict[int, Performance]) -> Findings:
    design, loads = column.design, loads_on(column.context, column.component)
    axial = loads.dead_axial
    curves |= {axis: performance.performance_of(design, axial, axis) for axis in AXES}
    _set_property(column, failure_mode=column_rules.worst_mode(curves)[1], dead_load_kN=axial / 1e3)
    for axis, found in curves.items():
        _record(column, axis).update(
            curves_record(design, found, axial, axis),
            other_codes=rounded(performance.other_codes_values(design, axial, axis, None)),
        )
    return column_rules.curve_findings(replace(design, inputs={**loads.inputs, **design.inputs}), curves)


def _seismic_findings(column: PierColumn, curves: dict[int, Performance]) -> Findings:
    context, component = column.context, column.component
    quake, method = context.derived(earthquake), design_method(context)
    design = replace(column.design, inputs={**quake.inputs, "method": Input(method), **column.design.inputs})
    hinges = quake.hinges(component, design)
    _set_property(column, required_R=round(max(hinge.required_R for hinge in hinges), 3))
    yield from column_rules.code_findings(design, hinges, method.value)
    if not curves:
        return
    for axis in {hinge.axis for hinge in hinges}:
        own, axial = (
            [hinge for hinge in hinges if hinge.axis == axis],
            loads_on(context, component).dead_axial,
        )
        mu_Delta = max(hinge.required_ductility for hinge in own)
        _record(column, axis).update(
            other_codes=rounded(performance.other_codes_values(design, axial, axis, mu_Delta)),
            required_ductility=round(mu_Delta, 3),
            demands=[demand_record(hinge) for hinge in own],
        )
    yield from column_rules.research_findings(hinges, curves, method.value)
    yield from attempted(lambda: _mechanism(column, quake, hinges, curves), rules.MECHANISM)


def _mechanism(
    column: PierColumn, quake: Earthquake, hinges: Sequence[Hinge], curves: dict[int, Performance]
) -> Findings:
    seats = {
        seat: forces for seat, forces in quake.forces.bearings.items() if seat.line + 1 == column.support
    }
    given = on_support(column.context, _CAPACITY, column.support)
    capacity = 1e3 * given.value if given else None
    held = [axis for axis in AXES if any(seat.holds[axis] for seat in seats)]
    for axis in held:
        hinge = max((h for h in hinges if h.forces.case == CASES[axis]), key=lambda hinge: hinge.required_R)
        found = YieldRange.of(hinge, max(hypot(*forces[axis, :2]) for forces in seats.values()))
        _record(column, axis)["mechanism"] = mechanism_record(found, capacity)
        inputs = {**hinge.design.inputs, **({"H_r": Input(given, "kN")} if given else {})}
        brittle = curves[hinge.axis].failure_mode in performance.BRITTLE
        yield rules.MECHANISM, found.finding(capacity, _CAPACITY, brittle, DIRECTIONS[axis], inputs)
    if 0 in held:
        shape, suggested = column.shape, None
        if shape.round and not shape.hollow:
            suggested = column_rules.closest_diameter(shape.size[0], lambda D: _usage(column, quake, D))
            _set_property(column, **({"suggested_diameter_mm": suggested} if suggested else {}))
        yield rules.OVERSIZED, column_rules.size_finding(max(hinges, key=lambda h: h.required_R), suggested)


def _usage(column: PierColumn, quake: Earthquake, diameter: float) -> float:
    design, response = (
        column.design.with_diameter(diameter),
        quake.with_diameter(column.shape.size[0], diameter),
    )
    return max(
        h.required_R / design.response_factor(h.axis)
        for h in quake.hinges_in(response, column.component, design)
    )


def _would_need(column: PierColumn) -> str:
    """The least main bars and hoops for plastic-hinge design, as far as the other inputs allow."""
    try:
        f_ck, shape = column.concrete.value, column.shape
    except Missing:
        return ""
    try:
        f_y = column.bar_strength.value
    except Missing:
        f_y = _TRIAL_GRADE

    def trial(ratio: float) -> Design:
        bars, hoops = (
            smeared_bars(shape, inset(shape.size, _TRIAL_INSET), ratio),
            Hoops(1.0, inset(shape.size, _TRIAL_COVER)),
        )
        section = ColumnSection(shape, bars, hoops, f_ck, float(elastic_modulus(f_ck)), f_y, f_y)
        return Design(section, None, column.solid.height, column.lever, column.framed)

    try:
        quake = column.context.derived(earthquake)
        ratio = next((r for r in _TRIAL_RATIOS if _carries(quake.hinges(column.component, trial(r)))), None)
        bars = (
            f"{100 * ratio:g} % of main bars ({ratio * shape.area:.0f} mm²)" if ratio else "a larger section"
        )
    except (Missing, OutOfRange):
        bars = "at least 1 % of main bars"
    return (
        f". In SD{f_y:g} with {_TRIAL_COVER:g} mm of cover, plastic-hinge design would need {bars} and a "
        f"hoop ratio of {trial(0.01).plastic_hinge_ratio():.4f}"
    )


def _carries(hinges: Sequence[Hinge]) -> bool:
    design = hinges[0].design
    return all(
        hypot(*moments) <= M_n for moments, M_n, _ in (design.flexure(hinge.forces) for hinge in hinges)
    )
