"""Searches each three-receiver graph for the largest gap between the feedback LP and the bound.

It rewrites the table in docs/feedback.md.
"""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

from becsi_core import Scenario, feedback_plan, time_bound
from becsi_core.enumeration import graph_numbers, numbered_graph
from becsi_core.formats.notation import to_notation

_PAGE = Path(__file__).resolve().parent.parent / "docs" / "feedback.md"
_RANDOM_SETTINGS = 400


def settings(graph: Scenario) -> list[Scenario]:
    rng = random.Random(0)
    grid = [replace(graph, erasure=losses) for losses in product((0.1, 0.3, 0.5, 0.8), repeat=3)]
    drawn = [
        replace(
            graph,
            weights=[rng.randint(1, 10) for _ in range(3)],
            erasure=[rng.randint(0, 95) / 100 for _ in range(3)],
            correlation=rng.choice([0, 0, 0.3, 0.7]),
        )
        for _ in range(_RANDOM_SETTINGS)
    ]
    return grid + drawn


def gap(scenario: Scenario, one_way: bool) -> Fraction:
    plan = feedback_plan(scenario, one_way=one_way)
    if plan is None:
        raise RuntimeError(f"no plan for {scenario}")
    return plan.time / time_bound(scenario).value - 1


def _cell(scenarios: list[Scenario], one_way: bool) -> str:
    gaps = [gap(scenario, one_way) for scenario in scenarios]
    if not any(gaps):
        return "0"
    worst = scenarios[gaps.index(max(gaps))]
    where = f"k = {tuple(worst.weights)}, ε = {tuple(worst.erasure)}"
    where += f", correlation {worst.correlation}" * bool(worst.correlation)
    return f"{float(100 * max(gaps)):.2g}% at {where}; a gap in {sum(map(bool, gaps))} settings"


def table() -> str:
    rows = ["| Graph | Mix and block | With the one-way mix |", "|---|---|---|"]
    for number in graph_numbers(3):
        graph = numbered_graph(3, number)
        name, scenarios = to_notation(graph).replace("|", r"\|"), settings(graph)
        rows.append(f"| `{name}` | {_cell(scenarios, False)} | {_cell(scenarios, True)} |")
    return "\n".join(rows) + "\n"


if __name__ == "__main__":
    text = _PAGE.read_text(encoding="utf-8")
    _PAGE.write_text(re.sub(r"(?m)^\| Graph \|.*\n(\|.*\n)*", lambda _: table(), text), "utf-8")
