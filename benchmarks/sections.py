"""Times a moment-curvature curve against OpenSees: `python -m benchmarks.sections`. Needs the test extra."""

import time
from collections.abc import Callable

import numpy as np

from ifc_check.analysis.moment_curvature import moment_curvature
from tests.piers import section
from tests.validation.test_piers_against_opensees import opensees_curve

AXIAL, RUNS = 8e6, 15


def fastest(work: Callable[[int], object]) -> float:
    times = []
    for run in range(RUNS):
        start = time.process_time()
        work(run)
        times.append(time.process_time() - start)
    return 1e3 * min(times)


if __name__ == "__main__":
    column = section()
    curve = moment_curvature(column, AXIAL)
    # A new axial force each time, so that no curve comes from the cache.
    ours = fastest(lambda run: moment_curvature(column, AXIAL + 1 + run))
    theirs = fastest(lambda run: opensees_curve(column, AXIAL, curve.curvatures))
    apart = np.abs(curve.moments[1:] / opensees_curve(column, AXIAL, curve.curvatures) - 1).max()
    print(f"{len(curve.moments)} points: {ours:.1f} ms, OpenSees {theirs:.1f} ms, at most {apart:.2%} apart")
