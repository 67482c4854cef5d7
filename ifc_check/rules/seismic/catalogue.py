"""The rules for piers and bearings."""

from typing import Any

from ifc_check.rules.rule import MODEL_INTEGRITY, Rule
from ifc_check.standards import kds_24_14_21, kds_24_17_11, kim_2021
from ifc_check.standards.equation import Equation
from ifc_check.standards.kds_24_12_11.combinations import no_uplift
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_17_11 import detailing, ductility, forces
from ifc_check.standards.kim_2021 import performance

_COLUMNS = "Reinforced concrete columns of constant section: round or rectangular, solid or hollow."


def _code(
    id: str, title: str, clause: str, description: str, *equations: Equation[..., Any], remedy: str = ""
) -> Rule:
    validity = (
        _COLUMNS if id.startswith("pier.") else "Bearings that are fixed, guided or free; not isolators."
    )
    return Rule(id, title, kds_24_17_11.STANDARD, clause, description, validity, equations, remedy)


def _concrete(
    id: str, title: str, clause: str, description: str, *equations: Equation[..., Any], remedy: str = ""
) -> Rule:
    return Rule(id, title, kds_24_14_21.STANDARD, clause, description, _COLUMNS, equations, remedy)


def _research(
    id: str, title: str, clause: str, description: str, *equations: Equation[..., Any], remedy: str = ""
) -> Rule:
    validity = "A research finding, made on solid round columns. It warns, and never fails a bridge."
    return Rule(
        id, f"{title} (research)", kim_2021.STANDARD, clause, description, validity, equations, remedy
    )


