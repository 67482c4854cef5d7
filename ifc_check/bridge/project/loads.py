"""Loads, and how they are analysed."""

from typing import Annotated, Literal

from ifc_check.bridge.project.values import NonNegative, Positive, Word
from ifc_check.bridge.settings import Settings


class Traffic(Settings):
    lane_width_m: Positive | None = None
    adtt: NonNegative | None = None


class Analysis(Settings):
    distribution: Annotated[Literal["grillage", "formula"], Word] = "grillage"


class Loads(Settings):
    pass
