"""Finds small codes that are worth more than they cost, at the covering programme's duals."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import mask_of, members, reach
from becsi_core.budget import Budget
from becsi_core.codes.cover import mutual_arcs
from becsi_core.codes.minrank import CodeSearch, OutOfStepsError
from becsi_core.codes.xor_code import Block, cycle_block
from becsi_core.programmes import Floats, matrix_of
from becsi_core.scenario import Scenario

MINRANK_RECEIVERS = 12
ALWAYS_EXACT = 7
_MARGIN = 1e-7
_STEPS_FOR_ONE, _STEPS_IN_ALL, _STEPS_TO_START = 600, 30_000, 4
_NEW_AT_ONCE, _CLIQUES_LISTED, _CYCLE_SOURCES = 24, 3_000, 300


class SubsetCodes:
    """Minrank on every subset of a small graph. Larger subsets share a fixed number of steps."""

    def __init__(self, scenario: Scenario) -> None:
        self._arcs, self._reverse = scenario.known_masks, scenario.knower_masks
        self._count = scenario.receivers
        self._steps_left: float = _STEPS_IN_ALL
        self._found: dict[int, Block] = {}
        self._given_up: set[tuple[int, int]] = set()

    @cached_property
    def _acyclic(self) -> list[int]:
        """A largest acyclic subset of each set."""
        largest = [0]
        for group in range(1, 1 << self._count):
            nodes = list(members(group))
            sink = next((node for node in nodes if not self._arcs[node] & group), None)
            if sink is None:
                largest.append(max((largest[group ^ 1 << n] for n in nodes), key=int.bit_count))
            else:
                largest.append(largest[group ^ 1 << sink] | 1 << sink)
        return largest

    @cached_property
    def _at_least(self) -> NDArray[np.int64]:
        return np.array([acyclic.bit_count() for acyclic in self._acyclic])

    @cached_property
    def _connected(self) -> NDArray[np.int64]:
        """Only these sets can do better than their parts. The smallest come first."""
        groups = (
            group
            for group in range(1, 1 << self._count)
            if group & group - 1
            and all(reach(a, group & -group, group) == group for a in (self._arcs, self._reverse))
        )
        return np.array(sorted(groups, key=int.bit_count), dtype=np.int64)

    def code(self, group: int, longest: int) -> Block | None:
        """A code for the group with at most `longest` slots, if one is found."""
        if group in self._found and len(self._found[group]) <= longest:
            return self._found[group]
        is_small = group.bit_count() <= ALWAYS_EXACT
        for length in range(self._at_least[group], min(longest + 1, group.bit_count())):
            if (group, length) in self._given_up or not (is_small or self._steps_left > 0):
                continue
            allowed = 10**9 if is_small else _STEPS_FOR_ONE
            search = CodeSearch(self._arcs, group, length, allowed)
            try:
                if block := search.find(self._acyclic[group]):
                    self._found[group] = block
                    return block
                holds_it = np.arange(1 << self._count) & group == group
                np.maximum(self._at_least, (length + 1) * holds_it, out=self._at_least)
            except OutOfStepsError:
                self._given_up.add((group, length))
            finally:
                self._steps_left -= allowed - search.steps_left + _STEPS_TO_START
        return None

    def bargains(self, prices: Floats, slack: float, budget: Budget) -> Iterator[Block]:
        """Codes that cost less than their receivers' prices plus `slack`."""
        worth = np.zeros(1)
        for price in prices:
            worth = np.concatenate([worth, worth + price])
        longest = np.floor(worth + slack - _MARGIN).astype(int)
        groups = self._connected
        for group in groups[longest[groups] >= self._at_least[groups]].tolist():
            if budget.spent:
                return
            if block := self.code(group, int(longest[group])):
                yield block

    def improving(self, prices: Floats, budget: Budget) -> list[Block]:
        return list(islice(self.bargains(prices, 0, budget), _NEW_AT_ONCE))


class CliquesAndCycles:
    """For large graphs: the maximal cliques, as far as they can be listed, and cheapest cycles."""

    def __init__(self, scenario: Scenario) -> None:
        import networkx as nx

        self._scenario, self._turn = scenario, 0
        self._mutual = mutual_arcs(scenario.known_masks, scenario.knower_masks)
        edges = ((i, j) for i, around in enumerate(self._mutual) for j in members(around) if i < j)
        self._cliques = list(islice(nx.find_cliques(nx.Graph(edges)), _CLIQUES_LISTED))

    def bargains(self, prices: Floats, slack: float, budget: Budget) -> Iterator[Block]:
        for clique in self._cliques:
            if prices[clique].sum() + slack > 1 + _MARGIN:
                yield (mask_of(clique),)
        if len(self._cliques) == _CLIQUES_LISTED:
            yield from self._greedy_cliques(prices, slack, budget)
        yield from self._cycles(prices, slack)

    def improving(self, prices: Floats, budget: Budget) -> list[Block]:
        return list(self.bargains(prices, 0, budget))

    def _greedy_cliques(self, prices: Floats, slack: float, budget: Budget) -> Iterator[Block]:
        for node in range(len(prices)):
            clique, candidates = [node], self._mutual[node]
            while candidates and not budget.spent:
                clique.append(max(members(candidates), key=prices.__getitem__))
                candidates &= self._mutual[clique[-1]]
            if prices[clique].sum() + slack > 1 + _MARGIN:
                yield (mask_of(clique),)

    def _cycles(self, prices: Floats, slack: float) -> Iterator[Block]:
        """A cycle costs one slot less than its size, so it pays if Σ(1 − price) < 1."""
        from scipy.sparse.csgraph import dijkstra

        scenario, tolls = self._scenario, np.maximum(1 - prices, 0) + 1e-10
        into = [
            dict.fromkeys(members(tails), toll) for tails, toll in zip(scenario.knower_masks, tolls)
        ]
        count = min(len(prices), _CYCLE_SOURCES)
        sources = [(self._turn + step) % len(prices) for step in range(count)]
        self._turn += count
        graph = matrix_of(into, len(prices))
        away, before = dijkstra(graph, indices=sources, return_predecessors=True, limit=1 + slack)
        for row, source in enumerate(sources):
            cycle = [min(members(scenario.knower_masks[source]), key=away[row].__getitem__)]
            if away[row, cycle[0]] + tolls[source] < 1 + slack - _MARGIN:
                while cycle[-1] != source:
                    cycle.append(int(before[row, cycle[-1]]))
                start = cycle.index(min(cycle))
                yield cycle_block([*cycle[start:], *cycle[:start]])
