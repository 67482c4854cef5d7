"""The force of a ship or barge (4.18.6 to 4.18.14). Speeds are in m/s, masses in tonnes and energy in J."""

from ifc_check.standards.equation import Array, branches, equation, maximum, minimum, sqrt

HOPPER_WIDTH = 10700.0
EMPTY_HOPPER_MASS = 200.0
EMPTY_HOPPER_DRAUGHT = 520.0


@equation("4.18.6", "V", "m/s")
def _falling_speed(V_T: Array, V_MIN: Array, X: Array, X_C: Array, LOA: Array) -> Array:
    """Between the channel's edge and three vessel lengths from its centre line."""
    return V_T - (V_T - V_MIN) * (X - X_C) / (3 * LOA - X_C)


def impact_speed(V_T: Array, V_MIN: Array, X: Array, X_C: Array, LOA: Array) -> Array:
    """At a face X from the centre line of a channel of half-width X_C."""
    return branches(
        (X <= X_C, lambda: V_T),
        (X >= 3 * LOA, lambda: V_MIN),
        otherwise=lambda: _falling_speed(V_T, V_MIN, X, X_C, LOA),
    )


@equation("4.18-17, 4.18-18", "C_H")
def hydrodynamic_coefficient(clearance: Array, draught: Array) -> Array:
    """Linear between a clearance under the keel of 0.1 and of 0.5 times the draught."""
    return minimum(maximum(1.25 - 0.5 * (clearance / draught - 0.1), 1.05), 1.25)


@equation("4.18-16", "KE", "J")
def collision_energy(C_H: Array, M: Array, V: Array) -> Array:
    """Of a head-on collision."""
    return 500 * C_H * M * V**2


@equation("4.18-19", "P_S", "N")
def ship_force(V: Array, DWT: Array) -> Array:
    """Equivalent static force of a ship on a pier."""
    return 1.2e5 * V * sqrt(DWT)


@equation("4.18-20", "a_S", "mm")
def ship_bow_damage(KE: Array, P_S: Array) -> Array:
    """Length of bow that is crushed."""
    return 1.54e3 * KE / P_S


@equation("4.18-21", "P_BH", "N")
def bow_force(R_BH: Array, P_S: Array) -> Array:
    """On a superstructure that overlaps the fraction R_BH of the bow's depth."""
    return R_BH * P_S


@equation("4.18-23", "R_DH")
def deck_house_factor(DWT: Array) -> Array:
    """The printed divisor, 10,000, would make it negative; 100,000 meets the stated 0.1 at that size."""
    return 0.2 - minimum(DWT / 100000, 1) * 0.10


@equation("4.18-22", "P_DH", "N")
def deck_house_force(R_DH: Array, P_S: Array) -> Array:
    """On a superstructure."""
    return R_DH * P_S


@equation("4.18-24", "P_MT", "N")
def mast_force(P_DH: Array) -> Array:
    """On a superstructure."""
    return 0.10 * P_DH


@equation("4.18-27", "a_B", "mm")
def barge_bow_damage(KE: Array) -> Array:
    """Length of a standard hopper barge's bow that is crushed."""
    return 3100 * (sqrt(1 + 1.3e-7 * KE) - 1)


@equation("4.18-25", "P_B", "N")
def _light_barge_force(a_B: Array) -> Array:
    """For damage under 100 mm."""
    return 6.0e4 * a_B


@equation("4.18-26", "P_B", "N")
def _heavy_barge_force(a_B: Array) -> Array:
    """For damage of 100 mm or more."""
    return 6.0e6 + 1600 * a_B


@equation("4.18.11(3)", "P", "N")
def _wide_barge_force(P_B: Array, B_M: Array) -> Array:
    """Of a barge wider than the standard one."""
    return P_B * maximum(B_M / HOPPER_WIDTH, 1)


def barge_force(a_B: Array, B_M: Array = HOPPER_WIDTH) -> Array:
    P_B = branches((a_B < 100, lambda: _light_barge_force(a_B)), otherwise=lambda: _heavy_barge_force(a_B))
    return _wide_barge_force(P_B, B_M)


@equation("4.18.14.1", "P_across", "N")
def force_across_channel(P: Array) -> Array:
    """On a substructure, as an alternative to the whole force along the channel."""
    return 0.5 * P
