"""The half of a recognised box that belongs to one web, and what the whole box adds."""

from dataclasses import replace
from math import nan

import numpy as np

from ifc_check.analysis.girder_section import GirderSection, SteelPlate
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.girder import Shape
from ifc_check.rules.girder.stations import Box, BoxFlange, Effects
from ifc_check.rules.girder_model import effects
from ifc_check.rules.girder_model.line import MEASURED, Line, from_project
from ifc_check.rules.girder_model.plates import Plates, strength
from ifc_check.rules.girder_model.slab import Side, web_spacing
from ifc_check.standards.kds_14_31_10.box import effective_flange_width

NO_TORQUE = Effects(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
_SQUARE_DEG = 1.0
_WIDEST_OVERHANG = 1800.0


def half_section(plates: Plates, L_e: Floats) -> GirderSection:
    def half(plate: SteelPlate, is_box_flange: np.ndarray | bool) -> SteelPlate:
        return replace(
            plate, width=np.where(is_box_flange, effective_flange_width(plate.width, L_e) / 2, plate.width)
        )

    s = plates.section
    return replace(s, top=half(s.top, plates.of("closed")), bottom=half(s.bottom, True))


def _is_regular(line: Line, plates: Plates, L_e: Floats, both: tuple[Side, Side]) -> bool:
    """One of several straight, square boxes that meet 4.3.3.2.2.3, with fully effective flanges."""
    girders, s, w = line.context.bridge.girders, plates.section, web_spacing(line.girder)
    gaps = np.concatenate([side.gap[~side.is_outer] for side in both])
    overhangs = np.concatenate([side.overhang[side.is_outer] for side in both])
    widest = np.maximum(s.bottom.width, s.top.width * plates.of("closed"))
    return bool(
        len(gaps)
        and all(g.shape is Shape.BOX and not g.axis.radius and abs(web_spacing(g) - w) < 10 for g in girders)
        and line.skew_deg < _SQUARE_DEG
        and ((gaps >= 0.8 * w) & (gaps <= 1.2 * w)).all()
        and (overhangs <= min(0.6 * gaps.mean(), _WIDEST_OVERHANG)).all()
        and np.max(s.web_slope) <= 0.25
        and np.all(effective_flange_width(widest, L_e) == widest)
    )


def _flange(plates: Plates, side: str) -> BoxFlange:
    line, ribs = plates.line, plates.of(f"{side}_ribs")
    assert line.box
    count, clear = (
        np.array([r.count for r in ribs]),
        plates.of(f"{side}_spacing") - plates.section.web.thickness,
    )
    F_y = np.zeros(line.count)
    for number, segment in enumerate(line.box.segments):
        if (own := getattr(segment.start_section, f"{side}_ribs")).count:
            plates.sources[number][f"box.{side}.F_y"] = found = strength(
                line, segment.rib_grade, own.outstand.thickness
            )
            F_y[line.segment_of == number] = found.value
    line.sources[f"box.{side}"] = MEASURED
    return BoxFlange(
        # Unevenly spaced ribs count as if every panel were the widest.
        np.maximum(clear, (count + 1) * np.array([r.widest_panel for r in ribs])),
        count,
        np.array([r.inertia for r in ribs]),
        np.array([r.outstand.width for r in ribs]),
        np.array([r.outstand.thickness for r in ribs]),
        F_y,
    )


def box_of(plates: Plates, L_e: Floats, both: tuple[Side, Side]) -> Box:
    line, s, given = plates.line, plates.section, plates.line.context.project.girders
    regular = _is_regular(line, plates, L_e, both)
    line.sources |= {
        "box.span": MEASURED,
        "box.enclosed_area": MEASURED,
        "box.distortion_stress": from_project("girders.distortion_stress_MPa"),
    }
    if not regular:
        line.sources["box.warping_range"] = from_project("girders.warping_range_MPa")
    has_torques = line.forces is not None and line.forces.method == "grillage"
    start, end = line.between([*line.supports, line.x[0], line.x[-1]])
    height = s.web.width * s.web_cosine + (s.top.thickness + s.bottom.thickness) / 2
    distortion, warping = (
        nan if v is None else v for v in (given.distortion_stress_MPa, given.warping_range_MPa)
    )
    return Box(
        closed=plates.of("closed"),
        enclosed_area=(plates.of("top_spacing") + plates.of("bottom_spacing")) / 2 * height,
        bottom=_flange(plates, "bottom"),
        top=_flange(plates, "top"),
        torques=effects.along(line, "torsion") if has_torques else NO_TORQUE if regular else Effects(),
        regular=regular,
        span=end - start,
        distortion_stress=distortion,
        warping_range=0.0 if regular else warping,
    )
