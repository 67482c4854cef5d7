import pytest

from tests.served import TOKEN, Server, empty_model, small_model

PROJECT = "# Agreed with the owner\n[traffic]\nadtt = 2000  # from the survey\n"


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    flags = ("--workers", "1", "--max-queue", "50")
    with Server(tmp_path_factory.mktemp("service") / "data", *flags) as running:
        yield running


@pytest.fixture(scope="session")
def guarded(tmp_path_factory):
    """With a token and tight limits."""
    flags = ("--workers", "1", "--max-queue", "1", "--max-upload-mb", "1", "--allow-host", "checks.example")
    with Server(tmp_path_factory.mktemp("guarded") / "data", *flags, token=TOKEN) as running:
        yield running


@pytest.fixture(scope="session")
def done(server):
    """A finished check of a small bridge."""
    job = server.submit(small_model(), "한강 교.ifc", project=("office.toml", PROJECT))
    state = server.ended(job)
    assert state["state"] == "done", state
    return state


@pytest.fixture
def quick(server):
    return server.ended(server.submit(empty_model()))
