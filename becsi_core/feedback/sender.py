"""Runs the feedback code on a channel, counting slots or with real coding vectors.

Both ways take the same steps on the same erasures, so they take the same number of slots.
"""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import numpy as np

from becsi_core import limits
from becsi_core.bitsets import mask_of, members
from becsi_core.budget import Budget
from becsi_core.feedback.moves import Block, Queue, SlotMove
from becsi_core.feedback.policy import Queues, steps
from becsi_core.feedback.programme import FeedbackPlan, FeedbackProgramme
from becsi_core.feedback.transmitter import Transmitter
from becsi_core.needs import own_needs
from becsi_core.parts import subgraph
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations
from becsi_core.simulation.erasures import Erasures
from becsi_core.simulation.payloads import all_decode
from becsi_core.simulation.preprocessing import own_dimension
from becsi_core.simulation.run import Token, Transmission


class FeedbackCode:
    """The sender. It uses the `knows` graph, and what each owner knows of its own message.

    Partial side information about the messages of others is left unused.
    """

    def __init__(self, scenario: Scenario, budget: Budget, one_way: bool = True) -> None:
        self._scenario = scenario
        needs = own_needs(scenario)
        self._indices = [index for index, need in enumerate(needs) if need]
        group, self._starts, plan = mask_of(self._indices), list[Queue](), None
        if not group:
            plan = FeedbackPlan(Fraction(0), (), ())
        else:
            knowers = subgraph(scenario, group).scenario.knower_masks
            self._starts = [Queue(*start) for start in enumerate(knowers)]
            if len(self._indices) <= limits.FEEDBACK_RECEIVERS:
                programme = FeedbackProgramme(scenario, group, one_way)
                plan = programme.plan([needs[index] for index in self._indices], budget)
        self._amounts = plan.amounts if plan else ()
        self.method = "feedback code" if plan else "greedy feedback code"
        self.predicted: Fraction | None = plan.time if plan else None

    def _queues(self, times: int = 1) -> Queues:
        queues = Queues(len(self._starts))
        packets = self._scenario.packets()
        for queue, index in zip(self._starts, self._indices):
            known = own_dimension(self._scenario, index + 1, times)
            queues.add(queue, packets[index] * times - known)
        return queues

    def count(self, erasures: Erasures, times: int = 1) -> int:
        queues = self._queues(times)
        for step in steps(self._amounts, times, queues):
            if isinstance(step, Block):
                needs = [0] * self._scenario.receivers
                for member in members(step.team):
                    needs[self._indices[member]] = step.needs(member)
                erasures.until_each(needs)
                _drain(queues, step)
            else:
                _advance(queues, step[0], erasures.tally(step[1], self._indices))
        return erasures.used

    def transmit(self, erasures: Erasures) -> tuple[list[Token], list[Transmission], bool]:
        scenario = with_own_equations(self._scenario)
        queues, transmitter = (
            self._queues(),
            Transmitter(scenario, self._indices, self._starts, erasures),
        )
        for step in steps(self._amounts, 1, queues):
            if isinstance(step, Block):
                transmitter.block(step)
                _drain(queues, step)
            else:
                tally: dict[int, int] = defaultdict(int)
                for _ in range(step[1]):
                    tally[transmitter.slot(step[0])] += 1
                _advance(queues, step[0], tally)
        return transmitter.tokens, transmitter.trace, all_decode(scenario, transmitter.trace)


def _advance(queues: Queues, move: SlotMove, tally: dict[int, int]) -> None:
    """Moves tokens between queues. `tally` counts the move's slots by who received them."""
    for received, slots in sorted(tally.items()):
        for source, holders in zip(move.sources, move.outcome(received)):
            if holders != source.holders:
                queues.add(source, -slots)
                if holders is not None:
                    queues.add(Queue(source.owner, holders), slots)


def _drain(queues: Queues, block: Block) -> None:
    for queue, count in block.counts:
        queues.add(queue, -count)


def with_own_equations(scenario: Scenario) -> Scenario:
    """An owner's share of its message becomes its first packets."""
    equations = [
        Equations(
            r, r, np.eye(own_dimension(scenario, r), scenario.packets()[r - 1], dtype=int).tolist()
        )
        for r in sorted({share.about for share in scenario.shares})
    ]
    return replace(scenario, equations=[*scenario.equations, *equations], shares=())
