"""The nominal flexural strength of a single angle, 4.3.2.1.1.10."""

import math

import shapely

from ifc_check.analysis.member_section import centred, turned
from ifc_check.bridge.member_shapes import Angle
from ifc_check.rules.members.member import Axis, Member, Side
from ifc_check.standards.equation import Array, minimum
from ifc_check.standards.kds_14_31_10.members import angles


def angle_strength(m: Member, s: Angle, axis: Axis, side: Side) -> Array:
    if axis in (Axis.MAJOR, Axis.MINOR):
        return _principal(m, s, axis, side)
    if s.depth == s.width or not m.L_b:
        return _geometric(m, s, axis, side)
    # No Me is given for an unequal angle about a geometric axis. The weaker sense of each part counts.
    M_nw, M_nz = (
        minimum(_principal(m, s, about, "upper"), _principal(m, s, about, "lower"))
        for about in (Axis.MAJOR, Axis.MINOR)
    )
    angle = m.section.angle - (math.pi / 2 if axis is Axis.Y else 0.0)
    return angles.resolved_strength(abs(math.cos(angle)), M_nw, abs(math.sin(angle)), M_nz)


def _geometric(m: Member, s: Angle, axis: Axis, side: Side) -> Array:
    about, toe_compressed = m.bending(axis), side == "lower"
    free = angles.UNRESTRAINED if m.L_b else 1.0
    web, flange = (s.depth, s.width) if axis is Axis.X else (s.width, s.depth)
    S_c, b = (about.S_lower, web) if toe_compressed else (about.S_upper, flange)
    M_y = m.F_y * about.S
    strengths = [angles.yielding(M_y), angles.leg_strength(m.E, m.F_y, free * S_c, b, s.thickness)]
    if m.L_b:
        elastic = angles.toe_in_compression if toe_compressed else angles.toe_in_tension
        M_e = elastic(m.E, web, s.thickness, min(m.C_b, angles.GREATEST_C_B), m.L_b)
        terms = (angles.RESTRAINED_AT_PEAK * M_e, M_y) if m.restrained_at_peak else (M_e, free * M_y)
        strengths.append(angles.lateral_buckling(*terms))
    return minimum(*strengths)


def _principal(m: Member, s: Angle, axis: Axis, side: Side) -> Array:
    p, about, t = m.section, m.bending(axis), s.thickness
    M_y = m.F_y * about.S
    strengths = [angles.yielding(M_y)]
    left, bottom, right, top = centred(s).bounds
    tips = {
        "upper": (s.width, [(right, top), (right, top - t)]),
        "lower": (s.depth, [(left, bottom), (left + t, bottom)]),
    }
    compressed = [tips[side]] if axis is Axis.MAJOR else list(tips.values()) if side == "lower" else []
    for b, corners in compressed:
        w_and_z = shapely.get_coordinates(turned(shapely.multipoints(corners), p.angle))
        S_c = about.I / float(abs(w_and_z[:, int(axis is Axis.MAJOR)]).max())
        strengths.append(angles.leg_strength(m.E, m.F_y, S_c, b, t))
    if axis is Axis.MAJOR and m.L_b:
        C_b = min(m.C_b, angles.GREATEST_C_B)
        if s.depth == s.width:
            M_e = angles.equal_major_axis(m.E, s.depth, t, C_b, m.L_b)
        else:
            beta_w = -p.beta_w if tips[side][0] == max(s.depth, s.width) else p.beta_w
            M_e = angles.unequal_major_axis(m.E, p.minor.I, C_b, m.L_b, beta_w, t, p.least_radius)
        strengths.append(angles.lateral_buckling(M_e, M_y))
    return minimum(*strengths)
