"""Linear programmes: solved in floats by HiGHS, then made exact from the vertex that it found."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from becsi_core.budget import Budget
from becsi_core.exact import ZERO

Floats = NDArray[np.float64]
Sparse = Mapping[int, Fraction | int]
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Optimum:
    value: float
    amounts: Floats
    prices: Floats


def matrix_of(columns: Sequence[Mapping[int, Any]], rows: int) -> Any:
    from scipy.sparse import csc_array

    starts = np.cumsum([0, *map(len, columns)], dtype=np.int32)
    indices = np.array([row for column in columns for row in column], dtype=np.int32)
    entries = [float(entry) for column in columns for entry in column.values()]
    return csc_array((entries, indices, starts), shape=(rows, len(columns)), dtype=float)


def cheapest(
    costs: Sequence[float] | Floats,
    matrix: Any,
    needs: Sequence[float] | Floats,
    budget: Budget,
    method: str = "highs-ds",
    balanced: int = 0,
) -> Optimum | None:
    """Minimises costs·x over x ≥ 0 with matrix·x ≥ needs. None if there is no answer in time.

    The first `balanced` rows are met with equality.
    """
    from scipy.optimize import linprog

    if budget.spent:
        return None
    scale = float(np.abs(needs).max()) or 1.0
    options = {
        "time_limit": min(budget.remaining, 1e6),
        "primal_feasibility_tolerance": TOLERANCE,
        "dual_feasibility_tolerance": TOLERANCE,
    }
    scaled = np.array(needs) / scale
    equations = (matrix[:balanced], scaled[:balanced]) if balanced else (None, None)
    found = linprog(
        costs, -matrix[balanced:], -scaled[balanced:], *equations, method=method, options=options
    )
    if found.status != 0:
        return None
    prices = np.concatenate([found.eqlin.marginals, -found.ineqlin.marginals])
    return Optimum(found.fun * scale, found.x * scale, prices)


def cheapest_whole(
    costs: Sequence[int], matrix: Any, needs: Sequence[int], budget: Budget
) -> list[int] | None:
    """The same in whole numbers: the best found in time, which the caller has to check."""
    from scipy.optimize import LinearConstraint, milp

    if budget.spent:
        return None
    options = {"time_limit": min(budget.remaining, 1e6), "mip_rel_gap": 0, "node_limit": 500}
    covered = LinearConstraint(matrix, lb=needs)
    found = milp(costs, constraints=covered, integrality=np.ones(len(costs)), options=options)
    return None if found.x is None else [max(0, round(amount)) for amount in found.x]


def exact_vertex(
    columns: Sequence[Sparse] | Mapping[int, Sparse],
    needs: Sequence[Fraction],
    found: Optimum,
    budget: Budget,
) -> dict[int, Fraction] | None:
    """The rational point that `found` stands for, if that point meets every row exactly."""
    scale = float(max(map(abs, needs)))
    used = [int(c) for c in np.flatnonzero(found.amounts > 1e-13 * scale)]
    rows: dict[int, dict[int, Fraction]] = defaultdict(dict)
    for column in used:
        for row, entry in columns[column].items():
            rows[row][column] = Fraction(entry)

    def slack(row: int) -> float:
        supplied = sum(float(entry) * found.amounts[c] for c, entry in rows[row].items())
        return float(abs(supplied - float(needs[row])) / scale)

    tight = {row: dict(rows[row]) for row in rows if slack(row) < TOLERANCE}
    # Priced rows are tight for certain. The others only pin down what those leave open.
    doubtful = {row for row in tight if abs(found.prices[row]) < TOLERANCE}
    guess = {column: Fraction(float(found.amounts[column])) for column in used}
    point = _solved(tight, {row: needs[row] for row in tight}, doubtful, guess, budget)
    if point is None or any(amount < 0 for amount in point.values()):
        return None
    for row, need in enumerate(needs):
        if sum((entry * point[c] for c, entry in rows[row].items()), ZERO) < need:
            return None
    return {column: amount for column, amount in point.items() if amount}


def _solved(
    rows: dict[int, dict[int, Fraction]],
    constants: dict[int, Fraction],
    last: set[int],
    guess: dict[int, Fraction],
    budget: Budget,
) -> dict[int, Fraction] | None:
    """Elimination that keeps the rows sparse. Unknowns that no row fixes keep their guess."""
    rows_with: dict[int, set[int]] = defaultdict(set)
    for name, row in rows.items():
        for unknown in row:
            rows_with[unknown].add(name)
    pivots = []
    while rows:
        if budget.spent:
            return None
        name = min(rows, key=lambda name: (name in last, len(rows[name])))
        row = rows.pop(name)
        for unknown in row:
            rows_with[unknown].remove(name)
        if not row:
            continue
        chosen = min(row, key=lambda unknown: len(rows_with[unknown]))
        pivot = row.pop(chosen)
        pivots.append((chosen, pivot, row, constants[name]))
        for other in rows_with.pop(chosen):
            target, factor = rows[other], rows[other].pop(chosen) / pivot
            constants[other] -= factor * constants[name]
            for unknown, entry in row.items():
                target[unknown] = target.get(unknown, ZERO) - factor * entry
                rows_with[unknown].add(other)
                if not target[unknown]:
                    del target[unknown]
                    rows_with[unknown].remove(other)
    point = dict(guess)
    for chosen, pivot, row, constant in reversed(pivots):
        point[chosen] = (constant - sum((a * point[c] for c, a in row.items()), ZERO)) / pivot
    return point
