"""The slab and what lies on it."""

from collections.abc import Iterator

from sample_models import layout
from sample_models.design import Bridge, Deck
from sample_models.layout import GirderLine
from sample_models.parts import Part, Role
from sample_models.solids import Outline

# With a crossfall, the sloping soffit clears the edge of a level flange by at least this.
_LEAST_HAUNCH = 10.0


def deck_parts(bridge: Bridge, deck: Deck, lines: list[GirderLine]) -> Iterator[Part]:
    seat, _ = _top_flange_envelope(lines)
    slab = _slab(bridge, deck, lines)
    for number, (start, end) in enumerate(layout.units(bridge), 1):
        fills = [
            line.bar((first, last), flange.width, 0, [(flange.thickness, seat)])
            for line in lines
            for stretch, first, last in line.within(start, end)
            if (flange := stretch.segment.top_flange).thickness < seat
        ]
        yield Part(Role.DECK, f"D{number}", deck.concrete, (layout.strip(bridge, slab, start, end), *fills))
        for role, side, outline in _furniture(bridge, crown_level(bridge, lines)):
            material = "Asphalt" if role is Role.PAVEMENT else deck.concrete
            yield Part(role, f"D{number}{side}", material, (layout.strip(bridge, outline, start, end),))


def crown_level(bridge: Bridge, lines: list[GirderLine]) -> float:
    """The top of the slab on the centre line, or of the steel if there is no slab."""
    seat, width = _top_flange_envelope(lines)
    if (deck := bridge.deck) is None:
        return seat
    least = deck.crossfall * width / 2 + _LEAST_HAUNCH if deck.crossfall else 0
    return seat + max(deck.haunch, least) + deck.thickness


def _top_flange_envelope(lines: list[GirderLine]) -> tuple[float, float]:
    flanges = [stretch.segment.top_flange for line in lines for stretch in line.stretches]
    return max(flange.thickness for flange in flanges), max(flange.width for flange in flanges)


def _surface(bridge: Bridge, level: float, right: float, left: float) -> Outline:
    """A line across the deck from right to left that follows the crossfall."""
    crowned = right < 0 < left and layout.fall(bridge, left) != 0
    return tuple(
        (y, level - layout.fall(bridge, y)) for y in ((right, 0, left) if crowned else (right, left))
    )


def _slab(bridge: Bridge, deck: Deck, lines: list[GirderLine]) -> Outline:
    (seat, width), top, edge = _top_flange_envelope(lines), crown_level(bridge, lines), bridge.width / 2
    soffit = top - deck.thickness
    underside: list[tuple[float, float]] = []
    reached = -edge
    for line in lines if deck.haunch or deck.crossfall else ():
        right, left = line.offset - width / 2, line.offset + width / 2
        level = seat - layout.fall(bridge, line.offset)
        underside += [*_surface(bridge, soffit, reached, right), (right, level), (left, level)]
        reached = left
    return (*underside, *_surface(bridge, soffit, reached, edge), *_surface(bridge, top, -edge, edge)[::-1])


def _layer(bridge: Bridge, level: float, thickness: float, right: float, left: float) -> Outline:
    return _surface(bridge, level, right, left) + _surface(bridge, level + thickness, right, left)[::-1]


def _furniture(bridge: Bridge, top: float) -> Iterator[tuple[Role, str, Outline]]:
    edge = bridge.width / 2
    if barriers := bridge.barriers:
        toe, head = edge - barriers.width, edge - barriers.top_width
        base = top - layout.fall(bridge, edge)
        outline = (
            *_surface(bridge, top, toe, edge),
            (edge, base + barriers.height),
            (head, base + barriers.height),
            (toe, base + barriers.height / 4),
        )
        yield from _on_both_sides(Role.BARRIER, outline)
        edge = toe
    if footways := bridge.footways:
        kerb = edge - footways.width
        yield from _on_both_sides(Role.FOOTWAY, _layer(bridge, top, footways.height, kerb, edge))
        edge = kerb
    if edge <= 0:
        raise ValueError("the barriers and footways leave no carriageway")
    if bridge.pavement:
        yield Role.PAVEMENT, "", _layer(bridge, top, bridge.pavement, -edge, edge)


def _on_both_sides(role: Role, left: Outline) -> Iterator[tuple[Role, str, Outline]]:
    yield role, "L", left
    yield role, "R", tuple((-offset, level) for offset, level in reversed(left))
