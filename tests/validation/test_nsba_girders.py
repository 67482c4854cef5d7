"""NSBA Steel Bridge Design Handbook, Design Examples 1 and 2A, in kip, inch and ksi."""

from dataclasses import replace

import pytest

from ifc_check.analysis.girder_section import GirderSection, Slab, SteelPlate
from ifc_check.rules.girder import bending, buckling, connectors, sagging, shear, stiffeners, supports
from ifc_check.rules.girder.limit_state import value_at
from ifc_check.rules.girder.loading import CONSTRUCTION, STRENGTH
from ifc_check.rules.girder.stations import (
    Bracing,
    ConnectorRegion,
    Construction,
    Effects,
    GirderStations,
    Panel,
    Support,
    TransverseStiffener,
)
from ifc_check.standards.kds_14_31_10 import flange_buckling, lateral_bending
from ifc_check.standards.kds_14_31_10 import stiffeners as stiffener_clause

FOOT, E = 12, 29_000
SAGS, HOGS = STRENGTH[:2]
# The deck's underside is 3.5 above the top of the web.
SAGGING = GirderStations(
    GirderSection(
        SteelPlate(69, 0.5, 50), SteelPlate(16, 1, 50), SteelPlate(18, 1.75, 50), Slab(114, 9, 4, 8, 2.5), E=E
    ),
    Effects(2202 * FOOT, 335 * FOOT, 322 * FOOT, 3000 * FOOT, 0),
    bracing=Bracing(288),
    construction=Construction(Effects(2202 * FOOT, 0, 0, 0, 0), C_b=1.016),
)
HOGGING = GirderStations(
    GirderSection(
        SteelPlate(69, 0.5625, 50),
        SteelPlate(18, 2, 70),
        SteelPlate(20, 2, 70),
        Slab(114, 9, 4, 8, 1.5, 10.56, 4.63, 60),
        E=E,
    ),
    Effects(-4000 * FOOT, -600 * FOOT, -600 * FOOT, 0, -4000 * FOOT),
    bracing=Bracing(204, 1.229),
)


def close(value):
    return pytest.approx(value, rel=0.005)


def with_bottom(g, *plate):
    return replace(g, section=replace(g.section, bottom=SteelPlate(*plate)))


@pytest.mark.parametrize(
    ("name", "inertia", "top", "bottom"),
    [
        ("steel", 68_971, 1632, 2339),
        ("long_term", 137_441, 5415, 2964),
        ("short_term", 191_183, 15_658, 3211),
    ],
)
def test_elastic_sections(name, inertia, top, bottom):
    def of(read):
        return value_at(lambda c: read(getattr(bending.state(c), name)), SAGS, SAGGING)

    assert [of(lambda s: s.inertia), of(lambda s: -s.modulus(71.75)), of(lambda s: s.modulus(0))] == close(
        [inertia, top, bottom]
    )


@pytest.mark.parametrize(
    ("quantity", "loading", "g", "published"),
    [
        (lambda c: bending.plastic_state(c).D_p, SAGS, SAGGING, 11.88),
        (lambda c: c.section.total_depth, SAGS, SAGGING, 83.25),
        (lambda c: bending.plastic_state(c).M_p, SAGS, SAGGING, 197_572),
        (bending.first_yield, SAGS, SAGGING, 12_278 * FOOT),
        (sagging.M_n, SAGS, replace(SAGGING, continuous=False), 15_972 * FOOT),
        (sagging.M_n, SAGS, SAGGING, 15_961 * FOOT),
        (bending.D_c, CONSTRUCTION[0], SAGGING, 41.26),
        (bending.a_wc, CONSTRUCTION[0], SAGGING, 2.58),
        (bending.lambda_rw, CONSTRUCTION[0], SAGGING, 121.4),
        (bending.k, CONSTRUCTION[0], SAGGING, 25.2),
        (bending.F_crw, CONSTRUCTION[0], SAGGING, 34.54),
        (buckling.local_strength, CONSTRUCTION[0], SAGGING, 50.0),
        (buckling.r_t, CONSTRUCTION[0], SAGGING, 3.86),
        # Not published: the handbook's edition has another L_p and F_yr. Worked to KDS from its inputs.
        (buckling.F_nc, CONSTRUCTION[0], SAGGING, 39.21),
        (lambda c: bending.state(c).steel.inertia, HOGS, HOGGING, 111_027),
        (lambda c: bending.state(c).short_term.centroid, HOGS, HOGGING, 38.96),
        (bending.D_c, HOGS, HOGGING, 36.96),
        (bending.a_wc, HOGS, HOGGING, 1.04),
        (bending.lambda_rw, HOGS, HOGGING, 116.0),
        (bending.R_b, HOGS, HOGGING, 0.989),
        (bending.R_h, HOGS, HOGGING, 0.984),
        (buckling.r_t, HOGS, HOGGING, 5.33),
        (buckling.F_nc, HOGS, HOGGING, 68.12),
    ],
)
def test_flexure(quantity, loading, g, published):
    assert value_at(quantity, loading, g) == close(published)


