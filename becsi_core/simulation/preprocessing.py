"""Algorithm I's split of a message into what its owner, only the other, and nobody knows."""

from dataclasses import replace
from math import floor
from typing import NamedTuple

import numpy as np

from becsi_core import fields
from becsi_core.exact import exact
from becsi_core.fields import Matrix
from becsi_core.knowledge import LinearKnowledge
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations
from becsi_core.simulation.payloads import side_rows


class Dimensions(NamedTuple):
    owner: int
    other: int
    nobody: int


def own_dimension(scenario: Scenario, owner: int) -> int:
    """How many whole packets' worth of its message a receiver has."""
    length = exact(scenario.weights[owner - 1])
    if scenario.all_or_nothing:
        return int(length - scenario.demands[owner - 1])
    return floor(
        length - LinearKnowledge(scenario).known(owner - 1, 1 << owner - 1).missing(length)
    )


def dimensions(scenario: Scenario, owner: int) -> Dimensions:
    """The three ranks. A share that is not a whole number of packets is rounded down."""
    knowledge, length = LinearKnowledge(scenario), exact(scenario.weights[owner - 1])
    own, joint = (
        floor(length - knowledge.known(owner - 1, group).missing(length))
        for group in (1 << owner - 1, 0b11)
    )
    return Dimensions(own, joint - own, int(length) - joint)


def with_drawn_equations(scenario: Scenario) -> Scenario:
    """Each share replaced by seeded random equations of the same ranks."""
    rng = np.random.default_rng([scenario.seed, 2])
    knowledge, equations = LinearKnowledge(scenario), list(scenario.equations)
    for owner in sorted({share.about for share in scenario.shares}):
        other, length = 3 - owner, scenario.packets()[owner - 1]
        # A triangle with ones on its diagonal is invertible, whatever else it holds.
        noise = rng.integers(0, scenario.field, (length, length), dtype=np.uint8)
        basis = (np.tril(noise, -1) + np.eye(length, dtype=np.uint8))[::-1]
        own, only_other, _ = dimensions(scenario, owner)
        theirs = floor(length - knowledge.known(owner - 1, 1 << other - 1).missing(exact(length)))
        start = max(0, own + only_other - max(theirs, only_other))
        equations.append(Equations(owner, owner, basis[:own].tolist()))
        equations.append(Equations(other, owner, basis[start : own + only_other].tolist()))
    return replace(scenario, equations=equations, shares=())


def bases(scenario: Scenario, owner: int) -> tuple[Matrix, Matrix, Matrix]:
    """P_i^i, P_j^i and U^i: together a basis of the message's space."""
    own, other = side_rows(scenario, owner, owner), side_rows(scenario, 3 - owner, owner)
    stacked = np.concatenate([own, other, np.eye(own.shape[1], dtype=np.uint8)])
    chosen = np.array(fields.independent_rows(stacked), dtype=np.intp)
    cuts = np.searchsorted(chosen, [len(own), len(own) + len(other)])
    first, second, third = np.split(stacked[chosen], cuts)
    return first, second, third
