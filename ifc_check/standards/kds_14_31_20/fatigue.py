"""Load-induced fatigue, 4.1.2."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_check.standards.equation import Array, Comparison, at_least, at_most, branches, equation

STANDARD = "KDS 14 31 20:2024"
Category = Literal["A", "B", "B'", "C'", "C", "D", "E", "E'"]


class Curve(NamedTuple):
    """A row of tables 4.1-2 and 4.1-3."""

    F_TH: float
    N_TH: float
    F_CL: float
    N_CL: float


# From the best to the worst.
CURVES: dict[str, Curve] = {
    "A": Curve(165.0, 1.83e6, 82.5, 58.41e6),
    "B": Curve(110.0, 2.95e6, 55.0, 94.49e6),
    "B'": Curve(82.7, 3.54e6, 41.4, 113.11e6),
    "C'": Curve(82.7, 2.55e6, 41.4, 81.47e6),
    "C": Curve(69.0, 4.38e6, 34.5, 140.27e6),
    "D": Curve(48.3, 6.40e6, 24.2, 204.76e6),
    "E": Curve(31.0, 12.12e6, 15.5, 387.77e6),
    "E'": Curve(17.9, 22.32e6, 9.0, 714.17e6),
}
_NO_CURVE = Curve(np.nan, np.nan, np.nan, np.nan)


def cover_plate_end_category(t_f: float, wider_than_flange: bool = False) -> Category:
    """Details 3.5 and 3.7. The table puts 20 mm in both rows, so it takes the worse."""
    return "E'" if t_f >= 20 or wider_than_flange else "E"


@equation("4.1.2.5", "N")
def cycles(years: Array, n: Array, ADTT_SL: Array) -> Array:
    """Stress cycles in the design life, at n cycles for each truck in one lane."""
    return 365 * years * n * ADTT_SL


@equation("4.1.2.1", unit="MPa")
def stays_in_compression(f_dead: Array, gamma: Array, f_tension: Array) -> Comparison:
    """A detail is exempt when its dead-load compression is at least twice the factored fatigue tension."""
    return at_least(f_dead, 2 * gamma * f_tension)


@equation("4.1-1", unit="MPa")
def stress_range_limit(gamma: Array, delta_f: Array, delta_F_n: Array) -> Comparison:
    """The factored stress range against the fatigue strength."""
    return at_most(gamma * delta_f, delta_F_n)


@equation("4.1-3", "ΔF_n", "MPa")
def short_life_strength(N_TH: Array, N: Array, F_TH: Array) -> Array:
    """Fatigue strength up to N_TH cycles. Equation 4.1-2, for constant amplitude, is the same."""
    return (N_TH / N) ** (1 / 3) * F_TH


@equation("4.1-4", "ΔF_n", "MPa")
def long_life_strength(N_TH: Array, N: Array, F_TH: Array) -> Array:
    """Fatigue strength from N_TH to N_CL cycles."""
    return (N_TH / N) ** (1 / 5) * F_TH


@equation("4.1.2.5(4)", "ΔF_n", "MPa")
def infinite_life_strength(F_CL: Array) -> Array:
    """The cut-off limit, for more than N_CL cycles or unknown traffic."""
    return F_CL


def fatigue_strength(category: str | NDArray[np.str_], N: Array) -> Array:
    """An unknown category has no strength (NaN); N is infinite where the traffic is unknown."""
    rows = np.array([CURVES.get(str(name), _NO_CURVE) for name in np.ravel(category)])
    F_TH, N_TH, F_CL, N_CL = rows.T if np.ndim(category) else rows[0]
    return branches(
        (N > N_CL, lambda: infinite_life_strength(F_CL)),
        (N > N_TH, lambda: long_life_strength(N_TH, N, F_TH)),
        otherwise=lambda: short_life_strength(N_TH, N, F_TH),
    )
