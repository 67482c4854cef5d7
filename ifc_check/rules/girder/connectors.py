"""Studs and channels: layout, fatigue and strength."""

from math import inf

import numpy as np

from ifc_check.analysis.girder_section import SLIVER, GirderSection, select, steel_alone, transformed_deck
from ifc_check.rules.girder import arithmetic, bending, fatigue, shear
from ifc_check.rules.girder.bending import has_deck
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import ONCE, Loaded, unless
from ifc_check.standards import concrete
from ifc_check.standards.equation import (
    Array,
    Comparison,
    Mask,
    OutOfRange,
    about,
    branches,
    maximum,
    minimum,
    noted,
)
from ifc_check.standards.kds_14_31_10 import box
from ifc_check.standards.kds_14_31_10 import connectors as clause


def _is_channel(c: Loaded) -> Mask:
    return c.g.connectors.channel


def _several_studs(c: Loaded) -> Mask:
    return np.logical_not(_is_channel(c)) & (c.g.connectors.per_row > 1)


def _edge(c: Loaded) -> Comparison:
    row, s = c.g.connectors, c.section
    width = branches(
        (_is_channel(c), lambda: row.per_row * row.channel_length),
        (_several_studs(c), lambda: (row.per_row - 1) * row.spacing + row.diameter),
        otherwise=lambda: row.diameter,
    )
    b_f = select(s.top_cover.area > 0, s.top_cover.width, s.top.width)
    b_row = noted(
        "b_row", maximum(width, row.row_width), "mm", "width over the outermost connectors of a row"
    )
    return clause.edge_distance(b_f, b_row)


def Z_r(c: Loaded) -> Array:
    row, N = c.g.connectors, c.g.fatigue.cycles
    return branches(
        (row.channel, lambda: clause.channel_fatigue_strength(row.channel_length, N)),
        otherwise=lambda: clause.stud_fatigue_strength(row.diameter, N),
    )


def _radial_range(c: Loaded, T: Array) -> Array:
    row, gamma = c.g.connectors, c.loading.LL
    w = select(row.at_end, clause.RADIAL_SPREAD_AT_END, clause.RADIAL_SPREAD)

    def from_curvature() -> Array:
        least, greatest = fatigue.live_stresses(c, 0.0, "bottom flange")
        A_bot = noted("A_bot", c.section.flange_area(False), "mm²", "the bottom flange with its cover plate")
        sigma = noted("sigma_flg", gamma * (greatest - least), "MPa", "factored range of those two stresses")
        return clause.curvature_range(A_bot, sigma, c.g.bracing.length, w, c.g.radius)

    return maximum(
        branches((bending.is_i_girder(c) & (c.g.radius < inf), from_curvature), otherwise=lambda: 0.0),
        branches(
            (row.cross_frame_range == 0, lambda: 0.0),
            otherwise=lambda: clause.cross_frame_range(row.cross_frame_range, w),
        ),
        # The deck of a closed box is taken to carry the whole torsional shear flow.
        0.0
        if c.g.box is None
        else select(c.g.box.closed, box.torsional_shear(T, c.g.box.enclosed_area, 1.0), 0.0),
    )


def _fatigue(c: Loaded) -> Comparison:
    gamma, row, deck = c.loading.LL, c.g.connectors, transformed_deck(c.section)
    short_term = steel_alone(c.section).joined(deck)
    T = 0.0 if c.g.box is None else gamma * (c.g.box.torques.FAT_max - c.g.box.torques.FAT_min)
    if c.g.box is not None:
        noted("T", T, "N·mm", "factored range of torque under the fatigue load")
    V_f = shear.in_web(
        c, arithmetic.fatigue_shear_range(gamma, c.g.shears.FAT_max, c.g.shears.FAT_min), T, "V_f"
    )
    Q = arithmetic.deck_first_moment(
        noted("A_deck", deck.area, "mm²", "the deck's effective area divided by n"),
        noted("y_deck", deck.centroid, "mm", "height of the deck's centre above the soffit"),
        noted("y_ST", short_term.centroid, "mm", "height of the centroid of the plates and the deck at n"),
    )
    I = noted("I", short_term.inertia, "mm⁴", "inertia of the plates and the deck at n")
    V_fat = clause.longitudinal_range(V_f, Q, I)
    V_sr = clause.shear_flow_range(V_fat, _radial_range(c, T))
    return clause.fatigue_pitch(row.pitch, row.per_row, Z_r(c), maximum(V_sr, SLIVER))


def Q_n(c: Loaded) -> Array:
    row, f_ck = c.g.connectors, c.section.slab.f_ck
    E_c = concrete.elastic_modulus(f_ck)

    def stud() -> Array:
        if np.any((row.diameter > clause.LARGEST_STUD) | (row.F_u > clause.STRONGEST_STUD)):
            raise OutOfRange("4.3-215 holds for studs of up to 25 mm and 500 MPa")
        return clause.stud_strength(row.diameter, f_ck, E_c, row.F_u)

    return branches(
        (
            row.channel,
            lambda: clause.channel_strength(
                row.channel_flange, row.channel_web, row.channel_length, f_ck, E_c
            ),
        ),
        otherwise=stud,
    )


