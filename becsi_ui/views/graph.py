"""The information graph, for editing or as a small picture."""

from collections.abc import Sequence
from typing import Any

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_core.exact import decimal
from becsi_core.graphs import layout
from becsi_core.scenario import Scenario
from becsi_ui.screen import Screen
from becsi_ui.tree import Event, Node, h
from becsi_ui.widgets import figure, notice


def graph_spec(scenario: Scenario, lit: Sequence[int] = ()) -> dict[str, Any]:
    weighted = any(weight != 1 for weight in scenario.weights)
    nodes = [
        {
            "position": position,
            "label": scenario.labels[index] if scenario.labels else "",
            "weight": scenario.weights[index],
            "badge": f"×{decimal(scenario.weights[index])}" if weighted else "",
            "knows": scenario.knows[index],
        }
        for index, position in enumerate(layout(scenario))
    ]
    parts = {(part.holder, part.about) for part in scenario.equations}
    parts |= {(part.holder, part.about) for part in scenario.shares}
    return {"nodes": nodes, "lit": lit, "partial": sorted(parts)}


def editor(screen: Screen) -> Node:
    scenario = screen.scenario
    if scenario.receivers > limits.DRAWN_RECEIVERS:
        return notice(f"Graphs of up to {limits.DRAWN_RECEIVERS} receivers can be drawn by hand.")
    found = screen.want(mwais, screen.problem)
    spec = graph_spec(scenario, found.set if found else ()) | {"mode": "edit"}
    return figure("graph", h("becsi-editor", spec=spec))


def small_graph(
    scenario: Scenario,
    lit: Sequence[int] = (),
    mode: str = "view",
    picks: Sequence[Event] = (),
) -> Node | None:
    """In mode `arcs` they can be toggled; in `pick` a receiver sends its event when clicked."""
    if scenario.receivers > limits.DRAWN_RECEIVERS:
        return None
    spec = graph_spec(scenario, lit) | {"mode": mode, "picks": picks, "small": True}
    return h("becsi-editor.small", spec=spec)
