"""Forces of models that other programs wrote, against their weight worked out by hand."""

import pytest
from pytest import approx

from ifc_check.pipeline import inspect
from ifc_check.rules.context import Context
from ifc_check.rules.loads.forces import bridge_forces
from tests.loaded import moment_sum


def forces_in(path, project=None):
    inspection = inspect(path, project)
    return Context(inspection.bridge, inspection.project).derived(bridge_forces)


@pytest.mark.parametrize("method", ["grillage", "formula"])
def test_a_simple_span_carries_its_weight(shared, method):
    forces = forces_in(shared / "models/made/simple_profile.ifc", {"analysis": {"distribution": method}})
    girders = 4 * (1.8 * 0.014 + 0.45 * 0.024 + 0.6 * 0.036) * 77
    # 0.669 m³ of stiffeners and 0.747 m³ of cross beams, of which those on the supports bend nothing.
    fittings = (0.669 + 0.747) * 77 / 36.8
    assert moment_sum(forces, "DC1", 18400) == approx(
        (girders + fittings + 10.8 * 0.24 * 24.5) * 36**2 / 8, rel=0.006
    )
    assert moment_sum(forces, "DC2", 18400) == approx(2 * 0.45 * 24.5 * 36**2 / 8, rel=0.001)
    assert moment_sum(forces, "DW", 18400) == approx(9.9 * 0.08 * 22.6 * 36**2 / 8, rel=0.001)


def test_the_overlapping_slabs_of_an_analysis_export_are_weighed_once(shared):
    forces = forces_in(shared / "models/public/steel_midas_composite_40m.ifc")
    assert moment_sum(forces, "wet_deck", 20000) == approx(11.5 * 0.23 * 24.5 * 40**2 / 8, rel=0.002)


def test_concrete_girders_load_their_supports(shared):
    forces = forces_in(shared / "models/public/psc_pgsuper_single_span.ifc")
    assert sum(line.total("DC1").max for line in forces.support_lines) / 1e3 == approx(
        (110.2 + 76.85) * 24.5, rel=0.002
    )
