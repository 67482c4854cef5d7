"""The KL-510 envelope of a continuous beam, beside pycba."""

from collections.abc import Iterator

import numpy as np
import pycba

from benchmarks.bench import Bench
from benchmarks.rows import BenchmarkError, Row, Target, duration
from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.standards.kds_24_12_21.vehicles import KL_510

_SPANS_M, _STEP_M = [40, 50, 40], 0.1
_DIVISIONS = (100, 20)
"""pycba's default, and a coarser one."""


def _ours(divisions: int) -> tuple[float, float]:
    """The greatest sagging and hogging moments, in kN m."""
    supports = (1e3 * np.cumsum([0, *_SPANS_M])).tolist()
    moment = (
        BeamLine(even_stations(supports, divisions), 1e16, supports).live(step=1e3 * _STEP_M).truck.moment
    )
    return moment.max.max() / 1e6, moment.min.min() / 1e6


def _theirs(divisions: int) -> tuple[float, float]:
    envelopes = []
    for way in (1, -1):
        beam = pycba.BeamAnalysis(_SPANS_M, 1e7, [-1, 0] * (len(_SPANS_M) + 1))
        beam.npts = divisions
        truck = pycba.Vehicle(
            np.array(KL_510.axle_spacings[::way]) / 1e3, np.array(KL_510.axle_loads[::way]) / 1e3
        )
        envelopes.append(pycba.BridgeAnalysis(beam, truck).run_vehicle(_STEP_M))
    return max(each.Mmax.max() for each in envelopes), min(each.Mmin.min() for each in envelopes)


def _row(bench: Bench, divisions: int) -> Row:
    answers = _ours(divisions), _theirs(divisions)
    if not np.allclose(*answers, rtol=0.005):
        raise BenchmarkError(f"our moments and pycba's differ: {answers}")
    ours, theirs = bench.call(lambda: _ours(divisions)), bench.call(lambda: _theirs(divisions))
    return Row(
        f"KL-510 envelope, 40 + 50 + 40 m, {divisions} stations a span",
        duration(ours),
        "pycba, same step and stations",
        duration(theirs),
        f"{theirs / ours:.0f} times faster",
        Target("100 times faster", theirs >= 100 * ours),
    )


def envelope(bench: Bench) -> Iterator[Row]:
    return (_row(bench, divisions) for divisions in _DIVISIONS)
