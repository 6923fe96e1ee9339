"""Each rule's claim, restated with networkx and a decoder by elimination."""

from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core import Scenario, preset
from becsi_core.codes.best import best_code
from becsi_core.codes.delivery import deliver
from becsi_core.codes.paper import paper_code
from becsi_core.codes.reasons import Reason, reasons
from tests.brute_force import gf_rank
from tests.strategies import exactly, graphs


def explained(scenario, slots, split=1):
    return reasons(scenario, slots, deliver(scenario, slots, split).recoveries, split)


def can_decode(scenario, piece, slots):
    knows = scenario.knows[piece[0] - 1]
    if piece[0] in knows:
        return True
    unknown = sorted({p for slot in slots for p in slot if p[0] not in knows} | {piece})
    rows = [[int(p in slot) for p in unknown] for slot in slots]
    return bool(rows) and gf_rank([*rows, [int(p == piece) for p in unknown]]) == gf_rank(rows)


def check(scenario, slots, split=1):
    graph = nx.DiGraph({r: list(known) for r, known in enumerate(scenario.knows, 1)})
    mutual = graph.to_undirected(reciprocal=True)
    loopless = graph.subgraph(r for r in graph if not graph.has_edge(r, r))
    found = explained(scenario, slots, split)
    for index, (slot, reason) in enumerate(zip(slots, found, strict=True)):
        rule, team, one, before = reason.rule, reason.team, reason.team[0], slots[:index]
        owners = [owner for owner, _ in slot]
        mine = [piece for piece in slot if piece[0] == one]
        waiting = {
            r
            for r, packets in enumerate(scenario.packets(), 1)
            if not all(can_decode(scenario, (r, p + 1), before) for p in range(packets * split))
        }
        if rule == "known":
            assert can_decode(scenario, mine[0], before)
        elif rule == "two of its own":
            assert len(mine) > 1
            assert not can_decode(scenario, mine[0], [slot])
        elif rule == "no arrow":
            assert not graph.has_edge(*team)
            assert not can_decode(scenario, mine[0], [slot])
        elif rule in ("cycle", "block"):
            block = linked_to(slots, index)
            pieces = {piece for i in block for piece in slots[i]}
            assert (block.index(index) + 1, len(block)) == (reason.place, reason.count)
            assert sorted(owner for owner, _ in pieces) == sorted(team)
            assert all(can_decode(scenario, p, [slots[i] for i in block]) for p in pieces)
            assert len(block) < len(team)
            if rule == "cycle":
                assert nx.is_path(graph, [*team, one])
                assert abs(team.index(owners[0]) - team.index(owners[1])) == 1
        else:
            assert sorted(team) == owners
            assert all(can_decode(scenario, piece, [slot]) for piece in slot)
            assert not any(can_decode(scenario, piece, before) for piece in slot)
            part = graph.subgraph(
                nx.descendants(loopless, one) & nx.ancestors(loopless, one) | {one}
            )
            paired = {o for s in slots if len(s) == 2 and one in dict(s) for o, _ in s} - {one}
            on_cycles = {r for cycle in nx.simple_cycles(graph.subgraph(waiting)) for r in cycle}
            ring = nx.cycle_graph(len(part))
            is_ring = nx.is_isomorphic(part, ring.to_directed())
            assert {
                "last": waiting == {one},
                "no cycle": len(team) == 1 and one not in on_cycles,
                "alone": len(team) == 1 and one in on_cycles,
                "leaf": set(nx.all_neighbors(graph, one)) == {team[-1]},
                "last partner": set(mutual[one]) & waiting == {team[-1]},
                "even ring": is_ring and len(part) % 2 == 0,
                "odd ring": is_ring and len(part) % 2 == 1,
                "shared": is_ring and len(part) % 2 == 1 and set(part[one]) <= paired,
                "antihole": nx.is_isomorphic(nx.complement(part), ring.to_directed()),
                "edge": len(team) == 2,
                "clique": len(team) > 2,
            }[rule]
    return {reason.rule for reason in found}


def linked_to(slots, index):
    holds = nx.Graph((i, piece) for i, slot in enumerate(slots) for piece in slot)
    return sorted(i for i in nx.node_connected_component(holds, index) if isinstance(i, int))


@given(graphs(most=5, heaviest=2))
def test_the_reasons_of_the_constructions_are_true(scenario):
    for code in (paper_code(scenario), best_code(scenario)):
        assert not check(scenario, code.slots, code.split) & {"two of its own"}


@given(graphs(most=4), st.data())
def test_the_reasons_of_any_schedule_are_true(scenario, data):
    scenario = replace(scenario, weights=[2] * scenario.receivers)
    piece = st.tuples(st.integers(1, scenario.receivers), st.integers(1, 2))
    xor = st.sets(piece, min_size=1, max_size=3).map(lambda pieces: tuple(sorted(pieces)))
    check(scenario, data.draw(exactly(4, xor)))


@pytest.mark.parametrize(
    ("name", "weights", "rules"),
    [
        ("tree-7", [2, 3, 1, 1, 1, 2, 1], {"leaf", "last partner", "no cycle"}),
        ("cycle-6", [1] * 6, {"even ring", "last partner"}),
        ("cycle-5", [1] * 5, {"odd ring", "last partner", "last"}),
        ("cycle-5", [2] * 5, {"shared", "last partner"}),
        ("antihole-7", [1] * 7, {"antihole"}),
        ("directed-cycle-4", [1, 2, 2, 1], {"cycle", "no cycle", "last"}),
        ("complete-4", [1, 1, 2, 2], {"clique", "last partner"}),
    ],
)
def test_each_family_is_told_by_its_own_rule(name, weights, rules):
    scenario = replace(preset(name), weights=weights)
    assert check(scenario, paper_code(scenario).slots) >= rules


def test_a_block_that_is_no_chain_along_a_cycle():
    star = [((1, 1), (2, 1)), ((1, 1), (3, 1)), ((1, 1), (4, 1))]
    assert check(preset("directed-cycle-4"), star) == {"block"}


def test_a_missing_arrow_is_named():
    assert explained(Scenario([[2], []]), [((1, 1), (2, 1))]) == [Reason("no arrow", (2, 1))]
