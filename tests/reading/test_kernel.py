import math
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import ifc_check
from ifc_check.reading import kernel, limits
from ifc_check.step.values import Enumerated, Typed

DIFFERENCE = Enumerated("DIFFERENCE")


def clipped(draft, z=3000, at=(0, 0, 0)):
    """A box of 100 by 200, cut off at a height of 2000."""
    above = draft.HalfSpaceSolid(draft.Plane(draft.axes((at[0], at[1], 2000))), False)
    return draft.BooleanClippingResult(DIFFERENCE, draft.box(z=z, at=at), above)


def voided(draft, host, item, **named):
    opening = draft.element(item, kind="OpeningElement", **named)
    draft.RelVoidsElement(RelatingBuildingElement=host, RelatedOpeningElement=opening)


def test_cuts_and_openings_show_in_the_solid(draft, measure):
    draft.element(clipped(draft))
    draft.element(clipped(draft, at=(3.5e9, 5.8e9, 0)))
    drill = draft.extruded(draft.profile("Circle", draft.plane(), 30.0), 5000, draft.axes((0, 0, -10)))
    draft.element(draft.BooleanResult(DIFFERENCE, draft.box(), drill))
    draft.element(draft.BooleanResult(DIFFERENCE, draft.box(), draft.box(500, 500, 1000, (0, 0, 500))))

    # The opening is placed apart from its host, which is mirrored, and only reaches one of its two solids.
    mirror = draft.CartesianTransformationOperator3D(
        draft.towards(-1, 0, 0), draft.towards(0, 1, 0), draft.point(0, 0, 0)
    )
    host = draft.element(draft.mapped(draft.box(at=(1000, 0, 0)), mirror), draft.box())
    elsewhere = draft.LocalPlacement(None, draft.axes((-1000, 0, 2500)))
    voided(draft, host, draft.box(500, 500, 1000), ObjectPlacement=elsewhere)

    part, whole = draft.element(draft.box()), draft.element(kind="ElementAssembly")
    draft.RelAggregates(RelatingObject=whole, RelatedObjects=[part])
    voided(draft, whole, draft.box(50, 50, 5000))

    draft.element(draft.CsgSolid(draft.RightCircularCylinder(draft.origin, 1000.0, 100.0)))
    broken = draft.ExtrudedAreaSolid(None, draft.origin, draft.towards(0, 0, 1), 5.0)
    draft.element(draft.BooleanResult(DIFFERENCE, draft.box(), broken))
    voided(draft, draft.element(draft.box()), broken)

    *sound, bad_cut, bad_opening = draft.read().elements
    expected = [[40], [40], [60 - math.pi * 2.7], [10, 30], [50, 60], [52.5], [math.pi * 10]]
    for element, volumes in zip(sound, expected, strict=True):
        assert element.problem == ""
        assert sorted(measure.volume(solid) / 1e6 for solid in element.solids) == approx(volumes, rel=0.002)
    assert sound[0].solids[0].extrusion is None
    assert sound[0].solids[0].drawn_direction == approx([0, 0, 3000])
    assert [solid.extrusion is None for solid in sound[4].solids] == [True, False]
    assert bad_cut.problem
    assert bad_opening.problem


@pytest.mark.parametrize("label", ["IFC2X3", "IFC4X1"])
def test_the_kernel_is_given_the_files_units(new_draft, measure, label):
    draft = new_draft(label, prefix="CENTI")
    degree = draft.MeasureWithUnit(Typed("IFCRATIOMEASURE", math.pi / 180), draft.units[1])
    draft.units[1] = draft.ConversionBasedUnit(None, Enumerated("PLANEANGLEUNIT"), "DEGREE", degree)
    axis = draft.Axis1Placement(draft.point(1000, 0, 0), draft.towards(0, 1, 0))
    profile = draft.profile("Rectangle", draft.plane(), 10.0, 20.0)
    draft.element(draft.RevolvedAreaSolid(profile, draft.origin, axis, 90.0))
    (solid,) = draft.read().elements[0].solids
    assert measure.volume(solid) == approx(100 * 200 * math.pi / 2 * 10000, rel=0.002)


def test_a_solid_on_an_alignment_can_be_cut(new_draft, measure):
    draft = new_draft("IFC4X1")
    profile = draft.profile("Rectangle", draft.plane(), 100.0, 200.0)
    stations = [draft.DistanceExpression(station) for station in (0.0, 3000.0)]
    solid = draft.SectionedSolidHorizontal(
        draft.polyline((0, 0, 0), (3000, 0, 0)), [profile] * 2, stations, True
    )
    voided(draft, draft.element(solid), draft.box(1000, 500, 500, (1000, 0, 0)))
    assert measure.volume(draft.read().elements[0].solids[0]) == approx(50e6)


def test_a_crash_or_a_hang_costs_one_element(draft, monkeypatch, tmp_path):
    worker = tmp_path / "worker.py"
    worker.write_text(
        "import os, runpy, time\n"
        f"serve = runpy.run_path({str(kernel.WORKER)!r})['serve']\n"
        "real = serve.__globals__['meshed']\n"
        "def meshed(step, *rest):\n"
        "    if '3001.' in step: os._exit(9)\n"
        "    if '3002.' in step: time.sleep(60)\n"
        "    return real(step, *rest)\n"
        "serve.__globals__['meshed'] = meshed\n"
        "serve()\n"
    )
    monkeypatch.setattr(kernel, "WORKER", worker)
    seconds = {3001: 30, 3002: 0.1, 3003: 30}
    mesh = kernel.Kernel.mesh

    def with_limit(self, step):
        monkeypatch.setattr(limits, "KERNEL_SECONDS", next(s for z, s in seconds.items() if f"{z}." in step))
        return mesh(self, step)

    monkeypatch.setattr(kernel.Kernel, "mesh", with_limit)
    for z in seconds:
        draft.element(clipped(draft, z))
    crashed, hung, sound = draft.read().elements
    assert crashed.problem.endswith("the geometry kernel crashed")
    assert hung.problem.endswith("the geometry kernel took too long")
    assert (sound.problem, len(sound.solids)) == ("", 1)


def test_no_process_starts_unless_it_is_needed(draft, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("the kernel was started"))
    voided(draft, draft.element(draft.box()), draft.box(at=(5000, 0, 0)))
    assert draft.read().elements[0].problem == ""


def test_a_script_needs_no_main_guard(draft, tmp_path):
    draft.element(clipped(draft))
    script = tmp_path / "script.py"
    script.write_text(
        "from ifc_check.reading.reader import read_models\n"
        f"print(len(read_models([{str(draft.saved())!r}]).elements[0].solids))\n"
    )
    environment = os.environ | {"PYTHONPATH": str(Path(ifc_check.__file__).parent.parent)}
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment)
    assert (run.stdout, run.stderr) == ("1\n", "")
