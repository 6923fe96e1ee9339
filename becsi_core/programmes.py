"""Linear and integer programmes in floats. This is the one module that calls HiGHS.

Variables  x ≥ 0, called the amounts
Minimise   costs·x
Rows       matrix·x ≥ needs, where the first `balanced` rows hold with equality

`exact_simplex` turns a float optimum into an exact one. HiGHS runs in the caller's thread, and
calls back in that thread to ask whether the budget is spent.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from becsi_core.budget import Budget
from becsi_core.exact_simplex import Basis, ExactProgramme, Sparse

Floats = NDArray[np.float64]
Numbers = Sequence[float] | Floats
TOLERANCE = 1e-9
_MANY_COLUMNS = 1_000
_PIVOTS_TO_REFINE = 3_000
_NO_LIMIT = 2**31 - 1
_SIMPLEX_TO_SUIT_THE_BASIS, _PRIMAL_SIMPLEX = 0, 4  # HiGHS's values of simplex_strategy.
_LP_OPTIONS = {
    "primal_feasibility_tolerance": TOLERANCE,
    "dual_feasibility_tolerance": TOLERANCE,
    "small_matrix_value": 1e-12,
}


@dataclass(frozen=True)
class Optimum:
    """The objective's value, the variables, and each row's dual (`prices`, also named `duals`)."""

    value: float
    amounts: Floats
    prices: Floats
    basis: Basis | None = None

    @property
    def duals(self) -> Floats:
        return self.prices


def matrix_of(columns: Sequence[Mapping[int, Any]], rows: int) -> Any:
    """A sparse float matrix from columns that map a row's index to its entry."""
    from scipy.sparse import csc_array

    starts = np.cumsum([0, *map(len, columns)], dtype=np.int32)
    indices = np.array([row for column in columns for row in column], dtype=np.int32)
    entries = [float(entry) for column in columns for entry in column.values()]
    return csc_array((entries, indices, starts), shape=(rows, len(columns)), dtype=float)


def load_solver() -> Any:
    """Imported on first use, as the first page needs no programme."""
    import highspy

    return highspy


class LinearProgramme:
    """Each solve starts from the basis of the last, after new columns or with other needs.

    With `interior`, the interior point method is used, which starts afresh.
    """

    def __init__(
        self, costs: Numbers, matrix: Any, balanced: int = 0, *, interior: bool = False
    ) -> None:
        options: dict[str, object] = {"solver": "ipm" if interior else "simplex"}
        if matrix.shape[1] > max(matrix.shape[0], _MANY_COLUMNS):
            # The dual simplex method can stall for seconds on a wide, degenerate programme.
            options |= {"simplex_strategy": _PRIMAL_SIMPLEX, "presolve": "off"}
        self._highs = _model(costs, matrix, np.zeros(matrix.shape[0]), _LP_OPTIONS | options)
        self._balanced = balanced

    def add_columns(self, costs: Numbers, matrix: Any) -> None:
        _add_columns(self._highs, costs, matrix)

    def solve(self, needs: Numbers, budget: Budget) -> Optimum | None:
        """None if the budget is spent first, or if there is no optimum."""
        highs, scale = self._highs, float(np.abs(needs).max()) or 1.0
        if not self._optimise(np.zeros(highs.getNumCol()), np.array(needs) / scale, budget):
            return None
        found = highs.getSolution()
        amounts, duals = np.array(found.col_value) * scale, np.array(found.row_dual)
        return Optimum(highs.getObjectiveValue() * scale, amounts, duals, self._basis())

    def refine(self, floors: Floats, needs: Floats, budget: Budget) -> Basis | None:
        """The optimal basis for a correction z ≥ `floors` with matrix·z ≥ `needs`."""
        return self._basis() if self._optimise(floors, needs, budget, _PIVOTS_TO_REFINE) else None

    def _optimise(
        self, floors: Floats, needs: Floats, budget: Budget, pivots: int = _NO_LIMIT
    ) -> bool:
        if budget.spent:
            return False
        highs = self._highs
        columns, rows = (np.arange(len(side), dtype=np.int32) for side in (floors, needs))
        highs.changeColsBounds(len(columns), columns, floors, np.full(len(columns), np.inf))
        highs.changeRowsBounds(
            len(rows), rows, needs, np.where(rows < self._balanced, needs, np.inf)
        )
        highs.setOptionValue("simplex_iteration_limit", pivots)
        status = _run(highs, [highs.cbIpmInterrupt, highs.cbSimplexInterrupt], budget)
        highs.setOptionValue("simplex_strategy", _SIMPLEX_TO_SUIT_THE_BASIS)
        return bool(status == load_solver().HighsModelStatus.kOptimal)

    def _basis(self) -> Basis:
        basis, basic = self._highs.getBasis(), load_solver().HighsBasisStatus.kBasic.value
        columns, rows = (
            tuple(index for index, status in enumerate(statuses) if status.value == basic)
            for statuses in (basis.col_status, basis.row_status)
        )
        return Basis(columns, rows)


