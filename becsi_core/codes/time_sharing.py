"""The covering programme for one strongly connected graph, by column generation."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor, lcm
from typing import Any

from becsi_core.bitsets import members
from becsi_core.budget import Budget
from becsi_core.codes.cover import plain_cover
from becsi_core.codes.paper import paper_rounds
from becsi_core.codes.pricing import ALWAYS_EXACT, MINRANK_RECEIVERS, CliquesAndCycles, SubsetCodes
from becsi_core.codes.xor_code import Block, Round, XorCode, served, trimmed
from becsi_core.exact import whole_multiples
from becsi_core.programmes import Optimum, cheapest, cheapest_whole, exact_vertex, matrix_of
from becsi_core.scenario import Scenario

_MOST_PIECES = 120
_ROUNDED_SPLITS = (1, 2, 3, 4, 6, 12, 60)
_CLOSE = 1e-9


def _shortest(codes: Iterable[XorCode]) -> XorCode:
    return min(codes, key=lambda code: (code.length, code.split))


class TimeSharing:
    """`at_least` is a known lower bound; the search ends when a code meets it."""

    def __init__(self, scenario: Scenario, at_least: Fraction) -> None:
        self._scenario, self._at_least = scenario, at_least
        self._blocks: dict[int, Block] = {1 << i: (1 << i,) for i in range(scenario.receivers)}
        self._optimum: Optimum | None = None
        self._pricing: SubsetCodes | CliquesAndCycles | None = None
        pieces, split = whole_multiples(scenario.demands)
        simple = [paper_rounds(scenario, pieces).rounds, self._cover(pieces)]
        self._simple = _shortest(XorCode("best", tuple(rounds), split) for rounds in simple)
        self._add(block for rounds in simple for block, _ in rounds)

    def fractional(self, budget: Budget) -> XorCode:
        """The shortest code found, with as many pieces as it happens to take."""
        if self._simple.length > self._at_least and self._scenario.receivers <= ALWAYS_EXACT:
            self._try_one_block()
        if self._simple.length <= self._at_least or budget.spent:
            return self._simple
        self._generate(budget.part(0.6))
        if self._optimum is None:
            return self._simple
        blocks = list(self._blocks.values())[: len(self._optimum.amounts)]
        shares = exact_vertex(self._columns(blocks), self._scenario.demands, self._optimum, budget)
        if shares is None:
            return _shortest([self._simple, *map(self._rounded, _ROUNDED_SPLITS)])
        split = lcm(*(value.denominator for value in (*shares.values(), *self._scenario.demands)))
        rounds = [(blocks[column], int(share * split)) for column, share in shares.items()]
        return _shortest([self._simple, self._completed(rounds, split)])

    def in_few_pieces(self, budget: Budget) -> XorCode:
        best = self.fractional(budget.part(0.7))
        step = best.length.denominator
        for split in range(step, min(best.split, _MOST_PIECES + 1), step):
            if (code := self._whole(split, best.length, budget.part(0.5))).length <= best.length:
                return code
        if best.split <= _MOST_PIECES:
            return best
        return _shortest([self._simple, *map(self._rounded, _ROUNDED_SPLITS)])

    def in_whole_packets(self, budget: Budget) -> XorCode:
        best = self.fractional(budget.part(0.5))
        return best if best.split == 1 else self._whole(1, Fraction(ceil(best.length)), budget)

    def _try_one_block(self) -> None:
        """With equal weights one code for everyone mostly meets the bound, with no programme."""
        weight, *others = set(self._scenario.demands)
        if others:
            return
        everyone = (1 << self._scenario.receivers) - 1
        self._pricing = SubsetCodes(self._scenario)
        if block := self._pricing.code(everyone, int(self._at_least / weight)):
            self._simple = XorCode("best", ((block, weight.numerator),), weight.denominator)

    def _generate(self, budget: Budget) -> None:
        is_small = self._scenario.receivers <= MINRANK_RECEIVERS
        self._pricing = self._pricing or (SubsetCodes if is_small else CliquesAndCycles)(
            self._scenario
        )
        needs = [float(demand) for demand in self._scenario.demands]
        while optimum := cheapest(*self._programme(), needs, budget):
            self._optimum = optimum
            budget.report(f"Best code so far: {optimum.value:.4g} slots")
            if optimum.value <= self._at_least * (1 + _CLOSE):
                return
            if not self._add(self._pricing.improving(optimum.prices, budget)):
                return

    def _whole(self, split: int, goal: Fraction, budget: Budget) -> XorCode:
        """The best with this many pieces. If it misses the goal, dearer blocks are let in."""
        best = _shortest([self._simple, self._rounded(split)])
        if best.length <= goal:
            return best
        best = _shortest([best, self._integer_programme(split, budget.part(0.4))])
        if best.length <= goal or not self._pricing or not self._optimum:
            return best
        wanted = goal if split > 1 else best.length - 1
        slack = max(0.0, float(wanted) - self._optimum.value) * split + 1e-6
        if isinstance(self._pricing, SubsetCodes):
            count = self._scenario.receivers
            self._add(filter(None, [self._pricing.code((1 << count) - 1, count - 1)]))
        self._add(self._pricing.bargains(self._optimum.prices, slack, budget.part(0.5)))
        return _shortest([best, self._integer_programme(split, budget)])

    def _integer_programme(self, split: int, budget: Budget) -> XorCode:
        counts = cheapest_whole(*self._programme(), self._pieces(split), budget) or []
        return self._completed(list(zip(self._blocks.values(), counts)), split)

    def _rounded(self, split: int) -> XorCode:
        split = lcm(split, *(demand.denominator for demand in self._scenario.demands))
        shares = self._optimum.amounts.tolist() if self._optimum else []
        counts = (floor(share * split + 1e-6) for share in shares)
        return self._completed(list(zip(self._blocks.values(), counts)), split)

    def _completed(self, rounds: Sequence[Round], split: int) -> XorCode:
        """The rounds cut to the demands, with a plain cover of what they leave."""
        left = self._pieces(split)
        kept = trimmed((step for step in rounds if step[1] > 0), left)
        for block, count in kept:
            for index in members(served(block)):
                left[index] -= count
        return XorCode("best", (*kept, *self._cover(left)), split)

    def _pieces(self, split: int) -> list[int]:
        return [int(demand * split) for demand in self._scenario.demands]

    def _cover(self, pieces: Sequence[int]) -> tuple[Round, ...]:
        arcs, reverse = self._scenario.known_masks, self._scenario.knower_masks
        return tuple(plain_cover(arcs, reverse, dict(enumerate(pieces))))

    def _add(self, blocks: Iterable[Block]) -> bool:
        """Keeps the shortest block for each set; says whether any was new."""
        is_new = False
        for block in blocks:
            known = self._blocks.get(served(block))
            if known is None or len(block) < len(known):
                self._blocks[served(block)] = block
                is_new = True
        return is_new

    @staticmethod
    def _columns(blocks: Iterable[Block]) -> list[dict[int, int]]:
        return [dict.fromkeys(members(served(block)), 1) for block in blocks]

    def _programme(self) -> tuple[list[int], Any]:
        blocks = self._blocks.values()
        return list(map(len, blocks)), matrix_of(self._columns(blocks), self._scenario.receivers)
