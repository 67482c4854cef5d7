"""Moment against curvature of a column's section, and its two-line idealisation. Compression is positive."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifc_check.analysis.column_section import ColumnSection
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import ColumnShape
from ifc_check.standards import mander_1988 as mander
from ifc_check.standards.concrete import BAR_MODULUS
from ifc_check.standards.equation import OutOfRange

UNCONFINED_LIMIT, SPALLED, LAP_SLIP_LIMIT, CONFINED_LIMIT = 0.004, 0.006, 0.002, 0.02
HARDENING_STARTS, STEEL_AT_TENSILE_STRENGTH, BAR_LIMIT = 0.008, 0.12, 0.09
# Yield and tensile strengths of SD300 to SD600.
_YIELD, _TENSILE = (300, 400, 500, 600), (440, 560, 625, 710)
_STRIPS, _STEPS, _HALVINGS, _SECANTS = 80, 48, 7, 3


@dataclass(frozen=True)
class Concrete:
    strength: float
    peak_strain: float
    modulus: float
    spalls: bool = False

    def stress(self, strain: Floats) -> Floats:
        r = self.modulus / (self.modulus - self.strength / self.peak_strain)
        # Most of a bent section is cracked or spalled, and the power is most of the work.
        bearing = (strain > 0) & (strain < SPALLED) if self.spalls else strain > 0
        own, stress = strain[bearing], np.zeros(strain.shape)
        if self.spalls:
            left = np.minimum((SPALLED - own) / (SPALLED - UNCONFINED_LIMIT), 1)
            x = np.minimum(own, UNCONFINED_LIMIT) / self.peak_strain
            stress[bearing] = left * mander.concrete_stress(x, self.strength, r)
        else:
            stress[bearing] = mander.concrete_stress(own / self.peak_strain, self.strength, r)
        return stress


@dataclass(frozen=True)
class Steel:
    """Elastic, then flat, then a parabola up to the tensile strength."""

    f_y: float
    f_u: float

    def stress(self, strain: Floats) -> Floats:
        left = (STEEL_AT_TENSILE_STRENGTH - np.abs(strain)) / (STEEL_AT_TENSILE_STRENGTH - HARDENING_STARTS)
        strength = self.f_u - (self.f_u - self.f_y) * left.clip(0, 1) ** 2
        return np.minimum(np.maximum(BAR_MODULUS * strain, -strength), strength)


@dataclass(frozen=True)
class Laws:
    cover: Concrete
    core: Concrete
    steel: Steel
    core_limit: float
    """The strain of the core's edge at which the section is spent."""


def material_laws(section: ColumnSection) -> Laws:
    f_ck, f_y = section.f_ck, section.f_y
    # Mander's curve needs a modulus above the secant to the peak, which strong concrete reaches later.
    cover = Concrete(f_ck, max(mander.PEAK_STRAIN, 1.25 * f_ck / section.E_c), section.E_c, spalls=True)
    steel = Steel(f_y, f_y * float(np.interp(f_y, _YIELD, np.divide(_TENSILE, _YIELD))))
    if section.lapped or section.shape.hollow:
        return Laws(cover, cover, steel, LAP_SLIP_LIMIT if section.lapped > 0.5 else UNCONFINED_LIMIT)
    hoops, ratio = section.hoops, section.volumetric_ratio
    arching = max(1 - (hoops.spacing or 0.0) / (2 * min(hoops.core)), 0.0) ** 2
    effectiveness = min(0.95, arching) if section.shape.round else 0.75 * arching
    f_cc = float(
        mander.confined_strength(f_ck, mander.confining_pressure(effectiveness, ratio, section.f_yh))
    )
    peak = float(mander.confined_peak_strain(f_cc, f_ck)) * cover.peak_strain / mander.PEAK_STRAIN
    if f_cc < f_ck:
        raise OutOfRange("the hoops' pressure is beyond the range of Mander's model")
    limit = mander.hoop_fracture_strain(ratio, section.f_yh, STEEL_AT_TENSILE_STRENGTH, f_cc)
    return Laws(cover, Concrete(f_cc, peak, section.E_c), steel, min(float(limit), CONFINED_LIMIT))


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    curvatures: Floats
    moments: Floats
    first_yield: tuple[float, float]
    """Curvature and moment when the outermost bar yields, or if none does, at the concrete's peak strain."""
    elastic_limit: tuple[float, float]
    """At first yield, or when the concrete's face reaches half its peak strain if that is sooner."""
    limited_by: str

    @property
    def ultimate(self) -> tuple[float, float]:
        return float(self.curvatures[-1]), float(self.moments[-1])

    @property
    def idealised_yield(self) -> tuple[float, float]:
        """The knee of two lines, through the elastic limit and to the ultimate point, with the same area."""
        (phi_1, M_1), (phi_u, M_u) = self.elastic_limit, self.ultimate
        stiffness, area = M_1 / phi_1, float(np.trapezoid(self.moments, self.curvatures))
        phi_y = (2 * area - M_u * phi_u) / max(stiffness * phi_u - M_u, 1e-9 * M_u)
        phi_y = float(np.clip(phi_y, phi_1, min(phi_u, self.moments.max() / stiffness)))
        return phi_y, stiffness * phi_y


