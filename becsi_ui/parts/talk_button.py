"""The button that keeps the present view as a step of the user's talk."""

from becsi_ui.messages import talk_events
from becsi_ui.parts.tree import Node
from becsi_ui.parts.widgets import button


def add_to_talk() -> Node:
    return button("Add to talk", talk_events.KeepView(), data_keys="t")
