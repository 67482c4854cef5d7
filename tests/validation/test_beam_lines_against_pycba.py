"""Beam lines against pycba, in kN and m, on seeded random bridges."""

from collections import defaultdict

import numpy as np
import pytest

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.structure import LineLoad, PointLoad, Settlement
from tests.verification import Series, verify

pycba = pytest.importorskip("pycba")

AXLES_KN, AXLES_M = np.array([48, 135, 135, 192]), np.array([0, 3.6, 4.8, 12.0])
DIVISIONS = 10


def random_bridge(seed):
    """Members of different stiffness: some end on a support, some in mid-air, and the last may overhang."""
    rng = np.random.default_rng(seed)
    spans = rng.integers(8, 40, rng.integers(1, 5)).astype(float)
    lengths = np.array(
        [[span * (cut := rng.integers(3, 8) / 10), span * (1 - cut)] for span in spans]
    ).ravel()
    held = np.arange(len(lengths) + 1) % 2 == 0
    if seed % 2:
        lengths, held = np.append(lengths, 4.0), np.append(held, False)
    EI = rng.uniform(5e6, 3e7, len(lengths))
    nodes = np.cumsum([0, *lengths])
    hinged = len(spans) > 1 and seed % 3 == 0
    types = [2 if hinged and member == 2 else 1 for member in range(len(lengths))]
    restraints = np.column_stack([-held.astype(int), np.zeros(len(held))]).ravel()
    ours = BeamLine(
        even_stations(nodes * 1e3, DIVISIONS),
        np.repeat(EI, DIVISIONS) * 1e9,
        nodes[held] * 1e3,
        hinges=[nodes[3] * 1e3] if hinged else [],
    )

    def theirs(loads, settlements=None, points=DIVISIONS):
        analysis = pycba.BeamAnalysis(lengths, EI, restraints, loads, eletype=types, D=settlements)
        analysis.analyze(points)
        return analysis.beam_results

    return rng, nodes, ours, theirs


def along(results, name, every=1):
    """Each member's values from start to end; pycba pads them with a zero at each end."""
    return np.array([getattr(member, name)[1:-1:every] for member in results.vRes])


def by_member(values):
    return np.lib.stride_tricks.sliding_window_view(values, DIVISIONS + 1)[::DIVISIONS]


def static_loads(seed, compare):
    rng, nodes, beam, peer = random_bridge(seed)
    lengths = np.diff(nodes)
    intensity, force = rng.uniform(5, 50, len(lengths)), rng.uniform(50, 400, len(lengths))
    loads, matrix = [], []
    for i, length in enumerate(lengths):
        loads.append(LineLoad(intensity[i], nodes[i] * 1e3, nodes[i + 1] * 1e3))
        loads.append(PointLoad(force[i] * 1e3, (nodes[i] + 0.37 * length) * 1e3))
        matrix += [[i + 1, 1, intensity[i], 0, 0], [i + 1, 2, force[i], 0.37 * length, 0]]
    ours, theirs = beam.static(loads), peer(matrix, points=50 * DIVISIONS)

    compare("moment, kN·m", by_member(ours.moment) / 1e6, along(theirs, "M", 50))
    compare("shear, kN", by_member(ours.shear[:, 1])[:, :-1] / 1e3, along(theirs, "V", 50)[:, :-1])
    compare("shear, kN", by_member(ours.shear[:, 0])[:, -1] / 1e3, along(theirs, "V", 50)[:, -1])
    compare("deflection, mm", ours.deflection[::DIVISIONS], -1e3 * theirs.D[::2])
    compare("reactions, kN", ours.reactions / 1e3, theirs.R)
    assert ours.reactions.sum() / 1e3 == pytest.approx(intensity @ lengths + force.sum(), rel=1e-9)


def settlement(seed, compare):
    _, nodes, beam, peer = random_bridge(seed)
    settlements = [None] * (2 * len(nodes))
    settlements[4] = -0.02
    ours, theirs = beam.static([Settlement(20, bearing=1)]), peer([], settlements)

    assert np.abs(theirs.R).max() > 1
    compare("moment, kN·m", by_member(ours.moment) / 1e6, along(theirs, "M"))
    compare("reactions, kN", ours.reactions / 1e3, theirs.R)


def truck_envelopes(seed, compare):
    """From the peer's unit loads."""
    _, nodes, beam, peer = random_bridge(seed)
    lengths, moments, reactions, x = np.diff(nodes), [], [], []
    for member, length in enumerate(lengths):
        for a in np.linspace(0, length, 2 * DIVISIONS + 1):
            results = peer([[member + 1, 2, 1.0, a, 0]])
            x.append(nodes[member] + a)
            moments.append(along(results, "M").ravel())
            reactions.append(results.R)
    fronts = np.arange(-13, nodes[-1] + 13, 0.01).round(2)
    truck = beam.live().truck

    for effect, lines, top, bottom in (
        (
            "moment, kN·m",
            moments,
            by_member(truck.moment.max).ravel() / 1e6,
            by_member(truck.moment.min).ravel() / 1e6,
        ),
        ("reactions, kN", reactions, truck.reactions.max / 1e3, truck.reactions.min / 1e3),
    ):
        positions = (fronts[:, None, None] + np.array([AXLES_M, -AXLES_M])).round(6)
        under = np.array([np.interp(positions, np.round(x, 6), line, 0, 0) for line in np.transpose(lines)])
        expected = [
            (under.clip(0) @ AXLES_KN).max(axis=(1, 2)),
            (under.clip(None, 0) @ AXLES_KN).min(axis=(1, 2)),
        ]
        compare(effect, [top, bottom], expected)


def rows_of(loading, run, seeds):
    effects = defaultdict(lambda: Series(0.005))
    for seed in seeds:
        run(seed, lambda effect, ours, theirs: effects[effect].add(ours, theirs))
    return [(f"{loading}: {effect}", len(seeds), series) for effect, series in effects.items()]


def test_beam_lines():
    rows = [
        *rows_of("Static loads", static_loads, range(12)),
        *rows_of("Settlement", settlement, [0, 2, 5]),
        *rows_of("KL-510 envelope", truck_envelopes, [1, 3, 6, 11]),
    ]
    verify("pycba", ["Effect", "Bridges", "pycba"], rows)
