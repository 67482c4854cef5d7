"""KDS 24 14 31:2018, steel bridges: resistance factors and least thickness."""

from ifc_check.standards.equation import Array, Comparison, at_least, equation

STANDARD = "KDS 24 14 31:2018"

# 4.1.4.2
PHI_FLEXURE = 1.00
PHI_SHEAR = 1.00
PHI_COMPRESSION = 0.90
PHI_TENSION_YIELD = 0.95
PHI_TENSION_FRACTURE = 0.80
PHI_SHEAR_CONNECTOR = 0.85
PHI_BEARING = 1.00


@equation("4.3.3(1)", unit="mm")
def least_thickness(t: Array) -> Comparison:
    """Least thickness of any steel, bracing and gussets included."""
    return at_least(t, 8)


@equation("4.3.3(2)", unit="mm")
def least_rolled_web_thickness(t_w: Array) -> Comparison:
    """Least thickness of the web of a rolled shape."""
    return at_least(t_w, 7)
