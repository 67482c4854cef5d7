"""Every equation, on every branch, against arithmetic on round numbers. The root of E / Fy is 25."""

from math import inf, pi

import numpy as np
import pytest

from ifc_check.standards import concrete
from ifc_check.standards.equation import Comparison, Equation, trace
from ifc_check.standards.kds_14_31_10 import appendix_a as A
from ifc_check.standards.kds_14_31_10 import appendix_b as B
from ifc_check.standards.kds_14_31_10 import box, composite, compression, construction, sagging, service
from ifc_check.standards.kds_14_31_10 import connectors as studs
from ifc_check.standards.kds_14_31_10 import flange_buckling as flange
from ifc_check.standards.kds_14_31_10 import lateral_bending as lateral
from ifc_check.standards.kds_14_31_10 import stiffeners as stiff
from ifc_check.standards.kds_14_31_10 import web_bending as web
from ifc_check.standards.kds_14_31_10 import web_shear as shear
from ifc_check.standards.kds_14_31_20 import fatigue

E, Fy = 250_000, 400
# (function, arguments, value), where an inequality's value is (demand, capacity).
HAND = [
    (concrete.elastic_modulus, (23,), 25_500),
    (concrete.elastic_modulus, (50,), 8500 * 3.80295),
    (concrete.mean_strength, (70,), 76),
    (concrete.modulus_of_rupture, (25,), 3.15),
    (composite.modular_ratio, (210_000, 30_000), 7),
    (composite.interior_width, (8000, 240, 14, 400, 3500), 2000),
    (composite.interior_width, (40_000, 240, 14, 400, 3500), 3080),
    (composite.interior_width, (40_000, 240, 14, 400, 2500), 2500),
    (composite.exterior_width, (2000, 8000, 240, 14, 400, 1800), 2000),
    (composite.exterior_width, (2000, 40_000, 240, 14, 400, 1800), 2540),
    (composite.exterior_width, (2000, 40_000, 240, 14, 400, 900), 1900),
    (composite.staged_stress, (100, 10, 60, 20, 90, 30), 16),
    (composite.deck_stress, (160, 8, 10), 2),
    (composite.usable_web_strength, (460, 300), 360),
    (composite.flange_vertical_force, (100, 10, 0.75), 600),
    (composite.deck_uncracked, (2, 0.9, 3), (2, 2.7)),
    (composite.deck_reinforcement, (4000, 2000, 250), (5000, 4000)),
    (composite.deck_bar_strength, (300,), (400, 300)),
    (composite.deck_bar_size, (22.2,), (22.2, 19.1)),
    (composite.deck_bar_spacing, (250,), (250, 300)),
    (composite.net_section, (300, 80, 100, 500, Fy), (300, 336)),
    (composite.net_section, (300, 99, 100, 500, Fy), (300, 400)),
    (lateral.flange_wind_load, (0.003, 2000), 3),
    (lateral.bracket_force, (6, 1000, 2000), 3),
    (lateral.moment_between_braces, (2, 80, 100), 3000),
    (lateral.curvature_moment, (1e9, 5000, 1e5, 2000), 1.25e7),
    (lateral.first_order_stress, (1e7, 500, 20), 12),
    (lateral.lateral_stress_limit, (100, Fy), (100, 240)),
    (lateral.first_order_by_stress, (5, 10, 1, 1, 100, Fy), (5, 24)),
    (lateral.first_order_by_moment, (5, 10, 2, 0.5, 1, 9), (5, 36)),
    (lateral.amplified_by_stress, (10, 100, 200), 17),
    (lateral.amplified_by_stress, (10, 10, 200), 10),
    (lateral.amplified_by_stress, (10, 300, 200), 8500),
    (lateral.amplified_by_moment, (10, 300, 200, 2), 34),
    (web.bend_buckling_stress, (E, 36, 1500, 10, 1, Fy, Fy), 360),
    (web.bend_buckling_stress, (E, 36, 1000, 10, 0.9, Fy, Fy), 360),
    (web.bend_buckling_stress, (E, 36, 1000, 10, 1, 690, 350), 500),
    (web.bend_buckling_coefficient, (500, 1000, False, inf), 36),
    (web.bend_buckling_coefficient, (500, 1000, True, 200), 129.25),
    (web.bend_buckling_coefficient, (500, 1000, True, 450), 36),
    (web.bend_buckling_coefficient, (500, 1000, True, 100), 72.75),
    (web.bend_buckling_coefficient, (1000, 1000, True, 100), 7.2),
    (web.hybrid_factor, (2, 0.5), 14.75 / 16),
    (web.hybrid_area_ratio, (1000, 10, 10_000), 2),
    (web.hybrid_strength_ratio, (300, Fy), 0.75),
    (web.hybrid_strength_ratio, (500, Fy), 1),
    (web.web_not_slender, (700, 10, 130), (140, 130)),
    (web.stiffened_shedding_factor, (1500, 3000, 10, 2, 210), 0.91),
    (web.stiffened_shedding_factor, (1500, 3000, 10, 2, 300), 1),
    (web.shedding_factor, (800, 10, 2, 142), 0.98),
    (web.stiffened_web_limit, (600, 1000, 200), 240),
    (web.web_limit, (1, E, Fy), 142.5),
    (web.web_limit, (2.5, E, Fy), 127.5),
    (web.web_limit, (5, E, Fy), 115),
    (web.homogeneous_depth_limit, (E, 100, Fy), 237.5),
    (web.hybrid_depth_limit, (250, 1000, E, Fy), 285),
    (web.web_area_ratio, (1000, 10, 500, 20), 2),
    (web.composite_web_area_ratio, (1000, 10, 500, 20, 2400, 200, 200, Fy, 8), 1),
    (construction.compression_yield, (200, 60, 1, 0.9, Fy), (260, 360)),
    (construction.compression_buckling, (200, 60, 0.9, 300), (220, 270)),
    (construction.web_bend_buckling, (200, 0.9, 300), (200, 270)),
    (construction.tension_yield, (200, 60, 1, 0.9, Fy), (260, 360)),
    (construction.braced_yield, (200, 0.5, 0.9, Fy), (200, 180)),
    (construction.shear_buckling, (5, 0.9, 10), (5, 9)),
    (service.composite_top_flange, (200, 0.9, Fy), (200, 342)),
    (service.composite_bottom_flange, (200, 60, 0.9, Fy), (230, 342)),
    (service.noncomposite_flange, (200, 60, 0.9, Fy), (230, 288)),
    (service.web_bend_buckling, (200, 300), (200, 300)),
    (service.deck_effective, (4, 3), (4, 6)),
    (service.deck_compression, (10, 30), (10, 18)),
    (service.web_fatigue, (5, 10), (5, 10)),
    (sagging.compact_web, (400, 10, E, Fy), (80, 94)),
    (sagging.compact_flexure, (100, 30, 2, 0.9, 200), (120, 180)),
    (sagging.compact_moment, (1000, 5, 100, False), 1000),
    (sagging.compact_moment, (1000, 30, 100, False), 860),
    (sagging.compact_moment, (1000, 5, 100, True), 1000),
    (sagging.compact_moment, (1000, 15, 100, True), 905),
    (sagging.compact_moment, (1000, 30, 100, True), 715),
    (sagging.continuous_moment, (1000, 0.9, 500), 585),
    (sagging.continuous_moment, (1000, 0.9, 900), 1000),
    (sagging.noncompact_compression, (200, 0.9, 300), (200, 270)),
    (sagging.noncompact_tension, (200, 60, 0.9, 300), (220, 270)),
    (sagging.deck_compression, (10, 30), (10, 18)),
    (sagging.compression_strength, (0.5, 0.9, Fy), 180),
    (sagging.tension_strength, (0.9, Fy), 360),
    (sagging.ductility_690, (20, 100), (20, 30)),
    (sagging.ductility, (20, 100), (20, 42)),
    (flange.compression_flange, (200, 60, 0.9, 300), (220, 270)),
    (flange.tension_flange, (200, 60, 0.9, 300), (220, 270)),
    (flange.braced_flange, (200, 0.5, 0.9, Fy), (200, 180)),
    (flange.tension_strength, (0.9, Fy), 360),
    (flange.residual_yield, (Fy, Fy), 280),
    (flange.residual_yield, (Fy, 250), 250),
    (flange.residual_yield, (Fy, 100), 200),
    (flange.local_buckling, (180, 10, E, Fy, 100, 0.9, 1), 360),
    # With F_yr = 100, λ_pf = 9.5 and λ_rf = 28; λ_f = 18.75 is halfway.
    (flange.local_buckling, (375, 10, E, Fy, 100, 0.9, 1), 225),
    # With r_t = 100, L_p = 2500 and L_r = 5000π.
    (flange.lateral_torsional_buckling, (2000, 1, 100, E, Fy, 100, 0.9, 1), 360),
    (flange.lateral_torsional_buckling, (1250 + 2500 * pi, 1.2, 100, E, Fy, 100, 0.9, 1), 270),
    (flange.lateral_torsional_buckling, (1250 + 2500 * pi, 2, 100, E, Fy, 100, 0.9, 1), 360),
    (flange.lateral_torsional_buckling, (10_000 * pi, 2, 100, E, Fy, 100, 0.9, 1), 45),
    (flange.elastic_strength, (500, 0.9, 1, Fy), 360),
    (flange.effective_radius, (300, 10, 750, 1), 300 / 13**0.5),
    (flange.moment_gradient, (100, 120, 50), 1),
    (flange.moment_gradient, (-10, -20, -30), 1),
    (flange.moment_gradient, (100, 20, 0, True), 1),
    (flange.moment_gradient, (100, 20, 0), 1.75),
    (flange.moment_gradient, (0, 75, 100), 1.3),
    (flange.moment_gradient, (100, 0, -100), 2.3),
    (shear.shear_limit, (5, 0.9, 10), (5, 9)),
    (shear.unstiffened_strength, (0.5, 100), 50),
    (shear.plastic_shear, (Fy, 1000, 10), 2.32e6),
    (shear.flanges_anchor_field, (1000, 10, 10_000), (2, 2.5)),
    (shear.full_tension_field, (1000, 0.5, 750, 1000), 848),
    (shear.reduced_tension_field, (1000, 0.5, 750, 1000), 717.5),
    (shear.buckling_ratio, (800, 10, E, 9, Fy), 1),
    (shear.buckling_ratio, (1000, 10, E, 9, Fy), 0.84),
    (shear.buckling_ratio, (1500, 10, E, 9, Fy), 0.3925),
    (shear.buckling_coefficient, (2000, 1000), 6.25),
    (shear.buckling_shear, (0.5, 100), 50),
    (shear.panel_with_longitudinal_stiffener, (1000, 2000), (1000, 3000)),
    (studs.stud_proportion, (100, 20), (4, 5)),
    (studs.channel_weld, (6,), (5, 6)),
    (studs.greatest_pitch, (300,), (300, 600)),
    (studs.least_pitch, (300, 20), (120, 300)),
    (studs.transverse_spacing, (100, 20), (80, 100)),
    (studs.edge_distance, (400, 300), (25, 50)),
    (studs.cover, (30, 200, 150), (50, 80)),
    (studs.penetration, (150, 30), (50, 120)),
    (studs.fatigue_pitch, (200, 3, 8000, 100), (200, 240)),
    (studs.shear_flow_range, (3, 4), 5),
    (studs.longitudinal_range, (100, 3, 6), 50),
    (studs.curvature_range, (20_000, 61, 5000, 1220, 1e5), 50),
    (studs.cross_frame_range, (6100, 610), 10),
    (studs.stud_fatigue_strength, (20, 1e6), 24_400),
    (studs.stud_fatigue_strength, (20, 1e8), 7560),
    (studs.stud_fatigue_strength, (20, inf), 7560),
    (studs.channel_fatigue_strength, (100, 1e6), 50_640),
    (studs.channel_fatigue_strength, (100, 1e9), 18_390),
    (studs.contraflexure_count, (12, 5000, 20, 10_000), (10, 12)),
    (studs.factored_strength, (0.85, 100), 85),
    (studs.count, (12, 1000, 100), (10, 12)),
    (studs.end_region_force, (3, 4), 5),
    (studs.deck_crushing_force, (30, 2000, 200), 10.2e6),
    (studs.steel_force, (1, 100, 10, 2, 300, 3, 200), 2200),
    (studs.end_radial_force, (100, 20, 200), 10),
    (studs.interior_region_force, (5, 12), 13),
    (studs.total_force, (5, 12), 17),
    (studs.deck_tension_force, (30, 2000, 200), 5.4e6),
    (studs.interior_radial_force, (100, 20, 200), 10),
    (studs.stud_strength, (20, 25, 25_600, 400), 86_400),
    (studs.stud_strength, (20, 40, 40_000, 400), 32_000 * pi),
    (studs.channel_strength, (8, 4, 100, 25, 25_600), 240_000),
    (stiff.width_for_web, (120, 1500), (100, 120)),
    (stiff.width_for_thickness, (120, 10), (120, 160)),
    (stiff.width_for_flange, (120, 400), (100, 120)),
    (stiff.inertia_for_buckling, (5, 4), (4, 5)),
    (stiff.inertia_for_yield, (5, 4), (4, 5)),
    (stiff.inertia_for_stocky_web, (5, 4), (4, 5)),
    (stiff.buckling_inertia, (500, 1000, 10, 8), 4e6),
    (stiff.rigidity_parameter, (500, 1000), 8),
    (stiff.rigidity_parameter, (2000, 1000), 0.5),
    (stiff.tension_field_inertia, (1000, Fy, 500, E), 1.6e6),
    (stiff.tension_field_inertia, (1000, Fy, 200, E), 1.6e6 * 2.46229),
    (stiff.local_buckling_stress, (E, 200, 10, Fy), 193.75),
    (stiff.local_buckling_stress, (E, 100, 10, Fy), 400),
    (stiff.inertia_for_tension_field, (9, 2, 10, 125, 1, 100, 200), (4, 9)),
    (stiff.inertia_for_tension_field, (9, 2, 10, 125, 1, 100, 100), (10, 9)),
    (stiff.inertia_for_longitudinal, (9, 200, 100, 3000, 2000, 6), (6, 9)),
    (stiff.bearing_stiffeners_present, (0,), (1, 0)),
    (stiff.bearing_width, (200, 20, E, Fy), (200, 240)),
    (stiff.bearing_limit, (5, 0.9, 10), (5, 9)),
    (stiff.bearing_strength, (1000, Fy), 560_000),
    (stiff.column_limit, (5, 0.9, 10), (5, 9)),
    (stiff.longitudinal_stress, (200, 0.5, 0.9, Fy), (200, 180)),
    (stiff.longitudinal_width, (200, 20, E, Fy), (200, 240)),
    (stiff.longitudinal_inertia, (5e6, 1000, 10, 1000, 2), (4.54e6, 5e6)),
    (stiff.longitudinal_radius, (30, 2000, Fy, E, 240, 1), (16, 30)),
    (stiff.outer_curvature_factor, (6,), 2),
    (stiff.inner_curvature_factor, (6,), 1.5),
    (stiff.curvature_parameter, (2000, 1e5, 10), 3.8),
    (stiff.curvature_parameter, (2000, 1e4, 10), 12),
    (stiff.cover_length, (5000, 1000), (2900, 5000)),
    (stiff.cover_thickness, (30, 20), (30, 40)),
    (stiff.cover_end_width, (60,), (75, 60)),
    (compression.column_strength, (10, 1, 0.5, 50 * pi, E, Fy), 2632),
    (compression.column_strength, (10, 1, 1, 50 * pi, E, Fy), 877),
    (A.web_qualifies, (700, 10, 130), (140, 130)),
    (A.flanges_qualify, (1, 2), (0.3, 0.5)),
    (A.compression_flange, (100, 30, 2, 0.9, 200), (120, 180)),
    (A.tension_flange, (100, 30, 2, 0.9, 200), (120, 180)),
    (A.braced_compression_flange, (100, 0.9, 1.1, 200), (100, 198)),
    (A.braced_tension_flange, (100, 0.9, 1.1, 200), (100, 198)),
    # M_p / M_y = 1.2, so λ_pw = 25 / 0.558² = 80.292, and λ_rw = 142.5.
    (A.plastification, (100, 100, 120, 1, 400, 400, 10, E, Fy), 1.2),
    (A.plastification, (100, 100, 120, 1, 556.98, 556.98, 10, E, Fy), 1.1),
    (A.compact_web_limit, (E, Fy, 120, 1, 100, 142.5, 100, 400), 35.625),
    (A.elastic_compact_limit, (80, 400, 100, 142.5), 142.5),
    (A.residual_yield, (Fy, 1, Fy, 1, 1, Fy), 280),
    (A.residual_yield, (Fy, 1, Fy, 3, 5, Fy), 240),
    (A.residual_yield, (Fy, 1, Fy, 1, 1, 150), 200),
    (A.compact_flange_moment, (1.1, 100), 110),
    (A.noncompact_flange_moment, (10, 8, 12, 70, 1, 1.1, 100), 90),
    (A.noncompact_flange_limit, (E, 0.64, Fy), 19),
    (A.flange_coefficient, (1000, 10), 0.4),
    (A.flange_coefficient, (1500, 10), 0.35),
    (A.flange_coefficient, (160, 10), 0.76),
    (A.short_length_moment, (1.1, 100), 110),
    (A.inelastic_moment, (1.1, 10, 8, 12, 70, 1, 1.1, 100), 99),
    (A.inelastic_moment, (2, 10, 8, 12, 70, 1, 1.1, 100), 110),
    (A.elastic_moment, (50, 2, 1.1, 100), 100),
    (A.elastic_moment, (70, 2, 1.1, 100), 110),
    (A.inelastic_length, (100, E, Fy, 1, 25, 25), 4875 * (1 + 7.76**0.5) ** 0.5),
    (A.elastic_buckling_stress, (2, E, 10_000, 100, 1, 26, 10), 100 * pi**2),
    (A.torsion_constant, (900, 10, 630, 10, 315, 10), 300_000 + 207_900 + 102_900),
    (A.tension_moment, (1.1, 100), 110),
    (B.plastic_axis_depth, (2000, 1700), 300),
    (B.plastic_moment, (1, 2, 3, 4), 10),
    (B.added_moment, (Fy, 1000, 10, 1000, 20, 30), 7500),
    (B.yield_moment, (1, 2, 3), 6),
    (B.compressed_depth, (100, 300, 2000, 20), 480),
    (B.compressed_depth, (1, 399, 2000, 20), 0),
    (B.web_yielding, (5, 0.9, 10), (5, 9)),
    (B.yield_strength, (1001, 1000, 40, 200, Fy, 10), 1.6e6),
    (B.yield_strength, (1000, 1000, 40, 200, Fy, 10), 1.2e6),
    (B.end_bearing_length, (200, 40), (40, 200)),
    (B.web_crippling, (5, 0.75, 10), (5, 7.5)),
    (B.crippling_strength, (500, 200, 1000, 10, 40, E, Fy), 1.72e6),
    (B.crippling_strength, (499, 200, 1000, 10, 40, E, Fy), 0.86e6),
    (B.crippling_strength, (499, 300, 1000, 10, 40, E, Fy), 0.9e6),
    (box.span_in_scope, (60_000,), (60_000, 105_000)),
    (box.effective_flange_width, (2400, 10_000), 2000),
    (box.effective_flange_width, (2400, 40_000), 2400),
    (box.torsional_shear_limit, (50, 1, Fy), (50, 173.205)),
    (box.distortion_limit, (50,), (50, 135)),
    (box.web_slope, (0.2,), (0.2, 0.25)),
    (box.web_slenderness, (2000, 10), (200, 150)),
    (box.stiffened_web_slenderness, (2000, 10), (200, 300)),
    (box.tub_flange_slenderness, (400, 20), (10, 12)),
    (box.tub_flange_width, (400, 1800), (300, 400)),
    (box.tub_flange_thickness, (20, 10), (11, 20)),
    (box.construction_compression, (5, 0.9, 10), (5, 9)),
    (box.construction_web, (5, 0.9, 10), (5, 9)),
    (box.construction_yield, (200, 1, 0.9, Fy, 0.5), (200, 180)),
    (box.torsion_reduction, (200, Fy), 0.5),
    (box.torsion_reduction, (300, Fy), 0),
    (box.torsional_shear, (1e9, 5e6, 10), 10),
    (box.compact_flexure, (5, 0.9, 10), (5, 9)),
    (box.sagging_compression, (5, 0.9, 10), (5, 9)),
    (box.sagging_tension, (5, 0.9, 10), (5, 9)),
    (box.hogging_compression, (5, 0.9, 10), (5, 9)),
    (box.hogging_tension, (5, 0.9, 10), (5, 9)),
    (box.held_flange_strength, (0.9, 1, Fy, 0.5), 180),
    (box.tension_strength, (0.9, Fy, 0.5), 180),
    (box.compression_strength, (300, 60, 1, 100), 240),
    (box.flange_slenderness, (600, 20), 30),
    # λ_p = 28.5, and with F_yr = 280, λ_r = 56.773.
    (box.compression_buckling, (28, 4, 1, E, Fy, Fy, 0.9, 1), 360),
    (box.compression_buckling, (42.6367, 4, 1, E, Fy, Fy, 0.9, 1), 306),
    (box.compression_buckling, (60, 4, 1, E, Fy, Fy, 0.9, 1), 225),
    (box.residual_yield, (1, Fy, 250), 250),
    (box.shear_buckling, (55, 4, E, Fy), 232),
    (box.shear_buckling, (65, 4, E, Fy), 200),
    (box.shear_buckling, (100, 4, E, Fy), 90),
    (box.one_stiffener_coefficient, (1e6, 1000, 10), 2),
    (box.one_stiffener_coefficient, (1e8, 1000, 10), 4),
    (box.one_stiffener_coefficient, (1e4, 1000, 10), 1),
    (box.two_stiffener_coefficient, (27e6, 894, 10), 3),
    (box.stiffened_shear_coefficient, (8e6, 1000, 10, 1), 2.755),
    (box.stiffened_shear_coefficient, (1e9, 1000, 10, 1), 5.34),
    (box.inclined_web_shear, (80, 0.8), 100),
    (box.torsional_web_shear, (1e9, 5e6, 2000), 2e5),
    (box.connector_spacing, (500, 20, Fy, 4, E), (0.5, 0.57)),
    (box.stiffener_strength, (300, Fy), (400, 300)),
    (box.stiffener_width, (200, 20, E, Fy), (200, 240)),
    (box.stiffener_inertia, (5e6, 8, 500, 10), (4e6, 5e6)),
    (fatigue.cycles, (100, 1.5, 1000), 5.475e7),
    (fatigue.stays_in_compression, (50, 0.75, 20), (30, 50)),
    (fatigue.stress_range_limit, (0.75, 40, 55), (30, 55)),
    (fatigue.fatigue_strength, ("C", 4.38e6 / 8), 138),
    (fatigue.fatigue_strength, ("C", 4.38e6 * 7.59375), 46),
    (fatigue.fatigue_strength, ("C", inf), 34.5),
]
MODULES = (
    concrete,
    composite,
    lateral,
    web,
    construction,
    service,
    sagging,
    flange,
    shear,
    studs,
    stiff,
    compression,
    A,
    B,
    box,
    fatigue,
)


