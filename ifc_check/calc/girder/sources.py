"""The key of a case file that gives each value of `GirderStations`."""

from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.girder.limit_state import Sources

_FLAT = {"width": "width_mm", "thickness": "thickness_mm", "F_y": "fy_MPa"}
_BOX_FLANGE = {
    "clear_width": "clear_width_mm",
    "stiffeners": "stiffeners",
    "stiffener_inertia": "stiffener_inertia_mm4",
    "stiffener_width": "stiffener_width_mm",
    "stiffener_thickness": "stiffener_thickness_mm",
    "F_y": "stiffener_fy_MPa",
}
_CONNECTOR_LENGTHS = (
    "pitch",
    "height",
    "diameter",
    "spacing",
    "channel_length",
    "channel_flange",
    "channel_web",
    "channel_weld",
)
# Path: the table, and the keys that are worth naming by themselves.
_TABLES: dict[str, tuple[str, dict[str, str]]] = {
    "section.web": ("web", {**_FLAT, "width": "depth_mm"}),
    "section.top": ("top_flange", _FLAT),
    "section.bottom": ("bottom_flange", _FLAT),
    "section.top_cover": ("top_cover", _FLAT),
    "section.bottom_cover": ("bottom_cover", _FLAT),
    "section.slab": ("deck", {"f_ck": "fck_MPa", "n": "modular_ratio", "F_yr": "rebar_fy_MPa"}),
    "bars": ("deck", {"diameter": "rebar_diameter_mm", "spacing": "rebar_spacing_mm"}),
    "moments": ("moments_kNm", {}),
    "shears": ("shears_kN", {}),
    "lateral": ("lateral", {}),
    "fatigue": ("fatigue", {}),
    "construction": ("construction", {}),
    "transverse": ("transverse_stiffener", _FLAT),
    "longitudinal": ("longitudinal_stiffener", _FLAT),
    "support": (
        "support",
        {**_FLAT, **{name: f"{name}_mm" for name in ("clip", "from_end", "bearing_length")}},
    ),
    "connectors": ("connectors", {"F_u": "fu_MPa", **{name: f"{name}_mm" for name in _CONNECTOR_LENGTHS}}),
    "region": ("connectors", {"count": "count", "length": "region_length_mm"}),
    "contraflexure": ("connectors", {"bar_stress_range": "bar_stress_range_MPa"}),
    "box.top": ("top_flange", _BOX_FLANGE),
    "box.bottom": ("bottom_flange", _BOX_FLANGE),
}
# Path: the key, at the top of the file or in the table that it names.
_KEYS = {
    "section.E": "E_MPa",
    "continuous": "continuous",
    "radius": "radius_mm",
    "bracing.length": "unbraced_length_mm",
    "bracing.C_b": "cb",
    "panel.spacing": "stiffener_spacing_mm",
    "panel.at_end": "end_panel",
    "holes.top_F_u": "top_flange.fu_MPa",
    "holes.bottom_F_u": "bottom_flange.fu_MPa",
    "covers.top_length": "top_cover.length_mm",
    "covers.bottom_length": "bottom_cover.length_mm",
    "construction.moments": "moments_kNm",
    "construction.shears": "shears_kN",
    "box.torques": "torques_kNm",
    "box.construction_torques": "torques_kNm",
    "box.span": "span_mm",
    "box.distortion_stress": "distortion_stress_MPa",
    "box.warping_range": "warping_range_MPa",
}


def sources(absent: set[str]) -> Sources:
    """`absent` names the tables that the file does not have and that stand for none of a thing."""
    keys = dict(_KEYS)
    for path, (table, names) in _TABLES.items():
        if table not in absent:
            keys[path] = table
            keys.update({f"{path}.{name}": f"{table}.{key}" for name, key in names.items()})
    return {path: Sourced(None, Origin.PROJECT, key=key) for path, key in keys.items()}
