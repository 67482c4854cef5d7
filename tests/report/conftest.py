from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

# Software WebGL is slow on a busy machine.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def opened(browser, tmp_path_factory):
    """Opens a report with the network off, and fails on any error or request that it makes."""

    @contextmanager
    def open_report(content, address="", before="", **options):
        path = tmp_path_factory.mktemp("report") / "report.html"
        path.write_bytes(content)
        usual = {"offline": True, "reduced_motion": "reduce", "viewport": {"width": 920, "height": 460}}
        with browser.new_context(**usual | options) as context:
            page, problems = context.new_page(), []
            page.on("console", lambda message: message.type == "error" and problems.append(message.text))
            page.on("pageerror", lambda error: problems.append(str(error)))
            page.on(
                "request", lambda sent: sent.url.startswith(("file:", "data:")) or problems.append(sent.url)
            )
            if before:
                page.add_init_script(before)
            page.goto(path.as_uri() + address)
            yield page
            assert problems == []

    return open_report
