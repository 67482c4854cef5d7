"""Everything that the girder rules read, each value a float or an array with one entry per station.

NaN means unknown: a rule that reads one is `not_checked` and names it. An infinite spacing, radius or number
of cycles means unstiffened, straight or infinite life.
"""

from dataclasses import dataclass
from math import inf, nan
from typing import Annotated, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ifc_check.analysis.girder_section import Area, GirderSection, Length, Stress
from ifc_check.rules.girder.tree import UNKNOWN_LABEL
from ifc_check.standards import kds_24_14_31
from ifc_check.standards.equation import Array, Mask

Labels: TypeAlias = str | NDArray[np.str_]
LineLoad = Annotated[Array, "N/mm"]
Force = Annotated[Array, "N"]


@dataclass(frozen=True)
class Extremes:
    greatest: Array = 0.0
    least: Array = 0.0


@dataclass(frozen=True)
class OtherLoads:
    """Wind, settlement, temperature and the like, already factored for each combination."""

    strength_I: Extremes
    strength_III: Extremes
    strength_IV: Extremes
    strength_V: Extremes
    service_II: Extremes

    @staticmethod
    def field(combination: str) -> str:
        kind, number = combination.split()[:2]
        return f"{kind.lower()}_{number}"


@dataclass(frozen=True)
class Effects:
    """Unfactored effects on one web, with impact. Sagging is positive, and shear is dM/dx."""

    DC1: Array = nan
    DC2: Array = nan
    DW: Array = nan
    LL_max: Array = nan
    LL_min: Array = nan
    FAT_max: Array = nan
    FAT_min: Array = nan
    others: OtherLoads | None = None


Moments = Annotated[Effects, "N·mm"]
Forces = Annotated[Effects, "N"]


@dataclass(frozen=True)
class Bay:
    """The moments at the braces on either side of the station and midway, from which C_b is worked out."""

    start: Moments
    middle: Moments
    end: Moments


@dataclass(frozen=True)
class Bracing:
    length: Length = nan
    C_b: Array = 1.0
    """Used where there is no `bay`."""
    bay: Bay | None = None
    uniform: Mask = True
    """False for a cantilever, or where the section changes within the length: C_b is then 1."""
    sections: tuple[GirderSection, ...] = ()
    """The other sections within the length. The weakest sets the lateral-torsional strength."""
    top_embedded: Mask = False
    """Whether a finished deck that is not composite still holds the top flange."""


@dataclass(frozen=True)
class Construction:
    """One stage. DC1 acts on the steel, DC2 on hardened deck, and LL is the plant and the workers."""

    moments: Moments = Effects()
    shears: Forces = Effects()
    hardened: Mask = False
    C_b: Array = 1.0
    bay: Bay | None = None


@dataclass(frozen=True)
class Lateral:
    """Unfactored sideways loads on each discretely braced flange, and factored stresses from an analysis."""

    wind: LineLoad = 0.0
    construction_wind: LineLoad = 0.0
    bracket_permanent: LineLoad = 0.0
    bracket_plant: LineLoad = 0.0
    bracket_machine: Force = 0.0
    strength: Stress = 0.0
    service: Stress = 0.0
    construction: Stress = 0.0


@dataclass(frozen=True)
class Panel:
    spacing: Length = inf
    """Between transverse stiffeners."""
    at_end: Mask = False
    least_flange_area: Area = inf
    """Of both flanges together anywhere in the panel, if less than at the station."""
    own_k_in_fatigue: Mask = False
    """Whether 4.3-142 takes this panel's buckling coefficient, and not that of 4.3-180 which it cites."""


@dataclass(frozen=True)
class TransverseStiffener:
    """Checked at its own station, with the wider adjacent panel as `panel` and the greater adjacent shear."""

    width: Length = nan
    thickness: Length = nan
    F_y: Stress = nan
    paired: Mask = False
    narrower_panel: Length = inf
    narrower_at_end: Mask = False
    widest_flange: Length = 0.0
    """The widest compression flange of the field section, if wider than at the station."""


@dataclass(frozen=True)
class LongitudinalStiffener:
    present: Mask = False
    below_top: Length = nan
    """Of the uppermost, along the web from the top flange's inner face."""
    above_bottom: Length = nan
    """Of the lowermost, from the bottom flange's. With one stiffener the two add up to D."""
    width: Length = nan
    thickness: Length = nan
    F_y: Stress = nan
    towards_centre: Mask = False


@dataclass(frozen=True)
class Support:
    """A bearing, or a load that does not come through the deck, with its stiffeners."""

    reactions: Forces = Effects()
    """Pressing on the flange is positive."""
    pairs: Array = nan
    width: Length = nan
    thickness: Length = nan
    F_y: Stress = nan
    clip: Length = nan
    pair_spacing: Length = 0.0
    welded: Mask = True
    from_end: Length = nan
    """Of the bearing's centre from the girder's end."""
    bearing_length: Length = nan
    fillet: Length = 0.0
    """From the flange's inner face to the toe of the web's fillet."""
    is_bearing: Mask = True


