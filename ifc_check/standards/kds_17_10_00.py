"""The design earthquake: zones, site amplification and response spectra, at 5 % damping and in g."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ifc_check.standards.equation import Array, OutOfRange, equation, minimum

STANDARD = "KDS 17 10 00:2024"
ZONE_FACTORS = {"I": 0.11, "II": 0.07}
RISK_FACTORS = {"special": 2.0, "I": 1.4, "II": 1.0}
"""By the bridge's grade, for no collapse: 2400, 1000 and 500 years (KDS 24 17 11, Table 4.1-2)."""

_TABULATED_AT = (0.1, 0.2, 0.3)
_AMPLIFICATION = {
    "S2": ((1.4, 1.4, 1.3), (1.5, 1.4, 1.3)),
    "S3": ((1.7, 1.5, 1.3), (1.7, 1.6, 1.5)),
    "S4": ((1.6, 1.4, 1.2), (2.2, 2.0, 1.8)),
    "S5": ((1.8, 1.3, 1.3), (3.0, 2.7, 2.4)),
}
"""Table 4.2-8: Fa and Fv."""


class Spectrum(Protocol):
    @property
    def peak_ground_acceleration(self) -> float: ...

    @property
    def corner_period(self) -> float:
        """Where the plateau ends."""

    def __call__(self, T: Array) -> Array: ...


@equation("4.2-2", "S", "g")
def effective_acceleration(Z: Array, I: Array) -> Array:
    """Effective horizontal ground acceleration on rock."""
    return Z * I


@equation("4.2.1.4", "S_a", "g")
def spectral_acceleration(T: Array, S_0: Array, S_s: Array, S_1: Array, T_0: Array) -> Array:
    """Rises from S_0 to the plateau S_s at T_0, falls as S_1/T, and after 3 s as 1/T²."""
    return minimum(S_0 + (S_s - S_0) * T / T_0, S_s, S_1 / T, 3 * S_1 / T**2)


@dataclass(frozen=True)
class StandardSpectrum:
    peak_ground_acceleration: float
    plateau: float
    at_one_second: float

    @property
    def corner_period(self) -> float:
        return self.at_one_second / self.plateau

    def __call__(self, T: Array) -> Array:
        rise = 0.2 * self.corner_period
        return spectral_acceleration(T, self.peak_ground_acceleration, self.plateau, self.at_one_second, rise)


def standard_spectrum(S: float, site_class: str) -> StandardSpectrum:
    if site_class == "S1":
        return StandardSpectrum(S, 2.8 * S, 0.84 * S)
    if site_class not in _AMPLIFICATION or _TABULATED_AT[-1] < S:
        raise OutOfRange(f"site class {site_class} at {S:g} g needs a study of the site's own response")
    F_a, F_v = (float(np.interp(S, _TABULATED_AT, row)) for row in _AMPLIFICATION[site_class])
    return StandardSpectrum(F_a * S, 2.5 * F_a * S, F_v * S)
