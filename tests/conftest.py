import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of acceptance inputs (models, cases, BCF schemas), which are not part of the project."""
    folder = Path(os.environ.get("IFC_CHECK_SHARED", ROOT.parent / "shared"))
    if not (folder / "models").is_dir():
        pytest.skip("acceptance inputs are absent: set IFC_CHECK_SHARED to the folder that holds them")
    return folder
