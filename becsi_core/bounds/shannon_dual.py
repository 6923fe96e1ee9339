"""The dual of the Shannon LP on closed sets, solved exactly.

Variables  a multiplier ≥ 0 for each inequality of `shannon_rows`
Maximise   the sum of their right sides
Rows       in each class of closed sets the left sides cancel, but for u(∅), which is left once
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from becsi_core.bounds import shannon_rows
from becsi_core.bounds.closed_sets import ClosedSets
from becsi_core.bounds.shannon_rows import Rows, left_sides, right_sides
from becsi_core.budget import Budget
from becsi_core.exact import ONE, ZERO
from becsi_core.exact_simplex import ExactOptimum, ExactProgramme
from becsi_core.programmes import TOLERANCE, LinearProgramme, Optimum

_ROWS_FOR_SIMPLEX = 1_500
_ROWS_TO_THIN = 5_000
_CHARGE_PER_ROW = 1e-4  # As a share of the largest right side.


@dataclass(frozen=True)
class Dual:
    """Rows and their multipliers. `value` is in the whole units of `ClosedSets.size`."""

    rows: Rows
    multipliers: list[Fraction]
    value: Fraction


def best_dual(sets: ClosedSets, ceiling: Fraction | None, budget: Budget) -> Dual | None:
    """The optimum, or the best found if time runs out. No dual is worth more than `ceiling`."""
    rows = shannon_rows.local_rows(sets)
    short = _short_dual(sets, rows, ceiling, budget)
    if short is not None and short.value == ceiling:
        return short
    target = _value_with_growth(sets, rows, ceiling, budget)
    if target is None or (short is not None and short.value == target):
        return short
    return _dual_worth(target, sets, rows, budget) or short


def on_real_sets(sets: ClosedSets, dual: Dual, budget: Budget) -> Dual | None:
    """Shares each multiplier among its row's images, so that sets cancel and not only classes."""
    if not sets.symmetries:
        return dual
    shares: dict[tuple[int, ...], Fraction] = {}
    for row, multiplier in zip(dual.rows, dual.multipliers):
        if budget.spent:
            return None
        images = list(shannon_rows.orbit(sets, row))
        share = multiplier / len(images)
        shares |= {image: shares.get(image, ZERO) + share for image in images}
    averaged = Dual(np.array(list(shares)), list(shares.values()), dual.value)
    if len(shares) > _ROWS_TO_THIN:
        return averaged
    # A few of the images often make a proof by themselves.
    plain = ClosedSets(sets.scenario, use_symmetry=False)
    short = _short_dual(plain, averaged.rows, dual.value, budget)
    return short if short is not None and short.value == dual.value else averaged


def _value_with_growth(
    sets: ClosedSets, rows: Rows, ceiling: Fraction | None, budget: Budget
) -> Fraction | None:
    """The Shannon bound itself. Each count, turned round, says that entropy grows."""
    from scipy.sparse import hstack

    counts = rows[shannon_rows.is_count(sets, rows)]
    matrix = hstack([left_sides(sets, rows), -left_sides(sets, counts)], format="csc")
    added = sets.size[sets.closure[counts[:, 2]]] - sets.size[counts[:, 0]]
    best = _most(matrix, np.concatenate([right_sides(sets, rows), -added]), ceiling, budget)
    return -best.value if best else None


def _dual_worth(target: Fraction, sets: ClosedSets, rows: Rows, budget: Budget) -> Dual | None:
    """Adds rows on other pairs of closed sets until the dual reaches the Shannon bound `target`.

    A proof cannot use that entropy grows with the set, which no `Step` states. With all pairs that
    loses nothing: the least entropy of a set's closed supersets meets the same rows, and grows.
    """
    while best := _most(left_sides(sets, rows), right_sides(sets, rows), target, budget):
        if -best.value == target:
            return Dual(rows[list(best.amounts)], list(best.amounts.values()), target)
        told = np.array([-best.duals.get(c, ZERO) for c in range(len(sets.representatives))])
        rows = np.concatenate([rows, shannon_rows.violated_rows(sets, told, budget)])
    return None


def _short_dual(
    sets: ClosedSets, rows: Rows, ceiling: Fraction | None, budget: Budget
) -> Dual | None:
    """A small charge on each row leaves few in use. The dual is exact, and as a rule optimal."""
    matrix, gains = left_sides(sets, rows), right_sides(sets, rows)
    found = _in_floats(matrix, gains, _CHARGE_PER_ROW, budget)
    if found is None:
        return None
    used = np.flatnonzero(found.amounts > TOLERANCE)
    best = _most(matrix[:, used], gains[used], ceiling, budget)
    if best is None:
        return None
    return Dual(rows[used[list(best.amounts)]], list(best.amounts.values()), -best.value)


def _in_floats(matrix: Any, gains: NDArray[Any], charge: float, budget: Budget) -> Optimum | None:
    height, width = matrix.shape
    costs = charge - (gains / max(*abs(gains), 1)).astype(float)
    programme = LinearProgramme(costs, matrix, height, interior=width > _ROWS_FOR_SIMPLEX)
    return programme.solve([*map(float, _only_the_empty_set(matrix))], budget)


def _most(
    matrix: Any, gains: NDArray[Any], ceiling: Fraction | None, budget: Budget
) -> ExactOptimum | None:
    """The programme is solved as a minimum, so the value and the duals have their signs turned."""
    needs, height = _only_the_empty_set(matrix), matrix.shape[0]
    found = _in_floats(matrix, gains, 0, budget)
    if found is None:
        return None
    places, entries = matrix.indices.tolist(), matrix.data.tolist()
    columns = (dict(zip(places[a:b], entries[a:b])) for a, b in pairwise(matrix.indptr.tolist()))
    exact = ExactProgramme(-gains, columns, height, height)
    return exact.solve(needs, found.basis, budget, at_least=None if ceiling is None else -ceiling)


def _only_the_empty_set(matrix: Any) -> list[Fraction]:
    return [ONE, *[ZERO] * (matrix.shape[0] - 1)]
