"""Box and tub girders, 4.3.3.2."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    branches,
    equation,
    maximum,
    minimum,
    sqrt,
)

COMPACT_STRENGTH = 455.0
K_UNSTIFFENED = 4.0
K_S_UNSTIFFENED = 5.34
MOST_FLANGE_STIFFENERS = 2
# ψ of 4.3-285 at k = 1.
PSI_ONE_STIFFENER = 0.125
PSI_TWO_STIFFENERS = 1.120


@equation("4.3.3.2.1(1)", unit="mm")
def span_in_scope(L: Array) -> Comparison:
    """The longest span that the clause covers."""
    return at_most(L, 105000)


@equation("4.3.3.2.1.1(1)", "b_e", "mm")
def effective_flange_width(b_f: Array, L_e: Array) -> Array:
    """Width of a box flange that resists bending."""
    return minimum(b_f, L_e / 5)


@equation("4.3-241", unit="MPa")
def torsional_shear_limit(f_v: Array, phi_v: Array, F_yf: Array) -> Comparison:
    """St Venant shear stress in a box flange."""
    return at_most(f_v, 0.75 * phi_v * F_yf / sqrt(3))


@equation("4.3.3.2.1.1(3)", unit="MPa")
def distortion_limit(f_d: Array) -> Comparison:
    """Factored transverse bending stress from distortion of the section."""
    return at_most(f_d, 135)


@equation("4.3.3.2.2.1(1)")
def web_slope(tan_theta: Array) -> Comparison:
    """Inclination of a web."""
    return at_most(tan_theta, 0.25)


@equation("4.3-242")
def web_slenderness(D: Array, t_w: Array) -> Comparison:
    """A web with no longitudinal stiffener, measured along its slope."""
    return at_most(D / t_w, 150)


@equation("4.3-243")
def stiffened_web_slenderness(D: Array, t_w: Array) -> Comparison:
    """A web with a longitudinal stiffener."""
    return at_most(D / t_w, 300)


@equation("4.3-244")
def tub_flange_slenderness(b_f: Array, t_f: Array) -> Comparison:
    """Slenderness of a tub's top flange."""
    return at_most(b_f / (2 * t_f), 12.0)


@equation("4.3-245", unit="mm")
def tub_flange_width(b_f: Array, D: Array) -> Comparison:
    """Its least width."""
    return at_least(b_f, D / 6)


@equation("4.3-246", unit="mm")
def tub_flange_thickness(t_f: Array, t_w: Array) -> Comparison:
    """Its least thickness."""
    return at_least(t_f, 1.1 * t_w)


