"""Chromium and a server of the app, for tests, benchmarks and screenshots.

Run as a script, it installs Chromium if there is none.
"""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

_ROOT = Path(__file__).resolve().parent.parent
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_SETTLED = """() => document.querySelector('.becsi .panel')
  && !document.querySelector('[data-panel]:empty, becsi-chart[aria-busy=true]')
  && !document.documentElement.matches('[data-busy], [data-working], [data-keys-waiting]')
  && document.querySelector('.stApp').dataset.testScriptState === 'notRunning'"""


class Server(NamedTuple):
    address: str
    process: "subprocess.Popen[bytes]"


def _system_chromium() -> str | None:
    names = (os.environ.get("BECSI_CHROMIUM", ""), "chromium", "google-chrome", "chromium-browser")
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=_system_chromium(), args=_QUIET)
        yield browser
        browser.close()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str] = (sys.executable, "-m", "becsi_ui", "--no-browser", "--port"),
    port: int | None = None,
    folder: Path = _ROOT,
    log: IO[bytes] | int = subprocess.DEVNULL,
) -> Iterator[Server]:
    """Runs the command, with the port as its last argument, on loopback."""
    port = port or free_port()
    address, direct = f"http://127.0.0.1:{port}", urllib.request.ProxyHandler({})
    process = subprocess.Popen([*command, str(port)], cwd=folder, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 90
        while process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError):
                urllib.request.build_opener(direct).open(f"{address}/_stcore/health").close()
                break
            time.sleep(0.03)
        else:
            raise RuntimeError(f"The server did not start: {command}")
        yield Server(address, process)
    finally:
        process.kill()
        process.wait()


def settle(page: Page) -> None:
    """Waits until the page has answered every event and its slow work has arrived."""
    for _ in range(2):
        page.wait_for_timeout(120)
        page.wait_for_function(_SETTLED)


def _install() -> None:
    with sync_playwright() as playwright:
        if _system_chromium() or Path(playwright.chromium.executable_path).exists():
            return
    as_root = bool(shutil.which("apt-get")) and os.geteuid() == 0
    if as_root and "ID=debian" in Path("/etc/os-release").read_text().split():
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        packages = ["--no-install-recommends", "chromium", "fonts-dejavu-core"]
        subprocess.run(["apt-get", "install", "-y", "-qq", *packages], check=True)
        return
    libraries = ["--with-deps"] if as_root else []
    subprocess.run(
        [sys.executable, "-m", "playwright", "install", *libraries, "chromium"], check=True
    )


if __name__ == "__main__":
    _install()
