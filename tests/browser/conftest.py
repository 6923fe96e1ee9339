from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from becsi_core import to_link
from scripts.browser import chromium, serving, settle

expect.set_options(timeout=20_000)

# Streamlit finds its server by first asking below the page's own path, which answers 404.
STREAMLIT_PROBES = ("/_stcore/health", "/_stcore/host-config")


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("server") / "log"


@pytest.fixture(scope="session")
def server(server_log):
    with server_log.open("wb") as log, serving(log=log) as running:
        yield running.address


@pytest.fixture
def visit(browser, server, server_log):
    """Opens a page. The test fails on an outside request, a console error or a traceback."""
    contexts, faults, logged = [], [], len(server_log.read_text())

    def watch_console(message):
        if message.type == "error" and not message.location["url"].endswith(STREAMLIT_PROBES):
            faults.append(message.text)

    def open_page(path="", scenario=None, *, address=server, phone=False, line=None, **options):
        size = {"width": 390, "height": 800} if phone else {"width": 1366, "height": 768}
        contexts.append(browser.new_context(viewport=size, has_touch=phone))
        page = contexts[-1].new_page()
        if line:
            line.connect(page)
        own = (address, "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.on("console", watch_console)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        query = urlencode({"s": to_link(scenario), **options} if scenario else options)
        page.goto(f"{address}/{path}{'?' * bool(query)}{query}")
        settle(page)
        return page

    open_page.faults = faults
    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
    assert "Traceback" not in server_log.read_text()[logged:]
