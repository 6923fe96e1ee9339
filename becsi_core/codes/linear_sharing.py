"""Time sharing among linear inner codes, by itself or under an outer MDS code.

Variables  a share ≥ 0 for each inner code and, under an outer code, its length T
Minimise   Σ share · the code's length, or T
Rows       each receiver: Σ share · its pieces in the code ≥ its demand
           under an outer code, each receiver: T ≥ Σ share · length, over the codes that hold a
           message that it does not know. It computes the symbols of the others itself.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm

from becsi_core.bitsets import mask_of
from becsi_core.budget import Budget
from becsi_core.codes.inner_codes import (
    MDS_SYMBOLS,
    InnerCode,
    LinearRound,
    cut_to_demands,
    under_outer_code,
)
from becsi_core.codes.linear_code import LinearCode
from becsi_core.exact import whole_multiples
from becsi_core.exact_simplex import ExactOptimum, ExactProgramme
from becsi_core.programmes import Floats, LinearProgramme, cheapest_whole, matrix_of
from becsi_core.scenario import Scenario

Pricing = Callable[[Floats, Budget], list[InnerCode]]
Counts = dict[InnerCode, int]
_TOLERANCE = 1e-9
_SPLITS_TRIED = 6


class Sharing:
    """Inner codes one after another. Equal weights are solved as weights of 1, and repeated."""

    def __init__(self, scenario: Scenario, codes: Iterable[InnerCode]) -> None:
        self._scenario = scenario
        pieces, split = whole_multiples(scenario.demands)
        self._unit = Fraction(gcd(*pieces), split)
        self._demands = [count // gcd(*pieces) for count in pieces]
        uncoded = (InnerCode((index,), 1) for index in range(scenario.receivers))
        self.codes = list(dict.fromkeys([*uncoded, *codes]))
        self.outgrew_field = False
        """Whether the optimum was missed because it needs more symbols than GF(256) allows."""

    def shorter_code(
        self, pricings: Sequence[Pricing], to_beat: Fraction, goal: Fraction, budget: Budget
    ) -> LinearCode | None:
        """The best code, if it beats `to_beat`. The search ends early on meeting `goal`."""
        optimum = self._optimum(pricings, goal / self._unit, budget)
        if optimum is None or optimum.value * self._unit >= to_beat:
            return None
        found = self._in_few_pieces(optimum, budget)
        self.outgrew_field = not found or self._length(*found) > optimum.value
        if not found or self._length(*found) * self._unit >= to_beat:
            return None
        counts, split = found
        piece = self._unit / split
        pieces = [int(demand * piece.denominator) for demand in self._scenario.demands]
        rounds = self._rounds(counts, piece.numerator)
        return LinearCode("linear", cut_to_demands(rounds, pieces), piece.denominator)

    def _optimum(
        self, pricings: Sequence[Pricing], goal: Fraction, budget: Budget
    ) -> ExactOptimum | None:
        """Column generation. A pricing is asked only when those before it have nothing to add."""
        needs, searching = self._needs(1), budget.part(0.8)
        costs, columns = self._programme()
        floats, basis = LinearProgramme(costs, matrix_of(columns, len(needs))), None
        while found := floats.solve(needs, searching):
            basis, known = found.basis, set(self.codes)
            if found.value <= goal * (1 + _TOLERANCE):
                break
            offers = (price(found.duals, searching) for price in pricings)
            fresh = ([code for code in offer if code not in known] for offer in offers)
            if not (added := next(filter(None, fresh), None)):
                break
            self.codes += added
            matrix = matrix_of(list(map(self._column, added)), len(needs))
            floats.add_columns(list(map(self._cost, added)), matrix)
        programme = ExactProgramme(*self._programme(), len(needs))
        return programme.solve(list(map(Fraction, needs)), basis, budget)

    def _in_few_pieces(self, optimum: ExactOptimum, budget: Budget) -> tuple[Counts, int] | None:
        """Whole counts and their split: the optimal vertex, or a simpler integer solution."""
        shares = self._by_code(optimum.amounts)
        finest = lcm(*(share.denominator for share in shares.values()))
        options = [({code: int(share * finest) for code, share in shares.items()}, finest)]
        step = optimum.value.denominator
        for split in range(step, finest, step)[:_SPLITS_TRIED]:
            if max(self._demands) * split > MDS_SYMBOLS:
                break
            costs, columns = self._programme()
            needs = self._needs(split)
            whole = cheapest_whole(costs, matrix_of(columns, len(needs)), needs, budget.part(0.5))
            amounts = self._by_code({c: Fraction(x) for c, x in enumerate(whole or []) if x})
            counts = {code: int(count) for code, count in amounts.items()}
            if self._serves(counts, split) and self._fits(counts):
                options.append((counts, split))
                if self._length(counts, split) == optimum.value:
                    break
        fitting = (option for option in options if self._fits(option[0]))
        return min(fitting, key=lambda option: (self._length(*option), option[1]), default=None)

    def _serves(self, counts: Counts, split: int) -> bool:
        return all(
            sum(code.owners.count(index) * count for code, count in counts.items()) >= need * split
            for index, need in enumerate(self._demands)
        )

    def _length(self, counts: Counts, split: int) -> Fraction:
        return Fraction(self._slots(counts), split)

    def _programme(self) -> tuple[list[int], list[dict[int, int]]]:
        return list(map(self._cost, self.codes)), list(map(self._column, self.codes))

    def _by_code(self, amounts: dict[int, Fraction]) -> dict[InnerCode, Fraction]:
        return {self.codes[column]: amount for column, amount in amounts.items()}

    def _needs(self, split: int) -> list[int]:
        return [demand * split for demand in self._demands]

    def _cost(self, code: InnerCode) -> int:
        return code.length

    def _column(self, code: InnerCode) -> dict[int, int]:
        return dict(Counter(code.owners))

    def _slots(self, counts: Counts) -> int:
        return sum(code.length * count for code, count in counts.items())

    def _fits(self, counts: Counts) -> bool:
        return True

    def _rounds(self, counts: Counts, repeats: int) -> list[LinearRound]:
        return [(code.block(), count * repeats) for code, count in counts.items()]


class LocalSharing(Sharing):
    """Local time sharing. T is the first column, and its rows follow those of the demands."""

    def _programme(self) -> tuple[list[int], list[dict[int, int]]]:
        costs, columns = super()._programme()
        count = self._scenario.receivers
        return [1, *costs], [dict.fromkeys(range(count, 2 * count), 1), *columns]

    def _by_code(self, amounts: dict[int, Fraction]) -> dict[InnerCode, Fraction]:
        return super()._by_code({column - 1: x for column, x in amounts.items() if column})

    def _needs(self, split: int) -> list[int]:
        return super()._needs(split) + [0] * self._scenario.receivers

    def _cost(self, code: InnerCode) -> int:
        return 0

    def _column(self, code: InnerCode) -> dict[int, int]:
        group, rows = mask_of(code.owners), self._scenario.known_masks
        lacking = (row for row, known in enumerate(rows, len(rows)) if group & ~known)
        return super()._column(code) | dict.fromkeys(lacking, -code.length)

    def _slots(self, counts: Counts) -> int:
        return max(
            sum(c.length * count for c, count in counts.items() if mask_of(c.owners) & ~known)
            for known in self._scenario.known_masks
        )

    def _fits(self, counts: Counts) -> bool:
        return super()._slots(counts) <= MDS_SYMBOLS

    def _rounds(self, counts: Counts, repeats: int) -> list[LinearRound]:
        codes = [code for code, count in counts.items() for _ in range(count)]
        return [(under_outer_code(codes, self._slots(counts)), repeats)]
