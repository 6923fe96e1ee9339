"""The small picture that stands for a lesson in the list."""

from functools import cache

from becsi_core.regions.baselines import retransmission_region
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Region
from becsi_core.scenario import Scenario
from becsi_core.simulation.preprocessing import dimensions
from becsi_ui.lessons.shelf import lesson_named
from becsi_ui.parts.graph import small_graph
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import tint
from becsi_ui.views.regions.plane import outline

_BIN_SIZE, _DOTS_ACROSS, _DOTS_AT_MOST = 32, 3, 9


@cache
def cover(name: str) -> Node | None:
    """The graph that most steps of the lesson use.

    Two receivers without arrows make a poor picture, so their region or their bins are drawn.
    """
    graphs = [step.scenario for step in lesson_named(name).steps]
    usual = max(graphs, key=lambda graph: (graphs.count(graph), graph.arcs + len(graph.shares)))
    if usual.receivers != 2 or usual.arcs:
        return small_graph(usual)
    shapes = _region(usual) if usual.all_or_nothing else _bins(usual)
    return h("svg.cover", shapes, viewBox="0 0 100 100", aria_hidden="true")


def _region(pair: Scenario) -> Child:
    capacity = outer_region(pair)
    reach = float(max(map(max, capacity.vertices)))

    def path(region: Region) -> str:
        corners = ((12 + 72 * x / reach, 88 - 72 * y / reach) for x, y in outline(region, reach))
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in corners)

    return [
        h("path.plain", d="M12 8V88H92"),
        h("path.capacity", d=path(capacity)),
        h("path.plain", d=path(retransmission_region(pair, (1, 2))), stroke_dasharray="2 3"),
    ]


def _bins(pair: Scenario) -> Child:
    def draw_bin(owner: int, column: int, count: int) -> Node:
        places = (divmod(dot, _DOTS_ACROSS) for dot in range(min(count, _DOTS_AT_MOST)))
        return h(
            f"g.{tint(owner)}",
            h("rect", width=_BIN_SIZE, height=_BIN_SIZE, rx=3),
            (h("circle.solid", cx=7 + 9 * x, cy=7 + 9 * y, r=3.6) for y, x in places),
            transform=f"translate({(_BIN_SIZE + 2) * column} {17 + (_BIN_SIZE + 2) * (owner - 1)})",
        )

    return [
        draw_bin(owner, column, count)
        for owner in (1, 2)
        for column, count in enumerate(reversed(dimensions(pair, owner)))
    ]
