"""Which gives way first, a pier or its bearings."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import hypot
from typing import Self

from ifc_check.result import Status
from ifc_check.rules.finding import Finding, Input, Place, judge, not_checked
from ifc_check.rules.seismic.design import Hinge, research
from ifc_check.rules.seismic.quantities import analysed
from ifc_check.standards.kim_2021.performance import ductile_mechanism, force_at_strength

_MEANINGS = {
    "brittle": "the bearings break before the pier yields",
    "uncertain": "the bearings break within the pier's yield range, so either may give way first",
}


@dataclass(frozen=True)
class YieldRange:
    """A column's elastic moment, its strength and its overstrength, and its bearing's elastic force."""

    M_a: float
    M_d: float
    M_o: float
    H_a: float

    @classmethod
    def of(cls, hinge: Hinge, H_a: float) -> Self:
        # The bearing's force is the earthquake's alone, so the moment that goes with it must be too.
        design, M_a = hinge.design, hypot(*hinge.forces.moments)
        if design.framed[hinge.axis]:
            # A bent takes more force until both ends have yielded, so the mean of their moments counts.
            M_a = min(M_a, hinge.shear * design.shear_span(hinge.axis))
        return cls(max(M_a, 1.0), hinge.strengths[0], hinge.overstrength(hinge.required_R), H_a)

    @property
    def ductile_capacity(self) -> float:
        return float(force_at_strength(self.H_a, self.M_o, self.M_a))

    def mechanism(self, capacity: float) -> str:
        if capacity >= self.ductile_capacity:
            return "ductile"
        return "brittle" if capacity < force_at_strength(self.H_a, self.M_d, self.M_a) else "uncertain"

    def values(self) -> dict[str, float]:
        return {
            "Mo_kNm": self.M_o / 1e6,
            "Md_over_Ma": self.M_d / self.M_a,
            "Mo_over_Ma": self.M_o / self.M_a,
            "bearing_force_kN": self.H_a / 1e3,
            "ductile_bearing_capacity_kN": self.ductile_capacity / 1e3,
        }

    def finding(
        self,
        capacity: float | None,
        key: str,
        fails_in_shear: bool,
        subject: str,
        inputs: Mapping[str, Input],
    ) -> Finding:
        needed = f"bearings of {self.ductile_capacity / 1e3:.0f} kN or more let the pier yield first"
        if fails_in_shear:
            reason = (
                f"Research finding: {needed}, but it then fails in shear, so the mechanism is not ductile"
            )
            return Finding(Status.WARNING, reason, Place(subject), inputs=inputs)
        if capacity is None:
            return not_checked(f"the bearings' capacity is not known; {needed}", Place(subject), (key,))
        inputs = {
            **inputs,
            "H_a": analysed(self.H_a, "kN", "elastic force of the earthquake on the bearing"),
            "M_a": analysed(self.M_a, "kN·m", "elastic moment of the earthquake"),
            "M_o": analysed(self.M_o, "kN·m", "the column's flexural overstrength (4.6.2.5)"),
        }
        found = judge(lambda: ductile_mechanism(capacity, self.ductile_capacity), Place(subject), inputs)
        return research(found, f"{_MEANINGS.get(self.mechanism(capacity))}; {needed}")
