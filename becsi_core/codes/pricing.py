"""The pricing step of column generation: finds blocks to add to the covering programme.

A block's reduced cost is its number of slots less the sum of the duals of the receivers that it
serves. A block can improve the programme's optimum only if its reduced cost is negative. The
argument `prices` is always those duals, one for each receiver.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import has_several, mask_of, members, reach
from becsi_core.budget import Budget
from becsi_core.codes.cover import mutual_arcs
from becsi_core.codes.minrank import CodeSearch, OutOfStepsError
from becsi_core.codes.xor_code import Block, cycle_block
from becsi_core.programmes import Floats, matrix_of
from becsi_core.scenario import Scenario

MINRANK_RECEIVERS = 12
"""The most receivers for which every subset is searched for its minrank code."""
ALWAYS_EXACT = 7
"""A subset of at most this many receivers is searched without a limit on the steps."""
_MARGIN = 1e-7
_STEPS_PER_SEARCH = 600
_STEPS_IN_ALL = 30_000
_STEPS_TO_START = 4  # Charged to each search for setting it up.
_BLOCKS_PER_ROUND = 24
_CLIQUES_LISTED = 3_000
_CYCLE_SOURCES = 300


class SubsetCodes:
    """Minrank on every subset of a small graph. Larger subsets share a fixed number of steps."""

    def __init__(self, scenario: Scenario) -> None:
        self._arcs, self._reverse = scenario.known_masks, scenario.knower_masks
        self._count = scenario.receivers
        self._steps_left: float = _STEPS_IN_ALL
        self._found: dict[int, Block] = {}
        self._given_up: set[tuple[int, int]] = set()

    @cached_property
    def acyclic(self) -> list[int]:
        """A largest acyclic subset of each set."""
        largest = [0]
        for group in range(1, 1 << self._count):
            nodes = list(members(group))
            sink = next((node for node in nodes if not self._arcs[node] & group), None)
            if sink is None:
                largest.append(max((largest[group ^ (1 << n)] for n in nodes), key=int.bit_count))
            else:
                # A sink is on no cycle, so it can join any acyclic subset of the rest.
                sink_bit = 1 << sink
                largest.append(largest[group ^ sink_bit] | sink_bit)
        return largest

    @cached_property
    def _length_bounds(self) -> NDArray[np.int64]:
        """A lower bound on each set's code length, which rises when a search finds no code."""
        return np.array([acyclic.bit_count() for acyclic in self.acyclic])

    @cached_property
    def strongly_connected(self) -> NDArray[np.int64]:
        """The strongly connected sets, smallest first. No other set does better than its parts."""
        groups = (
            group
            for group in range(1, 1 << self._count)
            if has_several(group)
            and reach(self._arcs, lowest_member := group & -group, group) == group
            and reach(self._reverse, lowest_member, group) == group
        )
        return np.array(sorted(groups, key=int.bit_count), dtype=np.int64)

    def code(self, group: int, longest: int) -> Block | None:
        """A code for the group with at most `longest` slots, if one is found."""
        if group in self._found and len(self._found[group]) <= longest:
            return self._found[group]
        is_small = group.bit_count() <= ALWAYS_EXACT
        for length in range(self._length_bounds[group], min(longest + 1, group.bit_count())):
            if (group, length) in self._given_up or not (is_small or self._steps_left > 0):
                continue
            allowed = 10**9 if is_small else _STEPS_PER_SEARCH
            search = CodeSearch(self._arcs, group, length, allowed)
            try:
                if block := search.find(self.acyclic[group]):
                    self._found[group] = block
                    return block
                is_superset = (np.arange(1 << self._count) & group) == group
                np.maximum(self._length_bounds, (length + 1) * is_superset, out=self._length_bounds)
            except OutOfStepsError:
                self._given_up.add((group, length))
            finally:
                self._steps_left -= allowed - search.steps_left + _STEPS_TO_START
        return None

    def with_reduced_cost_below(
        self, prices: Floats, slack: float, budget: Budget
    ) -> Iterator[Block]:
        """Minrank codes whose reduced cost is less than `slack`."""
        # Doubling the array for each receiver gives every set's sum, at the set's own index.
        dual_sums = np.zeros(1)
        for dual in prices:
            dual_sums = np.concatenate([dual_sums, dual_sums + dual])
        longest = np.floor(dual_sums + slack - _MARGIN).astype(int)
        groups = self.strongly_connected
        for group in groups[longest[groups] >= self._length_bounds[groups]].tolist():
            if budget.spent:
                return
            if block := self.code(group, int(longest[group])):
                yield block

    bargains = with_reduced_cost_below

    def improving(self, prices: Floats, budget: Budget) -> list[Block]:
        return list(islice(self.with_reduced_cost_below(prices, 0, budget), _BLOCKS_PER_ROUND))


