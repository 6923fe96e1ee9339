"""The regions of simpler senders, to show what feedback and side information gain."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from becsi_core.budget import Budget
from becsi_core.exact import ZERO, exact
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Facet, Region
from becsi_core.scenario import Scenario


def retransmission_region(
    scenario: Scenario, axes: Sequence[int], others: Mapping[int, float] | None = None
) -> Region:
    """Each packet is repeated until its owner has it."""
    speed = [1 - loss for loss in scenario.channel.erasure]
    spare_time = 1 - sum((exact(rate) / speed[r - 1] for r, rate in (others or {}).items()), ZERO)
    if spare_time < 0:
        return Region(tuple(axes), (), ())
    # A simplex. No receiver is numbered 0, so that corner is the origin.
    corners = {
        tuple(spare_time * speed[axis - 1] if axis == corner else ZERO for axis in axes)
        for corner in (0, *axes)
    }
    facet = Facet(
        tuple(1 / speed[axis - 1] / (spare_time or 1) for axis in axes), (), int(spare_time > 0)
    )
    return Region(tuple(axes), (facet,), tuple(sorted(corners)))


def region_without_side_information(
    scenario: Scenario,
    axes: Sequence[int],
    others: Mapping[int, float] | None = None,
    budget: Budget | None = None,
) -> Region:
    blank = replace(scenario, knows=[()] * scenario.receivers, equations=(), shares=())
    return outer_region(blank, axes, others, budget)
