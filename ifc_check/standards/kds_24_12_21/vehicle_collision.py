"""A vehicle or train striking a pier or abutment (4.17)."""

from ifc_check.standards.equation import Array, equation

HEIGHT = 1200.0
"""Of the force above the road. It acts in any horizontal direction."""


def is_within_reach(to_road_edge: float, to_track_centre: float) -> bool:
    return to_road_edge <= 9000 or to_track_centre <= 15000


def barrier_protects(height: float, distance: float) -> bool:
    """4.17.1, for a crashworthy barrier that stands free of the structure."""
    return height >= 1070 if distance >= 3000 else height > 1370


@equation("4.17.2", "CT", "N")
def collision_force(exposed: Array) -> Array:
    """`exposed` is 1 for a structure within reach and unprotected, otherwise 0."""
    return 1800e3 * exposed
