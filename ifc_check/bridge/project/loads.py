"""Loads, and how they are analysed."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifc_check.bridge.project.site import LineNumber, PierSite, Range, Temperature, UserLoad, WindSite
from ifc_check.bridge.project.values import NonNegative, Positive, Word
from ifc_check.bridge.settings import Settings

Column = Literal["component", "station", "case", "moment", "shear", "element", "part"]
ForceCase = Literal["DC1", "DC2", "DW", "LL_max", "LL_min", "FAT_max", "FAT_min"]
Factor = Annotated[float, Field(ge=0, le=2, strict=True)]


class VehicleSettings(Settings):
    name: str = Field(default="vehicle", examples=["crane"])
    """What the results call it."""
    axles_kN: list[Annotated[Positive, Field(ge=1e-6, le=1e6)]] = Field(
        min_length=1, max_length=40, examples=[[120, 120, 120]]
    )
    """The axle loads, from the front."""
    spacings_m: list[Annotated[Positive, Field(ge=0.1, le=100)]] = Field(default=[], examples=[[1.6, 1.6]])
    """From each axle to the next."""
    gauge_m: Annotated[Positive, Field(le=3)] = Field(default=1.8, examples=[1.8])
    """Between the wheels of an axle."""

    @model_validator(mode="after")
    def _has_a_spacing_between_axles(self) -> Self:
        if len(self.spacings_m) != len(self.axles_kN) - 1:
            raise ValueError("give one value fewer in spacings_m than in axles_kN")
        return self


class Traffic(Settings):
    lane_width_m: Annotated[Positive, Field(ge=2, le=6)] | None = Field(default=None, examples=[3.5])
    """The planned lane, which sets the number of loaded lanes."""
    adtt: NonNegative | None = Field(default=None, examples=[2000])
    """Trucks a day in one direction, as the mean over the design life."""
    bridge_class: Literal[1, 2, 3] = Field(default=1, examples=[1])
    """Class 2 takes 75 % of the traffic of class 1, and class 3 takes 75 % of that."""
    carriageways_m: list[Range] | None = Field(default=None, min_length=1, examples=[[[0.45, 10.35]]])
    """From kerb to kerb, measured from the deck's right edge, in place of those of the model."""
    footways_m: list[Range] | None = Field(default=None, examples=[[]])
    """The footways likewise; an empty list says that there are none."""
    vehicle: VehicleSettings | None = None
    """A design vehicle in place of the KL-510 truck."""


class ElementRun(Settings):
    girder: str = Field(examples=["G1"])
    """The girder that they make up."""
    first: int = Field(ge=0, examples=[1])
    """The number of the first element."""
    last: int = Field(ge=0, examples=[40])
    """The number of the last; those between follow in order, and all are of one length."""
    start_m: NonNegative = Field(examples=[0.4])
    """The station of the first element's I end."""
    end_m: NonNegative = Field(examples=[40.4])
    """The station of the last element's J end."""


class ForceImport(Settings):
    columns: dict[Column, list[str]] = Field(default={}, examples=[{"moment": ["My"]}])
    """More headings for the columns component, station, case, moment, shear, element and part."""
    cases: dict[ForceCase, list[str]] = Field(default={}, examples=[{"DC1": ["Steel", "Wet slab"]}])
    """The file's own load cases that add up to each of ours."""
    elements: list[ElementRun] = []
    """Where the elements of a MIDAS Civil beam-force table lie."""


class Analysis(Settings):
    distribution: Annotated[Literal["grillage", "formula"], Word] = Field(
        default="grillage", examples=["grillage"]
    )
    """How loads are shared among the girders: by a grillage, or by the formulas of KDS 24 10 11."""
    bearing_kN_per_mm: Annotated[Positive, Field(ge=1)] | None = Field(default=None, examples=[2000])
    """The vertical stiffness of each bearing, which is otherwise rigid."""
    limit_deflection: bool = Field(default=True, examples=[True])
    """Whether the owner asks for the limits on live-load deflection."""
    widening_excluded: bool | None = Field(default=None, examples=[False])
    """Whether the deck will never be widened, so that an exterior girder may be the weaker."""
    forces: ForceImport = ForceImport()
    """How to read the file that is given with --forces."""


class Loads(Settings):
    barrier_kN_per_m: NonNegative | None = Field(default=None, examples=[8.0])
    """The weight of the barrier along an edge of the deck where the model has none."""
    other_kN_per_m3: NonNegative | None = Field(default=None, examples=[24.5])
    """The unit weight of solids on the superstructure that are neither steel, concrete nor pavement."""
    unread_kN_per_m: NonNegative | None = Field(default=None, examples=[0.0])
    """The weight, per metre of bridge, of elements whose geometry could not be read."""
    eta: Annotated[Factor, Field(ge=0.8)] = Field(default=1.0, examples=[1.0])
    """The load modifier for ductility, redundancy and importance."""
    gamma_EQ: Factor = Field(default=0.5, examples=[0.5])
    """The factor on traffic during an earthquake."""
    gamma_SD: Factor = Field(default=1.0, examples=[1.0])
    """The factor on settlement."""
    gamma_TG: Factor | None = Field(default=None, examples=[0.5])
    """The factor on the temperature gradient, in place of 0 for strength and 0.5 for service."""
    anchorage_kN: NonNegative = Field(default=0.0, examples=[0.0])
    """The factored resistance of each bearing to uplift."""
    wind: bool = Field(default=False, examples=[True])
    """Applies the wind of an ordinary bridge, by Tables 4.10-3 and 4.10-4."""
    wind_site: WindSite | None = None
    """Applies the wind of an exposed site instead, by eq. 4.10-3."""
    aerodynamic_study: bool = Field(default=False, examples=[True])
    """Whether a separate study shows that a long or slender span is stable in wind (4.10.4)."""
    temperature: Temperature | None = None
    """Applies uniform temperature and the gradient."""
    settlement_mm: list[Annotated[NonNegative, Field(le=1000)]] | None = Field(default=None, examples=[[10]])
    """How far each support line may settle, or one value for them all."""
    design_speed_km_per_h: Annotated[Positive, Field(le=300)] | None = Field(default=None, examples=[80])
    """Applies the centrifugal force on a curved bridge."""
    radius_m: Annotated[Positive, Field(ge=5)] | None = Field(default=None, examples=[400])
    """The least radius of a lane, in place of the girders' mean radius."""
    braking_lanes: Annotated[LineNumber, Field(le=20)] | None = Field(default=None, examples=[2])
    """Applies the braking of trucks in this many lanes."""
    friction: Annotated[NonNegative, Field(le=1)] | None = Field(default=None, examples=[0.05])
    """The greatest coefficient of friction of the sliding bearings."""
    piers: list[PierSite] = []
    """Water, roads and vessels at each pier."""
    user: list[UserLoad] = []
    """Loads that the standard leaves to other documents, and weights that the model lacks."""

    @property
    def has_wind(self) -> bool:
        return self.wind or self.wind_site is not None
