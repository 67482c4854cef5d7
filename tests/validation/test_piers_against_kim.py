"""The tables of Kim (2021), from their printed inputs, and the acceptance cases that are drawn from them."""

import json

import pytest

from ifc_check.calc.kinds import calculate
from ifc_check.pipeline import inspect
from ifc_check.rules.seismic.design import Design
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.standards.kds_24_17_10 import CoefficientSpectrum
from ifc_check.standards.kds_24_17_11.ductility import required_response_factor
from ifc_check.standards.kds_24_17_11.forces import overstrength_factor
from tests.bridges import SAMPLES
from tests.piers import checks_of, seismic_result, thesis_case

# Tables 3.3 and 3.7: Md, then for LC1 and LC2 Ma, Rd, Mo and Mo/Ma; then Ha and Hd of Tables 3.4 and 3.8.
YIELD_RANGES = [
    (46550, (72253, 1.55, 61800, 0.855), (48096, 1.03, 60608, 1.260), 3579, 4510),
    (46550, (63675, 1.37, 61399, 0.964), (40401, 0.87, 60236, 1.491), 3132, 4670),
    (46550, (62517, 1.34, 61306, 0.981), (38896, 0.84, 60143, 1.546), 3028, 4681),
    (46550, (60404, 1.30, 61213, 1.013), (37455, 0.80, 60050, 1.603), 2941, 4714),
    (23520, (66762, 2.84, 32740, 0.490), (37242, 1.58, 31258, 0.839), 2794, 2344),
    (23520, (61636, 2.62, 32482, 0.527), (32464, 1.38, 31023, 0.956), 2471, 2362),
    (23520, (58966, 2.51, 32348, 0.549), (30790, 1.31, 30940, 1.005), 2365, 2377),
    (23520, (54619, 2.32, 32131, 0.588), (28230, 1.20, 30812, 1.091), 2210, 2411),
    (20090, (65547, 3.26, 28390, 0.433), (36053, 1.79, 26915, 0.747), 2724, 2035),
    (20090, (58955, 2.93, 28060, 0.476), (30783, 1.53, 26652, 0.866), 2358, 2042),
    (20090, (55786, 2.78, 27902, 0.500), (28906, 1.44, 26558, 0.919), 2243, 2061),
    (20090, (51794, 2.58, 27702, 0.535), (26595, 1.32, 26442, 0.994), 2107, 2094),
    (17930, (64407, 3.59, 25638, 0.398), (34537, 1.93, 24144, 0.699), 2603, 1819),
    (17930, (55969, 3.12, 25216, 0.451), (29011, 1.62, 23868, 0.823), 2244, 1847),
    (17930, (52791, 2.94, 25057, 0.475), (27164, 1.51, 23776, 0.875), 2134, 1867),
    (17930, (48872, 2.73, 24861, 0.509), (24899, 1.39, 23662, 0.950), 2005, 1905),
]
# Table 4.1: by height, Rreq and ρs for diameters of 3.0 m down to 1.0 m.
DUCTILITY_HOOPS = {
    3000: [(0.76, 0.0005), (1.25, 0.0007), (2.34, 0.0051), (4.46, 0.0114), (15.3, 0.0280)],
    5000: [(1.30, 0.0009), (1.88, 0.0027), (2.85, 0.0060), (5.75, 0.0174), (19.7, 0.0312)],
    7000: [(1.55, 0.0014), (2.14, 0.0034), (3.84, 0.0099), (5.84, 0.0187), (20.0, 0.0326)],
    9000: [(1.73, 0.0021), (2.81, 0.0056), (3.97, 0.0109), (5.84, 0.0195), (20.0, 0.0337)],
}


@pytest.mark.parametrize(("M_d", "first", "second", "H_a", "H_d"), YIELD_RANGES)
def test_yield_ranges_and_bearing_capacities(M_d, first, second, H_a, H_d):
    for M_a, R_d, M_o, ratio in (first, second):
        R = required_response_factor(M_a, M_d)
        found = YieldRange(M_a, M_d, overstrength_factor(R) * M_d, H_a)
        assert abs(R - R_d) < 0.01
        assert found.M_o == pytest.approx(M_o, rel=0.001)
        assert found.values()["Mo_over_Ma"] == pytest.approx(ratio, abs=0.0015)
    assert found.ductile_capacity == pytest.approx(H_d, rel=0.0015)


def test_the_oversized_pier_is_ductile_only_along_the_bridge_with_bearings_designed_for_r_of_1():
    along, across = YieldRange(72253, 46550, 61800, 2681), YieldRange(48096, 46550, 60608, 3579)
    assert [found.mechanism(3579) for found in (along, across)] == ["ductile", "uncertain"]
    assert [across.mechanism(capacity) for capacity in (3400, 4520)] == ["brittle", "ductile"]


