"""Wind (4.10). Here lengths are in m, speeds in m/s and pressures in kPa, as the clause gives them."""

from dataclasses import dataclass

from numpy import exp, log

from ifc_check.standards.equation import (
    Array,
    Comparison,
    OutOfRange,
    at_most,
    equation,
    maximum,
    minimum,
    sqrt,
)

BASIC_SPEEDS = {"I": 30.0, "II": 35.0, "III": 40.0, "IV": 45.0, "V": 50.0}
"""Table 4.10-1, by region."""
ORDINARY_DESIGN_SPEED = 40.0
MEMBER_PRESSURES = {"round": (1.5, 1.5), "angular": (3.0, 1.5)}
"""Table 4.10-4: windward and leeward."""
PIER_DRAG_COEFFICIENTS = {"round": 0.6, "angular": 1.2}
LOAD_ON_TRAFFIC = 1.5
"""WL, in kN/m or N/mm."""
HEIGHT_ON_TRAFFIC = 1.5
AIR_DENSITY = 1.25
LONG_SPAN = 200.0
"""From this main span on, 4.10.4 asks for an aerodynamic study."""


@dataclass(frozen=True)
class Terrain:
    alpha: float
    alpha_2: float
    beta: float
    c: float
    epsilon: float
    l: float
    z_b: float
    z_G: float


TERRAINS = {
    "I": Terrain(0.12, 0.174, 1.25, 0.15, 0.125, 200, 2, 200),
    "II": Terrain(0.16, 0.210, 1.54, 0.20, 0.200, 150, 5, 300),
    "III": Terrain(0.22, 0.286, 2.22, 0.30, 0.333, 100, 10, 400),
    "IV": Terrain(0.29, 0.400, 3.33, 0.45, 0.500, 50, 20, 500),
}
"""Table 4.10-2."""


@equation("4.10.1.2", "z", "m")
def pier_reference_height(H: Array) -> Array:
    """Of an upright structure. That of a girder is its mean height."""
    return 0.65 * H


@equation("4.10-1", "V_D", "m/s")
def design_speed(z_D: Array, z_G: Array, alpha: Array, V_10: Array) -> Array:
    """Ten-minute mean at the structure's height."""
    return 1.723 * (z_D / z_G) ** alpha * V_10


@equation("4.10-2", "R", "years")
def construction_return_period(P_NE: Array, N: Array) -> Array:
    """Of the wind that has a probability P_NE of not being exceeded in N years of work."""
    return 1 / (1 - P_NE ** (1 / N))


@equation("Table 4.10-3", "p", "kPa")
def _girder_pressure(B: Array, D: Array) -> Array:
    """On a girder or slab bridge of overall width B and height D."""
    return maximum(4.0 - 0.2 * B / D, 2.4)


def girder_pressure(B: float, D: float) -> float:
    if not B / D >= 1:
        raise OutOfRange(f"Table 4.10-3 holds for B/D of 1 or more, and here it is {B / D:.3g}")
    return float(_girder_pressure(B, D))


@equation("4.10.2.1(2)", "p", "kPa")
def truss_pressure(phi: Array) -> Array:
    """On the windward truss, of solidity phi. The leeward one takes half."""
    return 2.4 / sqrt(phi)


@equation("4.10-3", "p", "kPa")
def gust_pressure(V_D: Array, C_D: Array, G: Array) -> Array:
    """On a bridge that is exposed to typhoons or gusts."""
    return 0.5 * AIR_DENSITY * V_D**2 * C_D * G / 1000


@equation("4.10.3.1", "I_z")
def turbulence_intensity(c: Array, z_D: Array) -> Array:
    """At the design height."""
    return c * (10 / z_D) ** (1 / 6)


@equation("4.10.3.1", "L_z", "m")
def turbulence_length(l: Array, z_D: Array, epsilon: Array) -> Array:
    """At the design height."""
    return l * (z_D / 10) ** epsilon


@equation("4.10.3.1", "K_p")
def pressure_correction(beta: Array, z: Array, z_D: Array, z_G: Array, alpha_2: Array) -> Array:
    """From the mean wind to the gust."""
    return 2.01 * beta**2 * (10 * maximum(z, 5) / (z_D * z_G)) ** alpha_2


