"""The information graph in the form that the browser draws."""

from collections.abc import Sequence

from becsi_core import limits
from becsi_core.exact import decimal
from becsi_core.graphs import layout, partial_arcs
from becsi_core.scenario import Scenario
from becsi_ui.messages.specs import GraphMode, GraphNode, GraphSpec
from becsi_ui.parts.tree import Node, h


def graph_spec(scenario: Scenario, lit: Sequence[int] = (), mode: GraphMode = "view") -> GraphSpec:
    weighted = any(weight != 1 for weight in scenario.weights)
    nodes: list[GraphNode] = [
        {
            "position": position,
            "label": scenario.labels[index] if scenario.labels else "",
            "weight": scenario.weights[index],
            "badge": f"×{decimal(scenario.weights[index])}" if weighted else "",
            "knows": scenario.knows[index],
        }
        for index, position in enumerate(layout(scenario))
    ]
    return {"nodes": nodes, "lit": lit, "partial": partial_arcs(scenario), "mode": mode}


def small_graph(
    scenario: Scenario, lit: Sequence[int] = (), mode: GraphMode = "view"
) -> Node | None:
    """None for a graph too large to draw. In the mode `arcs`, a drag toggles an arrow."""
    if scenario.receivers > limits.DRAWN_RECEIVERS:
        return None
    spec = graph_spec(scenario, lit, mode) | {"small": True}
    return h("becsi-editor.small", spec=spec)
