from dataclasses import replace
from fractions import Fraction

import galois
import numpy as np
import pytest
from hypothesis import given

from becsi_core import Budget, LimitError, Scenario, estimate, fields, simulate, time_bound
from becsi_core.edits import with_flip
from becsi_core.simulation.convergence import convergence
from becsi_core.simulation.payloads import all_decode
from becsi_core.simulation.preprocessing import dimensions, with_drawn_equations
from tests import brute_force
from tests.examples import LINEAR
from tests.strategies import graphs, linear, noisy, shared

pairs = noisy(graphs(2, 2))


def test_the_tables_are_gf256_with_0x11d():
    products, inverses = fields.tables()
    assert products.tolist() == [
        [brute_force.gf_multiply(a, b) for b in range(256)] for a in range(256)
    ]
    assert all(products[a, inverses[a]] == 1 for a in range(1, 256))


@pytest.fixture
def uncompiled_gf256():
    """galois shares one class for each field, so its mode has to be put back."""
    field = galois.GF(2**8)
    mode = field.ufunc_mode
    field.compile("python-calculate")
    yield field
    field.compile(mode)


def test_row_reduction_equals_that_of_galois(uncompiled_gf256):
    matrix = np.random.default_rng(1).integers(0, 4, (6, 9), dtype=np.uint8)
    expected = uncompiled_gf256(matrix).row_reduce()
    assert fields.row_reduce(matrix)[0].tolist() == expected.tolist()


@given(linear(pairs) | shared(pairs))
def test_payloads_decode_and_counting_agrees(scenario):
    run = simulate(scenario)
    assert run.decoded is True
    assert run.slots == len(run.trace) == simulate(scenario, payloads=False).slots
    assert all(slot.coefficients.max() < scenario.field for slot in run.trace)


@given(linear(pairs) | shared(pairs))
def test_dimensions_are_the_true_ranks_after_every_slot(scenario):
    run, concrete = simulate(scenario), with_drawn_equations(scenario)
    holders = [token.holders for token in run.tokens]
    for done in range(min(run.slots, 25) + 1):
        for token, new in run.trace[done - 1].moves if done else ():
            holders[token] = new
        rows = {r: brute_force.held_rows(concrete, r, run.trace[:done]) for r in (1, 2)}
        for owner in (1, 2):
            mine = [h for h, token in zip(holders, run.tokens) if token.owner == owner]
            own = brute_force.known_dimension(scenario, rows[owner], owner)
            pooled = brute_force.known_dimension(scenario, rows[1] + rows[2], owner)
            assert sum(owner in h for h in mine) == own
            assert sum(not h for h in mine) == scenario.weights[owner - 1] - pooled


@given(shared(pairs))
def test_drawn_equations_have_the_ranks_of_the_sliders(scenario):
    concrete = with_drawn_equations(scenario)
    assert all(dimensions(concrete, owner) == dimensions(scenario, owner) for owner in (1, 2))


@given(linear(pairs))
def test_proposition_1_meets_the_bound(scenario):
    assert simulate(scenario).predicted == time_bound(scenario).value


def test_each_receiver_has_its_own_epsilon_in_proposition_1():
    scenario = Scenario([[], []], [3000, 3000], [0.1, 0.6])
    assert simulate(scenario).predicted == 3000 / Fraction("0.4") + 3000 / Fraction("0.94")
    assert estimate(scenario, 30).mean == pytest.approx(3000 / 0.4 + 3000 / 0.94, rel=0.01)


def test_in_phase_2_the_receiver_that_got_the_slot_advances():
    run = simulate(Scenario([[2], [1]], [2, 2], flips=[(1, 1)]))
    assert run.trace[0].received == (2,)
    assert [slot.coefficients.tolist() for slot in run.trace[:2]] == [[1, 0, 1, 0], [1, 0, 0, 1]]


def test_a_flip_changes_its_slot_and_nothing_before_it():
    before, after = simulate(LINEAR).trace, simulate(with_flip(LINEAR, 3, 1)).trace
    assert before[:2] == after[:2]
    assert set(before[2].received) ^ set(after[2].received) == {1}


def test_a_cut_trace_does_not_decode():
    assert not all_decode(LINEAR, simulate(LINEAR).trace[:-1])


def test_time_per_packet_closes_in_on_proposition_1():
    first, *_, last = convergence(LINEAR, 40, Budget())
    assert last.mean == pytest.approx(65 / 9 / 7, rel=0.01)
    assert last.margin < first.margin / 10


@pytest.mark.parametrize("change", [{"weights": [10**12, 1]}, {"erasure": [1 - 1e-12, 0]}])
def test_endless_runs_are_refused(change):
    with pytest.raises(LimitError, match="limit"):
        simulate(replace(Scenario([[], []]), **change))
