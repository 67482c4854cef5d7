"""The fibre sections and the spectrum analysis, against OpenSees on the same laws and the same frame."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from ifc_check.analysis.moment_curvature import material_laws, moment_curvature
from ifc_check.analysis.space_frame import GRAVITY
from ifc_check.rules.context import Context
from ifc_check.rules.seismic.bridge_frame import bridge_frame
from ifc_check.rules.seismic.column_loads import column_loads
from ifc_check.standards.kds_17_10_00 import standard_spectrum
from tests.piers import QUAKE, TWO_SPANS, inspected, section, with_piers
from tests.verification import Series, verify

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError) as error:
    pytest.skip(
        f"openseespy cannot be imported; on Debian it needs libblas3 ({error})", allow_module_level=True
    )

EFFECTS = {"Column shear, kN": 1e3, "Column moment, kN·m": 1e6, "Bearing force, kN": 1e3}


def opensees_curve(column, axial, curvatures):
    """With the envelope of its own Mander concrete in the core. It takes compression as negative."""
    laws, (depth, width), core = material_laws(column), column.shape.size, column.hoops.core
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete04", 9, -laws.core.strength, -laws.core.peak_strain, -1.0, column.E_c)
    ops.testUniaxialMaterial(9)
    strains = np.unique([*np.linspace(-0.008, 0.008, 161).round(6), *np.linspace(-0.2, 0.2, 201).round(6)])
    confined = np.zeros(len(strains))
    for index in np.flatnonzero(strains < 0)[::-1]:
        ops.setStrain(strains[index])
        confined[index] = ops.getStress()
    # As tables, so that no fibre unloads by another law. A bar takes the place of some concrete.
    for tag, stresses in enumerate(
        (confined, -laws.cover.stress(-strains), laws.steel.stress(strains) - confined), 1
    ):
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, "-strain", *strains, "-stress", *stresses)
    ops.section("Fiber", 1)
    if column.shape.round:
        ops.patch("circ", 1, 48, 16, 0, 0, column.shape.void[0] / 2, core[0] / 2, 0, 360)
        ops.patch("circ", 2, 48, 3, 0, 0, core[0] / 2, depth / 2, 0, 360)
    else:
        ops.patch("rect", 1, 80, 1, -core[0] / 2, -core[1] / 2, core[0] / 2, core[1] / 2)
        ops.patch("rect", 2, 80, 1, -core[0] / 2, 0, core[0] / 2, width - core[1])
        ops.patch("rect", 2, 4, 1, core[0] / 2, 0, depth / 2, width)
        ops.patch("rect", 2, 4, 1, -depth / 2, 0, -core[0] / 2, width)
    for (y, z), area in zip(column.bar_places, column.bar_areas, strict=True):
        ops.fiber(y, z, area, 3)
    for node, held in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *held)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -axial, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 10.0, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1e9)
    moments = []
    for step in np.diff(curvatures):
        ops.integrator("DisplacementControl", 2, 3, step)
        assert ops.analyze(1) == 0
        moments.append(1e9 * ops.getLoadFactor(2))
    return moments


def at_each_point(ours, theirs, within):
    return Series(within).add(ours, theirs, scale=theirs)


def test_moment_curvature():
    rows = []
    for title, column, axial in (
        ("Round, 2.0 m, under 8 MN", section(), 8e6),
        ("Round, 1.2 m, under 9 MN", section(size=(1200, 1200), bars=24), 9e6),
        ("1.6 × 2.4 m, under 12 MN", section(False, (1600, 2400), bars=60), 12e6),
    ):
        curve = moment_curvature(column, axial)
        theirs = np.array(opensees_curve(column, axial, curve.curvatures))
        rows.append((title, at_each_point(curve.moments[1:] / 1e6, theirs / 1e6, 0.02)))
    verify("opensees-sections", ["Moment-curvature, kN·m", "OpenSees"], rows)


def build_in_opensees(frame):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, (point, mass, held) in enumerate(zip(frame.points, frame.masses, frame.held, strict=True)):
        ops.node(tag, *point, "-mass", *mass)
        if held:
            ops.fix(tag, *[1] * 6)
    for tag, beam in enumerate(frame.beams):
        offsets = (beam.ends - [frame.points[node] for node in beam.nodes]).ravel()
        ops.geomTransf(
            "Linear", tag, *np.cross(beam.ends[1] - beam.ends[0], beam.y_axis), "-jntOffset", *offsets
        )
        k = beam.rigidity
        ops.element("elasticBeamColumn", tag, *beam.nodes, k.EA, 1.0, 1.0, k.GJ, k.EI[1], k.EI[0], tag)
    for index, link in enumerate(frame.links):
        tag, held = 1000 + 10 * index, [axis for axis in range(3) if link.springs[axis]]
        for side, node in enumerate(link.nodes):
            ops.node(tag + side, *link.point)
            ops.fix(tag + side, *[1] * 6) if frame.held[node] else ops.rigidLink("beam", node, tag + side)
        for axis in held:
            ops.uniaxialMaterial("Elastic", tag + axis, link.springs[axis])
        springs = ("-mat", *(tag + axis for axis in held), "-dir", *(axis + 1 for axis in held))
        ops.element("zeroLength", tag, tag, tag + 1, *springs, "-orient", *link.axes[0], *link.axes[1])
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def cqc(periods, responses):
    """Der Kiureghian's coefficients at 5 %, term by term."""
    total = 0.0
    for T_i, R_i in zip(periods, responses, strict=True):
        for T_j, R_j in zip(periods, responses, strict=True):
            b = T_j / T_i
            total += R_i * R_j * 0.02 * (1 + b) * b**1.5 / ((1 - b * b) ** 2 + 0.01 * b * (1 + b) ** 2)
    return np.sqrt(total)


