"""The gap between a girder's end and the back wall, or the next girder."""

import numpy as np
import shapely

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.slices import sliced
from ifc_check.bridge.sources import Missing, measured
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Finding, Input, Place, judge
from ifc_check.rules.seismic.earthquake import earthquake
from ifc_check.rules.seismic.given import on_support
from ifc_check.rules.seismic.quantities import analysed
from ifc_check.rules.seismic.restraints import restraints, unit_of
from ifc_check.rules.seismic.seats import end_supports, is_single_span, line_number, slide_of
from ifc_check.standards.equation import OutOfRange, noted
from ifc_check.standards.kds_24_12_21 import temperature
from ifc_check.standards.kds_24_17_11 import forces

_KEY = "bearings.end_gap_mm"
_AT_THE_END, _FURTHEST_FACE, _GRAZE = 500.0, 5000.0, 0.5
_DEPTHS = (0.0513, 0.5013, 0.9513)


def gap_finding(girder: Girder, support: Support, inwards: int, context: Context) -> Finding:
    if girder.shape is Shape.NOT_STEEL:
        raise OutOfRange("the shrinkage and creep of a concrete girder are not worked out")
    unit = unit_of(girder, support.station)
    beyond = [s for s in end_supports(girder, context) if unit_of(girder, s.station) == unit - inwards]
    ends = [support, *sorted(beyond, key=lambda s: abs(s.station - support.station))[:1]]
    d, inputs = 0.0, dict(context.derived(restraints).inputs)
    what = "not worked out on a single span"
    if not is_single_span(context):
        what = "the seismic movement of the deck's end, and of any end facing it"
        d, inputs = sum(slide_of(end, context) for end in ends), dict(context.derived(earthquake).inputs)

    def Delta_t() -> float:
        total = sum(_thermal_movement(girder, end, context) for end in ends)
        return noted("Δ_t", total, "mm", "the thermal movement of the deck's end, and of any end facing it")

    gap = on_support(context, _KEY, line_number(girder, support, context))
    if gap is None:
        found = _measured_gap(girder, unit, inwards, context)
        if found is None:
            needed = float(forces.end_gap(1.0, d, Delta_t()).demand)
            raise Missing(
                f"the model shows nothing beyond its end; the gap must be {needed:.0f} mm or more", _KEY
            )
        gap = measured(round(found, 1))
    return judge(
        lambda: forces.end_gap(gap.value, d, Delta_t()),
        Place(girder.id),
        inputs | {"gap": Input(gap, "mm"), "d": analysed(d, "mm", what)},
    )


def _thermal_movement(girder: Girder, end: Support, context: Context) -> float:
    """Over the whole range of temperature, which is the cold climate's unless the project file names one."""
    given, unit = context.project.loads.temperature, unit_of(girder, end.station)
    low, high = temperature.RANGES["composite", given.climate if given else "cold"]
    seats = context.derived(restraints).seats
    fixed = np.mean([s.support.station for s in seats if s.unit == unit and s.holds[0]])
    alpha = noted("α", temperature.EXPANSION["composite"], "/°C", "thermal expansion of a composite girder")
    dT = noted("ΔT", high - low, "°C", "the whole range of KDS 24 12 21, Table 4.11-1")
    L = noted("L", abs(end.station - float(fixed)), "mm", "distance from the fixed bearings")
    return float(temperature.thermal_movement(alpha, dT, L))


def _measured_gap(girder: Girder, unit: int, inwards: int, context: Context) -> float | None:
    """Along the girder, from the corners of its end to what stands beyond them."""
    station = [0.0, *girder.joints, girder.length][unit + (inwards < 0)]
    own, beyond = [], [part for wall in context.bridge.of_kind(Kind.ABUTMENT) for part in wall.parts]
    for part in girder.parts:
        inside = inwards * (girder.axis.locate(part.vertices)[0] - station)
        if inside.max() + inside.min() < 0:
            beyond.append(part)
        else:
            own.append(part.vertices[np.abs(inside) < _AT_THE_END])
    if not own or not len(corners := np.concatenate(own)):
        return None
    levels = corners[:, 2].min() + np.ptp(corners[:, 2]) * np.array(_DEPTHS)
    faces = shapely.union_all([sliced(beyond, np.array([0, 0, z]), np.eye(3)[:2]) for z in levels])
    starts = np.unique(corners[:, :2], axis=0)
    ends = starts - inwards * _FURTHEST_FACE * girder.axis.direction(station)
    # A ray along the face of a web must still meet the next web.
    hits = shapely.intersection(shapely.linestrings(np.stack([starts, ends], axis=1)), faces.buffer(_GRAZE))
    gaps = shapely.distance(shapely.points(starts), hits) + _GRAZE
    return None if np.isnan(gaps).all() else float(np.nanmin(gaps))
