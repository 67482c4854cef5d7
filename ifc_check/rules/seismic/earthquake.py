"""The multimode spectrum analysis of the bridge: `context.derived(earthquake)`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from ifc_check.analysis.space_frame import Modes
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import AXES, DIRECTIONS, Pair
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Substance
from ifc_check.bridge.sources import Missing
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.seismic.bridge_frame import bridge_frame
from ifc_check.rules.seismic.column_loads import ColumnLoads, column_loads, loads_on
from ifc_check.rules.seismic.design import Design, EndForces, Hinge, hinges
from ifc_check.rules.seismic.given import design_spectrum
from ifc_check.rules.seismic.pier_frame import AXIAL, MOMENTS, SHEARS, Shaft
from ifc_check.rules.seismic.restraints import Seat, restraints
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_17_10_00 import Spectrum
from ifc_check.standards.kds_24_12_11.combinations import combine
from ifc_check.standards.kds_24_17_11 import forces

K = TypeVar("K")
CASES = ("LC1", "LC2")
"""100 % along the bridge with 30 % across it, and the reverse."""
# Unknown bars are taken as the fewest allowed, which gives the largest displacements.
_LEAST_STEEL = 0.01
_SHOWN_MODES = 12


@dataclass(frozen=True, eq=False)
class Response:
    """Elastic magnitudes. Each array has a row for each of `CASES`."""

    modes: Modes
    """Without their shapes, which take much memory."""
    columns: dict[Component, Floats]
    drifts: dict[Component, Floats]
    periods: dict[Component, Pair]
    """Of the mode that bends the column most, in each of its axes."""
    bearings: dict[Seat, Floats]
    """Along, across and vertical."""
    slides: dict[Seat, Floats]


def _response(context: Context, shafts: Mapping[Component, Shaft], spectrum: Spectrum) -> Response:
    model = bridge_frame(context, shafts)
    modes = model.frame.modes()
    peaks = np.hstack([modes.displacements(spectrum, direction) for direction in AXES])

    def by_case(modal: dict[K, Floats]) -> dict[K, Floats]:
        """All in one product, since the modes' correlation is large on a long bridge."""
        if not modal:
            return {}
        along, across = (modes.combined(half) for half in np.split(np.vstack([*modal.values()]), 2, axis=-1))
        cases = np.array(
            [forces.orthogonal_combination(along, across), forces.orthogonal_combination(across, along)]
        )
        return dict(zip(modal, np.split(cases, len(modal), axis=1), strict=True))

    def periods(modal: Floats) -> Pair:
        along, across = np.tile(modes.periods, 2)[np.abs(modal[MOMENTS["foot"]]).argmax(axis=1)]
        return float(along), float(across)

    effects = {column: pier.effects(column, peaks) for column, pier in model.piers.items()}
    movements = {seat: model.frame.link_movements(link, peaks) for seat, link in model.links.items()}
    moved = by_case(movements)
    return Response(
        replace(modes, shapes=np.empty((0, len(modes.periods)))),
        columns=by_case(effects),
        drifts=by_case({column: pier.drifts(column, peaks) for column, pier in model.piers.items()}),
        periods={column: periods(modal) for column, modal in effects.items()},
        bearings={seat: movement * model.links[seat].springs for seat, movement in moved.items()},
        slides={seat: movement[:, 0] for seat, movement in moved.items()},
    )


def _cracked(loads: ColumnLoads, by_curve: bool) -> Shaft:
    shaft, axial = loads.shaft, max(loads.dead_axial, 0.0)
    if shaft.column.component.substance is Substance.STEEL:
        return shaft
    steel = _LEAST_STEEL
    try:
        design = shaft.column.design
        steel = design.section.steel_ratio
        if by_curve:
            EI = [forces.yield_stiffness(*design.curve(axial, axis).first_yield[::-1]) for axis in AXES]
            along, across = np.minimum(np.array(EI) / shaft.E / shaft.inertia, 1.0)
            return replace(shaft, cracked=(along, across))
    except (Missing, OutOfRange):
        pass  # The column's own rules say why, and the formula needs no more than is known.
    share = min(
        float(forces.effective_inertia(steel, axial, shaft.column.concrete.value, shaft.area, 1.0)), 1.0
    )
    return replace(shaft, cracked=(share, share))


