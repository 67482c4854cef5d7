"""A measured member as the rules need it, with the source of each value."""

from ifc_check.analysis.member_section import section_properties
from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.components import Component
from ifc_check.bridge.sources import Missing, Origin, Sourced, measured
from ifc_check.bridge.steel_member import MemberRole, SteelMember
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.members.member import Member
from ifc_check.rules.steel import grade_of, yield_strength

_CANTILEVER = 2.1
# Shear lag of 0.80 (Table 4.1-1, case 8) on a net area of 85 %.
_USUAL_EFFECTIVE_AREA = 0.68
_ASKED = {
    "effective_area_ratio": "the effective net area of the connection is not given",
    "connector_spacing_mm": "the model does not show the connectors between the two angles",
    "lateral_buckling_stress_MPa": "an unsymmetric section needs its lateral buckling stress",
    "local_buckling_stress_MPa": "an unsymmetric section needs its local buckling stress",
}
# One of each, so that members which are alike compare equal.
_MISSING = {key: Missing(reason, f"members.{key}") for key, reason in _ASKED.items()}


def as_member(
    component: Component, measure: SteelMember, shape: shapes.Shape, context: Context, in_tension: bool
) -> tuple[Member, dict[str, Input]]:
    inputs = {
        "section": Input(Sourced(str(shape), Origin.GEOMETRY)),
        "L": Input(measured(measure.length), "mm"),
    }

    def given(key: str) -> float | Missing:
        return getattr(context.project.members, key) or _MISSING[key]

    K, effective_area = 1.0, given("effective_area_ratio")
    if measure.role is MemberRole.COLUMN:
        why = "a steel column is free to sway at its top (Table 4.2-3)"
        factor = context.given_or_assumed("members.column_length_factor", _CANTILEVER, why)
        K, inputs["K"] = factor.value, Input(factor)
    if in_tension:
        why = "the model shows no connections: a shear lag factor of 0.80, on 85 % of the area"
        ratio = context.given_or_assumed("members.effective_area_ratio", _USUAL_EFFECTIVE_AREA, why)
        effective_area, inputs["A_e/A_g"] = ratio.value, Input(ratio)
    F_y: float | Missing
    F_u: float | Missing
    try:
        weakest, rupture = _strengths(component, measure, shape, context)
        F_y, inputs["F_y"] = weakest.value, Input(weakest, "MPa")
        F_u = rupture.value
        inputs |= {"F_u": Input(rupture, "MPa")} if in_tension else {}
    except Missing as missing:
        F_y = F_u = missing
    member = Member(
        shape=shape,
        section=section_properties(shape),
        yield_strength=F_y,
        tensile_strength=F_u,
        length=measure.length,
        unbraced_length=measure.length,
        effective_area_ratio=effective_area,
        connector_spacing=given("connector_spacing_mm"),
        lateral_buckling_stress=given("lateral_buckling_stress_MPa"),
        local_buckling_stress=given("local_buckling_stress_MPa"),
        K=K,
        rolled=bool(getattr(shape, "root_radius", 0.0)),
        is_main=measure.role in (MemberRole.COLUMN, MemberRole.CAP),
    )
    return member, inputs


def _strengths(
    component: Component, measure: SteelMember, shape: shapes.Shape, context: Context
) -> tuple[Sourced[float], Sourced[float]]:
    """Of its weakest grade, at its greatest thickness."""
    materials = context.project.materials
    parts = [part for part in component.parts if part.element in measure.elements and part.wall]
    grades = list(dict.fromkeys(part.grade for part in parts)) or [None]
    F_y = min((yield_strength(grade, shape.thickest, materials) for grade in grades), key=lambda F: F.value)
    least = min((grade_of(grade, materials) for grade in grades), key=lambda grade: grade.tensile_strength)
    return F_y, Sourced(least.tensile_strength, Origin.STANDARD, f"{least.name}, {least.source}")
