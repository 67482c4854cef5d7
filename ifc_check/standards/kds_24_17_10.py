"""The older spectrum for bridges, by acceleration coefficient and site coefficient."""

from dataclasses import dataclass

from ifc_check.standards.equation import Array, branches, equation, minimum

STANDARD = "KDS 24 17 10:2018"


@equation("2.3-2", "C_s", "g")
def response_coefficient(A: Array, S: Array, T: Array) -> Array:
    """Elastic seismic response coefficient of a mode."""
    return minimum(1.2 * A * S / T ** (2 / 3), 2.5 * A)


@equation("2.3-3", "C_s", "g")
def long_period_coefficient(A: Array, S: Array, T: Array) -> Array:
    """For a mode of more than 4 s."""
    return 3 * A * S / T ** (4 / 3)


@dataclass(frozen=True)
class CoefficientSpectrum:
    A: float
    S: float

    @property
    def peak_ground_acceleration(self) -> float:
        return self.A * self.S

    @property
    def corner_period(self) -> float:
        return (0.48 * self.S) ** 1.5

    def __call__(self, T: Array) -> Array:
        return branches(
            (T > 4, lambda: long_period_coefficient(self.A, self.S, T)),
            otherwise=lambda: response_coefficient(self.A, self.S, T),
        )
