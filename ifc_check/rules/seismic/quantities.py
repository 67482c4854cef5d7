"""What a column's equations take from its section and its analysis, each under a name on the sheet."""

from ifc_check.analysis.column_section import ColumnSection, Hoops, designation, nominal_bar
from ifc_check.bridge.column import Pair
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.finding import Input
from ifc_check.standards.equation import noted

SUBSCRIPTS = ("long", "trans")
"""By axis."""
_SCALES = {"kN": 1e3, "kN·m": 1e6}


def analysed(value: float, unit: str, what: str) -> Input:
    """From N and mm."""
    return Input(Sourced(float(f"{value / _SCALES.get(unit, 1.0):.6g}"), Origin.ANALYSIS, what), unit)


def by_axis(symbol: str, values: Pair, unit: str, what: str) -> dict[str, Input]:
    return {f"{symbol}_{way}": analysed(v, unit, what) for way, v in zip(SUBSCRIPTS, values, strict=True)}


def axial_range(axial: Pair) -> dict[str, Input]:
    what = "the least and the greatest axial force of the combination"
    return {"P_min": analysed(axial[0], "kN", what), "P_max": analysed(axial[1], "kN", what)}


def governing_axial(axial: float) -> Input:
    return analysed(axial, "kN", "whichever of P_min and P_max governs on the P-M surface")


def surface_strength(moment: float) -> Input:
    return analysed(moment, "kN·m", "the P-M surface at P_u, in the direction of the moment")


def gross_area(section: ColumnSection) -> float:
    return noted("A_g", section.shape.area, "mm²", "gross area of the section")


def steel_ratio(section: ColumnSection) -> float:
    noted("A_s", float(section.bar_areas.sum()), "mm²", "nominal area of all main bars")
    gross_area(section)
    return noted("ρ_l", section.steel_ratio, "", "main bars over gross area")


def thinnest_bar(section: ColumnSection) -> float:
    diameter = nominal_bar(section.bar_diameters[0]).diameter
    return noted("d_b", diameter, "mm", "nominal diameter of the thinnest main bar")


def bar_names(section: ColumnSection, hoop_diameter: float) -> Pair:
    return (
        noted("d_h", designation(hoop_diameter), "mm", "the size in the hoop bar's name"),
        noted(
            "d_b", designation(section.bar_diameters[-1]), "mm", "the size in the thickest main bar's name"
        ),
    )


def hoop_area(hoops: Hoops) -> float:
    return noted("A_sp/s", hoops.area_per_length, "mm²/mm", "nominal area of one hoop bar over its spacing")


def hoop_ratio(section: ColumnSection, axis: int) -> float:
    hoop_area(section.hoops)
    if section.shape.round:
        noted("d_s", section.hoops.core[0], "mm", "size of the core, outside the hoops")
        return section.hoop_ratio(axis)
    noted("h_c", section.hoops.core[1 - axis], "mm", "size of the core, outside the hoops")
    return noted(
        "ρ_s", section.hoop_ratio(axis), "", "area of the legs over their spacing and the core's size"
    )


def web(section: ColumnSection, axis: int) -> Pair:
    """bw and d."""
    return (
        noted("b_w", section.web_width(axis), "mm", "width across the shear, less any void"),
        noted("d", section.effective_depth(axis), "mm", "depth to the centroid of the bars in one half"),
    )
