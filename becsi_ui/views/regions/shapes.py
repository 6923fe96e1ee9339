"""Which shapes the regions page shows, and how far its axes reach."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, log10

from becsi_core.budget import Budget
from becsi_core.exact import exact
from becsi_core.regions.baselines import region_without_side_information, retransmission_region
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Point, Region
from becsi_core.scenario import Scenario
from becsi_ui.screen import Screen


@dataclass(frozen=True)
class Layer:
    name: str
    region: Region
    colour: str
    dash: str = "solid"


@dataclass(frozen=True)
class Shapes:
    outer: Region
    overlays: tuple[Layer, ...]
    reach: float
    point: Point | None


def _outer(scenario: Scenario, axes: tuple[int, ...], budget: Budget) -> Region:
    return outer_region(scenario, axes, budget=budget)


def shapes(screen: Screen) -> Shapes:
    scenario, axes = screen.problem, tuple(screen.picked(2))
    outer = screen.need(_outer, scenario, axes)
    overlays = []
    if screen.options.get("overlays") != "off":
        plain = retransmission_region(scenario, axes)
        blind = region_without_side_information(scenario, axes)
        overlays.append(Layer("Feedback, no side information", blind, "var(--second)", "dash"))
        overlays.append(Layer("Plain retransmission", plain, "var(--muted)", "dot"))
    point = tuple(map(exact, screen.numbers("point")))
    extent = max((max(vertex) for vertex in outer.vertices), default=Fraction(0))
    reach = _round_up(float(extent)) if screen.options.get("zoom") and extent else 1.0
    reach = screen.steady("reach", max(reach, _round_up(float(extent)) if extent > 1 else 0))
    return Shapes(outer, tuple(overlays), reach, point if len(point) == len(axes) else None)


def _round_up(value: float) -> float:
    unit = 10.0 ** floor(log10(value)) / 2
    return ceil(value / unit - 1e-9) * unit
