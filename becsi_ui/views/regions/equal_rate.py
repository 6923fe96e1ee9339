"""The equal rate as the erasure probability of all receivers grows."""

from dataclasses import replace

from becsi_core.budget import Budget
from becsi_ui.parts import charts
from becsi_ui.parts.folds import fold
from becsi_ui.parts.tree import Child, Node
from becsi_ui.parts.widgets import figure, working
from becsi_ui.state.screen import Screen
from becsi_ui.views.regions.shapes import Slice, outer_of, pinned_slice, present_slice

_LOSSES = [*(step / 20 for step in range(20)), 0.99]


def _with_erasure(cut: Slice, loss: float) -> Slice:
    erasure = [loss] * cut.scenario.receivers
    return replace(cut, scenario=replace(cut.scenario, joint_erasure=(), erasure=erasure))


def _curve(cut: Slice, budget: Budget) -> list[tuple[float, float]]:
    points = []
    for loss in _LOSSES:
        region = outer_of(_with_erasure(cut, loss), budget)
        if region.equal_rate is None or not region.complete:
            break
        points.append((loss, float(region.equal_rate)))
    return points


def _chart(screen: Screen) -> Child:
    cut, pinned = screen.once(present_slice), screen.once(pinned_slice)
    without_side_information = replace(
        cut.scenario, knows=[()] * cut.scenario.receivers, equations=(), shares=()
    )
    curves = [
        ("This graph", cut, "var(--accent)", "solid"),
        ("Ghost", pinned, "var(--ink)", "dash")
        if pinned
        else (
            "No side information",
            replace(cut, scenario=without_side_information),
            "var(--r7)",
            "dash",
        ),
    ]
    # The curve does not depend on the present ε. Asking for it with ε = 0 gives the job the same
    # arguments each time, so moving an erasure slider does not compute it again.
    found = [screen.want(_curve, _with_erasure(other, 0)) for _, other, _, _ in curves]
    traces = [charts.line(points or [], *style[2:]) for points, style in zip(found, curves)]
    layout = {
        "xaxis": charts.axis("ε of every receiver", range=[0, 1]),
        "yaxis": {"rangemode": "tozero"},
        "margin": {"l": 36, "r": 8, "t": 6, "b": 50},
    }
    drawn = charts.chart("The equal rate against the erasure probability", traces, layout, "low")
    names = charts.legend((name, shade, dash) for name, _, shade, dash in curves)
    return [working("") if None in found else None, figure("equal-rate", drawn, names)]


def equal_rate(screen: Screen) -> Node:
    title = "The outer bound's equal rate, against ε"
    return fold(screen, "equal-rate", title, lambda: _chart(screen), "details")
