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
