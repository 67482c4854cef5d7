"""Units of measure, as factors to SI and from there to N, mm and MPa."""

import math
from dataclasses import dataclass, field

from ifc_check.reading.relations import check_nesting
from ifc_check.step.file import Entity, StepFile
from ifc_check.step.values import StepError

_PREFIXES = {
    "EXA": 18,
    "PETA": 15,
    "TERA": 12,
    "GIGA": 9,
    "MEGA": 6,
    "KILO": 3,
    "HECTO": 2,
    "DECA": 1,
    None: 0,
    "DECI": -1,
    "CENTI": -2,
    "MILLI": -3,
    "MICRO": -6,
    "NANO": -9,
    "PICO": -12,
    "FEMTO": -15,
    "ATTO": -18,
}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def in_si(unit: Entity) -> float:
    """The size of a unit in metres, kilograms, newtons, pascals or radians."""
    if unit.is_a("IfcSIUnit"):
        exponent = _PREFIXES[unit.Prefix] * _POWERS.get(unit.Name, 1)
        return 10.0 ** (exponent - 3 if unit.Name == "GRAM" else exponent)
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.value) * in_si(factor.UnitComponent)
    if unit.is_a("IfcDerivedUnit"):
        check_nesting(unit, "Elements", "Unit", "ConversionFactor", "UnitComponent")
        return math.prod(in_si(part.Unit) ** part.Exponent for part in unit.Elements)
    raise StepError(f"the size of unit {unit} is not given")


@dataclass(frozen=True, eq=False)
class Units:
    mm: float
    """In one of the file's units of length."""
    radians: float
    """In one of the file's units of angle."""
    declared: dict[str, Entity] = field(default_factory=dict)
    """By kind, such as `PRESSUREUNIT`."""


def project_units(file: StepFile) -> Units:
    """The project's units. Where it declares none, the metre and the radian."""
    assignments = [
        project.UnitsInContext for project in file.of_class("IfcProject") if project.UnitsInContext
    ]
    declared: dict[str, Entity] = {}
    for assignment in (assignments or file.of_class("IfcUnitAssignment"))[:1]:
        for unit in assignment.Units or ():
            declared.setdefault(unit.get("UnitType"), unit)
    length, angle = (
        in_si(declared[kind]) if kind in declared else 1.0 for kind in ("LENGTHUNIT", "PLANEANGLEUNIT")
    )
    if not (0 < length < math.inf and 0 < angle < math.inf):
        raise StepError("its unit of length or of angle has no size")
    return Units(float(f"{length * 1000:.12g}"), angle, declared)
