"""Stresses built up stage by stage, the depth of web in compression, and first yield."""

from dataclasses import dataclass
from math import inf

import numpy as np

from ifc_check.analysis.girder_section import (
    SLIVER,
    Elastic,
    GirderSection,
    select,
    steel_alone,
    transformed_deck,
    with_deck,
)
from ifc_check.standards.equation import Array, Mask, about, branches, maximum, minimum, noted
from ifc_check.standards.kds_14_31_10 import appendix_b, composite


@dataclass(frozen=True)
class Stages:
    """Factored moments, sagging positive: on the steel, on the long-term and on the short-term section."""

    steel: Array
    long_term: Array
    short_term: Array

    @property
    def on_deck(self) -> Array:
        return self.long_term + self.short_term

    @property
    def total(self) -> Array:
        return self.steel + self.on_deck


@dataclass(frozen=True)
class StressedSection:
    section: GirderSection
    moments: Stages
    composite: Mask
    cracked: Mask
    steel: Elastic
    long_term: Elastic
    short_term: Elastic


def stressed(section: GirderSection, moments: Stages, is_composite: Mask, cracked: Mask) -> StressedSection:
    steel = steel_alone(section)
    return StressedSection(
        section,
        moments,
        is_composite,
        np.logical_and(is_composite, cracked),
        steel,
        with_deck(steel, section, is_composite, cracked, composite.LONG_TERM_FACTOR),
        with_deck(steel, section, is_composite, cracked),
    )


def flange_name(top: bool) -> str:
    return "top flange" if top else "bottom flange"


def _moduli(s: StressedSection, height: Array, scale: Array) -> tuple[Array, Array, Array]:
    """S_NC, S_LT and S_ST. Stages that share a section share a line of the sheet."""
    S_NC, S_LT, S_ST = (scale * part.modulus(height) for part in (s.steel, s.long_term, s.short_term))
    if isinstance(S_ST, float):
        noted("S_NC" if s.composite else "S_NC=S_LT=S_ST", S_NC, "mm³", "I/y of the steel plates alone")
        if s.cracked:
            noted("S_LT=S_ST", S_ST, "mm³", "I/y of the plates and the deck's bars")
        elif s.composite:
            noted("S_LT", S_LT, "mm³", "I/y of the plates and the deck at 3n")
            noted("S_ST", S_ST, "mm³", "I/y of the plates and the deck at n")
    return S_NC, S_LT, S_ST


def stress_at(s: StressedSection, height: Array, level: str, scale: Array = 1.0, load: str = "") -> Array:
    """Tension positive. `scale` multiplies the moduli. `level` and `load` name the lines of the sheet."""
    with about(level):
        S_NC, S_LT, S_ST = _moduli(s, height, scale)
    with about(f"{level}; {load}" if load else level):
        return composite.staged_stress(
            s.moments.steel, S_NC, s.moments.long_term, S_LT, s.moments.short_term, S_ST
        )


def flange_stress(s: StressedSection, top: bool) -> Array:
    """At the outer face, tension positive, along the flange where it is inclined (4.3.3.1.1.4)."""
    return stress_at(s, s.section.face(top), flange_name(top), 1.0 if top else s.section.taper_cosine)


def deck_stress(section: GirderSection, moments: Stages) -> Array:
    """At the top of the uncracked deck, tension positive."""
    short_term = steel_alone(section).joined(transformed_deck(section))
    M = noted("M", moments.on_deck, "N·mm", "M_D2 + M_LL, which act once the deck has hardened")
    with about("top of the deck"):
        S_ST = noted(
            "S_ST", short_term.modulus(section.total_depth), "mm³", "I/y of the plates and the deck at n"
        )
        return composite.deck_stress(M, section.slab.n, S_ST)


def steel_depth(section: GirderSection) -> Array:
    return noted("d", section.depth, "mm", "depth of the web and the flanges together")


def compressed_web(s: StressedSection, sagging: bool) -> Array:
    """D_c, along the web, from the flange that this sense of bending compresses (B.3.1)."""
    section = s.section
    edge = section.web_edge(sagging)

    def from_stresses() -> Array:
        f_c = -stress_at(s, section.face(sagging), flange_name(sagging))
        f_t = stress_at(s, section.face(not sagging), flange_name(not sagging))
        t_fc = np.abs(section.face(sagging) - edge)
        return branches(
            (f_c <= 0, lambda: 0.0),
            (f_t <= 0, lambda: inf),
            otherwise=lambda: appendix_b.compressed_depth(f_c, f_t, steel_depth(section), t_fc),
        )

    one_axis = np.logical_not(s.composite) | (s.cracked & (not sagging))
    height = branches(
        (one_axis, lambda: (edge - s.short_term.centroid) * (1 if sagging else -1)), otherwise=from_stresses
    )
    D_c = minimum(maximum(height / section.web_cosine, SLIVER), section.web.width)
    if isinstance(D_c, float) and one_axis:
        noted("D_c", D_c, "mm", "web from the compression flange to the elastic neutral axis")
    elif isinstance(D_c, float) and D_c != height:
        noted("D_c", D_c, "mm", "web in compression, along its slope and within its depth")
    return D_c


def yield_moment(s: StressedSection, sagging: bool, top: bool) -> Array:
    """The size of the moment at which a flange, its cover plate or the bars above it first yield (B.2)."""
    section, sense = s.section, 1 if sagging else -1
    M_D1, M_D2 = sense * s.moments.steel, sense * s.moments.long_term

    def fibre(F_y: Array, height: Array, in_steel: bool = True) -> Array:
        moduli = _moduli(s, height, 1.0 if top else section.taper_cosine)
        S_NC, S_LT, S_ST = (-S if top else S for S in moduli)
        # A flange that the short-term axis has passed gains no stress of its own sign.
        S_ST = select(S_ST < 0, s.short_term.inertia / SLIVER, S_ST)
        with about("signs turned so that yield is positive" if top or not sagging else ""):
            M_AD = appendix_b.added_moment(F_y, M_D1, S_NC if in_steel else inf, M_D2, S_LT, S_ST)
        return appendix_b.yield_moment(M_D1, M_D2, M_AD)

    def at(level: str, F_y: Array, height: Array, in_steel: bool = True) -> Array:
        with about(level):
            return fibre(F_y, height, in_steel)

    cover, has_bars = section.cover(top), s.cracked & (top and not sagging)
    if np.any(has_bars):
        has_bars = has_bars & (section.slab.bar_area > 0)
    first = minimum(
        at(
            flange_name(top),
            section.flange(top).F_y,
            section.face(top) + (-1 if top else 1) * cover.thickness,
        ),
        branches(
            (cover.area > 0, lambda: at("cover plate", cover.F_y, section.face(top))), otherwise=lambda: inf
        ),
        branches(
            (has_bars, lambda: at("the deck's bars", section.slab.F_yr, section.bar_level, False)),
            otherwise=lambda: inf,
        ),
    )
    return maximum(first, SLIVER)
