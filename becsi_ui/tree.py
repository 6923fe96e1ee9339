"""HTML and SVG as plain lists. The browser makes text nodes of strings, so text stays text."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

Event: TypeAlias = dict[str, Any]


class Node(list[Any]):
    """[tag, attributes, *children]"""


Child: TypeAlias = "str | Node | Iterable[Child] | None"


def h(selector: str, *children: Child, **attributes: object) -> Node:
    """An element. `click` and `change` take the event that the browser sends back.

    >>> h("p.note", "x", None, [h("b", "y")], aria_label="z")
    ['p', {'aria-label': 'z', 'class': 'note'}, 'x', ['b', {}, 'y']]
    """
    tag, *classes = selector.split(".")
    named = {
        name.replace("_", "-"): round(value, 2) if isinstance(value, float) else value
        for name, value in attributes.items()
        if value is not None and value is not False
    }
    if classes:
        named["class"] = " ".join(classes).strip()
    return Node([tag, named, *_flat(children)])


def _flat(children: Iterable[Child]) -> Iterator[str | Node]:
    for child in children:
        if isinstance(child, str | Node):
            yield child
        elif child is not None:
            yield from _flat(child)


def joined(separator: Child, parts: Iterable[Child]) -> list[Child]:
    return [piece for part in parts for piece in (separator, part)][1:]
