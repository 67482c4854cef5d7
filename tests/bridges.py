"""Sample bridges through the whole product, and seeded random ones."""

import tempfile
from dataclasses import replace
from pathlib import Path
from unittest import mock

import ifc_check
from ifc_check.pipeline import inspect
from ifc_check.rules import consistency, girder_sections, load_path, scope, thickness
from ifc_check.rules.engine import RULE_BROKE
from sample_models import design
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc

SAMPLES = Path(__file__).resolve().parent.parent / "sample_models"
PROPORTION_EQUATIONS = {f"4.3-{number}" for number in range(126, 132)}
WITHOUT_FORCES = [
    c for rules in (load_path, consistency, girder_sections, thickness, scope) for c in rules.CHECKERS
]
# Few parts, so that a test about one of them is quick.
SMALL = design.Bridge(
    spans=(18000,), girders=3, stiffeners=design.Stiffeners(spacing=3000), bracing=design.Bracing("plate")
)


def _through(function, bridge, export, project):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "bridge.ifc"
        path.write_bytes(to_ifc(bridge, export or Export("plates")))
        return function(path, project)


def checked(bridge, export=None, project=None):
    result = _through(ifc_check.check, bridge, export, project)
    broken = {(check.rule, check.reason) for check in result.checks if RULE_BROKE in check.reason}
    assert not broken, broken
    return result


def surveyed(bridge, export=None, project=None):
    """With only the rules that need no forces."""
    with mock.patch("ifc_check.pipeline.CHECKERS", WITHOUT_FORCES):
        return checked(bridge, export, project)


def inspected(bridge, export=None, project=None):
    return _through(inspect, bridge, export, project)


def recognised(bridge, export=None, project=None):
    return inspected(bridge, export, project).bridge


def of_kind(result, kind):
    return [component for component in result.components if component.kind == kind]


def with_status(result, status, rule=""):
    return [check for check in result.checks if check.status == status and check.rule.startswith(rule)]


def model_faults(result):
    faults = with_status(result, "fail", "model.") + with_status(result, "warning", "model.")
    return sorted((check.rule, check.component, check.status.value) for check in faults)


def random_bridge(random):
    def sometimes(value, chance=0.35):
        return value if random.random() < chance else None

    spans = tuple(random.randrange(18_000, 42_000, 500) for _ in range(random.choice((1, 1, 2, 3))))
    length, depth = sum(spans) + 800, random.randrange(1100, 2600, 50)
    ends = sorted(random.sample(range(3130, length - 3000, 2000), random.randrange(4)))
    webs = random.sample(range(9, 22), len(ends) + 1)
    segments = tuple(
        Segment(
            end,
            Plate(depth, web),
            Plate(random.randrange(300, 700, 10), random.randrange(14, 50)),
            Plate(random.randrange(440, 800, 10), random.randrange(16, 70)),
        )
        for end, web in zip([*ends, None], webs, strict=True)
    )
    return design.Bridge(
        spans=spans,
        girders=random.randrange(2, 6),
        girder_spacing=random.randrange(2200, 3600, 50),
        steel=random.choice(("SM355", "SM275", "SM490Y", "HSB460")),
        segments=segments,
        splices=sometimes(design.Splices()),
        stiffeners=sometimes(design.Stiffeners(3000, Plate(120, 10), random.random() < 0.5), 0.8),
        longitudinal_stiffeners=tuple(
            filter(None, [sometimes(design.LongitudinalStiffener(2500, 14_000), 0.2)])
        ),
        bracing=design.Bracing(
            random.choice(("plate", "i_beam", "x_frame", "k_frame")),
            spacing=8000,
            web=Plate(0.6 * depth, 10),
            setback=random.choice((0, 20)),
            lateral=random.random() < 0.25,
        ),
        deck=design.Deck(
            thickness=random.randrange(200, 320, 10),
            overhang=random.randrange(1000, 1500, 50),
            haunch=random.choice((0, 0, 60)),
            crossfall=random.choice((0, 0, 0.02)),
        ),
        pavement=random.choice((0, 0, 80)),
        bearings=design.Bearings(sole_plate=random.choice((0, 30)), plinth=random.choice((0, 150))),
        piers=replace(design.Piers(), column_shape=random.choice(("round", "rectangular"))),
        skew=random.choice((0, 0, 15, -35)),
        joint_gap=sometimes(100, 0.2),
    )


def random_export(random, idiom):
    """Turned, tilted, moved, renamed and reordered."""
    baked = random.random() < 0.5
    return Export(
        idiom,
        schema=random.choice(("IFC2X3", "IFC4", "IFC4X3")),
        unit=random.choice(("m", "mm", "inch")),
        names=random.choice(("en", "ko", "none", "random")),
        # With the move in its coordinates, nothing in a model says which end is its start.
        heading=random.uniform(-40, 130) if baked else random.uniform(0, 360),
        grade=random.choice((0, 0.02, -0.06)),
        offset=(random.uniform(-6e8, 6e8), random.uniform(0, 4e9), random.uniform(0, 5e5)),
        baked=baked,
        shuffled=True,
        seed=random.randrange(1000),
        chop=random.choice((None, None, 4000)),
        mapped=random.random() < 0.3,
        through_thickness=random.random() < 0.3,
        loose_meshes=random.random() < 0.3,
    )
