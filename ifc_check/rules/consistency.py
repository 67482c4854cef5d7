"""Whether the model agrees with itself and with the project file, and whether all of it was understood."""

from ifc_check.bridge.components import (
    LOOSE_BARS,
    UNRECOGNISED,
    WITHOUT_GEOMETRY,
    Bearing,
    Component,
    ElementRef,
)
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.bridge.steel_member import members_of
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Place, not_checked
from ifc_check.rules.rule import MODEL_INTEGRITY, Rule
from ifc_check.rules.steel import yield_strength

_STEELWORK = (
    Kind.GIRDER,
    Kind.STIFFENER,
    Kind.CROSS_BEAM,
    Kind.MEMBER,
    Kind.JOINT,
    Kind.PIER_COLUMN,
    Kind.PIER_CAP,
)
DUPLICATE = Rule(
    "model.duplicate-solid",
    "Duplicated solid",
    MODEL_INTEGRITY,
    "duplicated solids",
    "Of two solids in one place only one is measured. Identical ones are a warning. Ones that differ in size "
    "or grade are a failure, since it is not known which will be built.",
    remedy="Delete the copy that will not be built, and export again.",
)
CONTRADICTION = Rule(
    "model.property-contradiction",
    "Property against geometry",
    MODEL_INTEGRITY,
    "contradicting property",
    "A dimension in a property must match the solid to 0.5 mm or 0.5 %. The solid is what gets checked, so a "
    "smaller stated size is a failure and a larger one a warning. Of two grades on one element neither is "
    "used. Steelwork whose stated yield strength is under its grade's fails, unless the project file "
    "gives the grade.",
    remedy="Decide whether the property or the modelled plate and its grade is right, and correct the other.",
)
OVERRIDE = Rule(
    "model.project-contradiction",
    "Project file against the model",
    MODEL_INTEGRITY,
    "contradicting project file",
    "The project file overrides the model's steel grades and bearings. Each difference is a warning.",
    remedy="Bring the model into line with the project file, or remove the override if the model is right.",
)
UNDERSTOOD = Rule(
    "model.unrecognised",
    "Element not understood",
    MODEL_INTEGRITY,
    "unrecognised elements",
    "An element that could not be read or recognised may carry or add load, so the result stays incomplete "
    "until the project file gives its role. The role `other` leaves it out.",
)


@checker(Component, DUPLICATE, only_faults=True)
def duplicates(component: Component, context: Context) -> Findings:
    for pair in dict.fromkeys(context.bridge.duplicates.get(component, [])):
        place = Place(guids=tuple(dict.fromkeys((pair.kept.guid, pair.copy.guid))))
        if pair.identical:
            yield DUPLICATE, Finding(Status.WARNING, "a solid is modelled twice, and counted once", place)
        else:
            reason = (
                f"{pair.copy} duplicates {pair.kept} with another size, place or grade; the latter is used"
            )
            yield DUPLICATE, Finding(Status.FAIL, reason, place)


@checker(Component, CONTRADICTION, OVERRIDE, only_faults=True)
def contradictions(component: Component, context: Context) -> Findings:
    for claim in context.bridge.claims.get(component, []):
        if not claim.agrees:
            reason = (
                f"the property {claim.property_name} says {claim.stated:g} mm, which contradicts the "
                f"solid's {claim.measured:g} mm"
            )
            status = Status.FAIL if claim.stated < claim.measured else Status.WARNING
            yield CONTRADICTION, Finding(status, reason, Place(guids=(claim.element.guid,)))

    guids_by_reason: dict[tuple[bool, str], list[str]] = {}
    for conflict in context.bridge.grade_conflicts.get(component, []):
        stated = " and ".join(f"{grade.value} ({grade.source})" for grade in conflict.others)
        if conflict.used:
            reason = (
                f"{conflict.used.key} = {conflict.used.value} contradicts and overrides the model's {stated}"
            )
        else:
            reason = f"the grades {stated} contradict each other, so neither is used"
        guids_by_reason.setdefault((bool(conflict.used), reason), []).append(conflict.element.guid)
    for (overridden, reason), guids in guids_by_reason.items():
        yield (
            OVERRIDE if overridden else CONTRADICTION,
            Finding(Status.WARNING, reason, Place(guids=tuple(guids))),
        )

    if isinstance(component, Bearing) and isinstance(component.girder, Girder):
        supports = context.bridge.supports(component.girder)
        if all(s.origin is Origin.PROJECT and s.bearing is not component for s in supports):
            reason = "supports.stations_m overrides the model, and has no support at this bearing"
            yield OVERRIDE, Finding(Status.WARNING, reason, Place(station=component.station))


