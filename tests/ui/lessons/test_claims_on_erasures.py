"""What the lessons on erasures and on Algorithm I claim, step by step."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

from becsi_core.graphs import partial_arcs
from becsi_core.regions.baselines import retransmission_region
from becsi_core.regions.outer import outer_region
from becsi_core.verdict import solve
from tests.ui.lessons.student import holds


def ranks(seen, slot):
    """After a slot, what is known of each message: by its owner, by the other, by both, in all."""
    return seen.scene["ranks"][slot]


def panel(seen, label):
    return next(mark["at"] for mark in seen.scene["marks"] if mark["label"] == label)


def phase(seen, slot):
    return seen.scene["stories"][seen.scene["slots"][slot - 1][0]]["phase"] + 1


def is_capacity(scenario):
    corners = [corner for corner in outer_region(scenario).vertices if any(corner)]
    return all(solve(replace(scenario, weights=corner)).upper.value == 1 for corner in corners)


@holds("erasures", 1, "403a9625")
def test_repeating_takes_the_packets_over_the_share(seen):
    assert seen("erasure 1") == seen("erasure 2")
    assert seen("retransmission") == seen("packets") / seen("reception 1")


@holds("erasures", 2, "4f753b4d")
def test_both_miss_with_the_product(seen):
    assert seen("erasure 1 2") == seen("erasure 1") * seen("erasure 2") == 1 - seen("reception 1 2")
    assert seen("erasure 1 2") == seen("reception 1") * seen("reception 2")


@holds("erasures", 3, "fd85f8f8")
def test_the_mix_on_show_serves_both(seen):
    assert len(seen.slot["sent"]) == 2
    assert seen.slot["isPlainSum"]
    assert list(seen.slot["served"]) == list(seen.slot["cancels"]) == [1, 2]


@holds("erasures", 4, "31199722")
def test_the_capacity_region_is_seen_to_shrink(seen):
    assert is_capacity(seen.scenario)
    assert outer_region(replace(seen.scenario, erasure=[0.6, 0.5])).sum_rate < seen("sum_rate")
    assert seen.scene["layout"]["xaxis"]["range"][1] >= 1


@holds("erasures", 5, "2d60fd41")
def test_the_mix_on_show_serves_three_and_the_code_meets_the_bound(seen):
    assert list(seen.slot["served"]) == list(seen.slot["cancels"]) == [1, 2, 3]
    assert seen.verdict.upper.method == "feedback code"
    assert seen("lower") == seen("upper") < seen("retransmission")


@holds("erasures", 6, "2e8567d2")
def test_full_correlation_leaves_the_triangle_of_repeating(seen):
    together = replace(seen.scenario, correlation=1)
    assert together.channel.all_lose(0b11) == seen("erasure 1")
    assert set(outer_region(together).vertices) == set(
        retransmission_region(together, (1, 2)).vertices
    )
    assert outer_region(together).sum_rate < seen("sum_rate")


@holds("algorithm-one", 1, "c60715ff")
def test_panel_a_has_the_three_parts(seen):
    owner, _, _, known = ranks(seen, seen.scene["startAt"])[0]
    assert seen.scene["startAt"] == panel(seen, "(a)")
    assert sorted(partial_arcs(seen.scenario)) == [(1, 1), (1, 2), (2, 1)]
    assert (owner, known - owner) == (seen("owner_knows 1"), seen("other_knows 1"))
    assert seen("packets 1") - known == seen("nobody_knows 1")


@holds("algorithm-one", 2, "7376e752")
def test_phase_1_leaves_nothing_that_nobody_knows(seen):
    assert seen("phase_one") == seen("nobody_knows") / seen("reception 1 2")
    end = panel(seen, "(c)")
    assert {phase(seen, slot) for slot in range(seen.scene["startAt"] + 1, end + 1)} == {1}
    assert tuple(known for *_, known in ranks(seen, end)) == seen.scenario.weights


@holds("algorithm-one", 3, "baf4a0fe")
def test_in_the_slot_on_show_both_subspaces_grow(seen):
    now = seen.scene["startAt"]
    assert phase(seen, now) == 2
    assert [
        after[0] - before[0] for before, after in zip(ranks(seen, now - 1), ranks(seen, now))
    ] == [1, 1]


@holds("algorithm-one", 4, "fa0aafc8")
def test_at_panel_d_only_receiver_1_is_left(seen):
    now = seen.scene["startAt"]
    assert now == panel(seen, "(d)")
    assert ranks(seen, now)[1][0] == seen("packets 2")
    assert ranks(seen, now)[0][0] < seen("packets 1")
    assert {phase(seen, slot) for slot in range(now + 1, seen("slots") + 1)} == {3}
    assert seen.scene["length"] == seen("slots")


@holds("algorithm-one", 5, "2e5049b6")
def test_algorithm_one_always_meets_the_bound(seen):
    assert seen.verdict.upper.method == "Algorithm I"
    for erasure in product([0, Fraction(3, 10), Fraction(9, 10)], repeat=2):
        assert solve(replace(seen.scenario, erasure=erasure)).settled


@holds("algorithm-one", 6, "5b22ad67")
def test_side_information_enlarges_the_capacity_region(seen):
    assert is_capacity(seen.scenario)
    assert outer_region(replace(seen.scenario, shares=())).sum_rate < seen("sum_rate")
