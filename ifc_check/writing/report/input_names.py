"""An input's name as an engineer reads it: `section.web.width` is the web's D."""

import re

_PARTS = {
    "section.web": "web",
    "section.top": "top flange",
    "section.bottom": "bottom flange",
    "section.slab": "deck",
    "moments": "moment",
    "shears": "shear force",
    "support.reactions": "reaction",
    "construction.moments": "moment during construction",
    "construction.shears": "shear force during construction",
    "box.torques": "torque",
    "box.construction_torques": "torque during construction",
    "transverse": "transverse stiffener",
    "longitudinal": "longitudinal stiffener",
    "support": "bearing stiffener",
    "panel": "web panel",
    "bracing": "unbraced length",
    "connectors": "connectors",
    "fatigue": "fatigue",
    "section": "steel",
    "phi": "resistance factor",
    "lateral": "sideways load",
    "bracing.bay.start": "moment at the brace before",
    "bracing.bay.middle": "moment midway between the braces",
    "bracing.bay.end": "moment at the brace after",
    "construction.bay.start": "moment at the brace before",
    "construction.bay.middle": "moment midway between the braces",
    "construction.bay.end": "moment at the brace after",
}
# Those of the formulas in KDS 14 31 10 and KDS 14 31 20.
_SYMBOLS = {
    "section.web.width": "D",
    "section.web.thickness": "t_w",
    "section.top.width": "b_f",
    "section.top.thickness": "t_f",
    "section.bottom.width": "b_f",
    "section.bottom.thickness": "t_f",
    "section.slab.width": "b_s",
    "section.slab.thickness": "t_s",
    "transverse.width": "b_t",
    "transverse.thickness": "t_p",
    "support.width": "b_t",
    "support.thickness": "t_p",
    "panel.spacing": "d_0",
    "bracing.length": "L_b",
    "connectors.pitch": "p",
    "connectors.diameter": "d",
    "connectors.height": "h",
    "connectors.per_row": "n",
    "fatigue.cycles": "N",
    "phi.flexure": "phi_f",
    "phi.shear": "phi_v",
    "phi.compression": "phi_c",
    "phi.bearing": "phi_b",
    "phi.connector": "phi_sc",
    "phi.crippling": "phi_w",
    "lateral.wind": "W_WS",
    "lateral.construction_wind": "W_WS",
    "lateral.bracket_permanent": "W_DC",
    "lateral.bracket_plant": "W_ER",
    "lateral.bracket_machine": "P_ER",
}
_IS_SYMBOL = re.compile(r"[A-Z]\w*|([a-z]|phi)(_\w+)?")


def part_and_symbol(name: str) -> tuple[str, str]:
    """With no part, and as it is, where the standards have no symbol for it."""
    owner, _, last = name.rpartition(".")
    symbol = _SYMBOLS.get(name, last)
    return (_PARTS[owner], symbol) if owner in _PARTS and _IS_SYMBOL.fullmatch(symbol) else ("", name)
