"""Design forces and displacements (4.1.5, 4.2 and 4.6.2)."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    equation,
    maximum,
    minimum,
    sqrt,
)

# Table 4.1-4.
R_WALL, R_SINGLE_COLUMN, R_BENT = 2.0, 3.0, 5.0
R_AT_ABUTMENT, R_AT_PIER = 0.8, 1.0
SHORT_COLUMN = 2.5
"""Clear height over largest dimension, below which a column takes the factor of a wall (4.6.3.1)."""


def response_factor(aspect_ratio: float, framed: bool) -> float:
    if aspect_ratio < SHORT_COLUMN:
        return R_WALL
    return R_BENT if framed else R_SINGLE_COLUMN


@equation("4.2.4", "E")
def orthogonal_combination(E_main: Array, E_other: Array) -> Array:
    """The effect of the earthquake along one axis, with 30 % of that along the other, as magnitudes."""
    return E_main + 0.3 * E_other


@equation("4.2.5", "H", "N")
def single_span_force(W: Array, a_g: Array) -> Array:
    """Force on the connections of a single span, from the dead load that they hold."""
    return W * a_g


@equation("4.2.7.1", "H_E", "N")
def connection_force(H_el: Array, R: Array) -> Array:
    """Design force of a bearing."""
    return H_el / R


@equation("4.2.7.1", "H", "N")
def combined_force(H_other: Array, k_o: Array, H_E: Array) -> Array:
    """On a bearing in one direction. k_o is less than 1 where the pier's overstrength limits the force."""
    return H_other + k_o * H_E


@equation("4.2.7.1", "H_u", "N")
def resultant_force(H_long: Array, H_trans: Array) -> Array:
    """Of the forces along and across the bridge."""
    return sqrt(H_long**2 + H_trans**2)


@equation("4.2.7.1", unit="N")
def connection_strength(H_u: Array, H_r: Array) -> Comparison:
    """Horizontal force on a bearing."""
    return at_most(H_u, H_r)


@equation("4.2-1", "N_min", "mm")
def least_seat_length(L: Array, H: Array, theta: Array) -> Array:
    """L, the deck's length between joints, and H, the piers' mean height, are in m; the skew in degrees."""
    return (200 + 1.67 * L + 6.66 * H) * (1 + 0.000125 * theta**2)


@equation("4.2-1", unit="mm")
def seat_length(N: Array, N_min: Array, Delta: Array) -> Comparison:
    """The seat under a girder's end, against the minimum and the seismic displacement."""
    return at_least(N, maximum(N_min, Delta))


@equation("4.2-2", unit="mm")
def end_gap(gap: Array, d: Array, Delta_t: Array) -> Comparison:
    """For steel girders, which neither shrink nor creep. Δt is the thermal movement."""
    return at_least(gap, d + 0.4 * Delta_t)


@equation("4.6-1", "EI_y", "N·mm²")
def yield_stiffness(M_1: Array, phi_1: Array) -> Array:
    """Secant stiffness at the first yield of the outermost bar."""
    return M_1 / phi_1


@equation("4.6-2", "I_y,eff", "mm⁴")
def effective_inertia(rho_l: Array, P_u: Array, f_ck: Array, A_g: Array, I_g: Array) -> Array:
    """Yield stiffness without a moment-curvature analysis."""
    return (0.16 + 12 * rho_l + 0.3 * sqrt(P_u / (f_ck * A_g))) * I_g


@equation("4.6.2.3", "M_PΔ", "N·mm")
def second_order_moment(Delta: Array, P_max: Array) -> Array:
    """Δ is the elastic displacement between the hinge and the point of zero moment."""
    return 1.5 * Delta * P_max


@equation("4.2.7.1", "M", "N·mm")
def design_moment(M_E: Array, R: Array, M_other: Array, M_PDelta: Array) -> Array:
    """Only the earthquake's first-order moment is divided by R."""
    return M_E / R + M_other + M_PDelta


@equation("4.2.7.1", "M_u", "N·mm")
def resultant_moment(M_long: Array, M_trans: Array) -> Array:
    """Of the moments along and across the bridge."""
    return sqrt(M_long**2 + M_trans**2)


@equation("4.6.2.4", unit="N·mm")
def flexural_strength(M_u: Array, M_n: Array) -> Comparison:
    """The resultant moment, against the P-M surface in its direction at the same axial force."""
    return at_most(M_u, M_n)


def has_simple_overstrength(f_ck: float, axial_ratio: float, rho_l: float) -> bool:
    return f_ck <= 60 and axial_ratio <= 0.3 and rho_l <= 0.03


# For overstrength by moment-curvature, 4.6.2.5(5).
OVERSTRONG_CONCRETE, OVERSTRONG_STEEL = 1.7, 1.3


@equation("4.6-3", "λ_o")
def overstrength_factor(R: Array) -> Array:
    """Flexural overstrength over nominal strength."""
    return 1.25 + 0.05 * R


@equation("4.6.2.5", "V_u", "N")
def design_shear(V_el: Array, M_o: Array, L_s: Array) -> Array:
    """The elastic shear, or that of the plastic hinge at overstrength if less."""
    return minimum(V_el, M_o / L_s)


@equation("4.6.2.6", unit="N")
def shear_strength(V_u: Array, V_d: Array) -> Comparison:
    """Shear, against the strength by KDS 24 14 21 with material factors of 1."""
    return at_most(V_u, V_d)


@equation("4.2.7.1(3)", unit="N")
def bearing_strength(V_u: Array, V_r: Array) -> Comparison:
    """Factored reaction of a bearing."""
    return at_most(V_u, V_r)
