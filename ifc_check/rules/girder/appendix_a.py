"""The strengths of Appendix A, for sections that qualify."""

from ifc_check.rules.girder import bending, buckling
from ifc_check.rules.girder.bending import D_c, F_yc, F_yt, F_yw, R_h, moment
from ifc_check.rules.girder.loading import Loaded, all_of, once
from ifc_check.rules.girder.sagging import is_mild
from ifc_check.standards.equation import Array, Comparison, Mask, branches, minimum, noted
from ifc_check.standards.kds_14_31_10 import appendix_a as clause
from ifc_check.standards.kds_14_31_10 import (
    flange_buckling,
    lateral_bending,
    proportions,
    sagging,
    web_bending,
)


def _web_qualifies(c: Loaded) -> Mask:
    s = c.section
    limit = web_bending.web_limit(bending.a_wc(c), s.E, F_yc(c))
    return (s.web.F_y <= sagging.COMPACT_STRENGTH) & (
        clause.web_qualifies(D_c(c), s.web.thickness, limit).utilisation < 1
    )


def _flanges_qualify(c: Loaded) -> Mask:
    plates = (c.section.flange(top) for top in (c.sagging, not c.sagging))
    I_yc, I_yt = (proportions.flange_lateral_inertia(plate.width, plate.thickness) for plate in plates)
    return clause.flanges_qualify(I_yc, I_yt).utilisation <= 1


@once
def applies(c: Loaded) -> Mask:
    return all_of(
        c,
        lambda c: c.g.appendix_a,
        lambda c: c.g.bracing.uniform,
        bending.is_straight,
        bending.bends,
        lambda c: bending.state(c).cracked == bending.is_composite(c),
        is_mild,
        _web_qualifies,
        _flanges_qualify,
    )


def _M_yc(c: Loaded) -> Array:
    return bending.M_y(c, c.sagging)


def _M_yt(c: Loaded) -> Array:
    return bending.M_y(c, not c.sagging)


def _S_xc(c: Loaded) -> Array:
    return bending.S_x(c, True)


def _S_xt(c: Loaded) -> Array:
    return bending.S_x(c, False)


def _plastification(c: Loaded, M_yf: Array) -> Array:
    plastic, s = bending.plastic_state(c), c.section
    return clause.plastification(
        M_yf, bending.first_yield(c), plastic.M_p, R_h(c), D_c(c), plastic.D_cp, s.web.thickness, s.E, F_yc(c)
    )


@once
def R_pc(c: Loaded) -> Array:
    return _plastification(c, _M_yc(c))


def R_pt(c: Loaded) -> Array:
    return _plastification(c, _M_yt(c))


def _F_yr(c: Loaded) -> Array:
    return clause.residual_yield(F_yc(c), R_h(c), F_yt(c), _S_xt(c), _S_xc(c), F_yw(c))


def _torsion(c: Loaded) -> tuple[Array, Array, Array]:
    """J, S_xc and h."""
    web, near, far = c.section.web, c.section.flange(c.sagging), c.section.flange(not c.sagging)
    J = clause.torsion_constant(
        web.width, web.thickness, near.width, near.thickness, far.width, far.thickness
    )
    h = noted("h", web.width + (near.thickness + far.thickness) / 2, "mm", "between the flanges' centres")
    return J, _S_xc(c), h


def _F_cr(c: Loaded) -> Array:
    return clause.elastic_buckling_stress(
        buckling.C_b(c, True), c.section.E, c.g.bracing.length, buckling.r_t(c), *_torsion(c)
    )


def _L_p(c: Loaded) -> Array:
    return flange_buckling.plastic_length(buckling.r_t(c), c.section.E, F_yc(c))


def _local(c: Loaded) -> Array:
    s, flange = c.section, c.section.flange(c.sagging)
    lambda_f = flange_buckling.flange_slenderness(flange.width, flange.thickness)
    lambda_pf = flange_buckling.compact_flange_limit(s.E, F_yc(c))

    def noncompact() -> Array:
        k_c = branches(
            (s.rolled, lambda: clause.ROLLED_FLANGE_COEFFICIENT),
            otherwise=lambda: clause.flange_coefficient(s.web.width, s.web.thickness),
        )
        lambda_rf = clause.noncompact_flange_limit(s.E, k_c, _F_yr(c))
        return clause.noncompact_flange_moment(
            lambda_f, lambda_pf, lambda_rf, _F_yr(c), _S_xc(c), R_pc(c), _M_yc(c)
        )

    return branches(
        (lambda_f <= lambda_pf, lambda: clause.compact_flange_moment(R_pc(c), _M_yc(c))), otherwise=noncompact
    )


def _lateral_torsional(c: Loaded) -> Array:
    L_b, L_p, F_yr, plateau = c.g.bracing.length, _L_p(c), _F_yr(c), (R_pc(c), _M_yc(c))
    L_r = clause.inelastic_length(buckling.r_t(c), c.section.E, F_yr, *_torsion(c))
    return branches(
        (L_b <= L_p, lambda: clause.short_length_moment(*plateau)),
        (
            L_b <= L_r,
            lambda: clause.inelastic_moment(buckling.C_b(c, True), L_b, L_p, L_r, F_yr, _S_xc(c), *plateau),
        ),
        otherwise=lambda: clause.elastic_moment(_F_cr(c), _S_xc(c), *plateau),
    )


def M_nc(c: Loaded) -> Array:
    return minimum(_local(c), _lateral_torsional(c))


def _f_l(c: Loaded) -> Array:
    f_l1 = buckling.first_order(c, c.sagging)

    def amplified() -> Array:
        short = lateral_bending.first_order_by_moment(
            c.g.bracing.length, _L_p(c), buckling.C_b(c, True), 1.0, moment(c), _M_yc(c)
        )
        return branches(
            (short.utilisation <= 1, lambda: f_l1),
            otherwise=lambda: lateral_bending.amplified_by_moment(f_l1, moment(c), _F_cr(c), _S_xc(c)),
        )

    return branches((f_l1 == 0, lambda: 0.0), otherwise=amplified)


def compression(c: Loaded) -> Comparison:
    return clause.compression_flange(moment(c), _f_l(c), _S_xc(c), c.g.phi.flexure, M_nc(c))


def tension(c: Loaded) -> Comparison:
    M_nt = clause.tension_moment(R_pt(c), _M_yt(c))
    return clause.tension_flange(moment(c), buckling.f_l(c, not c.sagging), _S_xt(c), c.g.phi.flexure, M_nt)


def held_compression(c: Loaded) -> Comparison:
    return clause.braced_compression_flange(moment(c), c.g.phi.flexure, R_pc(c), _M_yc(c))


def held_tension(c: Loaded) -> Comparison:
    return clause.braced_tension_flange(moment(c), c.g.phi.flexure, R_pt(c), _M_yt(c))
