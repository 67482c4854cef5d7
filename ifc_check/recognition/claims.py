"""What properties and the project file say, set beside what the solids and materials show."""

import re
from collections.abc import Iterator, Sequence

from ifc_check.bridge.bridge import Claim, GradeConflict, StatedYield
from ifc_check.bridge.components import Component, Deck
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.project.model import LENGTH_UNITS_MM
from ifc_check.bridge.roles import Quantity
from ifc_check.bridge.sections import PlateRole, Segment
from ifc_check.reading.elements import Element, Property
from ifc_check.recognition.labels import stated_grades
from ifc_check.recognition.piece import Piece, reference

_LENGTH_AS_TEXT = re.compile(r"\s*(?:t\s*=?\s*)?(\d+(?:\.\d+)?)\s*(mm|cm|m|t)?\s*", re.IGNORECASE)


def claims(component: Component, pieces: Sequence[Piece], mappings: Mappings) -> Iterator[Claim]:
    for element, own in _by_element(pieces).items():
        for found in element.properties:
            quantity = mappings.quantity(found.name)
            readings = _readings(found) if quantity else []
            if quantity and readings and (sizes := _sizes(quantity, component, element, own)):
                stated, size = min(
                    ((r, s) for r in readings for s in sizes), key=lambda p: abs(p[0] / p[1] - 1)
                )
                agrees = abs(stated - size) <= max(0.55, 0.005 * size)
                yield Claim(reference(element), f"{found.set_name}.{found.name}", stated, size, agrees)


def _by_element(pieces: Sequence[Piece]) -> dict[Element, list[Piece]]:
    found: dict[Element, list[Piece]] = {}
    for piece in pieces:
        found.setdefault(piece.element, []).append(piece)
    return found


def _readings(found: Property) -> list[float]:
    """The lengths in mm that the value may mean. Exporters write 0 for what they do not know."""
    value, unit = found.value, found.unit
    if isinstance(value, str) and (match := _LENGTH_AS_TEXT.fullmatch(value)):
        value, unit = float(match[1]), (match[2] or "").lower().replace("t", "mm")
    if isinstance(value, str | bool) or value <= 0:
        return []
    if unit:
        return [value * LENGTH_UNITS_MM[unit]] if unit in LENGTH_UNITS_MM else []
    return [value * LENGTH_UNITS_MM[name] for name in ("mm", "m", "inch")]


def _sizes(
    quantity: Quantity, component: Component, element: Element, pieces: Sequence[Piece]
) -> list[float]:
    """What the element measures in that respect. A property agrees if it fits any."""
    if quantity is Quantity.THICKNESS:
        # Of an element with solids in several components, it is not known which the property means.
        if len(pieces) < len(element.solids):
            return []
        slab = [cut.thickness for cut in component.cuts] if isinstance(component, Deck) else []
        return slab + [round(float(t), 1) for piece in pieces for t in _main_walls(piece)]
    if quantity is Quantity.DIAMETER:
        return [size] if (size := component.measures.get("diameter_mm")) else []
    segments = component.segments if isinstance(component, Girder) else []
    return [
        size
        for segment in segments
        if any(element.guid in plate.guids for plate in segment.plates.values())
        for size in _section_sizes(quantity, segment)
    ]


def _main_walls(piece: Piece) -> list[float]:
    walls = piece.walls
    return [t for t in walls.thicknesses.tolist() if t <= 4 * piece.thickness]


def _section_sizes(quantity: Quantity, segment: Segment) -> Iterator[float]:
    plate_name, _, dimension = quantity.value.rpartition("_")
    for section in (segment.start_section, segment.end_section):
        if quantity is Quantity.DEPTH:
            yield section.depth
        for role in PlateRole:
            if plate_name and role.name.lower().endswith(plate_name):
                plate = section.plate(role)
                yield plate.thickness if dimension == "thickness" else plate.width


def stated_yields(pieces: Sequence[Piece], mappings: Mappings) -> Iterator[StatedYield]:
    """Exporters confuse Pa, kPa and MPa, and only one reading of a number is a steel's strength."""
    for element in _by_element(pieces):
        for found in element.properties:
            if mappings.quantity(found.name) is Quantity.YIELD_STRENGTH and isinstance(found.value, float):
                for strength in (found.value * 1000.0**power for power in range(-2, 3)):
                    if 150 <= strength <= 1000:
                        yield StatedYield(reference(element), f"{found.set_name}.{found.name}", strength)


def grade_conflicts(
    component: Component, pieces: Sequence[Piece], mappings: Mappings, materials: Materials
) -> Iterator[GradeConflict]:
    segments = component.segments if isinstance(component, Girder) else []
    for element, own in _by_element([piece for piece in pieces if piece.is_steel]).items():
        roles = {role for s in segments for role, plate in s.plates.items() if element.guid in plate.guids}
        given = [materials.steel_of(role) for role in PlateRole if role in roles] or [materials.steel_of()]
        for material in dict.fromkeys(piece.solid.material for piece in own):
            stated = stated_grades(element, (material,) if material else element.materials, mappings)
            for used in dict.fromkeys(given):
                others = tuple(grade for grade in stated if not used or grade.value != used.value)
                if len(others) > (0 if used else 1):
                    yield GradeConflict(reference(element), used, others)
