"""Earthquake, piers and bearings."""

from typing import Annotated, Literal

from pydantic import Field

from ifc_check.bridge.project.values import Positive, Word
from ifc_check.bridge.settings import Settings


class Seismic(Settings):
    acceleration: Positive | None = None
    site_factor: Positive | None = None
    zone: str | int | None = None
    grade: str | int | None = None
    site_class: str | None = None
    method: Annotated[Literal["plastic_hinge", "ductility"], Word] | None = None
    stiffness: Annotated[Literal["gross", "yield"], Word] = "gross"
    fixed_supports: list[Annotated[int, Field(ge=1)]] | None = None


class Piers(Settings):
    pass


class Bearings(Settings):
    pass
