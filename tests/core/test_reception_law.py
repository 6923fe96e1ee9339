from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core import InputError, Scenario, from_link, to_link
from becsi_core.reception_law import reception_law, with_pattern_chance

HUNDREDTHS = st.integers(1, 99)


@given(st.lists(HUNDREDTHS, min_size=2, max_size=4), st.integers(0, 15), HUNDREDTHS, HUNDREDTHS)
def test_an_edit_keeps_the_sum_and_the_other_proportions(losses, row, percent, correlation):
    erasure = [loss / 100 for loss in losses]
    scenario = Scenario([[]] * len(losses), erasure=erasure, correlation=correlation / 100)
    before = reception_law(scenario)
    pattern = list(before)[row % len(before)]
    edited = with_pattern_chance(scenario, pattern, percent / 100)
    after = reception_law(edited)
    assert after[pattern] == Fraction(percent, 100)
    assert sum(after.values()) == 1
    scale = (1 - after[pattern]) / (1 - before[pattern])
    assert all(abs(after[p] - scale * before[p]) < 1e-10 for p in before if p != pattern)
    for law, channel in [(before, scenario.channel), (after, edited.channel)]:
        for index, loss in enumerate(channel.erasure):
            assert loss == sum(chance for p, chance in law.items() if p[index] == "0")
    assert from_link(to_link(edited)) == edited


def test_an_errorless_channel_spreads_the_rest_evenly():
    law = reception_law(with_pattern_chance(Scenario([[], []]), "11", 0.7))
    assert law == {"11": Fraction(7, 10)} | dict.fromkeys(["10", "01", "00"], Fraction(1, 10))


@pytest.mark.parametrize(
    ("pattern", "chance", "cause"),
    [
        ("101", 1, "receiver 2 would never get a slot"),
        ("101", 1.5, "probability of pattern 101"),
        ("10", 0.5, "each of the 3 receivers"),
    ],
)
def test_a_bad_entry_names_its_cause(pattern, chance, cause):
    with pytest.raises(InputError, match=cause):
        with_pattern_chance(Scenario([[]] * 3, erasure=[0.5] * 3), pattern, chance)
