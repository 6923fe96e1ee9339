"""Each claim of the talk on the paper, at the scenario of its step."""

from dataclasses import replace
from fractions import Fraction

import pytest

from becsi_core import preset
from becsi_core.bitsets import mask_of, members, shortest_cycle
from becsi_core.bounds.mwais import mwais
from becsi_core.bounds.time_bound import time_bound
from becsi_core.codes.decoder import decodes
from becsi_core.codes.paper import paper_code
from becsi_core.regions.outer import outer_region
from becsi_core.simulation.simulate import simulate
from becsi_core.verdict import solve
from becsi_ui.lessons.shelf import lesson_named, opened
from becsi_ui.state.screen import Screen
from becsi_ui.views.lessons.nonlinear import nonlinear_scene
from becsi_ui.views.lessons.progress import value_of
from becsi_ui.views.two_receivers.panels import pair_run

LOSSES = (0, 0.3, 0.8)


def at(title):
    titles = [step.title for step in lesson_named("the-paper").steps]
    return Screen(*opened("the-paper", titles.index(title) + 1, {}))


def values(screen, *names):
    return [value_of(screen, name) for name in names]


def test_one_xor_serves_two_who_hold_each_others_packet():
    assert [list(known) for known in at("One XOR serves two").scenario.knows] == [[2], [1]]
    assert values(at("One XOR serves two"), "best_code", "packets") == [1, 2]


def test_two_packets_reach_the_wrong_receivers_and_then_share_a_slot():
    run = simulate(at("Losses make side information").scenario)
    slots = [(slot.tokens, slot.received) for slot in run.trace]
    assert run.decoded
    assert slots == [((0,), (2,)), ((1,), (1,)), ((0, 1), (1, 2))]


def test_no_code_beats_the_sum_of_an_order():
    screen = at("The bound (Corollary 10)")
    bound = value_of(screen, "time_bound")
    assert bound == 1 / Fraction(1, 2) + 1 / Fraction(3, 4)
    assert all(code.value >= bound for code in solve(screen.scenario).codes)


def test_each_order_is_a_face_of_the_solid():
    screen = at("Every order cuts")
    assert len(outer_region(screen.scenario).facets) == value_of(screen, "orders") == 6


@pytest.mark.parametrize("loss", LOSSES)
@pytest.mark.parametrize("title", ["For two, the bound is exact", "What side information buys"])
def test_a_code_reaches_each_corner_of_the_region_of_two(title, loss):
    scenario = replace(at(title).scenario, erasure=[loss, loss])
    for corner in filter(any, outer_region(scenario).vertices):
        found = solve(replace(scenario, weights=[float(rate) for rate in corner]))
        assert float(found.upper.value) == pytest.approx(1)


def test_knowing_more_moves_one_line_outwards():
    scenario = at("What side information buys").scenario
    first, second = scenario.shares
    more = replace(scenario, shares=(replace(first, size=0.75), second))
    before, after = outer_region(scenario), outer_region(more)
    assert value_of(at("For two, the bound is exact"), "sum_rate") == Fraction(3, 5)
    assert Fraction(3, 5) < before.sum_rate == Fraction(3, 4) < after.sum_rate
    unmoved = [f for f in before.facets if sum(f.load(v) == f.limit for v in after.vertices) == 2]
    assert (len(before.facets), len(unmoved)) == (2, 1)


def test_the_run_has_all_three_phases_and_fig_4_shows_the_same_one():
    run = pair_run(at("The code that gets there"))
    phases = [slot.stage[:7] for slot in run.trace]
    assert run.decoded
    assert phases == sorted(phases) and set(phases) == {"Phase 1", "Phase 2", "Phase 3"}
    assert all(len(slot.tokens) == 2 for slot in run.trace if slot.stage == "Phase 2")
    assert pair_run(at("Fig. 4")) == run


def test_the_and_tells_less_than_the_xor():
    with_and, with_xor = nonlinear_scene(at("Theorem 1 needs no linearity"))["sides"]
    assert "AND" in with_and["heading"] and "XOR" in with_xor["heading"]
    assert with_and["knownShare"] < with_xor["knownShare"] == 0.5
    assert (with_and["binds"], with_xor["binds"]) == (True, False)


def test_without_erasures_the_papers_codes_meet_the_heaviest_acyclic_set():
    for graph in (at("Without erasures").scenario, preset("cycle-8"), preset("path-5")):
        heaviest, code = mwais(graph), paper_code(graph)
        group = mask_of(receiver - 1 for receiver in heaviest.set)
        masks = graph.known_masks, graph.knower_masks
        assert not any(shortest_cycle(*masks, index, group) for index in members(group))
        assert decodes(graph, code)
        assert code.length == heaviest.value == time_bound(graph).value


def test_on_the_ring_of_five_only_split_packets_meet_the_stronger_bound():
    found = values(at("The bound can fall short"), "time_bound", "lower", "best_code", "whole_code")
    assert found == [2, Fraction(5, 2), Fraction(5, 2), 3]


def test_the_last_step_shows_a_gap():
    lower, upper = values(at("What is open"), "lower", "upper")
    assert lower < upper
