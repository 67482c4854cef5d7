"""Spectra, fibre sections and the `pier` case, against hand arithmetic."""

import math
from random import Random

import numpy as np
import pytest

from ifc_check.analysis.column_section import ColumnSection, Hoops, nominal_bar
from ifc_check.analysis.interaction import interaction
from ifc_check.analysis.moment_curvature import material_laws, moment_curvature
from ifc_check.analysis.space_frame import GRAVITY, Beam, Rigidity, SpaceFrame
from ifc_check.bridge.column import ColumnShape, MainBar
from ifc_check.bridge.settings import validate
from ifc_check.calc.cases.pier import PierCase
from ifc_check.errors import InputError
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import E
from ifc_check.standards.kds_17_10_00 import standard_spectrum
from ifc_check.standards.kds_24_14_21.columns import STRENGTH
from ifc_check.standards.kds_24_17_10 import CoefficientSpectrum
from tests.piers import section, thesis_case

RECTANGLE = {
    "kind": "pier",
    "depth_mm": 1500,
    "width_mm": 2000,
    "height_mm": 8000,
    "fck_MPa": 30,
    "fy_MPa": 400,
    "fyh_MPa": 400,
    "axial_kN": 9000,
    "bars": [{"count": 60, "diameter_mm": 29, "inset_mm": 120}],
    "hoops": {"diameter_mm": 19, "spacing_mm": 100, "cover_mm": 80, "legs": [7, 5]},
    "elastic_moment_kNm": 40000,
    "period_s": 0.4,
    "corner_period_s": 0.44,
}


def check(calculation, rule):
    return next(found for found in calculation.checks if found.rule == rule)


def test_spectra():
    periods = np.array([0.03, 0.2, 1.0, 4.0])
    assert standard_spectrum(0.1, "S1")(periods) == pytest.approx([0.19, 0.28, 0.084, 0.01575])
    # S4 at 0.15 g: Fa = 1.5 and Fv = 2.1, so Ts = 0.56 s and T0 = 0.112 s.
    rising = 0.225 * (1 + 1.5 * 0.03 / 0.112)
    assert standard_spectrum(0.15, "S4")(periods) == pytest.approx([rising, 0.5625, 0.315, 0.315 * 3 / 16])
    assert CoefficientSpectrum(0.1, 1.5)(np.array([0.1, 1.0, 8.0])) == pytest.approx([0.25, 0.18, 0.45 / 16])
    with pytest.raises(OutOfRange, match="S6"):
        standard_spectrum(0.1, "S6")


def test_a_mass_on_a_cantilever_and_a_mechanism():
    def cantilever(held):
        frame = SpaceFrame()
        nodes = frame.node((0, 0, 0), held=held), frame.node((0, 0, 5000), mass=100)
        frame.beams.append(
            Beam(nodes, np.array(frame.points), np.eye(3)[0], Rigidity(E * 1e5, 1e15, (2e15, 8e15)))
        )
        return frame

    frame = cantilever(held=True)
    modes, period = frame.modes(), 2 * math.pi * math.sqrt(100 * 5000**3 / (3 * 2e15))
    assert [modes.dominant_period(0), modes.dominant_period(1)] == pytest.approx([period, period / 2])
    forces = modes.combined(frame.beam_forces(frame.beams[0], modes.displacements(lambda T: 0.3 + 0 * T, 0)))
    assert forces[5] == pytest.approx(0.3 * 100 * GRAVITY * 5000)
    with pytest.raises(OutOfRange, match="mechanism"):
        cantilever(held=False).modes()


def test_the_interaction_of_a_rectangle_with_two_rows_of_bars():
    bars = tuple(MainBar(along, across, 32) for along in (-420, 420) for across in (-200, -70, 70, 200))
    column = ColumnSection(
        ColumnShape(False, (1000, 600)), bars, Hoops.of(16, 100, (900, 500)), 30, 27000, 400, 400
    )
    steel, surface = 4 * 794.2, interaction(column)
    # With the neutral axis 400 deep both rows yield. The parabola fills 0.798, with its centroid at 0.412.
    concrete, displaced = 0.798 * 25.5 * 600 * 400, 25.5 * steel
    moment = concrete * (500 - 0.412 * 400) + (2 * 400 * steel - displaced) * 420
    assert surface.strength(concrete - displaced) == pytest.approx(moment, rel=0.005)
    assert surface.diagram(0)[[0, -1], 0] == pytest.approx(
        [-800 * steel, 25.5 * 6e5 + 2 * steel * 374.5], rel=0.001
    )
    assert interaction(column, STRENGTH).axial.max() == pytest.approx(
        0.65 * 25.5 * (6e5 - 2 * steel) + 720 * steel
    )
    along, across, both = (surface.strength(3e6, towards) for towards in ((1, 0), (0, 1), (5, 3)))
    assert 1 < both * (5 / along + 3 / across) / math.hypot(5, 3) < math.sqrt(2)
    assert surface.strength(2e7) == 0


