"""A bridge gives the same components and checks however it is written, and they are those of its design."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from tests.bridges import (
    PROPORTION_EQUATIONS,
    checked,
    model_faults,
    of_kind,
    random_bridge,
    random_export,
    surveyed,
)

IDIOMS = ("profile", "plates", "mesh")
PLATES = (
    "web_depth",
    "web_thickness",
    *(f"{f}_flange_{d}" for f in ("top", "bottom") for d in ("width", "thickness")),
)


def sizes_of(segment):
    plates = (segment.web, segment.top_flange, segment.bottom_flange)
    return [size for plate in plates for size in (plate.width, plate.thickness)]


def limits_broken(bridge):
    """By hand, from the design."""
    broken = set()
    start = 0
    for segment in bridge.segments:
        D, t_w, b_t, t_t, b_b, t_b = sizes_of(segment)
        end = segment.end or bridge.length
        stiffened = any(s.start - 150 <= start and end <= s.end + 150 for s in bridge.longitudinal_stiffeners)
        ratio = t_t * b_t**3 / (t_b * b_b**3)
        tests = {
            "4.3-126": t_w * 150 < D and not stiffened,
            "4.3-128": max(b_t / t_t, b_b / t_b) > 24,
            "4.3-129": 6 * min(b_t, b_b) < D,
            "4.3-130": 10 * min(t_t, t_b) < 11 * t_w,
            "4.3-131": not 0.1 <= ratio <= 10,
        }
        broken |= {equation for equation, fails in tests.items() if fails}
        start = end
    return broken


def assert_matches_design(result, bridge):
    girders = of_kind(result, "girder")
    assert len(girders) == bridge.girders
    for girder in girders:
        assert girder.properties["steel"] == bridge.steel
        assert girder.properties["length_mm"] == pytest.approx(bridge.length, abs=25)
        found = girder.properties["segments"]
        if not bridge.joint_gap:
            ends = [segment.end or bridge.length for segment in bridge.segments]
            assert [segment["end_mm"] for segment in found] == pytest.approx(ends, abs=25)
        for segment in found:
            middle = (segment["start_mm"] + segment["end_mm"]) / 2
            designed = next(s for s in bridge.segments if middle < (s.end or bridge.length))
            assert [segment[f"{name}_mm"] for name in PLATES] == pytest.approx(sizes_of(designed), abs=0.5)

    # At a joint, each span loses half the gap and the girder's overhang.
    lost = bridge.joint_gap / 2 + bridge.girder_overhang if bridge.joint_gap else 0
    last = len(bridge.spans) - 1
    spans = [span - lost * ((i > 0) + (i < last)) for i, span in enumerate(bridge.spans)]
    assert result.bridge.spans_mm == pytest.approx(spans, abs=25)
    assert result.bridge.girder_spacing_mm == pytest.approx(bridge.girder_spacing, abs=1)
    assert result.bridge.carriageway_mm == pytest.approx(bridge.width - 2 * bridge.barriers.width, abs=1)
    (deck,) = of_kind(result, "deck")
    assert deck.properties["thickness_mm"] == pytest.approx(bridge.deck.thickness, abs=0.5)
    assert deck.properties["width_mm"] == pytest.approx(bridge.width, abs=1)

    kinds = Counter(component.kind for component in result.components)
    assert kinds["bearing"] == bridge.girders * (2 * len(spans) if bridge.joint_gap else len(spans) + 1)
    assert (kinds["pier_column"], kinds["pier_cap"], kinds["abutment"], kinds["barrier"]) == (
        last,
        last,
        2,
        2,
    )
    assert [c.properties["use"] for c in of_kind(result, "other")] == ["pavement"] * bool(bridge.pavement)
    assert model_faults(result) == []
    failed = {check.equation for check in result.checks if check.status == "fail"}
    assert failed & PROPORTION_EQUATIONS == limits_broken(bridge)


def outcome(result):
    components = [(component.id, component.kind) for component in result.components]
    checks = [(c.rule, c.component, c.subject, c.equation, c.status) for c in result.checks]
    return components, checks


def assert_alike(results, equations):
    first, *others = results
    for result in others:
        assert outcome(result) == outcome(first)
        for check, same in zip(result.checks, first.checks, strict=True):
            if same.utilisation is not None and (equations is None or check.equation in equations):
                assert check.utilisation == pytest.approx(same.utilisation, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_every_idiom_on_any_grade_gives_the_design(seed):
    random = Random(seed)
    bridge = random_bridge(random)
    results = [surveyed(bridge, random_export(random, idiom)) for idiom in IDIOMS]
    for result in results:
        assert_matches_design(result, bridge)
    assert_alike(results, PROPORTION_EQUATIONS)


@pytest.mark.parametrize("seed", [4, 6, 8])
def test_every_idiom_gives_the_same_forces_and_checks(seed):
    """On the level, since a bridge that is tilted has other forces."""
    random = Random(seed)
    bridge = random_bridge(random)
    assert_alike([checked(bridge, replace(random_export(random, idiom), grade=0)) for idiom in IDIOMS], None)