def cheapest(
    costs: Numbers,
    matrix: Any,
    needs: Numbers,
    budget: Budget,
    method: str = "highs-ds",
    balanced: int = 0,
) -> Optimum | None:
    """One solve, by the simplex method or by "highs-ipm". None if there is no answer in time."""
    interior = method == "highs-ipm"
    return LinearProgramme(costs, matrix, balanced, interior=interior).solve(needs, budget)


def whole_optimum(
    costs: Numbers,
    matrix: Any,
    needs: Numbers,
    budget: Budget,
    largest: float = np.inf,
    nodes: int = _NO_LIMIT,
) -> tuple[list[int], float] | None:
    """The best integer solution ≤ `largest` found in time, and a lower bound on the optimum."""
    if budget.spent:
        return None
    # HiGHS makes no callback during some of its stages, where only its own time limit holds.
    options = {"mip_rel_gap": 0.0, "mip_max_nodes": nodes, "time_limit": budget.remaining}
    highs, count = _model(costs, matrix, needs, options, largest), len(costs)
    highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))

    def follow_the_budgets_clock(event: Any) -> None:
        highs.setOptionValue("time_limit", event.data_out.running_time + budget.remaining)

    highs.cbMipInterrupt.subscribe(follow_the_budgets_clock)
    _run(highs, [highs.cbMipInterrupt], budget)
    found = highs.getSolution()
    if not found.value_valid:
        return None
    return [max(0, round(amount)) for amount in found.col_value], highs.getInfo().mip_dual_bound


def cheapest_whole(
    costs: Sequence[int], matrix: Any, needs: Sequence[int], budget: Budget
) -> list[int] | None:
    """The best integer solution that a short search finds, which the caller has to check."""
    found = whole_optimum(costs, matrix, needs, budget, nodes=500)
    return found[0] if found else None


def exact_vertex(
    columns: Sequence[Sparse] | Mapping[int, Sparse],
    needs: Sequence[Fraction],
    found: Optimum,
    budget: Budget,
) -> dict[int, Fraction] | None:
    """A rational point on the columns that `found` uses, if one meets every row exactly."""
    used = np.flatnonzero(found.amounts > 0).tolist()
    programme = ExactProgramme([0] * len(used), [columns[c] for c in used], len(needs))
    slack_rows = tuple(np.flatnonzero(np.abs(found.duals) < TOLERANCE).tolist())
    point = programme.solve(needs, Basis(tuple(range(len(used))), slack_rows), budget)
    return None if point is None else {used[c]: x for c, x in point.amounts.items()}


def _model(
    costs: Numbers,
    matrix: Any,
    needs: Numbers,
    options: Mapping[str, object],
    largest: float = np.inf,
) -> Any:
    highs, rows = load_solver().Highs(), len(needs)
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    highs.addRows(rows, np.array(needs, dtype=float), np.full(rows, np.inf), 0, [], [], [])
    _add_columns(highs, costs, matrix, largest)
    return highs


def _add_columns(highs: Any, costs: Numbers, matrix: Any, largest: float = np.inf) -> None:
    from scipy.sparse import csc_array

    sparse, count = csc_array(matrix, dtype=float), len(costs)
    bounds = np.zeros(count), np.full(count, largest, dtype=float)
    entries = sparse.nnz, sparse.indptr[:-1], sparse.indices, sparse.data
    highs.addCols(count, np.array(costs, dtype=float), *bounds, *entries)


def _run(highs: Any, checks: Sequence[Any], budget: Budget) -> Any:
    """Runs until HiGHS ends, or until one of the callbacks `checks` finds the budget spent."""
    for check in checks:
        check.subscribe(lambda event: event.interrupt(budget.spent))
    # Each calling thread has a scheduler, whose size is fixed by the first run in that thread.
    highs.setOptionValue("threads", 1)
    try:
        if highs.run() == load_solver().HighsStatus.kError:
            # The caller's own use of HiGHS has started a larger one; 0 accepts any size.
            highs.setOptionValue("threads", 0)
            highs.run()
        else:
            highs.resetGlobalScheduler(False)
    finally:
        for check in checks:
            check.clear()
    return highs.getModelStatus()
