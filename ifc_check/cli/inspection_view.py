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
from ifc_check.result import Result

_NOT_UNDERSTOOD = (UNRECOGNISED, WITHOUT_GEOMETRY, LOOSE_BARS)
_MOST_ROWS = 15


def show_bridge(result: Result, bridge: Bridge) -> None:
    say(headline(result), "bold")
    sizes = {"Girder spacing": result.bridge.girder_spacing_mm, "Carriageway": result.bridge.carriageway_mm}
    for name, size in sizes.items():
        if size:
            say(f"{name}: {size:.0f} mm")
    if bridge.modelled_girders:
        x, y = (bridge.modelled_girders[0].axis.points[0] + bridge.origin[:2]) / 1000
        say(
            f"Stations start at x = {x:.1f}, y = {y:.1f} m and run {result.bridge.heading_deg:g}° from the "
            "x axis. Girders are numbered from the right."
        )
    _show_girders(bridge)
    table("Support lines", ("Line", "Station, m", "Skew", "Supports", "Carried by"), _support_rows(bridge))
    for number, neighbour in enumerate(bridge.neighbours, 2):
        say(f"\nBridge {number}", "bold")
        _show_girders(neighbour)
    table("Other components", ("Kind", "Count", "Ids", "Size of the first"), _kind_rows(result))
    _show_not_understood(bridge)
    show_assumptions(result)


def _show_girders(bridge: Bridge) -> None:
    alike: dict[tuple[object, ...], list[Girder]] = {}
    for girder in bridge.modelled_girders:
        title = f"{girder.shape}, {girder.length / 1000:.2f} m long"
        title += f", radius {radius / 1000:.0f} m" if (radius := girder.axis.radius) else ""
        alike.setdefault((title, *_segment_rows(girder), *_attachments(girder, bridge)), []).append(girder)
    for key, girders in alike.items():
        heading = f"{listed((girder.id for girder in girders), 12)}: {key[0]}"
        rows = _segment_rows(girders[0])
        table(heading, ("From, m", "To, m", "Web", "Top flange", "Bottom flange", "Steel"), rows)
        if not rows:
            say(f"\n{heading}, {girders[0].outline.depth:.0f} mm deep", "bold")
        for line in _attachments(girders[0], bridge):
            say(line)


def _segment_rows(girder: Girder) -> list[tuple[str, ...]]:
    stretches = {(s.start, s.end): (s.reason, "", "", "") for s in (*girder.unmeasured, *girder.gaps)}
    cells = stretches | {(segment.start, segment.end): _segment_cells(segment) for segment in girder.segments}
    return [(f"{start / 1000:.2f}", f"{end / 1000:.2f}", *cells[start, end]) for start, end in sorted(cells)]


def _segment_cells(segment: Segment) -> tuple[str, str, str, str]:
    def size(role: PlateRole, cover: Plate | None) -> str:
        ends = (section.plate(role) for section in (segment.start_section, segment.end_section))
        plates = " → ".join(dict.fromkeys(f"{plate.width:g} × {plate.thickness:g}" for plate in ends))
        return f"{plates} + {cover.width:g} × {cover.thickness:g}" if cover else plates

    section = segment.start_section
    grades = [plate.grade.value if plate.grade else "unknown" for plate in segment.plates.values()]
    return (
        size(PlateRole.WEB, None),
        size(PlateRole.TOP_FLANGE, section.top_cover),
        size(PlateRole.BOTTOM_FLANGE, section.bottom_cover),
        grades[0] if len(set(grades)) == 1 else " / ".join(grades),
    )


def _attachments(girder: Girder, bridge: Bridge) -> Iterator[str]:
    stiffeners = [stiffener for stiffener, _ in bridge.topology.into(girder, Relation.STIFFENS, Stiffener)]
    braces = bridge.topology.into(girder, Relation.BRACES, CrossBeam)
    stations = {
        "Transverse stiffeners": [s.station for s in stiffeners if not s.is_longitudinal],
        "Cross beams or frames": [place["station"] for _, place in braces],
    }
    for name, found in stations.items():
        steps = [after - before for before, after in pairwise(found) if after - before > 100]
        if steps:
            spacing = " to ".join(dict.fromkeys(f"{step / 1000:.2f}" for step in (min(steps), max(steps))))
            yield f"{name} at {len(steps) + 1} stations, {spacing} m apart"
    if runs := [f"{s.start / 1000:.2f}–{s.end / 1000:.2f} m" for s in stiffeners if s.is_longitudinal]:
        yield f"Longitudinal stiffeners over {listed(runs)}"
    if girder.joints:
        yield f"Jointed at {listed(f'{joint / 1000:.2f}' for joint in girder.joints)} m"
    if girder.studs:
        yield f"{len(girder.studs)} studs"


def _support_rows(bridge: Bridge) -> Iterator[tuple[str, ...]]:
    for number, line in enumerate(bridge.support_lines, 1):
        supports = [support for own in line.supports.values() for support in own]
        bearings = [support.bearing for support in supports if support.bearing]
        below = [c.id for bearing in bearings for c in bridge.topology.beneath(bearing) if c is not bearing]
        held_by = f"{len(bearings)} bearings" if bearings else f"{len(supports)}, by {supports[0].origin}"
        yield str(number), f"{line.station / 1000:.2f}", f"{line.skew_deg:g}°", held_by, listed(below) or "–"


def _kind_rows(result: Result) -> Iterator[tuple[str, ...]]:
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
            f"{key.removesuffix('_mm').replace('_', ' ')} {value:g}"
            for key, value in own[0].properties.items()
            if key.endswith("_mm") and key != "station_mm"
        ]
        yield name, str(count), listed((c.id for c in own), 3), ", ".join(sizes) + (" mm" if sizes else "")


def _show_not_understood(bridge: Bridge) -> None:
    def why(component: Component, element: object) -> str:
        return next((text for e, text in bridge.unread.items() if e == element), component.use)

    rows = [
        (str(element), element.guid, why(component, element))
        for each in (bridge, *bridge.neighbours)
        for component in each.components
        for element in component.elements
        if component.use in _NOT_UNDERSTOOD or element in bridge.unread
    ]
    table("Not recognised", ("Element", "GlobalId", "Why"), rows[:_MOST_ROWS])
    if len(rows) > _MOST_ROWS:
        say(f"and {len(rows) - _MOST_ROWS} more, which --json lists")
    if not rows:
        say("\nEvery element was recognised.")