class CliquesAndCycles:
    """For large graphs: the maximal cliques, as far as they can be listed, and cheapest cycles."""

    def __init__(self, scenario: Scenario) -> None:
        import networkx as nx

        self._scenario, self._next_source = scenario, 0
        self._mutual = mutual_arcs(scenario.known_masks, scenario.knower_masks)
        edges = ((i, j) for i, around in enumerate(self._mutual) for j in members(around) if i < j)
        self._cliques = list(islice(nx.find_cliques(nx.Graph(edges)), _CLIQUES_LISTED))

    def with_reduced_cost_below(
        self, prices: Floats, slack: float, budget: Budget
    ) -> Iterator[Block]:
        """Cliques and cycles whose reduced cost is less than `slack`."""
        for clique in self._cliques:
            if prices[clique].sum() + slack > 1 + _MARGIN:
                yield (mask_of(clique),)
        if len(self._cliques) == _CLIQUES_LISTED:
            yield from self._greedy_cliques(prices, slack, budget)
        yield from self._cycles(prices, slack)

    bargains = with_reduced_cost_below

    def improving(self, prices: Floats, budget: Budget) -> list[Block]:
        return list(self.with_reduced_cost_below(prices, 0, budget))

    def _greedy_cliques(self, prices: Floats, slack: float, budget: Budget) -> Iterator[Block]:
        for node in range(len(prices)):
            clique, candidates = [node], self._mutual[node]
            while candidates and not budget.spent:
                clique.append(max(members(candidates), key=prices.__getitem__))
                candidates &= self._mutual[clique[-1]]
            if prices[clique].sum() + slack > 1 + _MARGIN:
                yield (mask_of(clique),)

    def _cycles(self, prices: Floats, slack: float) -> Iterator[Block]:
        """Cycles of low reduced cost, by shortest paths from a few sources taken in turn.

        A cycle of k receivers takes k − 1 slots, so its reduced cost is Σ(1 − dual) − 1. Each node
        therefore costs 1 − dual, and a little more so that no arc has the weight 0.
        """
        from scipy.sparse.csgraph import dijkstra

        scenario, node_costs = self._scenario, np.maximum(1 - prices, 0) + 1e-10
        into = [
            dict.fromkeys(members(tails), cost)
            for tails, cost in zip(scenario.knower_masks, node_costs)
        ]
        count = min(len(prices), _CYCLE_SOURCES)
        sources = [(self._next_source + step) % len(prices) for step in range(count)]
        self._next_source += count
        graph = matrix_of(into, len(prices))
        distance, predecessor = dijkstra(
            graph, indices=sources, return_predecessors=True, limit=1 + slack
        )
        for row, source in enumerate(sources):
            cycle = [min(members(scenario.knower_masks[source]), key=distance[row].__getitem__)]
            if distance[row, cycle[0]] + node_costs[source] < 1 + slack - _MARGIN:
                while cycle[-1] != source:
                    cycle.append(int(predecessor[row, cycle[-1]]))
                start = cycle.index(min(cycle))
                yield cycle_block([*cycle[start:], *cycle[:start]])
