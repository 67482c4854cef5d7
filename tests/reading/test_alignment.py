import math

import ifcopenshell
import ifcopenshell.api.alignment
import ifcopenshell.api.root
import ifcopenshell.api.unit
import numpy as np
import pytest
from pytest import approx
from scipy.special import fresnel

from ifc_check.reading.alignment import directrix
from ifc_check.reading.units import project_units
from ifc_check.step.file import StepFile
from ifc_check.step.values import Enumerated, Typed

RADIUS, SPIRAL = 100e3, 60e3


def length(value):
    return Typed("IFCLENGTHMEASURE", float(value))


def spiral_end():
    """Of a clothoid from straight to RADIUS, by Fresnel's integrals."""
    scale = math.sqrt(math.pi * RADIUS * SPIRAL)
    y, x = fresnel(SPIRAL / scale)
    return x * scale, y * scale, SPIRAL / (2 * RADIUS)


class Current:
    """A clothoid to the left and then an arc to the right, over a crest that starts at 4 %."""

    label = "IFC4X3_ADD2"

    def __init__(self, draft):
        self.draft = draft
        x, y, heading = spiral_end()
        clothoid = draft.Clothoid(draft.plane(), math.sqrt(RADIUS * SPIRAL))
        arc = self.segment(draft.Circle(draft.plane(), RADIUS), -50e3, (x, y), heading)
        plan = draft.CompositeCurve([self.segment(clothoid, SPIRAL), arc, self.segment(clothoid, 0)], False)
        crest = draft.PolynomialCurve(draft.plane(), [0.0, 1.0], [5000.0, 0.04, -1 / 4e6])
        self.curve = draft.GradientCurve(
            [self.segment(crest, 120e3, (0, 5000), math.atan(0.04))], False, plan
        )

    def segment(self, parent, size, at=(0, 0), heading=0):
        start = self.draft.plane(at, (math.cos(heading), math.sin(heading)))
        return self.draft.CurveSegment(Enumerated("CONTINUOUS"), start, length(0), length(size), parent)

    def position(self, station, left=0.0):
        point = self.draft.PointByDistanceExpression(length(station), left, None, None, self.curve)
        return self.draft.Axis2PlacementLinear(point)

    def placement(self, station, left):
        return self.draft.LinearPlacement(None, self.position(station, left))


class Withdrawn:
    """The same alignment."""

    label = "IFC4X1"

    def __init__(self, draft):
        self.draft = draft
        x, y, heading = spiral_end()
        kind = Enumerated("CLOTHOIDCURVE")
        curves = (
            draft.TransitionCurveSegment2D(draft.point(0, 0), 0.0, SPIRAL, None, RADIUS, True, True, kind),
            draft.CircularArcSegment2D(draft.point(x, y), heading, 50e3, RADIUS, False),
        )
        plan = draft.Alignment2DHorizontal(
            None, [draft.Alignment2DHorizontalSegment(CurveGeometry=c) for c in curves]
        )
        crest = draft.Alignment2DVerSegParabolicArc(None, None, None, 0.0, 120e3, 5000.0, 0.04, 2e6, True)
        self.curve = draft.AlignmentCurve(plan, draft.Alignment2DVertical([crest]))

    def position(self, station, left=0.0):
        return self.draft.DistanceExpression(float(station), left)

    def placement(self, station, left):
        return self.draft.LinearPlacement(self.curve, self.position(station, left))


def on_arc(station, left):
    """A point beside the arc, and the heading there."""
    x, y, start = spiral_end()
    heading = start - (station - SPIRAL) / RADIUS
    x += RADIUS * math.sin(start) - (RADIUS + left) * math.sin(heading)
    y += (RADIUS + left) * math.cos(heading) - RADIUS * math.cos(start)
    return np.array([x, y, 5000 + 0.04 * station - station**2 / 4e6]), heading


@pytest.fixture(params=[Current, Withdrawn])
def road(request, new_draft):
    return request.param(new_draft(request.param.label))


def test_a_linear_placement(road):
    draft = road.draft
    draft.element(draft.box(), ObjectPlacement=road.placement(80e3, 3000.0))
    model = draft.read()
    (element,) = model.elements
    point, heading = on_arc(80e3, 3000)
    assert element.solids[0].extrusion.origin + model.origin == approx(point, abs=0.1, rel=0)
    assert element.x_axis == approx([math.cos(heading), math.sin(heading), 0], abs=1e-6)


