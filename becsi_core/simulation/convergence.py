"""Simulated time per packet as the messages grow."""

from dataclasses import dataclass, replace

from becsi_core import limits
from becsi_core.budget import Budget
from becsi_core.scenario import Scenario
from becsi_core.side_information import Share
from becsi_core.simulation.preprocessing import dimensions
from becsi_core.simulation.simulate import estimate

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
    slowest = float(1 - max(scenario.channel.erasure))
    samples = []
    for factor in sorted({1, *(max(1, round(size / total)) for size in _SIZES)}):
        packets = total * factor
        if budget.spent or packets / slowest > limits.COUNTED_SLOTS / 50:
            break
        budget.report(f"Simulating {packets:,} packets")
        found = estimate(_multiplied(scenario, factor), runs, budget)
        margin = found.ci95[1] - found.mean if found.ci95 else 0
        samples.append(Sample(packets, found.mean / packets, margin / packets, found.runs))
    return samples


def _multiplied(scenario: Scenario, factor: int) -> Scenario:
    shares = []
    if scenario.receivers == 2:
        for owner in (1, 2):
            own, other, _ = (size * factor for size in dimensions(scenario, owner))
            shares.append(Share(owner, owner, own))
            shares.append(Share(3 - owner, owner, other, own))
    weights = [weight * factor for weight in scenario.weights]
    return replace(scenario, weights=weights, shares=shares, share_unit="packets", equations=())
