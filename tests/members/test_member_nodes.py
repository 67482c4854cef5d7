"""Braces on gussets: their shapes, and their lengths between the nodes that they were drawn to."""

from dataclasses import replace
from math import hypot

import numpy as np
import pytest
import shapely
from shapely import affinity

from ifc_check.bridge import member_shapes as shapes
from ifc_check.bridge.member_outline import outline
from ifc_check.bridge.steel_member import members_of
from sample_models import design
from sample_models.build import parts_of
from sample_models.export import Export
from sample_models.parts import Part, Role
from sample_models.solids import Polygon, Prism, Rectangle, X, Y, Z
from tests.bridges import SMALL, recognised

# Cross beams at 0, 9 and 18 m, and girders 1300 mm to each side.
BRIDGE = parts_of(replace(SMALL, girders=2, stiffeners=None, bracing=design.Bracing(spacing=9000)))
ANGLE, TEE = shapes.Angle(100, 100, 10), shapes.Tee(150, 9, 150, 12, 13)
TOP_RIGHT, TOP_LEFT, LOW_RIGHT, LOW_LEFT = (
    np.array([4000.0, y, z]) for z in (-200, -1600) for y in (-1300, 1300)
)


def bar(shape, start, end, cut=(250, 150)):
    """With its centroid on the line between two nodes, and stopping short of them."""
    along = (end - start) / np.linalg.norm(end - start)
    across = np.cross(Z, along) / np.linalg.norm(along[:2])
    section = affinity.translate(outline(shape), *-shapely.get_coordinates(outline(shape).centroid)[0])
    profile = Polygon(tuple(shapely.orient_polygons(section).exterior.coords[:-1]))
    solid = Prism(
        profile, start + cut[0] * along, across, np.cross(along, across), end - start - sum(cut) * along
    )
    return Part(Role.CROSS_FRAME, f"{start}{end}", "SM355", (solid,))


def gusset(middle):
    solid = Prism(Rectangle(700, 350), middle - 6 * X, Y, Z, 12 * X)
    return Part(Role.CROSS_FRAME, f"gusset {middle}", "SM355", (solid,))


def measured(*parts):
    bridge = recognised([*BRIDGE, *parts], Export("mesh", heading=20))
    members = [m for component in bridge.components for m in members_of(component) if m.role != "beam"]
    return [(m.role, *(s.shape for s in m.stretches), pytest.approx(m.length, abs=0.5)) for m in members]


def test_the_halves_of_a_diagonal_are_one_member():
    middle = (TOP_RIGHT + LOW_LEFT) / 2
    halves = [bar(ANGLE, corner, middle) for corner in (TOP_RIGHT, TOP_LEFT, LOW_RIGHT, LOW_LEFT)]
    found = measured(bar(ANGLE, LOW_RIGHT, LOW_LEFT), *halves, gusset(middle))
    assert found == [("chord", ANGLE, 2600), *[("diagonal", ANGLE, hypot(2600, 1400))] * 2]


def test_a_diagonal_runs_on_to_the_chord_and_a_gusset_is_no_section():
    apex = (LOW_RIGHT + LOW_LEFT) / 2
    chords = [bar(TEE, TOP_RIGHT, TOP_LEFT), bar(ANGLE, LOW_RIGHT, apex), bar(ANGLE, LOW_LEFT, apex)]
    diagonals = [bar(TEE, corner, apex, (250, 300)) for corner in (TOP_RIGHT, TOP_LEFT)]
    assert measured(*chords, *diagonals, gusset(apex + 100 * Z)) == [
        ("chord", TEE, 2600),
        ("chord", ANGLE, 2600),
        *[("diagonal", TEE, hypot(1300, 1400))] * 2,
    ]


def test_a_lateral_brace_ends_on_a_girder_or_a_cross_beam():
    right, middle, left = (np.array([9000.0 + 3000 * side, 1300 * side, -1500]) for side in (-1, 0, 1))
    found = measured(*(bar(ANGLE, end, middle, (700, 300)) for end in (right, left)))
    assert found == [("lateral_brace", ANGLE, hypot(3000, 1300))] * 2
