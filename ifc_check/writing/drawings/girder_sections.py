"""Each distinct girder section, with the sizes that were checked."""

from collections.abc import Iterator, Sequence
from math import sqrt

import numpy as np
import shapely

from ifc_check.language import Translate
from ifc_check.writing.drawings.deck_section import clear_station
from ifc_check.writing.drawings.drafting import View, dimension, fitting_scale, leader, scale_bar
from ifc_check.writing.drawings.drawing import GEOMETRY, Drawing, Source, finished, names
from ifc_check.writing.drawings.layout import Layout
from ifc_check.writing.drawings.section_names import SectionNames, Sizes
from ifc_check.writing.drawings.sheet import (
    BLUE,
    CONCRETE,
    INK,
    STEEL,
    WIDTH,
    Key,
    Pen,
    Sheet,
    Spot,
    size_text,
)
from ifc_check.writing.drawings.solids import cut, is_plated

_TOP, _HEIGHT = 62.0, 200.0
_DROPS = {"bottom_cover": 12, "bottom_flange": -6, "web": 0, "top_flange": 16, "top_cover": 0}
_RIB = Pen(INK, 0.8, "2 1.5")


def _is_box(sizes: Sizes) -> bool:
    return "closed" in sizes


def _run(sizes: Sizes) -> float:
    return (sizes.get("web_spacing_top_mm", 0) - sizes.get("web_spacing_bottom_mm", 0)) / 2


def _plates(sizes: Sizes) -> dict[str, shapely.Geometry]:
    """From the bottom up, about the middle of the soffit."""
    found, level = {}, 0.0
    top, bottom = (sizes.get(f"web_spacing_{side}_mm", 0) / 2 for side in ("top", "bottom"))
    for name in ("bottom_cover", "bottom_flange", "web", "top_flange", "top_cover"):
        if (t := sizes.get(f"{name}_thickness_mm")) is None:
            continue
        if name == "web":
            height = sqrt(max(sizes["web_depth_mm"] ** 2 - _run(sizes) ** 2, 0))
            half = t / 2 * sizes["web_depth_mm"] / max(height, 1)
            outline = [(bottom - half, 0), (bottom + half, 0), (top + half, height), (top - half, height)]
        else:
            height, half = t, sizes[f"{name}_width_mm"] / 2
            middle = top if name == "top_flange" and not sizes.get("closed") else 0.0
            outline = [(middle - half, 0), (middle + half, 0), (middle + half, t), (middle - half, t)]
        right = np.add(outline, (0, level))
        sides = [right, right * (-1, 1)] if right[:, 0].mean() > 1 else [right]
        found[name], level = shapely.multipolygons(shapely.polygons(sides)), level + height
    return found


def girder_sections(source: Source, sections: SectionNames) -> Iterator[Drawing]:
    plates = {name: _plates(sizes) for name, sizes in sections.sizes.items()}
    if not plates:
        return
    _, _, half, depth = shapely.total_bounds([plate for own in plates.values() for plate in own.values()])
    is_wide = half > depth / 3 or any(map(_is_box, sections.sizes.values()))
    count = 1 if half > depth else 2 if is_wide else 3
    scale, tr = fitting_scale((2 * half, depth), (WIDTH / count - 150, _HEIGHT)), source.tr
    for first in range(0, len(plates), count):
        sheet, shown = Sheet(), list(plates)[first : first + count]
        for index, name in enumerate(shown):
            middle = WIDTH * (index + 0.5) / len(shown)
            view = View(scale, middle - 12, _TOP + scale * depth)
            sheet.text(tr(f"Section {name}"), Spot(middle, 16), BLUE, bold=True)
            sheet.label(names(sections.girders[name]), [Spot(middle, 31)])
            _section(sheet, view, sections.sizes[name], plates[name])
            notes = [Key(note) for note in _notes(sections.sizes[name], tr) if note]
            sheet.legend(notes, view.base + 46, middle - 70, middle + WIDTH / count / 2 - 8)
        scale_bar(sheet, view, tr, sheet.bottom + 14)
        caption = tr("Plates are width × thickness, as measured. A web's width is its clear depth.")
        ids = (girder for name in shown for girder in sections.girders[name])
        title = f"{tr('Girder sections')}: {', '.join(shown)}"
        yield finished(sheet, f"girder-sections-{first // count + 1}", GEOMETRY, title, caption, ids)


