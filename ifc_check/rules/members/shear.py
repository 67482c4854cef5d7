"""Each shape's nominal strength in shear, with its stiffeners (4.3.2.1.2), and in torsion (4.4.3)."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.sources import Missing
from ifc_check.rules.members.classification import plate_sizes, tube_sizes, web_sizes
from ifc_check.rules.members.member import Axis, Member, Stiffening
from ifc_check.standards.equation import Array, Comparison, OutOfRange, maximum, noted
from ifc_check.standards.kds_14_31_10.members import PHI_SHEAR, PHI_SHEAR_ROLLED_WEB, shear, torsion


def resistance_factor(m: Member, axis: Axis) -> float:
    s = m.shape
    if isinstance(s, shapes.IShape) and m.rolled and axis is Axis.X:
        stocky = shear.is_stocky_rolled_web(s.web_height, s.web_thickness, m.E, m.F_y)
        return PHI_SHEAR_ROLLED_WEB if stocky else PHI_SHEAR
    return PHI_SHEAR


def shear_strength(m: Member, axis: Axis) -> float:
    """Against the shear that goes with bending about that axis."""
    upright = axis is Axis.X
    match s := m.shape:
        case shapes.IShape() | shapes.Channel() if upright:
            return float(_web(m, s))
        case shapes.IShape():
            return _of_both_flanges(_outstand(m, b * t, b / 2, t) for b, t in s.flanges)
        case shapes.Channel():
            return _of_both_flanges(_outstand(m, b * t, b, t) for b, t in s.flanges)
        case shapes.Tee() if upright:
            return _outstand(m, s.depth * s.web_thickness, s.depth, s.web_thickness)
        case shapes.Tee():
            return _outstand(m, s.flange_width * s.flange_thickness, s.flange_width / 2, s.flange_thickness)
        case shapes.DoubleAngle():
            leg = s.depth if upright else s.width
            return _outstand(m, 2 * leg * s.thickness, leg, s.thickness)
        case shapes.Angle():
            leg = {Axis.X: s.depth, Axis.Y: s.width}.get(axis, min(s.depth, s.width))
            return float(shear.nominal_shear(m.F_y, _area(leg * s.thickness), 1.0))
        case shapes.Box():
            box = s if upright else s.turned()
            h, t = plate_sizes(box.flat(box.depth, box.flange_thickness), box.web_thickness, "h")
            C_v = shear.buckling_ratio(shear.web_coefficient(None, h, t), m.E, m.F_y, h, t)
            return float(shear.nominal_shear(m.F_y, _area(2 * h * t), C_v))
        case shapes.RoundTube():
            D, t = tube_sizes(s)
            short = shear.short_tube_stress(m.E, m.shear_span, D, t) if m.shear_span else 0.0
            F_cr = maximum(short, shear.long_tube_stress(m.E, D, t))
            return float(shear.round_tube_shear(F_cr, m.F_y, m.section.A))
        case shapes.RectangularBar(d, b):
            return _outstand(m, d * b, *((d, b) if upright else (b, d)))
        case shapes.RoundBar():
            return float(shear.nominal_shear(m.F_y, m.section.A, 1.0))
    raise OutOfRange("4.3.2.1.2 gives no shear strength for an unsymmetric section")


def torsional_strength(m: Member) -> float:
    match s := m.shape:
        case shapes.RoundTube():
            D, t = tube_sizes(s)
            short = 0.0 if isinstance(m.length, Missing) else torsion.short_tube_stress(m.E, m.length, D, t)
            F_cr, C = maximum(short, torsion.long_tube_stress(m.E, D, t)), torsion.round_constant(D, t)
        case shapes.Box(H, B, t_w, t_f):
            ratio = max(s.web_slenderness, s.turned().web_slenderness)
            F_cr = torsion.wall_stress(
                m.E, m.F_y, noted("h/t", ratio, "", "a plate's width over its thickness")
            )
            (B, t_f), (H, t_w) = plate_sizes(B, t_f, "B"), plate_sizes(H, t_w, "H")
            C = torsion.box_constant(B, t_w, H, t_f, min(t_w, t_f))
        case _:
            raise OutOfRange("it is twisted, and 4.4.3.3 leaves any section but a tube to a stress analysis")
    return float(torsion.nominal_torsion(F_cr, m.F_y, C))


def _area(A_w: float) -> float:
    return noted("A_w", A_w, "mm²", "area of the plates that carry the shear")


def _of_both_flanges(strengths: Iterable[float]) -> float:
    return noted("ΣV_n", sum(strengths), "N", "the two flanges together")


def _outstand(m: Member, A_w: float, h: float, t: float) -> float:
    C_v = shear.buckling_ratio(shear.outstand_coefficient(), m.E, m.F_y, *plate_sizes(h, t, "h"))
    return float(shear.nominal_shear(m.F_y, _area(A_w), C_v))


def _web(m: Member, s: shapes.IShape | shapes.Channel) -> Array:
    (h, t_w), A_w = web_sizes(s), _area(s.depth * s.web_thickness)
    a = m.stiffening.spacing if m.stiffening else None
    C_v = shear.buckling_ratio(shear.web_coefficient(a, h, t_w), m.E, m.F_y, h, t_w)
    if a is None or not _has_tension_field(m, s):
        return shear.nominal_shear(m.F_y, A_w, C_v)
    return shear.yielding_panel(m.F_y, A_w) if C_v == 1 else shear.tension_field(m.F_y, A_w, C_v, a, h)


def _has_tension_field(m: Member, s: shapes.IShape | shapes.Channel) -> bool:
    if not (m.stiffening and m.stiffening.tension_field):
        return False
    A_f, b_f = sum(b * t for b, t in s.flanges), min(b for b, _ in s.flanges)
    A_w = s.depth * s.web_thickness
    return shear.allows_tension_field(m.stiffening.spacing, s.web_height, s.web_thickness, A_w, A_f, b_f)


def stiffener_requirements(m: Member, V_u: float) -> Iterator[Callable[[], Comparison]]:
    """None, where the web carries the shear without its stiffeners."""
    s, stiffening = m.shape, m.stiffening
    if stiffening is None or not isinstance(s, shapes.IShape | shapes.Channel):
        return
    h, t_w, a = s.web_height, s.web_thickness, stiffening.spacing
    phi = resistance_factor(m, Axis.X)
    if h / t_w < 260 and V_u <= phi * _web(replace(m, stiffening=None), s):
        return
    if stiffening.plate is None:
        raise Missing("the shear strength rests on stiffeners whose size is not given", "stiffener")
    b, t = stiffening.plate
    I_st = t * (2 * b + t_w) ** 3 / 12 if stiffening.sides == 2 else t * b**3 / 3

    def I_st1() -> Array:
        return shear.buckling_inertia(a, t_w, shear.rigidity_factor(a, h))

    yield lambda: shear.stiffener_rigidity(I_st, I_st1())
    V_c1, V_c2 = phi * _web(replace(m, stiffening=Stiffening(a)), s), phi * _web(m, s)
    if V_c1 < min(V_u, V_c2):
        F_yst = stiffening.F_y or m.F_y
        yield lambda: shear.stiffener_outstand(b, t, m.E, F_yst)
        yield lambda: shear.tension_field_rigidity(
            I_st, I_st1(), shear.tension_field_inertia(h, m.F_y, F_yst, m.E), V_u, V_c1, V_c2
        )
