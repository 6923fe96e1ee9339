import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

from becsi_core import solve
from becsi_core.bitsets import members
from becsi_core.enumeration import graph_numbers, known_groups, numbered_graph
from scripts import census
from scripts.first_pass import all_codes, all_decode, are_acyclic, mais_and_minrank
from tests import brute_force


def six_receiver_sample(size):
    """Sparse and dense graphs alike."""
    rng = random.Random(6)
    return [sum(1 << bit for bit in rng.sample(range(30), rng.randint(6, 24))) for _ in range(size)]


def known(count, numbers):
    return known_groups(count, np.array(numbers, dtype=np.int32))


def receivers_in(group):
    return [index + 1 for index in members(group)]


@pytest.fixture
def one_process(monkeypatch):
    """The numbers that reach `solve`."""
    asked = []

    def in_turn(label, work, numbers):
        asked.extend(numbers)
        return map(work, numbers)

    monkeypatch.setattr(census, "on_all_cores", in_turn)
    return asked


def test_burnside_gives_the_published_numbers_of_digraphs():
    assert [census.shape_count(count) for count in range(1, 7)] == [1, 3, 16, 218, 9608, 1540944]


def test_the_listed_number_is_the_smallest_of_its_shape():
    def arcs(number):
        return [(i, j - 1) for i, row in enumerate(numbered_graph(4, number).knows) for j in row]

    bit_of = {arcs(1 << bit)[0]: 1 << bit for bit in range(12)}
    smallest = {
        min(sum(bit_of[new[i], new[j]] for i, j in graph) for new in permutations(range(4)))
        for graph in map(arcs, range(1 << 12))
    }
    assert graph_numbers(4) == sorted(smallest, key=lambda number: (number.bit_count(), number))


def test_every_binary_subspace_is_tried():
    assert Counter(map(len, all_codes(6))) == dict(enumerate([1, 63, 651, 1395, 651, 63, 1]))


@pytest.mark.parametrize("count, numbers", [(3, range(64)), (6, six_receiver_sample(15))])
def test_the_first_pass_agrees_with_brute_force(count, numbers):
    graphs = [numbered_graph(count, number) for number in numbers]
    assert mais_and_minrank(known(count, numbers)) == (
        [brute_force.heaviest_acyclic(graph) for graph in graphs],
        [brute_force.minrank(graph, range(1, count + 1)) for graph in graphs],
    )


def test_the_checks_of_witnesses_agree_with_brute_force():
    rng, numbers = np.random.default_rng(0), six_receiver_sample(300)
    groups, codes = (
        rng.integers(64, size=300, dtype="u1"),
        rng.integers(64, size=(300, 5), dtype="u1"),
    )
    acyclic, decoding = [], []
    for number, group, code in zip(numbers, groups.tolist(), codes.tolist()):
        graph, slots = numbered_graph(6, number), [[(r, 1) for r in receivers_in(x)] for x in code]
        acyclic.append(brute_force.is_acyclic(graph, receivers_in(group)))
        decoding.append(brute_force.xor_schedule_decodes(graph, slots))
    assert set(acyclic) == set(decoding) == {True, False}
    assert are_acyclic(known(6, numbers), groups).tolist() == acyclic
    assert all_decode(known(6, numbers), codes).tolist() == decoding


def test_solve_settles_a_sample_on_six_receivers_within_the_first_pass():
    numbers = six_receiver_sample(300)
    for number, mais, minrank in zip(numbers, *mais_and_minrank(known(6, numbers))):
        verdict = solve(numbered_graph(6, number))
        assert verdict.settled and mais <= verdict.upper.value <= minrank


def test_the_census_of_five_receivers_runs_in_other_processes(tmp_path):
    rates = Counter(entry.rate for entry in census.census(5, tmp_path))
    assert rates == {1: 1, 2: 483, Fraction(5, 2): 28, 3: 5_299, 4: 3_495, 5: 302}


def test_a_stopped_census_resumes(tmp_path, one_process):
    whole = census.census(3, tmp_path, solve_all=True)
    assert one_process == graph_numbers(3)
    journal = tmp_path / "rates-3.txt"
    complete = journal.read_bytes()
    lines = complete.splitlines(keepends=True)
    journal.write_bytes(b"".join(lines[:10]) + lines[10][:2])
    one_process.clear()
    assert census.census(3, tmp_path, solve_all=True) == whole
    assert one_process == graph_numbers(3)[10:]
    assert journal.read_bytes() == complete


def test_the_census_fails_until_all_are_settled(tmp_path, one_process, monkeypatch, capsys):
    def weaker(graph):
        verdict = solve(graph)
        is_complete = graph == numbered_graph(3, 63)
        return replace(verdict, codes=verdict.codes[-1:]) if is_complete else verdict

    arguments = ["--receivers", "3", "--solve-all", "--folder", str(tmp_path)]
    monkeypatch.setattr(census, "solve", weaker)
    assert census.main(arguments) == 1
    assert "open: (1|2,3),(2|1,3),(3|1,2)\n15 of 16 settled" in capsys.readouterr().out
    monkeypatch.setattr(census, "solve", solve)
    one_process.clear()
    assert census.main(arguments) == 0
    assert one_process == [63]
