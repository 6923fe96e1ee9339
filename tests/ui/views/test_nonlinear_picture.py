from itertools import product
from math import log2

import pytest

from becsi_core import Scenario, preset
from becsi_ui.state.screen import Screen
from becsi_ui.views.lessons import nonlinear
from tests.ui.reading import tree_text

# After an AND of 0, which has chance 3/4, three values are still equally likely.
MISSING = {"nothing": 2, "bit": 1, "xor": 1, "and": 3 / 4 * log2(3), "all": 0}
PAIR = Scenario([[], []], erasure=[0.2, 0.5])


@pytest.mark.parametrize(("first", "second"), list(product(MISSING, repeat=2)))
def test_both_orders_and_the_bound_agree_with_a_hand_calculation(first, second):
    screen = Screen(PAIR, {"knows1": first, "knows2": second})
    sums = [2 / 0.8 + MISSING[first] / 0.9, 2 / 0.5 + MISSING[second] / 0.9]
    sides = nonlinear.nonlinear_scene(screen)["sides"]
    assert [float(side["total"].lstrip("≈")) for side in sides] == pytest.approx(sums, abs=5e-4)
    assert [side["binds"] for side in sides] == [total == max(sums) for total in sums]
    bound = nonlinear.headline(screen).children[1].children[0]
    assert float(bound.lstrip("≈")) == pytest.approx(max(sums), abs=5e-4)


def test_the_and_leaves_three_values_alike():
    side = nonlinear.nonlinear_scene(Screen(PAIR, {}))["sides"][0]
    assert [group["values"] for group in side["groups"]] == [["00", "01", "10"], ["11"]]
    assert side["balance"] == "2 − 0.811 known = 1.189 bits missing"
    assert [(t["bits"], t["share"]) for t in side["terms"]] == [("2", "0.8"), ("1.189", "0.9")]


def test_an_arrow_means_the_whole_message_until_an_option_says_otherwise():
    def totals(**options):
        scene = nonlinear.nonlinear_scene(Screen(Scenario([[2], [1]]), options))
        return [(side["total"], side["binds"]) for side in scene["sides"]]

    assert totals() == [("2", True), ("2", True)]
    assert totals(knows1="xor") == [("3", True), ("2", False)]


@pytest.mark.parametrize("scenario", [Scenario([[]]), preset("cycle-5")])
def test_another_number_of_receivers_gets_a_notice(scenario):
    for view in (nonlinear.picture, nonlinear.headline):
        assert "for exactly two receivers" in tree_text(view(Screen(scenario, {})))
