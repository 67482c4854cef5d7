from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

# Software WebGL is slow on a busy machine.
expect.set_options(timeout=30_000)
_NO_WEBGL = "if (location.pathname.endsWith('flat.html')) HTMLCanvasElement.prototype.getContext = () => null"


class Tab:
    """A page that notes every error, and every request beyond its own file."""

    def __init__(self, context):
        self.page, self.problems = context.new_page(), []
        note = self.problems.append
        self.page.on("console", lambda message: message.type == "error" and note(message.text))
        self.page.on("pageerror", lambda error: note(str(error)))
        self.page.on("request", lambda sent: sent.url.startswith(("file:", "data:")) or note(sent.url))
        self.send = context.new_cdp_session(self.page).send


@pytest.fixture(scope="session")
def opened(browser, tmp_path_factory):
    """Opens a report with the network off, and fails on any error or request that it makes.

    Tabs are used again, since starting one costs more than most tests.
    """
    idle = []

    @contextmanager
    def open_report(content, address="", size=(920, 400), webgl=True, scripts=True):
        path = tmp_path_factory.mktemp("report") / ("report.html" if webgl else "flat.html")
        path.write_bytes(content)
        tab = idle.pop() if idle else Tab(context)
        tab.send("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        tab.page.emulate_media(media="null")
        tab.page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
        tab.page.goto(path.as_uri() + address)
        yield tab.page
        assert tab.problems == []
        idle.append(tab)

    with browser.new_context(offline=True, reduced_motion="reduce") as context:
        context.add_init_script(_NO_WEBGL)
        yield open_report
