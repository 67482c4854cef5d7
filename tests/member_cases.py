"""Sections for `steel_member` cases, and a way to run one."""

from ifc_check.bridge.settings import validate
from ifc_check.calc.cases.steel_member import SteelMember

E, G = 210_000, 81_000


def member(section, fy_MPa=355, **keys):
    table = {"kind": "steel_member", "section": section, "fy_MPa": fy_MPa, **keys}
    return validate(SteelMember, table, "case").calculate()


def flanged(shape, d, t_w, b_f, t_f, **more):
    sizes = {"depth_mm": d, "web_thickness_mm": t_w, "flange_width_mm": b_f, "flange_thickness_mm": t_f}
    return {"shape": shape, **sizes, **more}


def angle(d, b, t, shape="angle", **more):
    return {"shape": shape, "depth_mm": d, "width_mm": b, "thickness_mm": t, **more}


def tube(D, t):
    return {"shape": "round_tube", "diameter_mm": D, "thickness_mm": t}


def i_by_hand(d, t_w, b, t):
    h = d - 2 * t
    I_x, I_y = (b * d**3 - (b - t_w) * h**3) / 12, (2 * t * b**3 + h * t_w**3) / 12
    Z, J = b * t * (d - t) + t_w * h**2 / 4, (2 * b * t**3 + h * t_w**3) / 3
    return 2 * b * t + h * t_w, 2 * I_x / d, Z, I_y, J


def checks(result, rule):
    return [check for check in result.checks if check.rule == f"member.{rule}"]
