"""The subset programme for many receivers with all-or-nothing side information.

A subset is a row (its upper bits) and a column (its lower bits). Subsets with the same number of
bits in each half form a block, so each step copies whole rows of a block that fits in the cache.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import members

Floats = NDArray[np.float64]
Groups = NDArray[np.intp]


def _layers(positions: range) -> list[Groups]:
    """The subsets of these positions, by their size."""
    groups = np.arange(1 << len(positions)) << positions.start
    return [groups[np.bitwise_count(groups) == size] for size in range(len(positions) + 1)]


def best_sums(cost: Floats, sizes: Sequence[float], knowers: Sequence[int]) -> Floats:
    """For each subset, the largest sum of an order of it in which no term drops; else -inf."""
    halves = range(len(sizes) // 2, len(sizes)), range(len(sizes) // 2)
    upper, lower = map(_layers, halves)
    best = np.full(len(cost), -np.inf)
    best[0] = 0

    def extended(positions: range, layers: list[Groups], size: int, others: Groups) -> Floats:
        """The best sums with a last receiver from `positions`; a row for each of their subsets."""
        rows = layers[size]
        sums = np.full((len(rows), len(others)), -np.inf)
        if size:
            before, costs = best[layers[size - 1][:, None] | others], cost[rows[:, None] | others]
            for position in positions:
                bit = 1 << position
                taking = np.flatnonzero(rows & (bit | knowers[position]) == bit)
                gain = costs[taking]
                gain *= np.where(others & knowers[position], -np.inf, sizes[position])
                gain += before[np.searchsorted(layers[size - 1], rows[taking] ^ bit)]
                sums[taking] = np.maximum(gain, sums[taking], out=gain)
        return sums

    for high, rows in enumerate(upper):
        for low, columns in enumerate(lower):
            if high or low:
                best[rows[:, None] | columns] = np.maximum(
                    extended(halves[0], upper, high, columns),
                    extended(halves[1], lower, low, rows).T,
                )
    return best


def best_order(cost: Floats, sizes: Sequence[float], knowers: Sequence[int]) -> list[int]:
    """`cost` is 1 / (1 − ε) of each subset. Nobody may be among its own `knowers`."""
    best = best_sums(cost, sizes, knowers)
    group, order = int(np.argmax(best)), []
    while group:
        ends = (p for p in members(group) if not group & knowers[p])
        order.append(max((best[group ^ 1 << p] + cost[group] * sizes[p], p) for p in ends)[1])
        group ^= 1 << order[-1]
    return order[::-1]
