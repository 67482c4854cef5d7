"""Real exports, against the dimensions that were measured from them by other means."""

import json
from functools import cache

import numpy as np
import pytest
from pytest import approx

from ifc_check.reading.reader import read_models

# Elements as counted in each file, less assemblies and the parts of types; and how many have no solid.
COUNTS = {
    "mixed_sketchup_pcert_infra_bridge": (50, 2),
    "psc_hntb_2span_5_column_pier": (81, 0),
    "psc_pgsuper_single_span": (13, 5),
    "rc_beam_stirrups_geometrygym_proxies": (35, 0),
    "rc_beam_stirrups_ifc4x3": (35, 0),
    "rc_tum_cambridge_3_piers": (64, 1),
    "steel_allplan_trough_ziegelstrasse": (214, 0),
    "steel_constructivity_curved_with_piers": (69, 0),
    "steel_constructivity_sectioned_solid": (13, 0),
    "steel_constructivity_sectioned_solid_rc1": (13, 0),
    "steel_geometrygym_curved_i_beam": (1, 0),
    "steel_girdergen_3_girders": (1, 0),
    "steel_midas_composite_40m": (691, 0),
    "steel_xbim_box_girder_ifc2mct": (152, 0),
}


@pytest.fixture(scope="module")
def export(shared):
    folder = shared / "models" / "public"
    truth = json.loads((folder / "TRUTH.json").read_text())
    return cache(lambda name: (read_models([folder / f"{name}.ifc"]), truth.get(f"{name}.ifc")))


def named(model, name):
    return [element for element in model.elements if element.name.startswith(name)]


@pytest.fixture
def midway(measure):
    """A square cut near the middle of a swept solid, as offsets across and up."""

    def section(solid):
        along = solid.drawn_direction / np.linalg.norm(solid.drawn_direction)
        across = np.cross([0, 0, 1], along) / np.hypot(*along[:2])
        points = measure.cut(solid, solid.vertices.mean(axis=0) + along, along)
        return points @ across, points @ np.cross(along, across)

    return section


@pytest.mark.parametrize("name", COUNTS)
def test_every_element_is_accounted_for(export, name):
    model, _ = export(name)
    assert (len(model.elements), sum(bool(element.problem) for element in model.elements)) == COUNTS[name]
    assert (model.assumed_unit is not None) == ("girdergen" in name)


@pytest.mark.parametrize("name", [name for name in COUNTS if "constructivity" in name])
def test_curved_plate_girders(export, midway, name):
    model, truth = export(name)
    for piece, expected in zip(named(model, "Girder 1"), truth["sections"], strict=True):
        across, up = midway(piece.solids[0])
        (_, top), (width, bottom) = expected["top_flange_mm"], expected["bottom_flange_mm"]
        assert np.ptp(across) == approx(width, abs=1)
        # The sections are plumb, on a grade of 5.79 %.
        assert np.ptp(up) * np.hypot(1, 0.0579) == approx(top + expected["web_depth_mm"] + bottom, abs=1)
        web = across[abs(up - (up.min() + up.max()) / 2) < 700]
        assert np.ptp(web) == approx(expected["web_thickness_mm"], abs=1)
    starts = [named(model, f"Girder {n}A")[0].solids[0].vertices[:12].mean(axis=0) for n in (1, 2, 3, 4)]
    assert np.hypot(*np.diff(starts, axis=0)[:, :2].T) == approx([truth["spacing_mm"]] * 3, abs=0.1)


def test_piers_are_not_doubled_by_their_types(export):
    model, truth = export("steel_constructivity_curved_with_piers")
    columns = [element.solids[0] for element in model.elements if element.ifc_class == "IfcColumn"]
    assert [np.ptp(column.vertices[:, 2]) for column in columns] == approx(
        truth["column_heights_mm"], abs=0.1
    )
    rebar = truth["pier_1_rebar"]
    for name, kind in (("Column Bars", "main_bar"), ("Column Stirrups", "tie")):
        (element,) = named(model, name)
        expected = [rebar[f"{kind}_diameter_mm"]] * rebar[f"{kind}s"]
        assert [bar.diameter for bar in element.bars] == approx(expected, abs=0.1)


def test_a_box_girder_along_an_offset_curve(export, midway):
    model, truth = export("steel_xbim_box_girder_ifc2mct")
    for name, plate in (("顶板", "top_plate"), ("底板", "bottom_plate")):
        for element, (start, end, thickness) in zip(
            named(model, name), truth[f"{plate}_from_to_t_mm"], strict=True
        ):
            across, up = midway(element.solids[0])
            assert np.ptp(across) == approx(truth[f"{plate}_width_mm"], abs=1)
            assert np.ptp(up) == approx(thickness, abs=1)
            radius = truth["plan_radius_mm"]
            chord = 2 * radius * np.sin((end - start) / 2 / radius)
            assert np.hypot(*element.solids[0].drawn_direction[:2]) == approx(chord, abs=1)


def test_prestressed_girders_on_linear_placements(export, midway):
    model, truth = export("psc_pgsuper_single_span")
    sections = [midway(element.solids[0])[0] for element in named(model, "Segment")]
    assert [np.ptp(across) for across in sections] == approx([truth["top_flange_width_mm"]] * 5, abs=0.1)
    assert np.diff([across.min() for across in sections]) == approx([truth["spacing_mm"]] * 4, abs=1)


def test_a_whole_bridge_in_one_brep_in_the_wrong_unit(export, measure):
    model, truth = export("steel_girdergen_3_girders")
    area = truth["web_depth_mm"] * truth["web_thickness_mm"] + 2 * np.prod(truth["top_flange_mm"])
    volumes = np.array([measure.volume(solid) for solid in model.elements[0].solids])
    assert np.isclose(volumes, area * truth["girder_length_mm"]).sum() == truth["girders"]
    assert volumes.min() > 0
