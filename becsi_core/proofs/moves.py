"""The Shannon bound of one strongly connected part, as few inequalities between closed sets.

A set of messages is closed if no further receiver can decode from it. Decoding leaves h as it is,
so each step of the LP's dual is moved to closed sets, where many of them vanish.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

from becsi_core.bitsets import mask_of, members, subsets
from becsi_core.bounds.shannon import Step
from becsi_core.budget import Budget
from becsi_core.exact import ONE, ZERO
from becsi_core.programmes import cheapest, matrix_of
from becsi_core.scenario import Scenario

_RECEIVERS_WITH_ALL_SETS = 8
_MOST_SETS = 260
_MOST_ADDED = 3


class Move(NamedTuple):
    """The h of the `left` sets, plus the size of `given`, is at least the h of the `right` sets."""

    left: tuple[int, ...]
    right: tuple[int, ...]
    given: int = 0


Moves = dict[Move, Fraction]


def size_of(scenario: Scenario, messages: int) -> Fraction:
    return sum((scenario.demands[index] for index in members(messages)), ZERO)


def decoding_order(scenario: Scenario, known: int, within: int) -> list[int]:
    """The receivers of `within` that can decode in turn from the messages `known`."""
    order: list[int] = []
    lacking = scenario.active & ~known
    while ready := [i for i in members(within & lacking) if not scenario.known_masks[i] & lacking]:
        order += ready
        lacking &= ~mask_of(ready)
    return order


def _balance(moves: Moves) -> dict[int, Fraction]:
    """The coefficient that is left on each h, once the moves are added up."""
    total: dict[int, Fraction] = defaultdict(Fraction)
    for move, multiplier in moves.items():
        for side, sign in ((move.left, 1), (move.right, -1)):
            for messages in side:
                total[messages] += sign * multiplier
    return {messages: amount for messages, amount in total.items() if amount}


class PartProof:
    """Moves that lead from h(`before`) to h(`before` and `part`), and give the least away."""

    def __init__(self, scenario: Scenario, before: int, part: int) -> None:
        self._scenario, self._part = scenario, part
        self._bottom, self._top = before, before | part
        self._closed = cache(lambda known: known | mask_of(decoding_order(scenario, known, part)))
        self._size = cache(lambda messages: size_of(scenario, messages))

    def moves(self, steps: Sequence[Step], budget: Budget) -> Moves:
        long = self._from_steps(steps)
        short = self._sparse(long, budget)
        return short if short and len(short) < len(long) else long

    def _add(self, known: int, given: int) -> Move:
        return Move((known,), (self._closed(known | given),), given & ~known)

    def _combine(self, one: int, other: int, shared: int) -> Move:
        return Move((min(one, other), max(one, other)), (self._closed(one | other), shared))

    def _cost(self, moves: Moves) -> Fraction:
        return sum((self._size(move.given) * times for move, times in moves.items()), ZERO)

    def _from_steps(self, steps: Sequence[Step]) -> Moves:
        """The LP's g(S) is the h of the other messages, less their size and a constant."""
        moves: Moves = defaultdict(Fraction)
        for step in (step for step in steps if step.receiver is None):
            larger = [self._top & ~group for group, sign in step.coefficients if sign > 0]
            if len(larger) == 2:
                one, other = larger
                move = self._combine(*map(self._closed, (one, other, one & other)))
            else:
                smaller = sum(group for group, sign in step.coefficients if sign < 0)
                move = self._add(self._closed(larger[0]), self._top & ~smaller & ~larger[0])
            if sorted(move.left) != sorted(move.right):
                moves[move] += step.multiplier
        # Rounded duals leave small terms over, which 0 ≤ g(S) ≤ g(part) takes away.
        for known, amount in _balance(moves).items():
            if known not in (self._bottom, self._top):
                ends = (self._bottom, known) if amount > 0 else (known, self._top)
                moves[self._add(*ends)] += abs(amount)
        if rest := ONE - _balance(moves).get(self._bottom, ZERO):
            moves[self._add(self._bottom, self._top)] += rest
        return moves

    def _candidates(self, family: set[int]) -> Iterator[Move]:
        """Each stands for a run of elemental steps of one rule."""
        for one, other in combinations(sorted(family), 2):
            if (shared := one & other) in family and shared not in (one, other):
                yield self._combine(one, other, shared)
        for known in sorted(family):
            lacking = list(members(self._top & ~known))
            gifts = [mask_of(c) for n in range(_MOST_ADDED) for c in combinations(lacking, n + 1)]
            adds = [self._add(known, given) for given in sorted(gifts, key=self._size)]
            yield from {move.right: move for move in reversed(adds)}.values()

    def _family(self, long: Moves) -> Iterable[int]:
        if self._part.bit_count() <= _RECEIVERS_WITH_ALL_SETS:
            return (self._closed(self._bottom | inner) for inner in subsets(self._part))
        return (known for move in long for known in (*move.left, *move.right))

    def _sparse(self, long: Moves, budget: Budget) -> Moves | None:
        """The moves of least total multiplier that prove as much: an LP's vertex uses few."""
        family = set(self._family(long))
        if len(family) > _MOST_SETS or budget.spent:
            return None
        useful = (move for move in self._candidates(family) if move.right[0] in family)
        candidates = list(dict.fromkeys([*long, *useful]))
        row_of = {known: row for row, known in enumerate(sorted(family))}
        whole, cost = self._size(self._part), self._cost(long)
        columns = []
        for move in candidates:
            column: dict[int, float] = defaultdict(float)
            for side, sign in ((move.left, 1), (move.right, -1)):
                for known in side:
                    column[row_of[known]] += sign
            if move.given:
                column[len(family)] = -float(self._size(move.given) / whole)
            columns.append(column)
        ends = {self._bottom: ONE, self._top: -ONE}
        needs = [*(float(ends.get(known, 0)) for known in row_of), -float(cost / whole)]
        matrix = matrix_of(columns, len(needs))
        found = cheapest([1.0] * len(columns), matrix, needs, budget, balanced=len(family))
        if found is None:
            return None
        short = {
            move: times
            for move, amount in zip(candidates, found.amounts.tolist())
            if amount > 0 and (times := Fraction(amount).limit_denominator(10_000))
        }
        return short if _balance(short) == ends and self._cost(short) <= cost else None
