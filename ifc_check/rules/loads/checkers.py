"""The checks that follow from the loads alone."""

from dataclasses import replace
from typing import Any

import numpy as np

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.components import Deck
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.result import Status
from ifc_check.rules.context import Checker, Context, Findings, checker
from ifc_check.rules.finding import Finding, Place, not_applicable, not_checked
from ifc_check.rules.loads.effects import PERMANENT, SHORT_OVERHANG, BridgeForces, Cases
from ifc_check.rules.loads.forces import analysis, bridge_forces
from ifc_check.rules.loads.girder_balance import exterior_girder
from ifc_check.rules.loads.imported_check import imported
from ifc_check.rules.loads.layout import Line, girder_lines
from ifc_check.rules.loads.pushes import thermal_strains
from ifc_check.rules.loads.service import DEFLECTION, UPLIFT, check_deflection, check_uplift, uplift_inputs
from ifc_check.rules.loads.site import AERODYNAMIC_SCREENING, IN_RANGE, screen_aerodynamics
from ifc_check.rules.loads.site_effects import profile
from ifc_check.rules.loads.supports import support_loads
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.combinations import Combination, combinations, combine, factored_terms

# In kN/mm, as of a small laminated rubber bearing.
_SOFT_BEARING = 500.0
_SLIGHT_SKEW = 30.0
_NOT_ON_BEARINGS = ("Fatigue", "Segmental", "Construction")


def _line(girder: Girder, context: Context) -> Line:
    return next(line for line in context.derived(girder_lines) if line.girder is girder)


def _require_steel(girder: Girder) -> None:
    """The forces of other girders serve only to load the piers."""
    if girder.shape is Shape.NOT_STEEL:
        raise OutOfRange("the girder is not of steel, and its cracking and prestress are not analysed")


@checker(Girder, DEFLECTION)
def deflection(girder: Girder, context: Context) -> Findings:
    if not context.project.analysis.limit_deflection:
        yield DEFLECTION, not_applicable("the project file says that the owner sets no limit")
        return
    forces = context.derived(bridge_forces)
    _require_steel(girder)
    pedestrians, effects = bool(forces.roadway.footways), forces.girders[girder]
    spans = _line(girder, context).spans
    overhangs = [(0.0, spans[0][0]), (spans[-1][1], girder.length)] if spans else []
    for start, end in sorted([*spans, *(o for o in overhangs if o[1] - o[0] > SHORT_OVERHANG)]):
        within = (effects.stations >= start) & (effects.stations <= end)
        sizes = (effects.live_deflection.magnitude * within).round(6)
        place = Place(station=float(effects.stations[sizes.argmax()]), stretch=(start, end))
        is_overhang = (start, end) not in spans
        yield (
            DEFLECTION,
            check_deflection(sizes.max(), end - start, pedestrians, is_overhang, place, forces.inputs),
        )


def _situations(forces: BridgeForces, girder: Girder, bearing: int) -> list[tuple[Combination, Cases]]:
    """Its reactions on the finished bridge in every combination, and on the bare one under its wet deck."""
    cases = {load: values[bearing] for load, values in forces.girders[girder].cases("reactions").items()}
    finished = {load: effect for load, effect in cases.items() if load != "ER"}
    table = forces.combinations
    found = [(c, finished) for name, c in table.items() if name not in _NOT_ON_BEARINGS]
    if not forces.shored.value:
        found.append((table["Construction"], {load: cases[load] for load in ("DC1", "ER") if load in cases}))
    return found


def _require_twist_known(girder: Girder, context: Context) -> None:
    """What lifts a bearing of a box, or of an acute corner, is torsion."""
    forces = context.derived(bridge_forces)
    if any(bearing.holds_twist for bearing in _line(girder, context).bearings):
        raise Missing(
            "the box's bearings are not modelled, so the lever that resists its torsion is not known"
        )
    skew = max(abs(line.skew_deg) for line in context.bridge.support_lines)
    has_torsion = forces.method == "grillage" and forces.is_analysed
    if not has_torsion and (girder.shape is Shape.BOX or skew > _SLIGHT_SKEW):
        raise Missing(
            "uplift of a box or a skew deck needs the torsion of a grillage", "analysis.distribution"
        )


