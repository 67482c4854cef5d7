import ifcopenshell
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.reading.elements import Property
from ifc_check.reading.reader import read_models

NAME = "주거더 & it's"


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "model.ifcXML").write_bytes(data)
        return read_models([tmp_path / "model.ifcXML"])

    return read


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "EUC-KR"])
@pytest.mark.parametrize(("schema", "volumes"), [("IFC2X3", [30e6]), ("IFC4", [30e6, 1e5])])
def test_both_styles(read, xml_samples, measure, schema, volumes, encoding):
    model = read(xml_samples[schema].decode().replace("UTF-8", encoding).encode(encoding))
    (beam,) = model.elements
    assert (beam.name, beam.problem, beam.assemblies[0].name) == (NAME, "", "G1")
    assert beam.properties == (Property("Plate", "t", 14, "mm"),)
    assert [measure.volume(solid) for solid in beam.solids] == approx(volumes)
    step = ifcopenshell.file.from_string(model.files[0].step.decode())
    assert (model.files[0].schema, step.schema, step.by_id(beam.entity).Name) == (schema, schema, NAME)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"</ifcXML>", b"", "truncated"),
        (b'ref="beam"', b'ref="other"', "missing entity"),
        (b"IfcTriangulatedFaceSet", b"IfcAlignmentCurve", "IfcAlignmentCurve at line"),
        (b"IsDefinedBy", b"IsKnownBy", "IfcBeam has no IsKnownBy"),
    ],
)
def test_what_cannot_be_carried_over_is_refused(read, xml_samples, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(xml_samples["IFC4"].replace(old, new))


def test_entities_are_not_expanded(read, xml_samples, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("text from another file")
    doctype = f'<!DOCTYPE a [<!ENTITY other SYSTEM "{other.as_uri()}">]><ex:iso_10303_28 '.encode()
    data = xml_samples["IFC2X3"].replace(b"<ex:iso_10303_28 ", doctype).replace(b">G1<", b">&other;<")
    with pytest.raises(InputError, match="document type"):
        read(data)


@pytest.mark.parametrize("declared", ["UTF-8", "ks_c_5601-1987", "EUC-KR"])
def test_cp949_whatever_is_declared(read, xml_samples, declared):
    text = xml_samples["IFC4"].decode().replace("UTF-8", declared).replace("주거더", "똠방 주거더")
    assert read(text.encode("cp949")).elements[0].name == f"똠방 {NAME}"


@pytest.mark.parametrize("release", ["IFC4/3/ADD2", "IFC4_3/ifcXML", "IFC4x3/ADD2"])
def test_the_namespaces_of_ifc4x3(read, xml_samples, release):
    model = read(
        xml_samples["IFC4"].replace(b"IFC4/Add2", release.encode()).replace(b"IfcBeam", b"IfcBearing")
    )
    assert (model.files[0].schema, model.elements[0].ifc_class) == ("IFC4X3_ADD2", "IfcBearing")


def test_a_relationship_may_be_referred_to_before_it_is_written(read, xml_samples):
    early = (
        b'<IfcPlate><IsDefinedBy><IfcRelDefinesByProperties ref="r"/></IsDefinedBy></IfcPlate><IfcProject '
    )
    opening = b'<IfcRelDefinesByProperties GlobalId="0000000000000000000005">'
    listed = b'<IfcRelDefinesByProperties id="r"><RelatedObjects><IfcBeam ref="beam"/></RelatedObjects>'
    model = read(xml_samples["IFC4"].replace(b"<IfcProject ", early).replace(opening, listed))
    assert [element.properties for element in model.elements] == [(Property("Plate", "t", 14, "mm"),)] * 2


def test_long_lists_and_entities_written_deep_inside_each_other(read, xml_samples):
    deep = b"<IfcLocalPlacement>" + b"<PlacementRelTo xsi:type='IfcLocalPlacement'>" * 600
    deep += b"</PlacementRelTo>" * 600 + b"</IfcLocalPlacement></ifcXML>"
    data = xml_samples["IFC4"].replace(b"</ifcXML>", deep).replace(b"1 3 2 ", b"1 3 2" + b" " * 11_000_000)
    assert len(read(data).elements[0].solids) == 2


def test_rows_of_unequal_length_are_told_by_their_positions(read, xml_samples):
    items = "".join(
        f'<IfcPositiveInteger-wrapper pos="{position}">{index}</IfcPositiveInteger-wrapper>'
        for index, position in enumerate(["0 0", "0 1", "0 2", "1 0", "1 1", "1 2", "1 3"], 1)
    )
    name = "IfcIndexedPolygonalFaceWithVoids"
    face = f"<{name}><InnerCoordIndices>{items}</InnerCoordIndices></{name}></ifcXML>"
    assert (
        b"((1,2,3),(4,5,6,7))" in read(xml_samples["IFC4"].replace(b"</ifcXML>", face.encode())).files[0].step
    )
