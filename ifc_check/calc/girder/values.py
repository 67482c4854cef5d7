"""The intermediate values of a girder case, under Strength I in the sense of its greater moment."""

from collections.abc import Callable

from ifc_check.rules.girder import appendix_a, bending, box, buckling, flanges, sagging, shear
from ifc_check.rules.girder.limit_state import value_at
from ifc_check.rules.girder.loading import STRENGTH, Condition, Loaded, unless
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.standards.equation import Array
from ifc_check.standards.kds_14_31_10 import flange_buckling

_KN, _KNM = 1e-3, 1e-6


def _sags_with_deck(c: Loaded) -> bool:
    return bool(c.sagging and bending.is_composite(c))


def _is_compact(c: Loaded) -> bool:
    return bool(sagging.is_compact(c) if c.g.box is None else box.is_compact(c))


def _has_moment_strength(c: Loaded) -> bool:
    return bool(sagging.has_moment_strength(c) if c.g.box is None else box.is_compact(c))


def _F_nc(c: Loaded) -> Array:
    if c.g.box is not None:
        return box.held_F_nc(c) if c.sagging else box.F_nc(c)
    if _sags_with_deck(c):
        return sagging.F_nc(c)
    return buckling.F_nc(c) if flanges.compression_is_discrete(c) else bending.R_h(c) * bending.F_yc(c)


def _F_nt(c: Loaded) -> Array:
    return (
        flange_buckling.tension_strength(bending.R_h(c), bending.F_yt(c)) if c.g.box is None else box.F_nt(c)
    )


def values(g: GirderStations) -> dict[str, float | bool | str]:
    """What rests on an unknown is left out."""
    moments = [value_at(bending.moment, loading, g) or 0.0 for loading in STRENGTH[:2]]
    loading = STRENGTH[moments[1] > moments[0]]
    discrete = flanges.compression_is_discrete
    table: list[tuple[str, float, Callable[[Loaded], Array], tuple[Condition, ...]]] = [
        ("I_steel_mm4", 1, lambda c: bending.state(c).steel.inertia, ()),
        ("I_long_term_mm4", 1, lambda c: bending.state(c).long_term.inertia, (bending.is_composite,)),
        ("I_short_term_mm4", 1, lambda c: bending.state(c).short_term.inertia, (bending.is_composite,)),
        ("Mu_kNm", _KNM, lambda c: c.sense * bending.moment(c), ()),
        ("f_top_MPa", 1, lambda c: bending.stress(c, True), ()),
        ("f_bottom_MPa", 1, lambda c: bending.stress(c, False), ()),
        ("Mp_kNm", _KNM, lambda c: bending.plastic_state(c).M_p, ()),
        ("My_kNm", _KNM, bending.first_yield, ()),
        ("Dp_mm", 1, lambda c: bending.plastic_state(c).D_p, (_sags_with_deck,)),
        ("Dt_mm", 1, lambda c: c.section.total_depth, (_sags_with_deck,)),
        ("Dc_mm", 1, bending.D_c, ()),
        ("Dcp_mm", 1, lambda c: bending.plastic_state(c).D_cp, ()),
        ("Rb", 1, bending.R_b, ()),
        ("Rh", 1, bending.R_h, ()),
        ("Mn_kNm", _KNM, sagging.M_n, (_sags_with_deck, _has_moment_strength)),
        ("rt_mm", 1, buckling.r_t, (discrete,)),
        ("Fnc_MPa", 1, _F_nc, ()),
        ("Fnt_MPa", 1, _F_nt, ()),
        ("Mnc_kNm", _KNM, appendix_a.M_nc, (unless(_sags_with_deck), discrete, appendix_a.applies)),
        ("Fcrw_MPa", 1, bending.F_crw, ()),
        ("Vu_kN", _KN, lambda c: max(float(shear.V_u(sense)) for sense in shear.senses(c)), ()),
        ("C", 1, shear.C, ()),
        ("Vp_kN", _KN, shear.V_p, ()),
        ("Vcr_kN", _KN, shear.V_cr, ()),
        ("Vn_kN", _KN, shear.V_n, ()),
    ]
    found: dict[str, float | bool | str] = {}
    for name, scale, function, when in table:
        if (value := value_at(function, loading, g, when)) is not None:
            found[name] = float(f"{scale * value:.9g}")
    if (compact := value_at(_is_compact, loading, g, (_sags_with_deck,))) is not None:
        found["compact"] = bool(compact)
    return found