def test_a_void_that_lies_below_the_neutral_axis_changes_only_the_squash_load():
    solid, hollow = (interaction(section(void=void)) for void in ((0, 0), (800, 800)))
    assert hollow.strength(2e6) == pytest.approx(solid.strength(2e6), rel=0.002)
    assert solid.axial.max() - hollow.axial.max() == pytest.approx(0.85 * 27 * math.pi * 400**2, rel=0.001)


def test_confined_concrete():
    # ρs = 4 × 286.5 / (1840 × 100) = 0.006228, ke = (1 − 100/3680)² = 0.9464, and fl = 1.179 MPa.
    laws = material_laws(section())
    assert [laws.core.strength, laws.core.peak_strain] == pytest.approx([34.41, 0.004744], rel=0.002)
    assert laws.core_limit == pytest.approx(0.004 + 1.4 * 0.006228 * 400 * 0.12 / 34.41, rel=0.002)


def test_laps_and_sparse_hoops_limit_ductility():
    sparse = Hoops.of(13, 300, (1840, 1840))
    columns = section(), section(hoops=sparse), section(lapped=0.5), section(lapped=1.0)
    ultimate = [moment_curvature(column, 8e6).ultimate[0] for column in columns]
    assert ultimate == sorted(set(ultimate), reverse=True)
    assert ultimate[0] > 2 * ultimate[1]


def test_the_two_lines_enclose_the_area_of_the_curve():
    curve = moment_curvature(section(), 8e6)
    (phi_y, M_y), (phi_u, M_u) = curve.idealised_yield, curve.ultimate
    area = phi_y * M_y / 2 + (phi_u - phi_y) * (M_y + M_u) / 2
    assert area == pytest.approx(np.trapezoid(curve.moments, curve.curvatures))


def test_a_bar_is_known_by_its_name_or_its_nominal_size():
    assert [nominal_bar(size).area for size in (32, 31.8, 20)] == pytest.approx([794.2, 794.2, 100 * math.pi])


@pytest.mark.parametrize(
    ("diameter", "height", "ratio", "mode"),
    [
        (3000, 3000, 0.001, "shear"),
        (3000, 5000, 0.0097, "flexure_shear"),
        (2000, 9000, 0.005, "flexure"),
        (2000, 9000, 0.0096, "flexure_yield"),
        (1500, 5000, 0.0119, "flexure_yield"),
    ],
)
def test_failure_modes(diameter, height, ratio, mode):
    found = thesis_case(diameter, height, ratio).calculate()
    assert found.values["failure_mode"] == mode
    assert check(found, "pier.failure-mode").status == ("warning" if "shear" in mode else "pass")


def test_a_rectangle_by_hand():
    found = PierCase.model_validate(RECTANGLE).calculate()
    # The legs along the width confine less: 5 × 286.5 / (100 × 1340), against 0.12 × 30 / 400.
    assert check(found, "pier.confinement").utilisation == pytest.approx(0.009 / (5 * 286.5 / 134_000))
    V_s, V_p = 7 * 286.5 * 400 * 1321 / 100, 0.15 * 9e6 * 1500 / 8000
    assert found.values["Vn_kN"] * 1e3 == pytest.approx(0.3 * math.sqrt(30) * 2.4e6 + V_s + V_p)
    R = 40000 / found.values["Mn_kNm"]
    assert found.values["required_ductility"] == pytest.approx((R - 1) * 0.55 / 0.4 + 1)
    assert check(found, "pier.seismic-flexure").utilisation == pytest.approx(R / 3)
    assert check(found, "pier.seismic-shear").demand == pytest.approx(1.4 * found.values["Mn_kNm"] / 8)


@pytest.mark.parametrize(
    ("spacing", "bar", "usage"), [(450, 29, 450 / 400), (350, 16, 350 / 318), (100, 38, 1.3)]
)
def test_ties_between_the_end_zones(spacing, bar, usage):
    hoops = RECTANGLE["hoops"] | {"diameter_mm": 10, "spacing_mm": spacing}
    case = RECTANGLE | {"hoops": hoops, "bars": [{"count": 60, "diameter_mm": bar, "inset_mm": 120}]}
    assert check(PierCase.model_validate(case).calculate(), "pier.ties").utilisation == pytest.approx(usage)


def test_the_bearings_of_a_bent_must_outlast_both_of_its_hinges():
    bent = {"framed": True, "elastic_shear_kN": 8000, "bearing_force_kN": 8000}
    values = PierCase.model_validate(RECTANGLE | bent).calculate().values
    assert values["ductile_bearing_capacity_kN"] == pytest.approx(2 * values["Mo_kNm"] / 8)


def test_second_order_moments_are_not_divided_by_r():
    found = PierCase.model_validate(RECTANGLE | {"displacement_mm": 100}).calculate()
    assert check(found, "pier.seismic-flexure").demand == pytest.approx(40000 / 3 + 1.5 * 0.1 * 9000)


