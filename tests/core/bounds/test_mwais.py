import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core import Budget, Scenario, from_networkx, mwais, preset
from becsi_core.bitsets import numbered
from becsi_core.bounds import cycle_breaking
from becsi_core.bounds.cycle_graph import CycleGraph
from becsi_core.bounds.cycle_programme import by_branch_and_cut, by_highs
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


def whole_graph(scenario):
    """Without the rules that would shrink it, so that a search meets every kind of node."""
    weights = [int(weight) + 1 for weight in scenario.weights]
    arcs = [[j for j in known if j != i] for i, known in enumerate(scenario.knows, 1)]
    plain = Scenario(arcs, weights)
    masks = list(plain.known_masks), list(plain.knower_masks)
    return plain, CycleGraph(*masks, weights, plain.active)


@settings(max_examples=80)
@given(graphs(most=9, heaviest=9), st.sampled_from([by_branch_and_cut, by_highs]))
def test_the_integer_programmes_equal_brute_force(scenario, search):
    plain, graph = whole_graph(scenario)
    removed, floor = search(graph, graph.alive, Budget(600))
    assert brute_force.is_acyclic(plain, numbered(graph.alive & ~removed))
    assert (
        graph.weight(removed) == floor == sum(plain.weights) - brute_force.heaviest_acyclic(plain)
    )


@pytest.mark.parametrize("heaviest", [1, 10, 10**6, 10**12])
@pytest.mark.parametrize("seed", range(6))
def test_the_compiled_search_equals_the_search_in_whole_numbers(seed, heaviest, monkeypatch):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(26, rng.uniform(0.15, 0.5), seed, directed=seed % 3 > 0)
    scenario = from_networkx(graph, weights=[rng.randint(1, heaviest) for _ in graph])
    monkeypatch.setattr(cycle_breaking, "_TRIED_IN_PYTHON", 0)
    found = mwais(scenario, Budget(600))
    monkeypatch.setattr(cycle_breaking, "_ALWAYS_IN_PYTHON", 99)
    assert (found.value, found.proven) == (mwais(scenario).value, True)
    assert brute_force.is_acyclic(scenario, found.set)


class FewChecks(Budget):
    """Runs out after some looks at it, whatever the machine's speed."""

    def __init__(self, looks):
        super().__init__()
        self.looks = iter(range(looks))

    @property
    def spent(self):
        return next(self.looks, None) is None


@pytest.mark.parametrize("looks", [2, 4, 8])
def test_a_search_that_is_cut_short_brackets_the_optimum(looks):
    _, graph = whole_graph(from_networkx(nx.gnp_random_graph(70, 0.15, 1, directed=True)))
    best, optimum = by_branch_and_cut(graph, graph.alive, Budget(600))
    found, floor = by_branch_and_cut(graph, graph.alive, FewChecks(looks))
    assert 0 < floor < optimum == graph.weight(best) <= graph.weight(found)


def test_a_search_whose_rows_overflow_is_still_exact(monkeypatch):
    _, graph = whole_graph(from_networkx(nx.gnp_random_graph(40, 0.2, 1, directed=True)))
    optimum = by_branch_and_cut(graph, graph.alive, Budget(600))[1]
    monkeypatch.setattr("becsi_core.bounds.compiled.state._MOST_ROWS", 60)
    monkeypatch.setattr("becsi_core.bounds.compiled.state._SAVED_FLOATS", 3 * 40**2)
    assert by_branch_and_cut(graph, graph.alive, Budget(600))[1] == optimum


def test_a_large_grid_is_left_to_highs():
    found = mwais(from_networkx(nx.grid_2d_graph(19, 19, periodic=(False, True))))
    assert (found.value, found.proven) == (19 * 9, True)
