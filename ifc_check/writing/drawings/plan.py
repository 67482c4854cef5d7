"""The framing plan, turned so that each strip lies along the sheet."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifc_check.scene import Body
from ifc_check.writing.drawings.drafting import View, chain, fitting_scale, scale_bar
from ifc_check.writing.drawings.drawing import GEOMETRY, Drawing, finished
from ifc_check.writing.drawings.layout import Layout, Strip, strips
from ifc_check.writing.drawings.section_names import SectionNames
from ifc_check.writing.drawings.sheet import (
    BLUE,
    GREY,
    HIDDEN,
    INK,
    WIDTH,
    Floats,
    Key,
    Pen,
    Sheet,
    Spot,
    text_width,
)
from ifc_check.writing.drawings.solids import corners, plan_outline

_GIRDER, _BRACE, _BEARING, _CHANGE = Pen(INK, 1.6), Pen(GREY, 0.9), Pen(fill="#fff"), Pen(BLUE, 1.6)
_BOX = Pen(GREY, 0.5, fill="#dbe3ec")
_ROOM, _TOP = (630, 380), 32.0
# How far round the girders a long abutment is shown.
_AROUND = 5000.0


class _Part:
    """One strip, in mm along and to the left of its chord."""

    def __init__(self, layout: Layout, strip: Strip) -> None:
        self.layout, self.strip, line = layout, strip, layout.line
        self._origin = line.point(strip.start)
        x, y = (chord := line.point(strip.end) - self._origin) / max(float(np.linalg.norm(chord)), 1.0)
        self._turn = np.array([(x, -y), (y, x)])
        self.start, self.end = strip.window(layout.length(layout.reference))
        self.ids = [id for id, station in layout.places.items() if self.start <= station <= self.end]
        self.girders, self.reaches = {}, {}
        for id, own in layout.lines.items():
            stations = np.linspace(0, own.length, 2 + int(own.length // 1000))
            places = line.stations(own.point(stations))
            stations = stations[(places >= self.start) & (places <= self.end)]
            if len(stations) > 1:
                self.reaches[id] = stations[0], stations[-1]
                self.girders[id] = self.turned(own.point(stations[[0, -1]] if own.is_straight else stations))
        self.boxes = [
            shapely.LineString(points).buffer(segment["web_spacing_top_mm"] / 2, cap_style="flat")
            for id, points in self.girders.items()
            for segment in layout.source.components[id].properties.get("segments", [])[:1]
            if "web_spacing_top_mm" in segment
        ]
        points = np.vstack([*self.girders.values(), shapely.get_coordinates(self.boxes)])
        around = shapely.box(*(points.min(axis=0) - _AROUND), *(points.max(axis=0) + _AROUND))
        self.seats = [
            shapely.transform(plan_outline(self.bodies(id)), self.turned).intersection(around)
            for id in self.of_kind("pier_cap", "pier_column", "abutment")
        ]
        self.bearings = [self.turned(corners(self.bodies(id))).mean(axis=0) for id in self.of_kind("bearing")]
        points = np.vstack([points, shapely.get_coordinates(self.seats), *self.bearings])
        self.low, self.high = points.min(axis=0), points.max(axis=0)

    def turned(self, points: Floats) -> Floats:
        return (points[..., :2] - self._origin) @ self._turn

    def of_kind(self, *kinds: str) -> list[str]:
        return [id for id in self.ids if self.layout.source.components[id].kind in kinds]

    def bodies(self, id: str) -> list[Body]:
        return self.layout.source.bodies[id]


def framing_plans(layout: Layout, sections: SectionNames) -> Iterator[Drawing]:
    if layout.reference not in sections.stretches:
        return
    tr, supports = layout.source.tr, layout.supports(layout.reference)
    parts = [_Part(layout, strip) for strip in strips(supports, layout.length(layout.reference))]
    scale = fitting_scale(np.max([part.high - part.low for part in parts], axis=0), _ROOM)
    labels = layout.support_names(layout.reference)
    for part in parts:
        sheet = Sheet()
        view = View(scale, (WIDTH - scale * (part.low[0] + part.high[0])) / 2, _TOP + scale * part.high[1])
        keys = _framing(sheet, view, part, sections)
        for index in part.strip.supports:
            x = view.x(part.turned(layout.line.point(supports[index].station))[0])
            sheet.label(labels[index], [Spot(x, _TOP - 9)], bold=True)
        if all(line.is_straight for line in layout.lines.values()):
            _spacings(sheet, view, part)
        sheet.legend(keys, max(sheet.bottom + 14, view.y(part.low[1]) + 12))
        scale_bar(sheet, view, tr, sheet.bottom + 12)
        caption = tr("The girders' centre lines, from above. Stations rise to the right.")
        title = part.strip.title(layout.source, layout.title(tr("Framing plan")))
        ids = [*part.girders, *part.of_kind("cross_beam", "bearing")]
        yield finished(sheet, layout.id("plan", part.strip.number), GEOMETRY, title, caption, ids)


def _framing(sheet: Sheet, view: View, part: _Part, sections: SectionNames) -> list[Key]:
    layout, tr = part.layout, part.layout.source.tr
    for box in part.boxes:
        sheet.area(view.shape(box), _BOX)
    for seat in part.seats:
        sheet.area(view.shape(seat), HIDDEN)
    members = [
        _axis_of(part.turned(corners([body])))
        for id in part.of_kind("cross_beam")
        for body in part.bodies(id)
    ]
    braces = np.unique(view.points(np.reshape(members, (-1, 2, 2))).round(1), axis=0)
    sheet.lines(braces, _BRACE, "cross-beams")
    changes = []
    for id, points in part.girders.items():
        sheet.line(ends := view.points(points), _GIRDER, "girder")
        edge = min(ends[0, 0], view.x(part.low[0])) - 5
        sheet.label(id, [Spot(x, ends[0, 1] + 4, "end") for x in (edge, edge - text_width(id) - 3)])
        (first, last), line = part.reaches[id], layout.lines[id]
        for station in (start for start, *_ in sections.stretches[id][1:] if first < start < last):
            (x, y), middle = line.direction(station) * 3.5 / view.scale, line.point(station)
            changes.append(view.points(part.turned(middle + np.array([(-y, x), (y, -x)]))))
    sheet.lines(changes, _CHANGE, "section-changes")
    sheet.markers(view.points(np.reshape(part.bearings, (-1, 2))), "square", _BEARING, "bearings")
    keys = [
        (Key(tr("girder"), _GIRDER), True),
        (Key(tr("cross beam or bracing"), _BRACE), members),
        (Key(tr("change of section"), _CHANGE, "tick"), changes),
        (Key(tr("bearing"), _BEARING, "square"), part.bearings),
        (Key(tr("pier or abutment"), HIDDEN), part.seats),
    ]
    return [key for key, is_drawn in keys if is_drawn]


def _axis_of(points: Floats) -> Floats:
    """The two ends of the line along which they spread most."""
    middle = points.mean(axis=0)
    (xx, xy), (_, yy) = (points - middle).T @ (points - middle)
    angle = np.arctan2(2 * xy, xx - yy) / 2
    direction = np.array([np.cos(angle), np.sin(angle)])
    along = (points - middle) @ direction
    return middle + np.outer([along.min(), along.max()], direction)


def _spacings(sheet: Sheet, view: View, part: _Part) -> None:
    offsets = np.unique(np.round([points[-1, 1] for points in part.girders.values()]))
    chain(sheet, view, offsets.tolist(), view.x(part.high[0]) + 24, view.x(part.high[0]) + 4, upright=True)
    components = part.layout.source.components
    ids = [
        id for id in part.of_kind("cross_beam") if components[id].properties.get("use") != "lateral bracing"
    ]
    rows = [
        part.layout.places[id] - part.strip.start
        for id in ids
        if np.ptp(part.turned(corners(part.bodies(id)))[:, 0]) < 1000
    ]
    stops = np.unique(np.round(rows))
    if len(stops) > 1 and np.diff(stops).min() > 1000:
        chain(sheet, view, stops.tolist(), view.y(part.low[1]) + 22, view.y(part.low[1]) + 4)
