from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from becsi_core import Scenario, XorCode, decodes, paper_code, preset
from becsi_core.codes.decoder import Recovery, recoveries
from becsi_core.codes.delivery import deliver
from tests import brute_force
from tests.strategies import graphs


def test_the_last_receiver_of_a_cycle_needs_every_slot():
    slots = paper_code(preset("directed-cycle-4")).slots
    assert recoveries(4, {1}, slots) == [Recovery((4, 1), (1, 2, 3), ((1, 1),))]


def test_own_pieces_mixed_together_decode_once_one_is_known():
    found = recoveries(1, set(), [((1, 1), (1, 2)), ((1, 1),)])
    assert [(r.piece, r.slots) for r in found] == [((1, 1), (2,)), ((1, 2), (1, 2))]


def test_wrong_and_short_codes_fail():
    assert not decodes(Scenario([[2], []]), XorCode("own", (((0b11,), 1),)))
    assert not decodes(Scenario([[2], [1]], [2, 1]), XorCode("own", (((0b11,), 1),)))


@given(graphs(most=4, loops=False, heaviest=2), st.randoms(use_true_random=True))
def test_random_schedules_agree_with_ranks(scenario, rng):
    pieces = [(r, p + 1) for r, k in enumerate(scenario.weights, 1) for p in range(k)]
    slots = [tuple(p for p in pieces if rng.random() < 0.5) for _ in pieces]
    delivery = deliver(scenario, slots)
    assert all(delivery.pieces[piece] == data for piece, data in delivery.decoded.items())
    complete = len(delivery.decoded) == len(pieces)
    assert complete == brute_force.xor_schedule_decodes(scenario, slots)


def test_typed_text_arrives():
    scenario = replace(
        preset("directed-cycle-3"), weights=[2, 3, 1], messages=["Zoë", "a b c", "✓"]
    )
    decoded = deliver(scenario, paper_code(scenario).slots).decoded
    texts = [
        b"".join(decoded[r, p + 1].rstrip(b"\0") for p in range(k)).decode()
        for r, k in enumerate(scenario.weights, 1)
    ]
    assert texts == ["Zoë", "a b c", "✓"]
