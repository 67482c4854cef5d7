"""Constructibility, 4.3.3.1.3."""

from ifc_check.standards.equation import Array, Comparison, at_most, equation


@equation("4.3-132", unit="MPa")
def compression_yield(f_bu: Array, f_l: Array, phi_f: Array, R_h: Array, F_yc: Array) -> Comparison:
    """Yield at the tips of a discretely braced compression flange."""
    return at_most(f_bu + f_l, phi_f * R_h * F_yc)


@equation("4.3-133", unit="MPa")
def compression_buckling(f_bu: Array, f_l: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """Local and lateral-torsional buckling of that flange."""
    return at_most(f_bu + f_l / 3, phi_f * F_nc)


@equation("4.3-134", unit="MPa")
def web_bend_buckling(f_bu: Array, phi_f: Array, F_crw: Array) -> Comparison:
    """A slender web may not buckle during construction."""
    return at_most(f_bu, phi_f * F_crw)


@equation("4.3-135", unit="MPa")
def tension_yield(f_bu: Array, f_l: Array, phi_f: Array, R_h: Array, F_yt: Array) -> Comparison:
    """Yield at the tips of a discretely braced tension flange."""
    return at_most(f_bu + f_l, phi_f * R_h * F_yt)


@equation("4.3-136", unit="MPa")
def braced_yield(f_bu: Array, phi_f: Array, R_h: Array, F_yf: Array) -> Comparison:
    """Yield of a continuously braced flange."""
    return at_most(f_bu, phi_f * R_h * F_yf)


@equation("4.3-137", unit="N")
def shear_buckling(V_u: Array, phi_v: Array, V_cr: Array) -> Comparison:
    """No tension field during construction."""
    return at_most(V_u, phi_v * V_cr)
