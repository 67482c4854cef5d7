"""The forces of the recognised bridge. Rules ask for them with `context.derived(bridge_forces)`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import add
from typing import Any

import numpy as np

from ifc_check.analysis.forces import Forces, GirderForces, V
from ifc_check.analysis.structure import Floats, SteppedLoad
from ifc_check.bridge.components import CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.rules.context import Context
from ifc_check.rules.loads.effects import BridgeForces, CrossEffects, GirderEffects, LineEffects, Weight
from ifc_check.rules.loads.layout import Line
from ifc_check.rules.loads.roadway import traffic
from ifc_check.rules.loads.site_effects import site_effects, wind_load
from ifc_check.rules.loads.stages import Stages, stages
from ifc_check.rules.loads.strips import on_girders
from ifc_check.rules.loads.weights import DC2, DECK, DW, STEEL
from ifc_check.standards.kds_24_12_11.combinations import ProjectFactors
from ifc_check.standards.kds_24_12_11.envelope import Envelope


def bridge_forces(context: Context) -> BridgeForces:
    """Raises `Missing` or `OutOfRange`, with the reason, for a bridge that cannot be analysed."""
    model = context.derived(stages)
    first = model.long_term if model.shored.value else model.bare
    loads = {
        stage: on_girders(strips, model.plan, equally=model.by_formula and stage != STEEL)
        for stage, strips in model.dead.strips.items()
    }
    dead = {s: (first if s in (STEEL, DECK) else model.long_term).static(loads[s]) for s in loads}
    live = model.live(traffic(context))
    even, others = model.even_deflections(traffic(context)), context.derived(site_effects)
    girders = {}
    for index, line in enumerate(model.lines):
        steel, deck, barriers, pavement = (dead[stage].girders[index] for stage in (STEEL, DECK, DC2, DW))
        one_sided = partial(worse_side, line)
        girders[line.girder] = GirderEffects(
            line.supports,
            steel=one_sided(steel),
            wet_deck=one_sided(deck),
            DC1=one_sided(steel.map(add, deck)),
            DC2=one_sided(barriers),
            DW=one_sided(pavement),
            LL=one_sided(live.design.girders[index].map(add, live.footway.girders[index])),
            FAT=one_sided(live.fatigue.girders[index]),
            live_deflection=even[index] if even else live.deflection_load.girders[index].deflection,
            others={load: one_sided(forces.girders[index]) for load, forces in others.items()},
        )
    cases: dict[str, list[Forces[Any]]] = {
        "DC1": [dead[STEEL], dead[DECK]],
        "DC2": [dead[DC2]],
        "DW": [dead[DW]],
        "LL": [live.design, live.footway],
        "FAT": [live.fatigue],
        **{load: [forces] for load, forces in others.items()},
    }
    given = context.project.loads
    return BridgeForces(
        girders=girders,
        cross_beams=_cross_effects(model, cases),
        support_lines=line_effects(context, girders),
        weight=_weight(model),
        roadway=model.roadway,
        method=context.project.analysis.distribution,
        composite=model.composite,
        shored=model.shored,
        factors=ProjectFactors(given.eta, given.gamma_EQ, given.gamma_SD, given.gamma_TG),
        inputs=model.inputs,
        poured=partial(_poured, model, loads[DECK]),
        wind=context.derived(wind_load),
    )


def worse_side(line: Line, forces: GirderForces[V]) -> GirderForces[V]:
    """Away from the supports a station has one shear: the worse of its two sides."""
    shear, held = (
        forces.shear,
        np.isin(line.stations, [bearing.station for bearing in line.bearings])[:, None],
    )
    if isinstance(shear, Envelope):
        most, least = shear.max.max(axis=1, keepdims=True), shear.min.min(axis=1, keepdims=True)
        return replace(
            forces, shear=Envelope(np.where(held, shear.max, most), np.where(held, shear.min, least))
        )
    larger = np.where(np.abs(shear[:, :1]) > np.abs(shear[:, 1:]) * (1 + 1e-9), shear[:, :1], shear[:, 1:])
    return replace(forces, shear=np.where(held, shear, larger))


def _cross_effects(
    model: Stages, cases: Mapping[str, list[Forces[Any]]]
) -> dict[CrossBeam, tuple[CrossEffects, ...]]:
    found: dict[CrossBeam, tuple[CrossEffects, ...]] = {}
    totals = [
        {
            name: sum((Envelope.of(getattr(part, effect)) for part in parts), Envelope.of(0.0))
            for name, parts in cases.items()
        }
        for effect in ("cross_moment", "cross_shear", "cross_torsion")
    ]
    for index, bay in enumerate(() if model.by_formula else model.members):
        right, left = (model.lines[girder].girder for girder in bay.girders)
        length = np.hypot(*(left.axis.point(bay.stations[1]) - right.axis.point(bay.stations[0])))
        length -= sum(model.bares[girder].web_spacing for girder in bay.girders) / 2
        effects = ({name: values[index] for name, values in total.items()} for total in totals)
        found[bay.beam] = (*found.get(bay.beam, ()), CrossEffects((right, left), float(length), *effects))
    return found


def line_effects(context: Context, girders: Mapping[Girder, GirderEffects]) -> tuple[LineEffects, ...]:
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
    return {line.girder: worse_side(line, forces) for line, forces in solved}
