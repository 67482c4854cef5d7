"""The nominal flexural strength of each shape, 4.3.2.1.1."""

import math

from ifc_check.analysis.member_section import unrestrained_modulus
from ifc_check.bridge import member_shapes as shapes
from ifc_check.rules.members.angle_flexure import angle_strength
from ifc_check.rules.members.classification import (
    compressed_flange,
    compressed_web,
    in_bending,
    moduli,
    plate_sizes,
    residual_yield,
    tube_sizes,
    web_sizes,
    yield_moment,
)
from ifc_check.rules.members.member import SIDES, Axis, Member, Side, known
from ifc_check.standards.equation import Array, OutOfRange, minimum, noted
from ifc_check.standards.kds_14_31_10.members import (
    angles,
    bars,
    compact_web,
    other_web,
    plates,
    proportions,
    tees,
    tubes,
    weak_axis,
)


def flexural_strength(m: Member, axis: Axis, side: Side | None) -> float:
    """With that side in compression, or else the weaker of the two."""
    s = m.shape
    is_uneven = isinstance(s, shapes.Tee | shapes.Legged) or (
        isinstance(s, shapes.IShape) and not s.is_symmetric
    )
    sides = [side] if side else SIDES[: 1 + is_uneven]
    return min(float(_strength(m, axis, compressed)) for compressed in sides)


def strength_at_holes(m: Member, side: Side | None) -> float:
    """For 4.4-15: the plastic moment, or that at which the flange ruptures."""
    s = m.shape
    assert isinstance(s, shapes.IShape | shapes.Channel)
    at_holes = (_at_holes(m, s, compressed) for compressed in ([side] if side else SIDES))
    return float(minimum(compact_web.plastic_moment(m.F_y, m.section.x.Z), *at_holes))


def _strength(m: Member, axis: Axis, side: Side) -> Array:
    s, about = m.shape, m.bending(axis)
    match s:
        case shapes.IShape() | shapes.Channel() if axis is Axis.X:
            return minimum(_strong_axis(m, s, side), _at_holes(m, s, side))
        case shapes.IShape() | shapes.Channel():
            return weak_axis.flexural_strength(
                m.E, m.F_y, about.Z, about.S, in_bending(m, axis, side)["flange"]
            )
        case shapes.Box():
            box = s if axis is Axis.X else s.turned()
            b, t_f = plate_sizes(box.flat(box.width, box.web_thickness), box.flange_thickness)
            lambda_w = noted("λ_w", box.web_slenderness, "", "a plate's width over its thickness")
            d = noted("d", box.depth, "mm", "depth of the section")
            return tubes.box_strength(
                m.E, m.F_y, Z=about.Z, S=about.S, I=about.I, d=d, b=b, t_f=t_f, lambda_w=lambda_w
            )
        case shapes.RoundTube():
            D, t = tube_sizes(s)
            return tubes.round_strength(m.E, m.F_y, Z=about.Z, S=about.S, D=D, t=t)
        case shapes.Tee() | shapes.DoubleAngle():
            if axis is not Axis.X:
                raise OutOfRange("4.3.2.1.1.9 covers tees and double angles only in their plane of symmetry")
            return _tee(m, s, side)
        case shapes.Angle():
            return angle_strength(m, s, axis, side)
        case shapes.RectangularBar() if s.depth > s.width if axis is Axis.X else s.width > s.depth:
            d, t = plate_sizes(max(s.depth, s.width), min(s.depth, s.width), "d")
            yield_moment(m, about.S)
            return bars.flat_bar_strength(m.E, m.F_y, Z=about.Z, S=about.S, d=d, t=t, L_b=m.L_b, C_b=m.C_b)
        case shapes.RectangularBar() | shapes.RoundBar():
            return bars.plastic_moment(m.F_y, about.Z, yield_moment(m, about.S))
    local = bars.unsymmetric_local_buckling(known(m.local_buckling_stress), m.F_y)
    lateral = (
        bars.unsymmetric_lateral_buckling(known(m.lateral_buckling_stress), m.F_y) if m.L_b else math.inf
    )
    S = unrestrained_modulus(s, axis is Axis.X) if axis in (Axis.X, Axis.Y) else about.S
    return bars.unsymmetric_strength(minimum(bars.unsymmetric_yield(m.F_y), lateral, local), S)


