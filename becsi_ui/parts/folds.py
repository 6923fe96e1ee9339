"""Second-rank controls and charts, folded away under a title.

Which folds are open is a view option, so a closed one computes nothing and a link restores it.
"""

from collections.abc import Callable

from becsi_ui.messages import events
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import button
from becsi_ui.state.screen import Screen


def is_unfolded(screen: Screen, name: str, group: str) -> bool:
    is_chosen = group in screen.options.get("controls", "").split(",")
    return (name in screen.options.get("unfolded", "").split(",")) != is_chosen


def fold(screen: Screen, name: str, title: str, content: Callable[[], Child], group: str) -> Node:
    """`group` is the group of controls that it belongs to; a link that names it opens the fold."""
    is_open = is_unfolded(screen, name, group)
    toggle = button(title, events.ToggleFold(name), "unfold", aria_expanded=str(is_open).lower())
    return h("section.fold", toggle, content() if is_open else None, data_group=group, key=name)
