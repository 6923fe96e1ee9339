"""The covering programme: shares of small codes that together meet every demand.

Variables  a share ≥ 0 for each block, which is a code for one packet of each receiver it serves
Minimise   Σ share · the block's slots
Rows       each receiver: the shares of the blocks that serve it ≥ its demand

Blocks are generated as columns: one enters if it is shorter than the sum of its receivers' duals.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from becsi_core.bitsets import members
from becsi_core.budget import Budget
from becsi_core.codes.pricing import MINRANK_RECEIVERS, CliquesAndCycles, SubsetCodes
from becsi_core.codes.xor_code import Block, served
from becsi_core.exact import ZERO
from becsi_core.exact_simplex import ExactOptimum, ExactProgramme
from becsi_core.programmes import LinearProgramme, Optimum, cheapest_whole, matrix_of
from becsi_core.scenario import Scenario

_TOLERANCE = 1e-9


class CoveringProgramme:
    """Column generation: from uncoded packets, it adds blocks of negative reduced cost."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.blocks: list[Block] = [(1 << index,) for index in range(scenario.receivers)]
        self._shortest_for_set = {block[0]: 1 for block in self.blocks}
        self._floats: LinearProgramme | None = None
        self._blocks_in_floats = 0

    @cached_property
    def pricing(self) -> SubsetCodes | CliquesAndCycles:
        is_small = self._scenario.receivers <= MINRANK_RECEIVERS
        return (SubsetCodes if is_small else CliquesAndCycles)(self._scenario)

    def add(self, blocks: Iterable[Block]) -> bool:
        """Keeps the blocks that are the shortest so far for their sets; says whether any was."""
        before = len(self.blocks)
        for block in blocks:
            if len(block) < self._shortest_for_set.get(served(block), len(block) + 1):
                self._shortest_for_set[served(block)] = len(block)
                self.blocks.append(block)
        return len(self.blocks) > before

    def optimum(
        self, needs: Sequence[Fraction], budget: Budget, at_least: Fraction = Fraction(0)
    ) -> Optimum | None:
        """The best in the time given. It ends early on meeting a known lower bound."""
        best, floats = None, list(map(float, needs))
        while found := self._float_programme().solve(floats, budget):
            best = found
            budget.report(f"Best code so far: {found.value:.4g} slots")
            if found.value <= at_least * (1 + _TOLERANCE):
                break
            if not self.add(self.pricing.improving(found.duals, budget)):
                break
        return best

    def demand_duals(self, found: Optimum) -> list[float]:
        """For each receiver, the slots that one more packet of its demand would add."""
        return list(map(float, found.duals))

    demand_prices = demand_duals

    def shares(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget, at_least: Fraction = ZERO
    ) -> list[tuple[Block, Fraction]] | None:
        """The exact optimum over the blocks that could be found in time."""
        best = self._exact_optimum(needs, found, budget, at_least)
        return None if best is None else [(self.blocks[c], x) for c, x in best.amounts.items()]

    def exact_time(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget
    ) -> Fraction | None:
        best = self._exact_optimum(needs, found, budget, ZERO)
        return None if best is None else best.value

    def _exact_optimum(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget, at_least: Fraction
    ) -> ExactOptimum | None:
        """A demand too small for floats to see can change the duals, and call for more blocks."""
        best, basis = None, found.basis
        while True:
            programme = ExactProgramme(map(len, self.blocks), self._columns(), len(needs))
            if (better := programme.solve(needs, basis, budget)) is None:
                return best
            best, basis = better, better.basis
            duals = np.array([float(best.duals.get(row, 0)) for row in range(len(needs))])
            if best.value <= at_least or not self.add(self.pricing.improving(duals, budget)):
                return best

    def whole_counts(self, needs: Sequence[int], budget: Budget) -> list[int]:
        """How often to send each block, by the integer programme. Empty if it finds no solution."""
        return cheapest_whole(*self._programme(), needs, budget) or []

    def _float_programme(self) -> LinearProgramme:
        """The programme in HiGHS, brought up to date with the blocks added since its last use."""
        if self._floats is None:
            self._floats = LinearProgramme(*self._programme())
        elif self._blocks_in_floats < len(self.blocks):
            self._floats.add_columns(*self._programme(self._blocks_in_floats))
        self._blocks_in_floats = len(self.blocks)
        return self._floats

    def _columns(self, first: int = 0) -> list[dict[int, int]]:
        return [dict.fromkeys(members(served(block)), 1) for block in self.blocks[first:]]

    def _programme(self, first: int = 0) -> tuple[list[int], Any]:
        costs = list(map(len, self.blocks[first:]))
        return costs, matrix_of(self._columns(first), self._scenario.receivers)
