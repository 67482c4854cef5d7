"""Concrete and reinforcing bars: the modulus, the modulus of rupture and nominal bar sizes."""

from typing import NamedTuple

from ifc_check.standards.equation import Array, equation, maximum, minimum, sqrt

BAR_MODULUS = 200_000.0


class Bar(NamedTuple):
    diameter: float
    area: float


BARS = {
    "D10": Bar(9.53, 71.33),
    "D13": Bar(12.7, 126.7),
    "D16": Bar(15.9, 198.6),
    "D19": Bar(19.1, 286.5),
    "D22": Bar(22.2, 387.1),
    "D25": Bar(25.4, 506.7),
    "D29": Bar(28.6, 642.4),
    "D32": Bar(31.8, 794.2),
    "D35": Bar(34.9, 956.6),
    "D38": Bar(38.1, 1140.0),
    "D41": Bar(41.3, 1340.0),
    "D51": Bar(50.8, 2027.0),
}


@equation("KDS 14 20 10 4.3-3", "f_cm", "MPa")
def mean_strength(f_ck: Array) -> Array:
    """Mean strength: 4 MPa more up to 40 MPa, 6 MPa more from 60 MPa, linear between."""
    return f_ck + minimum(maximum(f_ck / 10, 4), 6)


@equation("KDS 14 20 10 4.3-2", "E_c", "MPa")
def secant_modulus(f_cm: Array) -> Array:
    """Modulus of concrete of 2,300 kg/m³."""
    return 8500 * f_cm ** (1 / 3)


def elastic_modulus(f_ck: Array) -> Array:
    return secant_modulus(mean_strength(f_ck))


@equation("KDS 14 20 30 4.2-3", "f_r", "MPa")
def modulus_of_rupture(f_ck: Array) -> Array:
    """Flexural tensile strength of normal-weight concrete."""
    return 0.63 * sqrt(f_ck)
