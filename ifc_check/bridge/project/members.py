"""Steel members other than girders."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ifc_check.bridge.project.values import NonNegative, Positive, Word
from ifc_check.bridge.settings import Settings
from ifc_check.bridge.steel_member import MemberRole

Size = Annotated[NonNegative, Field(le=1e9)]


class MemberForces(Settings):
    """One combination, factored, with second-order effects."""

    component: str = Field(examples=["P1-CAP"])
    """The component's id, in which * and ? are wildcards."""
    role: Annotated[MemberRole, Word] | None = Field(default=None, examples=["cap"])
    """Which members of the component, such as chord or diagonal; by default all."""
    compression_kN: Size = Field(default=0.0, examples=[200])
    """The greatest axial compression."""
    tension_kN: Size = Field(default=0.0, examples=[0])
    """The greatest axial tension."""
    moment_kNm: Size = Field(default=0.0, examples=[9000])
    """In the vertical plane, or along the bridge for a column."""
    shear_kN: Size = Field(default=0.0, examples=[2500])
    """In the same plane."""
    lateral_moment_kNm: Size = Field(default=0.0, examples=[400])
    """In the other plane."""
    lateral_shear_kN: Size = Field(default=0.0, examples=[100])
    """In the other plane."""
    torsion_kNm: Size = Field(default=0.0, examples=[0])
    """About the member's own axis."""

    @model_validator(mode="after")
    def _has_a_force(self) -> Self:
        if not any(value for name, value in self if "_kN" in name):
            raise ValueError("give at least one force or moment")
        return self


class Members(Settings):
    effective_area_ratio: Annotated[Positive, Field(le=1)] | None = Field(default=None, examples=[0.68])
    """The effective net area of a member's connection over its gross area, for rupture in tension."""
    column_length_factor: Annotated[Positive, Field(ge=0.5, le=10)] | None = Field(
        default=None, examples=[2.1]
    )
    """The effective length factor K of steel columns."""
    connector_spacing_mm: Annotated[Size, Field(ge=1)] | None = Field(default=None, examples=[600])
    """Between the connectors that join the two angles of a double angle."""
    lateral_buckling_stress_MPa: Annotated[Size, Field(ge=1)] | None = Field(default=None, examples=[250])
    """The least lateral-torsional buckling stress of the unsymmetric sections, from an analysis."""
    local_buckling_stress_MPa: Annotated[Size, Field(ge=1)] | None = Field(default=None, examples=[300])
    """The least local buckling stress of the unsymmetric sections, from an analysis."""
    joints_checked_elsewhere: list[str] = Field(default=[], examples=[["P1-C1"]])
    """The steel columns whose joint with the cap no rule covers, and which you check by other means."""
    forces: list[MemberForces] = []
    """Factored forces from your own analysis, in place of ours for the members that they name."""
