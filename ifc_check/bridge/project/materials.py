"""Grades and strengths."""

from typing import Annotated

from pydantic import AfterValidator, Field

from ifc_check.bridge.mappings import ks_grades
from ifc_check.bridge.project.values import Positive, rising
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.sources import Origin, Sourced


def _one_grade(text: str) -> str:
    grades = ks_grades(text)
    if len(grades) > 1:
        raise ValueError("name one grade; web_steel and the flanges' keys describe a hybrid girder")
    return grades[0] if grades else text.strip()


def _rising_bands(bands: list[tuple[float, float]]) -> list[tuple[float, float]]:
    rising([thickness for thickness, _ in bands])
    return bands


GradeName = Annotated[str, AfterValidator(_one_grade)]


class GradeSettings(Settings):
    yield_MPa: Annotated[
        list[tuple[Positive, Positive]], Field(min_length=1), AfterValidator(_rising_bands)
    ] = Field(examples=[[[16, 355], [40, 345]]])
    """Pairs of greatest thickness in mm and yield strength."""
    tensile_MPa: Positive = Field(examples=[490])
    """The tensile strength, Fu."""
    """The tensile strength."""


class Materials(Settings):
    steel: GradeName | None = Field(default=None, examples=["SM355"])
    """The grade of all structural steel."""
    web_steel: GradeName | None = Field(default=None, examples=["SM355"])
    """The grade of the girders' webs, where it is another."""
    top_flange_steel: GradeName | None = Field(default=None, examples=["SM355"])
    """The grade of the girders' top flanges, where it is another."""
    bottom_flange_steel: GradeName | None = Field(default=None, examples=["SM355"])
    """The grade of the girders' bottom flanges, where it is another."""
    grades: dict[GradeName, GradeSettings] = {}
    """Strengths of a grade that is not built in, or in place of the built-in ones."""
    deck_concrete_MPa: Positive | None = Field(default=None, examples=[27])
    """The deck's characteristic strength, fck."""
    pier_concrete_MPa: Positive | None = Field(default=None, examples=[24])
    """The piers' characteristic strength, fck."""
    rebar: str | None = Field(default=None, examples=["SD400"])
    """The grade of the reinforcing bars."""

    def steel_of(self, plate: PlateRole | None = None) -> Sourced[str] | None:
        for name in (f"{plate.name.lower()}_steel", "steel") if plate else ("steel",):
            if grade := getattr(self, name):
                return Sourced(grade, Origin.PROJECT, key=f"materials.{name}")
        return None
