"""Short tables as people write them: other origins, signs and sizes."""

from dataclasses import replace

import pytest
from pytest import approx

from ifc_check.bridge.force_table import CASES, Entry, ForceTable
from ifc_check.errors import InputError
from ifc_check.rules.loads.forces import bridge_forces
from tests.loaded import PLAIN, context_of, findings, forces_of

# At both supports and midspan of the 18 m span, in kN·m and kN.
SIMPLE = {
    "DC1": ((0, 180), (810, 0), (0, -180)),
    "LL_max": ((0, 450), (1700, 200), (0, 30)),
    "LL_min": ((0, -30), (0, -200), (0, -450)),
}


def table(cases=SIMPLE, stations=(400, 9400, 18400), girders=("G1",), M=lambda M: M, V=lambda V: V):
    entries = {
        (girder, case): [Entry(x, 1e6 * M(m), 1e3 * V(v)) for x, (m, v) in zip(stations, rows, strict=True)]
        for case, rows in cases.items()
        for girder in girders
    }
    return ForceTable("given.csv", entries, ())


def first_girder(context):
    return next(iter(context.derived(bridge_forces).girders.values()))


def end_shears(effects, case):
    shear = effects.of_case(case)[1] / 1e3
    return shear[effects.held[0], 1], shear[effects.held[-1], 0]


def size_findings(given):
    found = findings(context_of(imported=given), "loads.imported")
    return [(f.status, f.reason) for _, f in found if f.place.subject == "size"]


@pytest.mark.parametrize("stations", [(400, 9400, 18400), (0, 9000, 18000), (0, 9400, 18800)])
def test_the_end_rows_are_the_spans_own_wherever_the_table_starts(stations):
    context = context_of(imported=table(stations=stations))
    effects = first_girder(context)
    assert [end_shears(effects, case) for case in SIMPLE] == [(180, -180), (450, 30), (-30, -450)]
    assert effects.DC1.moment[effects.index(9400)] == 810e6
    assert any("has no overhangs" in note for note in context.notes) == (stations[0] == 0)


def test_a_continuous_table_from_the_first_bearing_has_its_pier_on_the_pier():
    rows = {"DC1": ((0, 135), (405, -45), (-810, -225), (405, 45), (0, -135))}
    effects = first_girder(context_of("two spans", table(rows, (0, 9000, 18000, 27000, 36000))))
    assert effects.DC1.moment.min() == effects.DC1.moment[effects.index(18400)] == -810e6
    assert effects.DC1.shear[effects.index(18400)] / 1e3 == approx([-225, 225], rel=0.03)


def test_a_table_from_the_girders_tip_is_not_moved():
    rows = {"DC1": ((0, 0), (104, 168), (808, 8), (70, -172))}
    effects = first_girder(context_of(imported=table(rows, (0, 1000, 9000, 18000))))
    assert end_shears(effects, "DC1") == approx((180, -180), rel=0.03)


def test_shears_with_no_sign_take_the_models():
    effects = first_girder(context_of(imported=table(V=abs)))
    assert end_shears(effects, "DC1") == (180, -180)
    assert (end_shears(effects, "LL_max")[0], end_shears(effects, "LL_min")[1]) == (450, -450)


def test_moments_upside_down_are_refused():
    with pytest.raises(InputError, match="Give sagging as positive"):
        first_girder(context_of(imported=table(M=lambda M: -M)))


def test_a_short_table_is_a_curve_even_where_the_model_cannot_be_analysed():
    given = table({case: SIMPLE.get(case, SIMPLE["DC1"]) for case in CASES}, girders=("G1", "G2", "G3"))
    effects = first_girder(context_of(replace(PLAIN, deck=None, barriers=None), given))
    assert effects.DC1.moment[effects.index(4900)] / 1e6 == approx(0.75 * 810, rel=0.002)
    assert effects.DC1.reactions / 1e3 == approx([20 * 9.4] * 2, rel=0.01)


def test_forces_far_below_the_models_cannot_pass():
    assert size_findings(table()) == []
    [(status, reason)] = size_findings(table(M=lambda M: M / 9.81, V=lambda V: V / 9.81))
    assert status == "not_checked" and "check its units" in reason
    [(status, reason)] = size_findings(table(V=lambda V: 0))
    assert status == "not_checked" and "DC1 shear 0%" in reason and "moment" not in reason


def test_light_traffic_is_warned_of():
    effects = next(iter(forces_of().girders.values()))
    own = effects.LL.moment.max[effects.index(9400)] / 1e6
    [(status, reason)] = size_findings(table({"LL_max": ((0, 450), (0.6 * own, 200), (0, 30))}))
    assert status == "warning" and reason.endswith("LL moment 60%")
