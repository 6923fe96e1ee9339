"""All information graphs on a few receivers, one for each shape."""

from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from becsi_core.scenario import Scenario


def _pairs(count: int) -> list[tuple[int, int]]:
    """Arcs between neighbours on a circle come first, so that a small number draws well."""
    return sorted(
        permutations(range(count), 2),
        key=lambda p: min((p[0] - p[1]) % count, (p[1] - p[0]) % count),
    )


def numbered_graph(count: int, number: int) -> Scenario:
    """Bit b of the number says whether the graph has the b-th possible arc."""
    arcs = [pair for bit, pair in enumerate(_pairs(count)) if number >> bit & 1]
    return Scenario([[j + 1 for i, j in arcs if i == tail] for tail in range(count)])


def known_groups(count: int, numbers: NDArray[np.int32]) -> NDArray[np.uint8]:
    """For each numbered graph, and each receiver in it, the messages that it knows, as bits."""
    known = np.zeros((len(numbers), count), dtype=np.uint8)
    for bit, (tail, head) in enumerate(_pairs(count)):
        known[:, tail] |= ((numbers >> bit & 1) << head).astype(np.uint8)
    return known


def _renaming_tables(count: int, renaming: tuple[int, ...]) -> list[NDArray[np.int32]]:
    """What the renaming makes of each value of the low half of a number, and of the high half."""
    pairs, tables = _pairs(count), []
    for half in (pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :]):
        table = np.zeros(1, dtype=np.int32)
        for i, j in half:
            table = np.concatenate([table, table | 1 << pairs.index((renaming[i], renaming[j]))])
        tables.append(table)
    return tables


def graph_numbers(count: int) -> list[int]:
    """The smallest number of each shape, fewest arcs first; feasible for up to 6 receivers.

    This is orderly generation. A smallest number stays one when its lowest zero bit is set, so each
    is reached once from the complete graph, by clearing bits from the highest to the lowest.

    >>> [len(graph_numbers(count)) for count in (1, 2, 3, 4)]
    [1, 3, 16, 218]
    """
    arcs = count * (count - 1)
    half = arcs // 2
    low_bits = (1 << half) - 1
    renamings = [_renaming_tables(count, renaming) for renaming in permutations(range(count))]
    levels = [np.array([(1 << arcs) - 1], dtype=np.int32)]
    for _ in range(arcs):
        parents = levels[-1]
        lowest_zero = ~parents & (parents + 1)
        level = np.concatenate(
            [parents[lowest_zero > 1 << bit] ^ (1 << bit) for bit in range(arcs)]
        )
        for low, high in renamings:
            renamed = low.take(level & low_bits) | high.take(level >> half)
            level = level[renamed >= level]
        levels.append(np.sort(level))
    return [number for level in reversed(levels) for number in level.tolist()]