def moment_curvature(section: ColumnSection, axial: float, axis: int = 0) -> MomentCurvature:
    return _curve(section, material_laws(section), axial, axis)


@lru_cache(maxsize=64)
def _curve(section: ColumnSection, laws: Laws, axial: float, axis: int) -> MomentCurvature:
    strips = _Strips(section, laws, axis)
    edge, bar = section.hoops.core[axis] / 2, float(strips.bar_levels.min())
    face = section.shape.size[axis] / 2
    # Each point holds one level at one strain, so yield and the limits are found exactly.
    named = [-laws.steel.f_y / BAR_MODULUS, -BAR_LIMIT, laws.cover.peak_strain, laws.cover.peak_strain / 2]
    strains = np.concatenate([named, np.geomspace(1e-4, laws.core_limit, _STEPS)])
    levels = np.concatenate([[bar, bar, face, face], np.full(_STEPS, edge)])
    steepest = np.where(strains < 0, laws.core_limit - strains, strains + 2 * BAR_LIMIT) / (edge - bar)
    curvatures, moments = strips.balanced(levels, strains, steepest, axial)
    reached = np.nan_to_num(curvatures, nan=np.inf)
    last, elastic = min((1, -1), key=reached.__getitem__), min((0, 2), key=reached.__getitem__)
    if not reached[elastic] <= reached[last] < np.inf or moments[last] <= 0:
        raise OutOfRange("the section cannot hold its axial force up to its strain limit")
    order = np.argsort(reached)[: np.count_nonzero(reached <= reached[last])]
    yielded = 0 if reached[0] <= reached[last] else elastic
    # Under a high axial force the concrete leaves its straight line well before a bar yields.
    elastic = min((elastic, 3), key=reached.__getitem__)
    return MomentCurvature(
        np.r_[0.0, curvatures[order]],
        np.r_[0.0, moments[order]],
        first_yield=(float(curvatures[yielded]), float(moments[yielded])),
        elastic_limit=(float(curvatures[elastic]), float(moments[elastic])),
        limited_by="bar strain" if last == 1 else "core strain",
    )


class _Strips:
    def __init__(self, section: ColumnSection, laws: Laws, axis: int) -> None:
        bounds = np.sin(np.linspace(-np.pi / 2, np.pi / 2, _STRIPS + 1)) * section.shape.size[axis] / 2
        levels = (bounds[1:] + bounds[:-1]) / 2
        whole, core = (_strip_areas(shape, bounds, axis) for shape in (section.shape, section.core))
        self.bar_levels, row = np.unique(section.bar_places[:, axis].round(1), return_inverse=True)
        bar_areas = np.bincount(row, section.bar_areas)
        self._groups = (
            (laws.cover, levels, whole - core),
            (laws.core, np.concatenate([levels, self.bar_levels]), np.concatenate([core, -bar_areas])),
            (laws.steel, self.bar_levels, bar_areas),
        )
        self._layers = [
            (law, np.array([np.ones_like(places), places]), (areas, areas * places))
            for law, places, areas in self._groups
        ]

    def _resultant(self, levels: Floats, strains: Floats, curvatures: Floats, power: int = 0) -> Floats:
        """The axial force, or with a `power` of 1 the moment."""
        planes = np.array([strains - curvatures * levels, curvatures]).T
        cover, core, bars = (law.stress(planes @ shape) @ areas[power] for law, shape, areas in self._layers)
        return np.asarray(cover + core + bars, float)

    def balanced(self, levels: Floats, strains: Floats, steepest: Floats, axial: float) -> Floats:
        """The curvatures and moments at which the section carries `axial`, or NaN where it cannot."""

        def excess(curvatures: Floats) -> Floats:
            return np.sign(strains) * (self._resultant(levels, strains, curvatures) - axial)

        low, high = steepest * 1e-5, steepest
        at_low, at_high = excess(low), excess(high)
        # Past its peak stress a uniformly strained section may hold less than a bent one.
        possible = ((at_low > 0) | (strains > mander.PEAK_STRAIN)) & (at_high < 0)
        for step in range(_HALVINGS + _SECANTS):
            if step < _HALVINGS:
                trial = np.sqrt(low * high)
            else:
                trial = low + (at_low / np.maximum(at_low - at_high, 1e-9)).clip(0, 1) * (high - low)
            found = excess(trial)
            is_low = found > 0
            low, at_low = np.where(is_low, trial, low), np.where(is_low, found, at_low)
            high, at_high = np.where(is_low, high, trial), np.where(is_low, at_high, found)
        moments = self._resultant(levels, strains, trial, power=1)
        return np.where(possible & (at_low > 0), [trial, moments], np.nan)


def _strip_areas(shape: ColumnShape, bounds: Floats, axis: int) -> Floats:
    def from_centre(depth: float, width: float) -> Floats:
        u = np.clip(2 * bounds / max(depth, 1e-9), -1, 1)
        return depth * width * ((u * np.sqrt(1 - u**2) + np.arcsin(u)) / 4 if shape.round else u / 2)

    outer, inner = (from_centre(sides[axis], sides[1 - axis]) for sides in (shape.size, shape.void))
    return np.diff(outer - inner)