def _section(sheet: Sheet, view: View, sizes: Sizes, plates: dict[str, shapely.Geometry]) -> None:
    left, low, right, high = shapely.total_bounds(list(plates.values()))
    below = view.y(low) + 24
    for name, plate in plates.items():
        sheet.area(view.shape(plate), STEEL, name.replace("_", "-"))
        tip = view.points(shapely.get_coordinates(plate.geoms[0])[1:3].mean(axis=0))
        width = sizes["web_depth_mm" if name == "web" else f"{name}_width_mm"]
        text = f"{size_text(width)} × {size_text(sizes[f'{name}_thickness_mm'])}"
        below = min(tip[1] + _DROPS[name], below - 14)
        leader(sheet, tip, Spot(view.x(right) + 16, below, "start"), text)
    dimension(sheet, view, (low, high), view.x(left) - 16, view.x(left) - 3, upright=True)
    for side, level, outwards in (("top", high, -1), ("bottom", low, 1)):
        plate = plates.get(f"{side}_flange")
        width = sizes.get(f"web_spacing_{side}_mm") or sizes.get(f"{side}_flange_width_mm", 0)
        y = view.y(level)
        dimension(
            sheet, view, (-width / 2, width / 2), y + 7 + 17 * outwards + 4 * (outwards < 0), y + 3 * outwards
        )
        if plate and (count := sizes.get(f"{side}_ribs")):
            xs = np.linspace(view.x(-width / 2), view.x(width / 2), count + 2)[1:-1]
            sheet.lines([[(x, y), (x, y - 12 * outwards)] for x in xs], _RIB, "ribs")


def _notes(sizes: Sizes, tr: Translate) -> Iterator[str]:
    own = {name.removesuffix("_steel"): grade for name, grade in sizes.items() if name.endswith("_steel")}
    yield from (f"{tr(name.replace('_', ' '))}: {grade or '?'}" for name, grade in own.items())
    if not own:
        yield f"{tr('Steel grade')}: {sizes['steel'] or tr('not in the model')}"
    if _is_box(sizes):
        yield tr("Widths are between the webs' centres.")
    if sizes.get("top_ribs") or sizes.get("bottom_ribs"):
        yield tr("Dashed ribs show their number only.")


def other_sections(layout: Layout) -> Iterator[Drawing]:
    """Girders that are neither an I nor a box of steel, as their meshes are cut."""
    source, tr = layout.source, layout.source.tr
    alike: list[tuple[shapely.Geometry, list[str]]] = []
    for girder in layout.of_kind("girder"):
        # A trough shows whole in the cross-section of the bridge.
        if girder.properties.get("segments") or girder.id not in layout.lines:
            continue
        plane = layout.lines[girder.id].across(clear_station(layout, girder.id))
        if (shape := cut(source.bodies[girder.id], *plane)).area:
            ids = next((ids for other, ids in alike if np.allclose(_gist(other), _gist(shape), 0.005)), [])
            alike += [] if ids else [(shape, ids)]
            ids.append(girder.id)
    for first in range(0, len(alike), 3):
        sheet, shown = Sheet(), alike[first : first + 3]
        scale = fitting_scale([_gist(shape)[:2] for shape, _ in shown], (WIDTH / len(shown) - 70, _HEIGHT))
        for index, (shape, ids) in enumerate(shown):
            middle, (left, low, right, high) = WIDTH * (index + 0.5) / len(shown), shape.bounds
            view = View(scale, middle - scale * (left + right) / 2, _TOP - 10 + scale * high)
            sheet.label(names(ids), [Spot(middle, 16)], bold=True)
            outlined(sheet, view, shape)
            sheet.bottom = max(sheet.bottom, view.y(low))
        scale_bar(sheet, view, tr, sheet.bottom + 18)
        caption = tr("Cut from the model near the middle of the first span.")
        title, id = layout.title(tr("Girder sections")), layout.id("other-sections", first // 3 + 1)
        yield finished(sheet, id, GEOMETRY, title, caption, (girder for _, ids in shown for girder in ids))


def _gist(shape: shapely.Geometry) -> Sequence[float]:
    left, low, right, high = shape.bounds
    return right - left, high - low, shape.area


def outlined(sheet: Sheet, view: View, shape: shapely.Geometry) -> None:
    left, low, right, high = shape.bounds
    sheet.area(view.shape(shape), STEEL if is_plated(shape) else CONCRETE, "section")
    dimension(sheet, view, (left, right), view.y(high) - 14, view.y(high) - 3)
    dimension(sheet, view, (low, high), view.x(left) - 16, view.x(left) - 3, upright=True)
