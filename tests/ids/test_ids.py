import re
from copy import deepcopy
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import ifcopenshell
import pytest
from ifctester import ids
from ifctester.facet import Restriction
from lxml import etree

from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.roles import Role
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.cli.app import run
from ifc_check.ids import patterns
from ifc_check.ids.document import ids_file
from ifc_check.recognition.reinforcement import _grade as bar_grade
from ifc_check.recognition.slab import stated_strength
from ifc_check.rules.steel import grade_of
from ifc_check.standards.kds_14_31_05 import GRADES
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL
from tests.plugged import install

MAPPINGS = Mappings()
TINY = replace(SMALL, girders=2, stiffeners=None)


@cache
def built_in(language="en"):
    """`validate` holds it to the IDS 1.0 schema."""
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "bridge.ids").write_bytes(ids_file(MAPPINGS, language))
        return ids.open(str(path), validate=True)


def unmet(model, asked=None):
    """The numbers of the specifications that IfcTester fails."""
    # A copy, since it keeps hold of the last model's entities after that model is freed.
    asked = deepcopy(asked or built_in())
    asked.validate(model, should_filter_version=True)
    return [number for number, each in enumerate(asked.specifications, 1) if each.status is not True]


def without_materials(model):
    for link in model.by_type("IfcRelAssociatesMaterial"):
        model.remove(link)
    return model


def written(bridge=TINY, export=None):
    return ifcopenshell.file.from_string(to_ifc(bridge, export or Export("plates")).decode())


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.ifc")), ids=lambda path: path.stem)
def test_a_sample_passes_and_fails_without_its_materials(path):
    model = ifcopenshell.open(path)
    assert unmet(model) == []
    assert {2, 3, 5} <= set(unmet(without_materials(model)))


@pytest.mark.parametrize("name", ["simple_profile", "steel_pier", "thin_web_mesh", "three_span_plates"])
def test_so_do_other_peoples_models(shared, name):
    model = ifcopenshell.open(shared / "models/made" / f"{name}.ifc")
    assert unmet(model) == []
    assert 2 in unmet(without_materials(model))


@pytest.mark.parametrize(("names", "failed"), [("none", [2]), ("en", [2, 4]), ("ko", [2, 4])])
@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3"])
def test_a_model_of_proxies_needs_materials_too(schema, names, failed):
    model = written(export=Export("mesh", schema=schema, names=names))
    assert {element.is_a() for element in model.by_type("IfcElement")} == {"IfcBuildingElementProxy"}
    assert unmet(model) == []
    assert unmet(without_materials(model)) == failed


@pytest.mark.parametrize(
    ("name", "vague", "failed"),
    [("SM490", "Steel", [2, 3]), ("C27", "Concrete", [3]), ("C24", "Grey", [3, 5]), ("SD300", "Rebar", [6])],
)
def test_a_material_with_no_strength_in_its_name_fails(name, vague, failed):
    model = ifcopenshell.open(SAMPLES / "seismic_bridge.ifc")
    next(each for each in model.by_type("IfcMaterial") if each.Name == name).Name = vague
    assert unmet(model) == failed


def test_a_model_with_no_units_fails():
    model = written()
    model.by_type("IfcProject")[0].UnitsInContext = None
    assert unmet(model) == [1]


def test_a_second_xsd_engine_reads_the_patterns():
    xs = "{http://www.w3.org/2001/XMLSchema}"
    accepted = []
    for restriction in etree.fromstring(ids_file(MAPPINGS)).findall(f".//{xs}restriction"):
        schema = etree.Element(f"{xs}schema", nsmap={"xs": xs[1:-1]})
        element = etree.SubElement(schema, f"{xs}element", name="name")
        etree.SubElement(element, f"{xs}simpleType").append(restriction)
        accepts_name = etree.XMLSchema(schema).validate
        for name in ("강재 SM355B", "Steel", "C30/37", "SD400", "Girder G1"):
            accepted.append(accepts_name(etree.XML(f"<name>{name}</name>")))
            assert accepted[-1] == accepts(restriction[0].get("value"), name)
    assert any(accepted)


