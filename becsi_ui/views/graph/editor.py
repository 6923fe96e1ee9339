"""The graph to edit or, where it is too large for that, to look around in."""

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_ui.parts.graph import graph_spec
from becsi_ui.parts.presenter import hidden_groups
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import figure, note
from becsi_ui.state.screen import Screen
from becsi_ui.views.graph.network import caption, network_data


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
    spec = graph_spec(scenario, lit, "edit") | {"tools": tools}
    return figure("graph", h("becsi-editor", spec=spec))
