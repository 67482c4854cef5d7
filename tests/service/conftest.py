import sys

import pytest

from tests.served import TOKEN, InnerServer, Server, empty_model


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("service") / "data", "--workers", "2") as running:
        yield running


@pytest.fixture(scope="session")
def start_inner(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("its workers are forked from the tests")
    return lambda **options: InnerServer(tmp_path_factory.mktemp("inner") / "data", **options)


@pytest.fixture(scope="module")
def inner(start_inner):
    with start_inner() as running:
        yield running


@pytest.fixture(scope="module")
def guarded(start_inner):
    with start_inner(token=TOKEN, max_upload_mb=1, allowed_hosts=("checks.example",)) as running:
        yield running


@pytest.fixture
def quick(server):
    return server.ended(server.submit(empty_model()))
