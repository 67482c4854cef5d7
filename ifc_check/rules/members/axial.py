"""The nominal strengths of each shape in tension and in compression, 4.1 and 4.2."""

import math
from itertools import compress

from ifc_check.analysis.member_section import section_properties
from ifc_check.bridge import member_shapes as shapes
from ifc_check.rules.members.classification import in_compression, plate_sizes, tube_sizes
from ifc_check.rules.members.member import Member, known
from ifc_check.standards.equation import Array, OutOfRange, maximum, minimum, noted, sqrt
from ifc_check.standards.kds_14_31_10.compression import axial_strength, euler_stress
from ifc_check.standards.kds_14_31_10.members import PHI_TENSION_FRACTURE, PHI_TENSION_YIELD, axial, tubes


def tensile_strength(m: Member) -> tuple[float, float]:
    """The resistance factor and nominal strength of the weaker limit state."""
    gross = float(axial.gross_yield(m.F_y, m.section.A))
    return min((PHI_TENSION_YIELD, gross), rupture_strength(m), key=math.prod)


def rupture_strength(m: Member) -> tuple[float, float]:
    A_e = axial.effective_net_area(known(m.effective_area_ratio), m.section.A)
    return PHI_TENSION_FRACTURE, float(axial.net_rupture(known(m.tensile_strength), A_e))


def compressive_strength(m: Member) -> float:
    s, A_g, F_y = m.shape, m.section.A, m.F_y
    if isinstance(s, shapes.Unsymmetric):
        # Its plates cannot be classified, so the stress is kept below that at which they buckle.
        F_y = min(F_y, known(m.local_buckling_stress))
    F_cr = axial.critical_stress(F_y, _elastic_stress(m))
    if isinstance(s, shapes.RoundTube) and s.diameter / s.thickness > 0.11 * m.E / F_y:
        tubes.require_thick_enough(s.diameter, s.thickness, m.E, F_y)
        A_e = minimum(axial.effective_tube_area(m.E, F_y, *tube_sizes(s), A_g), A_g)
        return float(axial.slender_strength(F_cr, A_e))
    strips = in_compression(m)
    for strip in strips:
        if strip.b / strip.t > (limit := float(strip.limit(m.E, F_y))):
            plate_sizes(strip.b, strip.t)
            noted("λ_r", limit, "", "the plate's limit in Table 4.2-2")
            noted("c_1", strip.support.c_1, "", "the plate's factor in Table 4.2-4")
    if (lost := axial.ineffective_area(strips, m.E, F_y, F_cr)) > 0:
        noted("A_g", A_g, "mm²", "gross area of the section")
        A_e = noted("A_e", A_g - lost, "mm²", "gross area, less the ineffective widths of its plates")
        return float(axial.slender_strength(F_cr, A_e))
    return float(axial_strength(F_cr, A_g))


def _elastic_stress(m: Member) -> Array:
    s, p, L = m.shape, m.section, known(m.length)
    if isinstance(s, shapes.Angle):
        flexural = euler_stress(m.E, 1.0, _angle_slenderness(m, s), 1.0)
        is_thin = max(s.depth, s.width) / s.thickness > 0.71 * sqrt(m.E / m.F_y)
        return minimum(flexural, _twisting_stress(m)) if is_thin else flexural
    if isinstance(s, shapes.Box | shapes.RoundTube | shapes.RoundBar | shapes.RectangularBar):
        return euler_stress(m.E, m.K, L, p.least_radius)
    return _twisting_stress(m)


def _twisting_stress(m: Member) -> Array:
    """The least of the flexural, torsional and flexural-torsional buckling stresses."""
    s, p, L = m.shape, m.section, known(m.length)
    stresses = [float(euler_stress(m.E, m.K, L, p.radius(axis))) for axis in (p.major, p.minor)]
    if isinstance(s, shapes.DoubleAngle):
        stresses[p.x.I >= p.y.I] = float(euler_stress(m.E, 1.0, _built_up_slenderness(m, s), 1.0))
    x_0, y_0 = p.shear_centre
    r_0 = math.sqrt(x_0**2 + y_0**2 + (p.x.I + p.y.I) / p.A)
    noted("r_0", r_0, "mm", "polar radius of gyration about the shear centre")
    C_w = 0.0 if isinstance(s, shapes.Tee | shapes.DoubleAngle) else p.C_w
    F_ez = float(
        axial.torsional_stress(
            m.E, C_w, noted("L_cz", m.K * L, "mm", "effective length for twisting"), m.G, p.J, p.A, r_0
        )
    )
    off_centre = [abs(offset) > 1e-3 * r_0 for offset in (x_0, y_0)]
    for symbol, offset in compress((("x_0", x_0), ("y_0", y_0)), off_centre):
        noted(symbol, offset, "mm", "offset of the shear centre from the centroid")
    if all(off_centre):
        return axial.unsymmetric_stress(stresses[0], stresses[1], F_ez, x_0, y_0, r_0)
    if any(off_centre):
        H = noted(
            "H", 1 - (x_0**2 + y_0**2) / r_0**2, "", "1 less the square of that offset over that radius"
        )
        F_ez = float(axial.flexural_torsional_stress(stresses[off_centre.index(True)], F_ez, H))
    return min(*stresses, F_ez)


def _angle_slenderness(m: Member, s: shapes.Angle) -> Array:
    """It allows for the eccentricity of a connection through one leg."""
    p, L = m.section, known(m.length) * max(m.K, 1.0)
    b_s, b_l = sorted((s.depth, s.width))
    if m.K > 1:
        noted("KL", L, "mm", "effective length")
    if b_l / b_s >= 1.7:
        raise OutOfRange(
            f"4.2.5 covers angles whose legs are in a ratio below 1.7, and this is {b_l / b_s:.2f}"
        )
    ratios = []
    for name, leg, parallel in (("upright", s.depth, p.y), ("level", s.width, p.x)):
        if m.connected_leg in (name, "either"):
            ratio = axial.angle_slenderness(L, p.radius(parallel), m.in_space_truss)
            if leg < b_l:
                n, k = (6, 0.82) if m.in_space_truss else (4, 0.95)
                for symbol, size in (("b_l", b_l), ("b_s", b_s)):
                    noted(symbol, size, "mm", "width of the plate")
                ratio = axial.through_short_leg(ratio, n, b_l, b_s, k, L, p.least_radius)
            ratios.append(ratio)
    if (ratio := maximum(*ratios)) > 200:
        raise OutOfRange(
            f"4.2.5 covers angles up to an effective slenderness of 200, and this is {ratio:.0f}"
        )
    return ratio


def between_connectors(m: Member, s: shapes.DoubleAngle) -> tuple[float, float]:
    return (
        noted("a", known(m.connector_spacing), "mm", "the given spacing of the connectors"),
        noted(
            "r_i", section_properties(s.single).least_radius, "mm", "least radius of gyration of one angle"
        ),
    )


def _built_up_slenderness(m: Member, s: shapes.DoubleAngle) -> Array:
    a, r_i = between_connectors(m, s)
    ratio = m.K * known(m.length) / m.section.radius(m.section.y)
    noted("KL/r", ratio, "", "slenderness of the whole member")
    if m.snug_connectors:
        return axial.snug_built_up(ratio, a, r_i)
    return ratio if a / r_i <= 40 else axial.welded_built_up(ratio, a, r_i)