def _plates_of(element: ElementRef, component: Component) -> list[tuple[Sourced[str], float]]:
    """The grade and the thickness from which the rules take the strength of each of an element's plates."""
    plates = [
        (plate.grade, segment.thickest(role))
        for segment in (component.segments if isinstance(component, Girder) else [])
        for role, plate in segment.plates.items()
        if plate.grade and element.guid in plate.guids
    ]
    of_members = [
        stretch.shape.thickest
        for member in members_of(component)
        for stretch in member.stretches
        if stretch.shape and element in member.elements
    ]
    own = (part for part in component.parts if part.element == element)
    return plates or [(part.grade, max([part.wall, *of_members])) for part in own if part.grade and part.wall]


@checker(Component, CONTRADICTION, kinds=_STEELWORK, only_faults=True)
def weaker_than_its_grade(component: Component, context: Context) -> Findings:
    for stated in context.bridge.stated_yields.get(component, []):
        plates = _plates_of(stated.element, component)
        # One value for a whole I may be that of its thickest plate.
        used = min((yield_strength(*plate, context.project.materials).value for plate in plates), default=0.0)
        if stated.strength < used - 0.5:
            reason = (
                f"the property {stated.property_name} says {stated.strength:g} MPa, which contradicts the "
                f"{used:g} MPa of its grade"
            )
            overridden = all(grade.origin is Origin.PROJECT for grade, _ in plates)
            status = Status.WARNING if overridden else Status.FAIL
            yield CONTRADICTION, Finding(status, reason, Place(guids=(stated.element.guid,)))


@checker(Component, UNDERSTOOD, only_faults=True)
def understood(component: Component, context: Context) -> Findings:
    left_out = component.kind is Kind.OTHER and not component.use
    unread = [element for element in component.elements if element in context.bridge.unread]
    for element in () if left_out else unread:
        reason = f"the geometry of {element} could not be read: {context.bridge.unread[element]}"
        yield UNDERSTOOD, not_checked(reason, Place(guids=(element.guid,)), ("roles",))
    if component.use in (UNRECOGNISED, LOOSE_BARS) or (component.use == WITHOUT_GEOMETRY and not unread):
        yield UNDERSTOOD, not_checked("it was not recognised as any part of the bridge", needs=("roles",))
    if component in context.bridge.shared and component.kind in (Kind.PIER_COLUMN, Kind.PIER_CAP):
        yield UNDERSTOOD, not_checked("it carries two bridges, and is checked under each one's load alone")
    if component.kind is Kind.DECK and (least := component.measures.get("least_thickness_mm")):
        reason = (
            f"it is only {least:g} mm thick in places, and the girders are checked with its usual thickness"
        )
        yield UNDERSTOOD, not_checked(reason)
    # Such a component exists only because the project file gave the role to solids that do not fit it.
    if type(component) is Component and component.kind in (Kind.GIRDER, Kind.STIFFENER, Kind.CROSS_BEAM):
        reason = (
            f"its shape or place is not that of a {component.kind.replace('_', ' ')} that can be measured"
        )
        yield UNDERSTOOD, not_checked(reason, needs=("roles",))


CHECKERS = (duplicates, contradictions, weaker_than_its_grade, understood)
