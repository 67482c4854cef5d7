"""A column's section and curves, as plain data for a report."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ifc_check.analysis.column_section import Hoops
from ifc_check.analysis.interaction import interaction
from ifc_check.analysis.moment_curvature import material_laws
from ifc_check.bridge.column import ColumnShape, MainBar
from ifc_check.rules.seismic.design import Design, Hinge
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.rules.seismic.performance import Performance, performance_values
from ifc_check.standards.kds_24_14_21.columns import STRENGTH


def rounded(values: dict[str, float]) -> dict[str, float]:
    return {name: float(f"{value:.5g}") for name, value in values.items()}


def section_record(shape: ColumnShape, bars: Sequence[MainBar], hoops: Hoops | None) -> dict[str, Any]:
    """Pairs are along and across the bridge. A bar is its place and its diameter."""
    record = {
        "round": shape.round,
        "size_mm": shape.size,
        "void_mm": shape.void,
        "bars_mm": [(round(bar.along), round(bar.across), round(bar.diameter, 1)) for bar in bars],
    }
    if hoops:
        record |= {"core_mm": hoops.core, "hoop_legs": hoops.legs}
        record |= {"hoop_diameter_mm": hoops.diameter, "hoop_spacing_mm": hoops.spacing}
    return record


def curves_record(design: Design, found: Performance, axial: float, axis: int) -> dict[str, Any]:
    curve, for_strength = found.section_curve, interaction(design.section, STRENGTH)
    return {
        "failure_mode": found.failure_mode,
        "values": rounded(performance_values(design, found, axial, axis)),
        "core_strain_limit": material_laws(design.section).core_limit,
        "limited_by": curve.limited_by,
        "interaction_kN_kNm": (design.surface.diagram(axis) / (1e3, 1e6)).round().tolist(),
        "strength_interaction_kN_kNm": (for_strength.diagram(axis) / (1e3, 1e6)).round().tolist(),
        "moment_curvature_per_km_kNm": np.c_[curve.curvatures * 1e6, curve.moments / 1e6].round(2).tolist(),
        "first_yield_per_km_kNm": np.multiply(curve.first_yield, (1e6, 1e-6)).round(2).tolist(),
        "flexure_curve_mm_kN": (found.flexure / (1, 1e3)).round(1).tolist(),
        "shear_curve_mm_kN": (found.shear / (1, 1e3)).round(1).tolist(),
    }


def demand_record(hinge: Hinge) -> dict[str, Any]:
    axial = [round(force / 1e3) for force in hinge.forces.axial]
    found = {
        "elastic_moment_kNm": hinge.moment / 1e6,
        "required_R": hinge.required_R,
        "period_s": hinge.period or 0,
    }
    return {"at": hinge.forces.subject, "axial_kN": axial, **rounded(found)}


def mechanism_record(found: YieldRange, capacity: float | None) -> dict[str, Any]:
    return {
        "mechanism": found.mechanism(capacity) if capacity else None,
        "bearing_capacity_kN": capacity / 1e3 if capacity else None,
        **rounded(found.values()),
    }
