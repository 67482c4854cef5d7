"""Where a box beam meets the side of a circular steel column, and the diaphragms behind its flanges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifc_check.bridge.bridge import CONTACT, Bridge
from ifc_check.bridge.components import Component
from ifc_check.bridge.cut import snapped
from ifc_check.bridge.joint import Diaphragm, FlangeJoint
from ifc_check.bridge.member_shapes import RoundTube
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.steel_member import SteelMember, SteelMembers
from ifc_check.bridge.topology import Relation
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, evidence, runs
from ifc_check.recognition.slices import Frame, welded

# Inside the facets of a coarse mesh, and the scallops at a diaphragm's edge.
_NEAR_THE_WALL = 0.95
_THICKEST_DIAPHRAGM = 150.0
# As a share of the bore. A larger opening is a manhole, and so is any in the middle.
_DRAIN_HOLE = 0.015
_AXIS = shapely.Point(0, 0)


@dataclass(frozen=True)
class _Flange:
    """Where it meets the column, as a distance along the column."""

    name: str
    level: float
    thickness: float
    beam_width: float
    beam_depth: float


@dataclass(frozen=True)
class _Ring:
    level: float
    thickness: float
    manhole_radius: float
    rib: tuple[float, float] | None
    pieces: tuple[Piece, ...]


def add_joints(bridge: Bridge, pool: Pool) -> None:
    for column in bridge.of_kind(Kind.PIER_COLUMN):
        for cap in bridge.topology.targets(column, Relation.SUPPORTS):
            posts, beams = (component.details_of(SteelMembers) for component in (column, cap))
            if not (cap.kind is Kind.PIER_CAP and posts and beams):
                continue
            if joint := _joint(column, posts[0].members[0], cap, beams[0].members[0], pool):
                bridge.components.append(bridge.topology.add(joint))
                for whole in (column, cap):
                    bridge.topology.join(joint, Relation.PART_OF, whole)


def _joint(
    column: Component, post: SteelMember, cap: Component, beam: SteelMember, pool: Pool
) -> Component | None:
    shaft = max(pool.pieces_of(column), key=lambda piece: piece.height)
    tubes = [(s, s.shape) for s in post.stretches if isinstance(s.shape, RoundTube)]
    if not tubes:
        return None
    # Ribs and brackets pull the centroid off the tube's axis.
    frame = Frame.along(post.start, post.direction)
    middle = welded(frame.sections([shaft], np.mean(frame.extent([shaft])).item())).convex_hull.centroid
    frame = Frame.along(post.start + np.array([middle.x, middle.y]) @ frame.axes[:2], post.direction)
    level = frame.local(beam.start)[2]
    tube = min(tubes, key=lambda pair: max(pair[0].start - level, level - pair[0].end))[1]
    R = (tube.diameter - tube.thickness) / 2
    flanges = sorted(_flanges(frame, beam, pool.pieces_of(cap), tube), key=lambda flange: flange.name)
    # A beam that only rests on the column is another kind of joint.
    if not flanges or np.linalg.norm(post.end - post.start) < np.mean([flange.level for flange in flanges]):
        return None
    steel = [piece for piece in pool.any_near(shaft.footprint) if piece.is_steel and piece.volume > 0]
    rings = list(_rings(frame, steel, tube, min(f.level - f.beam_depth / 4 for f in flanges)))
    details: dict[tuple[str, Diaphragm], FlangeJoint] = {}
    held: list[Piece] = []
    for flange in flanges:
        near = [ring for ring in rings if abs(ring.level - flange.level) < flange.beam_depth / 4]
        ring = min(near, key=lambda ring: abs(ring.level - flange.level), default=None)
        measured = _diaphragm(R, tube.thickness, flange, ring)
        held += ring.pieces if ring else ()
        guids = tuple(piece.element.guid for piece in (ring.pieces if ring else [shaft]))
        details.setdefault((flange.name, measured), FlangeJoint(flange.name, measured, guids, not details))
    # A diaphragm belongs to the joint alone. A joint with none is shown on its column.
    own = [
        piece.part for piece in held if np.ptp(frame.local(piece.vertices)[:, :2], axis=0).max() < 2 * R + 1
    ]
    for whole in (column, cap):
        whole.parts = [part for part in whole.parts if part not in own]
    owned = {part for whole in (column, cap) for part in whole.parts}
    parts = pool.claim([piece for piece in held if piece.part in own or piece.part in owned] or [shaft])
    why = evidence([], "a box beam meets the side of a round steel column")
    return Component(kind=Kind.JOINT, parts=parts, evidence=why, details=[*details.values()])


def _diaphragm(R: float, t_c: float, flange: _Flange, ring: _Ring | None) -> Diaphragm:
    outside = R, t_c, flange.beam_width, flange.thickness
    if ring is None:
        return Diaphragm(*outside, 0.0, 0.0)
    apart = abs(ring.level - flange.level)
    # Plates of unequal thickness are in line while the thinner lies within the thicker.
    offset = 0.0 if apart <= abs(ring.thickness - flange.thickness) / 2 + 0.2 else snapped(apart)
    return Diaphragm(*outside, ring.thickness, snapped(R - ring.manhole_radius), offset, ring.rib)


def _flanges(column: Frame, beam: SteelMember, plates: Sequence[Piece], tube: RoundTube) -> Iterator[_Flange]:
    up, face = column.axes[2], tube.diameter / 2
    outwards = beam.direction - (beam.direction @ up) * up
    for sense in (1, -1):
        frame = Frame.along(column.origin, sense * outwards / np.linalg.norm(outwards), up)
        distances = face + np.array([31, 97, 173, 241])
        # Without the rim of a diaphragm that passes through the wall.
        beyond = [plate for plate in plates if frame.extent([plate])[1] > distances[-1]]
        cuts = [(at, cut) for at in distances if (cut := _box_cut(frame, beyond, at))]
        if len(cuts) < 2:
            continue
        (near, first), (far, second) = cuts[:2]
        slopes = (np.array(second) - first) / (far - near)
        soffit, floor, roof, top, width = (first + slopes * (face - tube.thickness / 2 - near)).tolist()
        for name, low, high, slope in (
            ("bottom flange", soffit, floor, slopes[0]),
            ("top flange", roof, top, slopes[3]),
        ):
            thickness = snapped(float((high - low) / np.hypot(1, slope)))
            yield _Flange(name, (low + high) / 2, thickness, snapped(width), top - soffit)


def _box_cut(frame: Frame, plates: Sequence[Piece], distance: float) -> tuple[float, ...]:
    """The levels of the flanges' four faces and the width over the webs, or nothing if it is not a box."""
    sections = frame.sections(plates, distance)
    bodies = [body for body in shapely.get_parts(welded(sections)) if body.interiors] if sections else []
    if not bodies:
        return ()
    body = max(bodies, key=lambda body: body.area)
    _, floor, _, roof = shapely.total_bounds(list(body.interiors))
    left, soffit, right, top = body.bounds
    waist = body.intersection(shapely.LineString([(x, 0.47 * floor + 0.53 * roof) for x in (left, right)]))
    return soffit, floor, roof, top, waist.bounds[2] - waist.bounds[0]


