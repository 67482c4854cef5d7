"""Wind screening, vessel collision, and loads that cannot be worked out."""

from ifc_check.bridge.project.site import WindSite
from ifc_check.result import Status
from ifc_check.rules.finding import Finding, judge, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.standards.kds_24_12_21 import STANDARD, wind
from ifc_check.standards.kds_24_12_21.vessel_risk import acceptable_frequency, annual_frequency
from ifc_check.standards.kds_24_12_21.wind import LONG_SPAN, aerodynamic_slenderness

AERODYNAMIC_SCREENING = Rule(
    id="loads.aerodynamic-screening",
    title="Need for an aerodynamic study",
    standard=STANDARD,
    clause="4.10.4",
    description="A static design for wind is enough for a main span under 200 m that is at most 30 times the "
    "smaller of the overall width and height. Otherwise stability in wind is reported as not checked.",
    equations=(aerodynamic_slenderness,),
)
VESSEL_COLLAPSE = Rule(
    id="loads.vessel-collapse-frequency",
    title="Annual frequency of collapse by vessel collision",
    standard=STANDARD,
    clause="4.18.5",
    description="The frequency, summed over all exposed parts and vessel classes, is at most 0.0001 a year "
    "for a critical bridge and 0.001 for a regular one.",
    equations=(annual_frequency, acceptable_frequency),
    remedy="Strengthen the most exposed piers, protect them with fenders, dolphins or islands, or move them "
    "away from the channel.",
)
IN_RANGE = Rule(
    id="loads.range-of-validity",
    title="Range of a load formula or analysis",
    standard=STANDARD,
    clause="4",
    description="Reports a load or force that could not be worked out, because the structure is a mechanism "
    "or lies outside a formula's range.",
)


def screen_aerodynamics(span: float, width: float, height: float) -> Finding:
    """Lengths in m."""
    finding = judge(lambda: aerodynamic_slenderness(span, width, height))
    if span < LONG_SPAN and finding.status is not Status.FAIL:
        return finding
    cause = f"the main span is {LONG_SPAN:g} m or more" if span >= LONG_SPAN else finding.reason
    return not_checked(f"{cause}, so stability in wind needs a dynamic analysis and wind-tunnel tests")


def gust_response(site: WindSite, z: float, B: float, D: float, L: float) -> tuple[float, float]:
    """The design speed and the gust factor at a height z. Lengths in m."""
    terrain = wind.TERRAINS[site.terrain]
    V_D = site.design_speed_m_per_s or wind.speed_at(
        z, terrain, site.basic_speed_m_per_s or wind.BASIC_SPEEDS[str(site.region)]
    )
    return V_D, wind.gust_factor(z, terrain, V_D, B=B, D=D, L=L, f_1=site.frequency_Hz, xi=site.damping_ratio)
