"""Growth below the limits."""

import random
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from statistics import median

import becsi_core as core
from becsi_core import Scenario, preset
from becsi_core.formats.reader import read_content
from benchmarks.figures import Figure
from benchmarks.solvers import seconds


def _arcs(count: int) -> list[tuple[int, int]]:
    rng = random.Random(0)
    return [(tail, rng.randint(1, count)) for tail in range(1, count + 1) for _ in range(10)]


def _reading(start: str, line: str, end: str, count: int) -> Callable[[], object]:
    text = start + "".join(line.format(*arc) for arc in _arcs(count)) + end
    return partial(read_content, text)


def _simulating(scenario: Scenario, payloads: bool, packets: int) -> Callable[[], object]:
    weights = [packets // scenario.receivers] * scenario.receivers
    return partial(core.simulate, replace(scenario, weights=weights), payloads)


def _on_preset(work: Callable[[Scenario], object], name: str, count: int) -> Callable[[], object]:
    return partial(work, preset(name, count))


_PAIR, _TRIO = Scenario([[], []], erasure=[0.4, 0.5]), Scenario([[2], [], []], erasure=[0.4] * 3)
_XML_EDGE = '<edge source="{}" target="{}"/>'
_NEEDS = {10: "×10", 100: "×10; sets take N² bits", 1000: "×1,000 for elimination"}
_GROWTH: list[tuple[str, int, int, Callable[[int], Callable[[], object]]]] = [
    ("Reading an edge list, {} receivers", 500, 10, partial(_reading, "", "{} {}\n", "")),
    ("Reading DOT, {} receivers", 500, 10, partial(_reading, "digraph {", "{} -> {};\n", "}")),
    (
        "Reading GraphML, {} receivers",
        500,
        10,
        partial(_reading, "<graphml><graph>", _XML_EDGE, "</graph></graphml>"),
    ),
    ("MWAIS of a tree, {} receivers", 100, 100, partial(_on_preset, core.mwais, "tree")),
    (
        "The paper's code on a cycle, {} receivers",
        100,
        100,
        partial(_on_preset, core.paper_code, "cycle"),
    ),
    ("Algorithm I, {} packets counted", 100_000, 10, partial(_simulating, _PAIR, False)),
    ("Feedback code, {} packets counted", 99_000, 10, partial(_simulating, _TRIO, False)),
    ("Algorithm I, {} packets decoded", 100, 1000, partial(_simulating, _PAIR, True)),
]


def _peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _times(*works: Callable[[], object]) -> list[float]:
    """The works take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[seconds(work, 1) for work in works] for _ in range(7)]
    return [median(taken) for taken in zip(*rounds)]


def measure() -> Iterator[Figure]:
    for work, size, needed, job in _GROWTH:
        works = job(size), job(10 * size)
        (before, after), (small, large) = _times(*works), map(_peak, works)
        reached = f"time ×{after / before:.1f} (to {after:.3f} s), "
        reached += f"memory ×{large / small:.1f} (to {large / 2**20:.1f} MB)"
        is_met = max(after / before, large / small) <= 1.5 * needed
        target = _NEEDS[needed]
        yield Figure(work.format(f"{size:,} → {10 * size:,}"), reached, target, is_met)
