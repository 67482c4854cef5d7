"""Permanent deformation and web fatigue: 4.3.3.1.4.2 and 4.3.3.1.5.3."""

from ifc_check.standards.equation import Array, Comparison, at_most, equation


@equation("4.3-138", unit="MPa")
def composite_top_flange(f_f: Array, R_h: Array, F_yf: Array) -> Comparison:
    """Service stress in the top flange of a composite section."""
    return at_most(f_f, 0.95 * R_h * F_yf)


@equation("4.3-139", unit="MPa")
def composite_bottom_flange(f_f: Array, f_l: Array, R_h: Array, F_yf: Array) -> Comparison:
    """Service stress in the bottom flange of a composite section."""
    return at_most(f_f + f_l / 2, 0.95 * R_h * F_yf)


@equation("4.3-140", unit="MPa")
def noncomposite_flange(f_f: Array, f_l: Array, R_h: Array, F_yf: Array) -> Comparison:
    """Service stress in either flange of a noncomposite section."""
    return at_most(f_f + f_l / 2, 0.80 * R_h * F_yf)


@equation("4.3-141", unit="MPa")
def web_bend_buckling(f_c: Array, F_crw: Array) -> Comparison:
    """The web may not buckle in service."""
    return at_most(f_c, F_crw)


@equation("4.3.3.1.4.2(1)", unit="MPa")
def deck_effective(f_deck: Array, f_r: Array) -> Comparison:
    """Below this tension a reinforced deck may count as uncracked in service."""
    return at_most(f_deck, 2 * f_r)


@equation("4.3.3.1.4.2(2)", unit="MPa")
def deck_compression(f_deck: Array, f_ck: Array) -> Comparison:
    """Service compression in the deck of a shored compact section."""
    return at_most(f_deck, 0.6 * f_ck)


@equation("4.3-142", unit="N")
def web_fatigue(V_u: Array, V_cr: Array) -> Comparison:
    """Permanent shear and twice the factored fatigue shear may not buckle the web."""
    return at_most(V_u, V_cr)
