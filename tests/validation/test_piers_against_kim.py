"""The tables of Kim (2021), from their printed inputs."""

import pytest

from ifc_check.pipeline import inspect
from ifc_check.rules.seismic.design import Design
from ifc_check.rules.seismic.mechanism import YieldRange
from ifc_check.standards.kds_24_17_10 import CoefficientSpectrum
from ifc_check.standards.kds_24_17_11.ductility import required_response_factor
from ifc_check.standards.kds_24_17_11.forces import overstrength_factor
from tests.bridges import SAMPLES
from tests.piers import checks_of, seismic_result, thesis_case
from tests.verification import Figure, verify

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
SHORT_PERIODS = {(3000, 5000), (2500, 5000), (2000, 3000)}
# Tables 4.2, 4.3, 4.5 and 4.6: by diameter, height and hoop ratio, Fy, 5Δy, Fu, Δu, Vn and Vs + Vp.
CURVES = {
    (2500, 3000, 0.0097): (9663, 21, 10993, 44, 13111, 7340),
    (2500, 5000, 0.0097): (5798, 58, 6596, 103, 12590, 6819),
    (2500, 7000, 0.0097): (4141, 114, 4711, 187, 12367, 6596),
    (2500, 9000, 0.0097): (3221, 188, 3664, 295, 12243, 6472),
    (3000, 5000, 0.0097): (9550, 47, 11234, 94, 18303, 9992),
    (2000, 5000, 0.0097): (3210, 72, 3442, 108, 8008, 4314),
    (1500, 5000, 0.0119): (1558, 83, 1599, 127, 4932, 2854),
    (1000, 5000, 0.0204): (481, 99, 484, 134, 2708, 1784),
}


def shears(values, V_n, V_sp, miss):
    """The concrete's share agrees even where the hoops' does not."""
    ours = values["Vn_kN"], values["Vs_plus_Vp_kN"]
    assert ours[0] - ours[1] == pytest.approx(V_n - V_sp, abs=1)
    return Figure(V_n, ours[0], 0.02, miss=miss), Figure(V_sp, ours[1], 0.02, miss=miss)


def test_yield_ranges_and_bearing_capacities():
    rows = []
    for M_d, first, second, H_a, H_d in YIELD_RANGES:
        moments = []
        for M_a, R_d, M_o, ratio in (first, second):
            R = required_response_factor(M_a, M_d)
            found = YieldRange(M_a, M_d, overstrength_factor(R) * M_d, H_a)
            assert abs(R - R_d) < 0.01
            moments.append(Figure(M_o, found.M_o, 0.001))
            share = Figure(ratio, found.values()["Mo_over_Ma"], give_or_take=0.0015)
            assert share.agrees
        rows.append((f"{M_d:,}", *moments, share, Figure(H_d, found.ductile_capacity, 0.0015)))
    heads = ["Md, kN·m", "Mo in LC1, kN·m", "Mo in LC2, kN·m", "Mo/Ma in LC2", "Bearing capacity, kN"]
    verify("kim-yield-ranges", heads, rows)


def test_the_oversized_pier_is_ductile_only_along_the_bridge_with_bearings_designed_for_r_of_1():
    along, across = YieldRange(72253, 46550, 61800, 2681), YieldRange(48096, 46550, 60608, 3579)
    assert [found.mechanism(3579) for found in (along, across)] == ["ductile", "uncertain"]
    assert [across.mechanism(capacity) for capacity in (3400, 4520)] == ["brittle", "ductile"]


def test_sections():
    """Tables 3.3, 3.5 and 3.7, within the tolerances of the acceptance cases."""
    rows = []
    for diameter, ratio, M_n, M_y, EI_y in (
        (3000, 0.00104, 46550, 46110, 41.21),
        (2300, 0.0097, 23520, 22450, 14.72),
        (2200, 0.0097, 20090, 19500, 11.85),
        (2100, 0.0097, 17930, 18440, 11.04),
    ):
        values = thesis_case(diameter, 7000, ratio).calculate().values
        strengths = Figure(M_n, values["Mn_kNm"], 0.07), Figure(M_y, values["My_kNm"], 0.1)
        rows.append((diameter / 1000, *strengths, Figure(EI_y, values["EIy_kNm2"] / 1e6, 0.1)))
    verify("kim-sections", ["D, m", "Mn, kN·m", "My, kN·m", "EIy, 10⁶ kN·m²"], rows)


def test_the_spectrum_and_the_stiffnesses():
    spectrum, values = CoefficientSpectrum(0.154, 1.2), thesis_case(3000, 7000, 0.00104).calculate().values
    rows = [
        ("Cs at 0.54 s", Figure(0.334, spectrum(0.54), 0.01)),
        ("Cs at 0.39 s", Figure(0.385, spectrum(0.39), 0.01)),
        ("End of the plateau, s", Figure(0.44, spectrum.corner_period, 0.01)),
        ("D3.0 m: Iy,eff by eq. 3.2, m⁴", Figure(1.662, values["Iy_eff_m4"], 0.005)),
        ("D3.0 m: Eurocode stiffness, 10⁶ kN·m²", Figure(48.52, values["ec8_EI_cracked_kNm2"] / 1e6, 0.01)),
    ]
    verify("kim-spectrum", ["Figure", "Published"], rows)


