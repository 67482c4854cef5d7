"""What the girder checks need of the deck, beyond its cuts."""

from dataclasses import dataclass
from typing import Any

from ifc_check.bridge.components import Detail
from ifc_check.bridge.sources import Sourced


@dataclass(frozen=True)
class StatedStrength(Detail):
    """The weakest concrete of a deck whose every solid has a material that states its strength."""

    f_ck: Sourced[float]

    def properties(self) -> dict[str, Sourced[Any]]:
        return {"concrete_MPa": self.f_ck}


@dataclass(frozen=True)
class SlabAbove(Detail):
    """On a girder: the height of the deck's top over the steel's, or NaN where there is no deck."""

    stations: tuple[float, ...]
    heights: tuple[float, ...]
