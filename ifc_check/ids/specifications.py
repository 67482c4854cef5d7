"""What is asked of a model. Only what the checker reads is asked for: all else it measures."""

from dataclasses import dataclass

from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.roles import Role, Substance
from ifc_check.ids import patterns
from ifc_check.language import Translate
from ifc_check.standards.kds_14_31_05 import GRADES

_MEMBERS = "BEAM|COLUMN|MEMBER|PLATE|SLAB"
_PROXY = "BUILDINGELEMENTPROXY"
_NEED_A_STRENGTH = (
    Role.GIRDER,
    Role.DECK,
    Role.STIFFENER,
    Role.CROSS_BEAM,
    Role.MEMBER,
    Role.PIER_COLUMN,
    Role.PIER_CAP,
)


@dataclass(frozen=True)
class Attribute:
    name: str
    pattern: str = ""


@dataclass(frozen=True)
class Material:
    pattern: str


Facet = Attribute | Material
_HAS_A_BODY = Attribute("Representation")


@dataclass(frozen=True)
class Specification:
    identifier: str
    name: str
    description: str
    instructions: str
    classes: str
    """A pattern, so that one specification serves every schema."""
    applies_to: tuple[Facet, ...]
    requires: tuple[Facet, ...]
    must_occur: bool = False


def _classes(*stems: str) -> str:
    return f"IFC({'|'.join(stems)})(STANDARDCASE|ELEMENTEDCASE)?"


def specifications(mappings: Mappings, tr: Translate) -> list[Specification]:
    aliases = mappings.grade_aliases()
    steel = patterns.steel_grade(GRADES, aliases)
    concrete = patterns.concrete_strength()
    others = [*mappings.substance_words(Substance.OTHER), *mappings.role_words(Role.PAVEMENT)]
    strength = Material(patterns.any_of([steel, concrete, patterns.holding(others)]))
    substances = [word for substance in Substance for word in mappings.substance_words(substance)]
    roles = [word for role in _NEED_A_STRENGTH for word in mappings.role_words(role)]
    grades = ", ".join([*(grade for grade in GRADES if "-" not in grade), *aliases])
    steel_help = tr(
        f"Name each steel material by one grade, with or without a suffix such as B or TMC: {grades}."
    )
    strength_help = " ".join(
        [
            steel_help,
            tr("Name each concrete by its characteristic strength in MPa, as C27, C30/37, fck=27 or 27 MPa."),
            tr(f"Name any other material with one of these words: {', '.join(others)}."),
        ]
    )
    return [
        Specification(
            "units",
            tr("The project declares its units"),
            tr("Every dimension is measured from the solids, so the unit of length must be known."),
            tr("Give IfcProject a unit assignment with the unit of length that the coordinates are in."),
            "IFCPROJECT",
            applies_to=(),
            requires=(Attribute("UnitsInContext"),),
            must_occur=True,
        ),
        Specification(
            "steel",
            tr("The model holds steel of a known grade"),
            tr("A strength is never guessed. At least one element with a body must name its steel grade."),
            steel_help,
            _classes(_MEMBERS, _PROXY),
            applies_to=(_HAS_A_BODY, Material(steel)),
            requires=(Material(steel),),
            must_occur=True,
        ),
        Specification(
            "members",
            tr("Beams, columns, members, plates and slabs name their grade or strength"),
            tr("The strengths of steel and concrete are read from the names of their materials."),
            strength_help,
            _classes(_MEMBERS),
            applies_to=(_HAS_A_BODY,),
            requires=(strength,),
        ),
        Specification(
            "proxies",
            tr("Proxies that are named as structural parts name their grade or strength"),
            tr(
                "This applies to a proxy whose name ends in one of these words, or in one and a mark: "
                f"{', '.join(roles)}."
            ),
            strength_help,
            f"IFC{_PROXY}",
            applies_to=(_HAS_A_BODY, Attribute("Name", patterns.ending_in(roles))),
            requires=(strength,),
        ),
        Specification(
            "substructure",
            tr("Walls, footings and piles say what they are made of"),
            tr("The material tells steel from concrete. A wall that is a pier needs its strength too."),
            tr(
                "Name the material by its grade or strength, or with one of these words: "
                f"{', '.join(substances)}."
            ),
            _classes("WALL|FOOTING|PILE"),
            applies_to=(_HAS_A_BODY,),
            requires=(Material(patterns.any_of([steel, concrete, patterns.holding(substances)])),),
        ),
        Specification(
            "bars",
            tr("Reinforcing bars have a body and name their grade"),
            tr("A pier's bars are measured from their bodies, and their grade gives their strength."),
            tr("Model each bar as a swept disk, and name its material by one grade, such as SD400."),
            "IFCREINFORCINGBAR",
            applies_to=(),
            requires=(_HAS_A_BODY, Material(patterns.bar_grade())),
        ),
    ]