def test_the_truss_and_the_other_codes_by_hand():
    found = thesis_case(
        2000, 7000, 0.0097, elastic_moment_kNm=45000, period_s=1, corner_period_s=0.44
    ).calculate()
    # Av/s = π/2 × 0.0097 × 1800/4, d = 1000 + 2/π × 827.5, and the struts allow cot θ = 2.5.
    z = 0.9 * (1000 + 2 / math.pi * 827.5)
    assert check(found, "pier.seismic-shear").capacity == pytest.approx(0.3 * 6.857 * z * 2.5, rel=0.005)
    factor = 0.0097 * 300 / 12.5 + 0.305 - 0.083 * found.values["required_R"]
    v_c = min(factor, 0.25) * (1 + 10420e3 / (13.8 * math.pi * 1e6)) * math.sqrt(24)
    strength = 0.9 * (v_c * 0.8 * math.pi * 1e3 + 0.3 * 6.857 * 1800)
    assert found.values["caltrans_hinge_shear_strength_kN"] == pytest.approx(strength, rel=0.001)
    omega = 1.4 * (0.37 * 0.1382 / 0.81 + 0.13 * (300 / 1.15) / 16 * (found.values["steel_ratio"] - 0.01))
    assert omega < found.values["ec8_confinement_ductile"] == 0.18
    assert (found.values["ec8_q_ductile"], found.values["aashto_R_essential"]) == (3.5, 2.0)


def test_a_ductility_above_the_cap_fails_and_research_only_warns():
    timed = {"method": "ductility", "period_s": 1, "corner_period_s": 0.44}
    assert (
        check(
            thesis_case(1500, 5000, 0.02, elastic_moment_kNm=45000, **timed).calculate(),
            "pier.required-ductility",
        ).status
        == "fail"
    )
    squat = thesis_case(3000, 5000, 0.0097, elastic_moment_kNm=60000, **timed).calculate()
    warned = [found for found in squat.checks if found.status == "warning"]
    assert {c.rule for c in warned} == {
        "pier.failure-mode",
        "pier.aspect-ratio",
        "pier.required-r",
        "pier.oversized",
    }
    assert all(c.utilisation is None and "Research" in c.reason and "Research" in c.standard for c in warned)


def test_ductility_design_needs_the_period():
    found = thesis_case(2000, 7000, 0.0097, elastic_moment_kNm=45000, method="ductility").calculate()
    assert check(found, "pier.confinement").needs == ["period_s", "corner_period_s"]


def test_overstrength_is_by_moment_curvature_under_a_high_axial_force():
    assert (
        thesis_case(1000, 5000, 0.0204, elastic_moment_kNm=4000).calculate().values["overstrength_factor"]
        > 1.5
    )


def test_the_suggested_diameter_is_that_of_the_thesis():
    assert (
        thesis_case(3000, 7000, 0.0097, elastic_moment_kNm=66762).calculate().values["suggested_diameter_mm"]
        == 2300
    )


def test_a_column_that_cannot_hold_its_load_fails():
    found = thesis_case(1000, 5000, 0.0204, axial_kN=60000, elastic_moment_kNm=100).calculate()
    assert found.status == "fail"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"diameter_mm": 2000}, "either diameter_mm"),
        ({"wall_mm": 800}, "no void"),
        ({"hoops": {"ratio": 0.01, "cover_mm": 80}}, "hoops.diameter_mm"),
        ({"bars": [{"count": 60, "diameter_mm": 29, "inset_mm": 50}]}, "outside the core"),
        ({"bars": [{"count": 60, "diameter_mm": 29, "radius_mm": 500}]}, "inset_mm"),
    ],
)
def test_bad_cases_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        validate(PierCase, RECTANGLE | change, "case")


def test_strong_concrete_needs_more_than_one_percent_of_weak_bars():
    found = thesis_case(2000, 7000, 0.02, fck_MPa=40).calculate()
    assert check(found, "pier.steel-strength").utilisation == pytest.approx(
        0.135 * 40 / (0.0153 * 300), rel=0.01
    )


def test_any_valid_case_gives_finite_values_or_says_why_not():
    random = Random(5)
    for _ in range(15):
        size, f_ck = random.choice((900, 1500, 4000)), random.choice((18, 40, 90))
        case = RECTANGLE | {
            "depth_mm": size,
            "wall_mm": random.choice((None, 300)),
            "height_mm": random.choice((500, 6000, 60000)),
            "fck_MPa": f_ck,
            "axial_kN": random.choice((0, 0.2, 0.6, 1.1, 3)) * f_ck * size * 2,
            "lapped": random.choice((0, 0, 1)),
            "framed": random.random() < 0.3,
            "method": random.choice(("ductility", "plastic_hinge")),
            "bearing_force_kN": 900,
        }
        found = PierCase.model_validate(case).calculate()
        assert all(isinstance(value, str) or math.isfinite(value) for value in found.values.values()), case
        assert "failure_mode" in found.values or found.status != "pass", case
