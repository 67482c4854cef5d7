import socket
import sqlite3
import time
from contextlib import closing
from unittest import mock

import pytest

from ifc_check.cli.app import run
from ifc_check.service.access import session_for
from tests.served import TOKEN, empty_model

ROUTES = [
    *(
        ("GET", path)
        for path in ("/", "/openapi.json", "/page/main.js", "/page/setup", "/page/checks/a", "/nowhere")
    ),
    *(("GET", f"/v1/checks{path}") for path in ("", "/a", "/a/files/b", "/a/project", "/a/archive")),
    *(("POST", path) for path in ("/", "/v1/checks", "/v1/checks/a/reruns", "/page/checks/a/project")),
    ("DELETE", "/v1/checks/a"),
]


@pytest.mark.parametrize("authorization", [None, "Bearer wrong", f"Bearer {TOKEN}x", TOKEN, b"Bearer \xff"])
def test_every_route_but_the_health_check_needs_the_token(guarded, authorization):
    with guarded.client(headers={"Authorization": authorization} if authorization else {}) as client:
        assert {client.request(method, path).status_code for method, path in ROUTES} == {401}
        assert client.get("/healthz").status_code == 200
    assert guarded.http.get("/openapi.json").json()["security"] == [{"token": []}]


def test_signing_in_gives_a_cookie_that_is_not_the_token_and_that_ends(guarded):
    with guarded.client() as client:
        cookie = client.post("/", data={"token": TOKEN}).headers["set-cookie"]
        assert "HttpOnly" in cookie
        assert TOKEN not in cookie
        assert client.get("/v1/checks").status_code == 200
        assert client.get("/v1/checks", headers={"Origin": "http://other.example"}).status_code == 403
    now = int(time.time())
    for session in (session_for(TOKEN, now - 1), session_for("another", now + 999), f"{now + 999}."):
        with guarded.client(cookies={cookie.partition("=")[0]: session}) as client:
            assert client.get("/v1/checks").status_code == 401


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate", "Sec-Fetch-Dest": "iframe"},
        {"Host": "other.example", "Origin": "http://other.example", "Sec-Fetch-Site": "same-origin"},
        {"Host": "127.0.0.1.other.example"},
    ],
)
def test_another_sites_page_is_refused(inner, headers):
    with inner.client(headers=headers) as client:
        assert client.post("/v1/checks", files={"model": empty_model()}).status_code == 403
        assert client.delete("/v1/checks/a").status_code == 403
        assert client.get("/v1/checks/a/files/results.json").status_code == 403
        assert client.get("/").status_code == 403


def test_the_own_page_a_link_to_it_and_an_allowed_name_are_let_in(inner, guarded):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate", "Sec-Fetch-Dest": "document"}
    assert inner.http.get("/", headers=link).status_code == 200
    assert inner.http.get("/v1/checks", headers=link).status_code == 403
    files = [f"/v1/checks/a/files/{name}" for name in ("report.html", "results.json")]
    assert [inner.http.get(path, headers=link).status_code for path in files] == [404, 403]
    for host in ("localhost:9000", "[::1]:9000"):
        own = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
        assert inner.http.get("/v1/checks", headers=own).status_code == 200
    proxied = {"Host": "checks.example", "Origin": "https://checks.example"}
    assert guarded.http.get("/v1/checks", headers=proxied).status_code == 200
    assert guarded.http.get("/v1/checks", headers={"Host": "other.example"}).status_code == 403


def test_no_page_loads_from_elsewhere(inner):
    assert [inner.http.get(path).status_code for path in ("/docs", "/redoc")] == [404, 404]
    assert inner.http.get("/").headers["content-security-policy"].startswith("default-src 'self';")


def refusal(capsys, *flags):
    assert run(["serve", *map(str, flags)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    return line


@pytest.mark.parametrize(
    "flags",
    [("--host", host) for host in ("0.0.0.0", "::", "", "192.0.2.1", "localhost.example")]
    + [("--allow-host", "checks.example")],
)
def test_any_other_address_needs_a_token(capsys, monkeypatch, flags):
    monkeypatch.delenv("IFC_CHECK_TOKEN", raising=False)
    # The server is replaced, so that nothing is bound even if the guard fails.
    with mock.patch("ifc_check.service.server.serve") as serve:
        assert "needs a token" in refusal(capsys, *flags)
        serve.assert_not_called()
        assert run(["serve", *flags, "--token", TOKEN]) == 0
        serve.assert_called_once()


def test_a_port_in_use_is_one_line(capsys, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port} is in use" in refusal(capsys, "--port", port, "--data", tmp_path)


def test_a_second_server_on_one_folder_is_refused(capsys, inner):
    assert "another server is using" in refusal(capsys, "--port", 0, "--data", inner.data)


def test_an_unusable_data_folder_is_one_line_and_is_left_alone(capsys, tmp_path):
    (tmp_path / "file").touch()
    assert "jobs cannot be kept" in refusal(capsys, "--port", 0, "--data", tmp_path / "file")
    with closing(sqlite3.connect(tmp_path / "jobs.sqlite")) as database:
        database.execute("PRAGMA user_version = 2")
    assert "from a later version" in refusal(capsys, "--port", 0, "--data", tmp_path)
    (tmp_path / "jobs.sqlite").write_text("not a database " * 20)
    assert "not a database" in refusal(capsys, "--port", 0, "--data", tmp_path)
