"""A sagging and a hogging section, from the dimensions that were drawn through to utilisation."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from ifc_check.rules.loads.forces import bridge_forces
from sample_models.design import Bracing, Bridge, Deck, Plate, Segment, Stiffeners
from tests.bridges import recognised
from tests.girded import Run, given, read_file

E, F_CK, SLAB, SPACING = 210_000, 27, 240, 2800
N = E / (8500 * 31 ** (1 / 3))
SPAN = Segment(None, Plate(1800, 14), Plate(450, 24), Plate(600, 32))
PIER = Segment(None, Plate(1800, 16), Plate(650, 44), Plate(700, 50))
ENDS = (29650, 47200, 70600, 88150, None)
THREE_SPANS = Bridge(
    spans=(36000, 45000, 36000),
    girders=3,
    girder_spacing=SPACING,
    steel="SM490Y",
    segments=tuple(
        Segment(end, s.web, s.top_flange, s.bottom_flange)
        for end, s in zip(ENDS, (SPAN, PIER, SPAN, PIER, SPAN), strict=True)
    ),
    stiffeners=Stiffeners(2500, Plate(180, 14)),
    bracing=Bracing(spacing=6500),
    deck=Deck(concrete="C27"),
)


@pytest.fixture(scope="module", params=["generated", "three_span_plates.ifc"])
def girder(request):
    """The run, G2's forces, and the slab's soffit above the top of the web."""
    if request.param == "generated":
        bridge, soffit = recognised(THREE_SPANS), 44
    else:
        bridge, soffit = read_file(request.getfixturevalue("shared") / "models/made" / request.param), 24
    run = Run(bridge, deck={"rebar_ratio": 0.015})
    return run, run.context.derived(bridge_forces).girders[bridge.girders[1]], soffit


def moments(forces, check):
    i = forces.index(1000 * check.station_m)
    permanent = [load.moment[i] for load in (forces.DC1, forces.DC2, forces.DW)]
    return *permanent, forces.LL.moment.max[i], forces.LL.moment.min[i]


def elastic(*layers):
    """The centroid and inertia of (area, level of its middle, height)."""
    A, y, h = np.array(layers, float).T
    centroid = A @ y / A.sum()
    return centroid, A @ ((y - centroid) ** 2 + h**2 / 12)


def test_a_sagging_section(girder):
    run, forces, soffit = girder
    (check,) = (c for c in run.of("4.3-146", component="G2") if c.stretch_m == (47.2, 70.6))
    DC1, DC2, DW, LL, _ = moments(forces, check)
    # Of L_e / 4 (about 6 m), 12 × 240 + 225 and the spacing, the last is least. SM490Y has 355 MPa to 40 mm.
    assert given(check, "section.slab.width") == SPACING
    steel = [(600 * 32, 16, 32), (1800 * 14, 932, 1800), (450 * 24, 1844, 24)]
    top = 1832 + soffit + SLAB
    # 355 × 55,200 = 19.6 MN of steel against 15.4 MN of slab puts the plastic axis in the top flange.
    P_s = 0.85 * F_CK * SPACING * SLAB
    compressed = (355 * 55_200 - P_s) / 2 / (355 * 450)
    M_p = P_s * (top - SLAB / 2) + 2 * 355 * 450 * compressed * (1856 - compressed / 2)
    M_p -= 355 * sum(A * y for A, y, _ in steel)
    M_n = M_p * (1.07 - 0.7 * (top - 1856 + compressed) / top)
    S_NC, S_LT, S_ST = (
        inertia / centroid
        for centroid, inertia in (
            elastic(*steel, (SPACING * SLAB / n, top - SLAB / 2, SLAB)) for n in (np.inf, 3 * N, N)
        )
    )
    M_D1, M_D2 = 1.25 * DC1, 1.25 * DC2 + 1.5 * DW
    M_y = M_D1 + M_D2 + S_ST * (355 - M_D1 / S_NC - M_D2 / S_LT)
    M_u = M_D1 + M_D2 + 1.8 * LL
    assert check.station_m == approx(58.9, abs=0.1)
    assert (check.demand, check.utilisation) == approx((M_u / 1e6, M_u / min(M_n, 1.3 * M_y)), rel=1e-4)


def test_a_hogging_section(girder):
    run, forces, soffit = girder
    check = run.worst("4.3-159", "bottom flange", "G2")
    DC1, DC2, DW, _, LL = moments(forces, check)
    steel = [(700 * 50, 25, 50), (1800 * 16, 950, 1800), (650 * 44, 1872, 44)]
    (y_s, I_s), (y_c, I_c) = elastic(*steel), elastic(*steel, (0.015 * SPACING * SLAB, 1970 + soffit, 0))
    f_bu = -1.25 * DC1 * y_s / I_s - (1.25 * DC2 + 1.5 * DW + 1.8 * LL) * y_c / I_c
    # Over 40 mm the flange has 335 MPa. It is compact (7 < 9.5), and the web sheds no load.
    assert 2 * (y_c - 50) / 16 < 5.7 * sqrt(E / 335)
    r_t = 700 / sqrt(12 * (1 + (y_c - 50) * 16 / (3 * 700 * 50)))
    L_p, L_r = r_t * sqrt(E / 335), pi * r_t * sqrt(E / (0.7 * 335))
    # The bays beside the pier are 6 to 7.5 m. The stress about halves along each, so C_b is over 1.2.
    assert 1.2 * (1 - 0.3 * (7500 - L_p) / (L_r - L_p)) > 1
    assert check.station_m in (36.4, 81.4)
    assert (check.demand, check.utilisation) == approx((f_bu, f_bu / 335), rel=1e-4)
