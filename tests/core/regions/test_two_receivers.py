from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from becsi_core import Scenario, Share, outer_region
from becsi_core.regions.baselines import region_without_side_information, retransmission_region
from tests import brute_force
from tests.strategies import exactly, graphs, linear, noisy, shared

pairs = noisy(graphs(2, 2))
HALF = {"knows": [[], []], "erasure": [0.5, 0.5]}


def corners(region):
    return {tuple(map(float, vertex)) for vertex in region.vertices}


def test_corners_without_side_information():
    assert corners(outer_region(Scenario(**HALF))) == {(0, 0), (0.5, 0), (0.3, 0.3), (0, 0.5)}


def test_a_fraction_tilts_a_line_and_a_fixed_amount_bends_it():
    tilted = outer_region(Scenario(**HALF, shares=[Share(1, 2, 0.5)]))
    assert tilted.facets[0].coefficients == (2, Fraction(2, 3))
    bent = outer_region(Scenario(**HALF, shares=[Share(1, 2, 5)], share_unit="packets"))
    assert {(0.5, 0), (0.5, 0.1)} <= corners(bent)


@given(linear(pairs) | shared(pairs), exactly(2, st.integers(0, 30)))
def test_membership_is_the_two_inequalities(scenario, point):
    rates = [Fraction(value, 25) for value in point]
    expected = brute_force.largest_sum(scenario, rates, scenario.block) <= 1
    assert outer_region(scenario).place(rates).inside == expected


@given(shared(pairs))
def test_feedback_and_side_information_only_gain(scenario):
    plain = retransmission_region(scenario, (1, 2))
    feedback = region_without_side_information(scenario, (1, 2))
    assert all(feedback.place(vertex).inside for vertex in plain.vertices)
    assert all(outer_region(scenario).place(vertex).inside for vertex in feedback.vertices)


def test_a_self_loop_leaves_its_axis_unbounded():
    region = outer_region(Scenario([[1], []], erasure=[0.5, 0.5]))
    assert (region.unbounded, [f.coefficients for f in region.facets]) == ((1,), [(0, 2)])
    assert region.place([1000, 0.5]).inside
    assert outer_region(Scenario([[1], [2]])).place([5, 5]).inside