def _strong_axis(m: Member, s: shapes.IShape | shapes.Channel, side: Side) -> Array:
    p, classes, (S_xc, S_xt) = m.section, in_bending(m, Axis.X, side), moduli(m, side)
    flange, web = classes["flange"], classes["web"]
    h_o = noted(
        "h_o", s.depth - sum(t for _, t in s.flanges) / 2, "mm", "distance between the flanges' middles"
    )
    k_c = plates.flange_restraint(*web_sizes(s))
    beam = compact_web.Beam(m.E, m.F_y, m.L_b, m.C_b, p.x.Z, S_xc, S_xt, p.J, h_o, k_c, flange, web)
    is_channel = isinstance(s, shapes.Channel)
    if is_channel and not (flange.is_compact and web.is_compact):
        raise OutOfRange("4.3.2.1.1.2 covers a channel only if its flanges and web are compact")
    if isinstance(s, shapes.Channel) or (s.is_symmetric and web.is_compact):
        residual_yield(m)
        return compact_web.flexural_strength(beam, p.y.I, p.C_w, p.radius(p.y), is_channel)
    b_fc, t_fc = plate_sizes(*compressed_flange(s, side), "b_fc")
    d = noted("d", s.depth, "mm", "depth of the section")
    a_w = other_web.web_ratio(compressed_web(m, s, side)[0], s.web_thickness, b_fc, t_fc)
    r_t = other_web.effective_radius(b_fc, h_o, d, a_w, s.web_height)
    if web.is_slender:
        return other_web.strength_with_slender_web(beam, r_t, a_w)
    for S in (S_xc, S_xt):
        M_p = noted(
            "M_p", m.F_y * min(p.x.Z, 1.6 * S), "N·mm", "plastic moment, and at most 1.6 yield moments"
        )
        noted("M_p/M_y", M_p / yield_moment(m, S), "", "the plastification factor of a compact web")
    return other_web.strength_with_stocky_web(beam, r_t, t_fc * b_fc**3 / 12 / p.y.I)


def _at_holes(m: Member, s: shapes.IShape | shapes.Channel, side: Side) -> Array:
    if not m.flange_holes:
        return math.inf
    b, t = s.flanges[side == "upper"]
    F_u = known(m.tensile_strength)
    return proportions.strength_at_holes(m.F_y, F_u, (b - m.flange_holes) * t, b * t, moduli(m, side)[1])


def _tee(m: Member, s: shapes.Tee | shapes.DoubleAngle, side: Side) -> Array:
    E, F_y, p, x = m.E, m.F_y, m.section, m.section.x
    M_y, classes = yield_moment(m, x.S), in_bending(m, Axis.X, side)
    if side == "upper":
        M_p = tees.stem_in_tension(F_y, x.Z, M_y)
    else:
        is_tee = isinstance(s, shapes.Tee)
        M_p = tees.stem_in_compression(F_y, x.S) if is_tee else tees.web_legs_in_compression(M_y)
    strengths = [tees.yielding(M_p)]
    if m.L_b:
        B = tees.asymmetry(
            1 if side == "upper" else -1, noted("d", s.depth, "mm", "depth of the section"), m.L_b, p.y.I, p.J
        )
        strengths.append(tees.lateral_buckling(E, p.y.I, m.G, p.J, m.L_b, B))
    if isinstance(s, shapes.DoubleAngle):
        # The clause gives local buckling for tees alone, so each leg is taken as that of a single angle.
        leg = s.width if side == "upper" else s.depth
        strengths.append(angles.leg_strength(E, F_y, moduli(m, side)[0], *plate_sizes(leg, s.thickness)))
    elif side == "upper":
        strengths.append(tees.flange_strength(E, F_y, M_p, M_y, x.S_upper, classes["flange"]))
    else:
        strengths.append(tees.stem_strength(E, F_y, x.S_lower, classes["stem"]))
    return minimum(*strengths)
