"""Earthquake, piers and bearings."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from ifc_check.bridge.project.site import LineNumber
from ifc_check.bridge.project.values import NonNegative, Positive, Word
from ifc_check.bridge.settings import Settings

_NUMERALS = {"1": "I", "Ⅰ": "I", "2": "II", "Ⅱ": "II", "SPECIAL": "special", "특": "special"}


def _numeral(value: Any) -> Any:
    text = str(value).strip().upper().removesuffix("등급")
    return _NUMERALS.get(text, text)


def _each_once(entries: list[Any]) -> list[Any]:
    if len({entry.support for entry in entries}) < len(entries):
        raise ValueError("list each support once")
    return entries


Numeral = BeforeValidator(_numeral)
Method = Annotated[Literal["plastic_hinge", "ductility"], Word]
BarSize = Annotated[float, Field(ge=5, le=60, strict=True)]
BarCount = Annotated[int, Field(ge=4, le=2000, strict=True)]
Spacing = Annotated[float, Field(ge=20, le=5000, strict=True)]
Legs = Annotated[int, Field(ge=2, le=100, strict=True)]
Share = Annotated[float, Field(ge=0, le=1, strict=True)]


class Seismic(Settings):
    acceleration: Annotated[Positive, Field(le=1)] | None = Field(default=None, examples=[0.154])
    """The ground's acceleration in g, in place of zone and grade."""
    site_factor: Annotated[Positive, Field(le=4)] | None = Field(default=None, examples=[1.2])
    """The site coefficient S, which chooses the older spectrum Cs = 1.2 A S / T^(2/3) ≤ 2.5 A."""
    zone: Annotated[Literal["I", "II"], Numeral] | None = Field(default=None, examples=["I"])
    """The seismic zone, I or II."""
    grade: Annotated[Literal["special", "I", "II"], Numeral] | None = Field(default=None, examples=["I"])
    """The bridge's seismic grade: special, I or II."""
    site_class: Annotated[Literal["S1", "S2", "S3", "S4", "S5", "S6"], Numeral] | None = Field(
        default=None, examples=["S2"]
    )
    """The ground, S1 to S6, which chooses the spectrum of KDS 17 10 00."""
    method: Method | None = Field(default=None, examples=["plastic_hinge"])
    """How the columns are designed: plastic_hinge, with R factors, or ductility."""
    stiffness: Annotated[Literal["gross", "yield"], Word] = Field(default="gross", examples=["gross"])
    """The columns' stiffness for forces, gross or yield; displacements always take the yield stiffness."""
    yield_stiffness: Annotated[Literal["moment_curvature", "formula"], Word] = Field(
        default="moment_curvature", examples=["moment_curvature"]
    )
    """Whether the yield stiffness comes from moment_curvature or from the formula, eq. 4.6-2."""
    fixed_supports: list[Annotated[int, Field(ge=1)]] | None = Field(default=None, examples=[[2]])
    """The support lines that hold the deck along the bridge, counted from 1."""


class Reinforcement(Settings):
    main_bars: BarCount | Annotated[list[BarCount], Field(min_length=1, max_length=5)] | None = Field(
        default=None, examples=[48]
    )
    """The number of main bars, or a list of the number in each layer from the outside in."""
    main_bar_diameter_mm: BarSize | None = Field(default=None, examples=[32])
    """Their size."""
    layer_spacing_mm: Spacing | None = Field(default=None, examples=[100])
    """Between the centres of two layers."""
    cover_mm: Annotated[Positive, Field(le=500)] | None = Field(default=None, examples=[80])
    """From the concrete's face to the outside of the hoops."""
    hoop_diameter_mm: BarSize | None = Field(default=None, examples=[22])
    """The size of the hoops or the spiral."""
    hoop_spacing_mm: Spacing | None = Field(default=None, examples=[100])
    """Their spacing in the end zones."""
    shaft_hoop_spacing_mm: Spacing | None = Field(default=None, examples=[200])
    """Their spacing outside the end zones."""
    hoop_legs: tuple[Legs, Legs] | None = Field(default=None, examples=[[8, 6]])
    """In a rectangular column, how many legs of one set run along the bridge and how many across it."""
    hoop_extension_mm: NonNegative | None = Field(default=None, examples=[1000])
    """How far the hoops continue into the footing, and into the cap of a bent."""
    hoops_anchored: bool | None = Field(default=None, examples=[True])
    """Whether the hoops' hooks and splices meet KDS 24 17 11, 4.6.3.5."""
    bars_anchored: bool | None = Field(default=None, examples=[True])
    """Whether the main bars' anchorage and lap lengths meet KDS 24 14 21, 4.5.4 and 4.5.5."""
    lapped_in_end_zone: Share | None = Field(default=None, examples=[0.0])
    """The share of the main bars that are lapped in an end zone."""
    hollow_wall_tied: bool | None = Field(default=None, examples=[True])
    """Whether a hollow column has the inner hoops and cross ties of KDS 24 17 11, 4.6.3.5 and 4.6.5.4."""


class PierReinforcement(Reinforcement):
    support: LineNumber = Field(examples=[2])
    """The support line, counted from 1."""


class Piers(Reinforcement):
    supports: Annotated[list[PierReinforcement], AfterValidator(_each_once)] = []
    """What differs in the columns of one pier."""


class BearingCapacity(Settings):
    horizontal_capacity_kN: Positive | None = Field(default=None, examples=[1500])
    """The design resistance to horizontal force of each bearing that holds the deck."""
    vertical_capacity_kN: Positive | None = Field(default=None, examples=[4000])
    """The design resistance of each bearing to its factored reaction."""
    seat_length_mm: Positive | None = Field(default=None, examples=[900])
    """From a girder's end to the front edge of its seat, in place of the model's."""
    end_gap_mm: NonNegative | None = Field(default=None, examples=[150])
    """From a girder's end to the back wall or the next girder, in place of the model's."""


class LineCapacity(BearingCapacity):
    support: LineNumber = Field(examples=[2])
    """The support line, counted from 1."""


class Bearings(BearingCapacity):
    guided_girders: list[Annotated[int, Field(ge=1)]] | None = Field(
        default=None, min_length=1, examples=[[2]]
    )
    """The girders, counted from 1, whose bearings hold the deck across the bridge on every support line."""
    supports: Annotated[list[LineCapacity], AfterValidator(_each_once)] = []
    """What differs on one support line."""
