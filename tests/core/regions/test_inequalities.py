from dataclasses import replace
from itertools import permutations

from hypothesis import given, settings
from scipy.optimize import linprog

from becsi_core import Budget, order_bound, preset, time_bound
from becsi_core.regions.inequalities import Inequality, order_inequalities
from tests import brute_force
from tests.examples import EXAMPLE_1
from tests.strategies import graphs, linear, noisy


def every_row(scenario):
    orders = permutations(range(1, scenario.receivers + 1))
    return {Inequality(order_bound(scenario, order), None).coefficients for order in orders}


def is_needed(row, rows):
    """Whether the other inequalities let some rates break this one."""
    others = [list(map(float, other)) for other in rows - {row}] + [[float(a) / 2 for a in row]]
    return -linprog([-float(a) for a in row], others, [1] * len(others)).fun > 1 + 1e-11


def test_example_1_has_three_facets_among_six_orders():
    rows = order_inequalities(EXAMPLE_1, Budget())
    assert len(rows) == 6
    assert len({row.coefficients for row in rows if row.is_facet}) == 3


@given(noisy(graphs(1, 4) | linear(graphs(2, 3))))
def test_a_facet_is_an_inequality_that_the_others_do_not_imply(scenario):
    rows, everything = order_inequalities(scenario, Budget()), every_row(scenario)
    assert {row.coefficients for row in rows} == everything
    for row in rows:
        assert row.is_facet == is_needed(row.coefficients, everything)


@settings(max_examples=12)
@given(noisy(graphs(5, 5, loops=False)))
def test_of_five_receivers_each_row_binds_is_a_facet_and_holds_its_point(scenario):
    everything = every_row(scenario)
    for row in order_inequalities(scenario, Budget()):
        assert row.bound.value == brute_force.largest_sum(scenario)
        assert row.is_facet
        assert is_needed(row.coefficients, everything)
        loads = {a: sum(x * r for x, r in zip(a, row.on_its_face)) for a in everything}
        assert loads[row.coefficients] == max(loads.values()) == 1


def test_past_the_limit_the_binding_order_is_not_called_a_facet():
    scenario = replace(preset("cycle-12"), erasure=[0.3] * 12)
    [row] = order_inequalities(scenario, Budget())
    assert (row.bound, row.is_facet) == (time_bound(scenario), None)
