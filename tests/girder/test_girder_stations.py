"""The limit states on arrays: governing places, unknowns, bracing, remedies and properties."""

from dataclasses import replace

import numpy as np
import pytest

from ifc_check.analysis.girder_section import GirderSection, Slab, SteelPlate
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.finding import Place
from ifc_check.rules.girder import buckling, catalogue, remedies, stations
from ifc_check.rules.girder.bracing import Lengths
from ifc_check.rules.girder.engine import Station, check
from ifc_check.rules.girder.limit_state import NOT_APPLICABLE, Survey, Worked, value_at
from ifc_check.rules.girder.loading import STRENGTH
from ifc_check.rules.girder.stations import Bracing, Effects, GirderStations, Panel
from ifc_check.rules.girder.tree import at, leaves, mapped, with_value
from ifc_check.standards.kds_14_31_05 import GRADES

SECTION = GirderSection(SteelPlate(1500, 12, 355), SteelPlate(400, 25, 355), SteelPlate(400, 25, 355))
PARTS = [(state, part) for state in catalogue.LIMIT_STATES for part in state.parts]


def random_girder(seed, count, is_box=False):
    """Every input is given, and each flag is on at some stations."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return rng.uniform(low, high, count)

    def chance(share):
        return rng.random(count) < share

    def effects(size):
        sign, live, truck = rng.choice([-1, 1], count), between(0, size), between(0, size / 4)
        permanent = [sign * between(0, share * size) for share in (1, 0.3, 0.2)]
        return Effects(*permanent, live, -live * between(0, 1), truck, -truck / 3)

    F_y = rng.choice([275.0, 355.0, 355.0, 460.0, 690.0], count)
    D = between(1000, 2400)

    def plate(width, thickness, present=1.0):
        return SteelPlate(between(*width) * present, between(*thickness) * present, F_y * present)

    section = GirderSection(
        SteelPlate(D, D / between(60, 200), np.where(chance(0.3), 0.75 * F_y, F_y)),
        plate((300, 600), (16, 50)),
        plate((300, 700), (16, 60)),
        Slab(
            between(1500, 3000) * (is_box | chance(0.7)),
            240.0,
            27.0,
            8.0,
            40.0,
            between(2000, 9000),
            120.0,
            400.0,
        ),
        plate((200, 280), (10, 20), chance(0.1)),
        plate((200, 280), (10, 20), chance(0.1)),
        rolled=chance(0.2),
        taper=between(-0.1, 0.1) * chance(0.2),
    )
    ribs = stations.BoxFlange(1200.0, rng.integers(0, 3, count), between(1e7, 2e8), 180.0, 18.0, F_y)
    box = stations.Box(chance(0.5), 3e6, ribs, ribs, effects(5e8), effects(2e8), chance(0.5), 6e4, 50.0, 3.0)
    return GirderStations(
        section,
        effects(3e9),
        effects(6e5),
        continuous=chance(0.5),
        shored=chance(0.2),
        radius=np.where(chance(0.2), 3e5, np.inf),
        appendix_a=chance(0.5),
        bracing=Bracing(between(2000, 12_000), between(1, 2), top_embedded=chance(0.3)),
        lateral=stations.Lateral(wind=between(0, 3) * chance(0.5), bracket_plant=between(0, 3) * chance(0.5)),
        construction=stations.Construction(effects(4e9), effects(3e5), chance(0.4)),
        panel=Panel(D * between(0.5, 3.5), chance(0.3)),
        transverse=stations.TransverseStiffener(between(100, 200), 12.0, F_y, chance(0.5)),
        longitudinal=stations.LongitudinalStiffener(
            chance(0.3), D * between(0.1, 0.3), D * 0.2, 140.0, 14.0, F_y, chance(0.5)
        ),
        support=stations.Support(
            effects(8e5),
            rng.integers(0, 3, count),
            140.0,
            20.0,
            F_y,
            30.0,
            150.0,
            True,
            between(200, 4000),
            300.0,
        ),
        connectors=stations.Connectors(
            chance(0.3), 2.0, 300.0, 150.0, 22.0, 120.0, 0.0, 400.0, 100.0, 8.0, 6.0, 6.0
        ),
        region=stations.ConnectorRegion(200.0, 15_000.0, chance(0.5)),
        contraflexure=stations.Contraflexure(12.0, 20.0),
        fatigue=stations.Fatigue(10 ** between(5, 9), "C", "C'", "C'", rng.choice(["A", "E"], count), "B"),
        holes=stations.Holes(*(np.where(chance(0.3), 0.8, 1.0) for _ in "tb"), 1.3 * F_y, 1.3 * F_y),
        covers=stations.CoverEnds(8000.0, 8000.0),
        bars=stations.DeckBars(19.1, 150.0, chance(0.3)),
        box=box if is_box else None,
    )


def utilisations(part, case, g, count):
    return Survey(g, count).utilisations(part, case)


def governing(g, count, states):
    return Survey(g, count).worst([part for state in states for part in state.parts])


@pytest.fixture(scope="module")
def applied():
    """For each part, a station where it applies, the loading, and the utilisation from the arrays."""
    girders = [random_girder(1, 1500), random_girder(2, 500, is_box=True)]
    found = []
    for state, part in PARTS:
        for g, case in ((g, case) for g in girders for case in part.loadings):
            table = utilisations(part, case, g, len(g.shored))
            if (table > NOT_APPLICABLE).any():
                index = int((table > NOT_APPLICABLE).argmax())
                found.append((state, part, case, at(g, index), table[index]))
                break
    return found


def test_every_part_applies_somewhere(applied):
    assert len(applied) == len(PARTS)


def test_floats_agree_with_arrays_and_the_catalogue_lists_each_step(applied):
    for state, part, case, g, utilisation in applied:
        finding = Worked.out(part, case, g).placed()
        assert finding.utilisation == pytest.approx(min(utilisation, 999), abs=1e-8), state.rule.id
        cited = {step.equation for step in finding.steps if step.formula}
        assert cited <= {e.number for e in state.rule.equations}


def test_no_unknown_input_changes_a_result_silently(applied):
    """Station k has its k-th input unknown. The result there is the same as before, or it is flagged."""
    for state, part, case, g, utilisation in applied:
        paths = [path for path, value, _ in leaves(g) if isinstance(value, float)]
        spoilt = mapped(
            g,
            lambda path, value, paths=paths: (
                np.where(np.array(paths) == path, np.nan, value) if path in paths else value
            ),
        )
        table = utilisations(part, case, spoilt, len(paths))
        assert np.allclose(table[~np.isnan(table)], utilisation), state.rule.id


@pytest.mark.parametrize("is_box", [False, True])
@pytest.mark.parametrize(
    "loads", [("LL_max", "LL_min", "FAT_max", "FAT_min"), ("DC1", "DC2", "DW", "LL_max", "LL_min")]
)
def test_more_load_never_lowers_the_governing_utilisation(is_box, loads):
    # A deck that is counted on until it cracks moves the neutral axis in a step, so that option is off.
    g = with_value(random_girder(3, 1500, is_box), "bars.keep_deck_effective", False)
    heavier = mapped(g, lambda path, value: 1.15 * value if path.rpartition(".")[2] in loads else value)
    for states in (catalogue.FLEXURE, catalogue.SHEAR, catalogue.SUPPORT):
        before, after = (np.minimum(governing(girder, 1500, states), 999) for girder in (g, heavier))
        assert np.count_nonzero(after < before - 1e-9) == 0


def test_turning_a_bare_girder_over_turns_its_results_over():
    g = random_girder(4, 300)
    s = replace(g.section, slab=SECTION.slab, taper=0.0)
    g = replace(g, section=s, holes=stations.Holes(), longitudinal=stations.LongitudinalStiffener())
    g = with_value(g, "bracing.top_embedded", False)
    m = g.moments
    turned = replace(
        g,
        section=replace(s, top=s.bottom, bottom=s.top, top_cover=s.bottom_cover, bottom_cover=s.top_cover),
        moments=Effects(-m.DC1, -m.DC2, -m.DW, -m.LL_min, -m.LL_max),
    )
    for state in catalogue.FLEXURE:
        assert np.allclose(governing(g, 300, [state]), governing(turned, 300, [state])), state.rule.id


def sheared(V, **changes):
    return GirderStations(replace(SECTION, **changes), shears=Effects(0, 0, 0, np.array(V, float) * 1e3, 0))


def places(*stretches, **given):
    return [Station(Place(station=1000.0 * i, stretch=(s, s + 1)), **given) for i, s in enumerate(stretches)]


def test_each_stretch_reports_its_governing_station():
    found = [f for _, f in check(catalogue.SHEAR, sheared([100, 300, 700, 200]), places(0, 0, 1, 1))]
    assert [(f.place.station, f.demand, f.status) for f in found] == [
        (1000, 540, "pass"),
        (2000, 1260, "fail"),
    ]


def test_an_unknown_station_hides_neither_itself_nor_a_failure():
    sources = {"shears": Sourced(None, Origin.ANALYSIS, key="forces")}
    found = [
        f
        for _, f in check(
            catalogue.SHEAR, sheared([100, np.nan, np.nan, 700]), places(0, 0, 1, 1, sources=sources)
        )
    ]
    assert [(f.status, f.needs) for f in found] == [("not_checked", ("forces",))] * 2 + [("fail", ())]


def test_an_unknown_that_a_station_does_not_need_is_harmless():
    stiffener = stations.LongitudinalStiffener(np.array([False, True]), np.array([np.nan, 300.0]))
    g = GirderStations(SECTION, Effects(1e9, 0, 0, 0, 0), longitudinal=stiffener)
    web = [state for state in catalogue.FLEXURE if state.rule.id == "girder.service-web"]
    assert [f.status for _, f in check(web, g, places(0, 1))] == ["pass", "pass"]


def test_an_assumed_input_is_carried_to_the_check():
    sources = {"panel.at_end": Sourced(None, Origin.ASSUMPTION, "no stiffener found", "girder.end_panel")}
    ((rule, finding),) = check(catalogue.SHEAR, sheared([100]), places(0, sources=sources))
    assert rule.record(finding, "G1").assumptions == ["girder.end_panel"]


def test_a_thicker_plate_is_tried_at_its_own_lower_strength():
    # A web this stocky yields: 18 mm carries 1853 kN at 355 MPa, but 1801 kN at 345.
    g = sheared([1820 / 1.8], web=SteelPlate(500, 16, 355))
    changes = [remedies.thicker("web", 16, GRADES["SM355"].yield_strength)]
    ((_, finding),) = check(catalogue.SHEAR, g, places(0, changes=changes))
    assert finding.reason.endswith("web 16 to 20 mm passes")


def test_a_strength_that_is_too_high_is_not_offered():
    assert (
        remedies.any_grade().search(lambda F_y, beside=None: (F_y >= 312) & (F_y <= 460))
        == "passes if Fy is from 312 to 460 MPa"
    )


def test_bracing_gives_lengths_gradients_and_the_weakest_section():
    x = np.array([0, 3000, 6000, 6000, 9000, 9000, 12_000.0])
    widths = np.array([400, 400, 400, 400, 400, 300, 300.0])
    moments = Effects(-1e9 * (1 - x / 12_000), 0, 0, 0, 0)
    g = GirderStations(replace(SECTION, bottom=SteelPlate(widths, 25, 355)), moments)
    g = Lengths(x, x + np.array([1, 0, -1, 1, -1, 1, -1]), [0, 6000, 12_000]).applied_to(g)
    assert list(g.bracing.length) == [6000] * 7
    assert [value_at(buckling.C_b, STRENGTH[1], at(g, i)) for i in (0, 3)] == pytest.approx([1.3, 1])
    narrow = GirderStations(at(g.section, 6), at(moments, 3), bracing=Bracing(6000))
    assert value_at(buckling.F_nc, STRENGTH[1], at(g, 3)) == value_at(buckling.F_nc, STRENGTH[1], narrow)
    assert utilisations(catalogue.flanges.COMPRESSION.parts[1], STRENGTH[1], g, 7)[6] == NOT_APPLICABLE
