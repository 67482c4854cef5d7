"""Forces of models that other programs wrote, against their weight worked out by hand."""

from ifc_check.pipeline import inspect
from ifc_check.rules.context import Context
from ifc_check.rules.loads.forces import bridge_forces
from tests.loaded import moment_sum
from tests.verification import Worked, verify


def forces_in(path, project=None):
    inspection = inspect(path, project)
    return Context(inspection.bridge, inspection.project).derived(bridge_forces)


def simple_span(shared):
    girders = 4 * (1.8 * 0.014 + 0.45 * 0.024 + 0.6 * 0.036) * 77
    # The two 0.4 m overhangs relieve the span. A point load P at x from the nearer support adds P·x/2.
    unit = 36**2 / 8 - 0.4**2 / 2
    stiffeners = 4 * 2 * 0.18 * 0.014 * 1.8 * 77 * sum(min(x, 16 - x) * 2.25 / 2 for x in range(1, 16))
    cross_beams = 3 * 0.012 * 1.08 * 2.746 * 77 * (6 + 12 + 18 + 12 + 6) / 2
    by_hand = {
        "DC1": (girders + 10.8 * 0.24 * 24.5) * unit + stiffeners + cross_beams,
        "DC2": 2 * 0.45 * 24.5 * unit,
        "DW": 9.9 * 0.08 * 22.6 * unit,
    }
    for method in ("grillage", "formula"):
        forces = forces_in(shared / "models/made/simple_profile.ifc", {"analysis": {"distribution": method}})
        for case, moment in by_hand.items():
            yield (
                f"36 m span by {method}: {case}, kN·m",
                Worked(moment, moment_sum(forces, case, 18400), 1e-4),
            )


def overlapping_slabs(shared):
    """They are to be weighed once."""
    forces = forces_in(shared / "models/public/steel_midas_composite_40m.ifc")
    figure = Worked(11.5 * 0.23 * 24.5 * 40**2 / 8, moment_sum(forces, "wet_deck", 20000), 0.002)
    return "MIDAS export with overlapping slabs: wet deck, kN·m", figure


def concrete_girders(shared):
    forces = forces_in(shared / "models/public/psc_pgsuper_single_span.ifc")
    reactions = sum(line.total("DC1").max for line in forces.support_lines) / 1e3
    return "PGSuper export of concrete girders: reactions, kN", Worked(
        (110.2 + 76.85) * 24.5, reactions, 0.002
    )


def test_models_carry_their_weight(shared):
    rows = [*simple_span(shared), overlapping_slabs(shared), concrete_girders(shared)]
    verify("weights", ["Sum over the girders", "By hand"], rows)
