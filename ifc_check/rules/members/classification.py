"""The slenderness of a section's plates, in bending and in uniform compression."""

from ifc_check.bridge import member_shapes as shapes
from ifc_check.rules.members.member import Axis, Member, Side
from ifc_check.standards.equation import Array, noted
from ifc_check.standards.kds_14_31_10.members import other_web, plates
from ifc_check.standards.kds_14_31_10.members.plates import Slenderness, Strip


def in_bending(m: Member, axis: Axis, side: Side) -> dict[str, Slenderness]:
    """By plate, for Table 4.3-2."""

    def plate(ratio: float, limits: tuple[float, float]) -> Slenderness:
        return plates.classified(
            noted("λ", ratio, "", "a plate's width over its thickness"), limits, m.E, m.F_y
        )

    match s := m.shape:
        case shapes.IShape() if axis is Axis.X:
            return _i_shape(m, s, side)
        case shapes.IShape():
            return {"flange": _i_flange(m, s, max(b / (2 * t) for b, t in s.flanges), residual_yield(m))}
        case shapes.Channel():
            web = {"web": plate(s.web_height / s.web_thickness, plates.I_WEB)} if axis is Axis.X else {}
            return {"flange": plate(s.flange_width / s.flange_thickness, plates.FLANGE)} | web
        case shapes.Tee():
            return {
                "flange": plate(s.flange_width / (2 * s.flange_thickness), plates.FLANGE),
                "stem": plate(s.depth / s.web_thickness, plates.TEE_STEM),
            }
        case shapes.Legged():
            return {"leg": plate(max(s.depth, s.width) / s.thickness, plates.ANGLE_LEG)}
        case shapes.Box():
            box = s if axis is Axis.X else s.turned()
            return {
                "flange": plate(box.turned().web_slenderness, plates.BOX_FLANGE),
                "web": plate(box.web_slenderness, plates.BOX_WEB),
            }
        case shapes.RoundTube():
            return {"wall": plates.round_wall(s.diameter, s.thickness, m.E, m.F_y)}
    return {}


def web_sizes(s: shapes.IShape | shapes.Channel) -> tuple[float, float]:
    return (
        noted("h", s.web_height, "mm", "clear depth of the web, less any fillets"),
        noted("t_w", s.web_thickness, "mm", "thickness of the web"),
    )


def plate_sizes(width: float, thickness: float, symbol: str = "b") -> tuple[float, float]:
    return noted(symbol, width, "mm", "width of the plate"), noted(
        "t", thickness, "mm", "thickness of the plate"
    )


def tube_sizes(s: shapes.RoundTube) -> tuple[float, float]:
    return noted("D", s.diameter, "mm", "outer diameter"), noted(
        "t", s.thickness, "mm", "thickness of the plate"
    )


def yield_moment(m: Member, S: float) -> float:
    noted("S", S, "mm³", "elastic section modulus")
    return noted("M_y", m.F_y * S, "N·mm", "yield strength times that modulus")


def residual_yield(m: Member) -> float:
    return noted("F_L", 0.7 * m.F_y, "MPa", "0.7 of the yield strength, for residual stress")


def moduli(m: Member, side: Side) -> tuple[float, float]:
    """Sxc and Sxt."""
    x = m.section.x
    return (x.S_upper, x.S_lower) if side == "upper" else (x.S_lower, x.S_upper)


def compressed_flange(s: shapes.IShape | shapes.Channel, side: Side) -> tuple[float, float]:
    return s.flanges[side == "lower"]


def compressed_web(m: Member, s: shapes.IShape, side: Side) -> tuple[float, float]:
    """hc and hp: twice the web that is in compression, while elastic and once plastic."""
    if s.is_symmetric:
        return s.web_height, s.web_height
    x = m.section.x
    to_flange = x.I / moduli(m, side)[0] - compressed_flange(s, side)[1]
    shift = x.plastic_axis if side == "upper" else -x.plastic_axis
    return 2 * max(to_flange - s.root_radius, 0.0), 2 * max(to_flange - shift, 0.0)


def _i_shape(m: Member, s: shapes.IShape, side: Side) -> dict[str, Slenderness]:
    E, F_y, t_w = m.E, m.F_y, s.web_thickness
    (b, t), (h_c, h_p) = compressed_flange(s, side), compressed_web(m, s, side)
    noted("h_c", h_c, "mm", "twice the web in compression, while elastic")
    web = plates.classified(
        noted("λ_w", h_c / t_w, "", "that over the web's thickness"), plates.I_WEB, E, F_y
    )
    if not s.is_symmetric:
        noted("h_p", h_p, "mm", "twice the web in compression, once plastic")
        M_p = noted("M_p", F_y * m.section.x.Z, "N·mm", "yield strength times the plastic modulus")
        M_y = yield_moment(m, m.section.x.S)
        compact = plates.monosymmetric_web_limit(h_c, h_p, E, F_y, M_p, M_y) if h_p else web.noncompact_limit
        web = Slenderness(web.ratio, compact, web.noncompact_limit)
    F_L = residual_yield(m) if web.is_slender else other_web.onset_of_yield(F_y, *moduli(m, side)[::-1])
    return {"flange": _i_flange(m, s, b / (2 * t), F_L), "web": web}


def _i_flange(m: Member, s: shapes.IShape, ratio: float, F_L: Array) -> Slenderness:
    noted("λ_f", ratio, "", "half the flange's width over its thickness")
    if m.rolled:
        return plates.classified(ratio, plates.FLANGE, m.E, m.F_y)
    noncompact = plates.welded_flange_limit(plates.flange_restraint(*web_sizes(s)), m.E, F_L)
    return Slenderness(ratio, plates.limit(plates.FLANGE[0], m.E, m.F_y), noncompact)


def in_compression(m: Member) -> list[Strip]:
    """For Table 4.2-2. Round tubes and solid bars have no such plates."""
    match s := m.shape:
        case shapes.IShape():
            edge = plates.ROLLED_OUTSTAND if m.rolled else plates.welded_outstand(*web_sizes(s))
            flanges = [Strip(b / 2, t, 2, edge) for b, t in s.flanges]
            return [*flanges, Strip(s.web_height, s.web_thickness, 1, plates.WEB)]
        case shapes.Channel():
            flange = Strip(s.flange_width, s.flange_thickness, 2, plates.ROLLED_OUTSTAND)
            return [flange, Strip(s.web_height, s.web_thickness, 1, plates.WEB)]
        case shapes.Tee():
            flange = Strip(s.flange_width / 2, s.flange_thickness, 2, plates.ROLLED_OUTSTAND)
            return [flange, Strip(s.depth, s.web_thickness, 1, plates.STEM)]
        case shapes.DoubleAngle():
            level = plates.OTHER_OUTSTAND if s.gap else plates.ROLLED_OUTSTAND
            return [
                Strip(s.width, s.thickness, 2, level),
                Strip(s.depth, s.thickness, 2, plates.OTHER_OUTSTAND),
            ]
        case shapes.Angle():
            return [Strip(leg, s.thickness, 1, plates.OTHER_OUTSTAND) for leg in (s.depth, s.width)]
        case shapes.Box():
            return [
                Strip(box.flat(box.width, box.web_thickness), box.flange_thickness, 2, plates.BOX_WALL)
                for box in (s, s.turned())
            ]
    return []
