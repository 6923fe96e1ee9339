"""The lightest cycle-breaking set of a graph that no rule shrinks any further."""

import heapq

from becsi_core.bitsets import members, shortest_cycle
from becsi_core.bounds.compiled.loader import is_loaded
from becsi_core.bounds.cycle_graph import CycleGraph
from becsi_core.bounds.cycle_programme import by_branch_and_cut, by_highs
from becsi_core.budget import Budget

_ALWAYS_IN_PYTHON, _TRIED_IN_PYTHON, _COMPILED_UP_TO = 20, 48, 300
# Loading the compiled search takes a second, which an easy graph should not wait for.
_SECONDS_IN_PYTHON = 0.06
# Whole numbers up to here, and sums of them, are exact in floats.
_FLOAT_WEIGHT = 2**50


def lightest_breaking_set(graph: CycleGraph, budget: Budget) -> tuple[int, int]:
    """The lightest set found that meets every cycle, and a floor on the optimum."""
    size, best, floor, proven = graph.alive.bit_count(), _greedy(graph, budget), 0, False
    if size <= _ALWAYS_IN_PYTHON or graph.weight(graph.alive) > _FLOAT_WEIGHT:
        best, proven = _search(graph, best, budget)
    elif size <= _TRIED_IN_PYTHON and not is_loaded():
        best, proven = _search(graph, best, budget.part(1, at_most=_SECONDS_IN_PYTHON))
    if not proven and size > _COMPILED_UP_TO:
        if graph.packing_bound(graph.weight(best)) >= graph.weight(best):
            return best, graph.weight(best)
        best, floor = by_highs(graph, best, budget)
    elif not proven:
        best, floor = by_branch_and_cut(graph, best, budget)
    cost = graph.weight(best)
    return best, cost if proven or floor >= cost else max(floor, graph.packing_bound(cost))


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
    """Branch and bound in whole numbers. Says whether it came to its end."""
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
