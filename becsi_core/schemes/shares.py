"""How much of each team to use, so that every demand is met and the largest load is least.

A team puts a load on each of some counters. A plain cover has one counter, the slots sent. A local
cover has one for each receiver: the teams whose XOR it cannot form itself.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import ceil
from operator import add

from becsi_core.bitsets import first, mask_of
from becsi_core.budget import Budget
from becsi_core.exact_simplex import ExactProgramme
from becsi_core.programmes import LinearProgramme, matrix_of, whole_optimum
from becsi_core.schemes.groups import Team

Load = tuple[int, ...]
Loads = Mapping[Team, Load]
_PARTITIONS_UP_TO = 8
_NODES = 2_000
_TRUSTED_IN_FLOATS = 10**5


def largest_load(loads: Loads, counts: Mapping[Team, int]) -> int:
    rows = ([count * load for load in loads[team]] for team, count in counts.items())
    return max(map(sum, zip(*rows)), default=0)


def whole_shares(
    loads: Loads, needs: Sequence[int], budget: Budget
) -> tuple[dict[Team, int], bool]:
    """How often to use each team, and whether that is proven best."""
    if max(needs) <= 1 and sum(needs) <= _PARTITIONS_UP_TO:
        everyone = mask_of(index for index, need in enumerate(needs) if need)
        return dict.fromkeys(_best_partition(loads, everyone), 1), True
    best, rows = greedy_shares(loads, needs), len(needs)
    columns, counters = _columns(loads, rows)
    # The integer solver takes only rows of the form ≥, so each demand is also given negated.
    for column, team in zip(columns, loads):
        column |= {rows + counters + index: -1 for index in team}
    sides = [*needs, *[0] * counters, *(-need for need in needs)]
    costs = [0] * len(loads) + [1]
    found = whole_optimum(costs, matrix_of(columns, len(sides)), sides, budget, nodes=_NODES)
    if found is None:
        return best, False
    counts = {team: count for team, count in zip(loads, found[0]) if count}
    served = [sum(n for team, n in counts.items() if index in team) for index in range(rows)]
    if served == list(needs) and largest_load(loads, counts) <= largest_load(loads, best):
        best = counts
    value = largest_load(loads, best)
    return best, value <= _TRUSTED_IN_FLOATS and value <= ceil(max(found[1], 0) - 1e-4)


def fractional_shares(
    loads: Loads, needs: Sequence[int], budget: Budget
) -> tuple[Mapping[Team, Fraction | int], bool]:
    """The same in rationals, where the exact simplex method proves the optimum."""
    columns, counters = _columns(loads, len(needs))
    costs, sides = [0] * len(loads) + [1], [*needs, *[0] * counters]
    rough = LinearProgramme(costs, matrix_of(columns, len(sides)), len(needs)).solve(sides, budget)
    programme = ExactProgramme(costs, columns, len(sides), len(needs))
    found = programme.solve(list(map(Fraction, sides)), rough.basis, budget) if rough else None
    if found is None:
        return greedy_shares(loads, needs), False
    return {team: found.amounts[c] for c, team in enumerate(loads) if c in found.amounts}, True


def greedy_shares(loads: Loads, needs: Sequence[int]) -> dict[Team, int]:
    left, counts = list(needs), {}
    for team in sorted(loads, key=lambda team: max(loads[team]) / len(team)):
        if count := min(left[index] for index in team):
            counts[team] = count
            for index in team:
                left[index] -= count
    return counts


def _columns(loads: Loads, rows: int) -> tuple[list[dict[int, int]], int]:
    """A column for each team and a last one for the largest load; and the number of counters."""
    counters = len(next(iter(loads.values())))
    columns = [
        dict.fromkeys(team, 1) | {rows + c: -amount for c, amount in enumerate(load) if amount}
        for team, load in loads.items()
    ]
    return [*columns, {rows + c: 1 for c in range(counters)}], counters


def _best_partition(loads: Loads, everyone: int) -> tuple[Team, ...]:
    starting: dict[int, list[tuple[int, Team]]] = {}
    for team in loads:
        starting.setdefault(min(team), []).append((mask_of(team), team))
    counters = len(next(iter(loads.values())))

    @cache
    def partitions(left: int) -> dict[Load, tuple[Team, ...]]:
        """A partition of the set for each total load that can still turn out best."""
        if not left:
            return {(0,) * counters: ()}
        found = {
            tuple(map(add, load, loads[team])): (team, *rest)
            for group, team in starting[first(left)]
            if not group & ~left
            for load, rest in partitions(left ^ group).items()
        }
        return found if counters > 1 else dict([min(found.items())])

    return min(partitions(everyone).items(), key=lambda item: (max(item[0]), len(item[1])))[1]
