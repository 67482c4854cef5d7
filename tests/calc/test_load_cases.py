"""Each kind of load case, from its file. Values are hand arithmetic."""

import json
import re

import pytest
from pytest import approx

from ifc_check.calc.kinds import calculate
from ifc_check.errors import InputError

GUSTY = """width_m = 20; depth_m = 4; length_m = 100
[site]; terrain = "II"; region = "II"; height_m = 30; drag_coefficient = 1.5; """
WATERWAY = """design_vessel_length_m = 100
[waterway]; depth_m = 10.4; channel_width_m = 200; mean_current_m_per_s = 1; current_km_per_h = 3.8
cross_current_km_per_h = 1; density = "average"; region = "transition"; turn_deg = 30
[[vessels]]; type = "ship"; trips_per_year = 1000; speed_m_per_s = 4; beam_m = 20; draught_m = 8
displacement_t = 15000; dwt_t = 10000
[[parts]]; distance_m = 110; width_m = 20; """
REGULAR = 'importance = "regular"; ' + WATERWAY
REACTIONS = 'unit = "kN"; bearing = true; effects = {DC = 100, DW = 20, LL = [300, -60]}'


@pytest.fixture
def run(tmp_path):
    def run(kind, keys):
        path = tmp_path / "case.toml"
        path.write_text(f'kind = "{kind}"; {keys}'.replace("; ", "\n") if kind else keys, "utf-8")
        return calculate(path)

    return run


