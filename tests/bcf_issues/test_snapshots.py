"""Cameras and pictures, against rays cast through the viewpoint as a viewer would read it."""

import io
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from ifc_check.result import BridgeRecord
from tests.issues import corners, girder, guid, part, result, scene_of, topics, web, written

ORIGIN = np.array([2e5, 5e5, 30])


def camera(topic):
    *vectors, field_of_view = topic.views[0].find("PerspectiveCamera")[:4]
    position, ahead, up = (np.array([float(axis.text) for axis in vector]) for vector in vectors)
    return position, ahead, up, math.tan(math.radians(float(field_of_view.text) / 2))


def cast(topic, checked):
    """For every fourth pixel: its colour, the component that the ray meets first, and where."""
    image = np.asarray(Image.open(io.BytesIO(topic.snapshots[0])).convert("RGB")).astype(int)
    height, width, _ = image.shape
    position, ahead, up, slope = camera(topic)
    y, x = (np.mgrid[0:height:4, 0:width:4].reshape(2, -1, 1) + 0.5) * 2 / height
    rays = ahead + slope * ((x - width / height) * np.cross(ahead, up) + (1 - y) * up)
    hidden = topic.views[0].xpath("//Visibility[@DefaultVisibility='true']/Exceptions/*/@IfcGuid")
    met, distance = np.full(len(rays), "", object), np.full(len(rays), 1e9)
    for component in checked.components:
        slabs = (np.array([component.region.min_m, component.region.max_m]) - position)[:, None] / rays
        enters, leaves = slabs.min(axis=0).max(axis=1), slabs.max(axis=0).min(axis=1)
        nearer = (enters > 0) & (enters < leaves) & (enters < distance) & (component.guids[0] not in hidden)
        met[nearer], distance[nearer] = component.id, enters[nearer]
    red, green, _ = image[::4, ::4].reshape(-1, 3).T
    return red > 3 * green, met, position + rays * distance[:, None]


def agreement(a, b):
    return (a & b).sum() / (a | b).sum()


def shifted(component):
    low, high = (tuple(ORIGIN + corner) for corner in (component.region.min_m, component.region.max_m))
    return part(component.id, component.kind, low, high, **component.properties)


def test_an_inner_girders_stretch_is_red_just_where_a_viewer_would_see_it():
    deck = part("D1", "deck", (0, 2, 2), (40, 13.5, 2.25))
    checked = result(
        web(2, stretch_m=(10, 25)), components=[shifted(c) for c in (*map(girder, range(1, 5)), deck)]
    )
    (topic,) = topics(written(checked, version="3.0", scene=scene_of(checked, ORIGIN)))
    red, met, where = cast(topic, checked)
    stretch = (met == "G2") & (abs(where[:, 0] - ORIGIN[0] - 17.5) < 7.5)
    assert stretch.mean() > 0.03 and agreement(red, stretch) > 0.93
    assert "D1" not in met and {"G1", "G3"} <= set(met)


@pytest.mark.parametrize("worst", [0, 40])
def test_the_rest_of_a_fault_is_never_behind_the_camera(worst):
    beams = {x: part(f"CB{x}", "cross_beam", (x, 3.4, 0), (x + 0.2, 6, 1)) for x in (0, 20, 40)}
    checks = [web(1, 180 + (x == worst), component=beam.id, stretch_m=None) for x, beam in beams.items()]
    checked = result(*checks, components=[girder(1), girder(2), *beams.values()])
    (topic,) = topics(written(checked, scene=scene_of(checked)))
    position, ahead, _, _ = camera(topic)
    assert all(((corners(beam.region) - position) @ ahead > 0).all() for beam in beams.values())


@pytest.mark.parametrize("kind", ["bearing", "joint", "stiffener"])
def test_what_encloses_a_fault_is_hidden_and_what_does_not_is_shown(kind):
    components = [
        part("X1", kind, (0, 0, 0), (1, 1, 1)),
        part("P1", "pier_column", (-1, -1, -1), (2, 2, 2)),
        part("F1", "footing", (-2, -2, -2), (3, 3, -1)),
    ]
    checked = result(web(component="X1", stretch_m=None), components=components)
    (topic,) = topics(written(checked, scene=scene_of(checked)))
    red, met, _ = cast(topic, checked)
    assert topic.views[0].xpath("//Exceptions/*/@IfcGuid") == [guid("P1")]
    assert red.mean() > 0.01 and agreement(red, met == "X1") > 0.93


def test_a_fault_that_is_one_element_with_the_deck_is_seen_from_below():
    beam, deck = (
        part("X1", "cross_beam", (5, 0, 0), (5.2, 3, 1)),
        part("D1", "deck", (-9, -5, 1), (20, 8, 1.3)),
    )
    components = [beam, deck.model_copy(update={"guids": beam.guids})]
    checked = result(web(component="X1", stretch_m=None), components=components)
    (topic,) = topics(written(checked, scene=scene_of(checked)))
    red, met, _ = cast(topic, checked)
    assert red.mean() > 0.01 and agreement(red, met == "X1") > 0.93


def test_of_faults_far_apart_the_worst_is_shown_and_all_are_selected():
    ends = [part(f"X{x}", "bearing", (x, 0, 0), (x + 0.5, 0.5, 0.2)) for x in (0, 200)]
    checked = result(web(1, 160, component="X0"), web(1, 190, component="X200"), components=ends)
    (topic,) = topics(written(checked, scene=scene_of(checked)))
    assert (cast(topic, checked)[1] == "X200").mean() > 0.002
    assert len(topic.views[0].xpath("//Selection/*")) == 2


@settings(max_examples=40)
@given(
    corner=st.tuples(*[st.floats(-6e5, 6e5)] * 3),
    size=st.tuples(*[st.floats(0, 300)] * 3),
    heading=st.none() | st.floats(0, 360),
    kind=st.sampled_from(["girder", "bearing", "pier_column", "other"]),
)
def test_every_corner_is_in_view_and_the_fault_is_not_a_speck(corner, size, heading, kind):
    component = part("G1", kind, corner, np.add(corner, size).tolist())
    checked = result(web(), components=[component], bridge=BridgeRecord(heading_deg=heading))
    position, ahead, up, slope = camera(topics(written(checked))[0])
    assert [ahead @ ahead, up @ up, ahead @ up] == pytest.approx([1, 1, 0], abs=1e-8) and up[2] > 0.7
    rays = corners(component.region) - position
    reach = (rays @ ahead) * slope
    assert all(abs(rays @ np.cross(ahead, up)) < reach * 4 / 3) and all(abs(rays @ up) < reach)
    assert max(rays @ ahead) < 3 * math.hypot(*size) + 25
