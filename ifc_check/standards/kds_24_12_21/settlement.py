"""Movement of supports (4.14)."""

from ifc_check.standards.equation import Array, equation


@equation("4.14", "M_SD", "N·mm")
def settlement_moment(M_1: Array, delta: Array) -> Array:
    """At one section, from its moment M_1 when one support settles by 1 mm."""
    return M_1 * delta
