import os
import shutil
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


@pytest.fixture(scope="session")
def browser():
    """Chromium from the PATH, or the one that IFC_CHECK_CHROMIUM names."""
    program = os.environ.get("IFC_CHECK_CHROMIUM") or shutil.which("chromium")
    if not program:
        pytest.skip("Chromium is absent: install it, or name it in IFC_CHECK_CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # Software WebGL, for machines with no GPU.
        flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"]
        # Only the 3D view needs it. Drawing every page through it costs several times as much.
        flags += ["--disable-gpu-compositing"]
        yield playwright.chromium.launch(executable_path=program, args=flags)
