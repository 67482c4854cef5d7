"""The moment-curvature curve of a round column, beside OpenSees."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import openseespy.opensees as ops

from benchmarks.bench import Bench
from benchmarks.rows import BenchmarkError, Row, Target, duration
from ifc_check.analysis import moment_curvature as ours
from ifc_check.analysis.column_section import ColumnSection, Hoops, ring_of_bars
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import ColumnShape

_DIAMETER, _CORE, _AXIAL = 3000, 2800, 10e6
_COLUMN = ColumnSection(
    ColumnShape(True, (_DIAMETER, _DIAMETER), (0, 0)),
    ring_of_bars(True, (2740, 2740), 96, 32),
    Hoops.of(22, 100, (_CORE, _CORE), (2, 2)),
    *(27, 26700, 400, 400),
)
_COVER_TAG, _CORE_TAG, _BAR_TAG = 1, 2, 3
_AXIAL_STEPS = 10


def _our_curve() -> ours.MomentCurvature:
    ours._curve.cache_clear()
    return ours.moment_curvature(_COLUMN, _AXIAL)


def _tables() -> list[list[object]]:
    """Our laws with compression negative, so that no fibre unloads by another. A bar displaces concrete."""
    laws = ours.material_laws(_COLUMN)
    strains = np.unique(np.r_[np.linspace(-0.008, 0.008, 161), np.linspace(-0.2, 0.2, 201)].round(6))
    cover, core = -laws.cover.stress(-strains), -laws.core.stress(-strains)
    return [
        ["-strain", *strains.tolist(), "-stress", *stresses.tolist()]
        for stresses in (cover, core, laws.steel.stress(strains) - core)
    ]


def _same_fibres() -> Callable[[], None]:
    """Our strips of cover and of core, and our rows of bars."""
    cover, core, bars = ours._Strips(_COLUMN, ours.material_laws(_COLUMN), 0)._groups
    fibres = [
        (level, 0.0, area, tag)
        for tag, (_, levels, areas) in ((_COVER_TAG, cover), (_CORE_TAG, core), (_BAR_TAG, bars))
        for level, area in zip(levels.tolist(), areas.tolist(), strict=True)
        if area > 0
    ]

    def define() -> None:
        for fibre in fibres:
            ops.fiber(*fibre)

    return define


def _rings_and_wedges() -> None:
    """As a round section is usually given to OpenSees."""
    ops.patch("circ", _CORE_TAG, 48, 16, 0, 0, 0, _CORE / 2, 0, 360)
    ops.patch("circ", _COVER_TAG, 48, 3, 0, 0, _CORE / 2, _DIAMETER / 2, 0, 360)
    for (y, z), area in zip(_COLUMN.bar_places.tolist(), _COLUMN.bar_areas.tolist(), strict=True):
        ops.fiber(y, z, area, _BAR_TAG)


def _analyse(steps: int) -> None:
    if ops.analyze(steps):
        raise BenchmarkError("OpenSees did not converge")


def _their_moments(
    tables: list[list[object]], define_fibres: Callable[[], None], steps: Floats
) -> list[float]:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, table in enumerate(tables, _COVER_TAG):
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *table)
    ops.section("Fiber", 1)
    define_fibres()
    for node, held in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *held)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -_AXIAL, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-4 * _AXIAL, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / _AXIAL_STEPS)
    ops.analysis("Static")
    _analyse(_AXIAL_STEPS)
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1e9)
    moments = []
    for step in steps.tolist():
        ops.integrator("DisplacementControl", 2, 3, step)
        _analyse(1)
        moments.append(1e9 * ops.getLoadFactor(2))
    return moments


def curvature(bench: Bench) -> Iterator[Row]:
    curve, tables = _our_curve(), _tables()
    seconds = bench.call(_our_curve)
    for fibres, define in (("same fibres", _same_fibres()), ("48 x 19 wedges", _rings_and_wedges)):
        peer = partial(_their_moments, tables, define, np.diff(curve.curvatures))
        if (apart := np.abs(curve.moments[1:] / peer() - 1).max()) > 0.02:
            raise BenchmarkError(f"our moments and those of OpenSees ({fibres}) differ by {apart:.1%}")
        theirs = bench.call(peer)
        yield Row(
            f"Moment-curvature, D3.0 m, {len(curve.moments)} points",
            duration(seconds),
            f"OpenSees, {fibres} and same steps",
            duration(theirs),
            f"{theirs / seconds:.1f} times faster",
            None if define is _rings_and_wedges else Target("3 times faster", theirs >= 3 * seconds),
        )
