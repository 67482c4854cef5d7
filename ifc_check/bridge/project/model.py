"""How the model is to be read."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from ifc_check.bridge.project.values import NonNegative, Word, rising
from ifc_check.bridge.settings import Settings

LENGTH_UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}


class ModelSettings(Settings):
    mappings: list[Path] = []
    """Your own mapping files, relative to the project file."""
    length_unit: Annotated[Literal["mm", "cm", "m", "inch", "foot"], Word] | None = None
    """The unit that the model's coordinates are really in."""
    reverse: bool = False
    """Count stations from the other end of the bridge."""


class Supports(Settings):
    stations_m: Annotated[list[NonNegative], Field(min_length=2), AfterValidator(rising)] | None = None
    """Where the girders are supported, from their start, in place of the model's bearings."""
    substructure_omitted: bool = False
    """Confirms that the model is meant to stop above the ground: at the girders, bearings or columns."""
