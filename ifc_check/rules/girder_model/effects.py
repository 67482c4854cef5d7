"""The analysis's forces at a girder's stations, for one web."""

from typing import Any

import numpy as np

from ifc_check.analysis.forces import GirderForces
from ifc_check.bridge.axis import Floats
from ifc_check.rules.girder.stations import Effects, Extremes, OtherLoads
from ifc_check.rules.girder.tree import mapped
from ifc_check.rules.girder_model.line import Line
from ifc_check.standards.kds_24_12_11.combinations import combine
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.traffic import multiple_presence

_COMBINATIONS = ("Strength I", "Strength III", "Strength IV", "Strength V", "Service II")
_FATIGUE_TRUCK = 0.8
# Rounding noise off makes mirrored girders equal, and an effect of nothing exactly zero.
_DIGITS = {"moment": -3, "torsion": -3, "shear": 0, "reactions": 0}


def unfactored(line: Line, effect: str) -> Effects:
    """As the analysis has them: `moment`, `shear`, `torsion` or `reactions`."""
    assert line.forces and line.effects
    cases = line.effects.cases(effect)
    site = {load: cases[load] for load in line.effects.others}
    fatigue = cases["FAT"]
    if "CF" in site:
        lanes = line.forces.roadway.lane_count
        fatigue = fatigue + site["CF"] * float(_FATIGUE_TRUCK / (lanes * multiple_presence(lanes)))
    factored = [combine(line.forces.combinations[name], site) for name in _COMBINATIONS] if site else []
    others = OtherLoads(*(Extremes(both.max, both.min) for both in factored)) if site else None
    DC1, DC2, DW = (cases[load].max for load in ("DC1", "DC2", "DW"))
    return Effects(DC1, DC2, DW, cases["LL"].max, cases["LL"].min, fatigue.max, fatigue.min, others)


def sampled(line: Line, values: Any, effect: str) -> Floats:
    """From the analysis's stations, with one value or one for each side, to the girder's."""
    assert line.effects
    x, share = line.effects.stations, 0.5 if line.box and effect != "torsion" else 1.0
    before, after = (values, values) if np.ndim(values) == 1 else values.T
    i = np.searchsorted(x[1:-1], line.beside)
    along = np.clip((line.x - x[i]) / (x[i + 1] - x[i]), 0.0, 1.0)
    return (share * ((1 - along) * after[i] + along * before[i + 1])).round(_DIGITS[effect])


def along(line: Line, effect: str) -> Effects:
    if line.effects is None:
        return Effects()
    return mapped(unfactored(line, effect), lambda _, values: sampled(line, values, effect))


def of_load(line: Line, forces: GirderForces[Any], effect: str) -> Envelope:
    extremes = Envelope.of(getattr(forces, effect))
    return Envelope(sampled(line, extremes.max, effect), sampled(line, extremes.min, effect))


def reactions(line: Line, stations: list[float]) -> Effects:
    """Of all the bearings at each of those supports."""
    assert line.effects
    held = np.array([support.station for support in line.effects.supports])
    owner = np.abs(held[:, None] - stations).argmin(axis=1)
    return mapped(unfactored(line, "reactions"), lambda _, R: np.bincount(owner, R, len(stations)).round())
