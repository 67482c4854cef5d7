"""Cross-sections of the bridge, cut from its meshes."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifc_check.writing.drawings.drafting import View, chain, dimension, fitting_scale, scale_bar
from ifc_check.writing.drawings.drawing import GEOMETRY, Drawing, finished
from ifc_check.writing.drawings.layout import SUBSTRUCTURE, Layout
from ifc_check.writing.drawings.sheet import CENTRE, CONCRETE, GREY, INK, STEEL, WIDTH, Pen, Sheet, Spot
from ifc_check.writing.drawings.solids import (
    Alignment,
    Plane,
    corners,
    cut,
    is_plated,
    long_axis,
    silhouette,
    upright_plane,
)

_CUT_CONCRETE, _BEYOND = Pen(GREY, 0.8, fill=CONCRETE.fill, hatch="/"), Pen(GREY, 0.5, fill="#f3f4f5")
_FACE = Pen(fill="#b9c8d8")
_ROOM, _TOP = (580, 400), 56.0
# A curved bridge may pass through the plane a second time, further on.
_SAME_PLACE = 10_000.0
_SLIGHT, _PAST_A_JOINT = 100.0, 800.0


class _Section:
    def __init__(self, layout: Layout, station: float, plane: Plane, kinds: tuple[str, ...]) -> None:
        self.layout, self.station = layout, station
        self.origin, self.axes = plane
        self.shapes: dict[str, shapely.Geometry] = {}
        for component in layout.of_kind(*kinds):
            if abs(layout.places.get(component.id, station) - station) > _SAME_PLACE:
                continue
            pieces = shapely.get_parts(cut(layout.source.bodies[component.id], self.origin, self.axes))
            pieces = pieces[shapely.area(pieces) > 0]
            middles = self.origin + shapely.get_coordinates(shapely.centroid(pieces)) @ self.axes[:2]
            if len(here := pieces[np.abs(layout.line.stations(middles) - station) < _SAME_PLACE]):
                self.shapes[component.id] = shapely.multipolygons(here)

    def of_kind(self, *kinds: str) -> dict[str, shapely.Geometry]:
        components = self.layout.source.components
        return {id: shape for id, shape in self.shapes.items() if components[id].kind in kinds}

    def bounds(self, *kinds: str) -> list[float]:
        return shapely.total_bounds(list((self.of_kind(*kinds) or self.shapes).values())).tolist()

    def centres(self) -> dict[str, float]:
        """Where each girder's line meets the plane."""
        found = {}
        for id in self.of_kind("girder").keys() & self.layout.lines.keys():
            line = self.layout.lines[id]
            point = line.point(line.stations(self.origin[None])[0])
            found[id] = float((point - self.origin[:2]) @ self.axes[0, :2])
        return dict(sorted(found.items(), key=lambda item: (item[1], item[0])))


def clear_station(layout: Layout, girder: str) -> float:
    """Near the middle of its first span, and away from stiffeners and diaphragms."""
    stations = [support.station for support in layout.supports(girder)]
    middle = sum(stations[:2]) / 2 if len(stations) > 1 else layout.lines[girder].length / 2
    plates = [c.properties.get("station_mm", 0.0) for c in layout.fittings(girder, "stiffener")]
    plates += layout.source.components[girder].properties.get("diaphragms_mm", [])
    trials = (round(middle, -2) - back for back in range(300, 2000, 200))
    return float(next((x for x in trials if all(abs(x - plate) > 150 for plate in plates)), middle))


def cross_sections(layout: Layout) -> Iterator[Drawing]:
    tr, kinds, along = layout.source.tr, ("deck", "barrier", "girder"), layout.reference
    station = clear_station(layout, along)
    in_span = _Section(layout, station, layout.line.across(station), kinds)
    if in_span.shapes:
        caption = tr(
            f"Cut from the model at {station / 1000:.1f} m along {along}, looking towards rising stations. "
            "Pale shapes lie beside the cut."
        )
        yield _drawn(in_span, layout.id("deck-section"), tr("Cross-section of the deck"), caption)
    for column in [c.id for c in layout.of_kind("pier_column") if c.id in layout.places][:1]:
        pier = column.partition("-")[0]
        station, plane = _through(layout, pier, column)
        at_pier = _Section(layout, station, plane, (*SUBSTRUCTURE, "joint", "bearing", *kinds))
        if at_pier.of_kind("pier_column"):
            caption = tr(
                f"Cut from the model along the pier, at {station / 1000:.1f} m along {along}, looking "
                "towards rising stations. Pale shapes lie beside the cut."
            )
            yield _drawn(at_pier, layout.id("pier-section"), tr(f"Cross-section at pier {pier}"), caption)


def _through(layout: Layout, pier: str, column: str) -> tuple[float, Plane]:
    """The station and the plane of a pier, which is skew if its cap or its row of columns is."""
    bodies, ahead = layout.source.bodies, layout.line.direction(layout.places[column])
    parts = [c.id for c in layout.of_kind("pier_cap", "pier_column") if c.id.startswith(f"{pier}-")]
    ends = long_axis([body for id in parts for body in bodies[id]]) if len(parts) > 1 else None
    if ends is not None:
        normal = Alignment(ends).direction(0)[::-1] * (1, -1)
        ahead = normal * np.sign(normal @ ahead) if abs(normal @ ahead) > 0.4 else ahead
    points = corners(bodies[column])
    middle = (points.min(axis=0) + points.max(axis=0))[:2] / 2
    station = layout.places[column]
    station += (middle - layout.line.point(station)) @ ahead / (layout.line.direction(station) @ ahead)
    # Just off the middle, where a mesh may have a seam.
    return float(station), upright_plane(middle + 0.5 * ahead, ahead)


