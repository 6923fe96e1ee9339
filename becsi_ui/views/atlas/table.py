"""The table of all problems on 1 to 5 receivers, which scripts/make_atlas.py writes."""

import csv
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from becsi_core.enumeration import numbered_graph
from becsi_core.scenario import Scenario
from becsi_core.verdict import solve
from becsi_ui.paths import ASSETS

TABLE = ASSETS / "atlas.csv"


@dataclass(frozen=True)
class Problem:
    receivers: int
    number: int
    mwais: int
    rate: Fraction

    @property
    def arcs(self) -> int:
        return self.number.bit_count()

    @property
    def scenario(self) -> Scenario:
        return numbered_graph(self.receivers, self.number)


def solved(receivers: int, number: int) -> Problem:
    verdict = solve(numbered_graph(receivers, number))
    if not verdict.settled:
        raise AssertionError(f"graph {number} on {receivers} receivers is not settled")
    return Problem(receivers, number, int(verdict.bounds[0].value), verdict.upper.value)


@cache
def problems() -> tuple[Problem, ...]:
    _, *rows = csv.reader(TABLE.read_text(encoding="ascii").splitlines())
    rates = {text: Fraction(text) for text in {row[3] for row in rows}}
    return tuple(Problem(int(n), int(number), int(w), rates[rate]) for n, number, w, rate in rows)
