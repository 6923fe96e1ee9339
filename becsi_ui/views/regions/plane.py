"""A region of two rates, with its corners and lines labelled."""

from collections.abc import Sequence
from math import atan2, degrees, dist, hypot
from typing import Any

from becsi_core.naming import subscript
from becsi_core.regions.geometry import overlap
from becsi_core.regions.region import Facet, Region
from becsi_ui.messages import events
from becsi_ui.parts import charts
from becsi_ui.parts.tree import Node
from becsi_ui.parts.widgets import colour
from becsi_ui.views.regions.shapes import Shapes
from becsi_ui.words import formulas

Flat = tuple[float, float]
MARGIN = 1.14
_CHARACTERS_ACROSS = 62
# The room that a corner's label takes, as shares of an axis.
_LABEL_WIDTH, _LABEL_HEIGHT = 0.27, 0.05


def outline(region: Region, reach: float) -> list[Flat]:
    """The polygon, clockwise from the origin. An unbounded side ends beyond the picture."""
    far = 1.5 * reach
    corners = {(float(vertex[0]), float(sum(vertex[1:]))) for vertex in region.vertices}
    if region.axes[0] in region.unbounded:
        corners |= {(far, y) for _, y in corners}
    if set(region.axes[1:]) & set(region.unbounded):
        corners |= {(x, far) for x, _ in corners}
    origin = [corner for corner in corners if corner == (0, 0)]
    return origin + sorted(corners - {(0, 0)}, key=lambda c: (c[0], -c[1])) + origin


def _edge(region: Region, facet: Facet, reach: float) -> list[Flat]:
    on_it = [v for v in region.vertices if facet.load(v) == facet.limit]
    ends = sorted(((float(v[0]), float(sum(v[1:]))) for v in on_it), key=lambda c: (c[0], -c[1]))
    if region.unbounded and len(ends) == 1:
        x, y = ends[0]
        along_x = region.axes[0] in region.unbounded
        return [(x, y), (MARGIN * reach, y)] if along_x else [(x, MARGIN * reach), (x, y)]
    return ends


def line_labels(region: Region, reach: float) -> list[dict[str, Any]]:
    labels = []
    for facet in region.facets:
        ends, text = _edge(region, facet, reach), formulas.facet_text(facet, region.axes)
        if len(ends) < 2 or dist(*ends[:2]) / reach < len(text) / _CHARACTERS_ACROSS:
            continue
        (x0, y0), (x1, y1) = ends[:2]
        across, down = (x1 - x0) / hypot(x1 - x0, y1 - y0), (y0 - y1) / hypot(x1 - x0, y1 - y0)
        labels.append(
            {
                "x": (x0 + x1) / 2,
                "y": (y0 + y1) / 2,
                "text": text,
                "textangle": round(degrees(atan2(down, across)), 1),
                "xshift": round(14 * down),
                "yshift": round(14 * across),
                "font": {"color": "var(--accent)"},
            }
        )
    return labels


def corner_labels(region: Region, reach: float) -> list[dict[str, Any]]:
    labels: list[dict[str, Any]] = []
    # Corners away from the axes say the most, so they come first and win where labels collide.
    for vertex in sorted(region.vertices, key=lambda v: -min(v)):
        x, y = float(vertex[0]), float(sum(vertex[1:]))
        crowded = any(
            abs(x - other["x"]) < _LABEL_WIDTH * reach
            and abs(y - other["y"]) < _LABEL_HEIGHT * reach
            for other in labels
        )
        if any(vertex) and not crowded and max(x, y) < MARGIN * reach:
            place = {"x": x, "y": y, "xanchor": "left", "yanchor": "bottom", "xshift": 3}
            labels.append(place | {"text": formulas.point_text(vertex)})
    return labels


def _between(outer: Region, inner: Region, reach: float, shade: str) -> charts.Trace:
    ring = outline(outer, reach) + outline(inner, reach)[::-1]
    return charts.line(ring, shade, width=0, fill="toself", fillcolor=shade)


def _comparisons(shapes: Shapes) -> list[charts.Trace]:
    outer, ghost, reach = shapes.outer, shapes.ghost, shapes.reach
    traces = [charts.line(outline(o.region, reach), o.colour, o.dash) for o in shapes.overlays]
    if shapes.inner is not None:
        traces.append(_between(outer, shapes.inner, reach, "var(--second-wash)"))
        traces.append(charts.line(outline(shapes.inner, reach), "var(--good)"))
    if ghost and (common := overlap(outer, ghost)):
        traces.append(_between(outer, common, reach, "var(--gain)"))
        traces.append(_between(ghost, common, reach, "var(--loss)"))
    if ghost:
        traces.append(charts.line(outline(ghost, reach), "var(--ink)", "dash"))
    return traces


def plane(shapes: Shapes) -> Node:
    outer, reach = shapes.outer, shapes.reach
    fill = {"fill": "toself", "fillcolor": "var(--accent-wash)"}
    traces = [charts.line(outline(outer, reach), "var(--accent)", width=3, **fill)]
    traces += _comparisons(shapes)
    corners = [(float(v[0]), float(sum(v[1:]))) for v in outer.vertices if any(v)]
    traces.append(_markers(corners, "var(--accent)", 9))
    if shapes.point:
        placed = outer.place(shapes.point)
        signal = "var(--good)" if shapes.is_point_possible else "var(--bad)"
        if placed.facet:
            traces.append(charts.line(_edge(outer, placed.facet, reach), signal, width=5))
        point = (float(shapes.point[0]), float(sum(shapes.point[1:])))
        traces.append(_markers([point], signal, 15, "circle" if shapes.is_point_possible else "x"))
    titles = [
        {"text": f"r{subscript(axis)}", "font": {"color": colour(axis), "size": 19}, "standoff": 4}
        for axis in outer.axes
    ]
    span = {"range": [0, MARGIN * reach], "constrain": "domain"}
    layout = {
        "xaxis": span | {"title": titles[0]},
        "yaxis": span | {"scaleanchor": "x", "title": titles[-1], "visible": len(titles) > 1},
        "annotations": line_labels(outer, reach) + corner_labels(outer, reach),
        "margin": {"l": 52, "r": 28, "t": 6, "b": 46},
    }
    click = events.SetRates("point", len(outer.axes))
    return charts.chart("The region of rates", traces, layout, "square", click)


def _markers(points: Sequence[Flat], shade: str, size: int, symbol: str = "circle") -> charts.Trace:
    marker = {"color": shade, "size": size, "symbol": symbol}
    return charts.line(points, shade, mode="markers", marker=marker, cliponaxis=False)
