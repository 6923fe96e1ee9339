from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog
from scipy.spatial import ConvexHull

from becsi_core import LimitError, Scenario, achievable_region, outer_region, preset, time_bound
from becsi_core.edits import with_arc, with_erasure
from becsi_core.regions.geometry import faces, measure, overlap
from tests import brute_force
from tests.examples import EXAMPLE_1
from tests.strategies import graphs, linear, near_five_cycles, noisy


def row_of(scenario, order):
    units = np.eye(scenario.receivers, dtype=int).tolist()
    return tuple(brute_force.order_sum(scenario, order, unit) for unit in units)


def irredundant_rows(scenario):
    rows = {row_of(scenario, order) for order in brute_force.all_orders(scenario)}
    kept = set()
    for row in rows:
        others = [*(other for other in rows if other != row), np.array(row) / 2]
        farthest = linprog(-np.array(row, float), np.array(others, float), np.ones(len(others)))
        if -farthest.fun > 1 + 1e-9:
            kept.add(row)
    return kept


def holds(larger, smaller):
    return all(larger.place(vertex).inside for vertex in smaller.vertices)


def test_example_one():
    rows = {facet.coefficients for facet in outer_region(EXAMPLE_1).facets}
    assert rows == {(Fraction(50, 47), Fraction(10, 7), 0), (Fraction(5, 4), 0, 0), (0, 0, 2)}


@given(noisy(graphs(1, 4) | linear(graphs(2, 4))))
def test_facets_are_those_of_all_orders_without_the_redundant_ones(scenario):
    region = outer_region(scenario)
    assert {facet.coefficients for facet in region.facets} == irredundant_rows(scenario)
    for facet in region.facets:
        rest = [r for r in region.axes if r not in facet.order]
        assert row_of(scenario, [*facet.order, *rest]) == facet.coefficients


@pytest.mark.parametrize(
    ("settings", "facets"),
    [({}, 1), ({"erasure": [0.5] * 4}, 24), ({"erasure": [0.5] * 4, "correlation": 1}, 1)],
)
def test_degenerate_channels(settings, facets):
    assert len(outer_region(Scenario([[]] * 4, **settings)).facets) == facets


def test_six_receivers_have_all_their_orders():
    region = outer_region(Scenario([[]] * 6, erasure=[0.5] * 6))
    assert (len(region.facets), len(region.vertices), region.complete) == (720, 64, True)


@given(noisy(graphs(3, 5, loops=False)), st.sampled_from([0.01, 0.05, 0.2]), st.integers(2, 3))
def test_a_slice_agrees_with_the_whole_region(scenario, rate, count):
    whole, axes = outer_region(scenario), range(1, count + 1)
    rest = [Fraction(str(rate))] * (scenario.receivers - count)
    cut = outer_region(scenario, axes, dict.fromkeys(range(count + 1, len(whole.axes) + 1), rate))
    grid = product([Fraction(n, 40) for n in (0, 1, 4, 9, 20)], repeat=count)
    nudged = [[r + Fraction(1, 10**9) for r in vertex] for vertex in cut.vertices]
    for point in [*grid, *cut.vertices, *nudged]:
        assert cut.place(point).inside == whole.place([*point, *rest]).inside


def test_the_corners_of_a_slice_of_sixteen_lie_on_the_time_bound():
    scenario = replace(preset("random-16"), erasure=[0.3] * 16)
    cut = outer_region(scenario, [1, 2, 3], dict.fromkeys(range(4, 17), 0.03))
    for vertex in cut.vertices[1:]:
        loaded = replace(scenario, weights=[*map(float, vertex), *[0.03] * 13])
        assert time_bound(loaded).value == pytest.approx(1)
    with pytest.raises(LimitError):
        outer_region(preset("cycle-17"), [1, 2], dict.fromkeys(range(3, 18), 0.01))


@given(noisy(graphs(2, 4, loops=False)), st.permutations([1, 2]))
def test_an_arc_never_shrinks_a_region_and_more_erasures_never_grow_it(scenario, arc):
    region = outer_region(scenario)
    assert holds(outer_region(with_arc(scenario, *arc, True)), region)
    worse = float(1 + scenario.channel.erasure[arc[0] - 1]) / 2
    assert holds(region, outer_region(with_erasure(scenario, arc[:1], worse)))


@given(noisy(graphs(2, 3, loops=False)))
def test_area_and_volume_equal_those_of_the_hull(scenario):
    region = outer_region(scenario)
    assert measure(region) == pytest.approx(ConvexHull(np.array(region.vertices, float)).volume)
    assert measure(overlap(region, region)) == measure(region)


def test_an_unbounded_solid_is_drawn_up_to_a_far_wall():
    region = outer_region(Scenario([[1], [], []]))
    assert (measure(region), len(faces(region, Fraction(2)))) == (None, 5)


@given(near_five_cycles(), st.sampled_from([0.2, 0.4, 0.5]))
def test_the_achievable_slice_is_what_the_covering_programme_allows(scenario, rate):
    arguments = scenario, [1, 2, 3], {4: rate, 5: rate}
    found, outer = achievable_region(*arguments), outer_region(*arguments)

    def is_reached(vertex):
        weights = [*map(float, vertex), rate, rate]
        return brute_force.covering_time(replace(scenario, weights=weights)) <= 1 + 1e-6

    assert holds(outer, found.region)
    assert is_reached(max(found.region.vertices, key=sum))
    assert found.is_capacity == is_reached(max(outer.vertices, key=sum))
