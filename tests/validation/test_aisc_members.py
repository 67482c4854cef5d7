"""AISC Design Examples for the 2005 specification, chapters F and G, where KDS has the same formulas."""

from tests.member_cases import flanged, member
from tests.verification import Figure, verify

INCH, KSI, KIP = 25.4, 6.894757, 4.448222
SCALES = {"mm": INCH, "mm2": INCH**2, "mm3": INCH**3, "mm4": INCH**4, "MPa": KSI}


def metric(table):
    """The values are in inches and ksi, whatever the keys say."""
    return {
        key: value * SCALES[unit] if (unit := key.rpartition("_")[2]) in SCALES else value
        for key, value in table.items()
    }


def values(section, fy, **keys):
    return member(metric(section), **metric({"fy_MPa": fy, "E_MPa": 29_000, **keys})).values


def box(d, b, t, **more):
    return {"shape": "box", "depth_mm": d, "width_mm": b, "thickness_mm": t, **more}


def pipe(D, t, **more):
    return {"shape": "pipe", "diameter_mm": D, "thickness_mm": t, **more}


FLEXURE = {
    "F.5": (
        flanged("i", 12.2, 0.36, 10.0, 0.64, Zy_mm3=32.5, Sy_mm3=21.4),
        50,
        {"axis": "weak"},
        1630,
        "4.3-37",
    ),
    "F.7b": (box(10, 6, 0.174, Zx_mm3=18.0, Sx_mm3=14.9), 46, {}, 760, "4.3-42"),
    "F.8b": (box(8, 8, 0.174, Ix_mm4=54.4), 46, {}, 567, "4.3-43"),
    "F.9b": (pipe(8.625, 0.465, Zx_mm3=31.0), 35, {}, 1080, "4.3-46"),
    # Printed as φMn = 442 kip·ft.
    "HSS20×0.375": (pipe(20, 0.349, Sx_mm3=104, Zx_mm3=135), 46, {}, round(442 * 12 / 0.9), "4.3-47"),
    "F.10": (
        flanged("tee", 4.94, 0.19, 3.96, 0.21, Zx_mm3=2.20, Sx_mm3=1.22),
        50,
        {"unbraced_length_mm": 0, "compression_side": "flange"},
        97.6,
        "4.3-50",
    ),
    "F.11": (
        {"shape": "angle", "leg_mm": 4, "thickness_mm": 0.25, "Sx_mm3": 1.03},
        36,
        {"unbraced_length_mm": 72, "compression_side": "heel"},
        44.5,
        "4.3-64",
    ),
    "F.12": (
        {"shape": "flat_bar", "depth_mm": 5, "width_mm": 3},
        36,
        {"unbraced_length_mm": 72},
        675,
        "4.3-71",
    ),
}
GIRDER = flanged("i", 36, 0.313, 12, 1.5)
SHEAR = {
    "G.1": (flanged("i", 23.7, 0.43, 7.04, 0.59, root_radius_mm=0.51), 50, {}, 306, 306, 0.005),
    "G.3": (
        {"shape": "angle", "depth_mm": 5, "width_mm": 3, "thickness_mm": 0.25},
        36,
        {},
        27.0,
        24.3,
        0.005,
    ),
    "G.4": (box(6, 4, 0.349), 46, {}, 95.5, 85.95, 0.005),
    "G.5": (pipe(16, 0.349, area_mm2=17.2), 42, {"shear_span_mm": 192}, 217, 195, 0.005),
    "G.6": (flanged("i", 20.6, 0.35, 8.14, 0.43), 50, {"axis": "weak"}, 210, 189, 0.005),
    # The example rounds h/tw to 105.
    "G.8 unstiffened": (GIRDER, 36, {}, 134, 120, 0.015),
    "G.8 end": (GIRDER, 36, {"stiffener_spacing_mm": 59, "end_panel": True}, 176, 159, 0.015),
    "G.8 interior": (GIRDER, 36, {"stiffener_spacing_mm": 99}, 176, 158, 0.015),
}


def test_flexure():
    rows = []
    for example, (section, fy, keys, published, equation) in FLEXURE.items():
        found = values(section, fy, **keys)
        assert found["Mn_equation"] == equation
        ours = found["Mn_kNm"] * 1000 / (KIP * INCH)
        rows.append((example, section["shape"], equation, Figure(published, ours, 0.005)))
    verify("aisc-flexure", ["Example", "Shape", "KDS equation", "Published Mn, kip·in"], rows)


def test_shear():
    rows = []
    for example, (section, fy, keys, nominal, design, tolerance) in SHEAR.items():
        found = values(section, fy, **keys)
        pairs = (nominal, found["Vn_kN"]), (design, found["phi_Vn_kN"])
        rows.append((example, section["shape"], *(Figure(kip, kN / KIP, tolerance) for kip, kN in pairs)))
    verify("aisc-shear", ["Example", "Shape", "Vn, kip", "φVn, kip"], rows)
