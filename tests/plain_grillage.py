"""A square bridge's forces from its dimensions, by means that share no code with the product.

A textbook stiffness grillage with a node every 100 mm, and every placing of the lanes. In kN and m.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

STEP = 0.1
E_STEEL, E_DECK = 210e6, 26.702e6
AXLES = np.zeros(121)
AXLES[[0, 36, 48, 120]] = 48, 135, 135, 192
PRESENCE = (1.0, 0.9, 0.8)


@dataclass(frozen=True)
class Dimensions:
    supports: tuple
    segments: tuple
    """Each one's end, and then width and thickness of the top flange, the web and the bottom flange."""
    spacing: float
    deck: tuple
    """Width and thickness."""
    kerb: float
    """From the deck's edge."""
    barrier: tuple
    """Weight, and distance from the deck's edge."""
    braces: tuple
    brace: tuple
    """Of one bay: EI, GA and weight."""
    stiffeners: tuple = ()
    """Station and weight, on each girder."""
    girders: int = 4

    @property
    def x(self):
        return STEP * np.arange(round(self.segments[-1][0] / STEP) + 1)

    @property
    def y(self):
        return self.spacing * (np.arange(self.girders) - (self.girders - 1) / 2)

    def lever(self, offsets):
        bay = np.clip(np.searchsorted(self.y, offsets) - 1, 0, self.girders - 2)
        far = ((offsets - self.y[bay]) / self.spacing)[:, None]
        return np.eye(self.girders)[bay] * (1 - far) + np.eye(self.girders)[bay + 1] * far

    def spread(self, right, left):
        """Each girder's share of a load that is even between two offsets."""
        return self.lever(right + (left - right) * (np.arange(600) + 0.5) / 600).mean(axis=0)

    def section(self, width=0.0, modular_ratio=1.0):
        """Per element: area, centroid above the soffit, and inertia, with a width of deck."""
        table = np.array(self.segments)
        _, b_t, t_t, t_w, D, b_b, t_b = table[np.searchsorted(table[:, 0], self.x[1:] - STEP / 2)].T
        widths = np.array([b_b, t_w, b_t, 0 * D + width / modular_ratio])
        heights = np.array([t_b, D, t_t, 0 * D + self.deck[1]])
        areas, levels = widths * heights, heights.cumsum(axis=0) - heights / 2
        centroid = (areas * levels).sum(axis=0) / areas.sum(axis=0)
        inertia = (areas * ((levels - centroid) ** 2 + heights**2 / 12)).sum(axis=0)
        return areas.sum(axis=0), levels[-1] - centroid, inertia


def _beam(EI, GJ, L, GA=np.inf):
    """On deflection, slope and twist at each end."""
    phi = 12 * EI / (GA * L**2)
    a, b = (4 + phi) * L**2, (2 - phi) * L**2
    k = np.zeros((6, 6))
    bending = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, a, -6 * L, b],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, b, -6 * L, a],
    ]
    k[np.ix_([0, 1, 3, 4], [0, 1, 3, 4])] = EI / (L**3 * (1 + phi)) * np.array(bending)
    k[np.ix_([2, 5], [2, 5])] = GJ / L * np.array([[1, -1], [-1, 1]])
    return k


