"""The information graph, for editing or as a small picture."""

from collections.abc import Sequence
from typing import Any

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_core.exact import decimal
from becsi_core.graphs import layout, partial_arcs
from becsi_core.scenario import Scenario
from becsi_ui.exports.network import caption, network_data
from becsi_ui.presenter import hidden_groups
from becsi_ui.screen import Screen
from becsi_ui.tree import Node, h
from becsi_ui.widgets import figure, note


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
    return {"nodes": nodes, "lit": lit, "partial": partial_arcs(scenario)}


def editor(screen: Screen) -> Node:
    scenario = screen.scenario
    found = screen.want(mwais, screen.problem)
    lit = found.set if found else ()
    if scenario.receivers > limits.DRAWN_RECEIVERS:
        view = h("becsi-network", spec=screen.need(network_data, scenario, lit))
        about = caption(scenario, found.proven) if found else "Searching for the MWAIS."
        hint = f" Drag and scroll to look around; editing ends at {limits.DRAWN_RECEIVERS}."
        return figure("graph", view, note(about, hint))
    tools = "tools" not in hidden_groups(screen.options)
    spec = graph_spec(scenario, lit) | {"mode": "edit", "tools": tools}
    return figure("graph", h("becsi-editor", spec=spec))


def small_graph(scenario: Scenario, lit: Sequence[int] = (), mode: str = "view") -> Node | None:
    """In the mode `arcs` they can be toggled."""
    if scenario.receivers > limits.DRAWN_RECEIVERS:
        return None
    spec = graph_spec(scenario, lit) | {"mode": mode, "small": True}
    return h("becsi-editor.small", spec=spec)
