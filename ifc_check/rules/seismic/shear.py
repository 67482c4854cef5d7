"""A column's shear strength: by its ductility in an end zone, and by the truss of KDS 24 14 21."""

from math import pi, prod

from ifc_check.analysis.column_section import Hoops
from ifc_check.rules.seismic import quantities
from ifc_check.rules.seismic.design import Design
from ifc_check.standards.equation import noted
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_14_21.columns import EXTREME, MaterialFactors
from ifc_check.standards.kds_24_17_11 import ductility


def effective_area(design: Design, axis: int) -> float:
    section = design.section
    if section.shape.hollow and not section.shape.round:
        return noted("A_e", prod(quantities.web(section, axis)), "mm²", "the webs' width times their depth")
    return noted("A_e", 0.8 * quantities.gross_area(section), "mm²", "0.8 of the gross area")


def hoops_share(design: Design, axis: int) -> float:
    section, hoops = design.section, design.section.hoops
    D_c = noted("D_c", hoops.between_centres(axis), "mm", "size of the core, between the hoops' centres")
    if section.shape.round:
        return float(ductility.spiral_shear(quantities.hoop_area(hoops), section.f_yh, D_c))
    return float(ductility.tie_shear(_crossing_area(design, hoops, axis), section.f_yh, D_c))


def _crossing_area(design: Design, hoops: Hoops, axis: int) -> float:
    one = quantities.hoop_area(hoops)
    if design.section.shape.round:
        # A round hoop crosses a crack twice, and on average at an angle.
        return noted("A_v/s", one * (pi / 2), "mm²/mm", "π/2 times that, for a round hoop")
    return noted("A_v/s", one * hoops.legs[axis], "mm²/mm", "that times the legs along the shear")


def _material_factors(factors: MaterialFactors) -> tuple[float, float]:
    what = "material factor of KDS 24 14 21, Table 1.4-1"
    return noted("φ_c", factors.concrete, "", what), noted("φ_s", factors.steel, "", what)


def ductile_strength(design: Design, axis: int, mu_Delta: float, axial: float) -> float:
    section, k = design.section, ductility.concrete_shear_factor(mu_Delta)
    V_c = ductility.concrete_shear(k, section.f_ck, effective_area(design, axis))
    P_u = noted("P_u", axial, "N", "the least axial force")
    V_p = ductility.axial_shear(P_u, section.shape.size[axis], design.shear_span(axis))
    return float(ductility.nominal_shear(V_c, hoops_share(design, axis), V_p))


def truss_strength(
    design: Design, hoops: Hoops, axis: int, axial: float, factors: MaterialFactors = EXTREME
) -> float:
    """`axial` is the greatest. The struts are no flatter than the column's shear span allows."""
    section, (phi_c, phi_s) = design.section, _material_factors(factors)
    b_w, d = quantities.web(section, axis)
    z, nu = noted("z", 0.9 * d, "mm", "0.9 of that depth"), columns.strut_efficiency(section.f_ck)
    A_v = _crossing_area(design, hoops, axis)
    cot = columns.strut_slope(
        noted("f_strut", float(nu * phi_c * section.f_ck), "MPa", "design strength of the cracked concrete"),
        noted("f_hoops", phi_s * section.f_yh * A_v / b_w, "MPa", "the hoops' yield force per area of web"),
        noted("steepest", design.shear_span(axis) / z, "", "shear span over lever arm"),
    )
    f_n = noted("f_n,max", axial / quantities.gross_area(section), "MPa", "P_max over the gross area")
    struts = columns.strut_shear(nu, phi_c, section.f_ck, b_w, z, cot)
    struts *= columns.high_axial_factor(f_n, phi_c, section.f_ck)
    strength = min(float(columns.hoop_shear(phi_s, section.f_yh, A_v, z, cot)), float(struts))
    return noted("V_truss", strength, "N", "the hoops' strength, or the struts' times their factor if less")


def elastic_strength(
    design: Design, hoops: Hoops, axis: int, axial: tuple[float, float], factors: MaterialFactors = EXTREME
) -> float:
    """Where no hinge forms, the concrete alone may carry more than the truss."""
    section, (phi_c, _) = design.section, _material_factors(factors)
    (b_w, d), area = quantities.web(section, axis), quantities.gross_area(section)
    in_tension = quantities.steel_ratio(section) * area / 2 / (b_w * d)
    rho = noted("ρ", in_tension, "", "half the main bars over the web's width and depth")
    f_n = noted("f_n,min", axial[0] / area, "MPa", "P_min over the gross area")
    plain = columns.unreinforced_shear(phi_c, section.f_ck, rho, f_n, b_w, d)
    strength = max(float(plain), truss_strength(design, hoops, axis, axial[1], factors))
    return noted("V_d", strength, "N", "the greater of the truss and the concrete alone")
