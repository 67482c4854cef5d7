"""What `inspect` prints."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.components import (
    LOOSE_BARS,
    UNRECOGNISED,
    WITHOUT_GEOMETRY,
    Component,
    CrossBeam,
    Stiffener,
)
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sections import Plate, PlateRole, Segment
from ifc_check.bridge.topology import Relation
from ifc_check.cli.summary import headline, show_assumptions
from ifc_check.cli.terminal import listed, say, table
from ifc_check.language import Translate
from ifc_check.result import Result

_NOT_UNDERSTOOD = (UNRECOGNISED, WITHOUT_GEOMETRY, LOOSE_BARS)
_MOST_ROWS = 15


def show_bridge(result: Result, bridge: Bridge, tr: Translate = str) -> None:
    say(headline(result, tr), "bold")
    sizes = {"Girder spacing": result.bridge.girder_spacing_mm, "Carriageway": result.bridge.carriageway_mm}
    for name, size in sizes.items():
        if size:
            say(f"{tr(name)}: {size:.0f} mm")
    if bridge.modelled_girders:
        x, y = (bridge.modelled_girders[0].axis.points[0] + bridge.origin[:2]) / 1000
        say(
            tr(
                f"Stations start at x = {x:.1f}, y = {y:.1f} m and run {result.bridge.heading_deg:g}° "
                "from the x axis. Girders are numbered from the right."
            )
        )
    _show_girders(bridge, tr)
    headings = ("Support line", "Station, m", "Skew", "Supports", "Carried by")
    table("Support lines", headings, _support_rows(bridge, tr), tr)
    for number, neighbour in enumerate(bridge.neighbours, 2):
        say("\n" + tr(f"Bridge {number}"), "bold")
        _show_girders(neighbour, tr)
    table("Other components", ("Kind", "Count", "Ids", "Size of the first"), _kind_rows(result, tr), tr)
    _show_not_understood(bridge, tr)
    show_assumptions(result, tr)


def _show_girders(bridge: Bridge, tr: Translate) -> None:
    alike: dict[tuple[object, ...], list[Girder]] = {}
    for girder in bridge.modelled_girders:
        title = f"{tr(girder.shape)}, " + tr(f"{girder.length / 1000:.2f} m long")
        title += ", " + tr(f"radius {radius / 1000:.0f} m") if (radius := girder.axis.radius) else ""
        shown = (title, *_segment_rows(girder, tr), *_attachments(girder, bridge, tr))
        alike.setdefault(shown, []).append(girder)
    for key, girders in alike.items():
        heading = f"{listed((girder.id for girder in girders), 12, tr)}: {key[0]}"
        rows = _segment_rows(girders[0], tr)
        columns = ("From, m", "To, m", "Web", "Top flange", "Bottom flange", "Steel")
        table(heading, [tr(column) for column in columns], rows)
        if not rows:
            say(f"\n{heading}, " + tr(f"{girders[0].outline.depth:.0f} mm deep"), "bold")
        for line in _attachments(girders[0], bridge, tr):
            say(line)


def _segment_rows(girder: Girder, tr: Translate) -> list[tuple[str, ...]]:
    stretches = {(s.start, s.end): (tr(s.reason), "", "", "") for s in (*girder.unmeasured, *girder.gaps)}
    cells = stretches | {(s.start, s.end): _segment_cells(s, tr) for s in girder.segments}
    return [(f"{start / 1000:.2f}", f"{end / 1000:.2f}", *cells[start, end]) for start, end in sorted(cells)]


def _segment_cells(segment: Segment, tr: Translate) -> tuple[str, str, str, str]:
    def size(role: PlateRole, cover: Plate | None) -> str:
        ends = (section.plate(role) for section in (segment.start_section, segment.end_section))
        plates = " → ".join(dict.fromkeys(f"{plate.width:g} × {plate.thickness:g}" for plate in ends))
        return f"{plates} + {cover.width:g} × {cover.thickness:g}" if cover else plates

    section = segment.start_section
    grades = [plate.grade.value if plate.grade else tr("unknown") for plate in segment.plates.values()]
    return (
        size(PlateRole.WEB, None),
        size(PlateRole.TOP_FLANGE, section.top_cover),
        size(PlateRole.BOTTOM_FLANGE, section.bottom_cover),
        grades[0] if len(set(grades)) == 1 else " / ".join(grades),
    )


def _attachments(girder: Girder, bridge: Bridge, tr: Translate) -> Iterator[str]:
    stiffeners = [stiffener for stiffener, _ in bridge.topology.into(girder, Relation.STIFFENS, Stiffener)]
    braces = bridge.topology.into(girder, Relation.BRACES, CrossBeam)
    stations = {
        "Transverse stiffeners": [s.station for s in stiffeners if not s.is_longitudinal],
        "Cross beams or frames": [place["station"] for _, place in braces],
    }
    for name, found in stations.items():
        steps = [after - before for before, after in pairwise(found) if after - before > 100]
        if steps:
            spacing = "–".join(dict.fromkeys(f"{step / 1000:.2f}" for step in (min(steps), max(steps))))
            yield tr(f"{name} at {len(steps) + 1} stations, {spacing} m apart")
    if runs := [f"{s.start / 1000:.2f}–{s.end / 1000:.2f} m" for s in stiffeners if s.is_longitudinal]:
        yield tr(f"Longitudinal stiffeners over {listed(runs, tr=tr)}")
    if girder.joints:
        joints = listed((f"{joint / 1000:.2f} m" for joint in girder.joints), tr=tr)
        yield tr(f"Jointed at {joints}")
    if girder.studs:
        yield tr(f"{len(girder.studs)} studs")


def _support_rows(bridge: Bridge, tr: Translate) -> Iterator[tuple[str, ...]]:
    for number, line in enumerate(bridge.support_lines, 1):
        supports = [support for own in line.supports.values() for support in own]
        bearings = [support.bearing for support in supports if support.bearing]
        below = [c.id for bearing in bearings for c in bridge.topology.beneath(bearing) if c is not bearing]
        held_by = f"{len(bearings)} bearings" if bearings else f"{len(supports)}, by {supports[0].origin}"
        carried_by = listed(below, tr=tr) or "–"
        yield str(number), f"{line.station / 1000:.2f}", f"{line.skew_deg:g}°", tr(held_by), carried_by


def _kind_rows(result: Result, tr: Translate) -> Iterator[tuple[str, ...]]:
    def label(kind: str, use: str) -> str:
        return use or kind.replace("_", " ")

    shown = [
        c
        for c in result.components
        if c.kind != Kind.GIRDER and c.properties.get("use") not in _NOT_UNDERSTOOD
    ]
    for name, count in Counter(label(c.kind, c.properties.get("use", "")) for c in shown).items():
        own = [c for c in shown if label(c.kind, c.properties.get("use", "")) == name]
        sizes = [
            f"{tr(key.removesuffix('_mm').replace('_', ' '))} {value:g}"
            for key, value in own[0].properties.items()
            if key.endswith("_mm") and key != "station_mm"
        ]
        ids = listed((c.id for c in own), 3, tr)
        yield tr(name), str(count), ids, ", ".join(sizes) + (" mm" if sizes else "")


def _show_not_understood(bridge: Bridge, tr: Translate) -> None:
    def why(component: Component, element: object) -> str:
        return next((text for e, text in bridge.unread.items() if e == element), component.use)

    rows = [
        (str(element), element.guid, tr(why(component, element)))
        for each in (bridge, *bridge.neighbours)
        for component in each.components
        for element in component.elements
        if component.use in _NOT_UNDERSTOOD or element in bridge.unread
    ]
    table("Not recognised", ("Element", "GlobalId", "Why"), rows[:_MOST_ROWS], tr)
    if len(rows) > _MOST_ROWS:
        say(tr(f"and {len(rows) - _MOST_ROWS} more, which --json lists"))
    if not rows:
        say("\n" + tr("Every element was recognised."))
