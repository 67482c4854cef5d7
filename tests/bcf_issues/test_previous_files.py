"""Other tools' archives, through --previous."""

import io
import zipfile

import pytest
from bcf.bcfxml import load
from lxml import etree

from ifc_check.errors import InputError
from ifc_check.writing.bcf import container, read_previous
from tests.issues import VERSIONS, assert_valid, result, topics, unzipped, web, written, zipped

SAMPLES = [
    "v2.1_bimsync_single_visible_wall",
    "v2.1_iabi_maximum_information",
    "v2.1_solibri_one_part_visible",
    "v3.0_aconex_single_visible_wall",
    "v3.0_bimsync_document_reference_external",
    "v3.0_bimsync_topics_with_different_models",
]
ID, VIEW, DOCUMENT = (f"{digit * 8}-1111-1111-1111-111111111111" for digit in "abc")
FAULT = result(web())


def archive(body="<Title>Theirs</Title>", after="", version="2.1", prologue="", **files):
    markup = f'{prologue}<Markup><Topic Guid="{ID}">{body}</Topic>{after}</Markup>'
    return zipped({"bcf.version": f'<Version VersionId="{version}"/>', f"{ID}/markup.bcf": markup} | files)


def values(topic):
    """Those of its markup and views, in a form that neither version changes."""
    found = set()
    for root in (topic.root, *topic.views):
        for value in (str(v).strip().lower() for v in root.xpath("//text() | //@*[not(namespace-uri())]")):
            try:
                found.add(float(value))
            except ValueError:
                found.add(value)
    return found - {""}


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", SAMPLES)
def test_nothing_of_a_published_sample_is_lost(shared, tmp_path, name, version):
    sample = (shared / "bcf" / "samples" / f"{name}.bcf").read_bytes()
    there = written(FAULT, sample, version)
    back = written(FAULT, there, name[1:4])
    assert written(FAULT, there, version) == there
    for content in (there, back):
        assert_valid(content, shared)
        kept = {topic.guid.lower(): topic for topic in topics(content)}
        assert len(kept) == len(topics(sample)) + 1
        for old in topics(sample):
            new = kept[old.guid.lower()]
            assert (new.title, new.comments, new.snapshots) == (old.title, old.comments, old.snapshots)
            paths = "//Selection/*/@IfcGuid", "//Exceptions/*/@IfcGuid", "//Color//@IfcGuid", "count(//X)"
            assert [list(map(v.xpath, paths)) for v in new.views] == [
                list(map(v.xpath, paths)) for v in old.views
            ]
            assert content is there or values(old) <= values(new)
        attached = {
            data for n, data in unzipped(sample).items() if n.endswith((".ifc", ".json", "markup.xsd"))
        }
        assert attached <= set(unzipped(content).values())
    (tmp_path / "issues.bcf").write_bytes(there)
    with load(tmp_path / "issues.bcf") as opened:
        assert sum(len(topic.viewpoints) for topic in opened.topics.values()) == sum(
            len(topic.views) for topic in kept.values()
        )


def test_what_only_3_0_holds_comes_back_from_2_1(shared):
    vectors = "".join(
        f"<{tag}><X>1</X><Y>2</Y><Z>3</Z></{tag}>"
        for tag in ("CameraViewPoint", "CameraDirection", "CameraUpVector")
    )
    camera = f"{vectors}<FieldOfView>20</FieldOfView><AspectRatio>1.25</AspectRatio>"
    camera = f"<PerspectiveCamera>{camera}</PerspectiveCamera>"
    files = {
        f"{ID}/v.bcfv": f"<VisualizationInfo>{camera}</VisualizationInfo>",
        "documents.xml": f'<DocumentInfo><Documents><Document Guid="{DOCUMENT}"><Filename>도면.pdf</Filename>'
        "<Description>Sheet 7</Description></Document></Documents></DocumentInfo>",
        f"Documents/{DOCUMENT}": "drawing",
    }
    body = (
        f"<DocumentReferences><DocumentReference><DocumentGuid>{DOCUMENT}</DocumentGuid></DocumentReference>"
        f'</DocumentReferences><Viewpoints><ViewPoint Guid="{VIEW}"><Viewpoint>v.bcfv</Viewpoint>'
        "</ViewPoint></Viewpoints>"
    )
    old = written(result(), archive(body, version="3.0", **files))
    assert (
        unzipped(old)[topics(old)[0].root.findtext(".//ReferencedDocument").removeprefix("../")] == b"drawing"
    )
    new = written(result(), old, "3.0")
    for content in (old, new):
        assert_valid(content, shared)
    assert topics(new)[0].views[0].xpath("//FieldOfView/text() | //AspectRatio/text()") == ["20.0", "1.25"]
    assert etree.fromstring(unzipped(new)["documents.xml"]).xpath("//Document/*/text()") == [
        "도면.pdf",
        "Sheet 7",
    ]
    assert unzipped(new)[f"documents/{topics(new)[0].root.findtext('.//DocumentGuid')}"] == b"drawing"


