from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core import Scenario, decodes, mwais, paper_code, preset
from becsi_core.codes import families
from becsi_core.edits import restricted
from tests import brute_force
from tests.strategies import exactly, graphs


def no_slack(_least, _count):
    return 0


FAMILIES = [
    ("acyclic", [1, 2, 5], "Acyclic", no_slack),
    ("directed-cycle", [3, 4, 7], "Directed cycle", no_slack),
    ("path", [2, 3, 8], "Tree", no_slack),
    ("star", [3, 6], "Tree", no_slack),
    ("tree", [5, 12], "Tree", no_slack),
    ("forest", [4, 9], "Tree", no_slack),
    ("antihole", [4], "Tree", no_slack),
    ("cycle", [4, 6, 8, 12], "Even cycle", no_slack),
    ("cycle", [5, 7, 11], "Odd cycle", lambda least, _: -(-least // 2)),
    ("antihole", [6, 8, 10], "Even antihole", no_slack),
    ("antihole", [7, 9, 11], "Odd antihole", lambda least, count: -(-least // (count // 2))),
]


@pytest.mark.parametrize(("name", "sizes", "title", "slack"), FAMILIES)
@given(data=st.data())
def test_every_family_decodes_within_its_guarantee(name, sizes, title, slack, data):
    count = data.draw(st.sampled_from(sizes))
    weights = data.draw(exactly(count, st.integers(data.draw(st.integers(0, 3)), 7)))
    numbering = data.draw(st.permutations(range(1, count + 1)))
    scenario = restricted(replace(preset(name, count), weights=weights), numbering)
    code, floor = paper_code(scenario), mwais(scenario).value
    assert {part.title for part in code.parts} == {title}
    assert code.guarantee == floor + slack(min(weights), count)
    assert floor <= code.length <= code.guarantee
    assert brute_force.xor_schedule_decodes(scenario, code.slots)


@settings(max_examples=150)
@given(graphs(most=9))
def test_any_graph_gets_a_valid_code(scenario):
    code = paper_code(scenario)
    assert brute_force.xor_schedule_decodes(scenario, code.slots)
    assert decodes(scenario, code)
    assert code.length <= sum(scenario.weights)


def test_each_component_gets_its_own_code():
    five_cycle = preset("cycle").knows
    code = paper_code(Scenario([*five_cycle, [7, 1], [8], [6], []]))
    assert [part.title for part in code.parts] == ["Odd cycle", "Directed cycle", "Acyclic"]
    assert code.length == 3 + 2 + 1


def test_the_tree_code_drops_empty_queues_first():
    assert paper_code(replace(preset("path-4"), weights=[0, 1, 1, 0])).slots == (((2, 1), (3, 1)),)


def test_the_antihole_code_makes_progress_with_the_last_receiver():
    rounds = families.antihole(range(5), dict(enumerate([0, 0, 0, 1, 1])))
    assert rounds == [((0b10000,), 1), ((0b01000,), 1)]


def test_the_odd_cycle_code_misses_capacity_for_some_weights():
    scenario = replace(preset("cycle"), weights=[2, 2, 2, 2, 4])
    assert (paper_code(scenario).length, mwais(scenario).value) == (7, 6)


def test_the_antihole_of_an_odd_cycle_is_an_antihole():
    assert paper_code(preset("antihole-7")).parts[0].title == "Odd antihole"


def test_a_million_packets_are_a_few_rounds():
    scenario = replace(preset("antihole-9"), weights=[i * 20_011 for i in range(1, 10)])
    code = paper_code(scenario)
    assert decodes(scenario, code) and len(code.rounds) < 40
