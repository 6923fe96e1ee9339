import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core.budget import Budget
from becsi_core.exact_simplex import Basis, ExactProgramme
from becsi_core.programmes import LinearProgramme, cheapest, exact_vertex, matrix_of, whole_optimum

ROOT = Path(__file__).parents[2]


def cover(rows, seed=0):
    rng = np.random.default_rng(seed)
    matrix = (rng.random((rows, 3 * rows)) < 0.15) * rng.integers(1, 9, (rows, 3 * rows))
    return rng.integers(20, 30, 3 * rows).astype(float), matrix, rng.integers(5, 20, rows)


class SpentAtLook(Budget):
    """Has ample time, so only an interruption can stop a solve."""

    def __init__(self, last):
        super().__init__(600)
        self.last, self.looks, self.threads = last, 0, set()

    @property
    def spent(self):
        self.looks += 1
        self.threads.add(threading.get_ident())
        return self.looks >= self.last


@pytest.mark.parametrize("interior", [False, True])
def test_a_running_solve_stops_when_its_budget_is_spent(interior):
    costs, matrix, needs = cover(150)
    programme, budget = LinearProgramme(costs, matrix, interior=interior), SpentAtLook(3)
    assert programme.solve(needs, budget) is None
    assert budget.looks >= 3
    assert budget.threads == {threading.get_ident()}
    afresh = cheapest(costs, matrix, needs, Budget(600))
    assert programme.solve(needs, Budget(600)).value == pytest.approx(afresh.value)


def test_a_running_integer_solve_stops_when_its_budget_is_spent():
    costs, matrix, needs = cover(80)
    budget = SpentAtLook(4)
    amounts, floor = whole_optimum(costs, matrix, needs, budget) or (None, -np.inf)
    assert amounts is None or floor < costs @ amounts - 1
    assert 4 <= budget.looks < 20
    assert budget.threads == {threading.get_ident()}


def test_a_warm_start_gives_the_answer_of_a_fresh_one():
    costs, matrix, needs = cover(30)
    programme = LinearProgramme(costs[:60], matrix[:, :60])
    before = programme.solve(needs, Budget(600))
    programme.add_columns(costs[60:], matrix[:, 60:])
    assert programme.solve(needs, Budget(600)).value < before.value
    for other in (needs, needs[::-1] * 1000):
        afresh = cheapest(costs, matrix, other, Budget(600))
        assert programme.solve(other, Budget(600)).value == pytest.approx(afresh.value)


def test_solves_in_several_threads_do_not_disturb_each_other():
    def values(seed):
        whole, _ = whole_optimum(*cover(10, seed), Budget(600), nodes=1)
        return cheapest(*cover(60, seed), Budget(600)).value, whole

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(values, range(4))) == list(map(values, range(4)))


@given(st.randoms(use_true_random=True))
def test_the_exact_optimum_proves_itself_from_any_start(rng):
    rows, balanced = rng.randint(2, 14), rng.randint(0, 2)
    entries = [1, 1, 2, -1, Fraction(1, 10**20)]
    columns = [{row: 1} for row in range(rows)] + [
        {row: rng.choice(entries) for row in range(rows) if rng.random() < 0.4} for _ in range(25)
    ]
    costs = [rng.randint(0, 5) for _ in columns]
    needs = [Fraction(rng.randint(0, 3)) for _ in range(rows)]
    start = Basis(tuple(rng.sample(range(len(columns)), rng.randint(0, rows + 1))), (0,))
    best = ExactProgramme(costs, columns, rows, balanced).solve(needs, start, Budget(600))
    assert all(amount > 0 for amount in best.amounts.values())
    for row, need in enumerate(needs):
        supplied = sum(columns[c].get(row, 0) * amount for c, amount in best.amounts.items())
        assert supplied == need if row < balanced else supplied >= need
        assert row < balanced or best.duals.get(row, 0) >= 0
    for cost, column in zip(costs, columns):
        assert sum(best.duals.get(row, 0) * entry for row, entry in column.items()) <= cost
    assert best.value == sum(costs[c] * amount for c, amount in best.amounts.items())
    assert best.value == sum(needs[row] * dual for row, dual in best.duals.items())


def test_a_float_vertex_is_made_exact():
    columns, needs = [{0: 2, 1: 1}, {0: 1, 1: 2}], [Fraction(1)] * 2
    found = cheapest([1, 1], matrix_of(columns, 2), [1, 1], Budget(600))
    assert exact_vertex(columns, needs, found, Budget(600)) == dict.fromkeys((0, 1), Fraction(1, 3))


def in_a_new_process(script):
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_the_callers_own_use_of_highs_goes_on_working():
    in_a_new_process("""
import highspy
from becsi_core.budget import Budget
from becsi_core.programmes import cheapest, matrix_of
for _ in range(2):
    assert cheapest([3], matrix_of([{0: 1}], 1), [2], Budget(600)).value == 6
    own = highspy.Highs()
    own.silent()
    own.setOptionValue("threads", 2)
    own.addVar(0, 1)
    assert own.run() == highspy.HighsStatus.kOk
""")


def test_galois_fields_are_left_as_they_were_found():
    in_a_new_process("""
import galois
from becsi_core import fields
binary = galois.GF2.ufunc_mode
products, _ = fields.tables()
field = galois.GF(2**8)
assert (galois.GF2.ufunc_mode, field.ufunc_mode) == (binary, field.default_ufunc_mode)
for mode in ("jit-calculate", "jit-lookup"):
    field.compile(mode)
    fields.tables.cache_clear()
    fields.tables()
    assert (galois.GF2.ufunc_mode, field.ufunc_mode) == (binary, mode)
assert (field.elements[:, None] * field.elements == field(products)).all()
""")
