"""Each column's share of the loads on its pier, earthquake apart: `context.derived(column_loads)`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.space_frame import SpaceFrame
from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.bridge import Support
from ifc_check.bridge.column import AXES
from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Girder
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import PERMANENT, Cases
from ifc_check.rules.loads.pushes import Push
from ifc_check.rules.loads.supports import SupportLoads, support_loads
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.pier_frame import AXIAL, EFFECTS, MOMENTS, SHEARS, PierFrame, Shaft
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.envelope import Envelope

_OWN_WEIGHT = "DC3"
_COLLISIONS = ("CT", "CV", "IC")
_ONE_WAY_AT_A_TIME = ("CT", "CV", "WS")


@dataclass(frozen=True, eq=False)
class ColumnLoads:
    shaft: Shaft
    cases: tuple[Cases, Cases]
    """With a collision, or the wind on the pier, along the bridge; and with it across."""
    inputs: Mapping[str, Input]

    @property
    def dead_axial(self) -> float:
        """At the foot, to the kilonewton."""
        return round(
            sum(float(self.cases[0][load].max[AXIAL["foot"]]) for load in (*PERMANENT, _OWN_WEIGHT)), -3
        )


def bearing_point(girder: Girder, support: Support) -> Floats:
    plan = girder.axis.point(support.station, support.offset)
    if support.bearing and support.bearing.parts:
        plan = max(support.bearing.parts, key=lambda part: part.volume).centroid[:2]
    return np.append(plan, girder.outline.bottom(support.station))


def bearing_axes(girder: Girder, support: Support) -> Floats:
    ahead = girder.axis.direction(support.station)
    return np.array([[*ahead, 0], [*left_of(ahead), 0], [0, 0, 1]])


def column_loads(context: Context) -> dict[Component, ColumnLoads]:
    columns = context.derived(pier_columns)
    found: dict[Component, ColumnLoads] = {}
    for loads in context.derived(support_loads):
        shafts = [Shaft.of(columns[component]) for component in loads.columns]
        found |= dict(_shared(loads, shafts)) if shafts else {}
    return found


def loads_on(context: Context, component: Component) -> ColumnLoads:
    if found := context.derived(column_loads).get(component):
        return found
    raise OutOfRange("no girder's load reaches it, so its forces are not known")


def _shared(loads: SupportLoads, shafts: list[Shaft]) -> Iterator[tuple[Component, ColumnLoads]]:
    """The pier stands alone, with no help from the deck."""
    frame = SpaceFrame()
    pier = PierFrame(frame, shafts, np.eye(3))
    axes, tops = bearing_axes(*next(iter(loads.vertical.reactions))), list(pier.cap_weights)

    def unit(*forces: tuple[int, Floats, Floats]) -> Floats:
        vector = np.zeros((len(frame.points), 6))
        for node, point, force in forces:
            vector[node] += force @ frame.arm(node, point)[:3]
        return vector.ravel()

    def on_cap(level: float, force: Floats) -> Floats:
        return unit(*((node, np.append(frame.points[node][:2], level), force / len(tops)) for node in tops))

    # Each term is a load's symbol, the way it acts if only one at a time, its size, and its unit load.
    terms: list[tuple[str, int | None, Envelope, Floats]] = [
        (
            _OWN_WEIGHT,
            None,
            Envelope.of(1.0),
            unit(*((n, frame.points[n], -w * axes[2]) for n, w in pier.cap_weights.items())),
        )
    ]
    for seat, cases in loads.vertical.reactions.items():
        point = bearing_point(*seat)
        pressed = unit((pier.top_nearest(point), point, -axes[2]))
        terms += [(load, None, reaction, pressed) for load, reaction in cases.items()]
    head = min(shaft.column.solid.head[2] for shaft in shafts)
    for push in (*loads.on_bearings, *loads.on_pier):
        terms.append((push.load, None, push.down, on_cap(push.level, -axes[2])))
        for way, size in enumerate((push.along, push.across)) if push.level >= head else ():
            terms.append((push.load, _only(push, way, loads), size, on_cap(push.level, axes[way])))
    displacements = frame.solve(np.column_stack([term[3] for term in terms]))

    for shaft in shafts:
        effects = pier.effects(shaft.column.component, displacements).T
        parts = [
            (load, way, size * effect) for (load, way, size, _), effect in zip(terms, effects, strict=True)
        ]
        parts.append((_OWN_WEIGHT, None, Envelope.of(shaft.weight * np.eye(EFFECTS)[AXIAL["foot"]])))
        for push in (push for push in loads.on_pier if push.level < head):
            share = 1 if push.load in _COLLISIONS else 1 / len(shafts)
            for way, size in enumerate((push.along, push.across)):
                force = share * float(size.magnitude) * axes[way]
                parts.append((push.load, _only(push, way, loads), _on_shaft(shaft, force, push.level)))
        yield shaft.column.component, ColumnLoads(shaft, (_summed(parts, 0), _summed(parts, 1)), loads.inputs)


def _only(push: Push, way: int, loads: SupportLoads) -> int | None:
    return way if push in loads.on_pier and push.load in _ONE_WAY_AT_A_TIME else None


def _on_shaft(shaft: Shaft, force: Floats, level: float) -> Envelope:
    """The foot takes it as a cantilever, and the head of a bent as if it slid without turning."""
    column, effect = shaft.column, np.zeros(EFFECTS)
    arm, shears = max(level - column.solid.foot[2], 0.0), np.abs(column.solid.axes[:2] @ force)
    effect[SHEARS], effect[MOMENTS["foot"]] = shears, shears * arm
    effect[MOMENTS["head"]] = [
        shears[a] * arm**2 / (2 * column.solid.height) * column.framed[a] for a in AXES
    ]
    return Envelope.of(effect, -effect)


def _summed(parts: list[tuple[str, int | None, Envelope]], way: int) -> Cases:
    cases: Cases = {}
    for load, only, effect in parts:
        if only in (None, way):
            cases[load] = cases[load] + effect if load in cases else effect
    return cases
