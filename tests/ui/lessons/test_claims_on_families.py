"""What the lessons on the paper's codes and on half packets claim, step by step."""

from fractions import Fraction
from itertools import combinations

import networkx as nx

from tests.ui.lessons.student import holds


def beside(receiver, size):
    return {receiver % size + 1, (receiver - 2) % size + 1}


def is_ring(seen, size):
    return [seen.knows(i) for i in seen.graph] == [beside(i, size) for i in range(1, size + 1)]


@holds("families", 1, "f4e03962")
def test_the_set_in_a_tree_holds_no_neighbours(seen):
    assert nx.is_tree(seen.graph.to_undirected())
    assert all(seen.are_neighbours(*arrow) for arrow in seen.graph.edges)
    assert not any(seen.are_neighbours(*pair) for pair in combinations(seen.scene["lit"], 2))


@holds("families", 2, "e0fbcdf7")
def test_serving_leaves_meets_the_bar(seen):
    left = dict(enumerate(seen.scenario.weights, 1))
    for xor in seen.xors:
        waiting = [{other for other in seen.knows(i) if left[other]} for i in xor]
        assert min(map(len, waiting)) == len(xor) - 1
        left |= {i: left[i] - 1 for i in xor}
    bar = seen.scene["late"]["bound"]
    assert (bar["name"], bar["time"]) == ("MWAIS", seen("paper_code"))


@holds("families", 3, "3d17f41a")
def test_an_even_ring_pairs_up(seen):
    assert is_ring(seen, 6)
    assert [len(xor) for xor in seen.xors if seen.are_neighbours(*xor)] == [2, 2, 2]
    assert seen.is_acyclic(1, 3, 5)
    assert seen("mwais") == seen("best_code") == 3


@holds("families", 4, "769f3d75")
def test_an_even_antihole_is_two_cliques(seen):
    assert all(seen.knows(i) == set(seen.graph) - beside(i, 6) - {i} for i in seen.graph)
    assert seen.xors == [{1, 3, 5}, {2, 4, 6}]
    assert seen("mwais") == seen("best_code") == 2


@holds("families", 5, "cc539c20")
def test_an_odd_ring_leaves_one_over(seen):
    assert is_ring(seen, 7)
    assert sorted(map(len, seen.xors)) == [1, 2, 2, 2]
    assert (seen("mwais"), seen("paper_code")) == (3, 4)


@holds("five-cycle", 1, "aae6e526")
def test_any_three_include_two_neighbours(seen):
    assert is_ring(seen, 5)
    assert not any(seen.is_acyclic(*three) for three in combinations(seen.graph, 3))


@holds("five-cycle", 2, "8fd41358")
def test_the_last_slot_serves_one_receiver(seen):
    assert list(map(len, seen.xors)) == [2, 2, 1]
    assert seen("whole_code") > seen("mwais")


@holds("five-cycle", 3, "3915d114")
def test_each_pair_of_neighbours_shares_an_xor_of_halves(seen):
    assert seen.scene["split"] == 2
    assert sorted(map(sorted, seen.xors)) == [[1, 2], [1, 5], [2, 3], [3, 4], [4, 5]]
    assert seen("best_code") == Fraction(5, 2) < seen("whole_code")


@holds("five-cycle", 4, "3fcbfcd5")
def test_the_shannon_bound_settles_it(seen):
    assert (seen.verdict.lower.method, seen.verdict.settled) == ("Shannon bound", True)
    assert seen("lower") > seen("mwais")


@holds("five-cycle", 5, "8372873a")
def test_the_proof_adds_up_to_the_bound(seen):
    assert seen.scene["scene"] == "proof"
    assert seen.scene["total"].endswith(f"T ≥ {seen('lower')}")
    assert {"given", "decodes"} <= set(seen.scene["lines"][0]["tags"])


@holds("five-cycle", 6, "2641d76e")
def test_the_papers_code_keeps_its_promise_and_is_not_the_shortest(seen):
    assert all(len(xor) == 2 and seen.are_neighbours(*xor) for xor in seen.xors)
    assert seen("mwais") == seen("best_code") < seen("paper_code") <= seen("guarantee")
