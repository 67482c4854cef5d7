from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.grillage import Grillage
from ifc_check.analysis.lanes import LanePlacer, Roadway
from ifc_check.analysis.structure import (
    AreaLoad,
    Bearing,
    CrossMember,
    DeckLineLoad,
    Girder,
    Layout,
    LineLoad,
    Mechanism,
    PointLoad,
    Slab,
)
from ifc_check.standards.equation import OutOfRange

EI = 2e16
SLAB = Slab(EI=27000 * 240**3 / 12, GJ=11000 * 240**3 / 6)
PRESENCE = {1: 1.0, 2: 0.9, 3: 0.8}


def straight(spans, offsets, skew=0.0, divisions=6, slab=SLAB, frame_EI=1e15, GJ=1e13):
    supports = np.cumsum([0, *spans])
    x = even_stations(supports, divisions)
    bearings = [Bearing(station) for station in supports]
    girders = [Girder(x, np.column_stack([x + y * skew, 0 * x + y]), EI, GJ, bearings) for y in offsets]
    frames = [CrossMember((g, g + 1), (s, s), frame_EI) for g in range(len(offsets) - 1) for s in x[::2]]
    return Layout(girders, frames, slab, axis=np.array([[0.0, 0.0], [1000.0, 0.0]]))


def curved(radius, angle, offsets):
    turn = np.linspace(0, angle, 31)
    girders = []
    for r in radius - np.array(offsets):
        points = r * np.column_stack([np.sin(turn), -np.cos(turn)])
        girders.append(Girder(r * turn, points, EI, 1e13, [Bearing(0), Bearing(r * angle)]))
    frames = [
        CrossMember((g, g + 1), (girders[g].stations[i], girders[g + 1].stations[i]), 1e15)
        for g in range(len(offsets) - 1)
        for i in range(0, 31, 5)
    ]
    return Layout(girders, frames, SLAB)


def total_reaction(forces):
    return sum(girder.reactions.sum() for girder in forces.girders)


def test_the_girders_moments_sum_to_that_of_the_whole_load():
    layout = straight([30e3], [0, 2500, 5000, 7500], slab=Slab(SLAB.EI))
    forces = Grillage(layout).static([AreaLoad(2e-3, (-1000, 8000)), DeckLineLoad(7, -800)])
    assert sum(girder.moment[3] for girder in forces.girders) == approx((18 + 7) * 30e3**2 / 8)
    first_moment = sum(g.reactions.sum() * 2500 * i for i, g in enumerate(forces.girders))
    assert first_moment == approx((18 * 3500 - 7 * 800) * 30e3)


def test_a_skew_deck_carries_its_whole_area():
    forces = Grillage(straight([25e3, 30e3], [0, 3000, 6000], skew=1.0)).static(
        [AreaLoad(2e-3, (-900, 6900))]
    )
    assert total_reaction(forces) == approx(2e-3 * 7800 * 55e3)


def test_a_curved_deck_carries_the_area_of_its_sector():
    forces = Grillage(curved(100e3, 0.3, [0, 3000, 6000])).static([AreaLoad(2e-3, (-900, 6900))])
    assert total_reaction(forces) == approx(2e-3 * 0.3 / 2 * (100.9e3**2 - 93.1e3**2), rel=1e-3)
    assert forces.girders[0].moment.max() > 1.5 * forces.girders[2].moment.max()


def test_rigid_frames_share_a_load_as_a_rigid_section():
    layout = straight([30e3], [0, 3000, 6000, 9000], slab=None, frame_EI=1e22, GJ=1e8)
    forces = Grillage(layout).static([PointLoad(1000, 10e3)])
    assert [girder.reactions.sum() for girder in forces.girders] == approx([700, 400, 100, -200], rel=1e-4)


def test_a_single_box_takes_an_eccentric_load_in_torsion():
    x = even_stations([0, 40e3], 4)
    bearings = [Bearing(station, side) for station in (0, 40e3) for side in (-1000, 1000)]
    box = Girder(x, np.column_stack([x, 0 * x]), EI, 1e16, bearings, web_spacing=2400)
    forces = Grillage(Layout([box])).static([DeckLineLoad(10, 3000)]).girders[0]
    assert forces.torsion[0, 1] == approx(10 * 3000 * 20e3)
    assert forces.reactions == approx([-200e3, 400e3, -200e3, 400e3])


def test_girders_that_nothing_keeps_upright_are_a_mechanism():
    layout = replace(straight([30e3], [0, 3000], slab=None), cross_members=[])
    turned = [replace(g, points=g.points @ [[0.8, 0.6], [-0.6, 0.8]]) for g in layout.girders]
    for girders in (layout.girders, turned):
        with pytest.raises(Mechanism):
            Grillage(Layout(girders))
    held = [replace(g, bearings=[Bearing(s, holds_twist=True) for s in (0, 30e3)]) for g in turned]
    assert Grillage(Layout(held)).static([LineLoad(8)]).girders[0].moment[3] == approx(30e3**2)


