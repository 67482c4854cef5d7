"""Each distinct column section, with its bars."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from ifc_check.language import Translate
from ifc_check.result import ComponentRecord
from ifc_check.writing.drawings.drafting import View, dimension, fitting_scale, scale_bar
from ifc_check.writing.drawings.drawing import PIERS, Drawing, Source, finished, grouped
from ifc_check.writing.drawings.sheet import BLUE, CENTRE, CONCRETE, INK, STEEL, Key, Pen, Sheet, size_text
from ifc_check.writing.drawings.solids import corners, cut, is_plated

Section = dict[str, Any]
_BAR, _HOOP = Pen(INK, 0.3, fill=INK), Pen(BLUE, 1.1)
_ROOM, _LEFT, _TOP, _NOTES = (330, 230), 56.0, 44.0, 430.0


def _section_of(source: Source, column: ComponentRecord) -> Section:
    """As it was checked, or else as it was measured, or else as its mesh is cut at half its height."""
    if recorded := source.result.details.get("column_sections", {}).get(column.id):
        return recorded
    sizes = column.properties
    is_round = "along_mm" not in sizes
    if "shape" in sizes and (not is_round or "diameter_mm" in sizes):
        sides = ("diameter", "diameter") if is_round else ("along", "across")
        size, void = ([sizes.get(f"{prefix}{side}_mm", 0.0) for side in sides] for prefix in ("", "void_"))
        return {"round": is_round, "size_mm": size, "void_mm": void, "steel": sizes.get("section")}
    if not len(points := corners(source.bodies[column.id])):
        return {}
    x, y = np.cos(heading := np.radians(source.result.bridge.heading_deg or 0.0)), np.sin(heading)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    shape = cut(source.bodies[column.id], middle, np.array([(y, -x, 0), (x, y, 0), (0, 0, 1)]))
    if not shape.area:
        return {}
    low, high = np.reshape(shape.bounds, (2, 2))
    centred = shapely.transform(shape, lambda own: (own - (low + high) / 2).round())
    return {"outline": shapely.normalize(shapely.simplify(centred, 1)), "size_mm": (high - low)[::-1].round()}


def column_sections(source: Source) -> Iterator[Drawing]:
    sections = {column.id: _section_of(source, column) for column in source.of_kind("pier_column")}
    sections = source.result.details.get("column_sections", {}) | sections

    def likeness(id: str) -> str:
        section = sections[id]
        area = round(section["outline"].area, -4) if "outline" in section else 0
        return repr(section | {"outline": area, "bars_mm": sorted(map(tuple, section.get("bars_mm", [])))})

    for index, ids in enumerate(grouped(filter(sections.get, sections), likeness).values()):
        sheet, section, tr = Sheet(), sections[ids[0]], source.tr
        along, across = section["size_mm"]
        scale = fitting_scale((across, along), _ROOM)
        view = View(scale, _LEFT + _ROOM[0] / 2, _TOP + scale * along / 2)
        _draw(sheet, view, section)
        sheet.legend(_notes(section, tr), _TOP, _NOTES, stacked=True)
        scale_bar(sheet, view, tr, max(sheet.bottom, view.y(-along / 2)) + 22)
        caption = tr(
            "Cut from the model at half its height."
            if "outline" in section
            else "The section at the foot. The bridge runs up the page."
            if ids[0] in source.components
            else "The column sways up and down the page."
        )
        title = source.titled(tr("Column section"), ids)
        yield finished(sheet, f"column-section-{index + 1}", PIERS, title, caption, ids)


def _outline(is_round: bool, size: Sequence[float]) -> shapely.Geometry:
    along, across = size[0] / 2, size[1] / 2
    return shapely.Point(0, 0).buffer(along, 24) if is_round else shapely.box(-across, -along, across, along)


def _draw(sheet: Sheet, view: View, section: Section) -> None:
    (along, across), is_round = np.divide(section["size_mm"], 2), section.get("round", False)
    shape, void = (
        section.get("outline") or _outline(is_round, section["size_mm"]),
        section.get("void_mm", [0]),
    )
    if void[0]:
        shape = shape.difference(_outline(is_round, void))
    sheet.area(view.shape(shape), STEEL if is_plated(shape) else CONCRETE, "section")
    axes = [[(-across * 1.06, 0), (across * 1.06, 0)], [(0, -along * 1.06), (0, along * 1.06)]]
    sheet.lines(view.points(axes), CENTRE)
    if "core_mm" in section:
        centres = np.subtract(section["core_mm"], section["hoop_diameter_mm"] or 0)
        sheet.area(view.shape(_outline(is_round, centres.tolist())), _HOOP, "hoop")
    bars = [(view.x(-y), view.y(x), max(view.scale * d / 2, 0.8)) for x, y, d in section.get("bars_mm", [])]
    sheet.circles(bars, _BAR, "bars")
    dimension(
        sheet, view, (-across, across), _TOP - 18, view.y(0 if is_round else along) - 3, "Ø{}" * is_round
    )
    if not is_round:
        dimension(sheet, view, (-along, along), view.x(-across) - 18, view.x(-across) - 3, upright=True)
    if void[0]:
        dimension(sheet, view, (-void[1] / 2, void[1] / 2), view.y(0), text="Ø{}" * is_round)
    if void[0] and not is_round:
        dimension(
            sheet, view, (-void[0] / 2, void[0] / 2), view.x(across) + 22, view.x(void[1] / 2), upright=True
        )


def _notes(section: Section, tr: Translate) -> Iterator[Key]:
    counts = Counter(diameter for *_, diameter in section.get("bars_mm", []))
    for diameter, count in counts.items():
        yield Key(tr(f"{count} main bars of {size_text(diameter)} mm"), _BAR, "dot")
    if section.get("hoop_diameter_mm"):
        diameter, spacing = size_text(section["hoop_diameter_mm"]), size_text(section["hoop_spacing_mm"])
        yield Key(tr(f"hoops of {diameter} mm at {spacing} mm in the end zones"), _HOOP)
        if not section["round"]:
            along, across = section["hoop_legs"]
            yield Key(tr(f"Hoop legs: {along:g} up the page and {across:g} across it. Ties are not drawn."))
    if "core_mm" in section:
        cover = size_text(min(np.subtract(section["size_mm"], section["core_mm"])) / 2)
        yield Key(tr(f"Cover to the hoops: {cover} mm"))
    if section.get("steel"):
        yield Key(tr(f"Steel wall: {size_text((section['size_mm'][0] - section['void_mm'][0]) / 2)} mm"))
    elif not counts:
        yield Key(tr("No bars are drawn, since the result holds none for this column."))
