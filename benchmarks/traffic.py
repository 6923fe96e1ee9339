"""What a visit downloads, as Chromium's DevTools protocol reports it."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Browser, BrowserContext

from scripts.browser import settle


@contextmanager
def profile_on_disk(browser: Browser) -> Iterator[BrowserContext]:
    """An empty profile. Playwright's usual ones have a cache in memory, too small for Plotly."""
    session = browser.new_browser_cdp_session()
    program = session.send("SystemInfo.getInfo")["commandLine"].partition(" --")[0]
    with (
        tempfile.TemporaryDirectory() as folder,
        browser.browser_type.launch_persistent_context(folder, executable_path=program) as profile,
    ):
        yield profile


def downloads_of_a_visit(profile: BrowserContext, address: str) -> list[tuple[str, int]]:
    """Opens a new tab until Plotly has loaded. Returns each request to the server, with its bytes.

    What the browser took from its cache is left out, and so are the messages on the WebSocket.
    """
    page = profile.new_page()
    addresses: dict[str, str] = {}
    downloads: list[tuple[str, int]] = []

    def note_request(event: dict[str, Any]) -> None:
        addresses[event["requestId"]] = event["request"]["url"]

    def note_download(event: dict[str, Any]) -> None:
        if event["encodedDataLength"]:
            downloads.append((addresses[event["requestId"]], event["encodedDataLength"]))

    session = profile.new_cdp_session(page)
    session.on("Network.requestWillBeSent", note_request)
    session.on("Network.loadingFinished", note_download)
    session.send("Network.enable")
    page.goto(address)
    page.wait_for_function("Boolean(window.Plotly)")
    settle(page)
    page.close()
    return downloads
