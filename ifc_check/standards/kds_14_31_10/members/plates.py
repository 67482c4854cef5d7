"""Width-to-thickness limits of plates in bending (Table 4.3-2) and in compression (Table 4.2-2)."""

from dataclasses import dataclass
from enum import StrEnum

from ifc_check.standards.equation import Array, equation, maximum, minimum, sqrt

# λp and λr in bending, as multiples of √(E/Fy).
FLANGE = (0.38, 1.0)
ANGLE_LEG = (0.54, 0.91)
TEE_STEM = (0.84, 1.52)
I_WEB = (3.76, 5.70)
BOX_FLANGE = (1.12, 1.40)
BOX_WEB = (2.42, 5.70)


class PlateClass(StrEnum):
    COMPACT = "compact"
    NONCOMPACT = "noncompact"
    SLENDER = "slender"


@dataclass(frozen=True)
class Slenderness:
    ratio: Array
    compact_limit: Array
    noncompact_limit: Array

    @property
    def is_compact(self) -> bool:
        return bool(self.ratio <= self.compact_limit) and not self.is_slender

    @property
    def is_slender(self) -> bool:
        return bool(self.ratio > self.noncompact_limit)

    @property
    def terms(self) -> tuple[Array, Array, Array]:
        return self.ratio, self.compact_limit, self.noncompact_limit

    @property
    def plate_class(self) -> PlateClass:
        if self.is_slender:
            return PlateClass.SLENDER
        return PlateClass.COMPACT if self.is_compact else PlateClass.NONCOMPACT


@equation("Table 4.3-2", "λ_limit")
def limit(c: Array, E: Array, F_y: Array) -> Array:
    """A limit that is a multiple of √(E/Fy)."""
    return c * sqrt(E / F_y)


@equation("Table 4.3-2", "k_c")
def flange_restraint(h: Array, t_w: Array) -> Array:
    """Buckling coefficient of a welded flange."""
    return minimum(maximum(4 / sqrt(h / t_w), 0.35), 0.76)


@equation("Table 4.3-2", "λ_rf")
def welded_flange_limit(k_c: Array, E: Array, F_L: Array) -> Array:
    """Noncompact limit of a welded flange."""
    return 0.95 * sqrt(k_c * E / F_L)


@equation("Table 4.3-2", "λ_pw")
def monosymmetric_web_limit(h_c: Array, h_p: Array, E: Array, F_y: Array, M_p: Array, M_y: Array) -> Array:
    """Compact limit of the web between unequal flanges."""
    return minimum(h_c / h_p / (0.54 * M_p / M_y - 0.09) ** 2, 5.70) * sqrt(E / F_y)


def classified(ratio: Array, multiples: tuple[float, float], E: Array, F_y: Array) -> Slenderness:
    return Slenderness(ratio, limit(multiples[0], E, F_y), limit(multiples[1], E, F_y))


def round_wall(D: Array, t: Array, E: Array, F_y: Array) -> Slenderness:
    return Slenderness(D / t, 0.07 * E / F_y, 0.31 * E / F_y)


@dataclass(frozen=True)
class Support:
    """A row of Table 4.2-2, with its case of Table 4.2-4."""

    multiple: float
    """λr, as a multiple of √(E/Fy)."""
    c_1: float


ROLLED_OUTSTAND = Support(0.56, 0.22)
OTHER_OUTSTAND = Support(0.45, 0.22)
STEM = Support(0.75, 0.22)
WEB = Support(1.49, 0.18)
BOX_WALL = Support(1.40, 0.20)


def welded_outstand(h: Array, t_w: Array) -> Support:
    return Support(0.64 * float(sqrt(flange_restraint(h, t_w))), 0.22)


@dataclass(frozen=True)
class Strip:
    """Equal plates of a section in uniform compression."""

    b: float
    t: float
    count: int
    support: Support

    def limit(self, E: Array, F_y: Array) -> Array:
        return self.support.multiple * sqrt(E / F_y)
