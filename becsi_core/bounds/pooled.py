"""The Shannon bound with erasures: receivers that pool their slots have an errorless channel."""

from dataclasses import dataclass, replace
from fractions import Fraction

from becsi_core.bitsets import members, numbered
from becsi_core.bounds.mwais import mwais
from becsi_core.bounds.shannon import ShannonBound, shannon_on_parts
from becsi_core.budget import Budget
from becsi_core.codes.best import joined, open_parts, part_codes
from becsi_core.scenario import Scenario

_GROUPS_TRIED = 2_000


@dataclass(frozen=True)
class PooledBound:
    """time ≥ `shannon.value` / (1 − ε of `receivers`) = `value`."""

    value: Fraction
    receivers: tuple[int, ...]
    shannon: ShannonBound


def pooled_bound(
    scenario: Scenario, to_beat: Fraction = Fraction(0), budget: Budget | None = None
) -> PooledBound | None:
    """The best set whose Shannon bound is above its MWAIS, if it gives more than `to_beat`.

    Where the two are equal, Corollary 10 gives at least as much.

    >>> cycle = Scenario([[2, 5], [1, 3], [2, 4], [3, 5], [1, 4]], erasure=[0.1] * 5)
    >>> round(float(pooled_bound(cycle).value), 5)
    2.50003
    """
    budget = budget or Budget()
    best, groups, seen = None, [scenario.active], {scenario.active}
    for group in groups:
        if budget.spent or len(seen) > _GROUPS_TRIED:
            break
        weights = [w if group >> index & 1 else 0 for index, w in enumerate(scenario.weights)]
        graph = Scenario(scenario.knows, weights)
        acyclic = mwais(graph, budget)
        codes = part_codes(graph, acyclic, budget)
        length, heard = joined(graph, codes).length, 1 - scenario.channel.all_lose(group)
        if length / heard > to_beat and (gaps := open_parts(graph, acyclic, codes)):
            shannon = shannon_on_parts(graph, acyclic.set, gaps, budget)
            if shannon.proofs and shannon.value / heard > to_beat:
                to_beat = shannon.value / heard
                best = PooledBound(to_beat, numbered(group), shannon)
        # Three receivers or fewer leave no gap, and a subset needs no longer a code.
        if group.bit_count() > 4 and length / _least_heard(scenario, group) > to_beat:
            smaller = {group ^ 1 << index for index in members(group)} - seen
            groups += sorted(smaller)
            seen |= smaller
    return best


def _least_heard(scenario: Scenario, group: int) -> Fraction:
    """A floor on 1 − ε_S over the group's subsets S of four or more."""
    channel = scenario.channel
    worst = sorted(members(group), key=lambda index: -channel.erasure[index])[:4]
    alone = replace(channel, atoms=()).all_lose(sum(1 << index for index in worst))
    shared = sum(chance for lost, chance in channel.atoms if (lost & group).bit_count() >= 4)
    return max(1 - alone - shared, 1 - channel.erasure[worst[-1]])
