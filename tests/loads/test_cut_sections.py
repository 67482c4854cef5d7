import numpy as np
from pytest import approx

from ifc_check.bridge.components import ElementRef, Part
from ifc_check.bridge.roles import Substance
from ifc_check.rules.loads.cut_sections import cut_section
from sample_models.solids import Rectangle, triangles, upright


def plate(offset, level, width, height):
    vertices, faces = triangles(upright(Rectangle(5000, width), np.array([0.0, offset, level]), height))
    element = ElementRef(0, 1, "", "", "")
    return Part(element, vertices, np.array(faces), 5000 * width * height, vertices.mean(0), Substance.STEEL)


def cut(*parts):
    return cut_section(parts, np.array([7.0, 0.0]), np.array([1.0, 0.0]))


def test_a_box_has_its_inertia_and_the_torsion_of_a_cell():
    webs = (plate(offset, 20, 12, 1960) for offset in (-1200, 1200))
    box = cut(plate(0, 0, 2412, 20), plate(0, 1980, 2412, 20), *webs)
    assert box.elastic.inertia == approx((2412 * 2000**3 - 2388 * 1960**3) / 12)
    assert box.web_spacing == approx(2400)
    assert box.torsion == approx(4 * (2400 * 1980) ** 2 / (2 * 1980 / 12 + 2 * 2400 / 20), rel=0.002)


def test_a_solid_rectangle_has_no_second_web_and_a_plane_beside_it_no_section():
    solid = cut(plate(0, 0, 500, 1000))
    assert (solid.elastic.centroid, solid.web_spacing) == (500, 0)
    # Timoshenko's coefficient for sides of 2 to 1.
    assert solid.torsion == approx(0.229 * 1000 * 500**3, rel=0.05)
    assert cut_section([plate(0, 0, 500, 1000)], np.array([9000.0, 0.0]), np.array([1.0, 0.0])) is None
