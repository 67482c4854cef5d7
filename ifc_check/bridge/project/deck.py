"""The deck, and what acts with the girders."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from ifc_check.bridge.project.values import NonNegative, Positive, Word, rising
from ifc_check.bridge.settings import Settings

Pour = list[tuple[NonNegative, NonNegative]]
DetailCategory = Literal["A", "B", "B'", "C'", "C", "D", "E", "E'"]


def _either(expected: str) -> WrapValidator:
    """One message for a value of several forms, in place of one for each form."""

    def validated(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
        try:
            return handler(value)
        except ValidationError:
            raise ValueError(f"give {expected}") from None

    return WrapValidator(validated)


def _apart(pours: list[Pour]) -> list[Pour]:
    lengths = sorted(length for pour in pours for length in pour)
    ends = [end for length in lengths for end in length]
    if not (pours and all(pours)) or ends != sorted(ends) or any(start == end for start, end in lengths):
        raise ValueError("a pour is empty, or two overlap")
    return pours


def _from_the_start(zones: list[tuple[float, float]]) -> list[tuple[float, float]]:
    if not zones or rising([start for start, _ in zones])[0] != 0:
        raise ValueError("the first pitch does not start at 0")
    return zones


Pours = Annotated[
    Annotated[Literal["any_span"], Word] | Annotated[list[Pour], AfterValidator(_apart)],
    _either('"any_span", or each pour as a list of [start, end] pairs in m that do not overlap'),
]
Pitch = Annotated[
    Positive | Annotated[list[tuple[NonNegative, Positive]], AfterValidator(_from_the_start)],
    _either("a pitch in mm, or [start in m, pitch in mm] pairs whose starts rise from 0"),
]


class DeckSettings(Settings):
    pavement_mm: NonNegative | None = Field(default=None, examples=[80])
    """The pavement's thickness."""
    composite: bool | None = Field(default=None, examples=[True])
    """Whether shear connectors make the deck act with the girders."""
    holds_top_flange: bool = Field(default=False, examples=[True])
    """Whether a deck that is not composite still holds the top flanges sideways, as by embedding them."""
    rebar_ratio: Annotated[float, Field(ge=0, le=0.1, strict=True)] | None = Field(
        default=None, examples=[0.015]
    )
    """The longitudinal bars' share of the deck's section where it hogs."""
    rebar_diameter_mm: Positive | None = Field(default=None, examples=[19])
    """The diameter of those bars."""
    rebar_spacing_mm: Positive | None = Field(default=None, examples=[150])
    """Their spacing in each layer."""
    effective_in_tension: bool = Field(default=False, examples=[True])
    """Count a deck with 1 % of bars as uncracked in service and fatigue (4.3.3.1.4.2)."""
    shored: bool | None = Field(default=None, examples=[False])
    """Whether the girders are propped until the deck has hardened."""
    pours: Pours | None = Field(default=None, examples=[[[[0, 27], [45, 72.8]], [[27, 45]]]])
    """The pours in order, each a list of [start, end] in m; or "any_span" for the worst set of spans."""
    formwork_kPa: NonNegative | None = Field(default=None, examples=[0.5])
    """The weight of the forms while the deck is cast."""
    work_load_kPa: NonNegative | None = Field(default=None, examples=[1.0])
    """Workers and light plant on the deck while it is cast."""
    finishing_machine_kN: NonNegative | None = Field(default=None, examples=[15])
    """The finishing machine's load on each edge of the deck."""


class GirderSettings(Settings):
    appendix_a: bool = Field(default=False, examples=[True])
    """Use Appendix A for hogging and noncomposite sections that qualify."""
    web_fatigue_panel_k: bool = Field(default=False, examples=[True])
    """In 4.3-142, use the stiffened panel's buckling coefficient and not the printed k = 5."""
    supports_braced: bool | None = Field(default=None, examples=[True])
    """Whether something holds a girder upright at a support where no cross member is modelled."""
    tubs_top_braced: bool | None = Field(default=None, examples=[True])
    """Whether top lateral bracing closes each tub while its deck is cast."""
    stiffener_spacing_mm: Positive | None = Field(default=None, examples=[2000])
    """For a girder that is modelled with no transverse stiffeners: the spacing that divides each span."""
    stiffener_mm: tuple[Positive, Positive] | None = Field(default=None, examples=[[160, 14]])
    """The width and thickness of those stiffeners, on one side of the web."""
    bearing_stiffener_mm: tuple[Positive, Positive] | None = Field(default=None, examples=[[200, 22]])
    """The width and thickness of a pair of bearing stiffeners at each support that is modelled with none."""
    stiffener_clip_mm: NonNegative | None = Field(default=None, examples=[35])
    """The corner that is cut from a bearing stiffener to clear the web's weld."""
    bearing_length_mm: Positive | None = Field(default=None, examples=[400])
    """The length of a bearing along the girder, where none is modelled."""
    butt_welds_ground: bool | None = Field(default=None, examples=[True])
    """Whether flange butt welds are tested and ground flush (category B, and otherwise C)."""
    gusset_category: DetailCategory | None = Field(default=None, examples=["E"])
    """The fatigue category of the joints between lateral bracing and the girders."""
    splice_net_ratio: Annotated[float, Field(gt=0, le=1, strict=True)] | None = Field(
        default=None, examples=[0.82]
    )
    """A flange's net area over its gross area at a bolted splice."""
    skew_lateral_MPa: NonNegative | None = Field(default=None, examples=[50])
    """Factored lateral bending stress in the flanges from a skew of over 20°."""
    distortion_stress_MPa: NonNegative | None = Field(default=None, examples=[60])
    """A box's factored transverse bending stress from distortion, from an analysis of its section."""
    warping_range_MPa: NonNegative | None = Field(default=None, examples=[4])
    """A box's range of warping stress under the unfactored fatigue load, from the same analysis."""


class Connectors(Settings):
    """The studs on one top flange, or on half of a closed box's. They replace those in the model."""

    diameter_mm: Positive | None = Field(default=None, examples=[22])
    """The diameter of a stud's shank."""
    height_mm: Positive | None = Field(default=None, examples=[150])
    """A stud's height."""
    per_row: Annotated[int, Field(ge=1, strict=True)] | None = Field(default=None, examples=[3])
    """The studs in one row across a top flange, or across half of a closed box."""
    spacing_mm: Positive | None = Field(default=None, examples=[120])
    """Their spacing across the flange."""
    pitch_mm: Pitch | None = Field(default=None, examples=[250])
    """The pitch of the rows, or pairs of the station in m where a pitch starts and that pitch."""
    tensile_MPa: Positive | None = Field(default=None, examples=[400])
    """The studs' tensile strength, if it is more than the least that KDS 14 31 05 allows."""
