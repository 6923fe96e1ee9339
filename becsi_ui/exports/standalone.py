"""A view as one HTML file that carries the app's own modules and needs no server."""

import base64
import html
import posixpath
import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from becsi_ui.messages.exchange import as_json
from becsi_ui.parts.tree import Node
from becsi_ui.paths import ASSETS

_IMPORT = re.compile(r'from "(\.[^"]+)"')
_STYLE_SHEETS = re.compile(r"STYLE_SHEETS = (\[.*?\])", re.DOTALL)


def script_json(value: object) -> str:
    """JSON in which nothing can end the script element around it."""
    return as_json(value).replace("<", "\\u003c")


def filled(template: str, **parts: str) -> str:
    """In one pass, so that a marker inside a user's text stays text."""
    text = (ASSETS / "templates" / template).read_text(encoding="utf-8")
    return re.sub(r"@@(\w+)@@", lambda marker: parts[marker[1]], text)


@cache
def _import_map(entry: str) -> str:
    """A module in a data address has no folder, so its imports get names in a map."""
    modules: dict[str, str] = {}
    waiting = [entry]
    while waiting:
        name = waiting.pop()
        source = (ASSETS / "js" / name).read_text(encoding="utf-8")
        for relative in set(_IMPORT.findall(source)):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            source = source.replace(f'from "{relative}"', f'from "becsi/{target}"')
            if f"becsi/{target}" not in modules:
                waiting.append(target)
        packed = base64.b64encode(source.encode()).decode()
        modules[f"becsi/{name}"] = f"data:text/javascript;base64,{packed}"
    return script_json({"imports": modules})


@cache
def _style() -> str:
    """The app's own sheets, in its order."""
    listed = _STYLE_SHEETS.findall((ASSETS / "js" / "runtime" / "styles.js").read_text("utf-8"))[0]
    names = [*re.findall(r'"([^"]+)"', listed), "offline"]
    return "\n".join((ASSETS / "css" / f"{name}.css").read_text("utf-8") for name in names)


@cache
def _font() -> str:
    """The app's type, which Streamlit ships. In a wider one, a full stage would not fit."""
    static = Path(str(distribution("streamlit").locate_file("streamlit/static")))
    file = next(static.rglob("SourceSansVF-Upright*.woff2"), None)
    if file is None:
        return ""
    source = f"url(data:font/woff2;base64,{base64.b64encode(file.read_bytes()).decode()})"
    return f'@font-face {{ font-family: "Source Sans 3"; font-weight: 200 900; src: {source}; }}'


def _file(title: str, entry: str, style: str, content: object) -> str:
    return filled(
        "view.html",
        title=html.escape(title),
        style=style,
        entry=entry,
        modules=_import_map(entry),
        content=script_json(content),
    )


def page(title: str, tree: Node) -> str:
    return _file(title, "offline.js", _style(), {"tree": tree})


def talk_page(title: str, packed_steps: list[str]) -> str:
    return _file(title, "offline_talk.js", _style() + _font(), {"steps": packed_steps})
