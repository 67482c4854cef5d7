import numpy as np
import pytest
from pytest import approx

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.live_loads import Traffic
from ifc_check.analysis.structure import Bearing, Curvature, LineLoad, Mechanism, PointLoad, Settlement
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_21.vehicles import Vehicle

EI = 2e16
ONE_AXLE = Vehicle("axle", (100e3,), ())


def continuous(*spans, divisions=10):
    supports = np.cumsum([0, *spans])
    return BeamLine(even_stations(supports, divisions), EI, supports)


def test_a_uniform_load_on_one_span():
    forces = continuous(30e3).static([LineLoad(20)])
    assert forces.moment[5] == approx(20 * 30e3**2 / 8)
    assert forces.deflection[5] == approx(5 * 20 * 30e3**4 / (384 * EI))
    assert forces.shear[[0, -1]] == approx(np.array([[0, 300e3], [-300e3, 0]]))


def test_a_point_load_on_a_station_lies_between_its_two_sides():
    assert continuous(10e3).static([PointLoad(100, 3000)]).shear[3] == approx([70, -30])


def test_settlement_and_curvature_on_two_spans():
    beam = continuous(20e3, 20e3)
    assert beam.static([Settlement(10, bearing=1)]).moment[10] == approx(3 * EI * 10 / 20e3**2)
    assert beam.static([Curvature(-1e-7)]).moment[10] == approx(1.5 * EI * 1e-7)


def test_curvature_only_bends_a_simple_span():
    forces = continuous(20e3).static([Curvature(1e-7)])
    assert forces.deflection[5] == approx(1e-7 * 20e3**2 / 8)
    assert forces.moment == approx(0, abs=1e-3)


def test_a_spring_as_stiff_as_the_beam_takes_half():
    middle = Bearing(10e3, stiffness=48 * EI / 20e3**3)
    beam = BeamLine([0, 20e3], EI, [0, middle, 20e3])
    assert beam.static([PointLoad(100, 10e3)]).reactions == approx([25, 50, 25])


def test_a_hinge_over_a_pier_makes_two_simple_spans():
    beam = BeamLine(even_stations([0, 20e3, 50e3], 2), EI, [0, 20e3, 50e3], hinges=[20e3])
    assert beam.static([LineLoad(8)]).moment == approx([0, 20e3**2, 0, 30e3**2, 0], abs=1e-3)
    assert beam.live().truck.shear.max[2, 1] == approx(420.6e3, rel=1e-4)


def test_an_open_joint_passes_nothing():
    beam = BeamLine([0, 10e3, 10.1e3, 20.1e3], np.array([EI, 0, EI]), [0, 9e3, 11.1e3, 20.1e3])
    assert beam.static([PointLoad(90, 10e3)]).reactions == approx([-10, 100, 0, 0], abs=1e-9)


def test_stations_a_hair_apart_cost_no_accuracy():
    stations = np.union1d(even_stations([0, 80e3, 160e3], 4), [40e3 + 1e-3, 80e3 - 0.1])
    beam = BeamLine(stations, EI, [0, 80e3, 160e3])
    assert beam.static([LineLoad(1)]).moment.min() == approx(-(80e3**2) / 8, rel=1e-9)


def test_a_unit_load_in_the_middle_of_one_of_two_equal_spans():
    found = continuous(10e3, 10e3).static([PointLoad(1, 5e3)])
    assert found.moment[10] == approx(-3 / 32 * 10e3)
    assert found.reactions == approx([13 / 32, 22 / 32, -3 / 32])


@pytest.mark.parametrize(
    ("span", "moment", "shear"), [(2e3, 96, 192), (10e3, 627.6, 284.52), (200e3, 24612.6, 496.59)]
)
def test_the_truck_on_short_and_long_spans(span, moment, shear):
    # Mid-span: 192 × 0.5; 135 × (2.5 + 1.9) + 48 × 0.7; 135 × (50 + 49.4) + 48 × 47.6 + 192 × 46.4.
    truck = continuous(span).live().truck
    assert truck.moment.max[5] / 1e6 == approx(moment, rel=1e-4)
    assert truck.shear.max[0, 1] / 1e3 == approx(shear, rel=1e-4)


def test_the_lane_load_stands_on_adverse_lengths_only():
    live = continuous(40e3, 40e3).live(Traffic(Vehicle("feather", (1e-6,), ())))
    assert live.design.moment.min[10] == approx(-12.7 * 40e3**2 / 8, rel=1e-3)
    assert live.design.moment.max[5] == approx(12.7 * 40e3**2 * 3 / 32, rel=1e-3)
    assert live.design.moment.min[5] == approx(-12.7 * 40e3**2 / 32, rel=1e-3)
    assert live.footway.reactions.max[1] == approx(3.5e-3 * 1.25 * 40e3, rel=1e-3)


