"""Design vehicles (4.3.1.3)."""

from dataclasses import dataclass
from itertools import accumulate

from ifc_check.errors import InputError

LOADED_WIDTH = 3000.0
"""What a truck or a lane load occupies of its lane."""


@dataclass(frozen=True)
class Vehicle:
    name: str
    axle_loads: tuple[float, ...]
    axle_spacings: tuple[float, ...]
    gauge: float = 1800.0
    caveat: str = ""
    """What is not confirmed about it, to be printed wherever it is used."""

    def __post_init__(self) -> None:
        if len(self.axle_spacings) != len(self.axle_loads) - 1:
            raise InputError(f"vehicle {self.name}: give one axle spacing fewer than axle loads.")
        if not all(value > 0 for value in (*self.axle_loads, *self.axle_spacings)):
            raise InputError(f"vehicle {self.name}: axle loads and spacings must be above zero.")
        if not 0 < self.gauge <= LOADED_WIDTH:
            raise InputError(f"vehicle {self.name}: the gauge must be above zero and at most 3 m.")

    @property
    def axle_positions(self) -> tuple[float, ...]:
        return tuple(accumulate(self.axle_spacings, initial=0.0))

    @property
    def weight(self) -> float:
        return sum(self.axle_loads)

    def __str__(self) -> str:
        gaps = (*(f" –{spacing / 1000:g} m– " for spacing in self.axle_spacings), "")
        axles = "".join(f"{load / 1000:g} kN{gap}" for load, gap in zip(self.axle_loads, gaps, strict=True))
        return f"{self.name}: {axles}. {self.caveat}".rstrip()


KL_510 = Vehicle(
    "KL-510",
    axle_loads=(48e3, 135e3, 135e3, 192e3),
    axle_spacings=(3600.0, 1200.0, 7200.0),
    caveat="Which load stands on which axle is not confirmed against the printed Figure 4.3-1.",
)
