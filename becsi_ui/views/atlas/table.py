"""The table of the Atlas's problems, which scripts/make_atlas.py writes."""

import csv
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from becsi_core.enumeration import numbered_graph
from becsi_core.scenario import Scenario
from becsi_ui.paths import ASSETS

TABLE = ASSETS / "atlas.csv"
NO_SCHEME = "none"


@dataclass(frozen=True)
class Problem:
    receivers: int
    number: int
    mwais: int
    minrank: int
    rate: Fraction
    scheme: str
    """The first on the ladder that reaches the rate, or `NO_SCHEME`."""

    @property
    def arcs(self) -> int:
        return self.number.bit_count()

    @property
    def is_loose(self) -> bool:
        return self.rate != self.mwais

    @property
    def needs_larger_field(self) -> bool:
        """The rate is a whole number, yet no code that XORs whole packets reaches it."""
        return self.rate.denominator == 1 and self.rate != self.minrank

    @property
    def scenario(self) -> Scenario:
        return numbered_graph(self.receivers, self.number)


@cache
def problems() -> tuple[Problem, ...]:
    _, *rows = csv.reader(TABLE.read_text(encoding="ascii").splitlines())
    fraction = cache(Fraction)
    return tuple(
        Problem(int(receivers), int(number), int(mwais), int(minrank), fraction(rate), scheme)
        for receivers, number, mwais, minrank, rate, scheme in rows
    )
