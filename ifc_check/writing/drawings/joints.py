"""The diaphragm behind each flange of a box beam in a round column, in plan and in section."""

from collections.abc import Iterator, Sequence
from math import asin, degrees, sqrt

import numpy as np
import shapely

from ifc_check.language import Translate
from ifc_check.result import Check
from ifc_check.writing.drawings.chart import Chart, Range
from ifc_check.writing.drawings.drafting import View, dimension, fitting_scale, leader, scale_bar
from ifc_check.writing.drawings.drawing import JOINTS, Drawing, Source, finished, grouped
from ifc_check.writing.drawings.marks import standing, worst
from ifc_check.writing.drawings.sheet import (
    BLUE,
    CENTRE,
    INK,
    RED,
    STEEL,
    THIN,
    Key,
    Pen,
    Sheet,
    Spot,
    size_text,
)

Sizes = dict[str, float]
_PLATE, _FLANGE, _REQUIRED = Pen(BLUE, 0.7, fill="#c9d8ea"), Pen(fill="#f0f1f2"), Pen(RED, 1.0, "5 2.5")
_MIDDLE, _FOOT = 160.0, 296.0


def joints(source: Source) -> Iterator[Drawing]:
    recorded, tr = source.result.details.get("joints", {}), source.tr

    def checks(id: str, flange: str) -> list[Check]:
        return [check for check in source.checks[id] if check.subject == flange or not flange]

    def likeness(entry: tuple[str, str]) -> str:
        return repr((recorded[entry[0]][entry[1]], [standing(check) for check in checks(*entry)]))

    entries = [(id, flange) for id, flanges in recorded.items() for flange in flanges]
    for index, alike in enumerate(grouped(entries, likeness).values()):
        (id, flange), sheet = alike[0], Sheet()
        sizes, own = recorded[id][flange], checks(id, flange)
        thickness = [check for check in own if check.rule == "joint.diaphragm-thickness"]
        required = next((check.demand for check in thickness), None)
        _plan(sheet, sizes, tr)
        _section(sheet, sizes, required, tr)
        sheet.legend(_notes(sizes, required, worst(thickness), own, tr), _FOOT + 34, right=370, stacked=True)
        if required:
            _thicknesses(sheet, sizes["diaphragm_thickness_mm"], required, tr)
        ids, flanges = (list(dict.fromkeys(column)) for column in zip(*alike, strict=True))
        title = ", ".join([source.titled(tr("Diaphragm joint"), ids), *map(tr, filter(None, flanges))])
        caption = tr(
            "R runs to the middle of the column's wall, and Db from there to the manhole. The required "
            "thickness makes up for the manhole, by a published research proposal."
        )
        yield finished(sheet, f"joint-{index + 1}", JOINTS, title, caption, ids)


def _disc(radius: float) -> shapely.Geometry:
    return shapely.Point(0, 0).buffer(radius, 24)


def _plan(sheet: Sheet, sizes: Sizes, tr: Translate) -> None:
    R, t_c, half = sizes["column_radius_mm"], sizes["column_thickness_mm"], sizes["beam_width_mm"] / 2
    outer, hole, end = R + t_c / 2, R - sizes["web_height_mm"], 1.4 * R
    scale = fitting_scale((outer + end, 2 * outer), (290, 220))
    view = View(scale, 30 + scale * outer, _MIDDLE)
    sheet.text(tr("Plan"), Spot(view.left, 14), bold=True)
    sheet.area(view.shape(shapely.box(0, -half, end, half).difference(_disc(R))), _FLANGE, "flange")
    if sizes["diaphragm_thickness_mm"]:
        sheet.area(view.shape(_disc(R).difference(_disc(hole))), _PLATE, "diaphragm")
        if t_r := sizes.get("rib_thickness_mm"):
            sheet.area(view.shape(_disc(hole).difference(_disc(hole - t_r))), STEEL, "rib")
        dimension(sheet, view, (-hole, hole), view.y(-outer) + 18, view.y(0), "Ø{}")
    sheet.area(view.shape(_disc(outer).difference(_disc(outer - t_c))), STEEL, "column")
    sheet.line(view.points([(-1.1 * outer, 0), (1.05 * end, 0)]), CENTRE)
    reach = min(half, R)
    corner = sqrt(R**2 - reach**2)
    sheet.line(view.points([(corner, reach), (0, 0), (corner, -reach)]), THIN)
    dimension(sheet, view, (-outer, outer), view.y(outer) - 12, view.y(0), "Ø{}")
    dimension(sheet, view, (-half, half), view.x(end) + 22, view.x(end) + 3, upright=True)
    angles = np.linspace(0, asin(reach / R), 9)
    sheet.line(view.points(np.c_[np.cos(angles), np.sin(angles)] * 16 / scale), THIN)
    sheet.text("α", Spot(view.left + 23, _MIDDLE - 6))
    scale_bar(sheet, view, tr, _FOOT + 4)