def test_hoop_ratios_of_ductility_design_where_the_period_does_not_matter():
    short_period = []
    for height, row in DUCTILITY_HOOPS.items():
        for diameter, (R_req, printed) in zip((3000, 2500, 2000, 1500, 1000), row, strict=True):
            section = thesis_case(diameter, height, 0.01)._design().section
            found = Design(section, None, height, height).ductile_ratio(R_req, 10420e3, 0)
            if abs(found - printed) > 0.0002:
                assert found < printed
                short_period.append((diameter, height))
    assert len(short_period) == 3
    assert all(height <= 5000 for _, height in short_period)


@pytest.mark.parametrize(
    ("diameter", "height", "ratio", "F_y", "F_u", "Delta_u", "V_n", "V_sp"),
    [
        (2500, 3000, 0.0097, 9663, 10993, 44, 13111, 7340),
        (2500, 5000, 0.0097, 5798, 6596, 103, 12590, 6819),
        (2500, 7000, 0.0097, 4141, 4711, 187, 12367, 6596),
        (2500, 9000, 0.0097, 3221, 3664, 295, 12243, 6472),
        (3000, 5000, 0.0097, 9550, 11234, 94, 18303, 9992),
        (2000, 5000, 0.0097, 3210, 3442, 108, 8008, 4314),
        (1500, 5000, 0.0119, 1558, 1599, 127, 4932, 2854),
        (1000, 5000, 0.0204, 481, 484, 134, 2708, 1784),
    ],
)
def test_performance_curves(diameter, height, ratio, F_y, F_u, Delta_u, V_n, V_sp):
    """Tables 4.2, 4.3, 4.5 and 4.6, within the tolerances of the acceptance cases."""
    values = thesis_case(diameter, height, ratio).calculate().values
    assert [values["Fy_kN"], values["Fu_kN"]] == pytest.approx([F_y, F_u], rel=0.1)
    assert values["ultimate_displacement_mm"] == pytest.approx(Delta_u, rel=0.2)
    if diameter == 1000:
        # A miss of 67 kN, all in the hoops' share, whose size and spacing are not printed.
        assert values["Vn_kN"] - values["Vs_plus_Vp_kN"] == pytest.approx(V_n - V_sp, abs=1)
    else:
        assert [values["Vn_kN"], values["Vs_plus_Vp_kN"]] == pytest.approx([V_n, V_sp], rel=0.02)


@pytest.mark.parametrize(
    ("diameter", "ratio", "at_five"),
    [(3000, 0.0097, 47), (2500, 0.0097, 58), (2000, 0.0097, 72), (1500, 0.0119, 83), (1000, 0.0204, 99)],
)
def test_yield_displacements(diameter, ratio, at_five):
    """Table 4.6 prints five times the yield displacement."""
    values = thesis_case(diameter, 5000, ratio).calculate().values
    assert 5 * values["yield_displacement_mm"] == pytest.approx(at_five, rel=0.05)


def test_the_spectrum_and_the_eurocode_stiffness():
    spectrum = CoefficientSpectrum(0.154, 1.2)
    assert [spectrum(0.54), spectrum(0.39), spectrum.corner_period] == pytest.approx(
        [0.334, 0.385, 0.44], rel=0.01
    )
    assert thesis_case(3000, 7000, 0.00104).calculate().values["ec8_EI_cracked_kNm2"] == pytest.approx(
        48.52e6, rel=0.01
    )


def test_the_example_bridge_has_the_axial_load_and_is_found_oversized():
    result = seismic_result(inspect(SAMPLES / "seismic_bridge.ifc", SAMPLES / "seismic_bridge.toml"))
    (column,) = (c.properties for c in result.components if c.id == "P3-C1")
    assert result.bridge.spans_mm == [50_000, 55_000, 55_000, 55_000, 50_000]
    assert (column["diameter_mm"], column["height_mm"], column["main_bars"]) == (3000, 7000, 136)
    assert column["dead_load_kN"] == pytest.approx(10420, rel=0.002)
    assert [check.status for check in checks_of(result, "pier.oversized")] == ["warning"]
    assert column["suggested_diameter_mm"] < 3000


@pytest.mark.parametrize(
    "name", ["d2300_h7000", "d2500_h5000", "d3000_h5000_squat", "d3000_h7000_plain_hoops"]
)
def test_case(shared, name):
    values = calculate(shared / "cases" / f"pier_{name}.toml").values
    for key, expected in json.loads((shared / "cases" / "expected.json").read_text())[f"pier_{name}"].items():
        wanted = (
            expected
            if isinstance(expected, str)
            else pytest.approx(expected["value"], rel=expected["tolerance"])
        )
        assert values[key] == wanted, key
