"""NSBA Steel Bridge Design Handbook, Design Examples 1 and 2A, in kip, inch and ksi."""

from dataclasses import replace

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
from tests.verification import Figure, verify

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


def close(published, ours):
    return Figure(published, ours, 0.005)


def with_bottom(g, *plate):
    return replace(g, section=replace(g.section, bottom=SteelPlate(*plate)))


def rows_of(title, loading, g, *figures):
    return [
        (f"{title}: {name}", close(printed, value_at(read, loading, g))) for name, read, printed in figures
    ]


def test_elastic_sections():
    def row(title, name, *published):
        def of(read):
            return value_at(lambda c: read(getattr(bending.state(c), name)), SAGS, SAGGING)

        ours = of(lambda s: s.inertia), of(lambda s: -s.modulus(71.75)), of(lambda s: s.modulus(0))
        return title, *map(close, published, ours)

    rows = [
        row("Steel", "steel", 68_971, 1632, 2339),
        row("Long term", "long_term", 137_441, 5415, 2964),
        row("Short term", "short_term", 191_183, 15_658, 3211),
    ]
    verify("nsba-sections", ["Section", "I, in⁴", "S at the top, in³", "S at the bottom, in³"], rows)


def test_flexure():
    def M_n(c):
        return sagging.M_n(c) / FOOT

    rows = rows_of(
        "Sagging",
        SAGS,
        SAGGING,
        ("Dp, in", lambda c: bending.plastic_state(c).D_p, 11.88),
        ("Dt, in", lambda c: c.section.total_depth, 83.25),
        ("Mp, kip·in", lambda c: bending.plastic_state(c).M_p, 197_572),
        ("My, kip·ft", lambda c: bending.first_yield(c) / FOOT, 12_278),
        ("Mn, kip·ft", M_n, 15_961),
    )
    rows += rows_of(
        "Sagging", SAGS, replace(SAGGING, continuous=False), ("Mn with no cap, kip·ft", M_n, 15_972)
    )
    rows += rows_of(
        "Construction",
        CONSTRUCTION[0],
        SAGGING,
        ("Dc, in", bending.D_c, 41.26),
        ("awc", bending.a_wc, 2.58),
        ("λrw", bending.lambda_rw, 121.4),
        ("k", bending.k, 25.2),
        ("Fcrw, ksi", bending.F_crw, 34.54),
        ("local Fnc, ksi", buckling.local_strength, 50.0),
        ("rt, in", buckling.r_t, 3.86),
        # The handbook's edition has another L_p and F_yr.
        ("Fnc, ksi, worked to KDS and not published", buckling.F_nc, 39.21),
    )
    F_cr = flange_buckling.elastic_buckling_stress(1.016, 1, E, 288, 3.86)
    rows.append(("Construction: Fcr, ksi", close(52.24, F_cr)))
    for f_bu, published in ((26.55, 1.73), (29.74, 1.97)):
        ours = lateral_bending.amplified_by_stress(1, f_bu, F_cr)
        rows.append((f"Construction: amplifier at {f_bu} ksi", close(published, ours)))
    rows += rows_of(
        "Hogging",
        HOGS,
        HOGGING,
        ("I of the steel, in⁴", lambda c: bending.state(c).steel.inertia, 111_027),
        ("centroid, in", lambda c: bending.state(c).short_term.centroid, 38.96),
        ("awc", bending.a_wc, 1.04),
        ("rt, in", buckling.r_t, 5.33),
    )
    verify("nsba-flexure", ["Figure", "Published"], rows)


def test_hybrid_sections():
    # The source states D_c and not the top flange; 18 × 1 is the plate that gives that D_c.
    thin = with_bottom(HOGGING, 20, 1, 70)
    thin = replace(thin, section=replace(thin.section, top=SteelPlate(18, 1, 70)))
    factors = (bending.D_c, bending.lambda_rw, bending.R_b, bending.R_h)
    rows = [
        (flange, *map(close, published, (value_at(read, HOGS, g) for read in (*factors, strength))))
        for flange, g, strength, published in (
            ("20 × 2", HOGGING, buckling.F_nc, (36.96, 116.0, 0.989, 0.984, 68.12)),
            ("20 × 1", thin, buckling.local_strength, (38.85, 109.7, 0.967, 0.970, 58.62)),
        )
    ]
    verify("nsba-hybrids", ["Hogging, bottom flange", "Dc, in", "λrw", "Rb", "Rh", "Fnc, ksi"], rows)


def test_shear():
    example_2a = replace(SAGGING, section=replace(SAGGING.section, web=SteelPlate(42, 0.4375, 50)))
    rows = [
        (title, *map(close, published, (value_at(q, SAGS, g) for q in (shear.C, shear.V_cr, shear.V_n))))
        for title, g, published in (
            ("Unstiffened", replace(SAGGING, panel=Panel()), (0.239, 239, 239)),
            ("End, 87 in", replace(SAGGING, panel=Panel(87, True)), (0.390, 390, 390)),
            (
                "Interior, 201 in",
                replace(with_bottom(SAGGING, 18, 0.875, 50), panel=Panel(201)),
                (0.267, 267, 475),
            ),
            ("Interior, 207 in", replace(SAGGING, panel=Panel(207)), (0.266, 266, 468)),
            ("Example 2A, unstiffened", example_2a, (0.494, 263.2, 263.2)),
        )
    ]
    verify("nsba-shear", ["Web panel", "C", "Vcr, kip", "Vn, kip"], rows)


def transverse_stiffener():
    g = replace(SAGGING, panel=Panel(201), transverse=TransverseStiffener(6, 0.5, 50))
    rows = rows_of(
        "Transverse stiffener",
        SAGS,
        g,
        ("It, in⁴", stiffeners.I_t, 36.0),
        ("It1, in⁴", stiffeners.I_t1, 4.31),
        ("It2, in⁴", stiffeners.I_t2, 40.57),
    )
    required = stiffener_clause.inertia_for_tension_field(*(row[1].ours for row in rows), 345, 1, 239, 475)
    return [*rows, ("Transverse stiffener: required, in⁴", close(20.60, required.demand))]


def bearing_stiffener():
    g = replace(SAGGING, support=Support(Effects(1, 0, 0, 0, 0), 1, 7, 0.625, 50, 1.5, from_end=12))
    width, bearing = (supports.BEARING_STIFFENER.parts[i].inequality for i in (1, 2))
    thickness = value_at(lambda c: 0.625 * width(c).utilisation, SAGS, g)
    strengths = ("bearing, kip", lambda c: bearing(c).capacity, 482), ("Pn, kip", supports.P_n, 651)
    return [
        ("Bearing stiffener: least thickness, in", Figure(0.61, thickness, give_or_take=0.005)),
        *rows_of("Bearing stiffener", SAGS, g, *strengths),
    ]


def test_stiffeners_and_studs():
    light = with_bottom(SAGGING, 18, 0.875, 50)
    to_pier = replace(light, region=ConnectorRegion(to_interior_support=True))
    studs = [
        (f"Force on the studs: {name}, kip", close(published, value_at(connectors.P, SAGS, g)))
        for name, g, published in (("P1p", SAGGING, 3488), ("P2p", light, 3313), ("PT", to_pier, 5160))
    ]
    verify("nsba-details", ["Figure", "Published"], [*transverse_stiffener(), *bearing_stiffener(), *studs])