def test_the_command_adds_the_mappings_of_plugins_and_the_project(tmp_path, monkeypatch, capfd):
    site = install(tmp_path, monkeypatch, "plugin = Plugin(mappings=[Path(__file__).with_name('m.toml')])")
    (site / "m.toml").write_text('grades.SM355 = ["Plate <A> & \\u0007B", "+"]')
    (tmp_path / "office.toml").write_text('grades.SM460 = ["주부재 강판"]', "utf-8")
    (project := tmp_path / "project.toml").write_text('model.mappings = ["office.toml"]')
    assert run(["ids", "--project", str(project)]) == 0
    printed = capfd.readouterr().out
    assert run(["ids", "--project", str(project), "--out", str(tmp_path / "a.ids")]) == 0
    assert (tmp_path / "a.ids").read_text("utf-8") == printed
    asked = ids.open(str(tmp_path / "a.ids"), validate=True)
    for name in ("plate a b", "주부재강판"):
        model = written(replace(TINY, steel=name))
        assert (unmet(model), unmet(model, asked)) == ([2, 3], [])


def test_in_korean_only_the_words_differ():
    korean = built_in("ko")
    for own, english in zip(korean.specifications, built_in().specifications, strict=True):
        assert all(re.match("[^:]*[가-힣]", text) for text in (own.name, own.description, own.instructions))
        assert [str(each.value) for each in own.requirements] == [str(e.value) for e in english.requirements]


def known_grade(name):
    found = MAPPINGS.grades(name)
    try:
        return len(found) == 1 and bool(grade_of(Sourced(found[0], Origin.MATERIAL), Materials()))
    except Missing:
        return False


READERS = {
    "steel": (patterns.steel_grade(GRADES, []), known_grade),
    "concrete": (patterns.concrete_strength(), stated_strength),
    "bar": (patterns.bar_grade(), lambda name: bar_grade("", [name])),
}
ORDINARY = [
    *(
        f"{family}{number}"
        for family in ("SS", "SM", "SMA", "HSB", "SD", "S")
        for number in range(200, 900, 5)
    ),
    *(form.format(number) for form in ("C{}", "fck={}", "{} MPa", "콘크리트 {}MPa") for number in range(300)),
    *GRADES,
    *(
        "sm 490 y",
        "SM490YB",
        "SM355Y",
        "sm-355 c-tmc",
        "HSB380W",
        "KS D 3515 SM355B",
        "강재(SM355)",
        "SM355 t=20",
    ),
    *(
        "SM355/SM460",
        "SM3550",
        "PRISM355",
        "Steel",
        "",
        "Concrete C30/37",
        "C27.5",
        "C24 C27",
        "Béton C30/37",
    ),
    *("fck 27 MPa", "RC27", "SD400W", "SD 400 D25", "SD400/SD500"),
]


def accepts(pattern, name):
    return Restriction({"pattern": pattern}) == name


@pytest.mark.parametrize("kind", READERS)
def test_the_patterns_and_the_checker_agree_on_ordinary_names(kind):
    pattern, read = READERS[kind]
    understood = [name for name in ORDINARY if read(name)]
    assert len(understood) > 30
    assert [name for name in ORDINARY if accepts(pattern, name)] == understood


@pytest.mark.parametrize("kind", READERS)
def test_whatever_a_pattern_accepts_the_checker_reads(kind):
    pattern, read = READERS[kind]
    bits = [*" -./YB5ß²강", "37", "460", "SM", "SD", "C", "MPa", "TMC"]
    cores = {"steel": ["SM355", "SM490"], "concrete": ["C27", "27MPa"], "bar": ["SD400"]}[kind]
    extras = ["".join(each) for count in range(4) for each in product(bits, repeat=count)]
    names = [name for core in cores for extra in extras for name in (extra + core, core + extra)]
    accepted = [name for name in names if accepts(pattern, name)]
    assert len(accepted) > 1000
    assert [name for name in accepted if not read(name)] == []


@pytest.mark.parametrize(
    "name", ["Girder G1-2", "주거더 3", "Main_Beam", "Girder bearing 1", "Deck drain", "Cobweb"]
)
def test_a_proxys_name_is_read_as_the_checker_reads_it(name):
    pattern = patterns.ending_in([*MAPPINGS.role_words(Role.GIRDER), *MAPPINGS.role_words(Role.DECK)])
    assert accepts(pattern, name) == (MAPPINGS.role([name], "") in (Role.GIRDER, Role.DECK))
