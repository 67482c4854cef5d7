import math

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import shapely
from pytest import approx

from ifc_check.step.values import Enumerated, Typed

FILLET = 1 - math.pi / 4

# The class, its sizes in the schema's order, and its area by arithmetic.
PROFILES = [
    ("Rectangle", (100, 200), 20000),
    ("RoundedRectangle", (100, 200, 50), 20000 - 4 * FILLET * 50**2),
    ("RectangleHollow", (100, 200, 10, 5, 15), 5600 - 4 * FILLET * (15**2 - 5**2)),
    ("Circle", (50,), math.pi * 50**2),
    ("CircleHollow", (1000, 28), math.pi * (1000**2 - 972**2)),
    ("Ellipse", (100, 40), math.pi * 4000),
    ("IShape", (300, 700, 13, 24, 28), 2 * 300 * 24 + 652 * 13 + 4 * FILLET * 28**2),
    ("AsymmetricIShape", (600, 1856, 14, 32, None, 450, 24), 600 * 32 + 450 * 24 + 1800 * 14),
    ("LShape", (150, 100, 10, 12, 6), 2400 + FILLET * (12**2 - 2 * 6**2)),
    ("TShape", (200, 150, 8, 12, 13), 1800 + 188 * 8 + 2 * FILLET * 13**2),
    ("UShape", (300, 90, 9, 13, 14), 2 * 90 * 13 + 274 * 9 + 2 * FILLET * 14**2),
    ("CShape", (200, 75, 4, 25), 4 * (200 + 2 * 71 + 2 * 21)),
    ("ZShape", (200, 80, 6, 10), 200 * 6 + 2 * 74 * 10),
    ("Trapezium", (300, 100, 200, 50), 40000),
]


def section(draft):
    """The first solid's profile, by the reader and by ifcopenshell."""
    model = draft.read()
    solid = model.elements[0].solids[0]
    file = ifcopenshell.file.from_string(draft.text())
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", 1e-5)
    settings.set("mesher-angular-deflection", 0.05)
    shape = ifcopenshell.geom.create_shape(settings, file.by_type("IfcBeam")[0])
    meshes = [
        (solid.vertices + model.origin)[solid.faces],
        np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))] * 1000,
    ]
    return solid, *(shapely.union_all(shapely.polygons(m[m[:, :, 2].max(axis=1) < 1, :, :2])) for m in meshes)


@pytest.mark.parametrize(("kind", "sizes", "area"), PROFILES)
def test_parametric_profiles_match_arithmetic_and_the_kernel(draft, measure, kind, sizes, area):
    position = draft.plane((30, -20), (0.6, 0.8))
    draft.element(draft.extruded(draft.profile(kind, position, *(size and float(size) for size in sizes))))
    solid, ours, kernels = section(draft)
    assert measure.volume(solid) / 1000 == approx(area, rel=0.002)
    assert shapely.Polygon(solid.extrusion.outline, solid.extrusion.voids).area == approx(area, rel=0.002)
    # The kernel measures a Z's flange from the middle of the web, and steel tables from its back.
    if kind != "ZShape":
        assert ours.hausdorff_distance(kernels) < 0.002 * max(filter(None, sizes))


def test_parameters_are_in_mm_under_the_names_of_ifc4(new_draft):
    draft = new_draft("IFC2X3", prefix=None)
    sizes = (0.6, 1.856, 0.014, 0.032, None, 0.45, 0.024)
    draft.element(draft.extruded(draft.profile("AsymmetricIShape", draft.plane(), *sizes), 30))
    solid = draft.read().elements[0].solids[0]
    assert solid.extrusion.parameters == approx(
        {
            "BottomFlangeWidth": 600,
            "OverallDepth": 1856,
            "WebThickness": 14,
            "BottomFlangeThickness": 32,
            "TopFlangeWidth": 450,
            "TopFlangeThickness": 24,
        }
    )
    assert solid.drawn_direction == approx([0, 0, 30000])


def half_disk_by_indices(draft):
    corners = draft.CartesianPointList2D([(100.0, 0.0), (0.0, 100.0), (-100.0, 0.0)])
    return draft.IndexedPolyCurve(corners, [Typed("IFCARCINDEX", [1, 2, 3]), Typed("IFCLINEINDEX", [3, 1])])


def composite(draft, *curves, same_sense=True):
    joint = Enumerated("CONTINUOUS")
    return draft.CompositeCurve([draft.CompositeCurveSegment(joint, same_sense, c) for c in curves], False)


