"""A stage as it stands in an exported talk: without whatever would need the server."""

from collections.abc import Iterator

from becsi_ui.messages import events
from becsi_ui.parts.tree import Node

_NEED_A_SERVER = {"input", "select", "textarea", "becsi-save", "choices", "segments", "workbench"}


def _nodes(tree: Node) -> Iterator[Node]:
    yield tree
    for child in tree.children:
        if isinstance(child, Node):
            yield from _nodes(child)


def _kinds(node: Node) -> set[str]:
    return {node.tag, *node.attributes.get("class", "").split()}


def main_slider(tree: Node) -> Node | None:
    return next((node for node in _nodes(tree) if node.tag == "becsi-slider"), None)


def without_server(stage: Node, lesson: str, step: int, slider: str | None) -> Node:
    """Only the slider of this name stays. A button stays if it turns the page or answers."""

    def destination(event: object) -> str | None:
        if isinstance(event, events.OpenLesson) and event.name == lesson:
            return str(event.step)
        return f"{step}.1" if event == events.view(shown=1) else None

    def works(node: Node) -> bool:
        if node.tag == "becsi-slider":
            return bool(node.attributes["spec"]["name"] == slider)
        return destination(node.attributes.get("click")) is not None

    def kept(node: Node, is_in_picture: bool) -> Node | None:
        kinds, attributes = _kinds(node), dict(node.attributes)
        if kinds & _NEED_A_SERVER:
            return None
        is_control = kinds & {"button", "group", "control"} and not is_in_picture
        if is_control and not any(map(works, _nodes(node))):
            return None
        if opens := destination(attributes.pop("click", None)):
            attributes["data-opens"] = opens
        elif node.tag == "button":
            # Such a button is a part of the picture, as a problem of the atlas is.
            attributes["inert"] = True
        if node.tag == "becsi-player":
            attributes["spec"] = attributes["spec"] | {"offline": True}
        if node.tag == "becsi-editor":
            attributes["spec"] = attributes["spec"] | {"mode": "view", "picks": []}
        is_inside = is_in_picture or "stage-picture" in kinds
        children = (kept(c, is_inside) if isinstance(c, Node) else c for c in node.children)
        return Node([node.tag, attributes, *(child for child in children if child is not None)])

    return kept(stage, is_in_picture=False) or stage
