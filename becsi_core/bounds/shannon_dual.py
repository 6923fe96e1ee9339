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
from becsi_core.programmes import LinearProgramme

_ROWS_FOR_SIMPLEX = 1_500
_ROWS_TO_THIN = 12_000


@dataclass(frozen=True)
class Dual:
    """Rows and their multipliers. `value` is in the whole units of `ClosedSets.size`."""

    rows: Rows
    multipliers: list[Fraction]
    value: Fraction


def best_dual(sets: ClosedSets, ceiling: Fraction | None, budget: Budget) -> Dual | None:
    """The optimum, or the best found if time runs out. No dual is worth more than `ceiling`.

    A proof never uses that entropy grows with the set, which no `Step` can state. With rows on all
    pairs of closed sets that loses nothing: the least entropy of a set's closed supersets meets
    the same rows, and grows. So pairs are added until they reach the value that growth gives.
    """
    rows = shannon_rows.local_rows(sets)
    best = _most(left_sides(sets, rows), right_sides(sets, rows), ceiling, budget)
    if best is None:
        return None
    target = ceiling if -best.value == ceiling else _value_with_growth(sets, rows, ceiling, budget)
    while target is not None and -best.value < target:
        told = np.array([-best.duals.get(c, ZERO) for c in range(len(sets.representatives))])
        more = np.concatenate([rows, shannon_rows.violated_rows(sets, told, budget)])
        better = _most(left_sides(sets, more), right_sides(sets, more), target, budget)
        if better is None:
            break
        rows, best = more, better
    found = Dual(rows[list(best.amounts)], list(best.amounts.values()), -best.value)
    return _thinned(sets, rows, found, budget)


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
    return _thinned(ClosedSets(sets.scenario, use_symmetry=False), averaged.rows, averaged, budget)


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


def _thinned(sets: ClosedSets, rows: Rows, dual: Dual, budget: Budget) -> Dual:
    """A dual of the same value whose multipliers have the least sum, which makes it short."""
    from scipy.sparse import vstack

    if len(rows) > _ROWS_TO_THIN:
        return dual
    matrix, gains = left_sides(sets, rows), right_sides(sets, rows)
    scale = max(*gains, 1)
    with_value = vstack([matrix, (gains / scale).astype(float)[None, :]], format="csc")
    needs, height = _only_the_empty_set(matrix), matrix.shape[0]
    found = LinearProgramme(np.ones(len(rows)), with_value, height).solve(
        [*map(float, needs), float(dual.value / scale)], budget
    )
    if found is None:
        return dual
    used = np.flatnonzero(found.amounts > 0)
    thin = _most(matrix[:, used], gains[used], dual.value, budget)
    if thin is None or -thin.value < dual.value:
        return dual
    return Dual(rows[used[list(thin.amounts)]], list(thin.amounts.values()), dual.value)


def _most(
    matrix: Any, gains: NDArray[Any], ceiling: Fraction | None, budget: Budget
) -> ExactOptimum | None:
    """The programme is solved as a minimum, so the value and the duals have their signs turned."""
    needs, (height, width) = _only_the_empty_set(matrix), matrix.shape
    costs = (-gains / max(*abs(gains), 1)).astype(float)
    programme = LinearProgramme(costs, matrix, height, interior=width > _ROWS_FOR_SIMPLEX)
    found = programme.solve([*map(float, needs)], budget)
    if found is None:
        return None
    places, entries = matrix.indices.tolist(), matrix.data.tolist()
    columns = (dict(zip(places[a:b], entries[a:b])) for a, b in pairwise(matrix.indptr.tolist()))
    exact = ExactProgramme(-gains, columns, height, height)
    return exact.solve(needs, found.basis, budget, at_least=None if ceiling is None else -ceiling)


def _only_the_empty_set(matrix: Any) -> list[Fraction]:
    return [ONE, *[ZERO] * (matrix.shape[0] - 1)]
