"""What the clauses define in words and print no equation for, written so that a sheet can show it."""

import numpy as np

from ifc_check.standards.equation import Array, equation

_STAGES, _LATERAL = "4.3.3.1.1.1(1)①", "4.3.3.1.1.6"


@equation(_STAGES, "M_D1", "N·mm")
def on_steel(gamma_1: Array, DC1: Array) -> Array:
    """Factored moment on the steel alone."""
    return gamma_1 * DC1


@equation(_STAGES, "M_D2", "N·mm")
def on_long_term(gamma_2: Array, DC2: Array, gamma_DW: Array, DW: Array) -> Array:
    """Factored moment on the long-term section."""
    return gamma_2 * DC2 + gamma_DW * DW


@equation(_STAGES, "M_D2", "N·mm")
def on_shored_long_term(
    gamma_1: Array, DC1: Array, gamma_2: Array, DC2: Array, gamma_DW: Array, DW: Array
) -> Array:
    """With shoring, the long-term section carries every permanent load."""
    return gamma_1 * DC1 + gamma_2 * DC2 + gamma_DW * DW


@equation(_STAGES, "M_LL", "N·mm")
def on_short_term(gamma_LL: Array, LL: Array) -> Array:
    """Factored moment on the short-term section."""
    return gamma_LL * LL


@equation(_STAGES, "M_D1", "N·mm")
def on_steel_while_building(gamma_1: Array, DC1: Array, gamma_LL: Array, LL: Array) -> Array:
    """During construction the steel alone also carries the plant."""
    return gamma_1 * DC1 + gamma_LL * LL


@equation(_STAGES, "M_LL", "N·mm")
def on_hardened_deck(gamma_2: Array, DC2: Array) -> Array:
    """Later pours act on the short-term section where the deck has hardened."""
    return gamma_2 * DC2


@equation(_LATERAL, "W", "N/mm")
def wind_on_flange(gamma_WS: Array, W_WS: Array) -> Array:
    """Factored wind along one flange."""
    return gamma_WS * W_WS


@equation(_LATERAL, "W", "N/mm")
def sideways_while_building(
    gamma_WS: Array, W_WS: Array, gamma_DC: Array, W_DC: Array, gamma_ER: Array, W_ER: Array
) -> Array:
    """Factored wind, and the overhang brackets' thrust from permanent load and plant."""
    return gamma_WS * W_WS + gamma_DC * W_DC + gamma_ER * W_ER


@equation(_LATERAL, "P", "N")
def machine_thrust(gamma_ER: Array, P_ER: Array) -> Array:
    """Factored thrust of a bracket under the finishing machine."""
    return gamma_ER * P_ER


@equation("B.2", "S_x", "mm³")
def yield_modulus(M_y: Array, F_yf: Array) -> Array:
    """The modulus to a flange that goes with its yield moment."""
    return M_y / F_yf


@equation("4.3.3.1.10.2", "V_f", "N")
def fatigue_shear_range(gamma: Array, V_max: Array, V_min: Array) -> Array:
    """Factored range of shear under the fatigue load."""
    return gamma * np.abs(V_max - V_min)


@equation("4.3.3.1.10.2", "Q", "mm³")
def deck_first_moment(A_deck: Array, y_deck: Array, y_ST: Array) -> Array:
    """First moment of the transformed deck about the short-term section's neutral axis."""
    return A_deck * (y_deck - y_ST)


@equation("4.1.2", "Δf", "MPa")
def stress_range(f_max: Array, f_min: Array, f_sec: Array) -> Array:
    """Range of stress under the fatigue load, with that from warping and lateral bending."""
    return f_max - f_min + f_sec


@equation("4.3.3.1.11.1(3)", "I_t", "mm⁴")
def single_stiffener_inertia(t_p: Array, b_t: Array) -> Array:
    """One plate, about the web's face."""
    return t_p * b_t**3 / 3


@equation("4.3.3.1.11.1(3)", "I_t", "mm⁴")
def paired_stiffener_inertia(t_p: Array, b_t: Array, t_w: Array) -> Array:
    """A pair of plates, about the web's centre."""
    return t_p * ((2 * b_t + t_w) ** 3 - t_w**3) / 12


@equation("4.3.3.1.11.2(3)", "A_pn", "mm²")
def bearing_area(pairs: Array, b_n: Array, t_p: Array) -> Array:
    """Area of the stiffeners that bears on the flange."""
    return 2 * pairs * b_n * t_p
