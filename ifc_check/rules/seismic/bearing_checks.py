"""The forces on a bearing, and the seat under a girder's end."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import hypot

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.bridge import Support
from ifc_check.bridge.column import AXES
from ifc_check.bridge.sources import Missing, Sourced
from ifc_check.rules.context import Context, Findings
from ifc_check.rules.finding import Finding, Input, Place, judge, not_applicable
from ifc_check.rules.loads.effects import PERMANENT, Cases
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.service import check_uplift
from ifc_check.rules.loads.supports import SupportLoads, support_loads
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.earthquake import CASES, earthquake
from ifc_check.rules.seismic.given import attempted, design_method, design_spectrum, on_support
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.rules.seismic.other_loads import ultimate_combinations
from ifc_check.rules.seismic.restraints import Seat, restraints
from ifc_check.rules.seismic.seats import is_single_span
from ifc_check.standards.equation import Comparison, OutOfRange
from ifc_check.standards.kds_24_12_11.combinations import Combination, combine
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_17_11 import forces


def force_findings(support: Support, context: Context) -> Findings:
    held = _Held(context, support)
    yield from attempted(lambda: [(rules.HORIZONTAL, held.horizontal())], rules.HORIZONTAL)
    yield from attempted(lambda: [(rules.VERTICAL, held.vertical())], rules.VERTICAL)
    yield from attempted(lambda: [(rules.SEISMIC_UPLIFT, held.uplift())], rules.SEISMIC_UPLIFT)


@dataclass(frozen=True, eq=False)
class _Held:
    context: Context
    support: Support

    @cached_property
    def seat(self) -> Seat:
        for seat in self.context.derived(restraints).seats:
            if seat.support is self.support:
                return seat
        raise OutOfRange("it carries no girder, so its forces are not known")

    @property
    def loads(self) -> SupportLoads:
        return self.context.derived(support_loads)[self.seat.line]

    @property
    def reactions(self) -> Cases:
        return self.loads.vertical.reactions[self.seat.girder, self.seat.support]

    @property
    def inputs(self) -> dict[str, Input]:
        context = self.context
        return {
            **self.loads.inputs,
            **context.derived(restraints).inputs,
            **context.derived(design_spectrum)[1],
        }

    def _sharing(self, axis: int, on_line: bool = True) -> int:
        seats = self.context.derived(restraints).seats
        return sum(s.holds[axis] and (s.line == self.seat.line or not on_line) for s in seats)

    def _seismic(self, case: int) -> Floats:
        """The design force along, across and vertically."""
        context, seat = self.context, self.seat
        if not is_single_span(context):
            elastic = context.derived(earthquake).forces.bearings[seat][case]
            R = forces.R_AT_PIER if self.loads.columns else forces.R_AT_ABUTMENT
            return np.array([forces.connection_force(float(force), R) for force in elastic])
        a_g = context.derived(design_spectrum)[0].peak_ground_acceleration
        weights = (
            context.derived(bridge_forces).weight.total / self._sharing(0, on_line=False) * seat.holds[0],
            self.loads.vertical.permanent / self._sharing(1) * seat.holds[1],
            sum(float(self.reactions[load].max) for load in PERMANENT),
        )
        found = [forces.single_span_force(weight, a_g) for weight in weights]
        return np.array(
            [forces.orthogonal_combination(0, f) if i == 1 - case else f for i, f in enumerate(found)]
        )

    def _hinge_limit(self, case: int) -> float:
        """In ductility design a pier passes on no more than its overstrength, 4.2.7.1(4)."""
        if not self.loads.columns or design_method(self.context).value != "ductility":
            return 1.0
        quake, shares = self.context.derived(earthquake), []
        # The elastic force stands for a pier whose strength is not known.
        with suppress(Missing, OutOfRange):
            for component in self.loads.columns:
                hinges = quake.hinges(component, self.context.derived(pier_columns)[component].design)
                hinge = max((h for h in hinges if h.forces.case == CASES[case]), key=lambda h: h.required_R)
                shares.append(YieldRange.of(hinge, 1.0).ductile_capacity)
            return min(max(shares), 1.0)
        return 1.0

    def _combinations(self) -> Iterator[tuple[str, Combination, int | None]]:
        found = self.context.derived(bridge_forces)
        yield from (
            (f"Extreme I, {name}", found.combinations["Extreme I"], case) for case, name in enumerate(CASES)
        )
        yield from ((combination.name, combination, None) for combination in ultimate_combinations(found))

    def _capacity(self, name: str, what: str, demand: float) -> Sourced[float]:
        if given := on_support(self.context, f"bearings.{name}", self.seat.line + 1):
            return given
        raise Missing(
            f"its {what} capacity is not known, and must be {demand / 1e3:.0f} kN or more", f"bearings.{name}"
        )

    @cached_property
    def _pushes(self) -> Cases:
        """Its share, along and across, of the other horizontal loads."""
        shares = [self.seat.holds[axis] / max(self._sharing(axis), 1) for axis in AXES]
        cases: Cases = {}
        for push in self.loads.on_bearings:
            own = Envelope.of(np.array([push.along.magnitude, push.across.magnitude]) * shares)
            cases[push.load] = cases[push.load] + own if push.load in cases else own
        return cases

    def horizontal(self) -> Finding:
        if not any(self.seat.holds):
            return replace(
                not_applicable("it slides both ways"), inputs=self.context.derived(restraints).inputs
            )
        limits = [self._hinge_limit(case) for case in AXES]

        def force(combination: Combination, case: int | None) -> float:
            others = combine(combination, self._pushes).magnitude if self._pushes else np.zeros(2)
            return hypot(*(others + (0.0 if case is None else limits[case] * self._seismic(case)[:2])))

        subject, combination, case = max(self._combinations(), key=lambda row: force(*row[1:]))
        given = self._capacity("horizontal_capacity_kN", "horizontal", force(combination, case))

        def inequality() -> Comparison:
            return forces.connection_strength(force(combination, case), 1e3 * given.value)

        return judge(inequality, Place(subject), self.inputs | {"H_r": Input(given, "kN")})

    def _with_earthquake(self, case: int | None) -> Cases:
        lift = 0.0 if case is None else self._seismic(case)[2]
        return self.reactions | {"EQ": Envelope.of(lift, -lift)}

    def vertical(self) -> Finding:
        demands = {
            name: float(combine(c, self._with_earthquake(case)).max) for name, c, case in self._combinations()
        }
        subject = max(demands, key=demands.__getitem__)
        given = self._capacity("vertical_capacity_kN", "vertical", demands[subject])
        inequality = partial(forces.bearing_strength, demands[subject], 1e3 * given.value)
        return judge(inequality, Place(subject), self.inputs | {"V_r": Input(given, "kN")})

    def uplift(self) -> Finding:
        case = max(AXES, key=lambda case: self._seismic(case)[2])
        combination = self.context.derived(bridge_forces).combinations["Extreme I"]
        anchorage, place = 1e3 * self.context.project.loads.anchorage_kN, Place(f"Extreme I, {CASES[case]}")
        return check_uplift(combination, self._with_earthquake(case), anchorage, place, self.inputs)