def _section(sheet: Sheet, sizes: Sizes, required: float | None, tr: Translate) -> None:
    """From the column's axis out to the flange, whose middle is level zero."""
    R, t_c, t_bf = sizes["column_radius_mm"], sizes["column_thickness_mm"], sizes["flange_thickness_mm"]
    t_d, offset, hole = sizes["diaphragm_thickness_mm"], sizes["offset_mm"], R - sizes["web_height_mm"]
    b_r, t_r = sizes.get("rib_width_mm") or 0.0, sizes.get("rib_thickness_mm") or 0.0
    inner, end, half = R - t_c / 2, 1.3 * R + t_c, max(0.3 * R, offset + b_r / 2 + t_d + t_bf)
    scale = fitting_scale((end, 2 * half), (280, 170))
    view = View(scale, 400, _MIDDLE)
    sheet.text(tr("Section through the flange"), Spot(545, 14), bold=True)
    sheet.line(view.points([(0, -half), (0, half)]), CENTRE)
    sheet.area(view.shape(shapely.box(inner, -half, inner + t_c, half)), STEEL, "wall")
    sheet.area(view.shape(shapely.box(inner + t_c, -t_bf / 2, end, t_bf / 2)), _FLANGE, "flange-section")
    top, beside = view.y(half), view.x(inner + t_c) + 14
    leader(
        sheet,
        view.points((end * 0.9, -t_bf / 2)),
        Spot(view.x(end * 0.9) + 10, view.y(-t_bf) + 30, "start"),
        f"tbf = {size_text(t_bf)}",
    )
    leader(
        sheet,
        view.points((inner + t_c, 0.7 * half)),
        Spot(beside, top + 4, "start"),
        f"tc = {size_text(t_c)}",
    )
    dimension(sheet, view, (0, R), top - 32, top - 3, "R = {}")
    if t_d:
        plate = shapely.box(hole, offset - t_d / 2, inner, offset + t_d / 2)
        sheet.area(view.shape(plate), _PLATE, "provided")
        dimension(sheet, view, (hole, R), top - 12, view.y(offset + max(t_d, b_r) / 2) - 3, "Db = {}")
        tip = view.points(((hole + 3 * inner) / 4, offset - t_d / 2))
        leader(sheet, tip, Spot(tip[0] - 8, view.y(-half) + 14, "end"), f"td = {size_text(t_d)}")
    if b_r:
        sheet.area(view.shape(shapely.box(hole - t_r, offset - b_r / 2, hole, offset + b_r / 2)), STEEL)
    if required:
        needed = shapely.box(hole, offset - required / 2, inner, offset + required / 2)
        sheet.area(view.shape(needed), _REQUIRED, "required")
    scale_bar(sheet, view, tr, _FOOT + 4, 390)


def _thicknesses(sheet: Sheet, provided: float, required: float, tr: Translate) -> None:
    """As bars, since a millimetre does not show in the section."""
    box = (470.0, _FOOT + 34, 690.0, _FOOT + 74)
    chart = Chart(
        sheet, box, Range.around(tr("Thickness (mm)"), [provided, required]), Range("", 0, 1, 1)
    ).frame()
    for y, name, size, pen in ((4, "provided", provided, _PLATE), (23, "required", required, _REQUIRED)):
        sheet.rectangle((box[0], box[1] + y, chart.x(size), box[1] + y + 13), pen, f"{name}-bar")
        sheet.text(tr(name), Spot(box[0] - 5, box[1] + y + 10, "end"))


def _notes(
    sizes: Sizes, required: float | None, verdict: str, checks: Sequence[Check], tr: Translate
) -> Iterator[Key]:
    if t_d := sizes["diaphragm_thickness_mm"]:
        yield Key(tr(f"thickness provided: {size_text(t_d)} mm"), _PLATE)
        needed = f"{required:.2f} mm, " if required else ""
        yield Key(f"{tr('thickness required')}: {needed}{tr(verdict)}", _REQUIRED)
    else:
        yield Key(tr("There is no diaphragm behind this flange."), Pen(RED, 2.0), "cross")
    if b_r := sizes.get("rib_width_mm"):
        rib = f"{size_text(b_r)} × {size_text(sizes['rib_thickness_mm'])}"
        yield Key(tr(f"rib round the manhole: {rib} mm"), Pen(fill=INK))
    angle = degrees(asin(min(sizes["beam_width_mm"] / 2 / sizes["column_radius_mm"], 1)))
    yield Key(tr(f"Joint angle α = {angle:.1f}°"))
    if offset := sizes["offset_mm"]:
        yield Key(tr(f"The diaphragm is {size_text(offset)} mm out of line with the flange."))
    yield Key(f"{tr('Worst of all checks of this joint')}: {tr(worst(checks))}")
