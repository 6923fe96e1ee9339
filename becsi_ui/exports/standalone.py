"""A view as one HTML file that carries the app's own modules and needs no server."""

import base64
import html
import posixpath
import re
from functools import cache

from becsi_ui.messages.exchange import as_json
from becsi_ui.parts.tree import Node
from becsi_ui.paths import ASSETS

_IMPORT = re.compile(r'from "(\.[^"]+)"')
_STYLE_SHEETS = (
    "theme",
    "page",
    "controls",
    "pictures",
    "player",
    "xor",
    "feedback",
    "subspaces",
    "order",
    "offline",
)


def script_json(value: object) -> str:
    """JSON in which nothing can end the script element around it."""
    return as_json(value).replace("<", "\\u003c")


def filled(template: str, **parts: str) -> str:
    """In one pass, so that a marker inside a user's text stays text."""
    text = (ASSETS / "templates" / template).read_text(encoding="utf-8")
    return re.sub(r"@@(\w+)@@", lambda marker: parts[marker[1]], text)


@cache
def _import_map() -> str:
    """A module in a data address has no folder, so its imports get names in a map."""
    modules: dict[str, str] = {}
    waiting = ["offline.js"]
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


def page(title: str, tree: Node) -> str:
    sheets = ((ASSETS / "css" / f"{name}.css").read_text("utf-8") for name in _STYLE_SHEETS)
    return filled(
        "view.html",
        title=html.escape(title),
        style="\n".join(sheets),
        modules=_import_map(),
        tree=script_json(tree),
    )
