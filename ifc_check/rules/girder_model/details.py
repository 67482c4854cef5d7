"""The fatigue details, bolt holes and stress cycles that a girder's model implies."""

from math import inf, nan

import numpy as np
from numpy.typing import NDArray

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.girder.stations import Fatigue, Holes
from ifc_check.rules.girder.tree import UNKNOWN_LABEL
from ifc_check.rules.girder_model.line import Flags, Line, from_project
from ifc_check.rules.girder_model.webs import Webs
from ifc_check.rules.steel import grade_of
from ifc_check.standards.kds_14_31_20 import fatigue as clause
from ifc_check.standards.kds_24_12_21.traffic import single_lane_adtt, truck_share

_DESIGN_LIFE_YEARS = 100
_SHORT_SPAN = 12_000.0
_THICK_STIFFENER = 25.0
_WORSENING = np.array([*clause.CURVES, UNKNOWN_LABEL])


class _Level:
    """The worst detail so far at each station. B allows for weathering steel and continuous welds."""

    def __init__(self, line: Line) -> None:
        self.ranks = np.full(line.count, 1)

    def has(self, category: str, where: Flags) -> None:
        self.ranks[where] = np.maximum(self.ranks[where], _WORSENING.tolist().index(category))

    @property
    def categories(self) -> NDArray[np.str_]:
        return _WORSENING[self.ranks]


def cycles(line: Line) -> Floats | float:
    """Infinite where the traffic is not given."""
    adtt = line.context.project.traffic.adtt
    if not adtt or line.forces is None:
        return inf
    start, end = line.between([*line.supports, line.x[0], line.x[-1]])
    inner = [s for unit in line.units for s in unit.supports if unit.start < s < unit.end]
    by_a_pier = np.abs(line.x[:, None] - np.array(inner)).min(axis=1, initial=inf) <= (end - start) / 10
    n = np.select([end - start <= _SHORT_SPAN, by_a_pier], [2.0, 1.5], 1.0)
    line.sources["fatigue.cycles"] = Sourced(None, Origin.STANDARD, "100 years of traffic.adtt in one lane")
    # Half the lanes, as with traffic both ways, put the most trucks in one.
    share = truck_share(max(line.forces.roadway.lane_count // 2, 1)) if line.forces.is_analysed else 1.0
    return np.asarray(clause.cycles(_DESIGN_LIFE_YEARS, n, single_lane_adtt(share, adtt)))


def fatigue_details(webs: Webs, studded: Flags) -> Fatigue:
    line, plates, outline = webs.line, webs.plates, webs.line.girder.outline
    top, web_top, web_bottom, bottom, along = (_Level(line) for _ in range(5))
    found = Sourced(
        None, Origin.STANDARD, "Table 4.1-1, for the details in the model", "girders.gusset_category"
    )
    line.sources["fatigue"] = found
    top.has("C", studded)
    across = [edge["station"] for member, edge in line.braces if member.kind is Kind.CROSS_BEAM]
    welded = [*webs.stations, *across, *line.supports, *(frame.station for frame in line.frames)]
    # A stiffener of the project file need not fall on a station, so it may be at any.
    anywhere = any(stiffener.source.origin is Origin.PROJECT for stiffener in webs.transverse)
    for level in (web_top, web_bottom):
        level.has("C'", line.near(welded) | anywhere)
    for member, edge in line.braces:
        if member.kind is Kind.MEMBER:
            level = web_top if edge["below_top"] < outline.depth / 2 else web_bottom
            level.has(
                line.context.project.girders.gusset_category or UNKNOWN_LABEL, line.near([edge["station"]])
            )
    for face, is_top, role in ((top, True, PlateRole.TOP_FLANGE), (bottom, False, PlateRole.BOTTOM_FLANGE)):
        butts = [
            after.start
            for before, after in zip(line.segments, line.segments[1:], strict=False)
            if before.end_section.plate(role) != after.start_section.plate(role)
            and after.start not in line.girder.joints
        ]
        why = "Where a flange changes, its butt weld is taken as tested and ground flush."
        if butts and not line.setting(
            "girders.butt_welds_ground", True, why, "", "fatigue.top_face", "fatigue.bottom_face"
        ):
            face.has("C", line.near(butts))
        for run in plates.cover_runs(is_top):
            for end, inwards in zip(run, (1, -1), strict=True):
                covered = plates.shapes[line.index(end, inwards)]
                flange, cover = covered.plate(role), covered.top_cover if is_top else covered.bottom_cover
                is_wider = cover is not None and cover.width > flange.width
                face.has(clause.cover_plate_end_category(flange.thickness, is_wider), line.near([end]))
    for stiffener in webs.longitudinal:
        goes_on = [other for other in webs.longitudinal if abs(other.below_top - stiffener.below_top) < 50]
        ends = {stiffener.start} - {o.end for o in goes_on} | {stiffener.end} - {o.start for o in goes_on}
        along.has("E'" if stiffener.plate.thickness >= _THICK_STIFFENER else "E", line.near(ends))
    return Fatigue(cycles(line), *(level.categories for level in (top, web_top, web_bottom, bottom, along)))


def splices(line: Line) -> list[float]:
    """Where a short flat plate lies on a flange, across a joint between the girder's own plates."""
    girder = line.girder
    main = {guid for segment in line.segments for plate in segment.plates.values() for guid in plate.guids}
    joints, found = np.array([*girder.seams, *(s.start for s in line.segments[1:])]), set()
    for part in girder.parts if len(joints) else ():
        if part.element.guid not in main and np.ptp(part.vertices, axis=0).max() > 250:
            stations = girder.axis.locate(part.vertices)[0]
            is_flat = np.ptp(part.vertices[:, 2] - girder.outline.top(stations)) < 150
            if is_flat and np.ptp(stations) < 2 * girder.outline.depth:
                found |= set(
                    joints[(stations.min() + 100 < joints) & (joints < stations.max() - 100)].tolist()
                )
    return sorted(found)


def holes(line: Line) -> Holes:
    """With no splice plates in the model, a given net ratio holds at every change of section."""
    ratio = line.context.project.girders.splice_net_ratio
    places = splices(line) or ([segment.start for segment in line.segments[1:]] if ratio else [])
    if not places:
        return Holes()
    line.sources["holes"] = from_project("girders.splice_net_ratio")
    strengths = []
    for name, role in (("top", PlateRole.TOP_FLANGE), ("bottom", PlateRole.BOTTOM_FLANGE)):
        line.sources[f"holes.{name}_F_u"] = Sourced(
            None, Origin.STANDARD, "the flange's grade", "materials.steel"
        )
        try:
            grades = [grade_of(s.plates[role].grade, line.context.project.materials) for s in line.segments]
            strengths.append(np.array([float(grade.tensile_strength) for grade in grades])[line.segment_of])
        except Missing:
            strengths.append(np.full(line.count, nan))
    net = np.where(line.near(places), ratio or nan, 1.0)
    return Holes(net, net, *strengths)