def test_thin_hybrid_flange():
    # The source states D_c and not the top flange; 18 × 1 is the plate that gives that D_c.
    g = with_bottom(HOGGING, 20, 1, 70)
    g = replace(g, section=replace(g.section, top=SteelPlate(18, 1, 70)))
    quantities = (bending.D_c, bending.lambda_rw, bending.R_b, bending.R_h, buckling.local_strength)
    assert [value_at(q, HOGS, g) for q in quantities] == close([38.85, 109.7, 0.967, 0.970, 58.62])


def test_amplification():
    F_cr = flange_buckling.elastic_buckling_stress(1.016, 1, E, 288, 3.86)
    assert F_cr == close(52.24)
    assert [lateral_bending.amplified_by_stress(1, f_bu, F_cr) for f_bu in (26.55, 29.74)] == close(
        [1.73, 1.97]
    )


@pytest.mark.parametrize(
    ("panel", "flange", "C", "V_cr", "V_n"),
    [
        (Panel(), 1.75, 0.239, 239, 239),
        (Panel(87, True), 1.75, 0.390, 390, 390),
        (Panel(201), 0.875, 0.267, 267, 475),
        (Panel(207), 1.75, 0.266, 266, 468),
    ],
)
def test_shear(panel, flange, C, V_cr, V_n):
    g = replace(with_bottom(SAGGING, 18, flange, 50), panel=panel)
    assert [value_at(q, SAGS, g) for q in (shear.C, shear.V_cr, shear.V_n)] == close([C, V_cr, V_n])


def test_unstiffened_web_of_example_2a():
    g = replace(SAGGING, section=replace(SAGGING.section, web=SteelPlate(42, 0.4375, 50)))
    assert [value_at(q, SAGS, g) for q in (shear.C, shear.V_n)] == close([0.494, 263.2])


def test_transverse_stiffener():
    g = replace(SAGGING, panel=Panel(201), transverse=TransverseStiffener(6, 0.5, 50))
    inertias = [value_at(q, SAGS, g) for q in (stiffeners.I_t, stiffeners.I_t1, stiffeners.I_t2)]
    assert inertias == close([36.0, 4.31, 40.57])
    assert stiffener_clause.inertia_for_tension_field(*inertias, 345, 1, 239, 475).demand == close(20.60)


def test_bearing_stiffener():
    g = replace(SAGGING, support=Support(Effects(1, 0, 0, 0, 0), 1, 7, 0.625, 50, 1.5, from_end=12))
    width, bearing = (supports.BEARING_STIFFENER.parts[i].inequality for i in (1, 2))
    assert value_at(lambda c: 0.625 * width(c).utilisation, SAGS, g) == pytest.approx(0.61, abs=0.005)
    assert value_at(lambda c: bearing(c).capacity, SAGS, g) == close(482)
    assert value_at(supports.P_n, SAGS, g) == close(651)


def test_force_on_the_studs():
    g = with_bottom(SAGGING, 18, 0.875, 50)
    assert value_at(connectors.P, SAGS, SAGGING) == close(3488)
    assert value_at(connectors.P, SAGS, g) == close(3313)
    assert value_at(
        connectors.P, SAGS, replace(g, region=ConnectorRegion(to_interior_support=True))
    ) == close(5160)
