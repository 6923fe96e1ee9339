"""Plotly figures as plain dictionaries, which are quicker to build than graph objects."""

from collections.abc import Iterable, Sequence
from typing import Any

from becsi_ui.messages import events
from becsi_ui.messages.specs import ChartSpec, PlaneSpec
from becsi_ui.parts.tree import Child, Node, h

Trace = dict[str, Any]


def line(points: Iterable[Sequence[float]], colour: str, dash: str = "solid", **more: Any) -> Trace:
    """Colours are CSS values; the browser resolves them for the present theme."""
    listed = list(points)
    xs, ys = ([float(f"{point[axis]:.6g}") for point in listed] for axis in (0, 1))
    stroke = {"color": colour, "dash": dash, "width": more.pop("width", 2)}
    return {"x": xs, "y": ys, "mode": "lines", "line": stroke, **more}


def axis(title: str, **more: Any) -> dict[str, Any]:
    return {"title": {"text": title, "standoff": 6, "font": {"size": 14}}, **more}


def chart(
    description: str,
    traces: Sequence[Trace],
    layout: dict[str, Any],
    style: str = "",
    click: events.SetRates | None = None,
    plane: PlaneSpec | None = None,
) -> Node:
    spec = ChartSpec(data=traces, layout=layout, click=click, plane=plane)
    return h(f"becsi-chart.{style}", spec=spec, role="img", aria_label=description)


def legend(entries: Iterable[tuple[Child, str, str]]) -> Node:
    """Each entry is a name, a colour and a dash."""
    styles = {"solid": "3px solid", "dash": "3px dashed", "dot": "3px dotted", "fill": "11px solid"}
    return h(
        "div.legend",
        (
            h("span", h("i", style=f"border-top: {styles[dash]} {colour}"), name)
            for name, colour, dash in entries
        ),
    )