# fmt: off
WORKED = [
    ("dead_load", "length_m = 10; volumes_m3 = {steel = 2, reinforced_concrete = 10, asphalt = 5}",
     {"steel_kN": 154, "weight_kN": 512, "weight_kN_per_m": 51.2}),
    ("traffic", "carriageway_m = 11; span_m = 100; lane_width_m = 3.5; adtt = 2000; truck_lanes = 2; "
     "bridge_class = 3",
     {"lanes": 3, "design_lane_width_m": 3.6, "multiple_presence": 0.8, "class_factor": 0.5625,
      "impact_factor": 1.25, "fatigue_truck_with_impact_kN": 469.2, "lane_load_kN_per_m": 12.0675,
      "pedestrian_girder_kPa": 3.3, "adtt_single_lane": 1700}),
    ("wheel_load", "",
     {"contact_area_mm2": 133333, "contact_width_mm": 577.35, "contact_length_mm": 230.94,
      "pressure_kPa": 720}),
    # The tandem's four wheels share one patch of (484.12 + 2300 + 1800) by (193.65 + 2300 + 1200).
    ("wheel_load", "fill_mm = 2000; granular_fill = true; "
     "vehicle = {axles_kN = [135, 135], spacings_m = [1.2]}",
     {"spread_mm": 2300, "pressure_kPa": 15.946, "impact_factor": 1.072}),
    ("centrifugal", "speed_km_per_h = 72; radius_m = 400; lanes = 2", {"C": 0.135962, "force_kN": 124.813}),
    ("braking", "lanes = 3", {"force_kN": 122.4}),
    ("friction", "reaction_kN = 2000; coefficient = 0.05", {"force_kN": 100}),
    ("stream", 'velocity_m_per_s = 3; nose = "round"; water_depth_m = 5; pier_width_m = 2; '
     "pier_length_m = 8; angle_deg = 15",
     {"pressure_kPa": 3.2382, "force_kN": 32.382, "C_L": 0.8, "lateral_force_kN": 148.032}),
    ("buoyancy", 'submerged_volume_m3 = 50; water = "sea"; depth_m = 4',
     {"buoyancy_kN": 510, "pressure_kPa": 40.8}),
    ("settlement", "spans_m = [20, 20]; EI_kNm2 = 2e7; settlements_mm = [10, 10, 10]",
     {"moment_max_kNm": 1500, "moment_min_kNm": -1500, "reaction_max_kN": 150}),
    ("settlement", "spans_m = [20, 20]; EI_kNm2 = 2e7; settlements_mm = [10, 10, 10]; "
     "any_combination = false",
     {"moment_max_kNm": 0, "shear_max_kN": 0}),
    ("temperature", 'bridge = "composite"; climate = "cold"; setting_C = 15; length_m = 100',
     {"expansion_mm": 30, "contraction_mm": 42}),
    # ∫T dy = 1450 + 900, acting 40.23 and 200 below the top; ∫T·y dy about the middle = −936,667.
    ("temperature", 'bridge = "concrete"; climate = "moderate"; setting_C = 15; length_m = 0; [gradient]; '
     "spans_m = [20, 20]; layers = [{width_mm = 1000, thickness_mm = 1000, E_MPa = 30000}]",
     {"warm_top_strain": 2.35e-5, "warm_top_curvature_per_m": -1.124e-4, "warm_top_stress_at_top_MPa": -4.509,
      "warm_top_restraint_moment_kNm": 421.5, "cold_top_restraint_moment_kNm": -84.3}),
    ("vehicle_collision", "road_distance_m = 0", {"force_kN": 1800}),
    ("vehicle_collision", "road_distance_m = 9.5; track_distance_m = 16", {"force_kN": 0}),
    ("vehicle_collision", "track_distance_m = 12; barrier = {height_mm = 1400, distance_mm = 1000}",
     {"force_kN": 0}),
    ("wind", "width_m = 12; depth_m = 3; length_m = 50; construction_years = 2",
     {"pressure_kPa": 3.2, "load_kN_per_m": 9.6, "return_period_years": 9.4721}),
    ("wind", 'structure = "truss"; solidity = 0.25; width_m = 12; depth_m = 8; length_m = 80',
     {"pressure_kPa": 4.8, "leeward_pressure_kPa": 2.4, "load_kN_per_m": 9.6}),
    ("wind", 'structure = "pier"; width_m = 2; depth_m = 2; length_m = 10', {"pressure_kPa": 3.0}),
    ("wind", 'structure = "pier"; shape = "round"; width_m = 3; depth_m = 3; length_m = 40; [site]; '
     'terrain = "II"; basic_speed_m_per_s = 35; height_m = 46.1538; frequency_Hz = 2',
     {"design_speed_m_per_s": 41.721, "drag_coefficient": 0.6}),
    # Iz = 0.16654, Lz = 186.86, Kp = 2.3337, Q = 0.83463; and at 0.5 Hz, R² = 0.7641 and gR = 3.5483.
    ("wind", GUSTY + "frequency_Hz = 2",
     {"design_speed_m_per_s": 41.721, "gust_factor": 2.1444, "pressure_kPa": 3.4993}),
    ("wind", GUSTY + "frequency_Hz = 0.5; damping_ratio = 0.01", {"gust_factor": 2.6043}),
    ("vessel_collision", REGULAR + "resistance_kN = 24000",
     {"part_1_vessel_1_energy_kJ": 138000, "part_1_vessel_1_bow_damage_mm": 4427.5, "part_1_force_kN": 48000,
      "part_1_force_across_channel_kN": 24000, "part_1_vessel_1_PA": 1.92192e-4,
      "part_1_vessel_1_PG": 0.08726, "annual_frequency": 9.317e-4, "drifting_barge_force_kN": 1265.15}),
    ("vessel_collision", REGULAR + 'struck_by = "bow"; bow_overlap = 0.25', {"part_1_force_kN": 12000}),
    ("vessel_collision", REGULAR + 'struck_by = "deck_house"', {"part_1_force_kN": 9120}),
    ("vessel_collision", REGULAR + 'struck_by = "mast"', {"part_1_force_kN": 912}),
    # KE = 138 MJ crushes 10,391 mm, and the barge is 20/10.7 times the standard width.
    ("vessel_collision", REGULAR.replace('"ship"', '"barge"'), {"part_1_force_kN": 42291.6}),
    ("distribution", "girders = 4; spacing_mm = 2900; span_m = 30; carriageway_m = 9.9; slab_mm = 200; "
     "girder = {modular_ratio = 8, I_mm4 = 1e10, A_mm2 = 20000, e_g_mm = 1000}",
     {"Kg_mm4": 2.4e11, "interior_moment_lanes": 0.63152, "exterior_moment_lanes": 0.75724}),
    ("load_combination", REACTIONS,
     {"strength_i_max_kN": 695, "strength_i_min_kN": -5, "jacking_under_traffic_kN": 696}),
    ("beam_line", "spans_m = [10]; overhangs_m = [0, 2]; uniform_load_kN_per_m = 10",
     {"truck_moment_max_kNm": 627.6, "truck_moment_min_kNm": -384, "uniform_moment_min_kNm": -20}),
    ("beam_line", "spans_m = [20, 50]; hinges_m = [20]",
     {"truck_moment_max_kNm": 5497.2, "truck_moment_min_kNm": 0}),
]
# fmt: on


