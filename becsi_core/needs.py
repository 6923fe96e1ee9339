"""What receivers still lack, in exact fractions of packets.

Limits for long messages start from these values. Only a run with real packets rounds them.
"""

from fractions import Fraction

from becsi_core.exact import ZERO, exact
from becsi_core.knowledge import LinearKnowledge
from becsi_core.scenario import Scenario


def own_needs(scenario: Scenario) -> tuple[Fraction, ...]:
    """For each receiver, the part of its own message that it does not know."""
    if scenario.all_or_nothing:
        return scenario.demands
    knowledge = LinearKnowledge(scenario)
    return tuple(
        knowledge.known(index, 1 << index).missing(demand)
        for index, demand in enumerate(scenario.demands)
    )


def graph_problem(scenario: Scenario) -> Scenario:
    """What a code for the arrows alone has to send, as an errorless scenario."""
    if scenario.all_or_nothing:
        return Scenario(scenario.knows, scenario.weights)
    # A need that no float holds is rounded up, so that a code for it is still long enough.
    weights = [
        float(need) if exact(float(need)) >= need else float(need) * (1 + 1e-15)
        for need in own_needs(scenario)
    ]
    return Scenario(scenario.knows, weights)


def retransmission_times(scenario: Scenario) -> tuple[Fraction, ...]:
    """For each receiver, the mean time of repeating each packet until it arrives."""
    losses = scenario.channel.erasure
    return tuple(need / (1 - loss) for need, loss in zip(own_needs(scenario), losses))


def retransmission_time(scenario: Scenario) -> Fraction:
    return sum(retransmission_times(scenario), ZERO)
