"""Far from its pier, a pattern of wet spans is left out, since another stands for it."""

from pytest import approx

from ifc_check.rules.girder_model import casting
from sample_models import design
from tests.bridges import recognised
from tests.girded import Run, twin


def test_leaving_out_faded_patterns_changes_no_check_and_no_drawn_utilisation(monkeypatch):
    spans = (9000, 6000, 7000, 8000)
    bridge = recognised(twin(spans=spans, stiffeners=None, bracing=design.Bracing("plate", 9000)))
    # A pattern fades to about a quarter in each span, so this share makes four spans act like ten.
    monkeypatch.setattr(casting, "_FADED", 0.08)
    thinned = Run(bridge)
    monkeypatch.setattr(casting, "_FADED", -1.0)
    whole = Run(bridge)
    assert [check.status for check in thinned.checks] == [check.status for check in whole.checks]
    drawn, expected = (run.context.details["girders"]["G1"] for run in (thinned, whole))
    assert drawn["station_m"] == expected["station_m"]
    assert drawn["construction_utilisation"] == approx(expected["construction_utilisation"], abs=0.003)
