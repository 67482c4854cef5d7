"""Which rules run, and which findings the engineer accepts."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from ifc_check.bridge.project.values import NonNegative
from ifc_check.bridge.settings import Settings


def _said(text: str) -> str:
    if not any(character.isalnum() for character in text):
        raise ValueError("it cannot be blank")
    return " ".join(text.split())


def _in_order(stations: list[float]) -> list[float]:
    if stations[0] > stations[1]:
        raise ValueError("give the lower station first")
    return stations


Said = Annotated[str, AfterValidator(_said)]


class RuleSelection(Settings):
    include: list[str] | None = Field(default=None, min_length=1, examples=[["model.*", "girder.*"]])
    """The only rules to run, by id, with * and ? as wildcards."""
    exclude: list[str] = Field(default=[], examples=[["pier.*"]])
    """Rules to leave out, by id, with * and ? as wildcards."""
    reason: Said | None = Field(default=None, examples=["The piers are checked in a separate calculation"])
    """Why rules are left out. With it they are waived, and without it they are not checked."""
    by: str | None = Field(default=None, examples=["Design office"])
    """Who decided to leave them out."""
    required_plugins: list[str] = Field(default=[], examples=[["owner_deck"]])
    """Plug-ins without which the result is incomplete."""

    @model_validator(mode="after")
    def _something_is_left_out(self) -> Self:
        if self.reason and not (self.include or self.exclude):
            raise ValueError("a reason needs include or exclude; [[waivers]] accepts a single finding")
        return self


class WaiverSettings(Settings):
    rule: str = Field(examples=["girder.web-slenderness"])
    """The id of the rule whose finding is accepted."""
    reason: Said = Field(examples=["Accepted by the owner in design deviation 12"])
    """Why it is accepted. Every output shows it."""
    by: str | None = Field(default=None, examples=["Design office"])
    """Who accepted it."""
    components: list[str] | None = Field(default=None, min_length=1, examples=[["G1", "G2"]])
    """Only on these components, by id, with * and ? as wildcards."""
    subject: Said | None = Field(default=None, examples=["web"])
    """Only on this part of a component, as results.json names it."""
    stations_m: (
        Annotated[list[NonNegative], Field(min_length=2, max_length=2), AfterValidator(_in_order)] | None
    ) = Field(default=None, examples=[[45.4, 72.8]])
    """Only where a check's whole stretch lies between these two stations."""
    max_utilisation: Annotated[float, Field(gt=1, strict=True)] | None = Field(default=None, examples=[1.05])
    """The greatest utilisation that is accepted. Beyond it, or with no number, the waiver does not hold."""
