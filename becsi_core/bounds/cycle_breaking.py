"""Branch and bound on a graph that no rule shrinks any further."""

import heapq

from becsi_core.bitsets import members, shortest_cycle
from becsi_core.bounds.cycle_graph import CycleGraph
from becsi_core.budget import Budget


def lightest_breaking_set(graph: CycleGraph, budget: Budget) -> tuple[int, int]:
    """The lightest set found that meets every cycle, and a floor on the optimum."""
    best = _greedy(graph, budget)
    best, proven = _search(graph, best, budget)
    cost = graph.weight(best)
    return best, cost if proven else graph.packing_bound(cost)


def _greedy(whole: CycleGraph, budget: Budget) -> int:
    graph = whole.copy()
    while graph.alive:
        batch = 1 + graph.alive.bit_count() // 50
        changed = 0
        for node in heapq.nlargest(batch, members(graph.alive), key=graph.urgency):
            changed |= graph.remove(node)
        graph.reduce(changed)
    kept = whole.alive & ~graph.removed
    for node in sorted(members(graph.removed), key=lambda node: -whole.weights[node]):
        if not budget.spent and not shortest_cycle(whole.arcs, whole.reverse, node, kept):
            kept |= 1 << node
    return whole.alive & ~kept


def _search(whole: CycleGraph, best: int, budget: Budget) -> tuple[int, bool]:
    best_cost, stack = whole.weight(best), [whole.copy()]
    while stack and not budget.spent:
        graph = stack.pop()
        if graph.cost + graph.packing_bound(best_cost - graph.cost) >= best_cost:
            continue
        if not graph.alive:
            best, best_cost = graph.removed, graph.cost
            continue
        node = max(members(graph.alive), key=graph.urgency)
        other = graph.copy()
        other.reduce(other.keep(node))
        graph.reduce(graph.remove(node))
        stack += [other, graph]
    return best, not stack