def _drawn(section: _Section, id: str, title: str, caption: str) -> Drawing:
    layout, sheet, (left, low, right, high) = section.layout, Sheet(), section.bounds()
    source, scale = layout.source, fitting_scale((right - left, high - low), _ROOM)
    view = View(scale, (WIDTH - scale * (left + right)) / 2, _TOP + scale * high)
    _beyond(sheet, view, section)
    for component, shape in section.shapes.items():
        record = source.components[component]
        is_plate = record.kind in ("bearing", "joint") or is_plated(shape)
        # A diaphragm that lies in the plane is cut along its face.
        face = _FACE if "steel" in record.properties or record.properties.get("segments") else _CUT_CONCRETE
        sheet.area(view.shape(shape), STEEL if is_plate else face, record.kind)
        if not is_plate:
            sheet.area(view.shape(shape), Pen(INK, 0.8))
    _widths(sheet, view, section)
    _heights(sheet, view, section)
    scale_bar(sheet, view, source.tr, max(sheet.bottom, view.y(low)) + 18)
    return finished(sheet, id, GEOMETRY, layout.title(title), caption, section.shapes)


def _beyond(sheet: Sheet, view: View, section: _Section) -> None:
    layout = section.layout
    gaps = {
        c.id: abs(layout.places[c.id] - section.station)
        for c in layout.of_kind("cross_beam")
        if c.id in layout.places and c.properties.get("use") != "lateral bracing"
    }
    nearest = min(gaps, key=gaps.__getitem__, default="")
    row = [
        id for id in gaps if gaps[id] < _SAME_PLACE and abs(layout.places[id] - layout.places[nearest]) < 1500
    ]
    hollow = [id for id, shape in section.of_kind("pier_cap", "pier_column").items() if is_plated(shape)]
    if section.of_kind("pier_column") and not section.of_kind("girder"):
        # The cut runs through the gap between the girders' ends.
        plane = section.origin + _PAST_A_JOINT * section.axes[2], section.axes
        for shape in _Section(layout, section.station, plane, ("girder",)).shapes.values():
            sheet.area(view.shape(shape), _BEYOND)
    for id in row + hollow:
        is_pier = bool(section.of_kind("pier_column"))
        origin, axes = (section.origin, section.axes) if is_pier else layout.line.across(layout.places[id])
        for body in layout.source.bodies[id]:
            sheet.area(view.shape(silhouette((corners([body]) - origin) @ axes[:2].T, body.faces)), _BEYOND)


def _widths(sheet: Sheet, view: View, section: _Section) -> None:
    left, _, right, _ = section.bounds("deck" if section.of_kind("deck") else "girder")
    dimension(sheet, view, (left, right), 20, _TOP - 4)
    barriers = sorted(shape.bounds[::2] for own in section.of_kind("barrier").values() for shape in own.geoms)
    faces = [face for sides in barriers for face in sides if left + _SLIGHT < face < right - _SLIGHT]
    if faces and section.of_kind("deck") and np.diff([left, *faces, right]).min() > _SLIGHT:
        chain(sheet, view, [left, *faces, right], 40, _TOP - 4)
    low = view.y(section.bounds()[1])
    columns = section.of_kind("pier_column")
    for shape in columns.values():
        x_1, y_1, x_2, y_2 = shape.bounds
        level = (y_1 + y_2) / 2
        across = shape.intersection(shapely.LineString([(x_1, level), (x_2, level)]))
        if not across.is_empty:
            dimension(sheet, view, (across.bounds[0], across.bounds[2]), view.y(level))
    centres = {} if columns else section.centres()
    for girder, offset in centres.items():
        sheet.line([(view.x(offset), _TOP), (view.x(offset), low + 6)], CENTRE)
        sheet.label(girder, [Spot(view.x(offset), low + 18)], bold=True)
    edges = (left, right) if section.of_kind("deck") and centres else ()
    overhangs = [edge for edge in edges if all(abs(edge - x) > _SLIGHT for x in centres.values())]
    stops = sorted([*centres.values(), *overhangs])
    chain(sheet, view, stops, low + 40, low + 24)


def _heights(sheet: Sheet, view: View, section: _Section) -> None:
    """Of the outer girder and the slab over it, or of the parts of a pier."""
    left, _, right, _ = section.bounds()
    centres = list(section.centres().items())
    if section.of_kind("pier_column"):
        for kind in filter(section.of_kind, ("footing", "pier_column", "pier_cap")):
            _, low, reach, high = section.bounds(kind)
            at = view.x(right) + (44 if kind == "pier_column" else 22)
            dimension(sheet, view, (low, high), at, view.x(reach) + 3, upright=True)
        return
    for girder, _ in centres[-1:]:
        _, low, reach, high = section.shapes[girder].bounds
        dimension(sheet, view, (low, high), view.x(right) + 24, view.x(reach) + 3, upright=True)
    offsets = [offset for _, offset in centres]
    x = float(np.mean(offsets[:2])) if len(offsets) > 1 else (left + right) / 2
    for shape in section.of_kind("deck").values():
        slab = shape.intersection(shapely.LineString([(x, shape.bounds[1]), (x, shape.bounds[3])]))
        if slab.length:
            dimension(
                sheet,
                view,
                (slab.bounds[1], slab.bounds[3]),
                view.x(x),
                view.x(x) + 4,
                upright=True,
                aside=True,
            )
