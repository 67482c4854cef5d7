"""The site's loads and the user's own. One that is not given here is listed as left out."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from ifc_check.bridge.project.values import NonNegative, Positive, Word, rising
from ifc_check.bridge.settings import Settings


def _in_order(pair: tuple[float, float]) -> tuple[float, float]:
    rising(list(pair))
    return pair


Range = Annotated[tuple[NonNegative, NonNegative], AfterValidator(_in_order)]
Number = Annotated[float, Field(strict=True, ge=-1e9, le=1e9)]
LineNumber = Annotated[int, Field(ge=1, strict=True)]


class WindSite(Settings):
    """Of a bridge that is exposed to typhoons or gusts (4.10.2.2)."""

    terrain: Literal["I", "II", "III", "IV"] = Field(examples=["II"])
    """The roughness of the ground, by Table 4.10-2."""
    region: Literal["I", "II", "III", "IV", "V"] | None = Field(default=None, examples=["III"])
    """The region of Table 4.10-1, which gives the basic speed."""
    basic_speed_m_per_s: Annotated[Positive, Field(le=200)] | None = Field(default=None, examples=[40])
    """The basic speed, in place of the region's."""
    design_speed_m_per_s: Annotated[Positive, Field(le=200)] | None = Field(default=None, examples=[45])
    """The speed at the structure's height, in place of both."""
    height_m: Annotated[Positive, Field(le=1e4)] = Field(examples=[30])
    """Above ground or water: the mean of a girder, or the top of a pier."""
    frequency_Hz: Annotated[Positive, Field(ge=1e-6, le=1e4)] = Field(examples=[1.5])
    """Of the first mode along the wind."""
    damping_ratio: float | None = Field(default=None, ge=1e-4, lt=1, examples=[0.01])
    """Needed at 1 Hz or less."""
    drag_coefficient: Annotated[Positive, Field(le=100)] | None = Field(default=None, examples=[1.5])
    """Of the superstructure; a pier has its own."""

    @model_validator(mode="after")
    def _has_one_speed(self) -> Self:
        if [self.region, self.basic_speed_m_per_s, self.design_speed_m_per_s].count(None) != 2:
            raise ValueError("give one of region, basic_speed_m_per_s and design_speed_m_per_s")
        return self


class Temperature(Settings):
    climate: Annotated[Literal["moderate", "cold"], Word] = Field(examples=["moderate"])
    """The climate of Table 4.11-1."""
    setting_C: Annotated[Number, Field(ge=-30, le=50)] = Field(examples=[15])
    """The mean temperature of the 24 hours before erection."""
    pavement: Annotated[Literal["asphalt", "concrete"], Word] = Field(default="asphalt", examples=["asphalt"])
    """It sets the gradient under a cold top."""


class PierSite(Settings):
    support: LineNumber = Field(examples=[2])
    """The support line, counted from 1."""
    water_depth_m: Positive | None = Field(default=None, examples=[4.0])
    """From the foot of the columns up to the design water level."""
    sea_water: bool = Field(default=False, examples=[False])
    """Whether the water is salt."""
    velocity_m_per_s: Annotated[NonNegative, Field(le=30)] | None = Field(default=None, examples=[3.0])
    """Of the design flood, which runs along the support line."""
    flow_angle_deg: Annotated[NonNegative, Field(le=90)] = Field(default=0.0, examples=[10])
    """Between the flow and the support line."""
    nose: Annotated[Literal["round", "square", "wedge", "debris"], Word] | None = Field(
        default=None, examples=["debris"]
    )
    """In place of the columns' own shape, round or square."""
    road_distance_m: NonNegative | None = Field(default=None, examples=[4.0])
    """To the edge of a road from which no embankment or barrier protects the pier."""
    track_distance_m: NonNegative | None = Field(default=None, examples=[10.0])
    """To the centre of such a railway track."""
    ground_m: NonNegative = Field(default=0.0, examples=[1.0])
    """From the foot of the columns up to that road or track."""
    vessel_speed_m_per_s: Annotated[Positive, Field(le=30)] | None = Field(default=None, examples=[2.0])
    """The speed of impact of the design vessel, which is an empty barge unless one is given."""
    ship_dwt_t: Positive | None = Field(default=None, examples=[1000])
    """The deadweight of a design ship."""
    barge_t: Positive | None = Field(default=None, examples=[1730])
    """The displacement of a design barge of standard width, with its tug."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.water_depth_m is None and (self.velocity_m_per_s or self.vessel_speed_m_per_s):
            raise ValueError("a stream or a vessel needs water_depth_m. Add it")
        if self.vessel_speed_m_per_s is None and (self.ship_dwt_t or self.barge_t):
            raise ValueError("a vessel needs vessel_speed_m_per_s. Add it")
        return self


UserSymbol = Literal["DC", "DW", "PS", "CR", "SH", "EL", "EH", "EV", "ES", "DD", "LS", "IC", "ER", "WP", "GD"]


class UserLoad(Settings):
    load: UserSymbol = Field(examples=["DW"])
    """The standard's symbol, which sets the load's factors and its stage."""
    name: str = Field(default="", examples=["water main"])
    """What the results call it."""
    kN: Number | None = Field(default=None, examples=[50])
    """The whole load, downwards."""
    kN_per_m: Number | None = Field(default=None, examples=[1.5])
    """Or the load per metre of bridge."""
    kN_per_m2: Number | None = Field(default=None, examples=[1.0])
    """Or the pressure."""
    deck_strain: Annotated[Number, Field(ge=-0.01, le=0.01)] | None = Field(default=None, examples=[2e-4])
    """Or the free shortening of the whole deck, as by shrinkage."""
    along_m: Range | None = Field(default=None, examples=[[10.0, 12.0]])
    """Between which stations it lies; by default from end to end."""
    across_m: Range | None = Field(default=None, examples=[[0.5, 1.0]])
    """Between which distances from the deck's right edge it lies; by default from edge to edge."""
    support: LineNumber | None = Field(default=None, examples=[2])
    """The support line whose pier it acts on, in place of the deck."""
    along_kN: Number = Field(default=0.0, examples=[200])
    """On a pier: towards rising stations."""
    across_kN: Number = Field(default=0.0, examples=[0])
    """On a pier: to the left."""
    height_m: NonNegative | None = Field(default=None, examples=[2.0])
    """On a pier: above the foot of its columns; by default at the bearings."""

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        of_a_deck = [self.kN_per_m, self.kN_per_m2, self.deck_strain]
        if self.support is not None:
            if any(value is not None for value in (*of_a_deck, self.along_m, self.across_m)):
                raise ValueError("a load on a support takes kN, along_kN, across_kN and height_m only")
        elif self.along_kN or self.across_kN or self.height_m is not None:
            raise ValueError("along_kN, across_kN and height_m need a support. Add it")
        elif [self.kN, *of_a_deck].count(None) != 3:
            raise ValueError("give one of kN, kN_per_m, kN_per_m2 and deck_strain")
        elif self.deck_strain is not None and (self.along_m or self.across_m or self.load in ("DC", "DW")):
            raise ValueError("deck_strain acts on the whole deck, as SH, CR, PS or EL")
        return self
