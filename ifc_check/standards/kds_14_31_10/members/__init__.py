"""Rolled shapes, tubes and bars: 4.1, 4.2, 4.3.2 and 4.4. These clauses have their own resistance factors."""

PHI_FLEXURE = 0.90
PHI_SHEAR = 0.90
PHI_SHEAR_ROLLED_WEB = 1.00
PHI_TORSION = 0.90
PHI_COMPRESSION = 0.90
PHI_TENSION_YIELD = 0.90
PHI_TENSION_FRACTURE = 0.75
