"""The girder's limit states, grouped by the inputs and the stations that they need.

Every group serves I-girders and boxes alike: a part that does not apply to a section gives no finding.
"""

from ifc_check.rules.girder import (
    box,
    connectors,
    construction,
    fatigue,
    flanges,
    sagging,
    service,
    shear,
    stiffeners,
    supports,
)

# At every station.
FLEXURE = (
    box.PROPORTIONS,
    sagging.COMPACT,
    sagging.NONCOMPACT,
    box.SAGGING,
    sagging.DUCTILITY,
    flanges.COMPRESSION,
    flanges.TENSION,
    flanges.HELD,
    flanges.APPENDIX_A,
    box.HOGGING,
    flanges.LATERAL_BENDING,
    flanges.NET_SECTION,
    box.TORSION,
    service.FLANGE_STRESS,
    service.WEB,
    service.DECK,
    stiffeners.LONGITUDINAL,
    stiffeners.COVER_PLATES,
    box.FLANGE_STIFFENERS,
)
DECK_BARS = (construction.DECK_BARS,)
SHEAR = (shear.SHEAR,)
WEB_FATIGUE = (shear.WEB_FATIGUE,)
DETAIL_FATIGUE = (fatigue.DETAILS,)
CONNECTOR_LAYOUT = (connectors.LAYOUT, box.CONNECTOR_SPACING)
CONNECTOR_FATIGUE = (connectors.FATIGUE,)
# At every station, once for each stage of construction.
CONSTRUCTION_FLEXURE = (
    construction.FLANGES,
    construction.WEB,
    box.BUILDING,
    stiffeners.LONGITUDINAL_IN_CONSTRUCTION,
    construction.DECK_BARS_IN_CONSTRUCTION,
)
CONSTRUCTION_SHEAR = (shear.CONSTRUCTION_SHEAR,)
# With one station for each stiffener, support, region of connectors or end of composite action.
TRANSVERSE_STIFFENER = (stiffeners.TRANSVERSE_WIDTH, stiffeners.TRANSVERSE_INERTIA)
SUPPORT = (supports.BEARING_STIFFENER, supports.BARE_WEB)
CONNECTOR_STRENGTH = (connectors.STRENGTH,)
CONTRAFLEXURE = (connectors.CONTRAFLEXURE,)

LIMIT_STATES = (
    *FLEXURE,
    *DECK_BARS,
    *SHEAR,
    *WEB_FATIGUE,
    *DETAIL_FATIGUE,
    *CONNECTOR_LAYOUT,
    *CONNECTOR_FATIGUE,
    *CONSTRUCTION_FLEXURE,
    *CONSTRUCTION_SHEAR,
    *TRANSVERSE_STIFFENER,
    *SUPPORT,
    *CONNECTOR_STRENGTH,
    *CONTRAFLEXURE,
)
RULES = tuple(state.rule for state in LIMIT_STATES)
