"""The classical schemes, against brute force written from their definitions."""

import random
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import pytest
from scipy.optimize import linprog

from becsi_core import Budget, LimitError, Scenario, ladder, mwais, preset
from becsi_core.codes.linear_code import linear_code_decodes


def drawn(seed, size, weights=(1,)):
    rng, everyone = random.Random(seed), range(1, size + 1)
    knows = [[j for j in everyone if j != i and rng.random() < 0.6] for i in everyone]
    return Scenario(knows, [rng.choice(weights) for _ in everyone])


def packet_graph(scenario):
    """For each packet, the packets that its receiver knows."""
    owners = [r for r, count in enumerate(scenario.packets(), 1) for _ in range(count)]
    return [{p for p, o in enumerate(owners) if o in scenario.knows[r - 1]} for r in owners]


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [{items[0]}, *rest]
        for place, group in enumerate(rest):
            yield [*rest[:place], group | {items[0]}, *rest[place + 1 :]]


def binary_rank(rows):
    span = {0}
    for row in rows:
        span |= {row ^ vector for vector in span}
    return len(span).bit_length() - 1


def by_definition(knows):
    nodes = list(range(len(knows)))

    def lacked(group):
        return max(len(group - knows[i]) for i in group)

    def is_cycle(group):
        return any(all(b in knows[a] for a, b in pairwise(o + o[:1])) for o in permutations(group))

    def subsets(items):
        return [set(c) for size in range(len(items) + 1) for c in combinations(items, size)]

    every = list(partitions(nodes))
    covers = [cover for cover in every if all(lacked(group) == 1 for group in cover)]
    cliques = [group for group in subsets(nodes)[1:] if lacked(group) == 1]
    covering, ones = [[-(i in c) for c in cliques] + [0] for i in nodes], [-1] * len(nodes)
    seen = [[not c <= known for c in cliques] + [-1] for known in knows]
    rows = [[sum(1 << j for j in {i} | some) for some in subsets(knows[i])] for i in nodes]
    return [
        min(map(len, covers)),
        min(sum(len(group) - is_cycle(group) for group in cover) for cover in every),
        min(sum(map(lacked, cover)) for cover in every),
        linprog([1] * len(cliques) + [0], covering, ones).fun,
        min(max(sum(not c <= known for c in cover) for known in knows) for cover in covers),
        linprog([0] * len(cliques) + [1], covering + seen, ones + [0] * len(nodes)).fun,
        min(map(binary_rank, product(*rows))),
    ]


def checked(scenario, budget=None):
    rungs = ladder(scenario, budget)
    for rung in rungs:
        assert linear_code_decodes(scenario, rung.code), rung.scheme
        for receiver, demand in enumerate(scenario.demands, 1):
            assert sum(g.share * g.receivers.count(receiver) for g in rung.groups) == demand
        if "local" not in rung.scheme:
            assert sum(group.share * group.slots for group in rung.groups) == rung.value
    return rungs


@pytest.mark.parametrize(
    "scenario",
    [*(drawn(seed, 5) for seed in range(14)), *(drawn(seed, 3, (1, 2)) for seed in range(8))],
)
def test_each_value_is_that_of_the_definition(scenario):
    rungs = checked(scenario)
    assert [rung.value for rung in rungs] == pytest.approx(by_definition(packet_graph(scenario)))
    assert all(rung.proven for rung in rungs)


@pytest.mark.parametrize("seed", range(10))
def test_the_known_inequalities_between_rungs(seed):
    scenario = drawn(seed, 6 + seed % 2, (1,) if seed < 5 else (0, 1, 1.5, 2))
    values = [rung.value for rung in checked(scenario)]
    clique, cycle, partial, fractional, local, both, binary = values
    assert max(partial, binary) <= min(clique, cycle)
    assert both <= min(fractional, local) <= max(fractional, local) <= clique
    assert mwais(scenario).value <= min(values)


def test_the_five_cycle_needs_halves():
    half = Fraction(5, 2)
    assert [rung.value for rung in checked(preset("cycle-5"))] == [3, 3, 3, half, 3, half, 3]


def test_past_its_limits_a_scheme_gives_a_code_and_claims_nothing():
    assert not any(rung.proven for rung in checked(preset("cycle-11"), Budget(0)))
    assert not checked(preset("cycle-13"))[2].proven
    crowded = checked(Scenario([[2], [3], [1]], [1000, 1001, 1003]))[4]
    assert crowded.proven == (crowded.value == 2004)
    with pytest.raises(LimitError, match="The ladder"):
        ladder(preset("cycle-61"))


def test_nobody_needs_anything():
    assert {rung.value for rung in checked(Scenario([[1], []], [1, 0]))} == {0}
