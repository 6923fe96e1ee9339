"""A verdict is about the problem, and not about how it was written down."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core.budget import Budget
from becsi_core.feedback.programme import FeedbackProgramme, feedback_plan
from becsi_core.regions.achievable import achievable_region
from becsi_core.scenario import Scenario
from becsi_core.verdict import solve
from tests import brute_force
from tests.strategies import exactly, graphs, near_five_cycles

NEARLY_A_GAP = Scenario([[3, 5], [5], [4, 5], [1, 2, 3], [2]], erasure=[0.1] * 5)
FIVE_CYCLE = [[2, 5], [1, 3], [2, 4], [3, 5], [1, 4]]


def renumbered(scenario, order):
    knows = [[order.index(known - 1) + 1 for known in scenario.knows[old]] for old in order]
    weights = [scenario.weights[old] for old in order]
    return Scenario(knows, weights, erasure=[scenario.erasure[old] for old in order])


def answer(scenario, per=1):
    verdict = solve(scenario, Budget(600))
    return verdict.lower.value / per, verdict.upper.value / per, verdict.settled


@st.composite
def lossy(draw, base):
    graph = draw(base)
    losses = st.sampled_from([0.1, 0, 0.5, 0.001, 0.9])
    alike = losses.map(lambda loss: [loss] * graph.receivers)
    return replace(graph, erasure=draw(alike | exactly(graph.receivers, losses)))


problems = lossy(graphs(fewest=3, most=5) | near_five_cycles())


@settings(max_examples=14)
@given(problems, st.data())
def test_renumbering_the_receivers_changes_no_verdict(scenario, data):
    order = data.draw(st.permutations(range(scenario.receivers)))
    assert answer(renumbered(scenario, order)) == answer(scenario)


@settings(max_examples=10)
@given(problems, st.sampled_from([7, 10**6, Fraction(1, 1000)]))
def test_scaling_all_weights_changes_no_verdict(scenario, factor):
    scaled = replace(scenario, weights=[float(demand * factor) for demand in scenario.demands])
    assert answer(scaled, per=factor) == answer(scenario)


@settings(max_examples=8)
@given(lossy(graphs(fewest=3, most=4, loops=False)), st.data())
def test_renumbering_does_not_change_whether_a_region_is_the_capacity(scenario, data):
    order = data.draw(st.permutations(range(scenario.receivers)))
    one, other = (
        achievable_region(s, range(1, s.receivers + 1), budget=Budget(600))
        for s in (scenario, renumbered(scenario, order))
    )
    assert one.is_capacity == other.is_capacity


@pytest.mark.parametrize("order", list(permutations(range(5)))[::23])
def test_rounding_is_no_gap(order):
    bound = brute_force.largest_sum(NEARLY_A_GAP)
    assert answer(renumbered(NEARLY_A_GAP, order)) == (bound, bound, True)


@pytest.mark.parametrize("loss", [0.5, 0.1, 0.001])
def test_a_plan_has_one_time_whether_or_not_a_bound_is_given(loss):
    blind = Scenario([[]] * 5, erasure=[loss] * 5)
    bound = brute_force.largest_sum(blind)
    with_bound = FeedbackProgramme(blind, blind.active).plan(blind.demands, Budget(600), bound)
    assert with_bound.exact
    assert with_bound.time == feedback_plan(blind, Budget(600)).time == bound


def test_a_plan_that_runs_out_of_time_is_rounded_up_and_says_so():
    class NoTimeToFinish(Budget):
        def part(self, *_):
            return Budget(0)

    rounded = feedback_plan(NEARLY_A_GAP, NoTimeToFinish(600))
    assert not rounded.exact
    assert 0 <= rounded.time - brute_force.largest_sum(NEARLY_A_GAP) < 1e-6


def test_a_weight_too_small_for_floats_still_counts():
    heavy = 10**11
    lower, _, settled = answer(Scenario(FIVE_CYCLE, [heavy, heavy, heavy, heavy, 1]))
    assert settled
    assert lower == Fraction(4 * heavy + 1, 2)
