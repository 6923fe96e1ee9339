"""Finds inner codes that are shorter than the duals of the pieces that they carry add up to."""

from collections.abc import Iterator
from math import floor

import numpy as np

from becsi_core.bitsets import contains, mask_of, members
from becsi_core.budget import Budget
from becsi_core.codes.inner_codes import InnerCode
from becsi_core.codes.minrank import CodeSearch
from becsi_core.codes.pricing import SubsetCodes
from becsi_core.codes.quaternary import quaternary_code
from becsi_core.programmes import Floats
from becsi_core.scenario import Scenario

_MARGIN = 1e-7
_CODES_PER_ROUND = 40
_CLIQUES_LISTED = 2_000


class PartialCliques:
    """An MDS code for every subset. Its length is the most messages that a member lacks there."""

    def __init__(self, scenario: Scenario) -> None:
        self._count, bits = scenario.receivers, np.arange(scenario.receivers)
        self._is_member = ((np.arange(1 << self._count)[:, None] >> bits) & 1).astype(np.int8)
        lacks = 1 - ((np.array(scenario.known_masks) >> bits[:, None]) & 1).astype(np.int8)
        lacking = self._is_member @ lacks
        self._lacks_some = lacking > 0
        self._lengths = (lacking * self._is_member).max(axis=1)

    def cliques(self) -> list[InnerCode]:
        """None if they are too many to list; those that help are then found by their duals."""
        groups = np.flatnonzero(self._lengths == 1).tolist()
        return list(map(self._code, groups)) if len(groups) <= _CLIQUES_LISTED else []

    def improving(self, duals: Floats, budget: Budget) -> list[InnerCode]:
        """Under an outer code, each receiver has a second dual: its price for a symbol it lacks."""
        of_pieces, of_symbols = duals[: self._count], duals[self._count :]
        price = (self._lacks_some * of_symbols).sum(axis=1) if len(of_symbols) else 1
        gains = (self._is_member * of_pieces).sum(axis=1) - self._lengths * price
        best = np.argsort(-gains, kind="stable")[:_CODES_PER_ROUND].tolist()
        return [self._code(group) for group in best if gains[group] > _MARGIN]

    def _code(self, group: int) -> InnerCode:
        return InnerCode(tuple(members(group)), int(self._lengths[group]))


class SmallCodes:
    """Exact searches on every subset of a small graph. No search is made twice."""

    def __init__(self, scenario: Scenario) -> None:
        self._arcs, self._subsets = scenario.known_masks, SubsetCodes(scenario)
        self._tried: set[tuple[tuple[int, ...], int]] = set()

    def binary(self, duals: Floats, budget: Budget) -> list[InnerCode]:
        return list(map(InnerCode.from_xor, self._subsets.improving(duals, budget)))

    def quaternary(self, duals: Floats, budget: Budget) -> list[InnerCode]:
        for group in self._subsets.strongly_connected.tolist():
            owners, acyclic = tuple(members(group)), self._subsets.acyclic[group]
            for length in self._untried_lengths(owners, acyclic, duals, budget):
                if rows := quaternary_code(self._arcs, group, length, acyclic, budget):
                    return [InnerCode(owners, len(rows), rows)]
        return []

    def doubled(self, duals: Floats, budget: Budget) -> list[InnerCode]:
        """Binary codes with two pieces of one receiver. The second goes to a twin of it."""
        twin = len(self._arcs)
        for group in self._subsets.strongly_connected.tolist():
            for node in members(group):
                arcs = [out | contains(out, node) << twin for out in self._arcs]
                arcs.append(self._arcs[node])
                owners, acyclic = (*members(group), node), self._acyclic_with_twin(group, node)
                for length in self._untried_lengths(owners, acyclic, duals, budget):
                    search = CodeSearch(arcs, group | 1 << twin, length, float("inf"))
                    if block := search.find(acyclic):
                        return [InnerCode(owners, len(block), InnerCode.from_xor(block).rows)]
        return []

    def _acyclic_with_twin(self, group: int, node: int) -> int:
        """A largest acyclic set. The twin can join any that holds the node."""
        largest = self._subsets.acyclic
        within = (s for s in largest[: group + 1] if not s & ~group and contains(s, node))
        with_twin = max(within, key=int.bit_count) | mask_of([len(self._arcs)])
        return max(with_twin, largest[group], key=int.bit_count)

    def _untried_lengths(
        self, owners: tuple[int, ...], acyclic: int, duals: Floats, budget: Budget
    ) -> Iterator[int]:
        longest = floor(duals[list(owners)].sum() - _MARGIN)
        for length in range(acyclic.bit_count(), longest + 1):
            if (owners, length) not in self._tried and not budget.spent:
                self._tried.add((owners, length))
                yield length