@dataclass(frozen=True)
class Connectors:
    """The studs or channels on one top flange, or on half of a box flange."""

    channel: Mask = False
    per_row: Array = nan
    pitch: Length = nan
    height: Length = nan
    diameter: Length = nan
    spacing: Length = nan
    """Of studs across the flange."""
    row_width: Length = 0.0
    """Twice the reach of the outermost stud from the web, where the row is uneven or off centre."""
    F_u: Stress = nan
    channel_length: Length = nan
    channel_flange: Length = nan
    channel_web: Length = nan
    channel_weld: Length = nan
    cross_frame_range: Force = 0.0
    at_end: Mask = False


@dataclass(frozen=True)
class ConnectorRegion:
    """From the greatest sagging moment, which is the station, to an end or to an interior support."""

    count: Array = nan
    length: Length = nan
    to_interior_support: Mask = False
    support_section: GirderSection | None = None
    """The section over that support, if it is another."""


@dataclass(frozen=True)
class Contraflexure:
    """Where composite action stops short of a hogging zone."""

    added_connectors: Array = nan
    bar_stress_range: Stress = nan
    """Factored, over the support."""


@dataclass(frozen=True)
class Fatigue:
    """The worst detail category at each level; an empty one means no detail."""

    cycles: Array = inf
    top_face: Labels = UNKNOWN_LABEL
    web_top: Labels = UNKNOWN_LABEL
    web_bottom: Labels = UNKNOWN_LABEL
    bottom_face: Labels = UNKNOWN_LABEL
    longitudinal_stiffener: Labels = UNKNOWN_LABEL


@dataclass(frozen=True)
class Holes:
    """A_n / A_g and F_u of each flange."""

    top_net_ratio: Array = 1.0
    bottom_net_ratio: Array = 1.0
    top_F_u: Stress = nan
    bottom_F_u: Stress = nan


@dataclass(frozen=True)
class CoverEnds:
    top_length: Length = nan
    bottom_length: Length = nan
    top_end_width: Length = inf
    bottom_end_width: Length = inf
    """Where the plate is tapered."""


@dataclass(frozen=True)
class DeckBars:
    diameter: Length = nan
    spacing: Length = nan
    keep_deck_effective: Mask = False
    """Whether to count a deck with 1 % of bars and studs throughout as uncracked in service and fatigue."""


@dataclass(frozen=True)
class BoxFlange:
    clear_width: Length = nan
    """Between the webs."""
    stiffeners: Array = 0.0
    """Equally spaced."""
    stiffener_inertia: Annotated[Array, "mm⁴"] = nan
    """Of one, about its base."""
    stiffener_width: Length = nan
    stiffener_thickness: Length = nan
    F_y: Stress = nan
    """Of the stiffeners."""


@dataclass(frozen=True)
class Box:
    """What a box has beyond the half section. Torques are those of the whole box."""

    closed: Mask
    enclosed_area: Area
    bottom: BoxFlange
    top: BoxFlange = BoxFlange()
    torques: Moments = Effects()
    construction_torques: Moments = Effects()
    regular: Mask = False
    """Whether it is one of several straight boxes that meet 4.3.3.2.2.3, with fully effective flanges."""
    span: Length = nan
    distortion_stress: Stress = nan
    warping_range: Stress = nan
    """From the unfactored fatigue load."""


@dataclass(frozen=True)
class ResistanceFactors:
    flexure: float = kds_24_14_31.PHI_FLEXURE
    shear: float = kds_24_14_31.PHI_SHEAR
    compression: float = kds_24_14_31.PHI_COMPRESSION
    bearing: float = kds_24_14_31.PHI_BEARING
    connector: float = kds_24_14_31.PHI_SHEAR_CONNECTOR
    crippling: float = 0.75
    """The bridge standard has none; this is that of KDS 14 31 25, 4.1.10.3."""


@dataclass(frozen=True)
class GirderStations:
    section: GirderSection
    moments: Moments = Effects()
    shears: Forces = Effects()
    continuous: Mask = True
    shored: Mask = False
    eta: float | None = None
    """The load modifier of the strength combinations, where it is not 1."""
    radius: Length = inf
    kinked: Mask = False
    appendix_a: Mask = False
    """Asked for, on a bridge with under 20° of skew and cross-frames parallel to the supports."""
    bracing: Bracing = Bracing()
    lateral: Lateral = Lateral()
    construction: Construction = Construction()
    panel: Panel = Panel()
    transverse: TransverseStiffener = TransverseStiffener()
    longitudinal: LongitudinalStiffener = LongitudinalStiffener()
    support: Support = Support()
    connectors: Connectors = Connectors()
    region: ConnectorRegion = ConnectorRegion()
    contraflexure: Contraflexure = Contraflexure()
    fatigue: Fatigue = Fatigue()
    holes: Holes = Holes()
    covers: CoverEnds = CoverEnds()
    bars: DeckBars = DeckBars()
    box: Box | None = None
    phi: ResistanceFactors = ResistanceFactors()
