"""The ladder's picture, its codes in the player, and the claims of its lesson."""

from fractions import Fraction

import pytest

from becsi_core import Scenario, ladder, preset
from becsi_ui.lessons.shelf import lesson_named
from becsi_ui.state.screen import Screen
from becsi_ui.views.lessons.pictures import picture
from becsi_ui.views.xor_code import panels
from becsi_ui.views.xor_code.choice import RUNGS
from tests.ui.lessons.student import at, nodes

SIX = preset("sharing")
RING = Scenario([[2, 3], [3, 4], [4, 5], [5, 1], [1, 2]], [2, 1, 2, 0, 3])


def values_in(tree):
    named = (node for node in nodes(tree) if "data-value" in node.attributes)
    return {node.attributes["data-value"]: node.children[0] for node in named}


def test_the_picture_shows_each_rung_above_the_bounds():
    shown = values_in(panels.picture(Screen(preset("cycle-5"), {"code": "ladder"})))
    assert list(shown) == [*RUNGS, "linear", "shannon"]
    assert list(shown.values()) == ["3", "3", "3", "5/2", "3", "5/2", "3", "5/2", "5/2"]


@pytest.mark.parametrize("scenario", [SIX, RING])
@pytest.mark.parametrize("code", [*RUNGS, "linear"])
def test_every_scheme_delivers_real_bytes(scenario, code):
    scene = panels.chosen_scene(Screen(scenario, {"code": code}))
    assert all(receiver["complete"] for receiver in scene["receivers"])


def test_the_player_shows_coefficients_and_stored_sums():
    cycle = Scenario([[2], [3], [1]])
    scene = panels.chosen_scene(Screen(cycle, {"code": "partial-clique-cover"}))
    assert [name for _, name in scene["slots"][1]["terms"]] == ["1a", "2·2a", "3·3a"]
    # Receiver 3 clears 2a from both sums: 2·X₁ ⊕ X₂ = 3·1a ⊕ 3a.
    (step,) = scene["receivers"][2]["steps"]
    assert (step["equation"], step["scaled"]) == ("3a = 2·X₁ ⊕ X₂ ⊕ 3·1a", ["2·X₁", "X₂"])
    assert not any("XOR" in rule["text"] for rule in scene["rules"])


def test_each_step_of_the_lesson_has_the_winner_that_it_names():
    found = [[rung.value for rung in ladder(s.scenario)] for s in lesson_named("ladder").steps]
    half = Fraction(1, 2)
    assert found == [
        [4, 3, 3, 4, 3, 3, 3],
        [5, 4, 3, 5, 3, 3, 3],
        [3, 3, 3, 2 + half, 3, 2 + half, 3],
        [3, 3, 3, 3, 2, 2, 2],
        [3, 3, 3, 3, 3, 2 + half, 3],
        [4, 4, 4, 4, 4, 3 + half, 3],
        [3, 3, 3, 3, 2, 2, 3],
    ]


def test_a_click_in_a_lesson_plays_the_scheme():
    assert values_in(picture(at("ladder", 4)))["local-clique-cover"] == "2"
    played = nodes(picture(at("ladder", 4, code="local-clique-cover")))
    assert [node.attributes["spec"]["length"] for node in played if node.tag == "becsi-player"] == [
        2
    ]
