"""The plastic axis and the plastic moment, by the balance of forces of B.1."""

from dataclasses import dataclass
from typing import NamedTuple

from ifc_check.analysis.girder_section import SLIVER, GirderSection, SteelPlate, select
from ifc_check.standards.equation import Array, maximum, minimum, noted
from ifc_check.standards.kds_14_31_10 import appendix_b

_MOMENTS = {
    "deck": "moment about y_p of the concrete at 0.85 f_ck in sagging, or of the yielded bars in hogging",
    "top": "moment about y_p of the yielded top flange",
    "web": "moment about y_p of the yielded web",
    "bottom": "moment about y_p of the yielded bottom flange",
}


class _Layer(NamedTuple):
    part: str
    height: Array
    compression: Array
    tension: Array


@dataclass(frozen=True)
class Plastic:
    M_p: Array
    D_p: Array
    """From the top of the deck, or of the steel where there is none."""
    D_cp: Array


def _layers(s: GirderSection, sagging: bool, F_yw: Array) -> list[_Layer]:
    """From the compressed face. Sagging ignores the bars, and hogging the concrete."""

    def steel(part: str, plate: SteelPlate, scale: Array = 1.0) -> _Layer:
        force = plate.area * plate.F_y * scale
        return _Layer(part, plate.thickness, force, force)

    slab, P_w = s.slab, s.web.area * F_yw
    layers = [
        steel("bottom", s.bottom_cover, s.taper_cosine),
        steel("bottom", s.bottom, s.taper_cosine),
        _Layer("web", s.web.width * s.web_cosine, P_w, P_w),
        steel("top", s.top),
        steel("top", s.top_cover),
        _Layer("deck", slab.haunch, 0.0, 0.0),
    ]
    if sagging:
        return [
            _Layer("deck", slab.thickness, 0.85 * slab.f_ck * slab.width * slab.thickness, 0.0),
            *layers[::-1],
        ]
    P_r = select(slab.width > 0, slab.bar_area * slab.F_yr, 0.0)
    return [*layers, _Layer("deck", slab.bar_height, 0.0, 0.0), _Layer("deck", 0.0, P_r, P_r)]


def plastic(s: GirderSection, sagging: bool, F_yw: Array) -> Plastic:
    """`F_yw` is the web strength that may be counted on."""
    layers = _layers(s, sagging, F_yw)
    # Start with everything in tension, and turn layers to compression until the forces balance.
    unbalanced: Array = sum(layer.tension for layer in layers)
    shares: list[Array] = []
    for layer in layers:
        swing = layer.compression + layer.tension
        shares.append(minimum(maximum(unbalanced / maximum(swing, SLIVER), 0.0), 1.0))
        unbalanced = unbalanced - swing
    axis = sum(share * layer.height for share, layer in zip(shares, layers, strict=True))

    moments: dict[str, Array] = dict.fromkeys(_MOMENTS, 0.0)
    start: Array = 0.0
    for share, layer in zip(shares, layers, strict=True):
        turn, end = start + share * layer.height, start + layer.height
        compression = share * layer.compression * (axis - (start + turn) / 2)
        tension = (1 - share) * layer.tension * ((turn + end) / 2 - axis)
        moments[layer.part] = moments[layer.part] + compression + tension
        start = end

    web_share = shares[[layer.part for layer in layers].index("web")]
    # B.3.2: an axis outside the web counts as all of it, except for a composite section in sagging.
    whole_web = (web_share <= 0) & ((s.slab.width <= 0) | (not sagging))
    D_t = noted("D_t", s.total_depth, "mm", "depth of the steel, the haunch and the deck together")
    y_p = D_t - axis if sagging else axis
    noted("y_p", y_p, "mm", "height above the soffit at which the plastic forces balance")
    for part, moment in moments.items():
        noted(f"M_{part}", moment, "N·mm", _MOMENTS[part])
    return Plastic(
        appendix_b.plastic_moment(*moments.values()),
        appendix_b.plastic_axis_depth(D_t, y_p),
        noted("D_cp", select(whole_web, 1.0, web_share) * s.web.width, "mm", "web in compression at M_p"),
    )
