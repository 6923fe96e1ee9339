"""Runs the feedback code that fits a scenario: once with payloads, or many times counting."""

from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import fmean, stdev

from becsi_core import checks, limits
from becsi_core.budget import Budget
from becsi_core.errors import InputError
from becsi_core.scenario import Scenario
from becsi_core.simulation import algorithm_one
from becsi_core.simulation.erasures import Erasures
from becsi_core.simulation.payloads import all_decode
from becsi_core.simulation.preprocessing import dimensions, with_drawn_equations
from becsi_core.simulation.run import Run, Token, Transmission


@dataclass(frozen=True)
class Estimate:
    """The mean of `runs` broadcast times, with Student's 95% interval (none from one run)."""

    mean: float
    ci95: tuple[float, float] | None
    runs: int


class AlgorithmOne:
    method = "Algorithm I"

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._sizes = [dimensions(scenario, owner) for owner in (1, 2)]
        _, overheard, nobody = zip(*self._sizes)
        self.predicted: Fraction | None = algorithm_one.proposition_one(scenario, overheard, nobody)

    def count(self, erasures: Erasures) -> int:
        return algorithm_one.count_slots(self._sizes, erasures)

    def transmit(self, erasures: Erasures) -> tuple[list[Token], list[Transmission], bool]:
        concrete = with_drawn_equations(self._scenario)
        tokens, trace = algorithm_one.transmit(concrete, erasures)
        return tokens, trace, all_decode(concrete, trace)


def _sender(scenario: Scenario) -> AlgorithmOne:
    scenario.packets()
    if scenario.receivers != 2:
        raise InputError("knows", f"Algorithm I is for 2 receivers, got {scenario.receivers}")
    return AlgorithmOne(scenario)


def simulate(scenario: Scenario, payloads: bool | None = None) -> Run:
    """One run on the scenario's seed. By default it carries payloads if it is small enough.

    >>> run = simulate(Scenario([[], []], [30, 30], [0.5, 0.5]))
    >>> print(run.predicted, run.decoded)
    100 True
    """
    sender = _sender(scenario)
    expected, packets = sender.predicted or 0, sum(scenario.packets())
    if payloads is None:
        payloads = packets <= limits.PAYLOAD_PACKETS and expected <= limits.PAYLOAD_SLOTS / 2
    most = limits.PAYLOAD_SLOTS if payloads else limits.COUNTED_SLOTS
    limits.require_at_most(float(expected), most, "run", "expected slots")
    if not payloads:
        return Run(sender.method, sender.count(Erasures(scenario, most)), sender.predicted)
    limits.require_at_most(packets, limits.PAYLOAD_PACKETS, "weights", "packets with payloads")
    tokens, trace, decoded = sender.transmit(Erasures(scenario, most))
    return Run(sender.method, len(trace), sender.predicted, decoded, tuple(tokens), tuple(trace))


def estimate(scenario: Scenario, runs: int = 100, budget: Budget | None = None) -> Estimate:
    """Counts independent runs, without the scenario's flips. It stops early if time runs out."""
    from scipy.special import stdtrit

    budget = budget or Budget(60)
    runs = checks.whole(runs, "runs", 1, limits.RUNS)
    sender = _sender(scenario)
    limits.require_at_most(
        float(sender.predicted or 0), limits.COUNTED_SLOTS, "run", "expected slots"
    )
    unflipped = replace(scenario, flips=())
    times: list[int] = []
    while len(times) < runs and (len(times) < 2 or not budget.spent):
        times.append(sender.count(Erasures(unflipped, limits.COUNTED_SLOTS, len(times))))
    if len(times) == 1:
        return Estimate(times[0], None, 1)
    mean = fmean(times)
    margin = float(stdtrit(len(times) - 1, 0.975)) * stdev(times) / len(times) ** 0.5
    return Estimate(mean, (mean - margin, mean + margin), len(times))
