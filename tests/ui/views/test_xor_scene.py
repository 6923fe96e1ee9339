from dataclasses import replace
from typing import get_args

import pytest

from becsi_core import preset
from becsi_core.bounds.mwais import mwais
from becsi_core.codes.reasons import Reason, Rule
from becsi_ui.state.screen import Screen
from becsi_ui.views.xor_code import panels, sentences
from tests.ui.reading import tree_text


def scene_of(name, **options):
    return panels.chosen_scene(Screen(preset(name), options))


def test_the_code_of_halves_meets_the_stronger_bound():
    scene = scene_of("cycle-5")
    bound = scene["late"]["bound"]
    assert bound["members"] == [(receiver, 1) for receiver in mwais(preset("cycle-5")).set]
    assert (bound["time"], bound["name"]) == (2.5, "Shannon bound")
    assert scene["slots"][-1]["elapsed"] == bound["text"] == "5/2 slots"
    assert scene["unit"] == "XOR"
    assert not [rule for rule in scene["rules"] if "slot" in rule["text"] + rule["effect"]]


def test_the_last_receiver_of_a_cycle_stores_the_xors():
    scene = scene_of("directed-cycle-4", code="paper")
    effects = [scene["rules"][slot["rule"]]["effect"] for slot in scene["slots"]]
    assert effects[1:] == ["It serves 2, and 4 stores it.", "It serves 3 and 4."]
    assert "1 → 2 → 3 → 4 → 1" in scene["rules"][0]["text"]
    (step,) = scene["receivers"][3]["steps"]
    assert (step["uses"], step["cancelled"]) == ((1, 2, 3), [(1, "1a")])


@pytest.mark.parametrize("rule", get_args(Rule))
def test_each_rule_is_one_sentence_of_two_lines_at_most(rule):
    text = sentences.rule_text(Reason(rule, tuple(range(10, 60)), 48, 49), 2)
    assert text.count(".") == 1
    assert len(text) <= 165


@pytest.mark.parametrize(
    ("options", "shown"),
    [({}, False), ({"unfolded": "messages"}, True), ({"controls": "messages"}, True)],
)
def test_the_bytes_show_while_their_fold_is_open(options, shown):
    screen = Screen(preset("cycle-4"), options)
    assert panels.chosen_scene(screen)["late"]["showsBytes"] == shown
    assert ("Message for receiver 1" in tree_text(panels.xor_controls(screen))) == shown


@pytest.mark.parametrize("code", ["best", "whole", "paper", "beside", "own"])
def test_every_mode_has_a_short_headline_and_a_comparison(code):
    scenario = replace(preset("cycle-5"), weights=[301] * 5 if code != "own" else [1] * 5)
    screen = Screen(scenario, {"code": code, "unfolded": "codes"})
    assert len("".join(panels.headline(screen).children)) <= 110
    assert "Paper's guarantee" in tree_text(panels.other_codes(screen))


def test_the_controls_stay_when_no_code_can_be_played():
    rates = replace(preset("cycle-4"), weights=[0.5] * 4)
    shown = tree_text(panels.xor_controls(Screen(rates, {"code": "own", "unfolded": "codes"})))
    assert "Packets of receiver 1" in shown
    assert "Best found" in shown