def test_each_span_carries_the_lane_load_of_its_own_length():
    beam = BeamLine([0, 20e3, 140e3], EI, [0, 20e3, 140e3], hinges=[20e3])
    reactions = beam.live(Traffic(Vehicle("feather", (1e-6,), ()))).design.reactions.max
    assert reactions[[0, 2]] == approx([12.7 * 10e3, 12.7 * 0.5**0.1 * 60e3])


def test_the_load_cases_of_one_axle():
    live = continuous(20e3).live(Traffic(ONE_AXLE, bridge_class=2))
    assert live.design.moment.max[5] == approx(0.75 * (0.75 * 1.25 * 500e6 + 12.7 * 50e6))
    assert live.fatigue.moment.max[5] == approx(0.8 * 1.15 * 500e6)
    axle, lane = 1.25 * 100e3 * 20e3**3 / (48 * EI), 5 * 12.7 * 20e3**4 / (384 * EI)
    assert live.deflection_load.deflection.max[5] == approx(0.75 * (0.25 * axle + lane), rel=1e-3)


def test_an_axle_at_the_tip_of_an_overhang():
    beam = BeamLine([0, 20e3, 23.33e3], EI, [0, 20e3])
    design = beam.live(Traffic(ONE_AXLE, with_lane_load=False, impact=0)).design
    assert design.moment.min[1] == approx(-333e6)
    assert design.reactions.min[0] == approx(-100e3 * 3.33 / 20)


def test_the_middle_of_a_long_viaduct_is_like_an_endless_beam():
    live = continuous(*[30e3] * 24, divisions=2).live(Traffic(Vehicle("feather", (1e-6,), ())))
    assert live.design.moment.min[24] == approx(-12.7 * 30e3**2 * (1 + 3**0.5) / 24, rel=2e-3)


def test_influence_that_does_not_fade_is_followed_to_the_end():
    """Each beam is a see-saw that lifts the next, so a load on the last tip reaches the first bearing."""
    supports, hinges = [0, *np.arange(10e3, 150e3, 20e3)], np.arange(20e3, 140e3, 20e3)
    live = BeamLine([0, 140e3], EI, supports, hinges).live(Traffic(ONE_AXLE))
    assert live.truck.reactions.min[0] == approx(-100e3)
    assert live.footway.reactions.min[0] == approx(-3.5e-3 * 7 * 5e3, rel=1e-3)


@pytest.mark.parametrize(
    ("supports", "hinges"),
    [([], []), ([7e3], []), ([0, 30e3], [11e3]), ([0, 10e3, 30e3], [17e3, 23.1e3]), ([0, 0, 30e3], [])],
)
def test_a_mechanism_gives_no_number(supports, hinges):
    with pytest.raises(Mechanism, match="mechanism"):
        BeamLine(even_stations([0, 30e3], 7), EI, supports, hinges)


@pytest.mark.parametrize(
    ("stations", "stiffness", "supports"),
    [
        ([0, 9, 5], EI, [0, 5]),
        ([0, 9], np.nan, [0, 9]),
        ([0, 9], -1, [0, 9]),
        ([0, 9], EI, [0, 20]),
        ([], EI, []),
    ],
)
def test_unsound_input_is_refused(stations, stiffness, supports):
    with pytest.raises(OutOfRange):
        BeamLine(stations, stiffness, supports)


@pytest.mark.parametrize("span", [2e3, 11e3, 150e3])
def test_hogging_peaks_between_stations_are_found(span):
    truck = continuous(span, span, divisions=1).live(Traffic(ONE_AXLE)).truck
    assert truck.moment.min[1] == approx(-100e3 * span / (6 * 3**0.5), rel=2e-3)


def test_a_long_row_of_jointed_spans_is_one_span_over_again():
    starts = 30.9e3 * np.arange(14)
    stations = (starts[:, None] + [-400, 0, 15e3, 30e3, 30.4e3]).ravel()
    stiffness = np.tile([EI, EI, EI, EI, 0], 14)[:-1]
    live = BeamLine(stations, stiffness, list((starts[:, None] + [0, 30e3]).ravel())).live()
    assert live.truck.moment.max[2::5] / 1e6 == approx(
        [135 * (7.5 + 6.9) + 48 * 5.1 + 192 * 3.9] * 14, rel=1e-4
    )
