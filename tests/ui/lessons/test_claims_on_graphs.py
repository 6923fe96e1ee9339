"""What the first two lessons claim, step by step."""

from dataclasses import replace
from itertools import permutations

from becsi_core.bounds.mwais import mwais
from becsi_core.codes.best import best_code
from becsi_core.codes.decoder import recoveries
from becsi_core.presets import preset
from tests.ui.lessons.student import holds


def served(seen, *owners):
    """Who decodes from one XOR of these receivers' packets."""
    xor = tuple((owner, 1) for owner in owners)
    return {
        receiver
        for receiver, known in enumerate(seen.scenario.knows, 1)
        if any(step.piece == (receiver, 1) for step in recoveries(receiver, known, [xor]))
    }


@holds("one-xor", 1, "29102045")
def test_two_packets_go_one_by_one(seen):
    assert [receiver["queue"] for receiver in seen.scene["receivers"]] == [["1a"], ["2a"]]
    assert seen.xors == [{1}, {2}]
    assert seen("best_code") == seen.scene["late"]["bound"]["time"] == 2


@holds("one-xor", 2, "5d0d2d0d")
def test_one_xor_serves_a_pair(seen):
    assert seen.are_neighbours(1, 2)
    assert seen.xors == [{1, 2}]
    assert served(seen, 1, 2) == {1, 2}


@holds("one-xor", 3, "1ff31fe6")
def test_with_one_arrow_the_xor_serves_only_receiver_1(seen):
    assert (seen.knows(1), seen.knows(2)) == ({2}, set())
    assert served(seen, 1, 2) == {1}


@holds("one-xor", 4, "2b981c57")
def test_the_receiver_that_knows_nothing_goes_first(seen):
    assert not seen.knows(2)
    assert seen.line_up == [(2, 1)]


@holds("one-xor", 5, "966f9d61")
def test_message_2_is_all_that_receiver_1_knew(seen):
    assert seen.knows(1) == {2}
    assert seen.line_up == [(2, 1), (1, 1)]


@holds("one-xor", 6, "05564936")
def test_the_bound_is_both_packets(seen):
    assert seen("mwais") == seen("packets") == 2
    assert seen.scene["startAt"] == seen.scene["length"]


@holds("one-xor", 7, "fa13d8b4")
def test_one_slot_serves_a_clique_of_any_size(seen):
    assert seen.are_neighbours(1, 2, 3, 4)
    assert seen.xors == [{1, 2, 3, 4}]
    assert {best_code(preset(f"complete-{size}")).length for size in range(2, 8)} == {1}


@holds("cycles", 1, "d1253ddd")
def test_arrows_to_higher_numbers_save_nothing(seen):
    assert all(seen.knows(i) == set(range(i + 1, 5)) for i in range(1, 5))
    assert seen("best_code") == seen("packets") == 4
    assert served(seen, 1, 2, 3, 4) == {1}


@holds("cycles", 2, "3e1372a0")
def test_receiver_4_stands_in_for_receiver_3(seen):
    assert (seen.knows(4), seen.knows(3)) == (set(), {4})
    assert seen.line_up == [(4, 1), (3, 1)]


@holds("cycles", 3, "e077871f")
def test_and_then_for_the_rest(seen):
    assert (seen.knows(2), seen.knows(1)) == ({3, 4}, {2, 3, 4})
    assert seen.line_up == [(4, 1), (3, 1), (2, 1)]
    assert seen("order 4 3 2 1") == seen("mwais") == seen("packets")


@holds("cycles", 4, "2bf45976")
def test_each_knew_only_earlier_messages(seen):
    order = [receiver for receiver, _ in seen.line_up]
    assert len(order) == 4
    assert all(seen.knows(receiver) <= set(order[:place]) for place, receiver in enumerate(order))


@holds("cycles", 5, "0d1bc3e8")
def test_a_cycle_takes_an_xor_for_each_arrow_but_the_last(seen):
    assert seen.scenario.arcs < preset("acyclic-4").arcs
    assert seen.xors == [{1, 2}, {2, 3}, {3, 4}]
    assert all(start in served(seen, start, start + 1) for start in (1, 2, 3))
    assert seen.knows(4) == {1}
    assert list(seen.scene["receivers"][3]["steps"][0]["uses"]) == [1, 2, 3]


@holds("cycles", 6, "ea284643")
def test_without_message_4_no_cycle_is_left(seen):
    assert seen.is_acyclic(1, 2, 3)
    assert seen.line_up == [(3, 1), (2, 1), (1, 1), (4, 0)]
    assert seen("mwais") == 3


@holds("cycles", 7, "83bdc5d0")
def test_a_code_meets_the_mwais_of_example_1(seen):
    assert seen("best_code") == seen("mwais") == len(seen.scene["lit"])


@holds("cycles", 8, "2cd515f7")
def test_a_triangle_and_a_pair_each_lose_one(seen):
    assert not seen.is_acyclic(1, 2, 3)
    assert seen.are_neighbours(4, 5)
    assert [len(cycle & set(seen.scene["lit"])) for cycle in ({1, 2, 3}, {4, 5})] == [2, 1]
    assert seen("mwais_ignoring_pairs") == seen("packets") - 1


@holds("cycles", 9, "2d45b91a")
def test_a_code_meets_the_weighted_mwais(seen):
    assert [node["badge"] for node in seen.scene["nodes"]] == [
        f"×{k}" for k in seen.scenario.weights
    ]
    assert seen("best_code") == seen("mwais")


@holds("cycles", 10, "a76b291f")
def test_some_arrow_changes_neither_number(seen):
    def numbers(tail, head):
        knows = [seen.knows(i) | ({head} if i == tail else set()) for i in range(1, 7)]
        changed = replace(seen.scenario, knows=[sorted(known) for known in knows])
        return mwais(changed).value, best_code(changed).length

    new = (arrow for arrow in permutations(range(1, 7), 2) if not seen.graph.has_edge(*arrow))
    assert any(numbers(*arrow) == (seen("mwais"), seen("best_code")) for arrow in new)
    assert seen.scene["lit"]
