"""The covering programme: shares of small codes that together meet every demand."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from becsi_core.bitsets import members
from becsi_core.budget import Budget
from becsi_core.codes.pricing import MINRANK_RECEIVERS, CliquesAndCycles, SubsetCodes
from becsi_core.codes.xor_code import Block, served
from becsi_core.programmes import Optimum, cheapest, cheapest_whole, exact_vertex, matrix_of
from becsi_core.scenario import Scenario

_CLOSE = 1e-9


class CoveringProgramme:
    """Starts from single packets, and takes in the codes that its prices call for."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.blocks: list[Block] = [(1 << index,) for index in range(scenario.receivers)]
        self._lengths = {block[0]: 1 for block in self.blocks}

    @cached_property
    def pricing(self) -> SubsetCodes | CliquesAndCycles:
        is_small = self._scenario.receivers <= MINRANK_RECEIVERS
        return (SubsetCodes if is_small else CliquesAndCycles)(self._scenario)

    def add(self, blocks: Iterable[Block]) -> bool:
        """Keeps the blocks that are the shortest so far for their sets; says whether any was."""
        before = len(self.blocks)
        for block in blocks:
            if len(block) < self._lengths.get(served(block), len(block) + 1):
                self._lengths[served(block)] = len(block)
                self.blocks.append(block)
        return len(self.blocks) > before

    def optimum(
        self, needs: Sequence[Fraction], budget: Budget, at_least: Fraction = Fraction(0)
    ) -> Optimum | None:
        """The best in the time given. It ends early on meeting a known lower bound."""
        best, floats = None, list(map(float, needs))
        while found := cheapest(*self._programme(), floats, budget):
            best = found
            budget.report(f"Best code so far: {found.value:.4g} slots")
            if found.value <= at_least * (1 + _CLOSE):
                break
            if not self.add(self.pricing.improving(found.prices, budget)):
                break
        return best

    def demand_prices(self, found: Optimum) -> list[float]:
        return list(map(float, found.prices))

    def shares(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget
    ) -> list[tuple[Block, Fraction]] | None:
        vertex = exact_vertex(self._columns(), needs, found, budget)
        return None if vertex is None else [(self.blocks[c], x) for c, x in vertex.items()]

    def exact_time(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget
    ) -> Fraction | None:
        shares = self.shares(needs, found, budget)
        return None if shares is None else sum((len(b) * x for b, x in shares), Fraction(0))

    def whole_counts(self, needs: Sequence[int], budget: Budget) -> list[int]:
        return cheapest_whole(*self._programme(), needs, budget) or []

    def _columns(self) -> list[dict[int, int]]:
        return [dict.fromkeys(members(served(block)), 1) for block in self.blocks]

    def _programme(self) -> tuple[list[int], Any]:
        return list(map(len, self.blocks)), matrix_of(self._columns(), self._scenario.receivers)
