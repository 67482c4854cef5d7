import pytest

from ifc_check.service.disk import plain_name
from tests.served import TOKEN, empty_model, slow_model, wait_for, zipped

MODEL = empty_model()
FORM = {"Content-Type": "multipart/form-data; boundary=cut"}
OPENING = b'--cut\r\nContent-Disposition: form-data; name="model"; filename="a.ifc"\r\n\r\n'


MALFORMED = {
    "no model was sent": {"project": ""},
    "bridge.ifc is empty": {"model": b""},
    "it is not an IFC file": {"model": b"%PDF-1.7" * 50_000},
    "not ifcXML": {"model": b"<html></html>"},
    "no IFC file": {"model": zipped("notes.txt", "")},
    "damaged archive": {"model": zipped("a.ifc", MODEL)[:-30]},
    "(it does not start with ISO-10303-21)": {"model": zipped("a.ifc", "notes")},
    "bridge.ifc is empty: export": {"model": zipped("a.ifc", "")},
    "truncated or damaged at line 1": {"model": b"<ifcXML><IfcProject"},
    "bridge.ifc cannot be read: it is truncated": {"model": MODEL[:-30]},
    "does not end with END-ISO-10303-21": {"model": slow_model()[:-30]},
    "my-project: not valid TOML": {"model": MODEL, "project": "[deck"},
    "Did you mean deck.pavement_mm?": {"model": MODEL, "project": "[deck]\npavment_mm = 80"},
    "my-project: it holds more than 1 MB": {"model": MODEL, "project": "#" * 1_100_000},
    "my-mappings: unknown key": {"model": MODEL, "mappings": "wrods = 1"},
    "my-forces: no rows of forces": {"model": MODEL, "forces": "a,b\n1,2"},
    "my-previous cannot be used as the previous issues": {"model": MODEL, "previous": zipped("a.txt", "")},
    "unknown field 'projekt'": {"model": MODEL, "projekt": ""},
    "bcf_version cannot be '4'": {"model": MODEL, "data": {"bcf_version": "4"}},
    "모델이 없습니다": {"project": "", "data": {"lang": "ko"}},
}


@pytest.mark.parametrize("cause", MALFORMED)
def test_a_malformed_upload_is_refused_with_its_cause_and_leaves_nothing(inner, cause):
    before = inner.stored()
    response = inner.post(**MALFORMED[cause])
    assert response.status_code == 422
    assert cause in response.json()["detail"]
    assert str(inner.data) not in response.text
    assert inner.stored() <= before


@pytest.mark.parametrize(
    ("status", "cause", "request_parts"),
    [
        (422, "no model", {}),
        (415, "not multipart", {"content": MODEL}),
        (400, "not a whole multipart", {"content": OPENING + MODEL, "headers": FORM}),
        (400, "not a whole multipart", {"content": b"nonsense", "headers": FORM}),
        (422, "the same model", {"files": [("model", MODEL), ("model", MODEL)]}),
        (422, "more than one project", {"files": [("model", MODEL), ("project", b""), ("project", b"")]}),
        (413, "more than 100 parts", {"files": [("model", b"")] * 101}),
    ],
)
def test_a_malformed_form_is_refused(inner, status, cause, request_parts):
    response = inner.http.post("/v1/checks", **request_parts)
    assert response.status_code == status
    assert cause in response.json()["detail"]


@pytest.mark.parametrize("way", ["absolute", "relative"])
def test_a_project_file_cannot_name_a_file_on_the_server(inner, tmp_path, way):
    (tmp_path / "private.toml").write_text("private_key = 1")
    path = tmp_path / "private.toml" if way == "absolute" else "../../../jobs.sqlite"
    response = inner.post(MODEL, project=f"[model]\nmappings = ['{path}']")
    assert response.status_code == 422
    assert response.json()["detail"].startswith("model.mappings names")
    assert "private_key" not in response.text


@pytest.mark.parametrize(
    ("uploaded", "plain"),
    [
        ("C:\\Users\\교량\\A교.ifc", "A교.ifc"),
        ("\u1100\u116d.ifc", "교.ifc"),
        ("한강\u3000교\xa0A.ifc", "한강\u3000교\xa0A.ifc"),
        ("..", "model.ifc"),
        ("a/", "model.ifc"),
        ('a"\r\n\0\u202e:.ifc', "a______.ifc"),
        ("NUL.ifc", "_NUL.ifc"),
        (".hidden.ifc. ", "hidden.ifc"),
        ("교" * 300 + ".ifc", "교" * 65 + ".ifc"),
    ],
)
def test_a_name_is_made_plain(uploaded, plain):
    assert plain_name(uploaded, "model.ifc") == plain


@pytest.mark.parametrize("is_chunked", [False, True])
@pytest.mark.parametrize("connection", ["keep-alive", "close"])
def test_an_oversized_upload_is_refused_whether_or_not_it_declares_its_size(guarded, is_chunked, connection):
    chunks = [OPENING, *[b"x" * 65536] * 100, b"\r\n--cut--\r\n"]
    headers = FORM | {"Connection": connection, "Authorization": f"Bearer {TOKEN}"}
    before = guarded.stored()
    with guarded.client(headers=headers) as client:
        response = client.post("/v1/checks", content=iter(chunks) if is_chunked else b"".join(chunks))
    assert ("content-length" not in response.request.headers) == is_chunked
    assert response.status_code == 413
    assert "the limit is 1 MB" in response.json()["detail"]
    assert guarded.stored() <= before


def test_an_upload_that_breaks_off_leaves_nothing(inner, caplog):
    before = inner.stored()

    def body():
        yield OPENING + MODEL
        wait_for(lambda: inner.stored() - before)
        raise LookupError

    with inner.client() as client, pytest.raises(LookupError):
        client.post("/v1/checks", content=body(), headers=FORM)
    wait_for(lambda: inner.stored() <= before)
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize(
    ("naming", "name"),
    [
        (b"filename=\"=?utf-8?B?6rWQLmlmYw==?=\"; filename*=utf-8''%EA%B5%90.ifc", "교.ifc"),
        (b"filename*=UTF-8'ko'..%2F%EA%B5%90.ifc", "교.ifc"),
        (b'filename="%EA%B5%90%201.ifc"', "교 1.ifc"),
        ('filename="교.ifc"'.encode("cp949"), "교.ifc"),
        (b'filename="100%25 30%ab.ifc"', "100%25 30%ab.ifc"),
    ],
    ids=[".NET", "old requests", "aiohttp", "curl on Korean Windows", "per cent signs"],
)
def test_a_name_is_read_as_each_client_spells_it(inner, naming, name):
    body = OPENING.replace(b'filename="a.ifc"', naming) + b"\r\n--cut--\r\n"
    response = inner.http.post("/v1/checks", content=body, headers=FORM)
    assert response.json()["detail"].startswith(f"{name} is empty")


def test_a_field_left_blank_is_not_given(inner):
    blank = dict.fromkeys(("lang", "bcf_version", "project", "forces"), "")
    state = inner.ended(inner.submit(MODEL, data=blank))
    assert (state["state"], state["lang"], state["bcf_version"]) == ("done", "en", "2.1")
