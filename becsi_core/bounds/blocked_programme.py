"""The subset programme for many receivers with all-or-nothing side information.

A subset is a row (its upper bits) and a column (its lower bits). Subsets with the same number of
bits in each half form a block, so each step copies whole rows of a block that fits in the cache.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import members

Floats = NDArray[np.float64]
Groups = NDArray[np.intp]


class _Layer(NamedTuple):
    """The subsets of one size. Row j of the tables is for taking each one's j-th member last."""

    groups: Groups
    before: Groups
    """The place of the rest in the layer below."""
    last: Groups
    """That member's position, or -1 if another member knows its message."""


def _layers(positions: range, knowers: Groups) -> list[_Layer]:
    subsets, layers = np.arange(1 << len(positions)) << positions.start, list[_Layer]()
    for size in range(len(positions) + 1):
        groups = subsets[np.bitwise_count(subsets) == size]
        is_member = groups[:, None] >> np.array(positions) & 1
        last = positions.start + np.nonzero(is_member)[1].reshape(len(groups), size).T
        before = np.searchsorted(layers[-1].groups, groups ^ 1 << last) if size else last
        layers.append(_Layer(groups, before, np.where(groups & knowers[last], -1, last)))
    return layers


def best_sums(cost: Floats, sizes: Sequence[float], knowers: Sequence[int]) -> Floats:
    """For each subset, the largest sum of an order of it in which no term drops; else -inf."""
    known_by, middle = np.array([*knowers, 0]), len(sizes) // 2
    upper, lower = _layers(range(middle, len(sizes)), known_by), _layers(range(middle), known_by)
    factors = np.array([*sizes, -np.inf])[:, None]

    def extended(layer: _Layer, others: Groups, before: Floats, costs: Floats) -> Floats:
        """The best sums with a last receiver from this half; a row for each of its subsets."""
        counted = np.where(others & known_by[:, None], -np.inf, factors)
        sums = np.full(costs.shape, -np.inf)
        for rest, last in zip(layer.before, layer.last):
            gain = counted[last]
            gain *= costs
            gain += before[rest]
            np.maximum(sums, gain, out=sums)
        return sums

    best, blocks = np.empty(len(cost)), [np.zeros((1, 1))] * len(lower)
    for high, rows in enumerate(upper):
        for low, columns in enumerate(lower):
            block = rows.groups[:, None] | columns.groups
            if high or low:
                costs, above, left = cost[block], blocks[low], blocks[low - 1]
                blocks[low] = np.maximum(
                    extended(rows, columns.groups, above, costs),
                    extended(columns, rows.groups, left.T.copy(), costs.T.copy()).T,
                    order="C",
                )
            best[block] = blocks[low]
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
