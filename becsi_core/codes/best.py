"""The best XOR code found for any graph: time-sharing of binary linear codes."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from math import lcm

from becsi_core.bitsets import contains, members
from becsi_core.bounds.mwais import AcyclicSet, mwais
from becsi_core.budget import Budget
from becsi_core.codes.paper import paper_rounds
from becsi_core.codes.time_sharing import TimeSharing
from becsi_core.codes.xor_code import Round, XorCode
from becsi_core.exact import ZERO, whole_multiples
from becsi_core.parts import cyclic_parts, subgraph
from becsi_core.scenario import Scenario

Method = Callable[[TimeSharing, Budget], XorCode]


def best_code(
    scenario: Scenario, budget: Budget | None = None, *, whole_packets: bool = False
) -> XorCode:
    """Never longer than the paper's code or the plain cover, in as few pieces as will do.

    >>> code = best_code(Scenario([[2, 5], [1, 3], [2, 4], [3, 5], [1, 4]]))
    >>> print(code.length, code.split, len(code.slots))
    5/2 2 5
    """
    scenario.packets()
    budget = budget or Budget(10)
    method = TimeSharing.in_whole_packets if whole_packets else TimeSharing.in_few_pieces
    acyclic = mwais(scenario, budget.part(0.2))
    return joined(scenario, part_codes(scenario, acyclic, budget, method))


def part_codes(
    scenario: Scenario,
    acyclic: AcyclicSet,
    budget: Budget,
    method: Method = TimeSharing.fractional,
) -> dict[int, XorCode]:
    """A code for each strongly connected part."""
    codes, parts = {}, cyclic_parts(scenario, scenario.active)
    for done, part in enumerate(parts):
        inner = subgraph(scenario, part)
        at_least = weight_within(scenario, acyclic, part)
        share = budget.part(1 if done == len(parts) - 1 else 0.5)
        code = method(TimeSharing(inner.scenario, at_least), share)
        rounds = tuple((tuple(map(inner.widen, block)), count) for block, count in code.rounds)
        codes[part] = replace(code, rounds=rounds)
    return codes


def weight_within(scenario: Scenario, acyclic: AcyclicSet, part: int) -> Fraction:
    return sum((scenario.demands[r - 1] for r in acyclic.set if contains(part, r - 1)), ZERO)


def open_parts(scenario: Scenario, acyclic: AcyclicSet, codes: Mapping[int, XorCode]) -> list[int]:
    """The unsettled parts: their code is longer than the weight of their acyclic set."""
    return [p for p, code in codes.items() if code.length > weight_within(scenario, acyclic, p)]


def joined(scenario: Scenario, codes: Mapping[int, XorCode]) -> XorCode:
    """The parts' codes one after another, and the receivers on no cycle uncoded."""
    pieces, whole_split = whole_multiples(scenario.demands)
    split = lcm(whole_split, *(code.split for code in codes.values()))
    rounds: list[Round] = [
        (block, count * (split // code.split))
        for code in codes.values()
        for block, count in code.rounds
    ]
    on_cycles = sum(codes.keys())  # The parts are disjoint sets, so their sum is their union.
    lone = scenario.active & ~on_cycles
    rounds += [((1 << index,), int(scenario.demands[index] * split)) for index in members(lone)]
    found = XorCode("best", tuple(rounds), split)
    if all(pieces):
        return found
    # The paper's code keeps receivers without packets in the graph. It may then find other
    # strongly connected parts than ours, and give a shorter code.
    paper = XorCode("best", paper_rounds(scenario, pieces).rounds, whole_split)
    return paper if paper.length < found.length else found
