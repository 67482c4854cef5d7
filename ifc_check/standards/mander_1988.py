"""Confined concrete by Mander et al. (1988), with the strain limit of Priestley et al. (1996)."""

from ifc_check.standards.equation import Array, equation, sqrt

PEAK_STRAIN = 0.002


@equation("Mander", "f_l", "MPa")
def confining_pressure(k_e: Array, rho_s: Array, f_yh: Array) -> Array:
    """Effective lateral pressure of yielded hoops."""
    return 0.5 * k_e * rho_s * f_yh


@equation("Mander", "f_cc", "MPa")
def confined_strength(f_ck: Array, f_l: Array) -> Array:
    """Under equal pressure from all sides."""
    return f_ck * (2.254 * sqrt(1 + 7.94 * f_l / f_ck) - 2 * f_l / f_ck - 1.254)


@equation("Mander", "ε_cc")
def confined_peak_strain(f_cc: Array, f_ck: Array) -> Array:
    """Strain at the confined strength."""
    return PEAK_STRAIN * (1 + 5 * (f_cc / f_ck - 1))


@equation("Mander", "ε_cu")
def hoop_fracture_strain(rho_s: Array, f_yh: Array, epsilon_su: Array, f_cc: Array) -> Array:
    """The core's strain when the first hoop breaks."""
    return 0.004 + 1.4 * rho_s * f_yh * epsilon_su / f_cc


@equation("Mander", "f_c", "MPa")
def concrete_stress(x: Array, f_cc: Array, r: Array) -> Array:
    """x is the strain over that at the peak."""
    return f_cc * x * r / (r - 1 + x**r)
