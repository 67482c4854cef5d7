"""The flexural and shear performance curves of a column, and how it fails."""

from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.moment_curvature import MomentCurvature
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import AXES
from ifc_check.rules.seismic import shear
from ifc_check.rules.seismic.design import Design
from ifc_check.standards.kds_24_17_11 import forces
from ifc_check.standards.kim_2021 import other_codes, performance

FAILURE_MODES = {
    "shear": "it fails in shear before it yields",
    "flexure_shear": "it yields, and then fails in shear before its flexural limit",
    "flexure": "it reaches its flexural limit, with fewer hoops than a plastic hinge needs",
    "flexure_yield": "it forms a plastic hinge, and its shear strength is never reached",
}
"""Worst first."""
BRITTLE = ("shear", "flexure_shear")
# The ductilities at which the shear curve turns.
_SHEAR_FALLS, _SHEAR_SPENT = 2.0, 5.0
# Hoop ratios are quoted to four decimals. This names the mode only: the code's check has no such slack.
_PRINTED_TO = 1e-4


@dataclass(frozen=True, eq=False)
class Performance:
    """Displacements are over the shear span: half the sway of a column in a frame."""

    section_curve: MomentCurvature
    flexure: Floats
    """Rows of displacement and force: the origin, yield and the ultimate point."""
    shear: Floats
    reach: float
    """The displacement at which the curves cross, or the flexural one ends."""
    failure_mode: str

    @property
    def supplied_ductility(self) -> float:
        return self.reach / float(self.flexure[1, 0])


def performance_of(design: Design, axial: float, axis: int) -> Performance:
    section, H, curve = design.section, design.shear_span(axis), design.curve(axial, axis)
    (phi_y, M_y), (phi_u, M_u) = curve.idealised_yield, curve.ultimate
    L_p = performance.hinge_length(H, section.f_y, section.bar_diameters[-1])
    Delta_y = float(performance.yield_displacement(phi_y, H))
    theta_p = performance.plastic_rotation(phi_u, phi_y, L_p)
    Delta_p = max(float(performance.plastic_displacement(M_u, M_y, Delta_y, theta_p, H, L_p)), 0.0)
    Delta_u = float(performance.ultimate_displacement(Delta_y, Delta_p))
    flexure = np.array([(0, 0), (Delta_y, M_y / H), (Delta_u, M_u / H)])
    ductilities = (0.0, _SHEAR_FALLS, _SHEAR_SPENT, max(Delta_u / Delta_y, _SHEAR_SPENT))
    strength = np.array(
        [(mu * Delta_y, shear.ductile_strength(design, axis, mu, axial)) for mu in ductilities]
    )

    crossing = _first_crossing(flexure, strength)
    if crossing is not None:
        return Performance(
            curve, flexure, strength, crossing, "shear" if crossing < Delta_y else "flexure_shear"
        )
    confined = min(section.hoop_ratio(a) for a in AXES) >= design.plastic_hinge_ratio() - _PRINTED_TO / 2
    mode = "flexure_yield" if confined and not section.lapped else "flexure"
    return Performance(curve, flexure, strength, Delta_u, mode)


def _first_crossing(flexure: Floats, strength: Floats) -> float | None:
    knees = np.union1d(flexure[:, 0], np.minimum(strength[:, 0], flexure[-1, 0]))
    reserve = np.interp(knees, *strength.T) - np.interp(knees, *flexure.T)
    if reserve.min() >= 0:
        return None
    after = int(np.argmax(reserve < 0))
    return float(np.interp(0, reserve[[after, after - 1]], knees[[after, after - 1]])) if after else 0.0


