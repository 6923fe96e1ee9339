"""Settles every problem on six receivers, and fails if one stays open.

Run `python -m scripts.census`. A first pass settles those with an acyclic set and a binary code of
equal length, and `solve` gets the rest, on all cores. Its answers are kept in build/census, so
that a run that was stopped, or left some open, resumes. Delete that folder to start afresh.
"""

import argparse
import os
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import permutations
from math import factorial
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from becsi_core import solve
from becsi_core.enumeration import graph_numbers, known_groups, numbered_graph
from becsi_core.formats.notation import to_notation
from scripts.first_pass import mais_and_minrank

FOLDER = Path(__file__).resolve().parents[1] / "build" / "census"
_BATCH = 10_000
Item = TypeVar("Item")
Result = TypeVar("Result")


class Entry(NamedTuple):
    number: int
    mais: int
    minrank: int
    """Over GF(2)."""
    rate: Fraction | int | None
    """None if the problem stays open."""


def shape_count(count: int) -> int:
    """By Burnside's lemma, the mean number of graphs that a renaming leaves as they are."""
    unchanged = 0
    for renaming in permutations(range(count)):
        arcs, orbits = set(permutations(range(count), 2)), 0
        while arcs:
            (i, j), orbits = min(arcs), orbits + 1
            while (i, j) in arcs:
                arcs.remove((i, j))
                i, j = renaming[i], renaming[j]
        unchanged += 2**orbits
    return unchanged // factorial(count)


def on_all_cores(
    label: str, work: Callable[[Item], Result], items: Sequence[Item]
) -> Iterator[Result]:
    """The results in the order of the items, with a line of progress."""
    if not items:
        return
    with get_context("spawn").Pool() as pool:
        for done, result in enumerate(pool.imap(work, items, chunksize=20), 1):
            if done % 100 == 0 or done == len(items):
                print(f"\r{label}: {done:,} of {len(items):,}", end="", file=sys.stderr, flush=True)
            yield result
        pool.close()
        pool.join()
    print(file=sys.stderr)


def settled_rate(count: int, number: int) -> Fraction | None:
    verdict = solve(numbered_graph(count, number))
    return verdict.upper.value if verdict.settled else None


def _solved_rates(count: int, numbers: list[int], journal: Path) -> dict[int, Fraction]:
    """The rates that the journal holds, and those that `solve` adds to it."""
    journal.parent.mkdir(parents=True, exist_ok=True)
    with journal.open("ab+") as file:
        file.seek(0)
        # A run that was stopped may have left half a line.
        whole_lines = file.read().rpartition(b"\n")[0]
        file.truncate(len(whole_lines) + 1 if whole_lines else 0)
        rows = (line.split() for line in whole_lines.decode().splitlines())
        rates = {int(number): Fraction(rate) for number, rate in rows}
        waiting = [number for number in numbers if number not in rates]
        answers = on_all_cores("solve", partial(settled_rate, count), waiting)
        for number, rate in zip(waiting, answers, strict=True):
            if rate is not None:
                rates[number] = rate
                file.write(f"{number} {rate}\n".encode())
                file.flush()
    return rates


def _first_pass(count: int) -> Iterator[tuple[int, int, int]]:
    numbers = graph_numbers(count)
    if len(set(numbers)) != (expected := shape_count(count)):
        raise AssertionError(f"{len(set(numbers)):,} graphs are listed, of {expected:,}")
    for start in range(0, len(numbers), _BATCH):
        batch = numbers[start : start + _BATCH]
        lengths = mais_and_minrank(known_groups(count, np.array(batch, dtype=np.int32)))
        yield from zip(batch, *lengths, strict=True)


def census(count: int, folder: Path = FOLDER, *, solve_all: bool = False) -> list[Entry]:
    print(f"Listing the graphs of size {count}, with their first pass", file=sys.stderr)
    brackets = list(_first_pass(count))
    for_solve = [number for number, mais, minrank in brackets if solve_all or mais < minrank]
    rates = _solved_rates(count, for_solve, folder / f"rates-{count}.txt")
    entries = []
    for number, mais, minrank in brackets:
        rate = rates.get(number, None if solve_all or mais < minrank else mais)
        if rate is not None and not mais <= rate <= minrank:
            raise AssertionError(f"graph {number} has rate {rate}, outside {mais} to {minrank}")
        entries.append(Entry(number, mais, minrank, rate))
    return entries


def _report(count: int, entries: list[Entry]) -> bool:
    """Prints the counts, and says whether all are settled."""
    rates = Counter(entry.rate for entry in entries if entry.rate is not None)
    for rate in sorted(rates):
        print(f"rate {rate!s:>4}: {rates[rate]:>9,}")
    for entry in entries:
        if entry.rate is None:
            print("open:", to_notation(numbered_graph(count, entry.number)))
    easy = sum(entry.mais == entry.minrank for entry in entries)
    print(f"{rates.total():,} of {len(entries):,} settled; the first pass settles {easy:,}")
    return rates.total() == len(entries)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--receivers", type=int, choices=range(1, 7), default=6)
    parser.add_argument("--solve-all", action="store_true", help="give every problem to solve")
    parser.add_argument("--folder", type=Path, default=FOLDER, help="where the answers are kept")
    options, start = parser.parse_args(arguments), time.monotonic()
    entries = census(options.receivers, options.folder, solve_all=options.solve_all)
    all_settled = _report(options.receivers, entries)
    print(f"{time.monotonic() - start:.0f} s by the clock, {sum(os.times()[:4]):.0f} s of CPU")
    return 0 if all_settled else 1


if __name__ == "__main__":
    sys.exit(main())
