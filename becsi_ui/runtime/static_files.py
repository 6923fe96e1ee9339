"""The scripts and style sheets, served so that a browser downloads each version only once.

Each folder is served under a name that holds a digest of its files, so a changed file gets a new
address and a browser may keep the old one for ever. Streamlit sends the files of a component with
no lifetime, so `BrowserCaching` adds one.
"""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

import streamlit.components.v1 as streamlit_components
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_KEEP_FOR_A_YEAR = "public, max-age=31536000, immutable"
# The part before it is the base path of the app, if it has one.
_COMPONENT_ADDRESS = re.compile(r".*?/(component/.+)")

# For each address: its file, and the file's time of last change when the digest was taken.
_published: dict[str, tuple[Path, int]] = {}


def publish(label: str, folder: Path, files: Iterable[Path]) -> str:
    """Serves the folder, and returns its address relative to the root of the app.

    `files` are those files in the folder that the app's pages ask for.
    """
    changed_at = {file: file.stat().st_mtime_ns for file in sorted(files)}
    digest = hashlib.sha256()
    for file in changed_at:
        digest.update(file.relative_to(folder).as_posix().encode())
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    name = f"{label}-{digest.hexdigest()[:16]}"
    address = f"component/{streamlit_components.declare_component(name, path=folder).name}"
    for file, time in changed_at.items():
        _published[f"{address}/{file.relative_to(folder).as_posix()}"] = file, time
    return address


def _may_be_kept(address: str) -> bool:
    """A file that was replaced while the server ran does not match the digest in its address."""
    try:
        file, changed_at = _published[address]
        return file.stat().st_mtime_ns == changed_at
    except (KeyError, OSError):
        return False


class BrowserCaching:
    """ASGI middleware that tells browsers to keep the published files."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        match = _COMPONENT_ADDRESS.fullmatch(scope["path"]) if scope["type"] == "http" else None

        async def send_with_lifetime(message: Message) -> None:
            if match and message["type"] == "http.response.start":
                keep = message["status"] == 200 and _may_be_kept(match[1])
                headers = MutableHeaders(scope=message)
                headers["Cache-Control"] = _KEEP_FOR_A_YEAR if keep else "no-store"
            await send(message)

        await self._app(scope, receive, send_with_lifetime if match else send)
