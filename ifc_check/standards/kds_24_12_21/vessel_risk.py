"""The annual frequency of collapse by vessel collision (4.18.5). Currents are in km/h, angles in degrees."""

import math

import numpy as np

from ifc_check.standards.equation import Array, Comparison, at_most, branches, equation

BASE_RATES = {"ship": 0.6e-4, "barge": 1.2e-4}
"""Eqs. 4.18-3 and 4.18-4."""
DENSITY_FACTORS = {"low": 1.0, "average": 1.3, "high": 1.6}
"""Eqs. 4.18-10 to 4.18-12."""
ACCEPTED_FREQUENCIES = {"critical": 0.0001, "regular": 0.001}
normal_cdf = np.vectorize(lambda z: math.erfc(-z / math.sqrt(2)) / 2, otypes=[float])


@equation("4.18-6", "R_B")
def _transition_factor(theta: Array) -> Array:
    """For a bridge near a turn of the channel."""
    return 1 + theta / 90


@equation("4.18-7", "R_B")
def _bend_factor(theta: Array) -> Array:
    """For a bridge in a turn of the channel."""
    return 1 + theta / 45


def location_factor(region: str, theta: float) -> Array:
    """The region is `straight`, `transition` or `bend`."""
    if region == "straight":
        return 1.0
    return {"transition": _transition_factor, "bend": _bend_factor}[region](theta)


@equation("4.18-8", "R_C")
def current_factor(V_C: Array) -> Array:
    """For the current along the vessel's path."""
    return 1 + V_C / 19


@equation("4.18-9", "R_XC")
def cross_current_factor(V_XC: Array) -> Array:
    """For the current across the vessel's path."""
    return 1.0 + 0.54 * V_XC


@equation("4.18-2", "PA")
def aberrancy(BR: Array, R_B: Array, R_C: Array, R_XC: Array, R_D: Array) -> Array:
    """Probability that a vessel strays."""
    return BR * R_B * R_C * R_XC * R_D


@equation("4.18.5.3", "PG")
def geometric_probability(x: Array, B_P: Array, B_M: Array, LOA: Array) -> Array:
    """That a stray vessel of beam B_M meets a pier of width B_P, centred x from its path."""
    return normal_cdf(((B_P + B_M) / 2 - x) / LOA) - normal_cdf((-(B_P + B_M) / 2 - x) / LOA)


@equation("4.18-13", "PC")
def _weak_collapse_probability(H: Array, P: Array) -> Array:
    """For a resistance under a tenth of the force."""
    return 0.1 + 9 * (0.1 - H / P)


@equation("4.18-14", "PC")
def _collapse_probability(H: Array, P: Array) -> Array:
    """For a resistance from a tenth of the force up to the force."""
    return (1.0 - H / P) / 9


def collapse_probability(H: Array, P: Array) -> Array:
    return branches(
        (H >= P, lambda: 0.0),
        (0.1 * P > H, lambda: _weak_collapse_probability(H, P)),
        otherwise=lambda: _collapse_probability(H, P),
    )


@equation("4.18-1", "AF", "1/year")
def annual_frequency(N: Array, PA: Array, PG: Array, PC: Array) -> Array:
    """Of one part's collapse, by one class of vessel that passes N times a year."""
    return N * PA * PG * PC


@equation("4.18-1", unit="1/year")
def acceptable_frequency(AF: Array, AF_max: Array) -> Comparison:
    """For the sum over all parts and vessels."""
    return at_most(AF, AF_max)
