"""One lane of traffic on a beam."""

from itertools import pairwise
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.forces import GirderForces
from ifc_check.analysis.live_loads import Traffic
from ifc_check.analysis.structure import Floats, LineLoad
from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import Count, Length, NotNegative, Positive, Sheet, VehicleCase
from ifc_check.rules.finding import Place
from ifc_check.rules.loads.service import DEFLECTION, check_deflection
from ifc_check.standards.kds_24_10_11.deflection import deflection_share
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.traffic import lane_load, multiple_presence

_DIVISIONS = 100
_ANY_STIFFNESS = 1e7


class Deflection(Settings):
    lanes: Count
    girders: Count
    pedestrians: bool = False


class BeamLineCase(VehicleCase):
    spans_m: list[Length] = Field(min_length=1, max_length=200)
    overhangs_m: tuple[NotNegative, NotNegative] = (0.0, 0.0)
    hinges_m: list[NotNegative] = Field(default_factory=list)
    """From the first support."""
    EI_kNm2: list[Positive] | Positive | None = None
    """One value, or one per span. Without it the stiffness is uniform and there are no deflections."""
    uniform_load_kN_per_m: Positive | None = None
    bridge_class: Literal[1, 2, 3] = 1
    with_lane_load: bool = True
    deflection: Deflection | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if isinstance(self.EI_kNm2, list) and len(self.EI_kNm2) != len(self.spans_m):
            raise ValueError("give EI_kNm2 as one number, or as one for each span")
        if self.deflection and self.EI_kNm2 is None:
            raise ValueError("[deflection] needs EI_kNm2. Add it")
        if any(hinge > sum(self.spans_m) for hinge in self.hinges_m):
            raise ValueError("hinges_m lie beyond the last support. Measure them from the first")
        if any(0 < length < 0.01 or length > 3000 for length in self.overhangs_m):
            raise ValueError("overhangs_m should be 0, or from 0.01 to 3000")
        return self

    def fill(self, sheet: Sheet) -> None:
        supports, hinges = 1e3 * np.cumsum([0, *self.spans_m]), [1e3 * hinge for hinge in self.hinges_m]
        edges = np.union1d(supports, supports[[0, -1]] + np.multiply(self.overhangs_m, [-1e3, 1e3]))
        stations = np.unique(np.append(even_stations(edges, _DIVISIONS), hinges).round(3))
        by_span = 1e9 * np.broadcast_to(self.EI_kNm2 or _ANY_STIFFNESS, len(self.spans_m))
        EI = by_span[np.searchsorted(supports[1:-1], (stations[1:] + stations[:-1]) / 2)]
        beam = BeamLine(stations, EI, list(supports), hinges)
        live = beam.live(Traffic(self.truck(sheet), self.with_lane_load, bridge_class=self.bridge_class))

        for name in ("truck", "design", "fatigue"):
            forces: GirderForces[Envelope] = getattr(live, name)
            _put_extremes(sheet, name, forces.moment, forces.shear, forces.reactions)
        if self.uniform_load_kN_per_m:
            static = beam.static([LineLoad(self.uniform_load_kN_per_m)])
            _put_extremes(
                sheet, "uniform", *map(Envelope.of, (static.moment, static.shear, static.reactions))
            )
        if self.with_lane_load:
            sheet.put(
                **{f"lane_load_{i}_kN_per_m": lane_load(1e3 * L) for i, L in enumerate(self.spans_m, 1)}
            )
        if self.EI_kNm2 is not None:
            sheet.put(lane_deflection_max_mm=live.deflection_load.deflection.max.max())
        if self.deflection:
            _check_deflections(sheet, self.deflection, live.deflection_load, edges, supports)


def _put_extremes(sheet: Sheet, name: str, moment: Envelope, shear: Envelope, reactions: Envelope) -> None:
    extremes = {
        "moment_max_kNm": moment.max.max() / 1e6,
        "moment_min_kNm": moment.min.min() / 1e6,
        "shear_max_kN": shear.magnitude.max() / 1e3,
        "reaction_max_kN": reactions.max.max() / 1e3,
        "reaction_min_kN": reactions.min.min() / 1e3,
    }
    sheet.put(**{f"{name}_{key}": round(value, 3) for key, value in extremes.items()})


def _check_deflections(
    sheet: Sheet, given: Deflection, lane: GirderForces[Envelope], edges: Floats, supports: Floats
) -> None:
    share = deflection_share(multiple_presence(given.lanes), given.lanes, given.girders)
    for start, end in pairwise(edges):
        inside = np.flatnonzero((lane.stations >= start - 1) & (lane.stations <= end + 1))
        worst = inside[lane.deflection.magnitude[inside].round(6).argmax()]
        cantilever = bool(start < supports[0] or end > supports[-1])
        place = Place(station=lane.stations[worst], stretch=(start, end))
        deflection = share * lane.deflection.magnitude[worst]
        finding = check_deflection(deflection, end - start, given.pedestrians, cantilever, place)
        sheet.checks.append(DEFLECTION.record(finding, "beam"))


CASE = BeamLineCase
