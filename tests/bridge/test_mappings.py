import pytest

from ifc_check import InputError
from ifc_check.bridge.mappings import Mappings, ks_grades

BUILT_IN = Mappings()


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Bearing G1", "bearing"),
        ("BearingStiffener_12", "stiffener"),
        ("PILE-CAPS", "footing"),
        ("Deck drain", "other"),
        ("Cross-girder 3", "cross_beam"),
        ("교량 받침 P1", "bearing"),
        ("주거더 수직보강재", "stiffener"),
        ("Fire escape", None),
        ("Beam#12", None),
    ],
)
def test_the_last_and_longest_word_gives_the_hint(name, role):
    assert BUILT_IN.role([name], "IfcBuildingElementProxy") == role


def test_the_class_speaks_only_when_the_name_does_not():
    assert BUILT_IN.role(["#17"], "IfcBearing") == "bearing"
    assert BUILT_IN.role(["Coping"], "IfcColumn") == "pier_cap"


@pytest.mark.parametrize(
    ("text", "grades"),
    [
        ("Steel SM490YB t=20", ["SM490Y"]),
        ("SM490 Yard stock", ["SM490"]),
        ("SM490 Yield 315", ["SM490"]),
        ("SMA355BW", ["SMA355"]),
        ("S355J2", []),
        ("Glass 400", []),
        ("SM355 / HSB460", ["SM355", "HSB460"]),
    ],
)
def test_ks_grades_are_found_in_any_text(text, grades):
    assert ks_grades(text) == grades


def test_a_users_file_adds_words_and_replaces_built_in_ones(tmp_path):
    path = tmp_path / "office.toml"
    path.write_text(
        'words.bearing = ["Lager", "shoe"]\nwords.other = ["shoe"]\ngrades.sm355b = ["Main plate"]'
    )
    mappings = Mappings([path])
    assert mappings.role(["Lager 1"], "") == "bearing"
    assert mappings.role(["Shoe"], "") == "other"
    assert mappings.grades("MAIN PLATE") == ["SM355"]


def test_an_unknown_role_in_a_users_file_is_an_error(tmp_path):
    path = tmp_path / "office.toml"
    path.write_text('words.baring = ["Lager"]')
    with pytest.raises(InputError, match=r"office\.toml.*baring"):
        Mappings([path])
