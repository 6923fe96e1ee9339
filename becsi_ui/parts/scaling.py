"""A run of a few packets shows little, so the animated pages can multiply the packet counts."""

from becsi_core import edits
from becsi_core.scenario import Scenario
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import option_segments
from becsi_ui.state.screen import Screen

_FACTORS = {str(times): f"×{times}" for times in (1, 4, 10, 40)}
_PACKETS_WORTH_WATCHING = 14


def factor(screen: Screen, scenario: Scenario) -> int:
    if scenario.equations:
        return 1
    total = sum(scenario.weights)
    usual = next((f for f in _FACTORS if total * int(f) >= _PACKETS_WORTH_WATCHING), "1")
    return int(screen.choice("times", _FACTORS, usual))


def multiplied(screen: Screen, scenario: Scenario) -> Scenario:
    return edits.multiplied(scenario, factor(screen, scenario))


def factor_choice(screen: Screen, scenario: Scenario) -> Node | None:
    if scenario.equations:
        return None
    choice = option_segments(
        "Multiply the packets", "times", _FACTORS, str(factor(screen, scenario))
    )
    return h("div.row", h("span.note", "Send k"), choice)
