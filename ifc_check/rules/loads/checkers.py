"""The checks that follow from the loads alone."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.components import Deck
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.result import Status
from ifc_check.rules.context import Checker, Context, Findings, checker
from ifc_check.rules.finding import Finding, Input, Place, not_applicable, not_checked
from ifc_check.rules.loads.effects import PERMANENT, BridgeForces, Cases
from ifc_check.rules.loads.forces import analysis, bridge_forces, imported_forces
from ifc_check.rules.loads.girder_balance import exterior_girder
from ifc_check.rules.loads.layout import SHORTEST_SPAN, Line, girder_lines
from ifc_check.rules.loads.pushes import thermal_strains
from ifc_check.rules.loads.service import DEFLECTION, UPLIFT, check_deflection, check_uplift
from ifc_check.rules.loads.site import AERODYNAMIC_SCREENING, IN_RANGE, screen_aerodynamics
from ifc_check.rules.loads.site_effects import profile
from ifc_check.rules.loads.supports import support_loads
from ifc_check.rules.rule import MODEL_INTEGRITY, Rule
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.combinations import Combination, combinations, combine, factored_terms

_AGREES = 0.10
_SLIGHT_SKEW = 30.0
IMPORTED = Rule(
    "loads.imported-forces",
    "Imported forces",
    MODEL_INTEGRITY,
    "imported forces",
    "Warns where the file given with --forces lacks a girder, a case or a stretch, for which the model's own "
    f"analysis is used, and where its dead-load moments differ from the model's by over {_AGREES:.0%} of "
    "their peak.",
)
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
    for start, end in sorted([*spans, *(o for o in overhangs if o[1] - o[0] > SHORTEST_SPAN / 2)]):
        within = (effects.stations >= start) & (effects.stations <= end)
        sizes = (effects.live_deflection.magnitude * within).round(6)
        place = Place(station=float(effects.stations[sizes.argmax()]), stretch=(start, end))
        is_overhang = (start, end) not in spans
        yield (
            DEFLECTION,
            check_deflection(sizes.max(), end - start, pedestrians, is_overhang, place, forces.inputs),
        )


def _situations(forces: BridgeForces, cases: Cases) -> Iterator[tuple[Combination, Cases]]:
    """The finished bridge in every combination, and the bare one under its wet deck."""
    finished = {load: effect for load, effect in cases.items() if load != "ER"}
    table = forces.combinations
    yield from ((c, finished) for name, c in table.items() if name not in _NOT_ON_BEARINGS)
    if not forces.shored.value:
        yield table["Construction"], {load: cases[load] for load in ("DC1", "ER") if load in cases}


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
    forces, anchorage = context.derived(bridge_forces), context.project.loads.anchorage_kN
    _require_steel(girder)
    _require_twist_known(girder, context)
    effects = forces.girders[girder]
    reactions = effects.cases("reactions")
    for index, support in enumerate(effects.supports):
        situations = list(_situations(forces, {load: values[index] for load, values in reactions.items()}))
        combination, cases = max(situations, key=lambda pair: _lifting(pair[0], pair[1], 1000 * anchorage))
        inputs = {
            f"R_{load}": Input(Sourced(round(float(cases[load].min) / 1000, 2), Origin.ANALYSIS), "kN")
            for load in factored_terms(combination, cases)
            if load in cases
        }
        guids = support.bearing.guids if support.bearing else ()
        place = Place(combination.name, support.station, guids=guids)
        finding = check_uplift(combination, cases, 1000 * anchorage, place, {**inputs, **forces.inputs})
        if finding.status is Status.FAIL:
            finding = replace(
                finding, reason=f"{finding.reason}; loads.anchorage_kN gives a bearing's tie-down"
            )
        yield UPLIFT, finding
        _note_reactions(context, support, situations)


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


@checker(Girder, IMPORTED, only_faults=True)
def imported(girder: Girder, context: Context) -> Findings:
    if context.imported is None:
        return
    name, replaced = context.imported.name, context.derived(imported_forces)[girder]
    try:
        own = context.derived(analysis).girders[girder]
    except (Missing, OutOfRange) as cause:
        lacking = (
            f"lacks {', '.join(replaced.lacking)}" if replaced.lacking else "cannot be set against the model"
        )
        yield IMPORTED, not_checked(f"{name} {lacking}, and {cause}")
        return
    if replaced.lacking:
        reason = f"{name} lacks {', '.join(replaced.lacking)}, so the model's own analysis is used for that"
        yield IMPORTED, Finding(Status.WARNING, reason, Place("coverage"))
    theirs, ours = ({load: getattr(e, load).moment for load in PERMANENT} for e in (replaced.effects, own))
    # Offices share out barriers and pavement in different ways, so those are judged only in the sum.
    for subject, loads in (("DC1", PERMANENT[:1]), ("DC1 + DC2 + DW", PERMANENT)):
        given, weighed = (np.sum([moments[load] for load in loads], axis=0) for moments in (theirs, ours))
        worst, peak = np.abs(given - weighed).argmax(), np.abs(weighed).max()
        if abs(given - weighed)[worst] > _AGREES * peak:
            reason = (
                f"the dead-load moment {subject} is {given[worst] / 1e6:.0f} kN·m in {name}, but the model's "
                f"weight gives {weighed[worst] / 1e6:.0f} kN·m"
            )
            yield IMPORTED, Finding(Status.WARNING, reason, Place("dead load", float(own.stations[worst])))
            break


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
