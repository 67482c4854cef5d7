"""The two extremes of a load effect."""

import math
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, eq=False)
class Envelope:
    """Algebraically greatest and least values, in arrays of one shape."""

    max: NDArray[np.float64]
    min: NDArray[np.float64]

    @staticmethod
    def of(*effects: "ArrayLike | Envelope") -> "Envelope":
        """Of effects that are alternatives to each other."""
        bounds: list[Any] = []
        for effect in effects:
            bounds += [effect.max, effect.min] if isinstance(effect, Envelope) else [effect]
        if all(isinstance(bound, float) or getattr(bound, "ndim", None) == 0 for bound in bounds):
            ordered = sorted(map(float, bounds))
            if not math.isnan(sum(ordered)):
                return Envelope(cast(Any, np.float64(ordered[-1])), cast(Any, np.float64(ordered[0])))
        stacked = np.array(np.broadcast_arrays(*bounds), float)
        return Envelope(stacked.max(axis=0), stacked.min(axis=0))

    @property
    def magnitude(self) -> NDArray[np.float64]:
        return np.maximum(np.abs(self.max), np.abs(self.min))

    @property
    def range(self) -> NDArray[np.float64]:
        return self.max - self.min

    def __getitem__(self, index: Any) -> "Envelope":
        return Envelope(self.max[index], self.min[index])

    def __add__(self, other: "Envelope") -> "Envelope":
        return Envelope(self.max + other.max, self.min + other.min)

    def __mul__(self, factor: float | NDArray[np.float64]) -> "Envelope":
        return Envelope.of(self.max * factor, self.min * factor)
