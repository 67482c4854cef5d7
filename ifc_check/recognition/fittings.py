"""What is fixed to a girder and is no component of its own: studs, splices, a box's ribs."""

from ifc_check.bridge.cut import ACROSS, UP, Cut, snapped
from ifc_check.bridge.girder import Girder, Shape, Stud
from ifc_check.bridge.roles import Role
from ifc_check.recognition.framing import Position
from ifc_check.recognition.pool import Pool, runs

_REACH = 100.0


def attach_studs(girder: Girder, pool: Pool) -> None:
    half_width = girder.outline.half_width
    small = (p for p in pool.near(girder.axis.line, half_width, Role.GIRDER) if max(p.box) < 350)
    on_top = [
        stud
        for stud in Position.of_each([piece for piece in small if piece.plan_length < 70], girder)
        if stud.is_alongside(0) and -350 < stud.below_top.min() < -20 and stud.below_top.max() < 60
    ]
    for row in runs(((stud.station, stud) for stud in on_top), 25):
        # A shank and its head may be separate solids.
        for solids in runs(((float(stud.offsets.mean()), stud) for stud in row), 25):
            girder.parts += pool.claim(stud.piece for stud in solids)
            shank = max(solids, key=lambda stud: stud.piece.height)
            height = -min(float(stud.below_top.min()) for stud in solids)
            # Anything lower is the head of a bolt.
            if height >= 60:
                offset = float(shank.offsets.min() + shank.offsets.max()) / 2
                girder.studs.append(Stud(shank.station, offset, _shank_diameter(shank), round(height)))


def _shank_diameter(stud: Position) -> float:
    piece = stud.piece
    if piece.solid.extrusion and (radius := piece.solid.extrusion.parameters.get("Radius")):
        return snapped(2 * radius)
    cut = Cut.through([piece], piece.centroid[:2], stud.girder.axis.direction(stud.station))
    chords = cut.chords(ACROSS, sum(cut.extent(UP)) / 2) if cut else []
    return snapped(chords[0][1] - chords[0][0] if chords else piece.plan_width)


def attach_fittings(girder: Girder, pool: Pool, below: float = _REACH) -> None:
    """Claim what lies within the girder's outline, or up to `below` under it."""
    half_width = girder.outline.half_width + _REACH
    for position in Position.of_each(pool.near(girder.axis.line, half_width, Role.GIRDER), girder):
        piece = position.piece
        inside = position.furthest_offset <= half_width and position.is_within_depth(_REACH)
        inside = inside and position.above_bottom.min() >= -below - 5
        if inside and position.is_alongside(_REACH) and (piece.is_steel or girder.shape is Shape.NOT_STEEL):
            girder.parts += pool.claim([piece])
