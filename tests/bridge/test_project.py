import pytest

from ifc_check import InputError
from ifc_check.bridge.project import read_project


def project(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "project.toml"
    path.write_bytes(text.encode(encoding))
    return read_project(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp949"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_however_it_was_saved(tmp_path, encoding, line_end):
    text = '# 한강교\n[materials]\nsteel = "SM355"\n[roles]\n"점검로" = "other"\n'.replace("\n", line_end)
    found = project(tmp_path, text, encoding)
    assert (found.materials.steel, found.roles) == ("SM355", {"점검로": "other"})


@pytest.mark.parametrize(
    ("typed", "grade"),
    [
        ("sm 355b", "SM355"),
        ("SM490YB", "SM490Y"),
        ("sm-355 c-tmc", "SM355-TMC"),
        ("ＨＳＢ４６０Ｗ", "HSB460"),
    ],
)
def test_grade_names_in_any_case_or_spacing(tmp_path, typed, grade):
    assert project(tmp_path, f'materials.steel = "{typed}"').materials.steel == grade


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[materials]\nstel = "SM355"', "unknown key materials.stel. Did you mean materials.steel?"),
        ('[material]\nsteel = "SM355"', "unknown key material. Did you mean materials?"),
        ("[materials]\npavement_mm = 80", "Did you mean deck.pavement_mm?"),
        ("[deck]\npavement_mm = -80", "deck.pavement_mm = -80: it should be greater than or equal to 0"),
        ("[deck]\npavement_mm = true", "deck.pavement_mm = True: it should be a valid number"),
        ("[deck]\npavement_mm = nan", "deck.pavement_mm = nan"),
        ("[materials]\nsteel = SM355", "line 2"),
        ('[materials]\nsteel = "SM355/SM460"', "name one grade"),
        ('[model]\nmappings = ["C:\\office\\words.toml"]', "Write a path with /"),
        pytest.param("a = " + "[" * 5000, "nested too deeply", id="deep"),
        pytest.param("a = " + "9" * 5000, "too long", id="long"),
        ("[supports]\nstations_m = [30, 0]", "rising order"),
        ('[roles]\nwalkway = "ignore"', "'girder'"),
    ],
)
def test_an_error_names_the_file_the_key_and_the_remedy(tmp_path, text, message):
    with pytest.raises(InputError) as error:
        project(tmp_path, text)
    assert "project.toml" in str(error.value)
    assert message in str(error.value)


def test_wide_spaces_are_spaces_except_in_names(tmp_path):
    found = project(tmp_path, '[roles] # it\'s\n\u3000"a\u00a0b"\u00a0= "other"')
    assert found.roles == {"a\u00a0b": "other"}


def test_every_key_of_the_public_interface_is_accepted(tmp_path):
    found = project(
        tmp_path,
        """
        materials = { steel = "SM355", deck_concrete_MPa = 27, pier_concrete_MPa = 24, rebar = "SD400" }
        deck = { pavement_mm = 80, composite = true, rebar_ratio = 0.015 }
        traffic = { lane_width_m = 3.5, adtt = 2000 }
        analysis = { distribution = "formula" }
        [seismic]
        acceleration = 0.154
        site_factor = 1.2
        method = "plastic_hinge"
        stiffness = "gross"
        fixed_supports = [2]
        """,
    )
    assert (found.deck.pavement_mm, found.analysis.distribution) == (80, "formula")
