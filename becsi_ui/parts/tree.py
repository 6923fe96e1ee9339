"""HTML and SVG as plain lists. The browser makes text nodes of strings, so text stays text."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from becsi_ui.messages.events import Event


class Node(list[Any]):
    """[tag, attributes, *children], which is also its form in JSON."""

    @property
    def tag(self) -> str:
        return str(self[0])

    @property
    def attributes(self) -> dict[str, Any]:
        attributes: dict[str, Any] = self[1]
        return attributes

    @property
    def children(self) -> list["str | Node"]:
        return self[2:]


Child: TypeAlias = "str | Node | Iterable[Child] | None"


def h(
    selector: str,
    *children: Child,
    click: Event | None = None,
    change: Event | None = None,
    **attributes: object,
) -> Node:
    """An element. `click` and `change` take the event that the browser sends back.

    >>> h("p.note", "x", None, [h("b", "y")], aria_label="z")
    ['p', {'aria-label': 'z', 'class': 'note'}, 'x', ['b', {}, 'y']]
    """
    tag, *classes = selector.split(".")
    named = {
        name.replace("_", "-"): round(value, 2) if isinstance(value, float) else value
        for name, value in (attributes | {"click": click, "change": change}).items()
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
