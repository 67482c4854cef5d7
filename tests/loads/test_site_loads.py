import math

import numpy as np
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.rules.loads.supports import support_loads
from tests.loaded import context_of, findings, forces_of

FIXED_PIER = {"fixed_supports": [2]}
# Girder, deck and barrier, in m. The pressure is that of Table 4.10-3.
DEPTH = 1.864 + 0.24 + 1.0
WIND = (4.0 - 0.2 * 7.4 / DEPTH) * DEPTH
E_C = 8500 * 34 ** (1 / 3)


def pier(bridge="two spans", seismic=FIXED_PIER, **loads):
    return context_of(bridge, seismic=seismic, loads=loads).derived(support_loads)[1]


def push(pushes, load, way):
    return sum(float(getattr(push, way).magnitude) for push in pushes if push.load == load) / 1e3


def over_the_pier(forces, load):
    moments = [effects.others[load].moment[effects.index(18400)] for effects in forces.girders.values()]
    return sum(m.min for m in moments) / 1e6, sum(m.max for m in moments) / 1e6


def composite(creep):
    """Area, level and own inertia of the three girders and of the slab, in steel."""
    plates = [(1800, 36, 18), (42, 1800, 936), (1500, 28, 1850), (7400 * E_C / 210e3 / creep, 240, 1984)]
    centroid = sum(b * h * y for b, h, y in plates) / sum(b * h for b, h, _ in plates)
    return plates, centroid, sum(b * h**3 / 12 + b * h * (y - centroid) ** 2 for b, h, y in plates)


def test_wind_tips_the_deck_about_its_bearings():
    forces = forces_of(loads={"wind": True})
    assert forces.wind.per_length == approx(WIND)
    right = next(iter(forces.girders.values()))
    assert right.others["WS"].reactions.max / 1e3 == approx([WIND * 9.4 * DEPTH / 2 / 5.2] * 2, rel=1e-3)
    assert right.others["WL"].reactions.min / 1e3 == approx([-1.5 * 9.4 * (2.184 + 1.5) / 5.2] * 2, rel=1e-3)
    assert forces_of().wind is None


def test_wind_reaches_the_pier_and_strikes_it():
    loads = pier(wind=True)
    deck = WIND * (1.25 * 18 - 1.5 * 0.4**2 / 18)
    assert push(loads.on_bearings, "WS", "across") == approx(deck, rel=1e-3)
    column, cap = (p for p in loads.on_pier if p.load == "WS")
    assert column.across.max == approx(1.5 * 2 * 7 * 1e3, rel=0.01)
    assert cap.across.max == approx(3.0 * 2.4 * 1.8 * 1e3, rel=1e-3)
    foot = column.level - 3500
    by_hand = deck * (8.95 + DEPTH / 2) + 21 * 3.5 + 12.96 * 7.9
    assert loads.at(foot).moment_across["WS"].max / 1e6 == approx(by_hand, rel=0.005)


def test_an_exposed_site_takes_the_gust_pressure():
    site = {
        "terrain": "II",
        "design_speed_m_per_s": 50,
        "height_m": 10,
        "frequency_Hz": 2,
        "drag_coefficient": 1.5,
    }
    Q = (1 + 0.63 * ((18 + DEPTH) / 150) ** 0.63) ** -0.5
    G = 2.01 * 1.54**2 * (10 / 300) ** 0.21 * (1 + 5.78 * 0.2 * Q) / (1 + 5.78 * 0.2)
    assert forces_of(loads={"wind_site": site}).wind.pressure.value == approx(0.625 * 50**2 * 1.5 * G / 1e6)


def test_braking_and_friction_go_to_the_fixed_pier():
    context = context_of("two spans", seismic=FIXED_PIER, loads={"braking_lanes": 2, "friction": 0.05})
    abutment, fixed, _ = context.derived(support_loads)
    assert push(fixed.on_bearings, "BR", "along") == approx(0.1 * 510 * 2 * 0.9)
    assert push(abutment.on_bearings, "BR", "along") == 0
    for line in (abutment, fixed):
        assert push(line.on_bearings, "FR", "along") == approx(
            0.05 * abutment.vertical.permanent / 1e3, rel=1e-4
        )


def test_a_load_that_cannot_be_placed_is_not_checked():
    ((_, finding),) = findings(context_of("two spans", loads={"braking_lanes": 2}), "loads.range")
    assert (finding.status, finding.needs) == ("not_checked", ("seismic.fixed_supports",))
    with pytest.raises(InputError, match="3 support lines"):
        pier(piers=[{"support": 4}])