def _rings(frame: Frame, steel: Sequence[Piece], tube: RoundTube, lowest: float) -> Iterator[_Ring]:
    """Each plate that closes the tube all round, whichever element it is modelled in."""
    inner = tube.diameter / 2 - tube.thickness
    bore = _AXIS.buffer(_NEAR_THE_WALL * inner, quad_segs=32)
    levels, pieces = set(), []
    for piece in steel:
        corners = frame.local(piece.triangles[np.abs(piece.normals @ frame.axes[2]) > 0.999])
        inside = shapely.intersects(shapely.polygons(corners[..., :2]), bore) & (corners[:, 0, 2] > lowest)
        if inside.any():
            levels |= set(corners[inside, :, 2].mean(axis=1).tolist())
            pieces.append(piece)
    faces = [float(np.mean(run)) for run in runs(((level, level) for level in levels), 0.5)]
    layers = [(low, high, _inside(frame, pieces, (low + high) / 2, bore)) for low, high in pairwise(faces)]
    closed = [
        i for i, (*_, cut) in enumerate(layers) if cut.intersection(bore.exterior).length > 0.9 * bore.length
    ]
    for run in runs(((i, i) for i in closed), 1):
        low, high, plate = layers[run[0]][0], layers[run[-1]][1], layers[run[0]][2]
        rim = _furthest(shapely.geometrycollections(frame.sections(pieces, sum(layers[run[0]][:2]) / 2)))
        if high - low > _THICKEST_DIAPHRAGM or rim < inner - CONTACT:
            continue
        voids = shapely.get_parts(bore.difference(plate))
        manholes = [void for void in voids if void.area > _DRAIN_HOLE * bore.area or void.covers(_AXIS)]
        radius = max(map(_furthest, manholes), default=0.0)
        beside = [layers[i] for i in (run[0] - 1, run[-1] + 1) if 0 <= i < len(layers)]
        ribs = [(top - foot, *radii) for foot, top, cut in beside if (radii := _rib_radii(cut, radius))]
        rib = None
        if ribs:
            rib = snapped(high - low + sum(height for height, *_ in ribs)), snapped(ribs[0][2] - ribs[0][1])
            radius = ribs[0][2]
        held = tuple(p for p in pieces if frame.extent([p])[0] < high + 1 and frame.extent([p])[1] > low - 1)
        yield _Ring((low + high) / 2, snapped(high - low), radius, rib, held)


def _inside(frame: Frame, pieces: Sequence[Piece], level: float, bore: shapely.Geometry) -> shapely.Geometry:
    sections = frame.sections(pieces, level)
    return welded(sections).intersection(bore.buffer(1)) if sections else shapely.Polygon()


def _rib_radii(cut: shapely.Geometry, manhole_radius: float) -> tuple[float, ...]:
    """Of a hoop at the edge of the manhole."""
    for body in shapely.get_parts(cut):
        if getattr(body, "interiors", None) and abs(_furthest(body.interiors[0]) - manhole_radius) < 30:
            return _furthest(body.interiors[0]), _furthest(body)
    return ()


def _furthest(figure: shapely.Geometry) -> float:
    """From the column's axis, so that an oval or eccentric manhole counts at its worst."""
    return float(np.linalg.norm(shapely.get_coordinates(figure), axis=1).max())