def test_a_girder_of_varying_depth_follows_its_axis(road, measure):
    draft = road.draft
    # The web hangs from the axis, 100 mm to the left of it.
    profiles = [
        draft.profile("Rectangle", draft.plane((100, -d / 2)), 14.0, d) for d in (1000.0, 2000.0, 3000.0)
    ]
    positions = [road.position(station, 3000.0) for station in (10e3, 60e3, 100e3)]
    draft.element(draft.SectionedSolidHorizontal(road.curve, profiles, positions))
    model = draft.read()
    (solid,) = model.elements[0].solids
    assert measure.volume(solid) > 0
    point, heading = on_arc(80e3, 3100)
    along, left = np.array(
        [[math.cos(heading), math.sin(heading), 0], [-math.sin(heading), math.cos(heading), 0]]
    )
    section = measure.cut(solid, point - model.origin, along) + model.origin - point
    assert np.ptp(section @ left) == approx(14, abs=0.05)
    assert (section @ left).min() == approx(-7, abs=0.6)
    assert [section[:, 2].min(), section[:, 2].max()] == approx([-2500, 0], abs=1)


def test_a_sweep_along_an_offset_curve(new_draft, measure):
    road = Withdrawn(draft := new_draft("IFC4X1"))
    curve = draft.OffsetCurveByDistances(road.curve, [road.position(s, -2000.0) for s in (70e3, 100e3)])
    profile = draft.profile("Rectangle", draft.plane(), 2.0, 2.0)
    draft.element(
        draft.SectionedSolidHorizontal(curve, [profile] * 2, [road.position(0), road.position(30e3)])
    )
    (solid,) = draft.read().elements[0].solids
    assert solid.drawn_direction == approx(on_arc(100e3, -2000)[0] - on_arc(70e3, -2000)[0], abs=0.1)
    assert measure.volume(solid) == approx(4 * 30e3 * 0.98, rel=0.001)


def test_a_corner_is_mitred(new_draft, measure):
    draft = new_draft("IFC4X1")
    path = draft.polyline((0, 0, 0), (5000, 0, 0), (5000, 5000, 0))
    profile = draft.profile("Rectangle", draft.plane(), 100.0, 200.0)
    draft.element(
        draft.SectionedSolidHorizontal(path, [profile] * 2, [draft.DistanceExpression(s) for s in (0.0, 1e4)])
    )
    assert measure.volume(draft.read().elements[0].solids[0]) == approx(200e6)


def test_sections_that_cannot_be_joined_are_a_problem(new_draft):
    road = Withdrawn(draft := new_draft("IFC4X1"))
    profiles = [
        draft.profile("Rectangle", draft.plane(), 10.0, 20.0),
        draft.profile("Circle", draft.plane(), 5.0),
    ]
    draft.element(
        draft.SectionedSolidHorizontal(road.curve, profiles, [road.position(0), road.position(1e4)])
    )
    assert "not supported" in draft.read().elements[0].problem


def test_an_alignment_that_ifcopenshell_lays_out_is_followed_as_it_follows_it():
    file = ifcopenshell.file(schema="IFC4X3_ADD2")
    ifcopenshell.api.root.create_entity(file, "IfcProject")
    ifcopenshell.api.unit.assign_unit(file, [ifcopenshell.api.unit.add_si_unit(file, "LENGTHUNIT")])
    layout = ifcopenshell.api.alignment
    alignment = layout.create(file, "road", include_vertical=True)
    at, heading = (10.0, 20.0), 0.5
    plan = [("LINE", 0, 0), ("CLOTHOID", 0, -200), ("CIRCULARARC", -200, -200), ("CLOTHOID", -200, -500)]
    for kind, start, end in [*plan, ("CLOTHOID", 300, 0), ("CUBIC", 0, 400), ("BLOSSCURVE", 0, 250)]:
        point = file.createIfcCartesianPoint(at)
        segment = file.createIfcAlignmentHorizontalSegment(
            None, None, point, heading, start, end, 40, None, kind
        )
        reached = layout.create_layout_segment(file, layout.get_horizontal_layout(alignment), segment)
        at, heading = (float(reached[0, 3]), float(reached[1, 3])), math.atan2(reached[1, 0], reached[0, 0])
    for values in (
        (0, 100, 5, 0.04, 0.04, None, "CONSTANTGRADIENT"),
        (100, 100, 9, 0.04, -0.02, None, "PARABOLICARC"),
        (200, 80, 10, -0.02, 0.02, None, "CIRCULARARC"),
    ):
        segment = file.createIfcAlignmentVerticalSegment(None, None, *values)
        layout.create_layout_segment(file, layout.get_vertical_layout(alignment), segment)
    curve = layout.get_curve(alignment)
    stations = np.arange(5.0, 280, 10)
    theirs = np.array(
        [layout.evaluate_representation(curve, station)[3, :3] for station in stations.tolist()]
    )
    step = StepFile(file.to_string().encode())
    ours = directrix(step.entities[curve.id()], project_units(step)).frames(stations * 1000)[:, :3, 3]
    assert ours == approx(theirs * 1000, abs=0.5, rel=0)
