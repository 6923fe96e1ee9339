"""Starts the app through Streamlit's own command, which reads the packaged configuration."""

import os
import socket

from becsi_core import checks
from becsi_core.errors import InputError
from becsi_ui import warm_up
from becsi_ui.paths import SITE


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
    cli.main(["run", str(SITE / "app.py"), *flags], prog_name="becsi")


def _reachable_name(host: str) -> str:
    return host if host not in ("0.0.0.0", "::") else socket.gethostname()
