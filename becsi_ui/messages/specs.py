"""What the browser's own elements are given to draw. Each takes its shape as the attribute `spec`.

Receivers count from 1. The players' shapes are in `scenes`.
"""

from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypedDict

from becsi_ui.messages.events import Event, SetRates


class SliderSpec(TypedDict):
    """For becsi-slider. The thumb stays in the `allowed` part of the track."""

    name: str
    value: float | None
    event: Event
    track: tuple[float, float]
    allowed: tuple[float, float]
    step: float


class GraphNode(TypedDict):
    position: tuple[float, float]
    label: str
    weight: float
    badge: str
    knows: Sequence[int]


GraphMode = Literal["view", "edit", "arcs", "pick"]


class GraphSpec(TypedDict):
    """For becsi-editor. In the mode `arcs` only arrows change; in `pick` a click sends `picks`."""

    nodes: list[GraphNode]
    partial: list[tuple[int, int]]
    lit: Sequence[int]
    mode: GraphMode
    ranked: NotRequired[bool]
    small: NotRequired[bool]
    bold: NotRequired[bool]
    tools: NotRequired[bool]
    picks: NotRequired[list[Event]]


class ChartSpec(TypedDict):
    """For becsi-chart: Plotly's own traces and layout. A click sends its place as `value`."""

    data: Sequence[dict[str, Any]]
    layout: dict[str, Any]
    click: SetRates | None


class Face(TypedDict):
    corners: list[list[float]]
    text: NotRequired[str]
    order: NotRequired[Sequence[int]]
    binds: NotRequired[bool]
    facesGap: NotRequired[bool]


class MarkedPoint(TypedDict):
    at: list[float]
    inside: bool


class SolidSpec(TypedDict):
    """For becsi-solid. Coordinates are shares of `reach`, the length of each axis."""

    axes: Sequence[int]
    reach: float
    outer: list[Face]
    inner: list[Face] | None
    ghost: list[Face]
    corners: list[tuple[list[float], str]]
    point: MarkedPoint | None


class NetworkSpec(TypedDict):
    """For becsi-network: vis-network's own nodes, edges and options."""

    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]
    options: dict[str, Any]


class DownloadSpec(TypedDict):
    """For becsi-download, which saves the file once and confirms its number."""

    number: int
    name: str
    text: str


class CopySpec(TypedDict):
    """For becsi-copy."""

    text: str


class SaveSpec(TypedDict):
    """For becsi-save, the menu of a figure."""

    name: str
