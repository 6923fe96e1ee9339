import json
from collections import Counter

from becsi_core import to_json
from becsi_core.enumeration import graph_numbers
from becsi_ui.cli import main
from becsi_ui.views.atlas.table import problems, solved
from tests import brute_force


def test_the_table_lists_every_shape_once():
    listed = [(problem.receivers, problem.number) for problem in problems()]
    assert listed == [(count, n) for count in range(1, 6) for n in graph_numbers(count)]
    assert len(listed) == 9_846


def test_a_sample_is_recomputed():
    for problem in problems()[::97]:
        assert solved(problem.receivers, problem.number) == problem
        assert brute_force.heaviest_acyclic(problem.scenario) == problem.mwais


def test_solve_settles_all_five_receiver_problems_in_one_batch(tmp_path, capsys):
    five = [problem for problem in problems() if problem.receivers == 5]
    (tmp_path / "five.jsonl").write_text("\n".join(to_json(p.scenario) for p in five))
    assert main(["solve", str(tmp_path / "five.jsonl"), "--json"]) == 0
    answers = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert all(answer["settled"] for answer in answers)
    assert [answer["upper"] for answer in answers] == [problem.rate for problem in five]
    rates = Counter(answer["lower"] for answer in answers)
    assert rates == {1: 1, 2: 483, 2.5: 28, 3: 5_299, 4: 3_495, 5: 302}
