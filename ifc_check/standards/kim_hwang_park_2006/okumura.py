"""Okumura's curved-beam stresses, eq. 1 to 12 as the paper prints them. Angles are in radians."""

from math import pi

from numpy import cos, log, sin

from ifc_check.standards.equation import Array, equation, sqrt


@equation("1", "f_o", "MPa")
def outer_stress(T: Array, A_r: Array, M: Array, h_1: Array, e: Array, j: Array) -> Array:
    """At the column's outer face."""
    return -T / A_r - M * h_1 / (A_r * e * j)


@equation("2", "f_i", "MPa")
def inner_stress(T: Array, A_r: Array, M: Array, h_2: Array, e: Array, a: Array) -> Array:
    """At the edge of the manhole."""
    return -T / A_r + M * h_2 / (A_r * e * a)


@equation("3", "v", "MPa")
def shear_stress(Q: Array, A_d: Array) -> Array:
    """In the diaphragm."""
    return Q / A_d


@equation("4", "T", "N")
def thrust_at_web(T_o: Array, F: Array, alpha: Array) -> Array:
    """At φ = α."""
    return T_o * cos(alpha) - F / 2 * sin(alpha) * (alpha / pi - 1)


@equation("5", "M", "N·mm")
def moment_at_web(M_o: Array, T_o: Array, F: Array, R_c: Array, alpha: Array, lam: Array, k: Array) -> Array:
    """At φ = α. R_c is the radius of the ring's centroid, and lam is R/R_c."""
    return M_o + R_c * (
        T_o * (1 - cos(alpha))
        - F
        / 2
        * (2 * lam / pi * (1 - cos(alpha)) + (1 - alpha / pi - 3 * lam / 4 + lam * k / 4) * sin(alpha))
    )


@equation("6", "Q", "N")
def shear_at_web(T_o: Array, F: Array, alpha: Array) -> Array:
    """At φ = α."""
    return T_o * sin(alpha) - F / 2 * ((sin(alpha) - alpha * cos(alpha)) / pi + cos(alpha))


@equation("7", "T", "N")
def thrust_at_side(F: Array) -> Array:
    """At φ = π/2."""
    return F / 4


@equation("8", "M", "N·mm")
def moment_at_side(M_o: Array, T_o: Array, F: Array, R_c: Array, alpha: Array, lam: Array, k: Array) -> Array:
    """At φ = π/2."""
    return M_o + T_o * R_c + F * R_c * (lam / pi + 1 / 4 - lam / 8 * (3 - k) * sin(alpha))


@equation("9", "Q", "N")
def shear_at_side(T_o: Array, F: Array) -> Array:
    """At φ = π/2."""
    return T_o + F / (2 * pi)


@equation("10", "T", "N")
def thrust_at_back(T_o: Array) -> Array:
    """At φ = π."""
    return -T_o


@equation("11", "M", "N·mm")
def moment_at_back(M_o: Array, T_o: Array, F: Array, R_c: Array, alpha: Array, lam: Array, k: Array) -> Array:
    """At φ = π."""
    return M_o + 2 * T_o * R_c - F * R_c * (2 * lam / pi - lam / 8 * (3 - k) * sin(alpha))


@equation("12", "Q", "N")
def shear_at_back() -> Array:
    """At φ = π."""
    return 0.0


@equation("Symbols", "b_3", "mm")
def effective_wall(t_d: Array, R: Array, t_c: Array) -> Array:
    """The length of column wall that acts as the ring's outer flange."""
    return t_d + 1.56 * sqrt(R * t_c)


@equation("Symbols", "A_r", "mm²")
def ring_area(b_r: Array, t_r: Array, t_d: Array, d_d: Array, b_3: Array, t_c: Array) -> Array:
    """Rib, diaphragm and wall."""
    return b_r * t_r + t_d * d_d + b_3 * t_c


@equation("Symbols", "R_c", "mm")
def centroid_radius(
    A_r: Array, b_r: Array, t_d: Array, b_3: Array, a: Array, d: Array, g: Array, j: Array
) -> Array:
    """The radii a, d, g and j bound the rib, the diaphragm and the wall."""
    return (b_r * (d**2 - a**2) + t_d * (g**2 - d**2) + b_3 * (j**2 - g**2)) / (2 * A_r)


@equation("Symbols", "r", "mm")
def neutral_radius(
    A_r: Array, b_r: Array, t_d: Array, b_3: Array, a: Array, d: Array, g: Array, j: Array
) -> Array:
    """Of the curved beam's neutral axis."""
    return A_r / (b_r * log(d / a) + t_d * log(g / d) + b_3 * log(j / g))
