"""Browser tabs with the probes loaded, and a server that is past its warm-up."""

import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page

from becsi_core import Scenario, to_link
from scripts.browser import Server, serving, settle


def new_tab(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.add_init_script(path=Path(__file__).with_name("probes.js"))
    return page


def open_tab(
    browser: Browser, address: str, scenario: Scenario | None = None, **options: object
) -> Page:
    page = new_tab(browser)
    page.goto(f"{address}?{urlencode(options | ({'s': to_link(scenario)} if scenario else {}))}")
    settle(page)
    page.wait_for_timeout(1800)
    return page


@contextmanager
def warm_server(browser: Browser) -> Iterator[str]:
    with serving() as server:
        open_tab(browser, server.address).close()
        time.sleep(5)
        yield server.address


def empty_server(*settings: str) -> AbstractContextManager[Server]:
    """It starts outside the checkout's root, so none of the app's configuration applies."""
    flags = ["--server.headless=true", "--browser.gatherUsageStats=false", *settings]
    command = ["streamlit", "run", "empty_page.py", *flags, "--server.address=127.0.0.1"]
    return serving([sys.executable, "-m", *command, "--server.port"], folder=Path(__file__).parent)
