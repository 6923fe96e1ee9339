"""The lightest cycle-breaking set as an integer programme: by the compiled search, or by HiGHS.

Variables  0 or 1 for each node: whether it is removed
Minimise   the weight removed
Rows       each cycle loses at least one node
"""

from math import ceil

from becsi_core.bitsets import mask_of, members, shortest_cycle
from becsi_core.bounds.compiled.loader import loaded
from becsi_core.bounds.cycle_graph import CycleGraph
from becsi_core.budget import Budget

_NODES_BETWEEN_CHECKS = 8


def by_branch_and_cut(graph: CycleGraph, best: int, budget: Budget) -> tuple[int, int]:
    """Starts from the set `best`. Returns the lightest set found, and a floor on the optimum."""
    advance = loaded(budget)
    if advance is None or budget.spent:
        return best, 0
    from becsi_core.bounds.compiled.state import new_search

    nodes = list(members(graph.alive))
    place = {node: index for index, node in enumerate(nodes)}
    search = new_search(
        [[place[head] for head in members(graph.arcs[node] & graph.alive)] for node in nodes],
        [graph.weights[node] for node in nodes],
        [bool(best >> node & 1) for node in nodes],
    )
    is_over = advance(search, 1)
    while not is_over and not budget.spent:
        is_over = advance(search, _NODES_BETWEEN_CHECKS)
    best = mask_of(node for node, is_removed in zip(nodes, search.best) if is_removed)
    if is_over:
        return best, graph.weight(best)
    depth = search.depth[0]
    open_bounds = search.path.bound[:depth][search.path.pending[:depth]]
    lowest = min([*open_bounds, search.path.bound[depth - 1]])
    return best, _floor(graph, float(lowest))


def _floor(graph: CycleGraph, bound: float) -> int:
    return ceil(bound - 1e-5 - 1e-9 * graph.weight(graph.alive))


def by_highs(graph: CycleGraph, best: int, budget: Budget) -> tuple[int, int]:
    """The same for a large graph. Each round adds the cycles that the last answer left."""
    from becsi_core.programmes import matrix_of, whole_optimum

    nodes = list(members(graph.alive))
    place = {node: index for index, node in enumerate(nodes)}
    cycles = {
        frozenset((node, other))
        for node in nodes
        for other in members(graph.arcs[node] & graph.reverse[node] & graph.alive)
    }
    kept, floor = graph.alive, 0
    while not budget.spent:
        fresh = {
            frozenset(shortest_cycle(graph.arcs, graph.reverse, node, kept))
            for node in members(kept)
            if not budget.spent
        } - {frozenset()}
        if budget.spent:
            break
        if not fresh:
            return min(best, graph.alive & ~kept, key=graph.weight), floor
        cycles |= fresh
        rows = matrix_of([{place[node]: 1 for node in cycle} for cycle in cycles], len(nodes)).T
        weights = [graph.weights[node] for node in nodes]
        found = whole_optimum(weights, rows, [1] * len(cycles), budget, largest=1)
        if found is None:
            break
        removed, lowest = found
        floor = max(floor, _floor(graph, max(0.0, lowest)))
        kept = mask_of(node for node, is_removed in zip(nodes, removed) if not is_removed)
    return best, floor
