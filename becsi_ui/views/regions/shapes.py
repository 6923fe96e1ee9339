"""Which shapes the regions page shows, and how far its axes reach."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, log10

from becsi_core import edits, limits
from becsi_core.budget import Budget
from becsi_core.errors import BecsiError
from becsi_core.exact import ZERO, exact
from becsi_core.formats.link import from_link, to_link
from becsi_core.regions.achievable import Achievable, achievable_region
from becsi_core.regions.baselines import region_without_side_information, retransmission_region
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Point, Region
from becsi_core.scenario import Scenario
from becsi_core.verdict import Verdict
from becsi_ui.messages import events
from becsi_ui.messages.events import Event
from becsi_ui.messages.specs import LayerKind
from becsi_ui.parts.verdict import verdict_if_ready
from becsi_ui.state.screen import Screen
from becsi_ui.words import claims

MARGIN = 1.14
"""The axes of a plane run on this much further than they must reach."""


@dataclass(frozen=True)
class Slice:
    """A scenario, the receivers on the axes, and the other receivers' rates where not 0."""

    scenario: Scenario
    axes: tuple[int, ...]
    others: tuple[tuple[int, float], ...]

    def rates(self, point: Point) -> list[Fraction]:
        """Every receiver's rate at a point of the slice."""
        given = {r: exact(rate) for r, rate in self.others} | dict(zip(self.axes, point))
        return [given.get(receiver, ZERO) for receiver in range(1, self.scenario.receivers + 1)]


@dataclass(frozen=True)
class Layer:
    name: str
    region: Region
    kind: LayerKind


@dataclass(frozen=True)
class Shapes:
    outer: Region
    achieved: Achievable | None
    is_waiting: bool
    """Whether what is achieved is still being worked out."""
    ghost: Region | None
    overlays: tuple[Layer, ...]
    reaches: tuple[float, ...]
    """How far each axis must reach."""
    point: Point | None
    point_verdict: Verdict | None = None
    """The time that one slot's packets need, for a point that the two shapes leave undecided."""

    @property
    def reach(self) -> float:
        return max(self.reaches)

    @property
    def is_point_refuted(self) -> bool:
        return bool(self.point_verdict and self.point_verdict.lower.value > 1)

    @property
    def is_point_possible(self) -> bool:
        return bool(
            self.point and self.outer.place(self.point).inside and not self.is_point_refuted
        )

    @property
    def is_point_achieved(self) -> bool:
        return bool(self.point and self.achieved and self.achieved.region.place(self.point).inside)

    @property
    def is_capacity(self) -> bool:
        return claims.is_capacity(self.outer, self.achieved)

    @property
    def title(self) -> str:
        return claims.region_title(self.outer, self.achieved)

    @property
    def inner(self) -> Region | None:
        """The achievable region, where it is not all of the outer one."""
        return self.achieved.region if self.achieved and not self.is_capacity else None


def dimension(screen: Screen) -> int:
    return min(screen.scenario.receivers, 2 if screen.options.get("view") == "2" else 3)


def other_rate(screen: Screen, receiver: int) -> float:
    return (screen.numbers(f"r{receiver}") or screen.numbers("rest") or [0.0])[0]


def present_slice(screen: Screen) -> Slice:
    axes = tuple(screen.picked(dimension(screen)))
    rates = ((r, other_rate(screen, r)) for r in range(1, screen.scenario.receivers + 1))
    return Slice(screen.problem, axes, tuple((r, x) for r, x in rates if x and r not in axes))


def pin_event(screen: Screen) -> Event:
    others = screen.once(present_slice).others
    rates = ",".join(str(number) for pair in others for number in pair)
    return events.view(ghost=to_link(screen.problem), ghost_rates=rates)


def pinned_slice(screen: Screen) -> Slice | None:
    """The pinned scenario, cut along the present axes; None if it lacks those receivers."""
    axes, flat = screen.once(present_slice).axes, screen.numbers("ghost_rates")
    with suppress(KeyError, BecsiError):
        scenario = from_link(screen.options["ghost"])
        others = tuple((int(r), x) for r, x in zip(flat[::2], flat[1::2]) if r not in axes)
        if max(axes) <= scenario.receivers <= limits.DRAWN_RECEIVERS:
            return Slice(scenario, axes, others)
    return None


def outer_of(cut: Slice, budget: Budget) -> Region:
    return outer_region(cut.scenario, cut.axes, dict(cut.others), budget)


def _achieved(cut: Slice, budget: Budget) -> list[Achievable | None]:
    """The result is in a list, because `Screen.want` uses None for a job that has not ended."""
    return [achievable_region(cut.scenario, cut.axes, dict(cut.others), budget)]


def _one_slot(cut: Slice, point: Point) -> Scenario:
    """Rates are achievable just if that many packets fit into one slot."""
    scenario = cut.scenario
    per_slot = edits.multiplied(replace(scenario, weights=()), 1 / scenario.block)
    return replace(per_slot, weights=[float(rate) for rate in cut.rates(point)])


def _baselines(cut: Slice, budget: Budget) -> tuple[Layer, ...]:
    blind = region_without_side_information(cut.scenario, cut.axes, dict(cut.others), budget)
    plain = retransmission_region(cut.scenario, cut.axes, dict(cut.others))
    return (
        Layer("Feedback, no side information", blind, "blind"),
        Layer("Plain retransmission", plain, "plain"),
    )


def shapes(screen: Screen) -> Shapes:
    cut, pinned = screen.once(present_slice), screen.once(pinned_slice)
    outer = screen.need(outer_of, cut)
    ghost = screen.need(outer_of, pinned) if pinned else None
    is_plane = len(cut.axes) < 3
    has_overlays = is_plane and not ghost and screen.options.get("overlays") != "off"
    overlays = screen.need(_baselines, cut) if has_overlays else ()
    achieved: list[Achievable | None] | None = [Achievable(outer, "Algorithm I", True)]
    if not outer.complete:
        achieved = [None]
    elif len(cut.axes) + len(cut.others) > 2:
        achieved = screen.want(_achieved, cut)
    rates = tuple(map(exact, screen.numbers("point")))
    point = rates if len(rates) == len(cut.axes) else None
    drawn = [outer, ghost, *(overlay.region for overlay in overlays)]
    corners = [vertex for region in drawn if region for vertex in region.vertices]
    reaches = _reaches(corners, len(cut.axes), point, screen.options.get("zoom") == "unit")
    shown = Shapes(
        outer,
        achieved[0] if achieved else None,
        achieved is None,
        ghost,
        overlays,
        screen.held_during_drag("reaches", reaches),
        point,
    )
    is_open = shown.is_point_possible and not shown.is_point_achieved and not shown.is_waiting
    # Equations are about a whole number of packets, so they cannot be cut down to one slot.
    if point and is_open and not cut.scenario.equations:
        return replace(shown, point_verdict=verdict_if_ready(screen, _one_slot(cut, point)))
    return shown


def _reaches(
    corners: list[Point], count: int, point: Point | None, at_least_1: bool
) -> tuple[float, ...]:
    """Each axis fits the corners. A point moves an axis only if it would be out of sight."""
    extents = [float(max((corner[i] for corner in corners), default=0)) for i in range(count)]
    fitted = (_round_up(max(x or max(extents) or 1, float(at_least_1))) for x in extents)
    return tuple(
        _round_up(float(rate)) if rate > MARGIN * reach else reach
        for reach, rate in zip(fitted, point or [ZERO] * count)
    )


def _round_up(value: float) -> float:
    unit = 10.0 ** floor(log10(value)) / 2
    return float(f"{ceil(value / unit - 1e-9) * unit:.3g}")