def test_a_deck_on_one_line_of_bearings_is_a_mechanism():
    layout = straight([30e3], [0, 3000, 6000], skew=0.37)
    with pytest.raises(Mechanism):
        Grillage(replace(layout, girders=[replace(g, bearings=g.bearings[:1]) for g in layout.girders]))


def test_a_girder_that_runs_backwards_or_stops_short_is_refused():
    first, second = straight([60e3], [0, 3000]).girders
    short = replace(second, stations=second.stations[:4], points=second.points[:4])
    for odd in (replace(second, points=second.points[::-1]), short):
        with pytest.raises(OutOfRange, match=r"against|side by side"):
            Grillage(Layout([first, odd], slab=SLAB))


def test_the_slab_does_not_tie_decks_across_a_skew_open_joint():
    x, stiffness = np.array([0, 10e3, 20e3, 20.1e3, 30e3, 40e3]), np.array([EI, EI, 0, EI, EI])
    bearings = [Bearing(station) for station in (0, 19.6e3, 20.5e3, 40e3)]
    girders = [Girder(x, np.column_stack([x + y, 0 * x + y]), stiffness, 1e13, bearings) for y in (0, 3000)]
    forces = Grillage(Layout(girders, slab=SLAB)).static([PointLoad(1e5, 10e3)])
    assert [girder.moment[4] for girder in forces.girders] == approx([0, 0], abs=1e-3)


def test_without_lateral_sharing_traffic_follows_the_lever_rule():
    live = Grillage(straight([30e3, 40e3], [0, 6000], slab=None, GJ=1e8)).live(
        Roadway([(-600, 6600)], footways=[(-2600, -600)])
    )
    lane = BeamLine(even_stations([0, 30e3, 70e3], 6), EI, [0, 30e3, 70e3]).live()
    # Trucks centred 900 and 4500 from the girder; the footway 1600 outside it.
    shares = {"design": 0.9 * (0.85 + 0.25), "fatigue": 0.85, "footway": 2000 * 7600 / 6000}
    for case, share in shares.items():
        ours, whole = getattr(live, case).girders[0], getattr(lane, case)
        assert ours.moment.max == approx(share * whole.moment.max, rel=1e-3, abs=1e3)
        assert ours.shear.min == approx(share * whole.shear.min, rel=1e-3, abs=10)


def test_mirroring_the_bridge_mirrors_its_envelopes():
    ahead = Grillage(straight([20e3, 30e3], [0, 2500, 5500], skew=0.5)).live(Roadway([(-900, 6000)]))
    back = Grillage(straight([30e3, 20e3], [0, 2500, 5500], skew=-0.5)).live(Roadway([(-900, 6000)]))
    for one, other in zip(ahead.design.girders, back.design.girders, strict=True):
        assert one.moment.max == approx(other.moment.max[::-1], rel=1e-3, abs=1e5)
        assert one.shear.max == approx(-other.shear.min[::-1, ::-1], rel=1e-3, abs=100)


def best_of_all_placings(centres, effects, carriageways, lane_width):
    """Try every set of lanes on the grid of centres. Gives the best for each effect."""
    lanes = []
    for right, left in carriageways:
        for edge in np.arange(right, left - lane_width + 1, 100):
            inside = (centres >= edge + 1500 - 1e-6) & (centres <= edge + lane_width - 1500 + 1e-6)
            lanes.append((edge, effects[inside].max(axis=0)))
    return np.max(
        [
            m * sum(effect for _, effect in chosen)
            for count, m in PRESENCE.items()
            for chosen in combinations(lanes, count)
            if count == 1 or np.diff([edge for edge, _ in chosen]).min() >= lane_width
        ],
        axis=0,
    )


@pytest.mark.parametrize("carriageways", [[(0, 11200)], [(0, 7500), (8500, 12600)]])
def test_lanes_are_placed_as_trying_them_all_would(carriageways):
    placer = LanePlacer(Roadway(carriageways), np.arange(0, 13000, 500.0), gauge=1000)
    effects = np.random.default_rng(1).normal(0.5, 1, (len(placer.centres), 30))
    fine = np.arange(0, 13000, 10.0)
    between = np.column_stack([np.interp(fine, placer.centres, effect) for effect in effects.T])
    tried = best_of_all_placings(fine, between, carriageways, 3600)
    assert (placer.greatest(effects) >= tried - 1e-9).all()
    assert placer.greatest(effects) == approx(tried, abs=0.05)


