"""Geometry that could be read as some other, believable shape."""

import pytest
from pytest import approx

from ifc_check.step.values import Enumerated, Verbatim


@pytest.mark.parametrize(
    ("kind", "sizes", "problem"),
    [
        ("IShape", (200.0, 400.0, 10.0, 250.0), "too thick"),
        ("IShape", (200.0, 400.0, 300.0, 20.0), "too thick"),
        ("AsymmetricIShape", (200.0, 400.0, 10.0, 250.0, None, 200.0), "too thick"),
        ("RectangleHollow", (200.0, 400.0, 150.0), "too thick"),
        ("CircleHollow", (200.0, 300.0), "too thick"),
        ("IShape", (200.0, 400.0, None, 20.0), "no WebThickness"),
        ("CircleHollow", (200.0,), "no WallThickness"),
        ("Circle", (-200.0,), "Radius is -200"),
        ("Rectangle", (1e12, 100.0), "km long"),
    ],
)
def test_an_impossible_profile_is_a_problem(draft, kind, sizes, problem):
    for _ in range(3):
        draft.element(draft.box())
    draft.element(draft.extruded(draft.profile(kind, draft.plane(), *sizes)))
    element = draft.read().elements[-1]
    assert problem in element.problem
    assert not element.solids


@pytest.mark.parametrize(
    "coordinates", ["1.,2.,NAN", "1.,,3.", "1,5,2,5,3,5", "1.,2.,1.#QNAN", "1.,2.,1.E999"]
)
def test_a_damaged_point_is_not_taken_for_another(draft, coordinates):
    position = draft.Axis2Placement3D(draft.CartesianPoint([Verbatim(coordinates)]))
    draft.element(draft.extruded(draft.profile("Rectangle", None, 1.0, 1.0), position=position))
    (element,) = draft.read().elements
    assert element.problem
    assert not element.solids


def test_reversing_only_the_first_axis_of_a_mapped_item_mirrors_it(draft, measure):
    operator = draft.CartesianTransformationOperator3D(draft.towards(-1, 0, 0), None, draft.point(0, 0, 0))
    draft.element(draft.mapped(draft.box(at=(500, 700, 0)), operator))
    assert measure.bounds(draft.read()) == approx([-550, 600, 0, -450, 800, 3000])


def test_a_cut_changes_neither_the_section_nor_its_place(draft, measure):
    """Cut solids go to the kernel, which has its own reading of each of these."""
    plate = draft.profile("Rectangle", draft.plane((100, 0)), 40.0, 20.0)
    doubled = draft.CartesianTransformationOperator2D(draft.towards(0, 1), None, draft.point(0, 0), 2.0)
    cases = [
        (draft.profile("Mirrored", plate, Verbatim("*")), None, [-120, -10, 0, -80, 10, 500]),
        (draft.profile("Derived", plate, doubled), None, [-20, 160, 0, 20, 240, 500]),
        (
            draft.profile("CenterLine", draft.polyline((0, 0), (90, 0), (90, 50)), 10.0),
            None,
            [0, -5, 0, 95, 50, 500],
        ),
        (plate, draft.axes(z=(1, 0, 0)), [0, 80, -10, 1000, 120, 10]),
    ]
    above = draft.HalfSpaceSolid(draft.Plane(draft.axes((0, 0, 500))), False)
    for profile, position, _ in cases:
        solid = draft.extruded(profile, position=position)
        draft.element(draft.BooleanClippingResult(Enumerated("DIFFERENCE"), solid, above))
    model = draft.read()
    for number, (_, _, bounds) in enumerate(cases):
        assert measure.bounds(model, number) == approx(bounds, abs=1e-6)