@checker(Girder, UPLIFT)
def uplift(girder: Girder, context: Context) -> Findings:
    forces, anchorage = context.derived(bridge_forces), 1000 * context.project.loads.anchorage_kN
    _require_steel(girder)
    _require_twist_known(girder, context)
    bearings = _line(girder, context).bearings
    for index, support in enumerate(forces.girders[girder].supports):
        finding = _uplift_of(forces, girder, index, anchorage)
        is_twin = sum(other.station == bearings[index].station for other in bearings) > 1
        if finding.status is Status.FAIL:
            reason = f"{finding.reason}; loads.anchorage_kN gives a bearing's tie-down"
            finding = replace(finding, reason=reason)
            if is_twin and context.project.analysis.bearing_kN_per_mm is None:
                soft = _uplift_of(context.derived(_on_soft_bearings), girder, index, anchorage)
                reason = (
                    f"it lifts if the bearings are rigid, but not if they yield at {_SOFT_BEARING:g} kN/mm"
                )
                if soft.status is Status.PASS:
                    finding = not_checked(reason, finding.place, ("analysis.bearing_kN_per_mm",))
        yield UPLIFT, finding
        _note_reactions(context, support, _situations(forces, girder, index))


def _on_soft_bearings(context: Context) -> BridgeForces:
    """Two bearings under one box clamp it against twist, by as much as they are stiff."""
    soft = context.project.analysis.model_copy(update={"bearing_kN_per_mm": _SOFT_BEARING})
    project = context.project.model_copy(update={"analysis": soft})
    return bridge_forces(Context(context.bridge, project, imported=context.imported))


def _uplift_of(forces: BridgeForces, girder: Girder, index: int, anchorage: float) -> Finding:
    support = forces.girders[girder].supports[index]
    combination, cases = max(
        _situations(forces, girder, index), key=lambda pair: _lifting(pair[0], pair[1], anchorage)
    )
    inputs = uplift_inputs(combination, cases, anchorage)
    place = Place(combination.name, support.station, guids=support.bearing.guids if support.bearing else ())
    return check_uplift(combination, cases, anchorage, place, {**inputs, **forces.inputs})


def _lifting(combination: Combination, cases: Cases, anchorage: float) -> float:
    least = np.array([term.min for term in factored_terms(combination, cases).values()])
    return round(float(-least[least < 0].sum() / (least[least > 0].sum() + anchorage + 1e-9)), 9)


def _note_reactions(context: Context, support: Support, situations: list[tuple[Combination, Cases]]) -> None:
    if support.bearing:
        cases, factored = situations[0][1], [combine(*situation) for situation in situations]
        values = {
            "permanent_reaction_kN": sum(cases[load].max for load in PERMANENT),
            "live_reaction_kN": cases["LL"].max,
            "greatest_factored_reaction_kN": max(reaction.max for reaction in factored),
            "least_factored_reaction_kN": min(reaction.min for reaction in factored),
        }
        context.properties.setdefault(support.bearing, {}).update(
            {name: Sourced(round(float(value) / 1000, 1), Origin.ANALYSIS) for name, value in values.items()}
        )


@checker(Deck, AERODYNAMIC_SCREENING, only_faults=True)
def aerodynamics(deck: Deck, context: Context) -> Findings:
    if context.project.loads.aerodynamic_study:
        yield AERODYNAMIC_SCREENING, not_applicable("the project file says that a separate study covers it")
    elif context.bridge.spans:
        shape = context.derived(profile)
        sizes = (size / 1000 for size in (max(context.bridge.spans), shape.width, shape.top))
        finding = screen_aerodynamics(*sizes)
        needs = () if finding.status is Status.PASS else ("loads.aerodynamic_study",)
        yield AERODYNAMIC_SCREENING, replace(finding, needs=needs)


@checker(Deck, IN_RANGE, only_faults=True)
def site_loads(deck: Deck, context: Context) -> Findings:
    """Silent, unless a load that the project file gives cannot be applied to the supports."""
    try:
        context.derived(analysis)
    except (Missing, OutOfRange):
        return []
    lines = context.derived(support_loads)
    context.details["loads"]["supports"] = [
        [
            {"load": push.load, "on": on, "above_seat_m": round((push.level - line.seat) / 1000, 3)}
            | {
                f"{way}_kN": round(float(vars(push)[way].magnitude) / 1000, 2)
                for way in ("along", "across", "down")
            }
            for on, pushes in (("bearings", line.on_bearings), ("pier", line.on_pier))
            for push in pushes
        ]
        for line in lines
    ]
    if context.project.loads.temperature:
        _note_movements(context)
    return []


def _note_movements(context: Context) -> None:
    """Of each bearing, from the nearest fixed line."""
    lines, strain = context.bridge.support_lines, float(thermal_strains(context).magnitude)
    fixed = [lines[number - 1] for number in context.project.seismic.fixed_supports or ()]
    factor = combinations(deformation=True)["Strength I"].transient["TU"]
    for line in lines:
        length = min(abs(line.station - held.station) for held in fixed)
        for support in (support for own in line.supports.values() for support in own):
            if support.bearing:
                movement = Sourced(round(factor * strain * length, 1), Origin.ANALYSIS)
                context.properties.setdefault(support.bearing, {})["factored_movement_mm"] = movement


CHECKERS: tuple[Checker[Any], ...] = (imported, deflection, uplift, exterior_girder, aerodynamics, site_loads)
