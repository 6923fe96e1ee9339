import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core import InputError, Scenario, edits, from_networkx, preset, to_networkx
from becsi_core.graphs import layout
from becsi_core.pair_shares import PairShares, read_shares, with_share_unit, with_shares
from becsi_core.presets import FAMILIES
from tests import brute_force
from tests.strategies import graphs, linear, losses, noisy, shared


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"knows": [[3], []]}, "knows, receiver 1: there is no receiver 3"),
        ({"knows": [[True], []]}, "knows, receiver 1: expected a number"),
        ({"knows": []}, "at least one receiver"),
        ({"knows": "12"}, "expected a list"),
        ({"erasure": [0, 1]}, "erasure, receiver 2: must be below 1"),
        ({"erasure": [float("nan"), 0]}, "erasure, receiver 1: expected a finite number"),
        ({"weights": [1, -1]}, "weights, receiver 2: must be at least 0"),
        ({"weights": [1]}, "2 receivers but 1 entries"),
        ({"joint_erasure": {"11": 0.9}}, "must sum to 1, got 0.9"),
        ({"joint_erasure": {"1": 1}}, "for each of the 2 receivers"),
        ({"joint_erasure": {"10": 1}}, "receiver 2 never gets a slot"),
        ({"joint_erasure": {"11": 1}, "erasure": [0, 0]}, "give one"),
        ({"equations": [{"holder": 1, "about": 2, "rows": [[1, 1]]}]}, "row 1: has 2 coeff"),
        ({"equations": [{"holder": 1, "about": 2, "rows": [[2]]}], "field": 2}, r"GF\(2\)"),
        ({"equations": [{"holder": 1}]}, "'about' is missing"),
        ({"shares": [{"holder": 1, "about": 2, "size": 0.7, "start": 0.5}]}, "past the end"),
        ({"field": 3}, "2 or 256"),
        ({"labels": ["a\0", ""]}, "U\\+0000"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        Scenario(**{"knows": [[], []]} | change)


def test_numpy_values_are_stored_plain():
    scenario = Scenario(np.array([[2], [1]]), np.array([1.0, 2.5]), np.zeros(2))
    assert {scenario} == {Scenario([[2], [1]], [1, 2.5])}


def test_the_core_imports_no_interface_package():
    ui_packages = {"streamlit", "plotly", "pyvis", "becsi_ui"}
    code = f"import sys, becsi_core; print({ui_packages} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@given(graphs())
def test_networkx_round_trip(scenario):
    assert from_networkx(to_networkx(scenario), seed=scenario.seed) == scenario


@pytest.mark.parametrize("name", FAMILIES)
def test_every_preset_is_laid_out_without_overlap(name):
    family = FAMILIES[name]
    for count in {family.smallest, family.usual, min(family.largest, 25)}:
        points = layout(preset(name, count))
        assert len(set(points)) == count
        assert all(0 <= value <= 1 for point in points for value in point)


def test_presets_are_the_graphs_of_their_names():
    for name, graph in [
        ("petersen", nx.petersen_graph()),
        ("antihole-7", nx.complement(nx.cycle_graph(7))),
        ("tree-7", nx.balanced_tree(2, 2)),
    ]:
        assert nx.is_isomorphic(to_networkx(preset(name)), graph.to_directed())
    assert preset("random-8-1") == preset("Random", 8, seed=1) != preset("random-8-2")


def groups(count):
    return [g for size in range(1, count + 1) for g in combinations(range(1, count + 1), size)]


def all_lose(scenario, group):
    return scenario.channel.all_lose(sum(1 << receiver - 1 for receiver in group))


@given(noisy(graphs(most=4)))
def test_the_law_and_its_samples_have_the_defined_erasures(scenario):
    law = scenario.channel.receptions()
    received = scenario.channel.sample(20_000, np.random.default_rng(0))
    for group in groups(scenario.receivers):
        expected = brute_force.group_erasure(scenario, group)
        mask = sum(1 << receiver - 1 for receiver in group)
        assert all_lose(scenario, group) == expected
        assert sum(chance for got, chance in law.items() if not got & mask) == expected
        lost = ~received[:, [receiver - 1 for receiver in group]].any(axis=1)
        assert lost.mean() == pytest.approx(float(expected), abs=0.02)


@given(linear(noisy(graphs(most=4))))
def test_adding_and_deleting_a_receiver_changes_nothing_else(scenario):
    larger = edits.with_receiver(scenario, (0.5, 0.5))
    back = edits.without_receiver(larger, larger.receivers)
    assert (back.knows, back.equations) == (scenario.knows, scenario.equations)
    for group in groups(scenario.receivers):
        assert all_lose(back, group) == pytest.approx(all_lose(scenario, group))


@given(noisy(graphs(2, 4)), losses)
def test_one_slider_moves_one_receiver(scenario, loss):
    moved = edits.with_erasure(scenario, [1], loss)
    expected = [loss, *map(float, scenario.channel.erasure[1:])]
    assert list(map(float, moved.channel.erasure)) == pytest.approx(expected)


@given(losses, losses, st.integers(0, 100))
def test_the_joint_erasure_is_held_to_its_range(first, second, percent):
    scenario = Scenario([[], []], erasure=[first, second])
    joint = all_lose(edits.with_pair_erasure(scenario, (1, 2), percent / 100), (1, 2))
    assert joint == pytest.approx(min(max(percent / 100, first + second - 1), first, second))


@given(shared(graphs(2, 3)), st.integers(0, 10), st.integers(0, 10), st.integers(0, 10))
def test_share_sliders_read_back_what_was_set(scenario, own, other, overlap):
    scenario = with_share_unit(scenario, "fraction")
    own, other, overlap = (Fraction(value, 10) for value in (own, other, overlap))
    changed = with_shares(scenario, 1, 2, PairShares(own, other, overlap))
    held = min(max(overlap, own + other - 1), own, other)
    assert read_shares(changed, 1, 2) == PairShares(own, other, held)
    assert read_shares(changed, 2, 1) == read_shares(scenario, 2, 1)


def test_a_code_needs_whole_packets():
    with pytest.raises(InputError, match=r"receiver 1: .*whole number"):
        replace(preset("cycle"), weights=[0.5] * 5).packets()
