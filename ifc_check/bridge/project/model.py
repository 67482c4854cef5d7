"""How the model is to be read."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from ifc_check.bridge.project.values import NonNegative, Word, rising
from ifc_check.bridge.settings import Settings

LENGTH_UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}


class ModelSettings(Settings):
    mappings: list[Path] = Field(default=[], examples=[["office.toml"]])
    """Your own mapping files, relative to the project file."""
    length_unit: Annotated[Literal["mm", "cm", "m", "inch", "foot"], Word] | None = Field(
        default=None, examples=["m"]
    )
    """The unit that the model's coordinates are really in."""
    reverse: bool = Field(default=False, examples=[True])
    """Count stations from the other end of the bridge."""
    bridge: int | None = Field(default=None, ge=1, examples=[2])
    """Of a model that holds several bridges, the only one to check."""


class Supports(Settings):
    stations_m: Annotated[list[NonNegative], Field(min_length=2), AfterValidator(rising)] | None = Field(
        default=None, examples=[[0.4, 30.4]]
    )
    """Where the girders are supported, from their start, in place of the model's bearings."""
    substructure_omitted: bool = Field(default=False, examples=[True])
    """Confirms that the model is meant to stop above the ground: at the girders, bearings or columns."""
    slab_on_bearings: bool | None = Field(default=None, examples=[True])
    """Whether a deck with no girders is free to rotate on piers whose bearings are not modelled."""