def outcome(value):
    return (value.demand, value.capacity) if isinstance(value, Comparison) else value


@pytest.mark.parametrize(("function", "arguments", "expected"), HAND, ids=[row[0].__name__ for row in HAND])
def test_hand_arithmetic_on_floats_and_arrays(function, arguments, expected):
    assert outcome(function(*arguments)) == pytest.approx(expected, rel=2e-5)
    on_arrays = outcome(function(*(np.array([x, x]) for x in arguments)))
    pairs = zip(on_arrays, expected, strict=True) if isinstance(expected, tuple) else [(on_arrays, expected)]
    assert all(np.allclose(found, wanted, rtol=2e-5) for found, wanted in pairs)


def test_the_table_reaches_every_equation():
    with trace() as steps:
        for function, arguments, _ in HAND:
            function(*arguments)
    reached = {(step.equation, step.formula) for step in steps}
    equations = [item for module in MODULES for item in vars(module).values() if isinstance(item, Equation)]
    assert [e.__name__ for e in equations if (e.number, e.formula.text()) not in reached] == []


@pytest.mark.parametrize("category", fatigue.CURVES)
def test_the_cut_off_continues_the_curve(category):
    curve = fatigue.CURVES[category]
    assert fatigue.fatigue_strength(category, curve.N_CL) == pytest.approx(curve.F_CL, abs=0.06)


def test_cover_plate_ends():
    assert [fatigue.cover_plate_end_category(*given) for given in ((19,), (20,), (12, True))] == [
        "E",
        "E'",
        "E'",
    ]


@pytest.mark.parametrize(
    "plateau",
    [
        2500 + (1 - 1 / 1.2) / (1 - 280 / 400) * (100 * pi * (E / 280) ** 0.5 - 2500),
        100 * pi * (2.3 * 625) ** 0.5,
    ],
)
def test_full_strength_ends_where_appendix_b4_says(plateau):
    C_b = 1.2 if plateau < 9000 else 2.3
    at, beyond = (
        flange.lateral_torsional_buckling(L_b, C_b, 100, E, Fy, 280, 1, 1)
        for L_b in (plateau, 1.01 * plateau)
    )
    assert at == pytest.approx(Fy)
    assert beyond < 0.999 * Fy
