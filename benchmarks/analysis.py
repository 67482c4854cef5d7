"""Processor time of the traffic envelopes: `python -m benchmarks.analysis`. Needs pycba."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pycba

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.grillage import Grillage
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.structure import Bearing, CrossMember, Girder, Layout, Slab
from ifc_check.standards.kds_24_12_21.vehicles import KL_510


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def beam_line(divisions: int) -> None:
    supports = [0, 40e3, 90e3, 130e3]
    BeamLine(even_stations(supports, divisions), 1e16, supports).live(step=100)


def peer(divisions: int) -> None:
    for way in (1, -1):
        beam = pycba.BeamAnalysis([40, 50, 40], 1e7, [-1, 0] * 4)
        beam.npts = divisions
        truck = pycba.Vehicle(np.array(KL_510.axle_spacings[::way]) / 1e3, np.array(KL_510.axle_loads[::way]))
        pycba.BridgeAnalysis(beam, truck).run_vehicle(0.1)


def grillage(spans: int) -> None:
    supports = 43e3 * np.arange(spans + 1)
    x, bearings = even_stations(supports, 27), [Bearing(station) for station in supports]
    girders = [Girder(x, np.c_[x + 500 * g, 0 * x + 2800 * g], 3e16, 5e13, bearings) for g in range(4)]
    frames = [CrossMember((g, g + 1), (s, s), 1e15) for g in range(3) for s in x[::3]]
    Grillage(Layout(girders, frames, Slab(3.1e10, 2.5e10))).live(Roadway([(-750, 9150)]))


if __name__ == "__main__":
    for divisions in (20, 100):
        ours, theirs = seconds(partial(beam_line, divisions), 15), seconds(partial(peer, divisions), 2)
        print(f"beam line, {divisions} stations a span: {ours:.3f} s, pycba {theirs:.2f} s")
    for spans in (3, 12, 25, 50):
        print(f"grillage, {spans} spans: {seconds(partial(grillage, spans)):.1f} s")