def test_hoop_ratios_of_ductility_design():
    reason = "short, stiff piers, whose periods would raise λDR and are not printed."
    diameters, rows = (3000, 2500, 2000, 1500, 1000), []
    for height, row in DUCTILITY_HOOPS.items():
        rows.append([height // 1000])
        for diameter, (R_req, printed) in zip(diameters, row, strict=True):
            section = thesis_case(diameter, height, 0.01)._design().section
            found = Design(section, None, height, height).ductile_ratio(R_req, 10420e3, 0)
            miss = reason if (diameter, height) in SHORT_PERIODS else ""
            assert found < printed or not miss
            rows[-1].append(Figure(round(100 * printed, 2), 100 * found, give_or_take=0.02, miss=miss))
    verify("kim-hoops", ["H, m", *(f"ρs, %, at D{diameter / 1000}" for diameter in diameters)], rows)


def test_performance_curves():
    """Within the tolerances of the acceptance cases."""
    reason = "at D1.0 m the shear differs only in the hoops' share, and their size is not printed."
    rows = []
    for (diameter, height, ratio), (F_y, at_five, F_u, Delta_u, V_n, V_sp) in CURVES.items():
        values = thesis_case(diameter, height, ratio).calculate().values
        rows.append(
            (
                f"{diameter / 1000} × {height // 1000}",
                Figure(F_y, values["Fy_kN"], 0.1),
                Figure(at_five, 5 * values["yield_displacement_mm"], 0.05),
                Figure(F_u, values["Fu_kN"], 0.1),
                Figure(Delta_u, values["ultimate_displacement_mm"], 0.2),
                *shears(values, V_n, V_sp, reason if diameter == 1000 else ""),
            )
        )
    verify("kim-curves", ["D × H, m", "Fy, kN", "5Δy, mm", "Fu, kN", "Δu, mm", "Vn, kN", "Vs + Vp, kN"], rows)


def test_curves_with_the_hoops_of_ductility_design():
    """Tables 4.4 and 4.7."""
    reason = "the printed shear at 9 m is that of ρs = 0.0099, the row above."
    rows = []
    for height, ratio, Delta_u, V_n, V_sp in (
        (3, 0.0051, 34, 6666, 2972),
        (5, 0.0060, 81, 6604, 2910),
        (7, 0.0099, 200, 7914, 4220),
        (9, 0.0109, 336, 7814, 4121),
    ):
        values = thesis_case(2000, 1000 * height, ratio).calculate().values
        reach = Figure(Delta_u, values["ultimate_displacement_mm"], 0.2)
        rows.append(
            (height, f"{ratio:.4f}", reach, *shears(values, V_n, V_sp, reason if height == 9 else ""))
        )
    assert thesis_case(2000, 9000, 0.0099).calculate().values["Vn_kN"] == pytest.approx(7814, rel=0.002)
    verify("kim-ductile-curves", ["H, m", "ρs", "Δu, mm", "Vn, kN", "Vs + Vp, kN"], rows)


def test_least_aspect_ratios():
    """Table 4.8, for plastic-hinge design."""
    rows = []
    for diameter, aspect, ratio in (
        (3000, 1.9, 0.0097),
        (2500, 2.0, 0.0096),
        (2000, 2.0, 0.0097),
        (1500, 1.6, 0.0119),
        (1000, 1.5, 0.0204),
    ):
        values = thesis_case(diameter, aspect * diameter, ratio).calculate().values
        miss = "at D3.0 m our Fu is above Vs + Vp, by less than 0.5 %." if diameter == 3000 else ""
        assert values["Fu_kN"] < 1.005 * values["Vs_plus_Vp_kN"]
        mode = Figure("flexure_yield", values["failure_mode"], miss=miss)
        rows.append((diameter / 1000, aspect, mode))
    verify("kim-aspect-ratios", ["D, m", "H/D", "Published"], rows)


def test_the_example_bridge():
    result = seismic_result(inspect(SAMPLES / "seismic_bridge.ifc", SAMPLES / "seismic_bridge.toml"))
    (column,) = (c.properties for c in result.components if c.id == "P3-C1")
    assert result.bridge.spans_mm == [50_000, 55_000, 55_000, 55_000, 50_000]
    assert (column["diameter_mm"], column["height_mm"], column["main_bars"]) == (3000, 7000, 136)
    assert [check.status for check in checks_of(result, "pier.oversized")] == ["warning"]
    assert column["suggested_diameter_mm"] < 3000

    gross = result.details["seismic"]["analyses"]["gross"]
    (first, second), periods = gross["columns"]["P3-C1"]["foot_moments_kNm"], gross["periods_s"]
    lever = (
        "our bearings stand 9.2 m above the footing, on the cap, whereas the thesis's curves take a shear "
        "span of 7 m. The longer lever lengthens the period, raises the moment and lowers the shear at "
        "yield; with 7 m, `calc` gives `flexure_shear`."
    )
    assert thesis_case(3000, 7000, 0.00104).calculate().values["failure_mode"] == "flexure_shear"
    rows = [
        ("Dead load, kN", Figure(10420, column["dead_load_kN"], 0.002)),
        ("Period along the bridge, s", Figure(0.54, periods["longitudinal"], 0.07, miss=lever)),
        ("Period across it, s", Figure(0.39, periods["transverse"], 0.07, miss=lever)),
        ("LC1 moment along, kN·m", Figure(71104, first[0], 0.07, miss=lever)),
        ("LC1 moment across, kN·m", Figure(12833, first[1], 0.07)),
        ("LC2 moment along, kN·m", Figure(25639, second[0], 0.07)),
        ("LC2 moment across, kN·m", Figure(40692, second[1], 0.07)),
        ("Required R", Figure(1.55, column["required_R"], 0.07, miss=lever)),
        ("Diameter for R = 3, m", Figure(2.3, column["suggested_diameter_mm"] / 1000, 0.07, miss=lever)),
        ("Failure mode", Figure("flexure_shear", column["failure_mode"], miss=lever)),
    ]
    verify("kim-bridge", ["At P3, gross stiffness", "Published"], rows)
