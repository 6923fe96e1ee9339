"""Starts the app through Streamlit's own command, which reads the packaged configuration."""

import os
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from becsi_core import checks
from becsi_core.errors import InputError
from becsi_ui.navigation import EVERY_NETWORK
from becsi_ui.paths import SITE
from becsi_ui.runtime import warm_up


def _require_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise InputError(f"--host {host}" + f" --port {port}" * bool(port), cause) from None


def serve(host: str, port: int | None, open_browser: bool) -> None:
    _require_address(host, 0 if port is None else checks.whole(port, "--port", 1, 65535))
    warm_up.while_the_browser_starts()
    from click import Abort
    from streamlit.web import cli

    settings = {
        "server.address": host,
        "server.headless": not open_browser,
        "server.fileWatcherType": "none",
        "server.port": port,
        # Without it Streamlit asks an outside service for this machine's public address.
        "browser.serverAddress": _reachable_name(host),
        "global.developmentMode": False,
    }
    flags = [f"--{name}={value}" for name, value in settings.items() if value is not None]
    # Ctrl+C is the ordinary way to stop the server, so it is not reported as a failure.
    with suppress(Abort):
        cli.main(["run", str(SITE / "app.py"), *flags], prog_name="becsi", standalone_mode=False)


def _reachable_name(host: str) -> str:
    return host if host not in EVERY_NETWORK else socket.gethostname()


@asynccontextmanager
async def open_browser_on_start(_app: object) -> AsyncIterator[None]:
    """Streamlit opens a browser for a plain script, but not for an `st.App`."""
    from streamlit import cli_util, config
    from streamlit.web.server.server_util import get_url

    if not config.get_option("server.headless"):
        host = config.get_option("server.address") or ""
        if host in EVERY_NETWORK:
            host = "localhost"
        cli_util.open_browser(get_url(f"[{host}]" if ":" in host else host))
    yield
