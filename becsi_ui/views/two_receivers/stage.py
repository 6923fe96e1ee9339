"""The Two receivers page in Present."""

from becsi_ui.parts import stage as layout
from becsi_ui.parts.tree import Node
from becsi_ui.state.screen import Screen
from becsi_ui.views.two_receivers import panels


def stage(screen: Screen) -> Node:
    row = layout.chosen_controls(
        screen,
        "two_receivers",
        main=lambda: layout.common_erasure(screen.scenario, takes_keys=False),
        tools=lambda: panels.tools(screen),
    )
    return layout.stage(panels.headline(screen), panels.player(screen), row)
