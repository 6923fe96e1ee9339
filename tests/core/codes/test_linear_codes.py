import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from becsi_core import Budget, InputError, Scenario, best_code, fields, linear_code, preset, solve
from becsi_core.codes.quaternary import IN_GF256, quaternary_code
from becsi_core.marks import LeftOut
from becsi_core.presets import resizable_name

HARD = [
    ("345 346 156 256 124 123", Fraction(5, 2)),
    ("2345 1345 1246 156 236 1234", 2),
    ("345 46 16 125 23 145", 3),
    ("34 35 156 26 146 125", 3),
    ("34 35 456 256 146 12", 3),
    ("45 46 56 126 23 134", Fraction(13, 4)),
]


def graph(text, seed=0):
    knows = [list(map(int, known)) for known in text.split()]
    order = list(range(1, len(knows) + 1))
    if seed:
        random.Random(seed).shuffle(order)
    return Scenario([[order.index(j) + 1 for j in knows[i - 1]] for i in order])


def times(a, b):
    """The product of polynomials modulo 0x11D, without the product's tables."""
    total = 0
    for bit in range(8):
        total ^= a * (b >> bit & 1)
        a = a << 1 ^ 0x11D * (a >> 7)
    return total


def binary_rank(vectors):
    basis = []
    for vector in vectors:
        for other in basis:
            vector = min(vector, vector ^ other)
        basis += [vector] if vector else []
    return len(basis)


def assert_decodes(scenario, code):
    """No change to a receiver's bits can be hidden by a change to other bits that it lacks."""
    sent = {
        (receiver, piece): [0] * 8
        for receiver, demand in enumerate(scenario.demands, 1)
        for piece in range(1, int(demand * code.split) + 1)
    }
    for slot, (pieces, factors) in enumerate(zip(code.slots, code.coefficients, strict=True)):
        for (piece, factor), bit in product(zip(pieces, factors, strict=True), range(8)):
            sent[piece][bit] ^= times(factor, 1 << bit) << 8 * slot
    for receiver, knows in enumerate(scenario.knows, 1):
        own = [v for (r, _), bits in sent.items() if r == receiver for v in bits]
        rest = [v for (r, _), bits in sent.items() if r not in (receiver, *knows) for v in bits]
        assert binary_rank(own + rest) == len(own) + binary_rank(rest)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("text", "rate"), HARD)
def test_the_hard_problems_on_six_receivers_settle_under_any_numbering(text, rate, seed):
    scenario = graph(text, seed)
    verdict = solve(scenario)
    assert (verdict.lower.value, verdict.upper.value) == (rate, rate)
    assert verdict.upper.method == "linear code"
    assert_decodes(scenario, verdict.upper.witness)


@pytest.mark.parametrize(
    ("count", "before", "after"), [(7, 1, 2), (9, 1, 3), (10, 0, 4), (11, 2, 3)]
)
def test_a_ring_of_neighbours_settles_at_its_published_rate(count, before, after):
    scenario = preset(f"neighbours-{count}-{before}-{after}")
    verdict = solve(scenario)
    assert verdict.settled
    assert verdict.upper.value == Fraction(count - after + before, before + 1)
    assert_decodes(scenario, linear_code(scenario))


@pytest.mark.parametrize("count", [8, 13, 14])
def test_linear_codes_reach_the_published_rate_of_large_rings(count):
    rings = [(u, d) for u in range(count) for d in range(u + 1, count - 1 - u)]
    for before, after in random.Random(count).sample(rings, 5):
        scenario = preset(f"neighbours-{count}-{before}-{after}")
        code = linear_code(scenario)
        assert code.length == Fraction(count - after + before, before + 1)
        assert_decodes(scenario, code)


@pytest.mark.parametrize("seed", range(12))
def test_a_weighted_linear_code_decodes_and_is_no_longer_than_the_xor_code(seed):
    rng = random.Random(seed)
    knows = [*graph(HARD[seed % 6][0], seed).knows, [8, 1], [7], [2]]
    scenario = Scenario(knows, [rng.randint(3, 4) for _ in range(6)] + [1, 2, rng.randint(0, 1)])
    code = linear_code(scenario)
    assert solve(scenario).lower.value <= code.length <= best_code(scenario).length
    assert_decodes(scenario, code)


@pytest.mark.parametrize("weight", [0.3, 10**12])
@pytest.mark.parametrize(("text", "rate"), [HARD[0], HARD[5]])
def test_the_scale_of_the_weights_does_not_matter(text, rate, weight):
    verdict = solve(replace(graph(text), weights=[weight] * 6))
    assert verdict.upper.value == rate * Fraction(str(weight))


def test_with_erasures_a_linear_code_goes_under_an_erasure_code():
    upper = solve(replace(preset("neighbours-7-1-2"), erasure=[0.1] * 7)).upper
    assert (upper.method, upper.value) == ("linear code + erasure code", Fraction(10, 3))


def test_the_verdict_names_the_search_past_its_limit():
    left_out = solve(preset("neighbours-19-1-3"), Budget(5)).left_out
    assert LeftOut("search for linear codes", "parts of up to 16 receivers") in left_out


def test_gf4_is_a_subfield():
    omega = IN_GF256[2]
    assert times(omega, omega) == omega ^ 1 == IN_GF256[3] == fields.tables()[0][omega, omega]


@pytest.mark.parametrize("seed", range(20))
def test_the_search_over_gf4_agrees_with_trying_every_code_of_two_slots(seed):
    rng = random.Random(seed)
    lacks = [[j for j in range(5) if j != i and rng.random() < 0.35] for i in range(5)]
    arcs = [31 - sum(1 << j for j in [i, *lacks[i]]) for i in range(5)]
    # A column is one of the five lines of GF(4)². Interference must fill one line, not one's own.
    lines = np.array(list(product(range(5), repeat=5)))
    works = np.ones(len(lines), dtype=bool)
    for i, others in enumerate(lacks):
        for j in others:
            works &= (lines[:, j] == lines[:, others[0]]) & (lines[:, j] != lines[:, i])
    assert bool(quaternary_code(arcs, 31, 2, 1, Budget())) == works.any()


def test_a_ring_of_neighbours_is_named_by_its_size_and_its_reach():
    assert preset("neighbours-9-1-3").knows[0] == (2, 3, 4, 9)
    assert preset("neighbours", 6).knows == preset("neighbours-6-1-2").knows
    resizable = resizable_name("neighbours", preset("neighbours-9-1-3").name)
    assert preset(resizable, 11) == preset("neighbours-11-1-3")
    for name in ("neighbours-5-2-3", "neighbours-9-1"):
        with pytest.raises(InputError, match="neighbours"):
            preset(name)
