"""The rules for steel members."""

from types import ModuleType
from typing import Any

from ifc_check.rules.rule import Rule
from ifc_check.standards.equation import Equation
from ifc_check.standards.kds_14_31_10 import STANDARD, compression
from ifc_check.standards.kds_14_31_10.members import (
    angles,
    axial,
    bars,
    compact_web,
    design,
    other_web,
    plates,
    proportions,
    shear,
    tees,
    torsion,
    tubes,
    weak_axis,
)


def equations_in(*modules: ModuleType) -> tuple[Equation[..., Any], ...]:
    found = (value for module in modules for value in vars(module).values() if isinstance(value, Equation))
    return tuple(dict.fromkeys(found))


_COVER = (
    proportions.extension_with_full_weld,
    proportions.extension_with_small_weld,
    proportions.extension_without_weld,
)
_STIFFENER = (
    shear.stiffener_rigidity,
    shear.rigidity_factor,
    shear.buckling_inertia,
    shear.stiffener_outstand,
    shear.tension_field_inertia,
    shear.tension_field_rigidity,
)
_SLENDERNESS = (axial.compression_slenderness, axial.tension_slenderness, axial.connector_spacing)
_TENSION = (axial.gross_yield, axial.effective_net_area, axial.net_rupture)

SLENDERNESS = Rule(
    "member.slenderness",
    "Slenderness of a steel member",
    STANDARD,
    "4.1.1, 4.2.2",
    "KL/r about the weakest axis: 120 for a main member in compression and 140 for bracing. Wind reverses, "
    "so all bracing in a model counts as being in compression. It needs neither forces nor a grade.",
    "Plates and bars that are only in tension, and solid plate diaphragms, have no limit.",
    _SLENDERNESS,
    remedy="Use a section with a larger least radius of gyration, or brace the member to shorten its free "
    "length.",
)
PROPORTIONS = Rule(
    "member.proportions",
    "Proportions of an I-shaped member",
    STANDARD,
    "4.3.2.1.1.13(2)",
    "The balance of unequal flanges, and the slenderness and area of the web.",
    "",
    tuple(e for e in equations_in(proportions) if e not in (*_COVER, proportions.flange_rupture)),
    remedy="Make the flanges more alike, or resize the web, whichever limit is broken.",
)
FLEXURE = Rule(
    "member.flexure",
    "Flexural strength of a steel member",
    STANDARD,
    "4.3.2.1.1",
    "The least of yielding, lateral-torsional buckling, local buckling and rupture at holes, with φ = 0.90. "
    "A check carries the number of the equation that governs.",
    "Not covered: boxes with slender webs, round tubes from D/t = 0.45E/Fy, channels that are not compact, "
    "and tees about their axis of symmetry. An unsymmetric section needs buckling stresses from an analysis.",
    (
        design.flexure,
        *equations_in(plates, compact_web, other_web, weak_axis, tubes, tees, angles, bars),
        proportions.flange_rupture,
    ),
    remedy="Use a larger section. Where lateral-torsional buckling governs, add or widen flanges, or brace "
    "the member sideways.",
)
SHEAR = Rule(
    "member.shear",
    "Shear strength of a steel member",
    STANDARD,
    "4.3.2.1.2",
    "Shear yielding or buckling, with φ = 0.90, or 1.0 for a stocky rolled web. In a model, webs count as "
    "unstiffened. A flat bar takes the buckling coefficient of a plate with a free edge.",
    "Not covered: unsymmetric sections, web openings, and unstiffened webs from h/tw = 260.",
    (design.shear, *(e for e in equations_in(shear) if e not in _STIFFENER)),
    remedy="Use a section with a thicker web or wall.",
)
STIFFENERS = Rule(
    "member.stiffeners",
    "Transverse stiffeners of a steel member",
    STANDARD,
    "4.3.2.1.2.2(2), 4.3.2.1.2.3(3)",
    "Their rigidity and outstand, where the web needs them to carry its shear.",
    "",
    _STIFFENER,
    remedy="Widen the stiffeners for rigidity and thicken them for their outstand, or thicken the web until "
    "it needs none.",
)
COVER_PLATE = Rule(
    "member.cover-plate",
    "Extension of a cover plate",
    STANDARD,
    "4.3.2.1.1.13(3)",
    "The length of a welded cover plate past its theoretical cut-off.",
    "The welds themselves are not checked.",
    _COVER,
    remedy="Extend the cover plate further past its theoretical cut-off.",
)
TENSION = Rule(
    "member.tension",
    "Tensile strength of a steel member",
    STANDARD,
    "4.1.3",
    "Yielding of the gross section with φ = 0.90, and rupture of the effective net section with φ = 0.75.",
    "Bolts, welds, gussets and block shear are not checked.",
    (design.tension, *_TENSION),
    remedy="Use a larger section or a stronger grade. Where rupture governs, use fewer holes in a row or a "
    "longer connection.",
)
COMPRESSION = Rule(
    "member.compression",
    "Compressive strength of a steel member",
    STANDARD,
    "4.2",
    "Flexural, torsional and flexural-torsional buckling, on the effective area of slender plates.",
    "A single angle is taken as loaded through one leg, by welds or at least two bolts, with an effective "
    "slenderness of at most 200 and legs in a ratio below 1.7.",
    (
        design.compression,
        *equations_in(compression),
        *(e for e in equations_in(axial) if e not in (*_SLENDERNESS, *_TENSION, *equations_in(compression))),
    ),
    remedy="Use a section with more area or a larger radius of gyration, or brace the member to shorten its "
    "free length.",
)
INTERACTION = Rule(
    "member.interaction",
    "Axial force with bending",
    STANDARD,
    "4.4.1, 4.4.2, 4.4.4",
    "Axial force and bending about both axes. Moments from the analysis are amplified for compression.",
    "",
    (
        design.high_axial_force,
        design.low_axial_force,
        design.any_section,
        design.flange_at_holes,
        design.euler_load,
        design.second_order_moment,
    ),
    remedy="Use a larger section, or brace the member to shorten its free length. Start with the largest "
    "term of the sum.",
)
TORSION = Rule(
    "member.torsion",
    "Torsion of a tube",
    STANDARD,
    "4.4.3",
    "Yielding or buckling with φ = 0.90. Over a fifth of that strength, also together with the other forces.",
    "Round tubes, and boxes with walls up to h/t = 260.",
    equations_in(torsion),
    remedy="Use a larger tube or a thicker wall, or reduce the load's eccentricity.",
)
RULES = (
    SLENDERNESS,
    PROPORTIONS,
    FLEXURE,
    SHEAR,
    STIFFENERS,
    COVER_PLATE,
    TENSION,
    COMPRESSION,
    INTERACTION,
    TORSION,
)
