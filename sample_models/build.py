"""From a design to the list of its parts."""

from itertools import pairwise

from sample_models.bracing import bracing_parts
from sample_models.deck import deck_parts
from sample_models.design import Bridge
from sample_models.girders import girder_parts
from sample_models.layout import girder_lines
from sample_models.parts import Part
from sample_models.supports import support_parts


def parts_of(bridge: Bridge) -> list[Part]:
    lines = girder_lines(bridge)
    parts = [part for line in lines for part in girder_parts(line)]
    if bridge.bracing:
        parts += [part for pair in pairwise(lines) for part in bracing_parts(*pair, bridge.bracing)]
    if bridge.deck:
        parts += deck_parts(bridge, bridge.deck, lines)
    return [*parts, *support_parts(bridge, lines)]
