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


@pytest.fixture(scope="session")
def devices(browser):
    """A desk and a phone. Their pages share a cache, which saves each test a second or two."""
    return {
        False: browser.new_context(viewport={"width": 1366, "height": 768}),
        True: browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True),
    }


@pytest.fixture
def visit(devices, server, server_log):
    """Opens a page. The test fails on an outside request, a console error or a traceback."""
    pages, faults, logged = [], [], len(server_log.read_text())

    def watch_console(message):
        if message.type == "error" and not message.location["url"].endswith(STREAMLIT_PROBES):
            faults.append(message.text)

    def open_page(path="", scenario=None, *, address=server, phone=False, line=None, **options):
        pages.append(page := devices[phone].new_page())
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
    for page in pages:
        # The tests share a browser, which would hand one test's talk to the next.
        if not page.is_closed() and page.url.startswith("http"):
            page.evaluate("localStorage.removeItem('becsi-talk')")
        page.close()
    assert faults == []
    assert "Traceback" not in server_log.read_text()[logged:]
