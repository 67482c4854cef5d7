"""The deck, and what acts with the girders."""

from typing import Annotated

from pydantic import Field

from ifc_check.bridge.project.values import NonNegative
from ifc_check.bridge.settings import Settings


class DeckSettings(Settings):
    pavement_mm: NonNegative | None = None
    composite: bool | None = None
    rebar_ratio: Annotated[float, Field(ge=0, le=0.1, strict=True)] | None = None


class GirderSettings(Settings):
    pass


class Connectors(Settings):
    pass
