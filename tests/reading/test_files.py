import io
import re
import zipfile

import ifcopenshell
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.reading import limits, products
from ifc_check.reading.reader import read_models
from ifc_check.result import Result
from ifc_check.step import strings
from ifc_check.step.values import Verbatim
from ifc_check.writing.property_sets import checked_copy

NAME = "철근 주거더 G1"
ESCAPED = strings.encode(NAME)[1:-1]


def zipped(*members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members:
            archive.writestr(name, data)
    return buffer.getvalue()


def raw(encoding):
    return lambda text: text.replace(ESCAPED, NAME).encode(encoding)


def edited(old, new):
    return lambda text: text.replace(old, new).encode()


SAVED = {
    "byte-order mark": raw("utf-8-sig"),
    "raw UTF-8": raw("utf-8"),
    "raw CP949": raw("cp949"),
    "UTF-16": raw("utf-16"),
    "UTF-16 big-endian, unmarked": raw("utf-16-be"),
    "CP949 header over UTF-8 data": lambda text: raw("utf-8")(text).replace(b"2;1", "도면".encode("cp949")),
    "CRLF": edited("\n", "\r\n"),
    "CR": edited("\n", "\r"),
    "one line": edited("\n", ""),
    "wrapped": edited(",", " ,\n\t"),
    "wrapped inside a string": edited("G1", "G\r\n1"),
    "lone backslash": edited("FILE_NAME(''", "FILE_NAME('C:\\교량\\X2\\'"),
    "stray apostrophe in the header": edited("FILE_NAME(''", "FILE_NAME('the pier's'"),
    "comments": edited(";\n", "; /* it's #999; FILE_SCHEMA(('IFC9')) */\n"),
    "comment in a record": edited("IFCBEAM(", "IFCBEAM /* ) */ ( /* 'a', */"),
    "repeated header lines": lambda text: re.sub(
        r"(?m)^(FILE_|HEADER|ISO).*\n", r"\g<0>\g<0>", text
    ).encode(),
    "repeated record": lambda text: re.sub(r"(?m)^.*IFCBEAM.*\n", r"\g<0>\g<0>", text).encode(),
    "two data sections": edited("#5=", "ENDSEC;\nDATA;\n#5="),
    "mixed case": edited("IFCBEAM", "IfcBeam"),
    "padding at the end": lambda text: text.encode() + b"\x1a\0\0",
    "release candidate": edited("'IFC4'", "'IFC4x3_RC2'"),
    "zipped": lambda text: zipped(("../../교량.IFC", text), ("__MACOSX/._a.ifc", "x"), ("notes.xml", "<a/>")),
}


@pytest.fixture
def clean(draft):
    draft.element(draft.box(), Name=NAME)
    return draft.text()


@pytest.mark.parametrize("form", SAVED)
def test_however_it_was_saved_it_reads_the_same(clean, tmp_path, measure, form):
    path = tmp_path / "교량 모델.IFC"
    path.write_bytes(SAVED[form](clean))
    model = read_models([path])
    assert [(e.name, e.ifc_class, e.problem) for e in model.elements] == [(NAME, "IfcBeam", "")]
    assert measure.bounds(model) == approx([-50, -100, 0, 50, 100, 3000])
    assert model.notes == ()
    assert model.files[0].step == (clean.encode() if form == "zipped" else path.read_bytes())


@pytest.mark.parametrize("form", [form for form in SAVED if form not in ("zipped", "release candidate")])
def test_however_it_was_saved_another_program_opens_the_checked_copy(clean, tmp_path, form):
    path = tmp_path / "checked.ifc"
    path.write_bytes(checked_copy(SAVED[form](clean), Result(status="incomplete"), 0))
    copy, original = ifcopenshell.open(path), ifcopenshell.file.from_string(clean)
    assert copy.by_type("IfcBeam")[0].Name == NAME
    assert sorted(map(str, copy)) == sorted(map(str, original))


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (rb"\X2\AC70B354\X0\ \X4\0001F600\X0\ ", "거더 😀 "),
        (rb"Stra\X\DFe Br\S\|cke it''s a\\b c:\d", "Straße Brücke it's a\\b c:\\d"),
        (rb"\PE\\S\P", "а"),
        (rb"\X\B0\X\C5\X\B4\X\F5", "거더"),
        ("Brücke über Ägypten".encode("cp1252"), "Brücke über Ägypten"),
        ("똠방 철근".encode("cp949"), "똠방 철근"),
    ],
)
def test_strings(written, text):
    assert strings.decode(written, strings.raw_encoding(written)) == text


