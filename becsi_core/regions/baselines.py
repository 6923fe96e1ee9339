"""The regions of simpler senders, to show what feedback and side information gain."""

from collections.abc import Sequence
from dataclasses import replace

from becsi_core.exact import ZERO
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Facet, Region
from becsi_core.scenario import Scenario


def retransmission_region(scenario: Scenario, axes: Sequence[int]) -> Region:
    """Each packet is repeated until its owner has it."""
    speeds = [1 - scenario.channel.erasure[axis - 1] for axis in axes]
    corners = [
        tuple(speed if place == corner else ZERO for place, speed in enumerate(speeds))
        for corner in range(-1, len(axes))
    ]
    facet = Facet(tuple(1 / speed for speed in speeds), ())
    return Region(tuple(axes), (facet,), tuple(sorted(corners)))


def region_without_side_information(scenario: Scenario, axes: Sequence[int]) -> Region:
    blank = replace(scenario, knows=[()] * scenario.receivers, equations=(), shares=())
    return outer_region(blank, axes)
