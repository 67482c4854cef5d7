"""A girder's section at one station or many, and its elastic properties. Heights rise from the soffit."""

from dataclasses import dataclass
from math import inf, nan
from typing import Annotated

import numpy as np

from ifc_check.standards import kds_14_31_05
from ifc_check.standards.equation import Array, Mask, branches, minimum, sqrt

Length = Annotated[Array, "mm"]
Area = Annotated[Array, "mm²"]
Stress = Annotated[Array, "MPa"]
# A length that stands for none, where an equation divides by it.
SLIVER = 1e-6


def select(condition: Mask, then: Array, otherwise: Array) -> Array:
    if isinstance(condition, bool | np.bool_) and isinstance(then, float) and isinstance(otherwise, float):
        return np.float64(then if condition else otherwise)
    return np.where(condition, then, otherwise)[()]


@dataclass(frozen=True)
class SteelPlate:
    width: Length
    thickness: Length
    F_y: Stress = nan

    @property
    def area(self) -> Array:
        return self.width * self.thickness


NO_PLATE = SteelPlate(0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Slab:
    """The deck that acts with the girder. With no `width` the section is noncomposite."""

    width: Length
    """The effective width."""
    thickness: Length
    f_ck: Stress = nan
    n: Array = nan
    """The short-term modular ratio."""
    haunch: Length = 0.0
    """From the top of the steel to the deck's soffit. It carries nothing."""
    bar_area: Area = 0.0
    bar_height: Length = 0.0
    """Of the longitudinal bars' centroid above the deck's soffit."""
    F_yr: Stress = 0.0


NO_SLAB = Slab(0.0, 0.0, 0.0, 1.0)


@dataclass(frozen=True)
class GirderSection:
    """An I, or the half of a box that belongs to one web."""

    web: SteelPlate
    """Its `width` is D, the clear depth along the web."""
    top: SteelPlate
    bottom: SteelPlate
    slab: Slab = NO_SLAB
    top_cover: SteelPlate = NO_PLATE
    bottom_cover: SteelPlate = NO_PLATE
    rolled: Mask = False
    E: Stress = kds_14_31_05.E
    taper: Array = 0.0
    """The slope of the bottom flange: growth of the depth per unit of rising station."""
    web_slope: Array = 0.0
    """The tangent of the web's angle to the vertical."""

    def flange(self, top: bool) -> SteelPlate:
        return self.top if top else self.bottom

    def cover(self, top: bool) -> SteelPlate:
        return self.top_cover if top else self.bottom_cover

    def flange_area(self, top: bool) -> Array:
        return self.flange(top).area + self.cover(top).area

    def flange_strength(self, top: bool) -> Array:
        """The weaker of a flange and its cover plate."""
        cover = self.cover(top)
        return minimum(
            self.flange(top).F_y, branches((cover.area == 0, lambda: inf), otherwise=lambda: cover.F_y)
        )

    @property
    def web_cosine(self) -> Array:
        return 1 / sqrt(1 + self.web_slope**2)

    @property
    def taper_cosine(self) -> Array:
        return 1 / sqrt(1 + self.taper**2)

    def web_edge(self, top: bool) -> Array:
        lower = self.bottom_cover.thickness + self.bottom.thickness
        return lower + self.web.width * self.web_cosine if top else lower

    @property
    def depth(self) -> Array:
        return self.web_edge(top=True) + self.top.thickness + self.top_cover.thickness

    def face(self, top: bool) -> Array:
        return self.depth if top else 0.0

    @property
    def slab_soffit(self) -> Array:
        return self.depth + self.slab.haunch

    @property
    def total_depth(self) -> Array:
        return self.slab_soffit + self.slab.thickness

    @property
    def bar_level(self) -> Array:
        return self.slab_soffit + self.slab.bar_height


@dataclass(frozen=True)
class Elastic:
    area: Array
    centroid: Array
    inertia: Array

    def joined(self, other: "Elastic") -> "Elastic":
        area, offset = self.area + other.area, other.centroid - self.centroid
        return Elastic(
            area,
            self.centroid + other.area / area * offset,
            self.inertia + other.inertia + self.area * other.area / area * offset**2,
        )

    def modulus(self, height: Array) -> Array:
        """Positive below the centroid, so that a sagging moment over it is a tension."""
        lever = self.centroid - height
        return self.inertia / select(np.abs(lever) < SLIVER, SLIVER, lever)


def _layer(area: Array, underside: Array, height: Array) -> Elastic:
    return Elastic(area, underside + height / 2, area * height**2 / 12)


def steel_alone(s: GirderSection) -> Elastic:
    section = _layer(s.web.area, s.web_edge(top=False), s.web.width * s.web_cosine)
    for plate, underside in (
        (s.bottom_cover, 0.0),
        (s.bottom, s.bottom_cover.thickness),
        (s.top, s.web_edge(top=True)),
        (s.top_cover, s.depth - s.top_cover.thickness),
    ):
        section = section.joined(_layer(plate.area, underside, plate.thickness))
    return section


def transformed_deck(s: GirderSection, creep: float = 1.0) -> Elastic:
    """The concrete as steel, at `creep` times the short-term modular ratio, without its bars."""
    return _layer(s.slab.width * s.slab.thickness / (creep * s.slab.n), s.slab_soffit, s.slab.thickness)


def deck_bars(s: GirderSection) -> Elastic:
    return Elastic(s.slab.bar_area, s.bar_level, 0.0)


def acting_section(s: GirderSection, composite: Mask, cracked: Mask, creep: float = 1.0) -> Elastic:
    """Steel alone, steel and bars, or steel and concrete, station by station."""
    return with_deck(steel_alone(s), s, composite, cracked, creep)


def with_deck(
    section: Elastic, s: GirderSection, composite: Mask, cracked: Mask, creep: float = 1.0
) -> Elastic:
    for acts, part in (
        (np.logical_and(composite, cracked), deck_bars),
        (np.logical_and(composite, np.logical_not(cracked)), lambda s: transformed_deck(s, creep)),
    ):
        if np.any(acts):
            deck = part(s)
            area, centroid, inertia = (select(acts, x, 0.0) for x in (deck.area, deck.centroid, deck.inertia))
            section = section.joined(Elastic(area, centroid, inertia))
    return section
