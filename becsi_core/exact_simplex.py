"""The simplex method in rationals, which finishes a programme from the basis of a float solve.

Variables  x ≥ 0, called the amounts, and a surplus ≥ 0 for each row
Minimise   costs·x
Rows       matrix·x − surplus = needs, with the surplus of the first `balanced` rows fixed at 0

A variable's name is an integer: j ≥ 0 for column j, and ~i = −1 − i for the surplus of row i.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

import numpy as np
from gmpy2 import mpq

from becsi_core.budget import Budget
from becsi_core.exact_lu import Factors, OutOfTimeError, Rational, Vector, dot, subtract

Sparse = Mapping[int, Fraction | int]
_EXCHANGES_BETWEEN_FACTORINGS = 12
_REFINEMENTS = 8
_FAR_FROM_ZERO = 10**5  # An amount this many times the error needs no bound in a correction.


@dataclass(frozen=True)
class Basis:
    """The basic columns, and the rows whose surplus is basic."""

    columns: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class ExactOptimum:
    """A feasible solution `amounts` and a feasible dual solution `duals`, both worth `value`.

    Zeros are left out. If the solve stopped on meeting a known lower bound, that bound proves
    optimality, and `duals` are those of the last basis, which need not be feasible.
    """

    value: Fraction
    amounts: dict[int, Fraction]
    duals: dict[int, Fraction]
    basis: Basis


class ExactProgramme:
    def __init__(
        self,
        costs: Iterable[Fraction | int],
        columns: Iterable[Sparse],
        rows: int,
        balanced: int = 0,
    ) -> None:
        self.costs: Vector = {}
        self.columns: dict[int, Vector] = {~row: {row: mpq(-1)} for row in range(rows)}
        self.rows: list[Vector] = [{~row: mpq(-1)} for row in range(rows)]
        self.fixed = {~row for row in range(balanced)}
        for name, (cost, column) in enumerate(zip(costs, columns)):
            self.columns[name] = {row: mpq(entry) for row, entry in column.items() if entry}
            for row, entry in self.columns[name].items():
                self.rows[row][name] = entry
            if cost:
                self.costs[name] = mpq(cost)

    def solve(
        self,
        needs: Sequence[Fraction],
        start: Basis | None,
        budget: Budget,
        refine: Callable[[Any, Any, Budget], Basis | None] | None = None,
        at_least: Fraction | None = None,
    ) -> ExactOptimum | None:
        """Any start will do. None if the budget is spent first, or if there is no optimum.

        `refine` solves in floats for a correction to the amounts, magnified until their error
        shows. That takes the place of many slow pivots, and only ever proposes a basis.
        Amounts that cost `at_least`, a known bound, are optimal without proof by their duals.
        """
        try:
            tried = [_Simplex(self, needs, start or Basis(), budget)]
            while refine and tried[-1].error() and len(tried) <= _REFINEMENTS:
                if not (basis := refine(*tried[-1].correction(), budget)):
                    break
                tried.append(_Simplex(self, needs, basis, budget))
            simplex = min(tried, key=_Simplex.error)
            is_solved = simplex.dual_phase() and simplex.primal_phase(at_least)
            return simplex.optimum() if is_solved else None
        except OutOfTimeError:
            return None


class _Simplex:
    """Ties in the ratio tests are broken at random, from a fixed seed, so that no cycle lasts."""

    def __init__(
        self, programme: ExactProgramme, needs: Sequence[Fraction], start: Basis, budget: Budget
    ) -> None:
        self._programme, self._budget, self._random = programme, budget, Random(0)
        self._basic = {*start.columns, *(~row for row in start.rows)}
        self._factor()
        if not len(self._basic) == len(self._factors.pivots) == len(needs):
            # What is a basis in floats can be singular in rationals.
            uncovered = set(range(len(needs))) - set(self._factors.pivots.values())
            self._basic = {*self._factors.pivots, *(~row for row in uncovered)}
            self._factor()
        self._amounts = self._factors.solve({row: mpq(x) for row, x in enumerate(needs) if x})
        self._reduced: Vector = {}

    def error(self) -> Rational:
        """The largest violation of a bound by a basic variable; 0 if the basis is feasible."""
        return max((abs(self._amounts[name]) for name in self._infeasible()), default=0)

    def correction(self) -> tuple[Any, Any]:
        """How far each amount, and each surplus, may fall, in units of the largest error."""
        error = self.error()
        floors, rows = np.zeros(len(self._programme.columns)), len(self._programme.rows)
        for name, amount in self._amounts.items():
            floors[name] = -float(amount / error) if amount < error * _FAR_FROM_ZERO else -np.inf
        # The negative names have put the surpluses at the end of the array, in reverse order.
        return floors[:-rows], floors[::-1][:rows].copy()

    def dual_phase(self) -> bool:
        """Makes the amounts feasible, under costs raised so that no reduced cost is negative."""
        fixed = self._programme.fixed
        if self._infeasible():
            self._reduced = {name: d for name, d in self._reduced_costs().items() if d > 0}
        while infeasible := self._infeasible():
            leaving = max(infeasible, key=lambda name: abs(self._amounts[name]))
            row = self._tableau_row(leaving)
            sign = 1 if self._amounts[leaving] > 0 else -1
            ratios = {
                name: self._reduced.get(name, 0) / abs(entry)
                for name, entry in row.items()
                if entry * sign > 0 and name != leaving and name not in fixed
            }
            if not ratios:
                return False
            entering = self._ratio_test(ratios, row)
            self._pivot(leaving, entering, row, self._tableau_column(entering))
        return True

    def primal_phase(self, at_least: Fraction | None) -> bool:
        """Makes the amounts optimal under the true costs."""
        fixed, self._reduced = self._programme.fixed, self._reduced_costs()
        while improving := [n for n, cost in self._reduced.items() if cost < 0 and n not in fixed]:
            if dot(self._programme.costs, self._amounts) == at_least:
                break
            entering = min(improving, key=self._reduced.__getitem__)
            column = self._tableau_column(entering)
            ratios = {
                name: self._amounts.get(name, 0) / entry
                for name, entry in column.items()
                if entry > 0 or name in fixed
            }
            if not ratios:
                return False
            leaving = self._ratio_test(ratios, column)
            self._pivot(leaving, entering, self._tableau_row(leaving), column)
        return True

    def optimum(self) -> ExactOptimum:
        basic = sorted(self._basic)
        return ExactOptimum(
            as_fraction(dot(self._programme.costs, self._amounts)),
            {name: as_fraction(x) for name, x in sorted(self._amounts.items()) if name >= 0},
            {row: as_fraction(dual) for row, dual in sorted(self._duals().items())},
            Basis(tuple(n for n in basic if n >= 0), tuple(~n for n in basic if n < 0)),
        )

    def _factor(self) -> None:
        columns = self._programme.columns
        self._factors = Factors({name: columns[name] for name in self._basic}, self._budget)

    def _infeasible(self) -> list[int]:
        return [name for name, x in self._amounts.items() if x < 0 or name in self._programme.fixed]

    def _ratio_test(self, ratios: Vector, entries: Vector) -> int:
        """The variable with the least ratio. Ties are drawn at random, favouring large pivots."""
        least = min(ratios.values())
        tied = [name for name, ratio in ratios.items() if ratio == least]
        return max(tied, key=lambda name: abs(entries[name]) * mpq(self._random.random()))

    def _duals(self) -> Vector:
        costs = self._programme.costs
        return self._factors.solve_transposed({n: costs[n] for n in self._basic & costs.keys()})

    def _reduced_costs(self) -> Vector:
        return self._subtract_rows(dict(self._programme.costs), self._duals())

    def _tableau_row(self, basic: int) -> Vector:
        return self._subtract_rows({}, self._factors.solve_transposed({basic: mpq(-1)}))

    def _tableau_column(self, name: int) -> Vector:
        return self._factors.solve(self._programme.columns[name])

    def _subtract_rows(self, total: Vector, weights: Vector) -> Vector:
        for row, weight in weights.items():
            if self._budget.spent:
                raise OutOfTimeError
            subtract(total, weight, self._programme.rows[row])
        return total

    def _pivot(self, leaving: int, entering: int, row: Vector, column: Vector) -> None:
        if step := self._amounts.get(leaving, 0) / column[leaving]:
            subtract(self._amounts, step, column)
            self._amounts[entering] = step
        if entering in self._reduced:
            subtract(self._reduced, self._reduced[entering] / row[entering], row)
        self._basic ^= {leaving, entering}
        self._factors.exchange(leaving, entering, column)
        if len(self._factors.exchanges) >= _EXCHANGES_BETWEEN_FACTORINGS:
            self._factor()


def as_fraction(value: Rational) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))