@dataclass(frozen=True, eq=False)
class Earthquake:
    context: Context
    spectrum: Spectrum
    shafts: Mapping[Component, Shaft]
    forces: Response
    """With the gross stiffness, or if the project chooses, the yield stiffness of the columns that yield."""
    displacements: Response
    """With the yield stiffness (KDS 24 17 11, 4.6.2.2)."""
    inputs: Mapping[str, Input]
    _resized: dict[Pair, Response] = field(default_factory=dict)

    def hinges(self, component: Component, design: Design) -> list[Hinge]:
        return self.hinges_in(self.forces, component, design)

    def yields(self, shaft: Shaft) -> bool:
        """A column of unknown strength is taken not to, which gives the larger forces."""
        try:
            return any(hinge.yields for hinge in self.hinges(shaft.column.component, shaft.column.design))
        except (Missing, OutOfRange):
            return False

    def hinges_in(self, response: Response, component: Component, design: Design) -> list[Hinge]:
        ends = []
        combination = self.context.derived(bridge_forces).combinations["Extreme I"]
        others = combine(combination, loads_on(self.context, component).cases[0])
        drifts = self.displacements.drifts[component] / np.where(design.framed, 2, 1)
        for case, effects, drift in zip(CASES, response.columns[component], drifts, strict=True):
            for end in AXIAL:
                row, moments = AXIAL[end], MOMENTS[end]
                sways = drift * (np.array(design.framed) | (end == "foot"))
                pairs = (
                    effects[moments],
                    (effects + others.magnitude)[SHEARS],
                    others.magnitude[moments],
                    sways,
                )
                axial = float(others.min[row] - effects[row]), float(others.max[row] + effects[row])
                ends.append(EndForces(case, end, axial, *((float(a), float(b)) for a, b in pairs)))
        return hinges(design, ends, response.periods[component], self.spectrum.corner_period)

    def with_diameter(self, present: float, diameter: float) -> Response:
        """With every solid round column of the present diameter changed."""

        def changed(shaft: Shaft) -> Shaft:
            shape = shaft.column.solid.shape
            alike = shape and shape.round and not shape.hollow and shape.size[0] == present
            return shaft.scaled(diameter / present) if alike else shaft

        if (present, diameter) not in self._resized:
            shafts = {component: changed(shaft) for component, shaft in self.shafts.items()}
            self._resized[present, diameter] = _response(self.context, shafts, self.spectrum)
        return self._resized[present, diameter]


def earthquake(context: Context) -> Earthquake:
    spectrum, inputs = context.derived(design_spectrum)
    loads, given = context.derived(column_loads), context.project.seismic
    shafts = {
        "gross": {component: own.shaft for component, own in loads.items()},
        "moment_curvature": {component: _cracked(own, by_curve=True) for component, own in loads.items()},
        "formula": {component: _cracked(own, by_curve=False) for component, own in loads.items()},
    }
    responses = {name: _response(context, own, spectrum) for name, own in shafts.items()}
    chosen = "gross" if given.stiffness == "gross" else given.yield_stiffness
    corners = [0.2 * spectrum.corner_period, spectrum.corner_period]
    periods = np.union1d(np.geomspace(0.02, 5, 60), corners).tolist()
    context.details.setdefault("seismic", {}).update(
        periods_s=_periods(responses[chosen].modes),
        stiffness=chosen,
        corner_period_s=spectrum.corner_period,
        spectrum=[{"period_s": T, "acceleration_g": float(spectrum(T))} for T in periods],
        analyses={name: _summary(responses[name], shafts[name]) for name in responses},
    )
    inputs = {**context.derived(bridge_forces).inputs, **inputs, **context.derived(restraints).inputs}
    quake = Earthquake(
        context, spectrum, shafts[chosen], responses["gross"], responses[given.yield_stiffness], inputs
    )
    if chosen == "gross":
        return quake
    # A column that stays elastic keeps its gross stiffness (KDS 24 17 11, 4.6.2.2(3)).
    mixed = {c: shafts[chosen][c] if quake.yields(own) else own for c, own in shafts["gross"].items()}
    response = _response(context, mixed, spectrum)
    context.details["seismic"]["analyses"]["yielding_columns"] = _summary(response, mixed)
    return replace(quake, forces=response)


def _periods(modes: Modes) -> dict[str, float]:
    return {DIRECTIONS[axis]: modes.dominant_period(axis) for axis in AXES}


def _summary(response: Response, shafts: Mapping[Component, Shaft]) -> dict[str, Any]:
    modes = response.modes
    shares = modes.mass_shares[:2]
    shown = np.sort(np.argsort(-shares.max(axis=0).round(6), kind="stable")[:_SHOWN_MODES])
    return {
        "periods_s": _periods(modes),
        "modes_for_90_percent": {DIRECTIONS[axis]: modes.count_for(0.9, axis) for axis in AXES},
        "modes": [
            {"mode": i + 1, "period_s": modes.periods[i], "mass_shares": shares[:, i].round(4).tolist()}
            for i in shown.tolist()
            if shares[:, i].max() > 0.005
        ],
        "columns": {
            column.id: {
                "stiffness_over_gross": list(shafts[column].cracked),
                "axial_kN": (effects[:, AXIAL["foot"]] / 1e3).round(1).tolist(),
                "foot_moments_kNm": (effects[:, MOMENTS["foot"]] / 1e6).round(1).tolist(),
                "shears_kN": (effects[:, SHEARS] / 1e3).round(1).tolist(),
                "drifts_mm": response.drifts[column].round(2).tolist(),
            }
            for column, effects in response.columns.items()
        },
    }