def performance_values(design: Design, found: Performance, axial: float, axis: int) -> dict[str, float]:
    section, curve = design.section, found.section_curve
    (phi_y, M_y), (phi_u, M_u), (phi_1, M_1) = curve.idealised_yield, curve.ultimate, curve.first_yield
    I_g = section.shape.inertia(axis)
    I_eff = float(forces.effective_inertia(section.steel_ratio, axial, section.f_ck, section.shape.area, I_g))
    return {
        "Mn_kNm": design.surface.strength(axial, (1.0 - axis, axis)) / 1e6,
        "My_kNm": M_y / 1e6,
        "Mu_kNm": M_u / 1e6,
        "first_yield_kNm": M_1 / 1e6,
        "yield_curvature_per_km": phi_y * 1e6,
        "ultimate_curvature_per_km": phi_u * 1e6,
        "EIg_kNm2": section.E_c * I_g / 1e9,
        "EIy_kNm2": float(forces.yield_stiffness(M_1, phi_1)) / 1e9,
        "Iy_eff_m4": I_eff / 1e12,
        "EIy_eff_kNm2": section.E_c * I_eff / 1e9,
        "aspect_ratio": design.shear_span(axis) / section.shape.size[axis],
        "Fy_kN": found.flexure[1, 1] / 1e3,
        "Fu_kN": found.flexure[2, 1] / 1e3,
        "yield_displacement_mm": found.flexure[1, 0],
        "ultimate_displacement_mm": found.flexure[2, 0],
        "Vn_kN": found.shear[0, 1] / 1e3,
        "Vs_plus_Vp_kN": found.shear[2, 1] / 1e3,
        "performance_displacement_mm": found.reach,
        "supplied_ductility": found.supplied_ductility,
        "steel_ratio": section.steel_ratio,
        "hoop_ratio": section.hoop_ratio(axis),
        "plastic_hinge_hoop_ratio": design.plastic_hinge_ratio(),
        "response_factor": design.response_factor(axis),
    }


def other_codes_values(design: Design, axial: float, axis: int, mu_Delta: float | None) -> dict[str, float]:
    """For comparison only. Caltrans' strength in the hinge is at the required ductility, if that is known."""
    section, shape, curve = design.section, design.section.shape, design.curve(axial, axis)
    values = {
        f"aashto_R_{name}": R for name, R in other_codes.AASHTO_FACTORS[design.response_factor(axis)].items()
    }
    if (alpha_s := design.shear_span(axis) / shape.size[axis]) >= 1:
        values["ec8_q_ductile"] = float(other_codes.ec8_behaviour_factor(alpha_s))
        values["ec8_q_limited_ductile"] = other_codes.EC8_LIMITED_DUCTILE
    (phi_y, M_y), M_n = curve.idealised_yield, design.surface.strength(axial, (1.0 - axis, axis))
    cracked = other_codes.ec8_cracked_stiffness(section.E_c, shape.inertia(axis), M_y, phi_y)
    values["ec8_EI_cracked_kNm2"] = float(cracked) / 1e9
    values["ec8_EI_secant_kNm2"] = float(other_codes.ec8_secant_stiffness(M_n, phi_y)) / 1e9
    f_cd, f_yd = section.f_ck / 1.5, section.f_y / 1.15
    values["ec8_confinement_provided"] = section.hoop_ratio(axis) * section.f_yh / 1.15 / f_cd
    for name, (factor, least) in other_codes.EC8_CONFINEMENT.items() if shape.round else ():
        omega = other_codes.ec8_required_confinement(
            shape.area, section.core.area, factor, section.axial_ratio(axial), f_yd, f_cd, section.steel_ratio
        )
        values[f"ec8_confinement_{name}"] = float(other_codes.ec8_round_confinement(omega, least))
    factors = {"shaft": 0.25}
    if mu_Delta is not None:
        factors["hinge"] = float(
            other_codes.caltrans_ductility_factor(section.volumetric_ratio, section.f_yh, mu_Delta)
        )
    for name, factor in factors.items():
        v_c = other_codes.caltrans_shear_stress(
            factor, other_codes.caltrans_axial_factor(axial, shape.area), section.f_ck
        )
        strength = other_codes.caltrans_shear_strength(v_c, 0.8 * shape.area, shear.hoops_share(design, axis))
        values[f"caltrans_{name}_shear_strength_kN"] = float(strength) / 1e3
    plastic = float(curve.moments.max()) / design.shear_span(axis)
    return values | {"caltrans_overstrength_shear_kN": other_codes.CALTRANS_OVERSTRENGTH * plastic / 1e3}