BROKEN = {
    "is empty": lambda text: b" \n",
    "not an IFC file": lambda text: b"%PDF-1.7 \xff\xfe",
    "not an IFC2X3, IFC4 or IFC4X3 file": edited("'IFC4'", "'AUTOMOTIVE_DESIGN'"),
    "truncated .it has no DATA": lambda text: text[:60].encode(),
    "truncated .it does not end": lambda text: text[: len(text) // 2].encode(),
    "truncated .it does not end with END": edited("END-ISO-10303-21;", ""),
    "truncated or damaged .it refers to": lambda text: re.sub(r"(?m)^#[1-4]=.*\n", "", text).encode(),
    "its schema is ''": lambda text: b"ISO-10303-21;" + b"/* " * 33000 + b"ENDSEC;DATA;",
    "no DATA section": lambda text: b"ISO-10303-21;" + b"ENDSEC;/*" * 11000,
    "a value is left out": edited("IFCBEAM(", "IFCBEAM(,"),
    "holds no geometry": lambda text: b"<ifc><header/><decomposition/></ifc>",
    "damaged at line 12": edited("#5=", "#5 "),
    "two different entities": edited("#5=", "#4="),
    "nested more than 32": edited("IFCBEAM(", "IFCBEAM(" + "(" * 10000),
    "holds 2 IFC files": lambda text: zipped(("a.ifc", text), ("b.ifc", text)),
    "holds 0 IFC files": lambda text: zipped(("a.txt", text)),
    "damaged archive": lambda text: zipped(("a.ifc", text))[:-30],
    "unusual compression": lambda text: zipped(("a.ifc", text), method=zipfile.ZIP_BZIP2),
    "XML, but not ifcXML": lambda text: b"<html/>",
}


def refused(cause, *paths):
    with pytest.raises(InputError, match=cause) as caught:
        read_models(paths)
    assert "\n" not in str(caught.value)
    assert str(paths[-1]) in str(caught.value)


@pytest.mark.parametrize("cause", BROKEN)
def test_a_bad_file_is_refused_in_one_line(clean, tmp_path, cause):
    path = tmp_path / "bad.ifc"
    path.write_bytes(BROKEN[cause](clean))
    refused(cause, path)


def test_a_path_that_is_no_model(draft, tmp_path):
    refused("does not exist", tmp_path / "absent.ifc")
    refused("is a folder", tmp_path)
    refused("name each model once", draft.saved("a.ifc"), draft.saved("b.ifc"))


def test_a_lost_solid_costs_its_element_but_a_lost_element_the_file(draft):
    draft.element(draft.box(), Verbatim("#999"))
    model = draft.read()
    assert "#999 is missing" in model.elements[0].problem
    assert "#999" in model.notes[0]
    draft.RelContainedInSpatialStructure(RelatedElements=[Verbatim("#999")])
    refused("missing entity #999", draft.saved())


def test_limits_on_size(draft, clean, tmp_path, monkeypatch):
    monkeypatch.setattr(products, "MAX_ELEMENTS", 0)
    refused("more than 0 elements", draft.saved())
    monkeypatch.setattr(limits, "MAX_BYTES", 1 << 20)
    large = clean + " " * (1 << 20)
    for name, data in (("large.ifc", large.encode()), ("bomb.ifczip", zipped(("a.ifc", large)))):
        (tmp_path / name).write_bytes(data)
        refused("more than 1 MB", tmp_path / name)


def test_a_placement_in_itself(draft):
    draft.element(
        draft.box(), ObjectPlacement=draft.LocalPlacement(Verbatim(f"#{draft.last + 1}"), draft.origin)
    )
    refused("placement #.* is nested in itself", draft.saved())


def test_placements_too_deep(draft):
    placement = None
    for _ in range(100):
        placement = draft.LocalPlacement(placement, draft.origin)
    draft.element(draft.box(), ObjectPlacement=placement)
    refused("nested more than 64 deep", draft.saved())


def test_assemblies_in_each_other(draft):
    a, b = draft.element(draft.box()), draft.element(draft.box())
    draft.RelAggregates(RelatingObject=a, RelatedObjects=[b])
    draft.RelAggregates(RelatingObject=b, RelatedObjects=[a])
    refused("assembly #.* is nested in itself", draft.saved())


def test_a_mapped_item_in_itself(draft):
    operator = draft.CartesianTransformationOperator3D(None, None, draft.point(0, 0, 0))
    draft.element(draft.mapped(Verbatim(f"#{draft.last + 3}"), operator))
    refused("mapped item #.* is nested in itself", draft.saved())


def test_mapped_items_that_double_at_each_level(draft):
    item, operator = draft.box(), draft.CartesianTransformationOperator3D(None, None, draft.point(0, 0, 0))
    for _ in range(40):
        item = draft.MappedItem(
            draft.RepresentationMap(draft.origin, draft.representation(item, item)), operator
        )
    draft.element(item)
    refused("more than 100000 solids", draft.saved())


@pytest.mark.parametrize("loops", [False, True])
def test_profiles_that_double_at_each_level_or_hold_themselves(draft, loops):
    profile = Verbatim(f"#{draft.last + 1}") if loops else draft.profile("Circle", None, 5.0)
    for _ in range(40):
        profile = draft.profile("Composite", [profile, profile])
    draft.element(draft.extruded(profile))
    assert "nested" in draft.read().elements[0].problem


@pytest.mark.parametrize(("limit", "what"), [("MAX_RECORDS", "records"), ("MAX_TRIANGLES", "triangles")])
def test_limits_on_counts(draft, monkeypatch, limit, what):
    draft.element(draft.box())
    monkeypatch.setattr(limits, limit, 11)
    with pytest.raises(InputError, match=f"more than 11 {what}"):
        draft.read()


def test_running_out_of_memory_is_a_refusal(draft, monkeypatch):
    monkeypatch.setattr(products, "physical", lambda file: bytes(1 << 60))
    with pytest.raises(InputError, match="more memory"):
        draft.read()