@equation("4.10.3.1", "Q")
def background_response(L: Array, D: Array, L_z: Array) -> Array:
    """Of a face L long and D deep."""
    return sqrt(1 / (1 + 0.63 * ((L + D) / L_z) ** 0.63))


@equation("4.10-4", "G_r")
def rigid_gust_factor(K_p: Array, I_z: Array, Q: Array) -> Array:
    """For a first along-wind frequency above 1 Hz."""
    return K_p * (1 + 5.78 * I_z * Q) / (1 + 5.78 * I_z)


@equation("4.10.3.2", "η")
def reduced_frequency(k: Array, f_1: Array, size: Array, V_D: Array) -> Array:
    """B₁ with k = 15.4, D₁ and L₁ with k = 4.6, and N₁ with k = 1 and the turbulence length."""
    return k * f_1 * size / V_D


@equation("4.10.3.2", "R_n")
def spectral_response(N_1: Array) -> Array:
    """The wind's spectrum at the first frequency."""
    return 7.47 * N_1 / (1 + 10.3 * N_1) ** (5 / 3)


@equation("4.10.3.2", "R_η")
def size_reduction(eta: Array) -> Array:
    """R_B, R_D or R_L."""
    return 1 / eta - (1 - exp(-2 * eta)) / (2 * eta**2)


@equation("4.10.3.2", "R")
def resonant_response(xi: Array, R_n: Array, R_D: Array, R_L: Array, R_B: Array) -> Array:
    """With a damping ratio xi."""
    return sqrt(R_n * R_D * R_L * (0.53 + 0.47 * R_B) / xi)


@equation("4.10.3.2", "g_R")
def resonant_peak_factor(f_1: Array) -> Array:
    """Over ten minutes."""
    return sqrt(2 * log(600 * f_1)) + 0.577 / sqrt(2 * log(600 * f_1))


@equation("4.10-5", "G_f")
def flexible_gust_factor(K_p: Array, I_z: Array, Q: Array, g_R: Array, R: Array) -> Array:
    """For a first along-wind frequency of 1 Hz or less."""
    return K_p * (1 + 1.7 * I_z * sqrt(11.56 * Q**2 + g_R**2 * R**2)) / (1 + 5.78 * I_z)


def speed_at(z: float, terrain: Terrain, V_10: float) -> float:
    if z > terrain.z_G:
        raise OutOfRange(f"eq. 4.10-1 holds up to {terrain.z_G:g} m above this terrain, not at {z:g} m")
    return float(design_speed(max(z, terrain.z_b), terrain.z_G, terrain.alpha, V_10))


def gust_factor(
    z: float, terrain: Terrain, V_D: float, *, B: float, D: float, L: float, f_1: float, xi: float | None
) -> float:
    """B lies along the wind, and L by D is the face that it strikes."""
    z_D = max(z, terrain.z_b)
    I_z, L_z = turbulence_intensity(terrain.c, z_D), turbulence_length(terrain.l, z_D, terrain.epsilon)
    K_p = pressure_correction(terrain.beta, z, z_D, terrain.z_G, terrain.alpha_2)
    Q = background_response(L, D, L_z)
    if f_1 > 1:
        return float(rigid_gust_factor(K_p, I_z, Q))
    if xi is None or 600 * f_1 <= 1:
        raise OutOfRange("eq. 4.10-5 needs the damping ratio, and a frequency above 1/600 Hz")
    R_B, R_D, R_L = (
        size_reduction(reduced_frequency(k, f_1, size, V_D)) for k, size in ((15.4, B), (4.6, D), (4.6, L))
    )
    R = resonant_response(xi, spectral_response(reduced_frequency(1, f_1, L_z, V_D)), R_D, R_L, R_B)
    return float(flexible_gust_factor(K_p, I_z, Q, resonant_peak_factor(f_1), R))


@equation("4.10.4")
def aerodynamic_slenderness(L: Array, B: Array, D: Array) -> Comparison:
    """Beyond this a static design for wind is not enough."""
    return at_most(L / minimum(B, D), 30)