def _steel_force(s: GirderSection) -> Array:
    A_t = noted("A_t", s.bottom.area, "mm²", "width times thickness of the bottom flange")
    A_c = noted("A_c", s.top.area, "mm²", "width times thickness of the top flange")
    flanges = clause.steel_force(s.web.F_y, s.web.width, s.web.thickness, s.bottom.F_y, A_t, s.top.F_y, A_c)
    return flanges + s.top_cover.area * s.top_cover.F_y + s.bottom_cover.area * s.bottom_cover.F_y


def P(c: Loaded) -> Array:
    region, s, R = c.g.region, c.section, c.g.radius
    P_p = minimum(clause.deck_crushing_force(s.slab.f_ck, s.slab.width, s.slab.thickness), _steel_force(s))
    length = branches((inf > R, lambda: region.length), otherwise=lambda: 0.0)

    def to_support() -> Array:
        pier = region.support_section or s
        with about("section over the support"):
            P_n = minimum(
                _steel_force(pier),
                clause.deck_tension_force(pier.slab.f_ck, pier.slab.width, pier.slab.thickness),
            )
        P_T = clause.total_force(P_p, P_n)
        return clause.interior_region_force(P_T, clause.interior_radial_force(P_T, length, R))

    return branches(
        (region.to_interior_support, to_support),
        otherwise=lambda: clause.end_region_force(P_p, clause.end_radial_force(P_p, length, R)),
    )


def _strength(c: Loaded) -> Comparison:
    return clause.count(c.g.region.count, P(c), clause.factored_strength(c.g.phi.connector, Q_n(c)))


def _contraflexure(c: Loaded) -> Comparison:
    given = c.g.contraflexure
    return clause.contraflexure_count(
        given.added_connectors, c.section.slab.bar_area, given.bar_stress_range, Z_r(c)
    )


_ANY, _STUD = (has_deck,), (has_deck, unless(_is_channel))
LAYOUT = limit_state(
    "girder.connector-layout",
    "Layout of shear connectors",
    "4.3.3.1.10.1",
    "Proportions, pitch, spacing, edge distance, cover and penetration.",
    Part(
        "stud height",
        lambda c: clause.stud_proportion(c.g.connectors.height, c.g.connectors.diameter),
        ONCE,
        _STUD,
    ),
    Part(
        "channel weld",
        lambda c: clause.channel_weld(c.g.connectors.channel_weld),
        ONCE,
        (has_deck, _is_channel),
    ),
    Part("greatest pitch", lambda c: clause.greatest_pitch(c.g.connectors.pitch), ONCE, _ANY),
    Part(
        "least pitch",
        lambda c: clause.least_pitch(c.g.connectors.pitch, c.g.connectors.diameter),
        ONCE,
        _STUD,
    ),
    Part(
        "stud spacing",
        lambda c: clause.transverse_spacing(c.g.connectors.spacing, c.g.connectors.diameter),
        ONCE,
        (has_deck, _several_studs),
    ),
    Part("edge distance", _edge, ONCE, _ANY),
    Part(
        "cover",
        lambda c: clause.cover(c.section.slab.haunch, c.section.slab.thickness, c.g.connectors.height),
        ONCE,
        _ANY,
    ),
    Part(
        "penetration", lambda c: clause.penetration(c.g.connectors.height, c.section.slab.haunch), ONCE, _ANY
    ),
    remedy="Change the studs' height, pitch, spacing or distance from the edge to meet the limit that is "
    "broken.",
)
FATIGUE = limit_state(
    "girder.connector-fatigue",
    "Fatigue of shear connectors",
    "4.3.3.1.10.2",
    "The pitch for the range of horizontal shear on the short-term section. The strength is never taken "
    "below its infinite-life value.",
    Part("connectors", _fatigue, ONCE, _ANY),
    remedy="Reduce the pitch, or use more or larger studs in each row.",
)
STRENGTH = limit_state(
    "girder.connector-strength",
    "Number of shear connectors",
    "4.3.3.1.10.4",
    "The connectors between the greatest sagging moment and an end or an interior support, against the "
    "plastic force.",
    Part("connectors", _strength, ONCE, _ANY),
    validity="Channels, and studs of up to 25 mm and 500 MPa.",
    remedy="Add studs in this region, or use larger ones.",
)
CONTRAFLEXURE = limit_state(
    "girder.connector-contraflexure",
    "Added connectors at contraflexure",
    "4.3.3.1.10.3",
    "The connectors that anchor the deck's bars where composite action ends.",
    Part("connectors", _contraflexure, ONCE, (bending.is_i_girder, has_deck)),
    validity="I-girders with no connectors in the hogging zone.",
    remedy="Add connectors round the point of contraflexure, or continue them through the hogging region.",
)
