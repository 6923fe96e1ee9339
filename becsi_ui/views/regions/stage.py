"""The Regions page in Present."""

from becsi_ui.parts import stage as layout
from becsi_ui.parts.tree import Node
from becsi_ui.state.screen import Screen
from becsi_ui.views.regions import answer, panels


def stage(screen: Screen) -> Node:
    row = layout.chosen_controls(
        screen,
        "regions",
        main=lambda: layout.common_erasure(screen.scenario, takes_keys=True),
        rates=lambda: panels.other_rates(screen),
        tools=lambda: panels.tools(screen),
        details=lambda: panels.inequalities(screen),
    )
    return layout.stage(answer.headline(screen), panels.picture(screen), row)
