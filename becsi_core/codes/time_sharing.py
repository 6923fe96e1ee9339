"""Turns the covering programme's shares for one strongly connected graph into a schedule."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor, lcm

from becsi_core.bitsets import all_of, members
from becsi_core.budget import Budget
from becsi_core.codes.cover import plain_cover
from becsi_core.codes.covering import CoveringProgramme
from becsi_core.codes.paper import paper_rounds
from becsi_core.codes.pricing import ALWAYS_EXACT, SubsetCodes
from becsi_core.codes.xor_code import Round, XorCode, served, trimmed
from becsi_core.exact import whole_multiples
from becsi_core.programmes import Optimum
from becsi_core.scenario import Scenario

_MOST_PIECES = 120
_ROUNDED_SPLITS = (1, 2, 3, 4, 6, 12, 60)


def _shortest(codes: Iterable[XorCode]) -> XorCode:
    return min(codes, key=lambda code: (code.length, code.split))


class TimeSharing:
    """`at_least` is a known lower bound; the search ends when a code meets it."""

    def __init__(self, scenario: Scenario, at_least: Fraction) -> None:
        self._scenario, self._at_least = scenario, at_least
        self._programme = CoveringProgramme(scenario)
        self._optimum: Optimum | None = None
        pieces, split = whole_multiples(scenario.demands)
        simple = [paper_rounds(scenario, pieces).rounds, self._cover(pieces)]
        self._fallback = _shortest(XorCode("best", rounds, split) for rounds in simple)
        self._programme.add(block for rounds in simple for block, _ in rounds)

    def fractional(self, budget: Budget) -> XorCode:
        """The shortest code found, with as many pieces as it happens to take."""
        demands = self._scenario.demands
        if self._fallback.length > self._at_least and len(demands) <= ALWAYS_EXACT:
            self._try_one_block()
        if self._fallback.length > self._at_least:
            self._optimum = self._programme.optimum(demands, budget.part(0.6), self._at_least)
        if self._optimum is None:
            return self._fallback
        shares = self._programme.shares(demands, self._optimum, budget, self._at_least)
        if shares is None:
            return _shortest([self._fallback, *map(self._rounded, _ROUNDED_SPLITS)])
        split = lcm(*(value.denominator for value in (*dict(shares).values(), *demands)))
        rounds = [(block, int(share * split)) for block, share in shares]
        return _shortest([self._fallback, self._completed(rounds, split)])

    def in_few_pieces(self, budget: Budget) -> XorCode:
        """A code as short as the fractional one in fewer pieces, or a rounded one if it needs too
        many.
        """
        best = self.fractional(budget.part(0.7))
        step = best.length.denominator
        for split in range(step, min(best.split, _MOST_PIECES + 1), step):
            if (
                code := self._with_split(split, best.length, budget.part(0.5))
            ).length <= best.length:
                return code
        if best.split <= _MOST_PIECES:
            return best
        return _shortest([self._fallback, *map(self._rounded, _ROUNDED_SPLITS)])

    def in_whole_packets(self, budget: Budget) -> XorCode:
        best = self.fractional(budget.part(0.5))
        return best if best.split == 1 else self._with_split(1, Fraction(ceil(best.length)), budget)

    def _try_one_block(self) -> None:
        """With equal weights, one block for everyone often meets the bound and saves the LP."""
        weight, *other_weights = set(self._scenario.demands)
        pricing, everyone = self._programme.pricing, all_of(self._scenario.receivers)
        if other_weights or not isinstance(pricing, SubsetCodes):
            return
        if block := pricing.code(everyone, int(self._at_least / weight)):
            self._fallback = XorCode("best", ((block, weight.numerator),), weight.denominator)

    def _with_split(self, split: int, goal: Fraction, budget: Budget) -> XorCode:
        """The best code found that cuts each packet into `split` pieces.

        An integer solution may need blocks that the LP's optimum does not use. If the goal is
        missed, the blocks whose reduced cost fits in the gap to that optimum are added for a second
        try.
        """
        best = _shortest([self._fallback, self._rounded(split)])
        if best.length > goal:
            best = _shortest([best, self._integer_programme(split, budget.part(0.4))])
        if best.length <= goal or not self._optimum:
            return best
        wanted = goal if split > 1 else best.length - 1
        slack = max(0.0, float(wanted) - self._optimum.value) * split + 1e-6
        pricing, count = self._programme.pricing, self._scenario.receivers
        if isinstance(pricing, SubsetCodes):
            self._programme.add(filter(None, [pricing.code(all_of(count), count - 1)]))
        duals = self._optimum.duals
        self._programme.add(pricing.with_reduced_cost_below(duals, slack, budget.part(0.5)))
        return _shortest([best, self._integer_programme(split, budget)])

    def _integer_programme(self, split: int, budget: Budget) -> XorCode:
        counts = self._programme.whole_counts(self._pieces(split), budget)
        return self._completed(list(zip(self._programme.blocks, counts)), split)

    def _rounded(self, split: int) -> XorCode:
        """The LP's shares rounded down to whole pieces, with a plain cover of what that leaves."""
        split = lcm(split, *(demand.denominator for demand in self._scenario.demands))
        shares = self._optimum.amounts.tolist() if self._optimum else []
        counts = (floor(share * split + 1e-6) for share in shares)
        return self._completed(list(zip(self._programme.blocks, counts)), split)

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