@pytest.mark.parametrize(("kind", "keys", "expected"), WORKED)
def test_values(run, kind, keys, expected):
    values = run(kind, keys).values
    assert {name: values[name] for name in expected} == approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("kind", "keys", "status"),
    [
        ("vessel_collision", REGULAR + "resistance_kN = 24000", "pass"),
        ("vessel_collision", f'importance = "critical"; {WATERWAY}resistance_kN = 24000', "fail"),
        ("vessel_collision", REGULAR, "incomplete"),
        ("load_combination", REACTIONS, "fail"),
        ("load_combination", REACTIONS + "; anchorage_kN = 5", "pass"),
        ("wind", "width_m = 12; depth_m = 3; length_m = 90", "pass"),
        ("wind", "width_m = 12; depth_m = 3; length_m = 91", "incomplete"),
        ("wind", "width_m = 30; depth_m = 8; length_m = 200", "incomplete"),
    ],
)
def test_status(run, kind, keys, status):
    assert run(kind, keys).status == status


@pytest.mark.parametrize(("pedestrians", "limit", "status"), [("false", 25, "pass"), ("true", 20, "fail")])
def test_deflection(run, pedestrians, limit, status):
    keys = (
        "spans_m = [20]; EI_kNm2 = 1.8e6; vehicle = {axles_kN = [400]}; [deflection]; lanes = 2; girders = 4"
    )
    (check,) = run("beam_line", f"{keys}; pedestrians = {pedestrians}").checks
    assert check.demand == approx(0.45 * 1e3 * 1.25 * 400 * 20**3 / (48 * 1.8e6))
    assert (check.capacity, check.status, check.station_m) == (limit, status, 10)


@pytest.mark.parametrize(
    ("kind", "keys", "reason"),
    [
        ("beam_line", "spans_m = [30]; hinges_m = [12]", "mechanism"),
        ("wind", "width_m = 2; depth_m = 3; length_m = 30", "B/D"),
        ("wind", GUSTY + "frequency_Hz = 1", "damping"),
        (
            "distribution",
            "girders = 4; spacing_mm = 2900; span_m = 90; carriageway_m = 9.9; slab_mm = 200; Kg_mm4 = 1e12",
            "73000",
        ),
    ],
)
def test_outside_its_range_a_case_gives_the_reason_and_no_force(run, kind, keys, reason):
    result = run(kind, keys)
    assert result.status == "incomplete"
    assert reason in result.checks[-1].reason
    assert not [name for name in result.values if re.search("kN|kPa|_lanes", name)]


@pytest.mark.parametrize(
    ("kind", "keys", "named"),
    [
        ("beam_line", "spans_m = []", "spans_m"),
        ("beam_line", "spans_m = [30, -5]", "spans_m"),
        ("beam_line", "spans_m = [30000]", "spans_m"),
        ("beam_line", "spans_m = [30]; EI_kNm2 = [1, 2]", "EI_kNm2"),
        ("beam_line", "spans_m = [30]; vehicle = {axles_kN = [1, 2]}", "spacings_m"),
        ("dead_load", "volumes_m3 = {stele = 1}", "stele"),
        ("load_combination", 'unit = "kN"; effects = {LX = 1}', "LX"),
        ("settlement", "spans_m = [20]; EI_kNm2 = 1; settlements_mm = [1]", "settlements_mm"),
        ("vehicle_collision", "", "road_distance_m"),
        ("vessel_collision", REGULAR.replace("draught_m = 8", "draught_m = 11"), "draught_m"),
    ],
)
def test_bad_input_is_named(run, kind, keys, named):
    with pytest.raises(InputError, match=named):
        run(kind, keys)


@pytest.mark.parametrize("name", ["beam_line_30", "beam_line_80", "beam_line_40_50_40"])
def test_reference_beam_lines(shared, name):
    values = calculate(shared / "cases" / f"{name}.toml").values
    for key, expected in json.loads((shared / "cases/expected.json").read_text())[name].items():
        assert values[key] == approx(expected["value"], rel=expected["tolerance"])
