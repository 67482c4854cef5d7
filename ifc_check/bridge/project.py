"""The project file: what the engineer says about the bridge. Everything in it is optional."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from ifc_check.bridge.mappings import ks_grades
from ifc_check.bridge.roles import Role
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.settings import Settings, read_toml, validate
from ifc_check.bridge.sources import Origin, Sourced

LENGTH_UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}


def _one_grade(text: str) -> str:
    grades = ks_grades(text)
    if len(grades) > 1:
        raise ValueError("name one grade; web_steel and the flanges' keys describe a hybrid girder")
    return grades[0] if grades else text.strip()


def _rising(values: list[float]) -> list[float]:
    if any(after <= before for before, after in pairwise(values)):
        raise ValueError("give them in rising order, each once")
    return values


def _rising_bands(bands: list[tuple[float, float]]) -> list[tuple[float, float]]:
    _rising([thickness for thickness, _ in bands])
    return bands


def _word(value: Any) -> Any:
    return "_".join(value.lower().replace("-", " ").split()) if isinstance(value, str) else value


# Strict, so that `true` is not read as 1.
Positive = Annotated[float, Field(gt=0, strict=True)]
NonNegative = Annotated[float, Field(ge=0, strict=True)]
GradeName = Annotated[str, AfterValidator(_one_grade)]
Word = BeforeValidator(_word)


class ModelSettings(Settings):
    mappings: list[Path] = []
    """Your own mapping files, relative to the project file."""
    length_unit: Annotated[Literal["mm", "cm", "m", "inch", "foot"], Word] | None = None
    """The unit that the model's coordinates are really in."""
    reverse: bool = False
    """Count stations from the other end of the bridge."""


class GradeSettings(Settings):
    yield_MPa: Annotated[list[tuple[Positive, Positive]], Field(min_length=1), AfterValidator(_rising_bands)]
    """Pairs of greatest thickness in mm and yield strength."""
    tensile_MPa: Positive


class Materials(Settings):
    steel: GradeName | None = None
    """The grade of all structural steel."""
    web_steel: GradeName | None = None
    top_flange_steel: GradeName | None = None
    bottom_flange_steel: GradeName | None = None
    grades: dict[GradeName, GradeSettings] = {}
    """Strengths of a grade that is not built in, or in place of the built-in ones."""
    deck_concrete_MPa: Positive | None = None
    pier_concrete_MPa: Positive | None = None
    rebar: str | None = None

    def steel_of(self, plate: PlateRole | None = None) -> Sourced[str] | None:
        for name in (f"{plate.name.lower()}_steel", "steel") if plate else ("steel",):
            if grade := getattr(self, name):
                return Sourced(grade, Origin.PROJECT, key=f"materials.{name}")
        return None


class Supports(Settings):
    stations_m: Annotated[list[NonNegative], Field(min_length=2), AfterValidator(_rising)] | None = None
    """Where the girders are supported, from their start, in place of the model's bearings."""
    substructure_omitted: bool = False
    """Confirms that the model is meant to stop above the ground: at the girders, bearings or columns."""


class DeckSettings(Settings):
    pavement_mm: NonNegative | None = None
    composite: bool | None = None
    rebar_ratio: Annotated[float, Field(ge=0, le=0.1, strict=True)] | None = None


class Traffic(Settings):
    lane_width_m: Positive | None = None
    adtt: NonNegative | None = None


class Analysis(Settings):
    distribution: Annotated[Literal["grillage", "formula"], Word] = "grillage"


class Seismic(Settings):
    acceleration: Positive | None = None
    site_factor: Positive | None = None
    zone: str | int | None = None
    grade: str | int | None = None
    site_class: str | None = None
    method: Annotated[Literal["plastic_hinge", "ductility"], Word] | None = None
    stiffness: Annotated[Literal["gross", "yield"], Word] = "gross"
    fixed_supports: list[Annotated[int, Field(ge=1)]] | None = None


class Project(Settings):
    model: ModelSettings = ModelSettings()
    roles: dict[str, Annotated[Role, Word]] = {}
    """By GlobalId, or by the name of an element or assembly, in which * and ? are wildcards."""
    materials: Materials = Materials()
    supports: Supports = Supports()
    deck: DeckSettings = DeckSettings()
    traffic: Traffic = Traffic()
    analysis: Analysis = Analysis()
    seismic: Seismic = Seismic()


def read_project(path: Path) -> Project:
    project = validate(Project, read_toml(path), str(path))
    mappings = [path.parent / mapping for mapping in project.model.mappings]
    return project.model_copy(update={"model": project.model.model_copy(update={"mappings": mappings})})