def test_temperature_bends_two_fixed_piers_and_moves_the_free_bearings():
    context = context_of(
        "three spans",
        seismic={"fixed_supports": [2, 3]},
        materials={"pier_concrete_MPa": 30},
        loads={"temperature": {"climate": "cold", "setting_C": 15}},
    )
    stiffness = 3 * E_C * math.pi * 2000**4 / 64 / 8950**3
    force = push(context.derived(support_loads)[1].on_bearings, "TU", "along")
    assert force == approx(stiffness * 12e-6 * 35 * 9000 / 1e3, rel=0.02)
    findings(context)
    movements = {found["factored_movement_mm"].value for found in context.properties.values()}
    assert movements == {0, round(1.2 * 12e-6 * 35 * 18000, 1)}


def test_a_warm_deck_sags_the_girders_over_a_pier():
    plates, centroid, _ = composite(1)
    depths = np.arange(0.5, 240)
    warmth = np.interp(depths, [0, 100, 400], [23, 6, 0])
    ETy = plates[3][0] * warmth @ (2104 - depths - centroid)
    ETy += 3.2 * sum(b * h * (y - centroid) for b, h, y in plates[:3])
    restraint = 1.5 * 210e3 * 12e-6 * ETy / 1e6
    forces = forces_of("two spans", loads={"temperature": {"climate": "moderate", "setting_C": 15}})
    assert over_the_pier(forces, "TG") == approx((-0.2 * restraint, restraint), rel=0.01)


def test_settlement_and_shrinkage_act_on_the_long_term_section():
    plates, centroid, inertia = composite(3)
    loads = {"settlement_mm": [10], "user": [{"load": "SH", "deck_strain": 2e-4}]}
    forces = forces_of("two spans", loads=loads)
    settled = 3 * 210e3 * inertia * 10 / 18e3**2 / 1e6
    assert over_the_pier(forces, "SD") == approx((-settled, settled), rel=0.005)
    shrunk = -1.5 * 210e3 * 2e-4 * plates[3][0] * 240 * (1984 - centroid) / 1e6
    assert over_the_pier(forces, "SH") == approx((shrunk, shrunk), rel=0.005)


def test_trucks_on_a_left_curve_push_to_the_right():
    context = context_of("curved", loads={"design_speed_km_per_h": 72, "radius_m": 200})
    force = 4 / 3 * 20**2 / (9.80665 * 200) * 510 * 2 * 0.9
    line = context.derived(support_loads)[0]
    (outwards,) = line.on_bearings
    assert (outwards.across.min / 1e3, outwards.across.max) == approx((-force, 0))
    outer = next(iter(line.vertical.reactions.values()))["CF"]
    assert outer.max / 1e3 == approx(force * (2.184 + 1.8) / 5.2, rel=0.02)


def test_water_vehicles_and_ships_strike_the_column():
    site = {
        "support": 2,
        "water_depth_m": 4,
        "velocity_m_per_s": 3,
        "flow_angle_deg": 10,
        "road_distance_m": 5,
    }
    loads = pier(piers=[site | {"vessel_speed_m_per_s": 2, "ship_dwt_t": 900}])
    assert push(loads.on_pier, "WA", "across") == approx(0.514 * 0.7 * 9 * 2 * 4, rel=0.01)
    assert push(loads.on_pier, "WA", "along") == approx(0.514 * 0.7 * 9 * 2 * 4, rel=0.01)
    assert push(loads.on_pier, "BP", "down") == approx(9.8 * math.pi * 4, rel=0.01)
    base = loads.at(float(loads.columns[0].points[:, 2].min()))
    assert base.moment_along["CT"].max / 1e6 == approx(1800 * 1.2)
    assert (base.shear_across["CV"].max, base.shear_along["CV"].max) == approx((7.2e6, 3.6e6))
    assert not pier(piers=[{"support": 2, "road_distance_m": 9.5}]).on_pier


def test_a_users_load_acts_on_its_pier():
    loads = pier(user=[{"load": "IC", "support": 2, "across_kN": 300, "height_m": 2}])
    assert loads.at(float(loads.columns[0].points[:, 2].min())).moment_across["IC"].max == approx(600e6)


@pytest.mark.parametrize(
    "entry",
    [{"load": "DW"}, {"load": "DW", "kN": 1, "kN_per_m": 1}, {"load": "DW", "kN": 1, "along_m": [50, 60]}],
)
def test_a_user_load_with_no_size_or_off_the_deck_is_refused(entry):
    with pytest.raises(InputError):
        forces_of(loads={"user": [entry]})