def flatten(forces, part=lambda values: values):
    """Shears, torques, deflections, reactions, moments and cross-member forces, each kind in one array."""
    kinds = ("shear", "torsion", "deflection", "reactions", "moment")
    girders = [np.concatenate([part(getattr(g, kind)).ravel() for g in forces.girders]) for kind in kinds]
    return [*girders, part(forces.cross_moment).ravel(), part(forces.cross_shear)]


@pytest.mark.parametrize(("skew", "overstated"), [(0.0, 0.002), (0.4, 0.01)])
def test_traffic_envelopes_against_static_loads_placed_by_brute_force(skew, overstated):
    """At a skew end, interpolating between the trucks' paths errs on the safe side."""
    offsets, spans, road = [0, 3000, 6000], [12e3, 18e3], (-700, 6900)
    # Without torsion in the slab a girder's moment has one value at a station with no cross frame.
    grillage = Grillage(straight(spans, offsets, skew, divisions=3, slab=Slab(SLAB.EI)))
    x = np.arange(-1200, 33001, 100.0)
    stations = np.unique(
        [*np.linspace(0, 30e3, 61), *(s + d for s in range(0, 30001, 2000) for d in (-1, 1))]
    )
    stations = stations[(stations >= 0) & (stations <= 30e3)]
    unit = [[flatten(grillage.static([PointLoad(1, s, g)])) for s in stations] for g in range(3)]
    sizes = np.cumsum([len(kind) for kind in unit[0][0]])[:-1]
    x = np.concatenate([x - 1, x + 1]).reshape(2, -1).T
    lines = np.array(
        [
            [
                np.interp(x - y * skew, stations, line)
                for line in np.array([np.concatenate(u) for u in loads]).T
            ]
            for y, loads in zip(offsets, unit, strict=True)
        ]
    ).astype(np.float32)

    def under(y):
        """(effects, x, two sides) of a unit load at an offset."""
        bay = int(np.clip(y // 3000, 0, 1))
        t = y / 3000 - bay
        return ((1 - t) * lines[bay] + t * lines[bay + 1]) * ((x >= y * skew) & (x <= 30e3 + y * skew))

    centres = np.arange(800, 5401, 100.0)
    surface = {y: under(y) for y in range(-700, 6901, 100)}
    live = grillage.live(Roadway([road]))
    for sign, side in ((1, lambda e: e.max), (-1, lambda e: -e.min)):
        trucks, lanes = [], []
        for y in centres:
            axle = np.pad(
                (sign * (surface[y - 900] + surface[y + 900]) / 2).clip(0), ((0, 0), (120, 120), (0, 0))
            )
            runs = [
                sum(
                    load * np.roll(axle, way * at, 1)
                    for load, at in ((48, 0), (135, 36), (135, 48), (192, 120))
                )
                for way in (1, -1)
            ]
            trucks.append(1e3 * np.max(runs, axis=(0, 2, 3)))
            strip = sum(surface[y + d] for d in range(-1400, 1401, 200)) / 15
            lanes.append(12.7 * 50 * (sign * strip).clip(0).sum(axis=(1, 2)))
        trucks, lanes = np.array(trucks), np.array(lanes)
        cases = (1.25 * trucks, 0.75 * 1.25 * trucks + lanes)
        design = np.max([best_of_all_placings(centres, case, [road], 3600) for case in cases], axis=0)
        for ours, tried in ((live.design, design), (live.fatigue, 0.8 * 1.15 * trucks.max(axis=0))):
            for kind, expected in zip(flatten(ours, side), np.split(tried, sizes), strict=True):
                excess = (kind - expected) / expected.max()
                assert -0.002 < excess.min() <= excess.max() < overstated


def test_traffic_on_a_curve_is_longer_on_its_outside():
    """Whatever the girders' shares, they carry a footway's whole sector between them."""
    grillage = Grillage(curved(100e3, 0.3, [0, 3000, 6000]))
    footway = grillage.live(Roadway([(0, 6000)], footways=[(-2500, -500)])).footway
    whole = sum((girder.reactions.max + girder.reactions.min).sum() for girder in footway.girders)
    assert whole == approx(3.5e-3 * 2000 * 101.5e3 * 0.3, rel=1e-3)


def test_a_footway_is_loaded_into_the_acute_corner_of_a_skew_deck():
    grillage = Grillage(straight([30e3], [0, 3000, 6000], skew=1.0))
    footway = grillage.live(Roadway([(0, 6000)], footways=[(-2500, -500)])).footway
    whole = sum((girder.reactions.max + girder.reactions.min).sum() for girder in footway.girders)
    assert whole == approx(3.5e-3 * 2000 * 30e3, rel=1e-3)
