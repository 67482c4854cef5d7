"""The forces on a bearing, and the seat under a girder's end."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifc_check.bridge.bridge import Support
from ifc_check.bridge.column import AXES, DIRECTIONS, Pair
from ifc_check.bridge.sources import Missing, Sourced
from ifc_check.rules.context import Context, Findings
from ifc_check.rules.finding import Finding, Input, Place, judge, not_applicable
from ifc_check.rules.loads.effects import PERMANENT, Cases
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.service import check_uplift, uplift_inputs
from ifc_check.rules.loads.supports import SupportLoads, support_loads
from ifc_check.rules.seismic import catalogue as rules
from ifc_check.rules.seismic.columns import pier_columns
from ifc_check.rules.seismic.earthquake import CASES, earthquake
from ifc_check.rules.seismic.given import attempted, design_method, design_spectrum, on_support
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.rules.seismic.other_loads import ultimate_combinations
from ifc_check.rules.seismic.quantities import analysed, by_axis
from ifc_check.rules.seismic.restraints import Seat, restraints
from ifc_check.rules.seismic.seats import is_single_span
from ifc_check.standards.equation import Comparison, OutOfRange, about, noted
from ifc_check.standards.kds_24_12_11.combinations import Combination, combine, factored_terms
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_17_11 import forces

_VERTICAL = 2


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

    def _seismic(self, case: int, way: int) -> float:
        """The design force along, across or vertically."""
        context = self.context
        if not is_single_span(context):
            R = forces.R_AT_PIER if self.loads.columns else forces.R_AT_ABUTMENT
            R = noted("R", R, "", "response modification factor of Table 4.1-4")
            return float(forces.connection_force(self._elastic(case)[way], R))
        a_g = context.derived(design_spectrum)[0].peak_ground_acceleration
        force = forces.single_span_force(
            noted("W", self._held_weight(way), "N", "the dead load that it holds in this direction"),
            noted("a_g", a_g, "", "peak ground acceleration of the site, over g"),
        )
        return float(forces.orthogonal_combination(0, force) if way == 1 - case else force)

    def _elastic(self, case: int) -> list[float]:
        return self.context.derived(earthquake).forces.bearings[self.seat][case].tolist()

    def _held_weight(self, way: int) -> float:
        if way == _VERTICAL:
            return sum(float(self.reactions[load].max) for load in PERMANENT)
        weight = self.loads.vertical.permanent if way else self.context.derived(bridge_forces).weight.total
        return weight / self._sharing(way, on_line=bool(way)) * self.seat.holds[way]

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

        def others(combination: Combination) -> Pair:
            along, across = combine(combination, self._pushes).magnitude if self._pushes else (0.0, 0.0)
            return float(along), float(across)

        def force(H_other: Pair, case: int | None) -> float:
            if case is None:
                return float(forces.resultant_force(*H_other))
            what = "the pier's overstrength over its elastic moment in ductility design, and otherwise 1"
            k_o = noted("k_o", limits[case], "", what)
            both = []
            for axis in AXES:
                with about(DIRECTIONS[axis]):
                    both.append(forces.combined_force(H_other[axis], k_o, self._seismic(case, axis)))
            return float(forces.resultant_force(*both))

        rows = ((name, others(combination), case) for name, combination, case in self._combinations())
        subject, H_other, case = max(rows, key=lambda row: force(*row[1:]))
        given = self._capacity("horizontal_capacity_kN", "horizontal", force(H_other, case))
        inputs = self.inputs | {"H_r": Input(given, "kN")}
        inputs |= by_axis(
            "H_other", H_other, "kN", "its factored share of the loads other than the earthquake"
        )
        if case is not None and not is_single_span(self.context):
            along, across, _ = self._elastic(case)
            inputs |= by_axis("H_el", (along, across), "kN", "elastic force of the earthquake on the bearing")
        return judge(
            lambda: forces.connection_strength(force(H_other, case), 1e3 * given.value),
            Place(subject),
            inputs,
        )

    def _with_earthquake(self, case: int | None) -> Cases:
        lift = 0.0 if case is None else self._seismic(case, _VERTICAL)
        return self.reactions | {"EQ": Envelope.of(lift, -lift)}

    def _terms(self, combination: Combination, case: int | None) -> dict[str, Envelope]:
        return factored_terms(combination, self._with_earthquake(case))

    def vertical(self) -> Finding:
        rows = (
            (name, {load: float(term.max) for load, term in self._terms(combination, case).items()})
            for name, combination, case in self._combinations()
        )
        subject, terms = max(rows, key=lambda row: sum(row[1].values()))
        V_u = sum(terms.values())
        given = self._capacity("vertical_capacity_kN", "vertical", V_u)

        def inequality() -> Comparison:
            total = noted("V_u", V_u, "N", "sum of the factored reactions")
            return forces.bearing_strength(total, 1e3 * given.value)

        return judge(
            inequality, Place(subject), self.inputs | _reactions(terms) | {"V_r": Input(given, "kN")}
        )

    def uplift(self) -> Finding:
        case = max(AXES, key=lambda case: self._seismic(case, _VERTICAL))
        combination = self.context.derived(bridge_forces).combinations["Extreme I"]
        anchorage, place = 1e3 * self.context.project.loads.anchorage_kN, Place(f"Extreme I, {CASES[case]}")
        reactions = self._with_earthquake(case)
        inputs = self.inputs | uplift_inputs(combination, reactions, anchorage)
        return check_uplift(combination, reactions, anchorage, place, inputs)


def _reactions(terms: dict[str, float]) -> dict[str, Input]:
    return {f"R_{load}": analysed(term, "kN", "factored reaction") for load, term in terms.items() if term}
