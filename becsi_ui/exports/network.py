"""The graph as a pyvis page."""

import html
from functools import cache

from becsi_core.scenario import Scenario
from becsi_ui.exports.standalone import filled, script_json
from becsi_ui.messages.specs import NetworkSpec
from becsi_ui.paths import vis_folder
from becsi_ui.views.graph.network import caption


@cache
def _library() -> str:
    return (vis_folder() / "vis-network.min.js").read_text(encoding="utf-8")


def network_page(scenario: Scenario, data: NetworkSpec, proven: bool) -> str:
    return filled(
        "network.html",
        title=html.escape(scenario.name or "Information graph"),
        caption=caption(scenario, proven),
        library=_library(),
        data=script_json(data),
    )
