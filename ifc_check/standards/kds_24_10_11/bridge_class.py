"""Bridge classes (1.4)."""

from ifc_check.standards.equation import Array, equation


@equation("1.4", "k_class")
def class_factor(bridge_class: Array) -> Array:
    """Share of the KL-510 effect that a bridge of class 1, 2 or 3 is designed for."""
    return 0.75 ** (bridge_class - 1)
