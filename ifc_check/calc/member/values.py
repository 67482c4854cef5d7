"""The section properties, plate classes and nominal strengths that a `steel_member` case returns."""

import math
from collections.abc import Callable
from functools import partial

from ifc_check.bridge.member_shapes import RoundTube
from ifc_check.bridge.sources import Missing
from ifc_check.calc.load_case import Sheet
from ifc_check.rules.finding import could_not_check
from ifc_check.rules.members import catalogue
from ifc_check.rules.members.axial import compressive_strength, tensile_strength
from ifc_check.rules.members.classification import in_bending, in_compression
from ifc_check.rules.members.findings import governing_equation
from ifc_check.rules.members.flexure import flexural_strength
from ifc_check.rules.members.member import Axis, Member, Side
from ifc_check.rules.members.shear import resistance_factor, shear_strength
from ifc_check.standards.equation import OutOfRange, trace
from ifc_check.standards.kds_14_31_10.members import PHI_COMPRESSION, PHI_FLEXURE


def put_properties(sheet: Sheet, m: Member) -> None:
    p = m.section
    sheet.put(area_mm2=p.A, J_mm4=p.J, Cw_mm6=p.C_w, least_radius_mm=p.least_radius)
    for name, about in (("x", p.x), ("y", p.y)):
        sheet.put(**{f"I{name}_mm4": about.I, f"S{name}_mm3": about.S, f"Z{name}_mm3": about.Z})
    if p.I_xy:
        sheet.put(I_major_mm4=p.major.I, I_minor_mm4=p.minor.I, principal_angle_deg=math.degrees(p.angle))


def put_classes(sheet: Sheet, m: Member, axis: Axis, side: Side) -> None:
    for name, plate in in_bending(m, axis, side).items():
        sheet.put(**{f"{name}_slenderness": plate.ratio})
        sheet.values[f"{name}_class"] = plate.plate_class.value
    s = m.shape
    thin_tube = isinstance(s, RoundTube) and s.diameter / s.thickness > 0.11 * m.E / m.F_y
    slender = [strip.b / strip.t > strip.limit(m.E, m.F_y) for strip in in_compression(m)]
    if slender or isinstance(s, RoundTube):
        sheet.values["slender_in_compression"] = thin_tube or any(slender)


def put_strengths(sheet: Sheet, m: Member, axis: Axis, side: Side | None, asked: bool) -> None:
    """With no forces, flexure is what is `asked` for, and a case that cannot give it is incomplete."""
    flexure = partial(flexural_strength, m, axis, side)
    strengths: dict[str, tuple[Callable[[], tuple[float, float]], float]] = {
        "Mn_kNm": (lambda: (PHI_FLEXURE, flexure()), 1e6),
        "Vn_kN": (lambda: (resistance_factor(m, axis), shear_strength(m, axis)), 1e3),
        "Pn_compression_kN": (lambda: (PHI_COMPRESSION, compressive_strength(m)), 1e3),
        "Pn_tension_kN": (partial(tensile_strength, m), 1e3),
    }
    for name, (strength, scale) in strengths.items():
        try:
            phi, nominal = strength()
        except (Missing, OutOfRange) as cause:
            sheet.notes.append(f"No {name}: {cause}.")
            if asked and name == "Mn_kNm":
                sheet.checks.append(catalogue.FLEXURE.record(could_not_check(cause), "member"))
        else:
            sheet.put(**{name: nominal / scale, f"phi_{name}": phi * nominal / scale})
    if "Mn_kNm" in sheet.values:
        with trace() as steps:
            M_n = flexure()
        sheet.values["Mn_equation"] = governing_equation(steps, "M_n", M_n) or ""
