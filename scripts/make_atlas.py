"""Writes assets/atlas.csv from the census: `python -m scripts.make_atlas`.

It lists every problem on 1 to 5 receivers, and those on 6 whose rate is below their binary minrank.
"""

from collections.abc import Iterator
from dataclasses import astuple, fields, replace
from fractions import Fraction

from becsi_core.schemes.all_rungs import SCHEMES
from becsi_ui.views.atlas.table import NO_SCHEME, TABLE, Problem
from scripts.census import census, on_all_cores


def first_optimal_scheme(problem: Problem) -> str:
    scenario = problem.scenario
    for name, scheme in SCHEMES.items():
        # The other schemes send whole packets, so their lengths are whole numbers.
        if problem.rate.denominator == 1 or name.startswith("fractional"):
            rung = scheme(scenario)
            if rung.value == problem.rate:
                return name
            if rung.value < problem.rate or not rung.proven:
                raise AssertionError(f"the {name} of {problem} is unproven, or below the rate")
    return NO_SCHEME


def _listed(count: int) -> Iterator[Problem]:
    for number, mais, minrank, rate in census(count):
        if rate is None:
            raise AssertionError(f"graph {number} on {count} receivers is not settled")
        if count < 6 or rate < minrank:
            yield Problem(count, number, mais, minrank, Fraction(rate), NO_SCHEME)


if __name__ == "__main__":
    listed = [problem for count in range(1, 7) for problem in _listed(count)]
    # The few that need a larger field lead those of their size, where they are easy to find.
    listed.sort(key=lambda problem: (problem.receivers, not problem.needs_larger_field))
    schemes = on_all_cores("ladder", first_optimal_scheme, listed)
    rows = [astuple(replace(p, scheme=scheme)) for p, scheme in zip(listed, schemes, strict=True)]
    header = tuple(field.name for field in fields(Problem))
    lines = (",".join(map(str, row)) + "\n" for row in [header, *rows])
    TABLE.write_text("".join(lines), "ascii", newline="\n")
    print(f"{len(rows):,} problems written to {TABLE.name}")
