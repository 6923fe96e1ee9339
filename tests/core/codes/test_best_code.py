from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from becsi_core import Budget, best_code, decodes, paper_code, preset
from becsi_core.codes.cover import plain_cover
from becsi_core.codes.pricing import SubsetCodes
from becsi_core.codes.xor_code import XorCode
from tests import brute_force
from tests.strategies import graphs, near_five_cycles


@pytest.mark.parametrize(
    ("name", "weights", "length", "split"),
    [
        ("cycle-5", (), Fraction(5, 2), 2),
        ("cycle-7", (), Fraction(7, 2), 2),
        ("antihole-7", (), Fraction(7, 3), 3),
        ("cycle-5", (2, 2, 2, 2, 4), 6, 1),
        ("petersen", (), 5, 1),
        ("cycle-31", (), Fraction(31, 2), 2),
        ("antihole-15", (), Fraction(15, 7), 7),
    ],
)
def test_worked_values(name, weights, length, split):
    scenario = replace(preset(name), weights=weights)
    code = best_code(scenario)
    assert (code.length, code.split) == (length, split)
    assert brute_force.xor_schedule_decodes(scenario, code.slots, code.split)


@given(graphs(2, 5, loops=False))
def test_the_search_finds_the_minrank(scenario):
    count = scenario.receivers
    block = SubsetCodes(scenario).code((1 << count) - 1, count)
    assert len(block or range(count)) == brute_force.minrank(scenario, range(1, count + 1))


@given(graphs(1, 5) | near_five_cycles())
def test_it_meets_the_covering_programme_in_the_fewest_pieces(scenario):
    code = best_code(scenario)
    assert code.length == pytest.approx(brute_force.covering_time(scenario))
    assert all(brute_force.covering_time(scenario, s) > code.length for s in range(1, code.split))
    whole = best_code(scenario, whole_packets=True)
    assert (whole.split, whole.length) == (1, pytest.approx(brute_force.covering_time(scenario, 1)))


@given(graphs(1, 15))
def test_it_decodes_and_is_never_longer_than_the_paper_or_the_cover(scenario):
    queues = {index: int(demand) for index, demand in enumerate(scenario.demands)}
    cover = XorCode("", tuple(plain_cover(scenario.known_masks, scenario.knower_masks, queues)))
    for whole_packets in (False, True):
        code = best_code(scenario, whole_packets=whole_packets)
        assert brute_force.xor_schedule_decodes(scenario, code.slots, code.split)
        assert code.length <= min(paper_code(scenario).length, cover.length)


def test_without_time_there_is_still_a_code():
    scenario = preset("random-200")
    assert decodes(scenario, best_code(scenario, Budget(0)))
