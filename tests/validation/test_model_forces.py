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
    # The two 0.4 m overhangs relieve the span. A point load P at x from the nearer support adds P·x/2.
    unit = 36**2 / 8 - 0.4**2 / 2
    stiffeners = 4 * 2 * 0.18 * 0.014 * 1.8 * 77 * sum(min(x, 16 - x) * 2.25 / 2 for x in range(1, 16))
    cross_beams = 3 * 0.012 * 1.08 * 2.746 * 77 * (6 + 12 + 18 + 12 + 6) / 2
    assert moment_sum(forces, "DC1", 18400) == approx(
        (girders + 10.8 * 0.24 * 24.5) * unit + stiffeners + cross_beams, rel=1e-4
    )
    assert moment_sum(forces, "DC2", 18400) == approx(2 * 0.45 * 24.5 * unit, rel=1e-4)
    assert moment_sum(forces, "DW", 18400) == approx(9.9 * 0.08 * 22.6 * unit, rel=1e-4)


def test_the_overlapping_slabs_of_an_analysis_export_are_weighed_once(shared):
    forces = forces_in(shared / "models/public/steel_midas_composite_40m.ifc")
    assert moment_sum(forces, "wet_deck", 20000) == approx(11.5 * 0.23 * 24.5 * 40**2 / 8, rel=0.002)


def test_concrete_girders_load_their_supports(shared):
    forces = forces_in(shared / "models/public/psc_pgsuper_single_span.ifc")
    assert sum(line.total("DC1").max for line in forces.support_lines) / 1e3 == approx(
        (110.2 + 76.85) * 24.5, rel=0.002
    )
