import re
from dataclasses import replace

import pytest
from hypothesis import example, given

from becsi_core import Scenario, Share, preset, simulate
from becsi_core.naming import packet_index
from becsi_core.simulation.preprocessing import with_drawn_equations
from becsi_core.simulation.subspaces import subspaces
from becsi_ui.examples import EXAMPLES
from becsi_ui.state.screen import Screen
from becsi_ui.views.two_receivers import panels
from tests.brute_force import gf_rank, held_rows, known_dimension
from tests.examples import LINEAR
from tests.strategies import graphs, linear, noisy, shared

pairs = noisy(graphs(2, 2))
OVERLAPPING = Scenario(
    [[], []], [6, 4], [0.4, 0.5], shares=[Share(1, 1, 0.5), Share(2, 1, 0.7, 0.2), Share(1, 2, 0.5)]
)


def scene_of(scenario, **options):
    return panels.pair_scene(Screen(scenario, {"times": "1", **options}))


def coefficients(scenario, vector):
    row = [0] * sum(scenario.weights)
    for factor, letters in re.findall(r"(?:(\d+)·)?\d([a-z]+)", vector.name):
        row[sum(scenario.weights[: vector.owner - 1]) + packet_index(letters)] = int(factor or 1)
    return row


@given(linear(pairs) | shared(pairs))
@example(OVERLAPPING)
def test_the_drawn_dimensions_are_the_ranks_of_the_trace(scenario):
    scene, run, concrete = scene_of(scenario), simulate(scenario), with_drawn_equations(scenario)
    for done in {*range(min(run.slots, 15)), *(mark["at"] for mark in scene["marks"]), run.slots}:
        rows = {r: held_rows(concrete, r, run.trace[:done]) for r in (1, 2)}
        for owner in (1, 2):
            own, other, together = (
                known_dimension(scenario, held, owner)
                for held in (rows[owner], rows[3 - owner], rows[1] + rows[2])
            )
            assert scene["ranks"][done][owner - 1] == (own, other, own + other - together, together)


@given(linear(pairs) | shared(pairs))
@example(OVERLAPPING)
def test_the_listed_vectors_are_a_basis_and_each_is_known_by_those_named(scenario):
    scene, run, concrete = scene_of(scenario), simulate(scenario), with_drawn_equations(scenario)
    basis = [coefficients(scenario, vector) for vector in subspaces(scenario, run).basis]
    assert gf_rank(basis) == len(basis) == sum(scenario.weights)
    for slot, (_, sent, _, _) in zip(run.trace, scene["slots"]):
        assert list(slot.coefficients) == [sum(column) for column in zip(*(basis[v] for v in sent))]
    for done in {0, run.slots // 2, run.slots}:
        moved = dict(move for *_, moves in scene["slots"][:done] for move in moves)
        for receiver in (1, 2):
            held = held_rows(concrete, receiver, run.trace[:done])
            rank = gf_rank(held)
            for number, (row, part, _, _) in enumerate(scene["vectors"]):
                knowing = ("both", "owner" if row + 1 == receiver else "other")
                is_known = gf_rank([*held, basis[number]]) == rank
                assert is_known == (moved.get(number, part) in knowing)


def test_phase_1_fills_each_space_and_an_xor_grows_both_owners_subspaces():
    scene = scene_of(EXAMPLES["two_receivers"])
    panel = {mark["label"]: scene["ranks"][mark["at"]] for mark in scene["marks"]}
    together = [[ranks.together for ranks in panel[label]] for label in ("(a)", "(b)", "(c)")]
    assert together == [[6, 3], [12, 3], [12, 10]]
    assert [ranks.owner for ranks in panel["(d)"]] == [10, 10]
    assert scene["remarks"][3] == "8 XOR slots later, 2 can decode"
    serving_both = 0
    for (story, _, got, _), before, after in zip(
        scene["slots"], scene["ranks"], scene["ranks"][1:]
    ):
        gains = [now.owner - then.owner for then, now in zip(before, after)]
        is_said = "serves both" in scene["stories"][story]["sentence"]
        assert is_said == (gains == [1, 1])
        assert all(gain <= (row in got) for row, gain in enumerate(gains))
        serving_both += is_said
    assert serving_both


def test_a_chosen_pair_keeps_its_numbers():
    scene = scene_of(replace(preset("empty-4"), weights=[2] * 4), axes="4,2")
    assert [name for _, _, name, _ in scene["vectors"]] == ["4a", "4b", "2a", "2b"]
    assert scene["rows"][0]["parts"]["other"]["symbols"][0] == "P₂⁴"
    assert "message 4" in scene["stories"][0]["sentence"]


@pytest.mark.parametrize("scenario", [LINEAR, Scenario([[], []], [10**4] * 2, [0.31, 0.47])])
def test_the_headline_has_the_runs_length_in_one_line(scenario):
    (said,) = panels.headline(Screen(scenario, {"times": "1"})).children
    assert f"takes {simulate(scenario).slots} slots" in said.replace(",", "")
    assert len(said) <= 110
