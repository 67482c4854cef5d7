"""The forces of the recognised bridge. Rules ask for them with `context.derived(bridge_forces)`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import add, sub

import numpy as np

from ifc_check.analysis.forces import Forces, GirderForces
from ifc_check.analysis.structure import Floats, SteppedLoad
from ifc_check.bridge.components import CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Missing
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.carried import DC2, DECK, DW, STEEL
from ifc_check.rules.loads.effects import (
    Analysed,
    BridgeForces,
    CrossEffects,
    GirderEffects,
    LineEffects,
    Weight,
)
from ifc_check.rules.loads.imported import Replaced, uniform_beam, with_imported, with_imported_cross
from ifc_check.rules.loads.imported_rows import entries_by_component
from ifc_check.rules.loads.layout import as_written, girder_lines
from ifc_check.rules.loads.record import record
from ifc_check.rules.loads.roadway import traffic
from ifc_check.rules.loads.site_effects import site_effects, wind_load
from ifc_check.rules.loads.stages import Stages, composite_action, shoring, stages
from ifc_check.rules.loads.strips import on_girders
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.combinations import ProjectFactors
from ifc_check.standards.kds_24_12_11.envelope import Envelope


def bridge_forces(context: Context) -> BridgeForces:
    """Raises `Missing` or `OutOfRange`, with the reason, for a bridge that has none."""
    imported, given = context.derived(imported_forces), context.project.loads
    try:
        analysed: Analysed | Missing | OutOfRange = context.derived(analysis)
        girders, inputs = context.derived(analysis).girders, context.derived(stages).inputs
    except (Missing, OutOfRange) as cause:
        if not imported or any(replaced.lacking for replaced in imported.values()):
            raise
        analysed, girders, inputs = cause, {}, {}
    girders = {**girders, **{girder: replaced.effects for girder, replaced in imported.items()}}
    if imported and isinstance(analysed, Analysed):
        entries = context.derived(entries_by_component)
        cross_beams = {
            beam: tuple(with_imported_cross(bay, entries.get(beam, {})) for bay in bays)
            for beam, bays in analysed.cross_beams.items()
        }
        analysed = replace(analysed, cross_beams=cross_beams)
    composite, shored = composite_action(context), shoring(context)
    forces = BridgeForces(
        girders=girders,
        support_lines=_line_effects(context, girders),
        method=context.project.analysis.distribution,
        composite=composite,
        shored=shored,
        factors=ProjectFactors(given.eta, given.gamma_EQ, given.gamma_SD, given.gamma_TG),
        inputs={**inputs, "composite": Input(composite), "shored": Input(shored)},
        analysed=analysed,
        imported=context.imported.name if context.imported else None,
    )
    record(context, forces)
    return forces


def imported_forces(context: Context) -> dict[Girder, Replaced]:
    """Empty without --forces."""
    entries = context.derived(entries_by_component)
    if not entries or context.imported is None:
        return {}
    lines = context.derived(girder_lines)
    try:
        own = context.derived(analysis).girders
    except (Missing, OutOfRange):
        own = {line.girder: uniform_beam(line) for line in lines}
    return {
        line.girder: with_imported(
            line, own[line.girder], entries.get(line.girder, {}), context.imported.name
        )
        for line in lines
    }


def analysis(context: Context) -> Analysed:
    """From the model alone."""
    model = context.derived(stages)
    first = model.long_term if model.shored.value else model.bare
    loads = {
        stage: on_girders(strips, model.plan, equally=model.by_formula and stage != STEEL)
        for stage, strips in model.dead.strips.items()
    }
    dead = {s: (first if s in (STEEL, DECK) else model.long_term).static(loads[s]) for s in loads}
    live, even = model.live(traffic(context), context.store), model.even_deflections(traffic(context))
    permanent = {"DC1": dead[STEEL].map(add, dead[DECK]), "DC2": dead[DC2], "DW": dead[DW]}
    LL, others = live.design.map(add, live.footway), context.derived(site_effects)
    girders = {}
    for index, line in enumerate(model.lines):
        steel = as_written(line, dead[STEEL].girders[index])
        static = {load: as_written(line, forces.girders[index]) for load, forces in permanent.items()}
        girders[line.girder] = GirderEffects(
            line.supports,
            line.held,
            steel=steel,
            wet_deck=static["DC1"].map(sub, steel),
            LL=as_written(line, LL.girders[index]),
            FAT=as_written(line, live.fatigue.girders[index]),
            live_deflection=even[index] if even else live.deflection_load.girders[index].deflection,
            others={load: as_written(line, forces.girders[index]) for load, forces in others.items()},
            **static,
        )
    cases = {load: forces.map(Envelope.of) for load, forces in permanent.items()}
    return Analysed(
        girders=girders,
        cross_beams=_cross_effects(model, {**cases, "LL": LL, "FAT": live.fatigue, **others}),
        weight=_weight(model),
        roadway=model.roadway,
        poured=partial(_poured, model, loads[DECK]),
        wind=context.derived(wind_load),
    )


def _cross_effects(
    model: Stages, cases: Mapping[str, Forces[Envelope]]
) -> dict[CrossBeam, tuple[CrossEffects, ...]]:
    found: dict[CrossBeam, tuple[CrossEffects, ...]] = {}
    for index, bay in enumerate(() if model.by_formula else model.members):
        right, left = (model.lines[girder].girder for girder in bay.girders)
        length = np.hypot(*(left.axis.point(bay.stations[1]) - right.axis.point(bay.stations[0])))
        length -= sum(model.bares[girder].web_spacing for girder in bay.girders) / 2
        effects = (
            {load: getattr(forces, effect)[index] for load, forces in cases.items()}
            for effect in ("cross_moment", "cross_shear", "cross_torsion")
        )
        found[bay.beam] = (*found.get(bay.beam, ()), CrossEffects((right, left), float(length), *effects))
    return found


def _line_effects(context: Context, girders: Mapping[Girder, GirderEffects]) -> tuple[LineEffects, ...]:
    reactions = {girder: effects.cases("reactions") for girder, effects in girders.items()}
    return tuple(
        LineEffects(
            line,
            {
                (girder, support): {name: values[index] for name, values in reactions[girder].items()}
                for girder, supports in line.supports.items()
                for index, support in enumerate(girders[girder].supports)
                if support in supports
            },
        )
        for line in context.bridge.support_lines
    )


def _weight(model: Stages) -> Weight:
    ends = np.concatenate([strips.chainages.ravel() for strips in model.dead.strips.values()])
    edges = np.linspace(ends.min(), ends.max(), 2 + int(np.ptp(ends) / 1000))
    return Weight(edges, sum(strips.between(edges) for strips in model.dead.strips.values()) / np.diff(edges))


def _poured(
    model: Stages, deck: list[SteppedLoad], ranges: Sequence[tuple[float, float]]
) -> dict[Girder, GirderForces[Floats]]:
    loads = []
    for load in deck:
        edges = np.union1d(load.edges, np.clip(np.ravel(ranges), load.edges[0], load.edges[-1]))
        middles = (edges[1:] + edges[:-1]) / 2
        wet = np.any([(start <= middles) & (middles <= end) for start, end in ranges], axis=0)
        intensities = load.intensities[np.searchsorted(load.edges[1:-1], middles)]
        loads.append(replace(load, edges=edges, intensities=intensities * wet))
    solved = zip(model.lines, model.bare.static(loads).girders, strict=True)
    return {line.girder: as_written(line, forces) for line, forces in solved}
