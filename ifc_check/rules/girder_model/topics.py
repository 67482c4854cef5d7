"""The rules that stand for a girder or a stiffener that cannot be checked, and what a box leaves open."""

from dataclasses import replace

import numpy as np

from ifc_check.bridge.box import BoxPlates
from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings
from ifc_check.rules.finding import Finding, Place, not_checked
from ifc_check.rules.girder import box, connectors, construction, fatigue, flanges, sagging, service, shear
from ifc_check.rules.girder import stiffeners as web_stiffeners
from ifc_check.rules.girder.supports import BEARING_STIFFENER
from ifc_check.rules.girder_model.member import Member
from ifc_check.rules.girder_model.webs import ON_THE_BEARING
from ifc_check.rules.rule import Rule
from ifc_check.standards.kds_14_31_10 import STANDARD

BOX_DETAILS = Rule(
    "box.details",
    "Diaphragms and transverse effects in a box",
    STANDARD,
    "4.3.3.2",
    "Always reported as not checked where the clause asks for it: support diaphragms with their bearing "
    "stiffeners (4.3.3.2.11.1), a closed box's top plate under wet concrete (4.3.3.2.3.2), fatigue from "
    "distortion (4.3.3.2.5) and torsion on the connectors at the strength limit (4.3.3.2.10).",
)
_GRADE = "materials.steel"
_WHATEVER_THE_GRADE = (
    BOX_DETAILS,
    *(state.rule for state in (fatigue.DETAILS, connectors.LAYOUT, connectors.FATIGUE, box.PROPORTIONS)),
    *(state.rule for state in (construction.DECK_BARS, construction.DECK_BARS_IN_CONSTRUCTION)),
)
_SHARED = (shear.SHEAR, service.FLANGE_STRESS, fatigue.DETAILS, connectors.FATIGUE, connectors.STRENGTH)


def main_rules(girder: Girder) -> list[Rule]:
    """One for each limit state."""
    own = (sagging.COMPACT, flanges.COMPRESSION, construction.FLANGES)
    return [
        state.rule
        for state in (*((box.SAGGING, box.BUILDING) if girder.shape is Shape.BOX else own), *_SHARED)
    ]


def naming_the_grade(rule: Rule, finding: Finding, girder: Girder) -> Finding:
    """A rule stops at its first unknown, but one on strength will need a missing grade as well."""
    if finding.status is not Status.NOT_CHECKED or rule in _WHATEVER_THE_GRADE or _GRADE in finding.needs:
        return finding
    boxes = [segment.plates for box in girder.details_of(BoxPlates) for segment in box.segments]
    plates = [plate for own in boxes or [s.plates for s in girder.segments] for plate in own.values()]
    return (
        finding if all(plate.grade for plate in plates) else replace(finding, needs=(*finding.needs, _GRADE))
    )


def stiffeners_of(girder: Girder, context: Context) -> list[Stiffener]:
    return [stiffener for stiffener, _ in context.bridge.topology.into(girder, Relation.STIFFENS, Stiffener)]


def stiffener_rule(stiffener: Stiffener, girder: Girder, context: Context) -> Rule:
    if stiffener.is_longitudinal:
        return web_stiffeners.LONGITUDINAL.rule
    bears = any(
        abs(support.station - stiffener.station) <= ON_THE_BEARING
        for support in context.bridge.supports(girder)
    )
    return (BEARING_STIFFENER if bears else web_stiffeners.TRANSVERSE_INERTIA).rule


def left_out_of_box(member: Member) -> Findings:
    given = member.g.box
    assert given
    for station in member.line.supports:
        place = Place("support diaphragm", station, (station, station))
        yield BOX_DETAILS, not_checked("the diaphragm and its bearing stiffeners are not checked", place)
    if np.any(given.closed) and member.plant:
        reason = "its deflection and transverse bending under wet concrete are not checked"
        yield BOX_DETAILS, not_checked(reason, Place("top flange"))
    if not given.regular:
        reason = (
            "distortion may not be ignored in this box (4.3.3.2.5), and neither its fatigue nor the torsion "
            "on the connectors at the strength limit is checked"
        )
        yield BOX_DETAILS, not_checked(reason, Place("section"))
