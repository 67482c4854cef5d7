"""The strength of a plate, from its grade and thickness. It is never assumed."""

from collections.abc import Iterator

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import GRADES, SUPERSEDED, Grade


def grade_of(name: Sourced[str] | None, materials: Materials) -> Grade:
    if name is None:
        raise Missing("the steel grade is not in the model", "materials.steel")
    if given := materials.grades.get(name.value):
        return Grade(name.value, tuple(given.yield_MPa), given.tensile_MPa, str(Origin.PROJECT))
    # A superseded grade rolled by TMC has at least the strengths of the plain one.
    grade = GRADES.get(name.value) or GRADES.get(name.value.removesuffix("-TMC"))
    if grade is None:
        raise Missing(f"the strengths of the grade {name.value} are not known", _key(name))
    return grade


def yield_strength(name: Sourced[str] | None, thickness: float, materials: Materials) -> Sourced[float]:
    grade = grade_of(name, materials)
    assert name is not None
    try:
        strength = grade.yield_strength(thickness)
    except OutOfRange as beyond:
        raise Missing(str(beyond), _key(name)) from None
    detail = f"{grade.name} ({name.source}) at {thickness:g} mm, {grade.source}"
    return Sourced(float(strength), Origin.STANDARD, detail)


def _key(name: Sourced[str]) -> str:
    return f'materials.grades."{name.value}"'


def unconfirmed_grades(bridge: Bridge, materials: Materials) -> Iterator[str]:
    """A note on each superseded grade whose built-in strengths are used."""
    names = {part.grade.value for component in bridge.components for part in component.parts if part.grade}
    names |= {given.value for role in PlateRole if (given := materials.steel_of(role))}
    for name in sorted(names - materials.grades.keys()):
        grade = GRADES.get(name.removesuffix("-TMC"))
        if grade and grade.source == SUPERSEDED:
            bands = ", ".join(f"{strength:g} MPa to {t:g} mm" for t, strength in grade.yield_bands)
            yield (
                f"{name} is a superseded grade. Its yield strengths ({bands}) are not confirmed against a "
                f'printed table; materials.grades."{name}" in the project file replaces them.'
            )