@pytest.mark.parametrize("version", VERSIONS)
def test_a_sloppy_file_is_made_valid_and_what_has_no_field_is_set_aside(shared, version):
    body = "<Index>first</Index><DueDate>next week</DueDate><Cost>12\x0b만원</Cost><Title> </Title>"
    comment = '<Comment Guid="7"><Date>2020-01-02 03:04</Date><Comment>Kept</Comment></Comment>'
    component = '<Component IfcGuid="x" Selected="true"/>'
    view = f"<VisualizationInfo><Components>{component}</Components></VisualizationInfo>"
    files = unzipped(
        archive(body, comment, prologue="\n", **{f"{ID}/Viewpoint.bcfv": view, f"{ID}/snapshot.png": "png"})
    )
    content = written(
        result(), zipped({"export\\" + n.replace("/", "\\"): d for n, d in files.items()}), version
    )
    assert_valid(content, shared)
    (topic,) = topics(content)
    assert (topic.comments, topic.snapshots, len(topic.views)) == (["Kept"], [b"png"], 1)
    assert all(text in topic.files["kept.txt"].decode() for text in ("first", "next week", "Cost: 12 만원"))
    assert written(result(), content, version) == content


@pytest.mark.parametrize(
    ("declared", "used"),
    [
        ("utf-16", "utf-16"),
        ("utf-16", "utf-8"),
        ("utf-8", "utf-8-sig"),
        ("utf-8", "cp949"),
        ("euc-kr", "euc-kr"),
    ],
)
def test_korean_is_read_however_it_was_saved(declared, used):
    markup = (
        f'<?xml version="1.0" encoding="{declared}"?><Markup><Topic><Title>받침 교체</Title></Topic></Markup>'
    )
    assert read_previous(zipped({f"{ID}/markup.bcf": markup.encode(used)})).topics[0].title == "받침 교체"


def test_entry_names_cannot_leave_the_archive():
    files = unzipped(
        written(result(), archive(**{"../../up.txt": "1", "/root.txt": "2", "C:\\drive.txt": "3"}))
    )
    assert [files[name] for name in ("up.txt", "root.txt", "C_/drive.txt")] == [b"1", b"2", b"3"]


def _with_two_entries_of_one_name():
    buffer = io.BytesIO(archive())
    with zipfile.ZipFile(buffer, "a") as opened:
        opened.writestr(f"./{ID}/markup.bcf", "other")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a zip"),
        (archive()[:-30], "damaged"),
        (archive()[:60] + b"???" + archive()[63:], "damaged"),
        (zipped({"model.ifc": ""}), "no bcf.version"),
        (archive("<Title>"), "not well-formed"),
        (archive(after="<Topic/>"), "exactly one topic"),
        (archive(**{"copy/markup.bcf": f'<Markup><Topic Guid="{ID.upper()}"/></Markup>'}), "twice"),
        (archive("<Title>&a;</Title>", prologue='<!DOCTYPE Markup [<!ENTITY a "text">]>'), "entities"),
        (_with_two_entries_of_one_name(), "two different files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_kept_whole_is_refused(content, cause):
    with pytest.raises(InputError, match=f"old.bcf cannot be used.*{cause}"):
        read_previous(content, "old.bcf")


def test_an_external_entity_is_not_read(tmp_path):
    (tmp_path / "own.txt").write_text("<unclosed>")
    prologue = f'<!DOCTYPE Markup [<!ENTITY a SYSTEM "{(tmp_path / "own.txt").as_uri()}">]>'
    with pytest.raises(InputError, match="entities"):
        read_previous(archive("<Title>&a;</Title>", prologue=prologue))


def test_the_unpacked_size_is_capped(monkeypatch):
    monkeypatch.setattr(container, "MOST_BYTES", 1 << 20)
    with pytest.raises(InputError, match="more than 1 MB"):
        read_previous(archive(zeros=bytes(1 << 20)))


def test_an_absent_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.bcf cannot be opened"):
        read_previous(tmp_path / "absent.bcf")