def surface(bridge, effects, creep=None, alone=False):
    """(effects, girders, nodes): the influence of a load on each node. An effect is (girder, station, kind).

    The kinds are "M", "V+" just after the station and "V-" just before. `alone` unties the girders.
    """
    count, (width, t) = len(bridge.x), bridge.deck
    borders = [-width / 2, *(bridge.y[1:] - bridge.spacing / 2), width / 2]
    members, along = [], {}
    for girder, (right, left) in enumerate(pairwise(borders)):
        *_, inertia = bridge.section(left - right, creep * E_STEEL / E_DECK) if creep else bridge.section()
        stiffness = {value: _beam(E_STEEL * value, 1e3, STEP) for value in set(inertia)}
        for node, value in enumerate(inertia):
            along[girder, node] = 3 * (girder * count + node) + np.arange(6), stiffness[value]
    across = [
        (round(s / STEP), _beam(bridge.brace[0], 0, bridge.spacing, bridge.brace[1])) for s in bridge.braces
    ]
    if creep:
        strip = _beam(*E_DECK / creep * STEP * t**3 * np.array([1 / 12, 1 / 6 / 2.4]), bridge.spacing)
        across += [(node, strip) for node in range(count)]
    for girder in range(0 if alone else bridge.girders - 1):
        for node, k in across:
            members.append((3 * (girder * count + node) + np.add.outer([0, 3 * count], [0, 2, 1]).ravel(), k))
    unknowns, blocks = map(np.array, zip(*members, *along.values(), strict=True))
    K = sparse.csc_array((blocks.ravel(), (unknowns.repeat(6), np.tile(unknowns, 6).ravel())))
    held = 3 * np.add.outer(count * np.arange(bridge.girders), np.round(np.array(bridge.supports) / STEP))
    free = np.setdiff1d(np.arange(K.shape[0]), [*held.ravel(), *((held + 2).ravel() if alone else ())])

    rows = np.zeros((K.shape[0], len(effects)))
    for column, (girder, station, kind) in enumerate(effects):
        node = round(station / STEP)
        element = min(node - (kind == "V-"), count - 2)
        own, k = along[girder, element]
        rows[own, column] = (k[1] if element == node else -k[4]) if kind == "M" else -k[0]
    rows[free] = splu(K[free][:, free].tocsc()).solve(rows[free])
    rows[held.astype(int).ravel()] = 0
    return rows[::3].T.reshape(len(effects), bridge.girders, count)


def dead(bridge, effects, equally=False):
    """DC1, DC2 and DW, under 80 mm of asphalt."""
    (width, t), count = bridge.deck, bridge.girders
    road, (barrier, inset) = width - 2 * bridge.kerb, bridge.barrier
    lengths = np.convolve(np.full(len(bridge.x) - 1, STEP), [0.5, 0.5])
    steel = np.tile(77 * np.convolve(bridge.section()[0] * STEP, [0.5, 0.5]), (count, 1))
    for station, weight in bridge.stiffeners:
        steel[:, round(station / STEP)] += weight
    for station in bridge.braces:
        steel[:, round(station / STEP)] += np.convolve(np.full(count - 1, bridge.brace[2]), [0.5, 0.5])

    def on_deck(weight, shares):
        return np.outer(np.full(count, 1 / count) if equally else shares, weight * lengths)

    bare, lasting = (surface(bridge, effects, creep, alone=equally) for creep in (None, 3))
    edges = bridge.lever((width / 2 - inset) * np.array([-1, 1])).mean(axis=0)
    return {
        "DC1": np.tensordot(bare, steel + on_deck(24.5 * width * t, bridge.spread(-width / 2, width / 2))),
        "DC2": np.tensordot(lasting, on_deck(2 * barrier, edges)),
        "DW": np.tensordot(lasting, on_deck(22.6 * 0.08 * road, bridge.spread(-road / 2, road / 2))),
    }


def truck(line):
    return max(np.convolve(np.maximum(line, 0), axles).max() for axles in (AXLES, AXLES[::-1]))


def lane(line):
    return 12.7 * np.trapezoid(np.maximum(line, 0), dx=STEP)


def live(bridge, influence, planned_lane):
    """The greatest LL and FAT, from one effect's influence surface."""
    half = bridge.deck[0] / 2 - bridge.kerb
    centres = np.arange(1.5 - half, half - 1.499, 0.05)
    trucks = np.array(
        [truck(bridge.lever(c + np.array([-0.9, 0.9])).mean(axis=0) @ influence) for c in centres]
    )
    lanes = np.array([lane(bridge.spread(c - 1.5, c + 1.5) @ influence) for c in centres])
    # Lanes are 3.6 m wide on these decks, so that a load has 0.3 m of play each way.
    places = range(6, len(centres) - 6)
    greatest = 0.0
    for case in (1.25 * trucks, 0.75 * 1.25 * trucks + lanes):
        best = {place: case[place - 6 : place + 7].max() for place in places}
        for count in range(1, int(2 * half / planned_lane) + 1):
            # Each choice of places, spread out so that no two lanes overlap.
            for choice in combinations(places[: len(places) - 71 * (count - 1)], count):
                total = sum(best[place + 71 * nth] for nth, place in enumerate(choice))
                greatest = max(greatest, PRESENCE[count - 1] * total)
    return greatest, 0.8 * 1.15 * trucks.max()
