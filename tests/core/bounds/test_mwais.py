from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings

from becsi_core import Budget, Scenario, from_networkx, mwais, preset
from tests import brute_force
from tests.strategies import graphs


@pytest.mark.parametrize(
    ("name", "value"),
    [("example1", 2), ("cycle-5", 2), ("petersen", 4), ("complete-9", 1), ("acyclic-30", 30),
     ("directed-cycle-900", 899), ("antihole-31", 2), ("cycle-61", 30)],
)  # fmt: skip
def test_known_values(name, value):
    found = mwais(preset(name))
    assert (found.value, found.proven) == (value, True)


@settings(max_examples=150)
@given(graphs(most=9, heaviest=9))
def test_equals_brute_force(scenario):
    found = mwais(scenario)
    assert found.proven
    assert found.value == brute_force.heaviest_acyclic(scenario)
    assert found.value == sum(scenario.weights[i - 1] for i in found.set)
    assert sorted(found.order) == list(found.set)
    for place, receiver in enumerate(found.order):
        assert not set(scenario.knows[receiver - 1]) & set(found.order[place:])


@pytest.mark.parametrize("seed", range(5))
def test_thirty_receivers_equal_the_heaviest_clique_of_the_complement(seed):
    graph = nx.gnp_random_graph(30, 0.25, seed)
    complement = nx.complement(graph)
    for each in (graph, complement):
        nx.set_node_attributes(each, {node: 1 + node * 7 % 10 for node in graph}, "weight")
    assert mwais(from_networkx(graph)).value == nx.max_weight_clique(complement)[1]


def test_rates_are_exact():
    assert mwais(Scenario([[2], [1], []], [0.1, 0.2, 1 / 3])).value == Fraction(8, 15)


def test_without_time_it_gives_a_bracket():
    scenario = replace(preset("random-40"), weights=[1 + i % 5 for i in range(40)])
    hurried, best = mwais(scenario, Budget(0)), mwais(scenario)
    assert best.proven and not hurried.proven
    assert hurried.value <= best.value <= hurried.at_most
    assert brute_force.is_acyclic(scenario, hurried.set)
