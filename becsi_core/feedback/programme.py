"""The feedback LP: tokens as a fluid, and the least total time that drains every queue.

Variables  an amount ≥ 0 for each column: slots of a move, a queue's part in a team's slots, or
           packets of an XOR code
Minimise   the slots
Rows       each queue: what leaves − what enters = the demand that starts there
           each member of each team: its tokens ≤ the team's mix slots, and what it lacks ≤ the
           team's block slots that it receives
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import Any

import numpy as np
from gmpy2 import mpq

from becsi_core import limits
from becsi_core.bitsets import members
from becsi_core.budget import Budget
from becsi_core.codes.pricing import SubsetCodes
from becsi_core.exact import ONE, ZERO
from becsi_core.exact_simplex import ExactOptimum, ExactProgramme, as_fraction
from becsi_core.feedback.columns import ALWAYS, Column, layout, queue_row
from becsi_core.feedback.moves import Queue
from becsi_core.parts import subgraph
from becsi_core.programmes import LinearProgramme, Optimum, matrix_of
from becsi_core.scenario import Scenario

_DIGITS = 10**12
_ONE_WAY_PENALTY = 2e-8


@dataclass(frozen=True)
class FeedbackPlan:
    """`time` is achievable as the messages grow. Columns number `receivers` from 0."""

    time: Fraction
    receivers: tuple[int, ...]
    amounts: tuple[tuple[Column, float], ...]
    exact: bool = True
    """False if time ran out before the exact optimum, and `time` was rounded up."""


class FeedbackProgramme:
    """For the receivers in `group`. With `xor_codes`, erasure-coded XOR codes share the time."""

    def __init__(
        self, scenario: Scenario, group: int, one_way: bool = True, xor_codes: bool = False
    ) -> None:
        from scipy.sparse import csc_array, hstack

        limits.require_at_most(
            group.bit_count(), limits.FEEDBACK_RECEIVERS, "feedback LP", "receivers"
        )
        inner = subgraph(scenario, group)
        self._indices, self._channel = inner.indices, scenario.channel.among(inner.indices)
        self._layout = shape = layout(len(inner.indices))
        self._chances = self._channel.receptions() | {ALWAYS: ONE}
        self._start_rows = [
            queue_row(shape.count, Queue(*q)) for q in enumerate(inner.scenario.knower_masks)
        ]
        # One entry for each reception, and a last one that the index ALWAYS = −1 selects.
        chances = np.zeros((1 << shape.count) + 1)
        chances[list(self._chances)] = list(map(float, self._chances.values()))
        columns, rows, receptions, signs = shape.terms.T
        size = 3 * shape.queue_rows, len(shape.columns)
        matrix = csc_array((signs * chances[receptions], (rows, columns)), shape=size)
        self._used_columns = self._usable(matrix, one_way)
        self.codes = self._code_columns(inner.scenario) if xor_codes else []
        extra = matrix_of([entries for _, entries in self.codes], size[0])
        self._matrix = hstack([matrix[:, self._used_columns], extra], format="csc")
        self._costs = [Fraction(shape.columns[c].cost) for c in self._used_columns]
        self._costs += [cost for cost, _ in self.codes]

    def _usable(self, matrix: Any, one_way: bool) -> list[int]:
        """The columns whose queues can ever hold a token."""
        shape = self._layout
        feeds = (matrix[: shape.queue_rows] < 0).astype(float)
        # A column draws on at most two queues. To fill an array, a single one is named twice, and
        # a column with none names a starting queue, which is always reached.
        drawn_on = (
            [queue_row(shape.count, queue) for queue in column.sources] or self._start_rows[:1]
            for column in shape.columns
        )
        sources = np.array([(rows[0], rows[-1]) for rows in drawn_on])
        allowed = np.array([one_way or column.kind != "one way" for column in shape.columns])
        reached, before = np.zeros(shape.queue_rows, dtype=bool), 0
        reached[self._start_rows] = True
        while reached.sum() > before:
            before, usable = int(reached.sum()), allowed & reached[sources].all(axis=1)
            reached |= feeds @ usable > 0
        return [int(column) for column in np.flatnonzero(usable)]

    def _code_columns(self, graph: Scenario) -> list[tuple[Fraction, dict[int, Fraction]]]:
        """The minrank codes that are shorter than a block for the same receivers."""
        search, found = SubsetCodes(graph), []
        for group in range(1, 1 << graph.receivers):
            block_length = max((group & ~graph.known_masks[i]).bit_count() for i in members(group))
            if group.bit_count() > 3 and (code := search.code(group, block_length - 1)):
                worst = max(self._channel.erasure[index] for index in members(group))
                found.append(
                    (len(code) / (1 - worst), {self._start_rows[i]: ONE for i in members(group)})
                )
        return found

    def _row_needs(self, needs: Sequence[Fraction]) -> list[Fraction]:
        given = dict(zip(self._start_rows, needs))
        return [given.get(row, ZERO) for row in range(self._matrix.shape[0])]

    @cached_property
    def _exact(self) -> ExactProgramme:
        chances = {reception: mpq(chance) for reception, chance in self._chances.items() if chance}
        columns: dict[int, dict[int, Any]] = {column: {} for column in self._used_columns}
        terms = self._layout.terms
        wanted = np.isin(terms[:, 0], self._used_columns) & np.isin(terms[:, 2], list(chances))
        for column, row, reception, sign in zip(*terms[wanted].T.tolist()):
            columns[column][row] = columns[column].get(row, 0) + sign * chances[reception]
        every = [*columns.values(), *(entries for _, entries in self.codes)]
        return ExactProgramme(self._costs, every, self._matrix.shape[0], self._layout.queue_rows)

    @cached_property
    def _floats(self) -> LinearProgramme:
        # Of equally good plans the one with the fewest one-way slots is the easiest to follow.
        # The exact finish has the true costs, so this penalty never enters the reported time.
        penalised = np.array(self._costs, dtype=float)
        penalised[: len(self._used_columns)] += [
            _ONE_WAY_PENALTY * (self._layout.columns[c].kind == "one way")
            for c in self._used_columns
        ]
        # Queues balance exactly; a surplus would be tokens that a real sender never has.
        return LinearProgramme(penalised, self._matrix, balanced=self._layout.queue_rows)

    def optimum(self, needs: Sequence[Fraction], budget: Budget) -> Optimum | None:
        budget.report(f"Feedback LP on {len(needs)} receivers")
        found = self._floats.solve(list(map(float, self._row_needs(needs))), budget)
        costs = np.array(self._costs, dtype=float)
        return found and replace(found, value=float(costs @ found.amounts))

    def demand_duals(self, found: Optimum) -> list[float]:
        return [max(0.0, float(found.duals[row])) for row in self._start_rows]

    demand_prices = demand_duals

    def _exact_optimum(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget, at_least: Fraction | None
    ) -> ExactOptimum | None:
        rows = self._row_needs(needs)
        return self._exact.solve(rows, found.basis, budget, self._floats.refine, at_least)

    def exact_time(
        self, needs: Sequence[Fraction], found: Optimum, budget: Budget
    ) -> Fraction | None:
        """The programme's optimum, or None if time runs out."""
        best = self._exact_optimum(needs, found, budget, None)
        return None if best is None else best.value

    def safe_time(self, needs: Sequence[Fraction], found: Optimum) -> Fraction:
        """A time that is surely achievable: the float solution's, plus resending what it falls
        short.
        """
        shortfall, time = self._row_needs(needs), ZERO
        for column in map(int, np.flatnonzero(found.amounts > 0)):
            amount = Fraction(float(found.amounts[column]))
            time += self._costs[column] * amount
            for row, entry in self._exact.columns[column].items():
                shortfall[row] -= as_fraction(entry) * amount
        count = self._layout.count
        for row, amount in enumerate(shortfall):
            receiver = (row // 2**count) % count  # The inverse of the numbering in `columns`.
            time += max(ZERO, amount) / (1 - self._channel.erasure[receiver])
        unit = max(needs) / _DIGITS
        return ceil(time / unit) * unit

    def plan(
        self, needs: Sequence[Fraction], budget: Budget, at_least: Fraction | None = None
    ) -> FeedbackPlan | None:
        """The exact optimum if time allows. A lower bound `at_least` only saves work."""
        found = self.optimum(needs, budget)
        if found is None:
            return None
        best = self._exact_optimum(needs, found, budget.part(0.8), at_least)
        used = best.amounts if best else dict(enumerate(found.amounts))
        amounts = tuple(
            (self._layout.columns[self._used_columns[column]], float(amount))
            for column, amount in used.items()
            if column < len(self._used_columns) and float(amount) > 0
        )
        receivers = tuple(index + 1 for index in self._indices)
        time = best.value if best else self.safe_time(needs, found)
        return FeedbackPlan(time, receivers, amounts, exact=best is not None)


def feedback_plan(
    scenario: Scenario, budget: Budget | None = None, *, one_way: bool = True
) -> FeedbackPlan | None:
    """The feedback LP of the `knows` graph, or None if time runs out.

    Without `one_way` it has the mix and block moves alone.

    >>> cycle = Scenario([[2], [3], [1]], erasure=[0.5] * 3)
    >>> print(feedback_plan(cycle, one_way=False).time, feedback_plan(cycle).time)
    4 10/3
    """
    if not scenario.active:
        return FeedbackPlan(ZERO, (), ())
    needs = [scenario.demands[index] for index in members(scenario.active)]
    return FeedbackProgramme(scenario, scenario.active, one_way).plan(needs, budget or Budget())
