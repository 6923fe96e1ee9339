"""All information graphs on a few receivers, one for each shape."""

from itertools import permutations

import numpy as np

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


def graph_numbers(count: int) -> list[int]:
    """The smallest number of each shape; feasible for up to 5 receivers.

    >>> [len(graph_numbers(count)) for count in (1, 2, 3, 4)]
    [1, 3, 16, 218]
    """
    pairs = _pairs(count)
    smallest = np.arange(1 << len(pairs), dtype=np.int32)
    for renaming in permutations(range(count)):
        renamed = np.zeros(1, dtype=np.int32)
        for i, j in pairs:
            bit = 1 << pairs.index((renaming[i], renaming[j]))
            renamed = np.concatenate([renamed, renamed | bit])
        np.minimum(smallest, renamed, out=smallest)
    return sorted(map(int, np.unique(smallest)), key=lambda number: (number.bit_count(), number))