REINFORCEMENT = Rule(
    "pier.reinforcement",
    "Reinforcement of a column",
    MODEL_INTEGRITY,
    "",
    "The bars and hoops are known, from the model or the project file, and the two agree. If they are not "
    "known, it gives the reinforcement that the earthquake would need.",
    remedy="Make the column's bars in the model and in the project file agree.",
)
BAR_GRADE = _code(
    "pier.bar-grade",
    "Grade of bars",
    "4.6.2.1",
    "No stronger than 500 MPa.",
    detailing.bar_grade,
    remedy="Use bars and hoops with a yield strength of 500 MPa or less.",
)
STEEL_RATIO = _code(
    "pier.steel-ratio",
    "Amount of main bars",
    "4.6.3.3",
    "From 1 % to 6 % of the gross area.",
    detailing.least_steel,
    detailing.most_steel,
    remedy="Add main bars if there are too few. If there are too many, enlarge the column.",
)
HOOP_SIZE = _code(
    "pier.hoop-size",
    "Size of hoops",
    "4.6.3.3",
    "Bars are compared by the number in their names.",
    detailing.hoop_size,
    remedy="Use a larger bar for the hoops.",
)
HOOP_SPACING = _code(
    "pier.hoop-spacing",
    "Spacing of hoops",
    "4.6.3.3",
    "The widest gap in the end zones and along laps, and between the legs of a rectangular set.",
    detailing.end_zone,
    detailing.hoop_spacing,
    detailing.hoop_spacing_at_laps,
    detailing.leg_spacing,
    remedy="Set the hoops closer together, or add cross-ties where their legs are too far apart.",
)
HOOP_ANCHORAGE = _code(
    "pier.hoop-anchorage",
    "Anchorage of hoops",
    "4.6.3.3, 4.6.3.5",
    "Hoops continue into the footing, and into the cap of a bent. Their hooks and splices are not measured: "
    "the project file confirms them.",
    detailing.hoop_extension,
    remedy="Continue the hoops into the footing and the cap, and detail their hooks and splices to 4.6.3.5.",
)
HOLLOW_WALL = _code(
    "pier.hollow-wall",
    "Wall of a hollow round column",
    "4.6.5",
    "Outer hoops are enough if the section is controlled by flexure and they are thick enough. Otherwise the "
    "project file confirms the inner hoops and cross ties.",
    detailing.hoop_without_cross_ties,
    remedy="Use thicker outer hoops, or add inner hoops and cross-ties through the wall.",
)
LAPS = _code(
    "pier.lap-splices",
    "Laps of main bars",
    "4.6.3.3",
    "None in a plastic hinge, and elsewhere no more than half the bars within 600 mm of one another.",
    detailing.no_laps,
    detailing.staggered_laps,
    remedy="Move laps out of the plastic hinge and stagger them, or use continuous bars.",
)
FLEXURE = _code(
    "pier.seismic-flexure",
    "Flexure in an earthquake",
    "4.2.7.1, 4.6.2.3, 4.6.2.4",
    "In plastic-hinge design, the elastic moments over R, with the other loads and P-Δ, lie within the P-M "
    "surface at the least and the greatest axial force. A bent takes R = 5 only in its own plane.",
    forces.orthogonal_combination,
    forces.second_order_moment,
    forces.design_moment,
    forces.resultant_moment,
    forces.flexural_strength,
    remedy="Add main bars or enlarge the column, or share the earthquake among more fixed piers. A stronger "
    "column raises the shear that it and its footing must take.",
)
DUCTILITY = _code(
    "pier.required-ductility",
    "Required ductility",
    "4.6.6.2",
    "In ductility design, the demand is within the greatest allowed. Concrete is of 50 MPa at most.",
    ductility.required_response_factor,
    ductility.short_period_factor,
    ductility.required_ductility,
    ductility.greatest_ductility,
    ductility.ductility_limit,
    remedy="Raise the column's flexural strength with more main bars, or share the earthquake among more "
    "fixed piers. Keep the concrete to 50 MPa.",
)
CONFINEMENT = _code(
    "pier.confinement",
    "Confinement of a plastic hinge",
    "4.6.3.4, 4.6.6.3",
    "The hoop ratio of an end zone whose elastic moment exceeds its strength, by the chosen method.",
    detailing.spiral_ratio,
    detailing.spiral_ratio_for_cover,
    detailing.least_hoop_ratio,
    detailing.tie_ratio_for_cover,
    detailing.confinement,
    ductility.curvature_ductility,
    ductility.ductility_term,
    ductility.grade_term,
    ductility.steel_term,
    ductility.ductile_hoop_ratio,
    ductility.ductile_confinement,
    remedy="Use larger or closer hoops in the end zone.",
)
SEISMIC_SHEAR = _code(
    "pier.seismic-shear",
    "Shear in an earthquake",
    "4.6.2.5, 4.6.2.6, 4.6.6.4",
    "The lesser of the elastic shear and that at overstrength, in the end zones and between them.",
    forces.overstrength_factor,
    forces.design_shear,
    forces.shear_strength,
    ductility.concrete_shear_factor,
    ductility.concrete_shear,
    ductility.spiral_shear,
    ductility.tie_shear,
    ductility.axial_shear,
    ductility.nominal_shear,
    ductility.ductile_shear_strength,
    remedy="Use larger or closer hoops. More main bars raise the shear at overstrength, and do not help.",
)
STEEL_STRENGTH = _concrete(
    "pier.steel-strength",
    "Least strength of main bars",
    "4.6.6.2",
    "At least 13.5 % of that of the concrete.",
    columns.least_steel_strength,
    remedy="Add main bars, or use larger ones.",
)
TIES = _concrete(
    "pier.ties",
    "Hoops between the end zones",
    "4.6.6.3, 4.6.6.5",
    "The thinnest hoop and the widest gap over the clear height, and the widest gap next to the footing or "
    "cap.",
    columns.tie_size,
    columns.tie_spacing,
    columns.tie_spacing_at_ends,
    remedy="Use larger or closer hoops between the end zones.",
)
BAR_ANCHORAGE = _concrete(
    "pier.bar-anchorage",
    "Anchorage of main bars",
    "4.5.4, 4.5.5",
    "The lengths in the footing, the cap and the laps are not worked out: the project file confirms them.",
    remedy="Give the main bars their full anchorage and lap lengths, and confirm it in the project file.",
)
AXIAL_FLEXURE = _concrete(
    "pier.axial-flexure",
    "Axial force and flexure",
    "4.1.1",
    "The strength and collision combinations, magnified for slenderness, lie within the P-M surface.",
    columns.design_stress,
    columns.least_eccentricity,
    columns.eccentric_moment,
    columns.magnified_moment,
    columns.resultant_moment,
    columns.axial_flexure,
    remedy="Add main bars, enlarge the column, or use stronger concrete.",
)
SLENDERNESS = _concrete(
    "pier.slenderness",
    "Slenderness",
    "1.4.6",
    "The column sways, with k = 2.1 as a cantilever and 1.2 in the plane of a bent.",
    columns.buckling_stiffness,
    columns.buckling_load,
    columns.moment_magnifier,
    columns.magnifier_limit,
    remedy="Enlarge the column's section, or shorten its free height.",
)
SHEAR = _concrete(
    "pier.shear",
    "Shear",
    "4.1.2",
    "In the strength and collision combinations, against the truss or the concrete alone, whichever is more.",
    columns.unreinforced_shear,
    columns.strut_slope,
    columns.hoop_shear,
    columns.strut_shear,
    columns.column_shear,
    remedy="Use larger or closer hoops, or enlarge the column.",
)
FAILURE_MODE = _research(
    "pier.failure-mode",
    "Failure mode",
    "2.3.3, 4.2",
    "Warns if the flexural performance curve crosses the shear one, whatever the hoop formula says.",
    performance.hinge_length,
    performance.yield_displacement,
    performance.plastic_rotation,
    performance.plastic_displacement,
    performance.ultimate_displacement,
    remedy="Use larger or closer hoops, until the shear curve stays above the flexural one.",
)
SUPPLY = _research(
    "pier.supplied-ductility",
    "Supplied ductility",
    "2.3.3",
    "The ductility at the performance point, against the one that the earthquake demands.",
    performance.ductility_supply,
    remedy="Use larger or closer hoops in the plastic hinge.",
)
ASPECT_RATIO = _research(
    "pier.aspect-ratio",
    "Aspect ratio",
    "4.2.3",
    "Warns below a shear span of twice the depth.",
    performance.least_aspect_ratio,
    remedy="Use a taller or more slender column, or design it to stay elastic in shear.",
)
REQUIRED_R = _research(
    "pier.required-r",
    "Required R in ductility design",
    "4.2.3",
    "Warns below about 4, where the method asks for too few hoops to rule out a shear failure.",
    performance.least_required_factor,
    remedy="Choose the hoops from the shear performance curve, and not from the confinement formula alone.",
)
OVERSIZED = _research(
    "pier.oversized",
    "Size of a column",
    "3.4",
    "Warns if a pier that holds the deck along the bridge has an actual R under 2, and "
    "gives the diameter that brings it closest.",
    remedy="Consider a smaller column or fewer main bars, as far as the other loads allow, so that it yields "
    "before its bearings and footing.",
)
MECHANISM = _research(
    "pier.mechanism",
    "Ductile or brittle mechanism",
    "2.3.1, 3.3",
    "Ductile if the bearings outlast the pier's overstrength, and brittle if they break before it yields.",
    performance.force_at_strength,
    performance.ductile_mechanism,
    remedy="Use bearings that outlast the pier's overstrength, or a pier that yields sooner. If the pier "
    "fails in shear, add hoops first.",
)
OF_CONCRETE_COLUMNS = tuple(rule for rule in list(vars().values()) if isinstance(rule, Rule))
"""All the rules above, in their order."""
STEEL_COLUMN = Rule(
    "pier.steel-seismic",
    "Steel column in an earthquake",
    kds_24_17_11.STANDARD,
    "4.5",
    "Not implemented: a steel column is part of the seismic analysis, but is reported as not checked.",
)
HORIZONTAL = _code(
    "bearing.horizontal-force",
    "Horizontal force on a bearing",
    "4.2.5, 4.2.7.1",
    "The resultant in every ultimate combination. The earthquake's part is the elastic force over 0.8 at an "
    "abutment and 1.0 on a pier, or on a single span its weight times the peak ground acceleration.",
    forces.single_span_force,
    forces.connection_force,
    forces.combined_force,
    forces.resultant_force,
    forces.connection_strength,
    remedy="Use a bearing with more horizontal resistance, add shear keys, or share the force among more "
    "fixed or guided bearings.",
)
VERTICAL = _code(
    "bearing.vertical-force",
    "Vertical force on a bearing",
    "4.2.5, 4.2.7.1",
    "The greatest factored reaction, against the resistance in the project file.",
    forces.bearing_strength,
    remedy="Use a bearing with more vertical resistance.",
)
SEISMIC_UPLIFT = _code(
    "bearing.seismic-uplift",
    "Uplift in an earthquake",
    "4.2.7.1",
    "The earthquake's overturning does not lift a bearing.",
    no_uplift,
    remedy="Tie the bearing down against uplift, or set the bearings further apart across the bridge.",
)
SEAT_LENGTH = _code(
    "bearing.seat-length",
    "Seat length",
    "4.2.8",
    "From a girder's end to the front edge of the concrete under it, along the girder.",
    forces.least_seat_length,
    forces.seat_length,
    remedy="Widen the seat towards the span, or extend the girder's end further over it.",
)
END_GAP = _code(
    "bearing.end-gap",
    "Gap at a girder's end",
    "4.2.8",
    "To the back wall or the next girder, against the seismic displacement and 40 % of the thermal movement.",
    forces.end_gap,
    remedy="Widen the gap by setting back the wall or the girder's end, and check the seat length again.",
)