def half_disk_by_angles(draft):
    trims = ([Typed("IFCPARAMETERVALUE", angle)] for angle in (0.0, math.pi))
    arc = draft.TrimmedCurve(draft.Circle(draft.plane(), 100.0), *trims, True, Enumerated("PARAMETER"))
    return composite(draft, arc, draft.polyline((-100, 0), (100, 0)))


def half_disk_by_points(draft):
    trims = ([draft.point(x, 0)] for x in (-100, 100))
    arc = draft.TrimmedCurve(draft.Circle(draft.plane(), 100.0), *trims, False, Enumerated("CARTESIAN"))
    return composite(draft, draft.polyline((100, 0), (-100, 0)), arc)


@pytest.mark.parametrize("curve", [half_disk_by_indices, half_disk_by_angles, half_disk_by_points])
def test_arcs_match_the_kernel(draft, curve):
    draft.element(draft.extruded(draft.profile("ArbitraryClosed", curve(draft))))
    _, ours, kernels = section(draft)
    assert ours.area == approx(math.pi * 100**2 / 2, rel=0.002)
    assert ours.hausdorff_distance(kernels) < 0.2


def test_trimming_angles_in_degrees_are_recognised(draft, measure):
    trims = ([Typed("IFCPARAMETERVALUE", angle)] for angle in (0.0, 180.0))
    arc = draft.TrimmedCurve(draft.Circle(draft.plane(), 100.0), *trims, True, Enumerated("PARAMETER"))
    draft.element(draft.extruded(draft.profile("ArbitraryClosed", arc)))
    assert measure.bounds(draft.read()) == approx([-100, 0, 0, 100, 100, 1000])


def test_segments_may_be_backwards_and_out_of_order(draft, measure):
    a, b, c, d = (0, 0), (100, 0), (100, 50), (0, 50)
    sides = (draft.polyline(*ends) for ends in ((a, b), (c, d), (c, b), (d, a)))
    draft.element(draft.extruded(draft.profile("ArbitraryClosed", composite(draft, *sides))))
    assert measure.volume(draft.read().elements[0].solids[0]) == approx(5e6)


def test_a_hole_may_be_drawn_as_a_slit(draft, measure):
    outline = [(0, 0), (90, 0), (90, 90), (0, 90), (0, 0), (30, 30), (30, 60), (60, 60), (60, 30), (30, 30)]
    draft.element(draft.extruded(draft.profile("ArbitraryClosed", draft.polyline(*outline, (0, 0)))))
    assert measure.volume(draft.read().elements[0].solids[0]) == approx((90**2 - 30**2) * 1000)


def test_composite_mirrored_and_centre_line_profiles(draft, measure):
    bent = draft.profile("CenterLine", draft.polyline((100, 0), (200, 0), (200, 100)), 10.0)
    draft.element(draft.extruded(draft.profile("Composite", [bent, draft.profile("Mirrored", bent)])))
    model = draft.read()
    assert [measure.volume(solid) for solid in model.elements[0].solids] == approx([2e6, 2e6])
    assert measure.bounds(model) == approx([-205, -5, 0, 205, 100, 1000])


def tapered(draft, start, end):
    draft.element(draft.ExtrudedAreaSolidTapered(start, draft.origin, draft.towards(0, 0, 1), 1000.0, end))
    return draft.read().elements[0].solids[0]


def test_a_tapered_extrusion_is_a_frustum(draft, measure):
    ends = (draft.profile("Rectangle", draft.plane(), side, side) for side in (200.0, 100.0))
    assert measure.volume(tapered(draft, *ends)) == approx(1000 / 3 * (200**2 + 200 * 100 + 100**2))


def test_a_taper_keeps_a_corner_that_starts_in_line(draft, measure):
    ends = ([(0, 0), (200, 0), (200, 100), (100, y), (0, 100), (0, 0)] for y in (100, 160))
    solid = tapered(draft, *(draft.profile("ArbitraryClosed", draft.polyline(*end)) for end in ends))
    assert measure.volume(solid) > 0
    assert np.ptp(measure.cut(solid, solid.vertices.mean(axis=0), [0, 0, 1])[:, 1]) == approx(130)


@pytest.mark.parametrize(("x", "depth"), [(0, 1000), (-5, 1000), (100, 0)])
def test_a_solid_of_no_size_is_a_problem(draft, x, depth):
    draft.element(draft.box(x, z=depth), draft.box())
    (element,) = draft.read().elements
    assert len(element.solids) == 1
    assert "IfcExtrudedAreaSolid" in element.problem
