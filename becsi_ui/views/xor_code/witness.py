"""A small drawing of the graph, with a band around each group that a scheme serves together."""

import math
from collections.abc import Iterator, Sequence

from becsi_core.graphs import layout
from becsi_core.scenario import Scenario
from becsi_core.schemes.rung import Group
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import tint

Point = tuple[float, float]
_SIZE, _MARGIN, _NUMBERED_UP_TO, _ARROWS_UP_TO = 120, 16, 10, 150


def _points(scenario: Scenario) -> list[Point]:
    """The layout, stretched to fill the drawing."""

    def stretched(values: Sequence[float]) -> list[float]:
        middle, span = (max(values) + min(values)) / 2, max(max(values) - min(values), 0.3)
        return [_SIZE / 2 + (value - middle) / span * (_SIZE - 2 * _MARGIN) for value in values]

    xs, ys = zip(*layout(scenario))
    return list(zip(stretched(xs), stretched(ys)))


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _arrows(scenario: Scenario, points: Sequence[Point], radius: float) -> Iterator[str]:
    """A pair that know each other's messages get a plain line."""
    for tail, known in enumerate(scenario.knows, 1):
        for head in known:
            (x, y), end = points[tail - 1], points[head - 1]
            is_mutual = tail in scenario.knows[head - 1]
            if tail < head or not is_mutual:
                yield _path([(x, y), end])
            if not is_mutual and scenario.arcs <= _ARROWS_UP_TO:
                back = math.atan2(y - end[1], x - end[0])
                corners = ((radius + 6, back - 0.22), (radius, back), (radius + 6, back + 0.22))
                yield _path(
                    [(end[0] + r * math.cos(a), end[1] + r * math.sin(a)) for r, a in corners]
                )


def _outline(corners: Sequence[Point]) -> str:
    x, y = (sum(values) / len(corners) for values in zip(*corners))
    return _path(sorted(corners, key=lambda p: math.atan2(p[1] - y, p[0] - x))) + "Z"


def witness(scenario: Scenario, groups: Sequence[Group]) -> Node:
    points, is_numbered = _points(scenario), scenario.receivers <= _NUMBERED_UP_TO
    radius = 10.5 if is_numbered else 3.5
    bands = (
        h(
            f"path.band.{tint(place + 1)}",
            d=_outline([points[receiver - 1] for receiver in set(group.receivers)]),
            stroke_width=3 * radius,
        )
        for place, group in enumerate(groups)
        if len(set(group.receivers)) > 1
    )
    receivers = (
        [
            h(f"circle.{tint(receiver)}", cx=float(x), cy=float(y), r=radius),
            h(f"text.{tint(receiver)}", str(receiver), x=float(x), y=float(y))
            if is_numbered
            else None,
        ]
        for receiver, (x, y) in enumerate(points, 1)
    )
    arrows = h("path.arrows", d="".join(_arrows(scenario, points, radius)))
    box = f"0 0 {_SIZE} {_SIZE}"
    return h("svg.witness", bands, arrows, receivers, viewBox=box, aria_hidden="true")
