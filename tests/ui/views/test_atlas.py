import json
from collections import Counter

import pytest

from becsi_core import Budget, Scenario, ladder, solve, to_json
from becsi_core.codes.quaternary import quaternary_code
from becsi_core.enumeration import graph_numbers
from becsi_ui.cli import main
from becsi_ui.state.screen import Screen
from becsi_ui.views.atlas import sheet
from becsi_ui.views.atlas.table import problems
from tests import brute_force
from tests.ui.reading import tree_text

LARGER_FIELD = [problem for problem in problems() if problem.needs_larger_field]


def test_the_table_lists_every_shape_up_to_five_receivers_once():
    listed = [(problem.receivers, problem.number) for problem in problems()]
    assert listed[:9_846] == [(count, n) for count in range(1, 6) for n in graph_numbers(count)]
    assert len(listed) == len(set(listed)) == 19_029


def test_the_problems_on_six_receivers_are_those_below_their_minrank():
    six = [problem for problem in problems() if problem.receivers == 6]
    assert all(problem.rate < problem.minrank for problem in six)
    assert Counter(str(problem.rate) for problem in six) == {
        "2": 1, "5/2": 1_327, "3": 3, "13/4": 2, "10/3": 21, "7/2": 7_829,
    }  # fmt: skip
    assert six[:4] == LARGER_FIELD


def test_a_sample_is_recomputed():
    one_of_each_kind = {(p.receivers, p.rate, p.scheme): p for p in problems()}.values()
    for problem in (*problems()[::997], *one_of_each_kind):
        verdict = solve(problem.scenario)
        assert verdict.lower.value == verdict.upper.value == problem.rate
        assert brute_force.heaviest_acyclic(problem.scenario) == problem.mwais
        rungs = {rung.scheme: rung.value for rung in ladder(problem.scenario)}
        optimal = [name for name, value in rungs.items() if value == problem.rate]
        assert (problem.scheme, problem.minrank) == ([*optimal, "none"][0], rungs["minrank"])


@pytest.mark.parametrize("problem", LARGER_FIELD, ids=lambda problem: str(problem.number))
def test_whole_packets_over_gf4_reach_what_no_xor_of_whole_packets_does(problem):
    graph, times = problem.scenario, brute_force.gf_multiply
    assert brute_force.minrank(graph, range(1, 7)) > problem.rate
    rows = quaternary_code(graph.known_masks, 0b111111, int(problem.rate), 0, Budget())
    assert len(rows) == problem.rate
    assert all(times(times(x, x), times(x, x)) == x for row in rows for x in row)
    for receiver, known in enumerate(graph.knows, 1):
        unknown = [r for r in range(1, 7) if r not in known]
        heard = [[row[r - 1] for r in unknown] for row in rows]
        wanted = [int(r == receiver) for r in unknown]
        assert brute_force.gf_rank([*heard, wanted]) == brute_force.gf_rank(heard)


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({"size": "5", "loose": "1"}, "28"),
        ({"size": "6", "loose": "1"}, "9,179"),
        ({"rate": "13/4"}, "2"),
        ({"size": "5", "first": "fractional clique cover", "rate": "2"}, "0"),
        ({"size": "7", "first": "guessing"}, "19,029"),
    ],
)
def test_the_filters_count(options, count):
    headline = sheet.headline(Screen(Scenario([[]]), options))
    assert f'"{count} problems"' in tree_text(headline)


def test_solve_settles_all_five_receiver_problems_in_one_batch(tmp_path, capsys):
    five = [problem for problem in problems() if problem.receivers == 5]
    (tmp_path / "five.jsonl").write_text("\n".join(to_json(p.scenario) for p in five))
    assert main(["solve", str(tmp_path / "five.jsonl"), "--json"]) == 0
    answers = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert all(answer["settled"] for answer in answers)
    assert [answer["upper"] for answer in answers] == [problem.rate for problem in five]
    rates = Counter(answer["lower"] for answer in answers)
    assert rates == {1: 1, 2: 483, 2.5: 28, 3: 5_299, 4: 3_495, 5: 302}
