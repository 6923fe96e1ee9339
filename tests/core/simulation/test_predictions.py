"""The limit for long messages comes from exact shares; only a run rounds them."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from becsi_core import Budget, Scenario, Share, preset, simulate, solve
from becsi_core.edits import multiplied
from becsi_core.simulation.convergence import convergence
from becsi_core.simulation.preprocessing import dimensions
from becsi_core.simulation.run import Rounding
from tests.strategies import graphs, linear, noisy, shared


def mostly_known(count):
    shares = [Share(receiver, receiver, 0.7) for receiver in range(1, count + 1)]
    return Scenario([[]] * count, [7] * count, [0.5] * count, shares=shares)


def test_shares_are_not_rounded_for_the_limit_and_the_run_says_what_it_rounded_to():
    run = simulate(mostly_known(2))
    assert run.predicted == solve(mostly_known(2)).upper.value == 7
    assert run.rounded == tuple(Rounding((r,), r, Fraction("4.9"), 4) for r in (1, 2))
    assert simulate(multiplied(mostly_known(2), 10)).rounded == ()


@pytest.mark.parametrize("count", [2, 3])
def test_long_runs_close_in_on_the_verdict(count):
    scenario = mostly_known(count)
    last = convergence(scenario, 20, Budget())[-1]
    assert last.mean == pytest.approx(solve(scenario).upper.value / (7 * count), rel=0.02)


def test_five_receivers_without_side_information_are_predicted_at_the_bound():
    scenario = replace(preset("empty-5"), erasure=[0.5] * 5)
    bound = sum(1 / (1 - Fraction(1, 2**count)) for count in range(1, 6))
    assert simulate(scenario).predicted == solve(scenario).lower.value == bound


@given(noisy(graphs(2, 4) | linear(graphs(2, 3)) | shared(graphs(2, 3))))
def test_the_prediction_is_the_verdicts_value_for_the_same_code(scenario):
    run, verdict = simulate(scenario, payloads=False), solve(scenario)
    same_code = [mark.value for mark in verdict.codes if mark.method == run.method]
    assert same_code == [run.predicted] or (not same_code and verdict.settled)
    assert run.predicted >= verdict.upper.value


@given(noisy(shared(graphs(2, 3))))
def test_longer_messages_scale_the_prediction(scenario):
    once, many = (simulate(multiplied(scenario, n), payloads=False) for n in (1, 40))
    assert many.predicted == 40 * once.predicted


def test_rounding_never_gives_a_receiver_more_than_its_share():
    shares = [Share(1, 1, 0.35), Share(2, 1, 0.35, 0.35)]
    assert dimensions(Scenario([[], []], [2, 2], shares=shares), 1) == (0, 0, 2)
