"""The elevation, developed along a girder."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from ifc_check.scene import Body
from ifc_check.writing.drawings.drafting import View, dimension, fitting_scale, scale_bar
from ifc_check.writing.drawings.drawing import GEOMETRY, Drawing, finished
from ifc_check.writing.drawings.layout import SUBSTRUCTURE, Layout, Strip, Support, strips
from ifc_check.writing.drawings.section_names import SectionNames
from ifc_check.writing.drawings.sheet import BLUE, CENTRE, CONCRETE, INK, WIDTH, Key, Pen, Sheet, Spot
from ifc_check.writing.drawings.solids import joined, silhouette

_PENS = {
    "girder": Pen(INK, 0.6, fill="#b9c8d8"),
    "bearing": Pen(fill=INK),
    "deck": Pen(INK, 0.5, fill="#d2d2ce"),
}
_ROOM, _TOP, _LOW = (660, 330), 96.0, 48.0


def _side_view(layout: Layout, bodies: Sequence[Body]) -> shapely.Geometry:
    points, faces = joined(bodies)
    return silhouette(np.c_[layout.line.stations(points), points[:, 2]], faces)


def _shapes(layout: Layout) -> list[tuple[str, str, shapely.Geometry]]:
    """Id, kind and outline, from the back to the front."""
    source, reference = layout.source, layout.reference
    shown = [
        *layout.of_kind(*SUBSTRUCTURE),
        *(layout.fittings(reference, "bearing") or layout.of_kind("bearing")),
    ]
    shown += [*layout.of_kind("deck"), *(c for c in layout.of_kind("girder") if c.id == reference)]
    found = []
    for component in shown:
        bodies = source.bodies[component.id]
        for own in [[body] for body in bodies] if component.kind in SUBSTRUCTURE else [bodies]:
            if own and not (shape := _side_view(layout, own)).is_empty:
                found.append((component.id, component.kind, shape))
    return found


def elevations(layout: Layout, sections: SectionNames) -> Iterator[Drawing]:
    shapes, length, tr = _shapes(layout), layout.length(layout.reference), layout.source.tr
    outlines = np.array([shape for *_, shape in shapes], object)
    supports, labels = layout.supports(layout.reference), layout.support_names(layout.reference)
    bounds, windows = shapely.bounds(outlines).reshape(-1, 4), []
    for strip in strips(supports, length):
        left, right = strip.window(length)
        near = np.flatnonzero((bounds[:, 2] > left) & (bounds[:, 0] < right))
        clipped = shapely.clip_by_rect(outlines[near], left, -1e12, right, 1e12)
        if not shapely.is_empty(clipped).all():
            windows.append((strip, near, clipped, shapely.total_bounds(clipped)))
    if not windows:
        return
    size = np.max([box[2:] - box[:2] for *_, box in windows], axis=0)
    scale = fitting_scale(size, _ROOM)
    exaggeration = next((n for n in (1, 2, 3) if n * size[1] * scale >= _LOW / 2), 4)
    for strip, near, clipped, (left, low, right, high) in windows:
        sheet = Sheet()
        view = View(
            scale, (WIDTH - scale * (left + right)) / 2, _TOP + high * scale * exaggeration, exaggeration
        )
        drawn = set()
        for index, shape in zip(near, clipped, strict=True):
            if (outline := tuple(np.round(shape.bounds, -1))) not in drawn and not shape.is_empty:
                drawn.add(outline)
                sheet.area(view.shape(shape), _PENS.get(shapes[index][1], CONCRETE), shapes[index][1])
        _spans(sheet, view, strip, supports, labels, view.y(low))
        stretches = _section_changes(sheet, view, strip, sections.stretches.get(layout.reference, []))
        if not stretches:
            dimension(sheet, view, (strip.start, strip.end), 70, _TOP - 4)
        scale_bar(sheet, view, tr, view.y(low) + 22)
        lines = [] if layout.prefix else layout.source.result.bridge.support_lines
        if any(line["source"] == "assumption" for line in lines):
            sheet.legend([Key(tr("Supports that the model does not show are assumed."))])
        caption = tr(
            f"Developed along {layout.reference}. Spans are between its supports. Letters name sections."
            if stretches
            else f"Developed along {layout.reference}, whose length is the lower dimension."
        )
        title = strip.title(layout.source, layout.title(tr("Elevation")))
        ids = (shapes[index][0] for index in near)
        yield finished(sheet, layout.id("elevation", strip.number), GEOMETRY, title, caption, ids)


def _spans(
    sheet: Sheet, view: View, strip: Strip, supports: Sequence[Support], labels: Sequence[str], foot: float
) -> None:
    for index in strip.supports:
        x = view.x(supports[index].station)
        sheet.line([(x, _TOP - 6), (x, foot + 8)], CENTRE)
        sheet.label(labels[index], [Spot(x, 18)], bold=True)
    for before, after in pairwise(strip.supports):
        dimension(sheet, view, (supports[before].last, supports[after].first), 36, 48)


def _section_changes(
    sheet: Sheet, view: View, strip: Strip, stretches: Sequence[tuple[float, float, str]]
) -> bool:
    """A section that runs on into the next strip is dimensioned as far as the support."""
    shown = [(max(start, strip.start), min(end, strip.end), name) for start, end, name in stretches]
    shown = [stretch for stretch in shown if stretch[1] > stretch[0]]
    for start, end, name in shown:
        sheet.label(name, [Spot(view.x((start + end) / 2), 84)], BLUE, bold=True)
    for start, end, _ in shown:
        dimension(sheet, view, (start, end), 70, _TOP - 3)
    return bool(shown)
