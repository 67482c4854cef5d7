"""Section properties against the finite elements of sectionproperties, on its own drawing of each shape."""

import numpy as np
import pytest
import shapely

from ifc_check.analysis.member_section import section_properties
from ifc_check.bridge import member_shapes as shapes
from tests.verification import Worked, verify

library = pytest.importorskip("sectionproperties.pre.library")
from sectionproperties.analysis import Section  # noqa: E402
from sectionproperties.pre import Geometry  # noqa: E402

ZED = ((-80, 0), (10, 0), (10, 188), (120, 188), (120, 200), (0, 200), (0, 14), (-80, 14))
PAIRS = {
    "rolled i": (
        shapes.IShape(400, 8, 200, 13, 200, 13, 16),
        lambda: library.i_section(400, 200, 13, 8, 16, 8),
    ),
    "welded i": (
        shapes.IShape(600, 10, 200, 14, 320, 20),
        lambda: library.mono_i_section(600, 200, 320, 14, 20, 10, 0, 1),
    ),
    "channel": (shapes.Channel(250, 9, 90, 13, 14), lambda: library.channel_section(250, 90, 13, 9, 14, 8)),
    "tee": (shapes.Tee(300, 9, 200, 14), lambda: library.tee_section(300, 200, 14, 9, 0, 1)),
    "angle": (
        shapes.Angle(150, 100, 10, 12),
        lambda: library.angle_section(150, 100, 10, 12, 0, 8).mirror_section("x"),
    ),
    "box": (shapes.Box(300, 200, 9, 9, 22), lambda: library.rectangular_hollow_section(300, 200, 9, 22, 8)),
    "tube": (shapes.RoundTube(300, 12), lambda: library.circular_hollow_section(300, 12, 96)),
    "flat bar": (shapes.RectangularBar(120, 50), lambda: library.rectangular_section(120, 50)),
    "round bar": (shapes.RoundBar(60), lambda: library.circular_section(60, 96)),
    "zed": (shapes.Unsymmetric(ZED, (), 14), lambda: Geometry(shapely.Polygon(ZED))),
}
# These take the thin-walled sum for J, which leaves out the loss at each free edge.
SQUARE_CORNERED = ("welded i", "tee")


def compared(name):
    """Asserts the properties that the page does not show, and returns its row."""
    shape, draw = PAIRS[name]
    geometry = draw()
    peer = Section(geometry.create_mesh(geometry.calculate_area() / 120))
    peer.calculate_geometric_properties()
    peer.calculate_warping_properties()
    peer.calculate_plastic_properties()
    p = section_properties(shape)

    assert (p.x.I, p.y.I, p.I_xy) == pytest.approx(peer.get_ic(), rel=0.003, abs=1)
    assert pytest.approx(peer.get_ip(), rel=0.003) == (p.major.I, p.minor.I)
    assert (p.x.S_upper, p.x.S_lower, p.y.S_lower, p.y.S_upper) == pytest.approx(peer.get_z(), rel=0.003)
    assert pytest.approx(peer.get_s(), rel=0.003) == (p.x.Z, p.y.Z)
    assert p.C_w == pytest.approx(peer.get_gamma(), rel=0.015, abs=1e-7 * p.major.I**1.5)
    turn = np.array([[np.cos(p.angle), -np.sin(p.angle)], [np.sin(p.angle), np.cos(p.angle)]])
    assert turn @ p.shear_centre == pytest.approx(np.subtract(peer.get_sc_t(), peer.get_c()), abs=0.2)
    if p.I_xy:
        assert np.tan(p.angle) == pytest.approx(np.tan(np.radians(peer.get_phi())), rel=0.003)
        assert p.beta_w == pytest.approx(abs(peer.get_beta_p()[0]), rel=0.01)
    return (
        name,
        Worked(peer.get_area() / 1e2, p.A / 1e2, 0.002),
        Worked(peer.get_ic()[0] / 1e4, p.x.I / 1e4, 0.003),
        Worked(peer.get_s()[0] / 1e3, p.x.Z / 1e3, 0.003),
        Worked(peer.get_j() / 1e4, p.J / 1e4, 0.03 if name in SQUARE_CORNERED else 0.015),
    )


def test_properties_agree():
    verify("sectionproperties", ["Shape", "A, cm²", "Ix, cm⁴", "Zx, cm³", "J, cm⁴"], map(compared, PAIRS))
