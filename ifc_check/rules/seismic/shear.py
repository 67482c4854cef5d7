"""A column's shear strength: by its ductility in an end zone, and by the truss of KDS 24 14 21."""

from math import pi

from ifc_check.analysis.column_section import Hoops
from ifc_check.rules.seismic.design import Design
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_14_21.columns import EXTREME, MaterialFactors
from ifc_check.standards.kds_24_17_11 import ductility


def effective_area(design: Design, axis: int) -> float:
    section = design.section
    if section.shape.hollow and not section.shape.round:
        return section.web_width(axis) * section.effective_depth(axis)
    return 0.8 * section.shape.area


def hoops_share(design: Design, axis: int) -> float:
    section, hoops = design.section, design.section.hoops
    if section.shape.round:
        return float(ductility.spiral_shear(hoops.area_per_length, section.f_yh, hoops.between_centres(axis)))
    legs = hoops.legs[axis] * hoops.area_per_length
    return float(ductility.tie_shear(legs, section.f_yh, hoops.between_centres(axis)))


def ductile_strength(design: Design, axis: int, mu_Delta: float, axial: float) -> float:
    section, k = design.section, ductility.concrete_shear_factor(mu_Delta)
    V_c = ductility.concrete_shear(k, section.f_ck, effective_area(design, axis))
    V_p = ductility.axial_shear(axial, section.shape.size[axis], design.shear_span(axis))
    return float(ductility.nominal_shear(V_c, hoops_share(design, axis), V_p))


def truss_strength(
    design: Design, hoops: Hoops, axis: int, axial: float, factors: MaterialFactors = EXTREME
) -> float:
    """`axial` is the greatest. The struts are no flatter than the column's shear span allows."""
    section = design.section
    b_w, z, nu = (
        section.web_width(axis),
        0.9 * section.effective_depth(axis),
        columns.strut_efficiency(section.f_ck),
    )
    # A round hoop crosses a crack twice, and on average at an angle.
    A_v = hoops.area_per_length * (pi / 2 if section.shape.round else hoops.legs[axis])
    f_strut, f_hoops = nu * factors.concrete * section.f_ck, factors.steel * section.f_yh * A_v / b_w
    cot = columns.strut_slope(f_strut, f_hoops, design.shear_span(axis) / z)
    struts = columns.strut_shear(nu, factors.concrete, section.f_ck, b_w, z, cot)
    struts *= columns.high_axial_factor(axial / section.shape.area, factors.concrete, section.f_ck)
    return min(float(columns.hoop_shear(factors.steel, section.f_yh, A_v, z, cot)), float(struts))


def elastic_strength(
    design: Design, hoops: Hoops, axis: int, axial: tuple[float, float], factors: MaterialFactors = EXTREME
) -> float:
    """Where no hinge forms, the concrete alone may carry more than the truss."""
    section = design.section
    b_w, d, area = section.web_width(axis), section.effective_depth(axis), section.shape.area
    in_tension = section.steel_ratio * area / 2 / (b_w * d)
    plain = columns.unreinforced_shear(factors.concrete, section.f_ck, in_tension, axial[0] / area, b_w, d)
    return max(float(plain), truss_strength(design, hoops, axis, axial[1], factors))
