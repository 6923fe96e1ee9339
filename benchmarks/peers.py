"""The exact peers for the MWAIS. They import nothing of ours.

`python benchmarks/peers.py igraph|highs FILE.jsonl` prints each optimum and its seconds.
"""

import json
import sys
import time
from collections import deque
from pathlib import Path

Knows = list[list[int]]


def by_igraph(knows: Knows, weights: list[int]) -> int:
    import igraph

    arcs = [(tail, head) for tail, heads in enumerate(knows) for head in heads]
    removed = igraph.Graph(len(knows), arcs, directed=True).feedback_vertex_set(weights)
    return sum(weights) - sum(weights[node] for node in removed)


def _shortest_cycle(knows: Knows, start: int, kept: list[bool]) -> frozenset[int]:
    before, waiting = {start: start}, deque([start])
    while waiting:
        node = waiting.popleft()
        for head in knows[node]:
            if head == start:
                cycle = [node]
                while cycle[-1] != start:
                    cycle.append(before[cycle[-1]])
                return frozenset(cycle)
            if kept[head] and head not in before:
                before[head] = node
                waiting.append(head)
    return frozenset()


def by_highs(knows: Knows, weights: list[int]) -> int:
    """Starts with the 2-cycles. Each round adds a shortest cycle through every node left on one."""
    import numpy as np
    from scipy.optimize import LinearConstraint, milp
    from scipy.sparse import csr_array

    count, kept = len(knows), [True] * len(knows)
    cycles = {frozenset((i, j)) for i, heads in enumerate(knows) for j in heads if i in knows[j]}
    while fresh := {_shortest_cycle(knows, i, kept) for i in range(count) if kept[i]} - {
        frozenset()
    }:
        cycles |= fresh
        columns = [node for cycle in cycles for node in cycle]
        starts = np.cumsum([0, *map(len, cycles)])
        rows = csr_array((np.ones(len(columns)), columns, starts), shape=(len(cycles), count))
        found = milp(
            weights,
            constraints=LinearConstraint(rows, lb=1),
            integrality=np.ones(count),
            bounds=(0, 1),
            options={"mip_rel_gap": 0},
        )
        kept = (found.x < 0.5).tolist()
    return sum(weight for weight, is_kept in zip(weights, kept) if is_kept)


if __name__ == "__main__":
    solve = {"igraph": by_igraph, "highs": by_highs}[sys.argv[1]]
    solve([[1], [0]], [1, 1])
    for line in Path(sys.argv[2]).read_text(encoding="utf-8").splitlines():
        graph, start = json.loads(line), time.perf_counter()
        value = solve([[head - 1 for head in heads] for heads in graph["knows"]], graph["weights"])
        print(json.dumps({"value": value, "seconds": time.perf_counter() - start}), flush=True)