def periods_and_spectrum_forces(bridge):
    inspection = inspected(bridge, project={"seismic": QUAKE})
    context, spectrum = Context(inspection.bridge, inspection.project), standard_spectrum(0.154, "S3")
    model = bridge_frame(
        context, {column: own.shaft for column, own in context.derived(column_loads).items()}
    )
    frame, modes = model.frame, model.frame.modes()
    build_in_opensees(frame)
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 50))
    effects = defaultdict(lambda: Series(0.01))
    effects["50 periods, s"].add(modes.periods[:50], periods, scale=periods)

    ops.modalProperties()
    table = np.geomspace(1e-4, 10, 2000)
    ops.timeSeries("Path", 1, "-time", *table, "-values", *(GRAVITY * spectrum(table)))
    column, pier = next(iter(model.piers.items()))
    foot = pier.lifts[column][0]
    fixed = next(index for index, link in enumerate(frame.links) if all(link.springs))
    for direction in (0, 1):
        theirs = []
        for mode in range(1, 51):
            ops.responseSpectrumAnalysis(1, direction + 1, "-mode", mode)
            on_foot = ops.eleResponse(frame.beams.index(foot), "localForce")
            on_bearing = ops.eleResponse(1000 + 10 * fixed, "basicForce")
            theirs.append([on_foot[1 + direction], on_foot[5 - direction], on_bearing[direction]])
        peaks, link = modes.displacements(spectrum, direction), frame.links[fixed]
        on_foot, slips = frame.beam_forces(foot, peaks), frame.link_movements(link, peaks)
        ours = [on_foot[1 + direction], on_foot[5 - direction], slips[direction] * link.springs[direction]]
        pairs = zip(modes.combined(np.array(ours)), cqc(periods, np.array(theirs)), strict=True)
        for (effect, unit), (our, their) in zip(EFFECTS.items(), pairs, strict=True):
            effects[effect].add(our / unit, their / unit)
    return effects


def test_periods_and_spectrum_forces():
    bent = with_piers(replace(TWO_SPANS, skew=25, radius=300_000), columns=2, column_shape="rectangular")
    first, second = periods_and_spectrum_forces(TWO_SPANS), periods_and_spectrum_forces(bent)
    rows = [(effect, first[effect], second[effect]) for effect in first]
    verify("opensees-frames", ["By CQC, along and across", "On a T pier", "Curved and skew, on a bent"], rows)