@equation("4.3-247", unit="MPa")
def construction_compression(f_bu: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """A noncomposite box flange in compression during construction."""
    return at_most(f_bu, phi_f * F_nc)


@equation("4.3-248", unit="MPa")
def construction_web(f_bu: Array, phi_f: Array, F_crw: Array) -> Comparison:
    """Bend-buckling of a slender web during construction."""
    return at_most(f_bu, phi_f * F_crw)


@equation("4.3-249", unit="MPa")
def construction_yield(f_bu: Array, phi_f: Array, R_h: Array, F_yf: Array, Delta: Array) -> Comparison:
    """A box flange in tension, or continuously braced, during construction."""
    return at_most(f_bu, phi_f * R_h * F_yf * Delta)


@equation("4.3-250", "Delta")
def torsion_reduction(f_v: Array, F_yf: Array) -> Array:
    """What torsional shear leaves of the yield strength."""
    return sqrt(maximum(1 - 3 * (f_v / F_yf) ** 2, 0))


@equation("4.3-251", "f_v", "MPa")
def torsional_shear(T: Array, A_0: Array, t_f: Array) -> Array:
    """St Venant shear stress in a plate of the box."""
    return T / (2 * A_0 * t_f)


@equation("4.3-253", unit="N·mm")
def compact_flexure(M_u: Array, phi_f: Array, M_n: Array) -> Comparison:
    """A compact section in sagging."""
    return at_most(M_u, phi_f * M_n)


@equation("4.3-254", unit="MPa")
def sagging_compression(f_bu: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """Compression flange of a noncompact section in sagging."""
    return at_most(f_bu, phi_f * F_nc)


@equation("4.3-255", unit="MPa")
def sagging_tension(f_bu: Array, phi_f: Array, F_nt: Array) -> Comparison:
    """Its tension flange."""
    return at_most(f_bu, phi_f * F_nt)


@equation("4.3-257", "F_nc", "MPa")
def held_flange_strength(R_b: Array, R_h: Array, F_yc: Array, Delta: Array) -> Array:
    """A compression flange that the deck holds. A tub's has Δ = 1, which is 4.3-256."""
    return R_b * R_h * F_yc * Delta


@equation("4.3-260", "F_nt", "MPa")
def tension_strength(R_h: Array, F_yt: Array, Delta: Array) -> Array:
    """A tension flange. A tub's top flange has Δ = 1, which is 4.3-281."""
    return R_h * F_yt * Delta


@equation("4.3-263", unit="MPa")
def hogging_compression(f_bu: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """Compression flange in hogging."""
    return at_most(f_bu, phi_f * F_nc)


@equation("4.3-264", unit="MPa")
def hogging_tension(f_bu: Array, phi_f: Array, F_nt: Array) -> Comparison:
    """Tension flange in hogging."""
    return at_most(f_bu, phi_f * F_nt)


@equation("4.3-265", "F_nc", "MPa")
def compression_strength(F_cb: Array, f_v: Array, phi_v: Array, F_cv: Array) -> Array:
    """A box flange under compression and torsional shear."""
    return F_cb * sqrt(maximum(1 - (f_v / (phi_v * F_cv)) ** 2, 0))


@equation("4.3-266", "F_cb", "MPa")
def stocky_compression(R_b: Array, R_h: Array, F_yc: Array, Delta: Array) -> Array:
    """Buckling strength in compression up to λ_p."""
    return R_b * R_h * F_yc * Delta


@equation("4.3-267", "F_cb", "MPa")
def inelastic_compression(
    R_b: Array, R_h: Array, F_yc: Array, Delta: Array, lambda_f: Array, lambda_p: Array, lambda_r: Array
) -> Array:
    """From λ_p to λ_r."""
    return (
        R_b
        * R_h
        * F_yc
        * (Delta - (Delta - (Delta - 0.3) / R_h) * (lambda_f - lambda_p) / (lambda_r - lambda_p))
    )


@equation("4.3-268", "F_cb", "MPa")
def elastic_compression(E: Array, R_b: Array, k: Array, lambda_f: Array) -> Array:
    """Beyond λ_r."""
    return 0.9 * E * R_b * k / lambda_f**2


@equation("4.3-269", "F_cv", "MPa")
def stocky_shear(F_yc: Array) -> Array:
    """Shear strength of a stocky flange."""
    return 0.58 * F_yc


@equation("4.3-270", "F_cv", "MPa")
def inelastic_shear(F_yc: Array, E: Array, k_s: Array, lambda_f: Array) -> Array:
    """Its inelastic shear buckling."""
    return 0.65 * sqrt(F_yc * E * k_s) / lambda_f


@equation("4.3-271", "F_cv", "MPa")
def elastic_shear(E: Array, k_s: Array, lambda_f: Array) -> Array:
    """Its elastic shear buckling."""
    return 0.9 * E * k_s / lambda_f**2


@equation("4.3-272", "lambda_f")
def flange_slenderness(w: Array, t_fc: Array) -> Array:
    """Slenderness of the flange between webs or stiffeners."""
    return w / t_fc


@equation("4.3-273", "lambda_p")
def stocky_limit(E: Array, k: Array, F_yc: Array, Delta: Array) -> Array:
    """Slenderness up to which the flange yields."""
    return 0.57 * sqrt(E * k / (F_yc * Delta))


@equation("4.3-274", "lambda_r")
def inelastic_limit(E: Array, k: Array, F_yr: Array) -> Array:
    """Slenderness beyond which it buckles elastically."""
    return 0.95 * sqrt(E * k / F_yr)


@equation("4.3-277", "F_yr", "MPa")
def residual_yield(Delta: Array, F_yc: Array, F_yw: Array) -> Array:
    """Flange stress at the onset of yield."""
    return minimum(maximum(Delta - 0.3, 0) * F_yc, F_yw)


def compression_buckling(
    lambda_f: Array, k: Array, Delta: Array, E: Array, F_yc: Array, F_yw: Array, R_b: Array, R_h: Array
) -> Array:
    lambda_p = stocky_limit(E, k, F_yc, Delta)
    lambda_r = inelastic_limit(E, k, residual_yield(Delta, F_yc, F_yw))
    return branches(
        (lambda_f <= lambda_p, lambda: stocky_compression(R_b, R_h, F_yc, Delta)),
        (
            lambda_f <= lambda_r,
            lambda: inelastic_compression(R_b, R_h, F_yc, Delta, lambda_f, lambda_p, lambda_r),
        ),
        otherwise=lambda: elastic_compression(E, R_b, k, lambda_f),
    )


def shear_buckling(lambda_f: Array, k_s: Array, E: Array, F_yc: Array) -> Array:
    slenderness = lambda_f / sqrt(E * k_s / F_yc)
    return branches(
        (slenderness <= 1.12, lambda: stocky_shear(F_yc)),
        (slenderness <= 1.40, lambda: inelastic_shear(F_yc, E, k_s, lambda_f)),
        otherwise=lambda: elastic_shear(E, k_s, lambda_f),
    )


@equation("4.3-278", "k")
def one_stiffener_coefficient(I_s: Array, w: Array, t_fc: Array) -> Array:
    """Plate buckling coefficient with one stiffener."""
    return minimum(maximum((8 * I_s / (w * t_fc**3)) ** (1 / 3), 1.0), 4.0)


@equation("4.3-279", "k")
def two_stiffener_coefficient(I_s: Array, w: Array, t_fc: Array) -> Array:
    """With two."""
    return minimum(maximum((0.894 * I_s / (w * t_fc**3)) ** (1 / 3), 1.0), 4.0)


@equation("4.3-280", "k_s")
def stiffened_shear_coefficient(I_s: Array, w: Array, t_fc: Array, n: Array) -> Array:
    """Shear buckling coefficient of a stiffened flange."""
    return minimum((5.34 + 2.84 * (I_s / (w * t_fc**3)) ** (1 / 3)) / (n + 1) ** 2, 5.34)


@equation("4.3-282", "V_ui", "N")
def inclined_web_shear(V_u: Array, cos_theta: Array) -> Array:
    """Shear in the plane of an inclined web."""
    return V_u / cos_theta


@equation("4.3.3.2.9(2)", "V_T", "N")
def torsional_web_shear(T: Array, A_0: Array, D: Array) -> Array:
    """Shear in one web from St Venant torsion."""
    return T / (2 * A_0) * D


@equation("4.3-283")
def connector_spacing(s_t: Array, t_f: Array, F_yf: Array, k: Array, E: Array) -> Comparison:
    """Connectors across a composite box flange, close enough for the plate to yield (λ_p with Δ = 1)."""
    return at_most(s_t / t_f * sqrt(F_yf / (k * E)), 0.57)


@equation("4.3.3.2.11.2(1)", unit="MPa")
def stiffener_strength(F_ys: Array, F_yc: Array) -> Comparison:
    """A flange stiffener is as strong as its flange."""
    return at_least(F_ys, F_yc)


@equation("4.3-284", unit="mm")
def stiffener_width(b_l: Array, t_s: Array, E: Array, F_yc: Array) -> Comparison:
    """Greatest outstand of a flange stiffener."""
    return at_most(b_l, 0.48 * t_s * sqrt(E / F_yc))


@equation("4.3-285", unit="mm⁴")
def stiffener_inertia(I_l: Array, psi: Array, w: Array, t_fc: Array) -> Comparison:
    """Its least inertia about its base. ψ is 0.125 k³ for one stiffener and 1.120 k³ for two."""
    return at_least(I_l, psi * w * t_fc**3)
