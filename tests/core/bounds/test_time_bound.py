from dataclasses import replace
from fractions import Fraction
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core import InputError, Scenario, Share, mwais, order_bound, preset, time_bound
from tests import brute_force
from tests.examples import EXAMPLE_1, LINEAR
from tests.strategies import graphs, linear, noisy, shared


@pytest.mark.parametrize(
    ("scenario", "value"),
    [
        (EXAMPLE_1, 6),
        (LINEAR, Fraction(65, 9)),
        (Scenario([[], [], []], erasure=[0.5] * 3), Fraction(94, 21)),
        (Scenario([[2], [3], [1]], erasure=[0.5] * 3), Fraction(10, 3)),
        (replace(preset("cycle"), erasure=[0.1] * 5), Fraction(70, 33)),
        (Scenario([[]], [3], [0.999999]), 3_000_000),
        (Scenario([[1], []], [9, 1], [0.5, 0.5]), 2),
        (Scenario([[], []], [0, 0], [0.5, 0.5]), 0),
    ],
)
def test_worked_values(scenario, value):
    assert time_bound(scenario).value == value


def test_in_example_1_receiver_3_knows_message_2():
    assert preset("example1").knows == ((2, 3), (3,), (1, 2))
    assert order_bound(preset("example1"), [3, 2, 1]).terms[1].known_by == 3


def check_against_all_orders(scenario):
    bound = time_bound(scenario)
    assert bound.proven
    assert sorted(bound.order) == list(range(1, scenario.receivers + 1))
    assert bound.value == brute_force.order_sum(scenario, bound.order)
    assert bound.value == brute_force.largest_sum(scenario)


@given(noisy(graphs(most=5)))
def test_equals_the_best_of_all_orders(scenario):
    check_against_all_orders(scenario)


@given(linear(noisy(graphs(most=4))) | shared(noisy(graphs(most=4))))
def test_partial_side_information_equals_the_best_of_all_orders(scenario):
    check_against_all_orders(scenario)


@settings(max_examples=3)
@given(noisy(graphs(7, 7, loops=False)))
def test_the_floating_point_programme_equals_the_best_of_all_orders(scenario):
    shares = [Share(1, 2, 0.5), Share(3, 2, 0.5, 0.25)]
    check_against_all_orders(
        replace(scenario, weights=[w + 1 for w in scenario.weights], shares=shares)
    )


@given(graphs(most=5))
def test_lemma_9(scenario):
    assert brute_force.largest_sum(scenario) == mwais(scenario).value == time_bound(scenario).value


def test_twenty_receivers_are_exact_and_more_are_a_valid_bound():
    for count, proven in [(20, True), (30, False)]:
        bound = time_bound(Scenario([[]] * count, erasure=[0.5] * count))
        assert bound.proven is proven
        assert bound.value == pytest.approx(sum(1 / (1 - 0.5**i) for i in range(1, count + 1)))


def test_a_heuristic_order_is_its_own_witness():
    scenario = replace(preset("random-40"), erasure=[0.1 * (i % 9) for i in range(40)])
    bound = time_bound(scenario)
    assert bound.value == pytest.approx(float(brute_force.order_sum(scenario, bound.order)))
    assert bound.value >= mwais(scenario).value


@pytest.mark.parametrize("order", [[1, 1], [4], [0]])
def test_a_bad_order_is_refused(order):
    with pytest.raises(InputError, match="order"):
        order_bound(EXAMPLE_1, order)


@given(graphs(7, 11, heaviest=9), st.data())
def test_the_blocked_programme_equals_the_plain_one(graph, data):
    losses = [data.draw(st.integers(1, 9)) / 10 for _ in graph.knows]
    scenario = replace(graph, erasure=losses, correlation=data.draw(st.sampled_from([0, 0.5])))
    plain = time_bound(scenario).value
    with mock.patch("becsi_core.bounds.subset_programme._STEPS_KEPT_UP_TO", 6):
        assert time_bound(scenario).value == pytest.approx(plain, rel=1e-12)
