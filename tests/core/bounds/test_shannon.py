from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core import Budget, Scenario, from_networkx, preset, shannon_bound, solve
from becsi_core.bitsets import all_of
from becsi_core.bounds import shannon_rows
from becsi_core.bounds.closed_sets import ClosedSets
from becsi_core.bounds.pooled import pooled_search
from becsi_core.bounds.shannon import shannon_on_parts
from tests import brute_force
from tests.strategies import graphs, near_five_cycles


def ring(count, before, after):
    offsets = [offset for offset in range(-before, after + 1) if offset]
    return Scenario([[(i + offset) % count + 1 for offset in offsets] for i in range(count)])


def renumbered(scenario, seed):
    old = Random(seed).sample(range(scenario.receivers), scenario.receivers)
    knows = [[old.index(j - 1) + 1 for j in scenario.knows[i]] for i in old]
    return Scenario(knows, [scenario.weights[i] for i in old])


def is_valid(scenario, step, part):
    """Decoding from enough knowledge, monotonicity, or submodularity on two sets."""
    plus = [group for group, sign in step.coefficients if sign == 1]
    minus = [*(group for group, sign in step.coefficients if sign == -1), 0, 0]
    if step.receiver:
        own, known = 1 << step.receiver - 1, scenario.known_masks[step.receiver - 1]
        return plus == [minus[0] + own] and not minus[0] & own and not plus[0] & known
    if len(plus) == 1:
        return not minus[0] & ~plus[0] and not minus[1]
    one, other = plus
    return sorted(minus[:2]) == [one & other, one | other] and not (one | other) & ~part


def proven_value(scenario):
    """The bound, after checking each step of its proofs and their sum."""
    bound = shannon_bound(scenario)
    assert bound.complete
    for steps in bound.proofs:
        total, factors = Counter(), Counter()
        for step in steps:
            total.update({group: step.multiplier * sign for group, sign in step.coefficients})
            factors[step.receiver] += step.multiplier
        [(part, amount)] = [term for term in total.items() if term[1]]
        assert amount == 1
        assert all(step.multiplier > 0 and is_valid(scenario, step, part) for step in steps)
        assert all(factors[i + 1] == f for i, f in enumerate(bound.factors) if part >> i & 1)
    assert bound.value == sum(f * demand for f, demand in zip(bound.factors, scenario.demands))
    return bound.value


@pytest.mark.parametrize(
    ("scenario", "rate"),
    [
        (preset("cycle-13"), Fraction(13, 2)),
        (preset("antihole-11"), Fraction(11, 5)),
        (from_networkx(nx.mycielski_graph(4)), Fraction(11, 2)),
    ],
    ids=["13-cycle", "antihole", "Groetzsch"],
)
def test_symmetric_graphs_past_ten_receivers_settle_under_any_numbering(scenario, rate):
    assert proven_value(renumbered(scenario, 1)) == rate
    verdict = solve(scenario)
    assert (verdict.lower.value, verdict.upper.value) == (rate, rate)


def test_the_proof_for_the_chvatal_graph_is_short():
    scenario = from_networkx(nx.chvatal_graph())
    bound = shannon_on_parts(scenario, [], [scenario.active], Budget(), {scenario.active: 6})
    assert (bound.value, bound.complete) == (6, True)
    assert len(bound.proofs[0]) < 200


@pytest.mark.parametrize(("count", "before", "after"), [(8, 1, 4), (11, 2, 3), (12, 1, 2)])
def test_a_ring_of_neighbours_gets_its_published_bound(count, before, after):
    assert proven_value(ring(count, before, after)) == Fraction(count - after + before, before + 1)


@settings(max_examples=30)
@given(graphs(2, 6) | near_five_cycles(), st.integers(0, 99))
def test_the_proof_is_valid_and_worth_the_whole_programme(scenario, seed):
    value = proven_value(renumbered(scenario, seed))
    assert value == pytest.approx(brute_force.polymatroid_time(scenario))


@pytest.mark.parametrize("weights", [[1] * 7, [2, 1, 1, 1, 1, 1, 1], [3, 2, 2, 3, 3, 2, 2]])
def test_only_symmetries_that_keep_the_weights_are_used(weights):
    scenario = replace(preset("antihole-7"), weights=weights)
    assert len(ClosedSets(scenario).representatives) < len(ClosedSets(scenario).closed)
    assert proven_value(scenario) == pytest.approx(brute_force.polymatroid_time(scenario))


def test_pairs_of_closed_sets_make_up_for_missing_rows(monkeypatch):
    """Without growth the local rows may fall short, so the search for pairs must stand alone."""
    local_rows = shannon_rows.local_rows

    def counts_only(sets):
        rows = local_rows(sets)
        return rows[shannon_rows.is_count(sets, rows)]

    monkeypatch.setattr(shannon_rows, "local_rows", counts_only)
    monkeypatch.setattr("becsi_core.bounds.shannon_dual._value_with_growth", lambda *_: 2.5)
    assert proven_value(preset("cycle-5")) == Fraction(5, 2)


@given(graphs(1, 6))
def test_a_closure_is_all_that_can_be_decoded(scenario):
    sets = ClosedSets(scenario)
    for start in range(all_of(scenario.receivers) + 1):
        known = {i + 1 for i in range(scenario.receivers) if start >> i & 1}
        for _ in scenario.knows:
            known |= {i for i, needed in enumerate(scenario.knows, 1) if known >= set(needed)}
        assert sets.closure[start] == sum(1 << i - 1 for i in known)


def test_the_result_says_why_a_part_was_left_out():
    def causes(scenario, budget=None):
        bound = shannon_bound(scenario, budget)
        return bound.complete, bound.too_large, bound.out_of_time

    lopsided = replace(preset("antihole-13"), weights=range(1, 14))
    assert causes(preset("cycle-17")) == causes(lopsided) == (False, True, False)
    assert causes(preset("cycle-5"), Budget(0)) == (False, False, True)


@pytest.mark.parametrize(("name", "too_large"), [("cycle-11", False), ("cycle-17", True)])
def test_with_erasures_a_part_is_left_out_only_if_it_is_too_large(name, too_large):
    scenario = preset(name)
    scenario = replace(scenario, erasure=[0.01] * scenario.receivers)
    just_below = Fraction(scenario.receivers, 2) - Fraction(1, 100)
    pooled, left_out = pooled_search(scenario, just_below, Budget())
    assert (pooled is None, left_out) == (too_large, too_large)
