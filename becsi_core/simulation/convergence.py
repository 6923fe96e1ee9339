"""Simulated time per packet as the messages grow."""

from contextlib import suppress
from dataclasses import dataclass

from becsi_core import limits
from becsi_core.budget import Budget
from becsi_core.errors import OutOfTimeError
from becsi_core.scenario import Scenario
from becsi_core.simulation.simulate import expected_slots, mean_slots, sender_for

_SIZES = (10, 30, 100, 300, 1_000, 3_000, 10_000)


@dataclass(frozen=True)
class Sample:
    """Slots per packet at one size, with the half-width of its 95% interval."""

    packets: int
    mean: float
    margin: float
    runs: int


def convergence(scenario: Scenario, runs: int, budget: Budget) -> list[Sample]:
    """Multiples of the scenario in which every receiver knows the same fractions."""
    total = sum(scenario.packets())
    if not total:
        return []
    sender, samples = sender_for(scenario, budget.part(0.5)), []
    with suppress(OutOfTimeError):
        for times in sorted({1, *(max(1, round(size / total)) for size in _SIZES)}):
            if times * expected_slots(scenario, sender) > limits.COUNTED_SLOTS / 50:
                break
            packets = total * times
            budget.report(f"Simulating {packets:,} packets")
            found = mean_slots(scenario, sender, runs, times, budget)
            margin = found.ci95[1] - found.mean if found.ci95 else 0
            samples.append(Sample(packets, found.mean / packets, margin / packets, found.runs))
    return samples
