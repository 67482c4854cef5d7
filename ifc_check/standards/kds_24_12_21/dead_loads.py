"""Dead loads (4.2), and the friction that they cause (4.19)."""

from ifc_check.standards.equation import Array, equation

UNIT_WEIGHTS = {
    "steel": 77.0e-6,
    "cast_iron": 77.0e-6,
    "aluminium": 27.5e-6,
    "reinforced_concrete": 24.5e-6,
    "prestressed_concrete": 24.5e-6,
    "concrete": 23.0e-6,
    "mortar": 21.0e-6,
    "bitumen": 11.0e-6,
    "asphalt": 22.6e-6,
    "hardwood": 9.4e-6,
    "softwood": 7.8e-6,
    "fresh_water": 9.8e-6,
    "sea_water": 10.2e-6,
}
"""Table 4.2-1, in N/mm³."""


@equation("4.2", "W", "N")
def weight(gamma: Array, volume: Array) -> Array:
    """Weight of a volume of one material."""
    return gamma * volume


@equation("4.19", "FR", "N")
def friction_force(mu: Array, R: Array) -> Array:
    """Force on a sliding surface under a reaction R, with its greatest coefficient of friction."""
    return mu * R
